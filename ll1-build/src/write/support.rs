//! The module at the end of a parser: its tokens, lexer and tables, and the parts of the fixed
//! support code that it uses.

use super::entries::allow;
use super::names::ident;
use super::print::{indented, number};
use super::scout::automaton;
use super::tables::Purpose;
use super::{Writer, lexer};
use crate::model::{Backend, Extent, Passing};
use ll1_core::plan::{Op, Plan, Step, ValueType};
use quote::quote;
use std::collections::HashSet;

/// The nesting limit of a grammar that names none.
const DEFAULT_MAX_DEPTH: usize = 1_000;

/// The files of the support code, each with the condition under which a parser gets it.
const FILES: &[(&str, &str)] = &[
    ("all()", include_str!("../runtime/parser.rs")),
    ("all()", include_str!("../runtime/tokens.rs")),
    ("not(ll1_extern)", include_str!("../runtime/lexer.rs")),
    ("not(ll1_extern)", include_str!("../runtime/scanning.rs")),
    ("ll1_delimited", include_str!("../runtime/delimited.rs")),
    ("ll1_layout", include_str!("../runtime/layout.rs")),
    ("ll1_extern", include_str!("../runtime/external.rs")),
    ("all()", include_str!("../runtime/error.rs")),
    ("all()", include_str!("../runtime/render.rs")),
    ("ll1_pending", include_str!("../runtime/pending.rs")),
    ("any(ll1_machine, ll1_table)", include_str!("../runtime/steps.rs")),
    ("ll1_table", include_str!("../runtime/table.rs")),
    ("ll1_machine", include_str!("../runtime/machine.rs")),
    ("ll1_scout", include_str!("../runtime/scout.rs")),
    ("ll1_scout", include_str!("../runtime/scout_tables.rs")),
    ("ll1_scout", include_str!("../runtime/scouting.rs")),
    ("ll1_scout", include_str!("../runtime/probe.rs")),
    ("all(ll1_repair, ll1_scout)", include_str!("../runtime/probe_repair.rs")),
    ("all(ll1_repair, not(ll1_scout))", include_str!("../runtime/machine_repair.rs")),
    ("ll1_repair", include_str!("../runtime/repair.rs")),
    ("ll1_repair", include_str!("../runtime/nodes.rs")),
    ("ll1_recovery", include_str!("../runtime/recovery.rs")),
    ("ll1_tree", include_str!("../runtime/tree.rs")),
];

/// What leaving out parts, and the shape of an automaton, sets off. No code of the user's is in here.
const SUPPORT_LINTS: &[&str] = &[
    "private_interfaces",
    "unreachable_patterns",
    "unused",
    "clippy::collapsible_if",
    "clippy::doc_markdown",
    "clippy::implicit_clone",
    "clippy::inline_always",
    "clippy::let_and_return",
    "clippy::manual_is_ascii_check",
    "clippy::match_same_arms",
    "clippy::match_single_binding",
    "clippy::match_wildcard_for_single_variants",
    "clippy::needless_update",
    "clippy::similar_names",
    "clippy::single_match",
    "clippy::single_match_else",
    "clippy::too_many_lines",
    "clippy::unreadable_literal",
    "clippy::unused_self",
];

fn functions_in(code: &'static str) -> impl Iterator<Item = &'static str> {
    code.split("fn ").skip(1).filter_map(|rest| rest.split(['(', '<']).next())
}

/// The names that a rule's function cannot have.
pub(super) fn parser_methods() -> impl Iterator<Item = &'static str> {
    functions_in(FILES[0].1).chain(["drive", "act", "ask", "scout", "send_scout"])
}

/// The names that a function of the lexer cannot have.
pub(super) fn functions() -> impl Iterator<Item = &'static str> {
    FILES.iter().flat_map(|(_, code)| functions_in(code))
}

