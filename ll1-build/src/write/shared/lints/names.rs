//! Lints about the words in a function or its documentation.

use super::test::Test;
use crate::source::edit_distance;
use crate::visit::{self, Visit};
use ll1_core::lists::CollectVec;
use std::collections::BTreeSet;
use syn::{Attribute, Block, Expr, Signature};

pub(super) const OF_ATTRIBUTE: &[Test<Attribute>] = &[
    ("clippy::doc_markdown", has_bare_code),
    ("clippy::inline_always", |attribute| {
        attribute.meta.require_list().is_ok_and(|it| it.tokens.to_string().ends_with("inline (always)"))
    }),
];

fn has_bare_code(attribute: &Attribute) -> bool {
    let Ok(syn::MetaNameValue { value: Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(line), .. }), .. }) =
        attribute.meta.require_name_value()
    else {
        return false;
    };
    let is_code = |word: &str| {
        let is_camel_case = word.chars().skip(1).any(char::is_uppercase) && word.contains(char::is_lowercase);
        is_camel_case || ["_", "::", "()", "://"].iter().any(|mark| word.contains(mark))
    };
    let line = line.value();
    // A rule of several lines stands in a fence.
    let is_rule = matches!(line.split_whitespace().collect_vec()[..], ["|", ..] | [_, "=", ..]);
    !is_rule && line.split('`').step_by(2).flat_map(str::split_whitespace).any(is_code)
}

pub(super) const OF_ENUM: &[Test<syn::ItemEnum>] = &[
    ("clippy::enum_variant_names", |item| {
        let (own, names) =
            (item.ident.to_string(), Vec::from_iter(item.variants.iter().map(|it| it.ident.to_string())));
        let outer_words = |name: &String| {
            let starts = name.match_indices(char::is_uppercase).map(|(at, _)| at).collect_vec();
            [
                name[..starts.get(1).copied().unwrap_or(name.len())].to_owned(),
                name[starts.last().copied().unwrap_or(0)..].to_owned(),
            ]
        };
        let shares =
            |side: usize| names.windows(2).all(|pair| outer_words(&pair[0])[side] == outer_words(&pair[1])[side]);
        names.len() > 2
            && (shares(0) || shares(1) || names.iter().any(|name| name.starts_with(&own) || name.ends_with(&own)))
    }),
    ("clippy::upper_case_acronyms", |item| {
        let mut names = item.variants.iter().map(|it| it.ident.to_string());
        names.any(|name| name.len() > 2 && name.bytes().all(|letter| letter.is_ascii_uppercase()))
    }),
];

#[derive(Default)]
struct Words {
    bound: BTreeSet<String>,
    uses_self: bool,
    may_fail: bool,
}

impl Visit for Words {
    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        self.bound.insert(pattern.ident.to_string());
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_expr(&mut self, expression: &Expr) {
        match expression {
            Expr::Path(value) => self.uses_self |= value.path.is_ident("self"),
            Expr::Try(_) => self.may_fail = true,
            // What fails in a closure does not fail the function.
            Expr::Closure(_) => {
                let outside = self.may_fail;
                visit::visit_expr(self, expression);
                return self.may_fail = outside;
            }
            Expr::MethodCall(call) => self.may_fail |= call.method == "unexpected" || call.method == "map_err",
            _ => {}
        }
        visit::visit_expr(self, expression);
    }
}

pub(super) fn of_function(signature: &Signature, body: &Block) -> impl Iterator<Item = &'static str> {
    let mut words = Words::default();
    words.visit_signature(signature);
    words.visit_block(body);
    let bound = words.bound.iter().map(String::as_str).chain(signature.receiver().map(|_| "self"));
    let long = bound.filter(|name| name.chars().count() > 3).collect_vec();
    let is_near = |one: &str, other: &str| one.len().abs_diff(other.len()) <= 3 && edit_distance(one, other) <= 1;
    let lines = body.brace_token.span.close().start().line - body.brace_token.span.open().start().line;
    let is_wrapper = |name: String| name.contains("Parsed") || name == "Option" || name == "Result";
    let returns_wrapper = signature.receiver().is_some()
        && matches!(&signature.output, syn::ReturnType::Type(_, of)
            if matches!(&**of, syn::Type::Path(of) if of.path.segments.iter().any(|it| is_wrapper(it.ident.to_string()))));
    let wraps = |last: &syn::Stmt| !matches!(last, syn::Stmt::Expr(Expr::MethodCall(_), None));
    [
        ("clippy::many_single_char_names", words.bound.iter().filter(|name| name.chars().count() == 1).count() > 4),
        ("clippy::similar_names", (0..long.len()).any(|at| long[..at].iter().any(|other| is_near(long[at], other)))),
        ("clippy::too_many_lines", lines > 100),
        ("clippy::unnecessary_wraps", returns_wrapper && !words.may_fail && body.stmts.last().is_none_or(wraps)),
        ("clippy::unused_self", signature.receiver().is_some() && !words.uses_self),
    ]
    .into_iter()
    .filter_map(|(name, is_due)| is_due.then_some(name))
}
