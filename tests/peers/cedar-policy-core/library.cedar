// A lending library, as an input to race on.
@id("readers borrow")
permit (principal in Library::Group::"readers", action in [Action::"borrow", Action::"reserve"], resource is Library::Book)
when { principal.loans < 10 && !resource.isReference && resource.branch == principal.home.branch }
unless { principal has fines && principal.fines > 500 };

permit (principal, action == Action::"renew", resource)
when { resource.reader == principal && (resource.renewals + 1) * 14 <= context.limits["days"] };

@id("rare books")
forbid (principal, action, resource in Library::Shelf::"rare")
unless {
    principal.roles.containsAny(["curator", "archivist"])
        || (if context has escort then context.escort.level >= 3 else false)
};

permit (principal is Library::Clerk, action == Action::"waive", resource)
when { context.source.isInRange(ip("10.2.0.0/16")) && context.reason like "damage*" && context.fee == { kind: "late", cents: 50 } };