/// The `ll1_...` options that are set.
struct Features(HashSet<&'static str>);

impl Features {
    fn has(&self, feature: &str) -> bool {
        self.0.contains(feature)
    }

    /// Evaluates what stands inside `cfg(...)`.
    fn hold(&self, condition: &str) -> bool {
        let Some((operator, rest)) = condition.trim().split_once('(') else {
            return self.has(condition.trim().trim_start_matches("ll1_"));
        };
        let mut depth = 0;
        let is_top_comma = |mark: char| {
            depth += i32::from(mark == '(') - i32::from(mark == ')');
            mark == ',' && depth == 0
        };
        let mut values =
            rest[..rest.len() - 1].split(is_top_comma).filter(|part| !part.is_empty()).map(|part| self.hold(part));
        match operator {
            "any" => values.any(|holds| holds),
            "all" => values.all(|holds| holds),
            _ => !values.all(|holds| holds),
        }
    }

    /// The code less what its `#[cfg]` attributes rule out, and less those attributes. It relies on
    /// rustfmt's layout: what an attribute covers ends on a line as deep as the attribute.
    fn select(&self, code: &str) -> String {
        let depth = |line: &str| line.len() - line.trim_start().len();
        let mut kept: Vec<String> = Vec::new();
        let mut lines = code.lines().peekable();
        while let Some(line) = lines.next() {
            if let Some((feature, attribute)) =
                line.strip_prefix("#[cfg_attr(ll1_").and_then(|rest| rest.strip_suffix(")]")?.split_once(", "))
            {
                kept.extend(self.has(feature).then(|| format!("#[{attribute}]")));
                continue;
            }
            let Some(condition) = line.trim().strip_prefix("#[cfg(").and_then(|rest| rest.strip_suffix(")]")) else {
                let follows_gap = kept.last().is_none_or(|last| last.is_empty() || last.ends_with('{'));
                kept.pop_if(|last| last.is_empty() && line.trim() == "}");
                kept.extend((!line.is_empty() || !follows_gap).then(|| line.to_owned()));
                continue;
            };
            if !self.hold(condition) {
                while kept.pop_if(|last| last.trim_start().starts_with("//")).is_some() {}
                let mut is_open = false;
                lines.find(|next| {
                    is_open |= depth(next) == depth(line) && next.ends_with(['{', '(', '[']);
                    (depth(next) == depth(line) || !is_open)
                        && next.ends_with([';', ',', '}'])
                        && !next.trim_start().starts_with("//")
                });
            } else if lines.next_if(|next| next.trim() == "{").is_some() {
                // An assignment needs braces to carry an attribute.
                kept.extend(
                    lines.by_ref().take_while(|next| depth(next) > depth(line)).map(|next| next[4..].to_owned()),
                );
            }
        }
        kept.join("\n").trim_end().to_owned()
    }
}

impl Writer<'_> {
    fn features(&self, has_repair: bool, has_brackets: bool, reads_unicode: bool) -> Features {
        let (model, tokens) = (self.model, &self.model.grammar.tokens);
        let any_step =
            |test: fn(&Step) -> bool| self.plan.functions().flat_map(|(_, function)| function.steps()).any(test);
        let any_extent = |test: fn(&Extent) -> bool| {
            model.modes.iter().flat_map(|mode| &mode.lexemes).filter_map(|lexeme| lexeme.extent.as_ref()).any(test)
        };
        let scout = self.plan.scout.as_ref();
        let (is_external, has_machine) =
            (model.external.is_some(), has_repair || (self.plan.peeks() && scout.is_none()));
        let reads_again = has_machine || scout.is_some();
        // Finding an opener reads the tokens again, and the user's are kept only if something else does.
        let has_brackets = has_brackets && (reads_again || !is_external);
        let nests = any_step(|step| matches!(step, Step::Call { nested: true, .. }));
        let all = [
            ("extern", is_external),
            ("queue", lexer::is_queued(model)),
            ("modes", lexer::has_modes(model)),
            ("trail", lexer::has_trail(model)),
            ("layout", model.layout.is_some()),
            ("lazy", !self.lazy.is_empty()),
            ("first_bytes_settle", lexer::first_bytes_settle(model)),
            ("unicode", reads_unicode),
            ("delimited", any_extent(|extent| !matches!(extent, Extent::Scan(_)))),
            ("scan", any_extent(|extent| matches!(extent, Extent::Scan(_)))),
            ("unclosed", any_extent(|_| true)),
            ("soft", tokens.values().any(|token| token.soft_for.is_some())),
            ("split", tokens.values().any(|token| !token.pieces.is_empty())),
            ("forbid", any_step(|step| matches!(step, Step::Forbid(_)))),
            ("nesting", nests),
            ("stack_guard", nests && model.max_depth.is_none() && model.backend == Backend::Descent),
            (
                "spans",
                any_step(|step| matches!(step, Step::Apply { op, .. } if op.action().is_some_and(|it| it.needs_span))),
            ),
            ("token_actions", any_step(|step| matches!(step, Step::Apply { op: Op::TokenValue(_), .. }))),
            ("empty_tokens", model.layout.is_some() || model.has_recovery || is_external),
            ("fallible", model.actions.values().any(crate::model::ActionInfo::is_fallible)),
            ("owned_params", model.params.iter().any(|param| param.passing == Passing::Owned)),
            ("brackets", has_brackets),
            ("rewind", has_brackets || reads_again),
            ("lookahead", self.plan.peeks()),
            ("scout", scout.is_some()),
            ("small_scout", scout.is_some_and(|scout| automaton::is_small(scout, tokens.len()))),
            (
                "pending",
                self.plan.functions().any(|(_, function)| {
                    function.vars.values().any(|&of| matches!(self.plan.types[of], ValueType::Deferred(_)))
                }),
            ),
            ("tries", scout.is_some_and(|scout| scout.lookahead > 1)),
            ("machine", has_machine),
            ("repair", has_repair),
            ("recovery", model.has_recovery),
            ("tree", model.has_tree),
            ("table", model.backend == Backend::Table),
        ];
        Features(all.into_iter().filter(|(_, is_set)| *is_set).map(|(name, _)| name).collect())
    }

    /// The support module, and the top-level items that link it with the rest.
    pub(super) fn support(&mut self, tree: Option<&Plan>) -> (String, String) {
        let lexer = if self.model.external.is_some() { lexer::LexerCode::default() } else { self.lexer() };
        let brackets = self.brackets();
        let mut features = self.features(tree.is_some(), brackets.is_some(), lexer.reads_unicode);
        features.0.extend(tree.is_some_and(Plan::peeks).then_some("lookahead"));

        let machine = tree
            .map(|tree| (Purpose::BuildNodes, tree))
            .or(features.has("machine").then_some((Purpose::Recognise, self.plan)));
        let plans: Vec<_> =
            machine.into_iter().chain(features.has("table").then_some((Purpose::ComputeValues, self.plan))).collect();
        let mut tables: Vec<_> =
            plans.iter().flat_map(|&(purpose, plan)| self.tables(plan, purpose, tree.is_some())).collect();

        let optional = [
            ("Skipped", !features.has("extern")),
            ("Undecided", !features.has("extern") && !features.has("queue")),
            ("Unclosed", features.has("unclosed")),
            ("BadIndent", features.has("layout")),
            ("Undeclared", features.has("extern")),
        ];
        let mut internal: Vec<_> =
            optional.into_iter().filter(|(_, is_needed)| *is_needed).map(|(name, _)| ident(name)).collect();
        internal.splice(..0, lexer.internal_tokens);
        let mut items = self.token_type(&internal);
        if let Some(scout) = &self.plan.scout {
            if self.model.backend == Backend::Descent {
                let definitions = self.question_definitions();
                let inside = indented(&self.printer.items(definitions));
                tables.push(format!("/// What the rules ask the scout.\npub mod way {{\n{inside}\n}}"));
            }
            let tokens = self.model.ordered_tokens();
            tables.extend(automaton::definitions(scout, &tokens, self.variants(&internal), self.set_words(&internal)));
        }
        let phrases = self.phrases();
        items.extend([self.set_definitions(), phrases]);
        items.extend(brackets.filter(|_| features.has("brackets")));
        items.extend(self.settings(&features, tree));
        items.extend(lexer.items);
        items.extend(if plans.is_empty() && !features.has("scout") {
            Vec::new()
        } else {
            self.rule_type_definition(&plans)
        });

        let (module, error) = (&self.names.module, self.names.own("ActionError"));
        let imports = features.select(include_str!("../runtime/imports.rs")).replace(
            "super::ActionError",
            &if error == "ActionError" {
                "super::ActionError".into()
            } else {
                format!("super::{error} as ActionError")
            },
        );
        let fixed =
            FILES.iter().filter(|(condition, _)| features.hold(condition)).map(|(_, code)| features.select(code));
        let inside: Vec<_> = [imports, self.printer.items(items).replace("'..= b'", "'..=b'")]
            .into_iter()
            .chain(lexer.tables)
            .chain(tables)
            .chain(fixed)
            .collect();
        let allowed = allow(SUPPORT_LINTS);
        let head = self
            .printer
            .items([quote!(#[doc = " The tokens, the lexer, and the support code."] #allowed mod #module {})]);
        (format!("{}\n{}\n}}", head.trim_end_matches('}'), indented(&inside.join("\n\n"))), self.links(lexer.scanners))
    }

    /// The constants and small types that the support code and the rules' functions rely on.
    fn settings(&self, features: &Features, tree: Option<&Plan>) -> Vec<proc_macro2::TokenStream> {
        let max_depth = number(self.model.max_depth.unwrap_or(DEFAULT_MAX_DEPTH));
        let by_functions = || tree.map_or(1, Plan::lookahead).max(self.plan.lookahead());
        let lookahead = number(self.plan.scout.as_ref().map_or_else(by_functions, |scout| scout.lookahead));
        let mut items = Vec::new();
        items.extend(
            (features.has("nesting") || features.has("machine")).then(|| quote!(const MAX_DEPTH: usize = #max_depth;)),
        );
        items
            .extend(features.hold("any(ll1_machine, ll1_scout)").then(|| quote!(const LOOKAHEAD: usize = #lookahead;)));
        items.extend(if features.has("repair") { self.repair_sets() } else { Vec::new() });
        for (token, name) in self.model.layout.into_iter().flatten().zip(["NEWLINE", "INDENT", "DEDENT"].map(ident)) {
            let variant = &self.names.tokens[token];
            items.push(quote!(const #name: Token = Token::#variant;));
        }
        items.extend(self.deferrals.definitions());
        items
    }

    fn links(&self, scanners: Vec<proc_macro2::TokenStream>) -> String {
        let module = &self.names.module;
        let import = |(inner, outer): &(&str, &str)| {
            let (inner, outer) = (
                ident(inner),
                match *outer {
                    "Vec" => ident(outer),
                    "way" => self.names.fresh(outer),
                    _ => self.names.own(outer),
                },
            );
            if inner == outer { quote!(#inner) } else { quote!(#inner as #outer) }
        };
        let mut public = vec![("ParseError", "ParseError"), ("ParseErrorKind", "ParseErrorKind")];
        if self.model.has_tree {
            public.extend([
                ("Node", "Node"),
                ("NodeKind", "NodeKind"),
                ("Rule", "RuleKind"),
                ("Token", "TokenKind"),
                ("Tree", "Tree"),
            ]);
        }
        public.extend(self.model.external.as_ref().map(|_| ("SpannedToken", "SpannedToken")));
        let mut private =
            vec![("Parsed", "Parsed"), ("Parser", "Parser"), ("Token", "Token"), ("TokenSet", "TokenSet")];
        private.extend(self.names.imports_vec().then_some(("Vec", "Vec")));
        private.extend((self.plan.scout.is_some() && self.model.backend == Backend::Descent).then_some(("way", "way")));
        let (public, private, error) =
            (public.iter().map(import), private.iter().map(import), self.names.own("ActionError"));
        let default = quote!(#module::Box<dyn ::core::error::Error + ::core::marker::Send + ::core::marker::Sync>);
        let error_type = self.model.error_type.as_ref().unwrap_or(&default);
        let imports = quote! {
            #[allow(unused_imports)]
            pub use #module::{#(#public),*};
            #[allow(unused_imports)]
            use #module::{#(#private),*};
        };
        self.printer.items(
            [imports, quote!(#[doc = " What `?` in an action converts to."] type #error = #error_type;)]
                .into_iter()
                .chain(self.lifetime_check())
                .chain(scanners),
        )
    }
}
