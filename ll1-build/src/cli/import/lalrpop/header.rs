//! What `grammar` and the associated types say, and the Rust that fallible actions need.

use super::code;
use super::grammar::Grammar;
use super::tree::{Alternative, Item, Kind};
use crate::cli::import::output::{Output, Source};
use crate::syntax::pieces;
use std::collections::HashSet;

impl Grammar<'_, '_> {
    pub(super) fn write_header(&self, source: &Source, out: &mut Output) {
        let file = self.file;
        // With its own lexer, lalrpop has this name in scope.
        let is_imported = |(_, item): &(_, Item)| matches!(item, Item::Use(text) if pieces::split(text).iter().any(|it| it.text == "Token"));
        let types =
            file.params.iter().map(|(_, own)| *own).chain(self.rules.values().filter_map(|rule| rule.value_type));
        let names_token = types.into_iter().any(|own| code::mentions(own, "Token"));
        if self.token_type.is_none() && names_token && !file.before.iter().chain(&file.items).any(is_imported) {
            out.line("use lalrpop_util::lexer::Token;");
        }
        let is_declared =
            |name: &&str| *name == "'input" || file.params.iter().any(|(_, own)| lifetimes(own).contains(name));
        let generics: Vec<_> = file.generics.iter().copied().filter(|name| !is_declared(name)).collect();
        let bounds = file.bounds.filter(|bounds| *bounds != "where").map(|bounds| format!(" {bounds}"));
        if !generics.is_empty() || bounds.is_some() {
            out.line(&format!("%generics <{}>{};", generics.join(", "), bounds.unwrap_or_default()));
        }
        if self.is_recursive() {
            out.warn(
                source,
                &file.head,
                "nesting now has a limit; for none, add `%backend table; %max_depth 4_000_000_000;`",
            );
        }
        for (name, rust_type) in &file.params {
            out.line(&format!("%param {}: {rust_type};", param_name(name)));
        }
        let has_input = file.params.iter().any(|(name, _)| *name == "input");
        if self.token_type.is_none() && !has_input && self.needs_input() {
            out.warn(source, &file.head, "an action reads `input`, so pass that once more, as the last argument");
            out.line("%param input: &'input str;");
        }
        if let Some(location) = self.associated("Location").filter(|own| *own != "usize") {
            let title = format!("tokens now come with byte offsets, and `{location}` must implement `From<u32>`");
            out.warn(source, &file.head, &title);
            out.line(&format!("%location {location};"));
        }
    }

    fn is_recursive(&self) -> bool {
        let mut open: HashSet<_> = self.rules.keys().copied().collect();
        let uses = |name: &str, open: &HashSet<&str>| {
            let mut symbols = self.rules[name].alternatives.iter().flat_map(Alternative::all_symbols);
            symbols.any(|it| matches!(&it.kind, Kind::Name(used, _) if open.contains(used.as_str())))
        };
        while let Some(leaf) = open.iter().copied().find(|name| !uses(name, &open)) {
            open.remove(leaf);
        }
        !open.is_empty()
    }

    fn needs_input(&self) -> bool {
        let binds =
            |own: &Alternative| own.symbols.iter().any(|it| it.binding.is_some_and(|it| code::mentions(it, "input")));
        let mut all = self.rules.values().flat_map(|rule| &rule.alternatives);
        all.any(|own| own.action.as_ref().is_some_and(|action| code::mentions(action.code, "input")) && !binds(own))
    }

    /// Whether code names a parameter that it may change.
    pub(super) fn touches_state(&self, text: &str) -> bool {
        self.file.params.iter().any(|(name, rust_type)| code::mentions(rust_type, "mut") && code::mentions(text, name))
    }

    /// `function` runs an action as lalrpop would, and `failure` holds its error.
    pub(super) fn write_failure(&self, function: &str, failure: &str, source: &Source, out: &mut Output) {
        let is_generic = |text: &str| code::words(text).any(|word| self.file.generics.contains(&word));
        let location = self.associated("Location").unwrap_or("usize");
        let token = self.token_type.unwrap_or("lalrpop_util::lexer::Token<'input>");
        let token = if is_generic(token) { "()" } else { token };
        let error = self.associated("Error").unwrap_or("&'static str");
        let mut declared = [lifetimes(token), lifetimes(error)].concat();
        declared.sort_unstable();
        declared.dedup();
        let declared: String = declared.iter().map(|name| format!("{name}, ")).collect();
        out.text += "\n";
        let (kept, keep) = if lifetimes(error).is_empty() {
            (error, "")
        } else {
            out.warn(source, &self.file.head, "an error cannot borrow, so only its `Debug` text is kept");
            ("String", ".map_error(|own| format!(\"{own:?}\"))")
        };
        let format = if matches!(kept, "String" | "&'static str") { "{error}" } else { "{error:?}" };
        out.line(&format!(
            "%error {failure};
%code {{
    /// What a fallible action has returned.
    #[derive(Debug)]
    pub struct {failure}(pub lalrpop_util::ParseError<{location}, (), {kept}>);

    impl core::fmt::Display for {failure} {{
        fn fmt(&self, out: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {{
            match &self.0 {{
                lalrpop_util::ParseError::User {{ error }} => write!(out, \"{format}\"),
                other => write!(out, \"{{other:?}}\"),
            }}
        }}
    }}

    fn {function}<{declared}T>(
        action: impl FnOnce() -> core::result::Result<T, lalrpop_util::ParseError<{location}, {token}, {error}>>,
    ) -> core::result::Result<T, {failure}> {{
        action().map_err(|error| {failure}(error.map_token(drop){keep}))
    }}
}}"
        ));
    }
}

/// All but `'static` and `'_`.
fn lifetimes(rust_type: &str) -> Vec<&str> {
    let all = pieces::split(rust_type);
    let named = all.windows(2).filter(|pair| pair[0].text == "'" && !matches!(pair[1].text, "static" | "_"));
    named.map(|pair| &rust_type[pair[0].start..pair[1].end()]).collect()
}

/// Our actions see a `span` and a `text` of their own.
pub(super) fn param_name(name: &str) -> String {
    if matches!(name, "span" | "text") { format!("own_{name}") } else { name.to_owned() }
}
