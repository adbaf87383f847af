//! The names in generated code. None may hide, or be hidden by, a name in the user's Rust.

use super::library;
use super::print::code;
use crate::check::model::{Model, TokenInfo};
use crate::source::spelling::{Namespace, camel_case, ident, numbered, snake_case};
use ll1_core::{IndexVec, RuleId, TokenId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::HashSet;

/// The variants of `Token` that no grammar declares.
pub(crate) const OWN_TOKENS: [&str; 8] =
    ["EndOfInput", "Invalid", "Skipped", "Undecided", "Unclosed", "BadIndent", "Undeclared", "ALL"];

/// The module's public types. The user's code may well mean these when it names them.
const API: [&str; 9] = [
    "PartialError",
    "ParseError",
    "ParseErrorKind",
    "Tree",
    "Node",
    "NodeKind",
    "RuleKind",
    "TokenKind",
    "SpannedToken",
];

pub(crate) struct Names {
    /// The module of the support code.
    pub module: Ident,
    pub tokens: IndexVec<TokenId, Ident>,
    pub rule_variants: IndexVec<RuleId, Ident>,
    pub functions: IndexVec<RuleId, Ident>,
    /// The methods of `Parser`.
    pub methods: Namespace,
    /// The variants of `Token`.
    pub variants: Namespace,
    mentioned: HashSet<String>,
    defined: HashSet<String>,
    /// The names that the grammar defines, builds values of, or may get from a `*`.
    may_be_imported: HashSet<String>,
    imports_variants: bool,
    input_type: &'static str,
}

impl Names {
    pub fn new(model: &Model) -> Self {
        let mut variants = Namespace::with(OWN_TOKENS);
        let wanted = |info: &TokenInfo| {
            let rule = info.recovers.map(|rule| camel_case(&model.grammar.rules[rule].name, false));
            info.word().unwrap_or_else(|| format!("Dropped{}", rule.unwrap_or_default()))
        };
        // Declared tokens come first, and so keep their names.
        let tokens = [ident("EndOfInput")]
            .into_iter()
            .chain(model.tokens.values().skip(1).map(|info| variants.claim(&wanted(info), "")))
            .collect();
        let taken: HashSet<_> = library::names_in(Some("Parser")).chain(["act", "skipped"]).collect();
        let mut methods = Namespace::with(taken.iter().copied());
        let function = |rule: &ll1_core::Rule| {
            let name = snake_case(&rule.name);
            let is_support = taken.contains(name.as_str());
            methods.claim(&if is_support { format!("{name}_rule") } else { name }, "_")
        };
        let functions = model.grammar.rules.map(function);
        let mut rule_variants = Namespace::default();
        let user = &model.user_names;
        let mut names = Self {
            module: ident("ll1"),
            tokens,
            rule_variants: model.grammar.rules.map(|rule| rule_variants.claim(&camel_case(&rule.name, false), "")),
            functions,
            methods,
            variants,
            mentioned: user
                .mentioned
                .iter()
                .chain(&user.defined)
                .chain(model.params.iter().map(|param| &param.name))
                .cloned()
                .collect(),
            defined: user.defined.iter().cloned().collect(),
            may_be_imported: user
                .defined
                .iter()
                .chain(if user.imports_all { &user.mentioned } else { &user.in_types })
                .cloned()
                .collect(),
            imports_variants: user.imports_variants,
            input_type: model.input_type(),
        };
        names.module = names.fresh("ll1");
        names
    }

    /// A name like `wanted` that the user's Rust does not use.
    pub fn fresh(&self, wanted: &str) -> Ident {
        ident(
            &numbered(wanted, if wanted.contains('_') { "_" } else { "" })
                .find(|name| !self.mentioned.contains(name))
                .unwrap_or_default(),
        )
    }

    /// Whether generated code may need this name, from `fresh`, while a variable is in scope.
    pub fn is_reserved_local(&self, name: &str) -> bool {
        ["min_power", "matched", "outcome", "fault", "deferred", "next_token", "slots"]
            .iter()
            .any(|wanted| name.starts_with(wanted) && self.fresh(wanted) == name)
    }

    /// What the top level calls one of the support code's types.
    pub fn own(&self, name: &str) -> Ident {
        let is_users = match name {
            "Visit" | "VisitMut" => self.defined.contains(name),
            _ if API.contains(&name) => self.may_be_imported.contains(name),
            _ => self.mentioned.contains(name),
        };
        if is_users { self.fresh(&format!("Ll1{name}")) } else { ident(name) }
    }

    /// `str` or `[u8]`.
    pub fn input_type(&self) -> TokenStream {
        code(self.input_type)
    }

    /// A name from Rust's prelude, by a path if the user may have given it another meaning.
    pub fn standard(&self, name: &str) -> TokenStream {
        if name == "str" {
            return self.input_type();
        }
        let (module, plain) = (&self.module, ident(name));
        if self.defined.contains(name) || self.imports_variants { quote!(#module::#plain) } else { quote!(#plain) }
    }

    /// Whether a name that a crate without `std` does not have in scope is to be imported from the support code.
    pub fn imports(&self, name: &str) -> bool {
        !self.mentioned.contains(name) && !self.imports_variants
    }

    /// The token, as the top level names it.
    pub fn token(&self, token: TokenId) -> TokenStream {
        let (kind, variant) = (self.own("Token"), &self.tokens[token]);
        quote!(#kind::#variant)
    }
}
