//! The top of the module: the user's items, and the public functions.

use super::Writer;
use super::names::ident;
use super::print::{code, docs};
use crate::model::{Backend, Passing, UserItem};
use ll1_core::RuleId;
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

/// The lints about names, signatures and control flow that the shape of a grammar sets off in its functions.
/// Every other lint still applies to the actions in them.
pub(super) const RULE_LINTS: &[&str] = &[
    "unreachable_code",
    "clippy::assign_op_pattern",
    "clippy::boxed_local",
    "clippy::collapsible_else_if",
    "clippy::collapsible_if",
    "clippy::collapsible_match",
    "clippy::diverging_sub_expression",
    "clippy::doc_markdown",
    "clippy::elidable_lifetime_names",
    "clippy::if_same_then_else",
    "clippy::let_and_return",
    "clippy::let_unit_value",
    "clippy::many_single_char_names",
    "clippy::match_same_arms",
    "clippy::needless_lifetimes",
    "clippy::needless_pass_by_value",
    "clippy::needless_question_mark",
    "clippy::similar_names",
    "clippy::single_match",
    "clippy::single_match_else",
    "clippy::too_many_arguments",
    "clippy::too_many_lines",
    "clippy::type_complexity",
    "clippy::unnecessary_box_returns",
    "clippy::unnecessary_wraps",
    "clippy::unused_self",
    "clippy::vec_init_then_push",
    "clippy::wrong_self_convention",
];

/// An entry point may go unused, and its name, types and parameters are the grammar's.
const ENTRY_LINTS: [&str; 4] = ["dead_code", "private_interfaces", "clippy::complexity", "clippy::pedantic"];

pub(super) fn allow(lints: &[&str]) -> TokenStream {
    code(&format!("#[allow({})]", lints.join(", ")))
}

impl Writer<'_> {
    pub(super) fn user_items(&mut self) -> String {
        let mut text = String::new();
        let mut after_import = false;
        for item in &self.model.items {
            let item = match item {
                UserItem::AsWritten(span) => self.printer.verbatim(*span),
                UserItem::Import(path) => format!("use {path};"),
            };
            let is_import = item.starts_with("use");
            let follows_import = std::mem::replace(&mut after_import, is_import);
            text += if text.is_empty() {
                ""
            } else if is_import && follows_import {
                "\n"
            } else {
                "\n\n"
            };
            text += &item;
        }
        text.trim_end().to_owned()
    }

    pub(super) fn entry_points(&self) -> String {
        let mut items: Vec<_> = self.model.grammar.entries().flat_map(|rule| self.entries_of(rule)).collect();
        items.extend(self.classifier());
        self.printer.items(items)
    }

    fn entries_of(&self, rule: RuleId) -> Vec<TokenStream> {
        let (names, name) = (&self.names, &self.model.grammar.rules[rule].name);
        let (module, parser, error) = (&names.module, names.own("Parser"), names.own("ParseError"));
        let unused = |wanted: &str| {
            if self.model.params.iter().any(|param| param.name == wanted) { names.fresh(wanted) } else { ident(wanted) }
        };
        let (input, tokens) = (unused("input"), unused("tokens"));
        let (token_param, source) = match &self.model.external {
            Some(token) => {
                let classify = names.fresh("token_kind");
                (
                    quote!(#tokens: impl IntoIterator<Item = impl #module::SpannedToken<#token>>,),
                    quote!(#module::External::new(#tokens, #classify)),
                )
            }
            None => (quote!(), quote!(#module::Lexer::default())),
        };
        let params = self
            .model
            .params
            .iter()
            .map(|param| (ident(&param.name), &param.rust_type))
            .map(|(name, rust_type)| quote!(#name: #rust_type));
        let params = quote!(#token_param #(#params),*);
        let stored = self.model.params.iter().map(|param| (ident(&param.name), param.passing, names.standard("Some")));
        let stored = stored
            .map(|(name, passing, some)| if passing == Passing::Owned { quote!(#some(#name)) } else { quote!(#name) });
        let stored = quote!((#(#stored,)*));
        let (value, variant) = (self.rule_type(rule), &names.rule_variants[rule]);
        let body = self.start_of(rule);
        let signature = |suffix: &str, params: &TokenStream, result: TokenStream| {
            let function = format_ident!("parse_{name}{suffix}");
            let mut own_names = self.model.params.iter().map(|param| param.name.clone()).chain([function.to_string()]);
            let is_odd = own_names.any(|name| name.contains("__") || name != name.to_lowercase());
            let allowed = allow(&[&ENTRY_LINTS[..], if is_odd { &["non_snake_case"] } else { &[] }].concat());
            if quote!(#params #result).to_string().contains('\'') {
                let lifetimes = self.lifetimes_with_bounds();
                quote!(#allowed pub fn #function<#(#lifetimes),*>(#input: &'input str, #params) -> #result)
            } else {
                quote!(#allowed pub fn #function(#input: &str, #params) -> #result)
            }
        };

        let own_docs = &self.model.rules[rule].docs;
        let summary =
            if own_docs.is_empty() { docs([format!("Parses the whole input as `{name}`.")]) } else { docs(own_docs) };
        let errors = docs([
            "",
            "# Errors",
            "At the first token that no valid input could have there, or where an action fails.",
        ]);
        let head = signature("", &params, quote!(::core::result::Result<#value, #error>));
        let parse = if self.plan.looks_ahead() {
            quote!(parse_ahead(#module::Rule::#variant, #body))
        } else {
            quote!(parse(#body))
        };
        let mut entries = vec![quote!(#summary #errors #head { #parser::new(#input, #source, #stored).#parse })];
        let (option, list) = (names.standard("Option"), names.standard("Vec"));
        if self.model.has_recovery {
            let summary = docs([format!(
                "Like [`parse_{name}`], but goes on after errors. Returns the value of what was sound, and every \
                 error."
            )]);
            let head = signature("_recovering", &params, quote!((#option<#value>, #list<#error>)));
            entries.push(
                quote!(#summary #head { #module::recover(#input, #source, #stored, #module::Rule::#variant, #body) }),
            );
        }
        if self.model.has_tree {
            let (summary, tree) = (
                docs([format!("The concrete tree of any input as `{name}`, and every error. No action runs.")]),
                names.own("Tree"),
            );
            let head = signature("_tree", &token_param, quote!((#tree, #list<#error>)));
            entries.push(quote!(#summary #head { #module::tree(#input, #source, #module::Rule::#variant) }));
        }
        entries
    }

    /// What parses an entry point, given the parser.
    fn start_of(&self, rule: RuleId) -> TokenStream {
        let (parser, function) = (self.names.own("Parser"), &self.names.functions[rule]);
        let takes_min_power = self.plan.functions[rule].as_ref().is_some_and(|function| function.takes_min_power);
        if takes_min_power && self.model.backend == Backend::Descent {
            quote!(|parser| parser.#function(0))
        } else {
            quote!(#parser::#function)
        }
    }

    /// Says which of the grammar's tokens a token of the user's lexer is.
    fn classifier(&self) -> Option<TokenStream> {
        let token_type = self.model.external.as_ref()?;
        let (function, kind) = (self.names.fresh("token_kind"), self.names.own("Token"));
        // Behind a reference nothing moves, and edition 2024 refuses a `ref`.
        let is_reference = token_type.to_string().starts_with('&');
        let arms = self.model.tokens.iter().filter_map(|(token, info)| {
            let pattern =
                info.pattern.clone().map(|pattern| if is_reference { pattern } else { by_reference(pattern) })?;
            let token = self.names.token(token);
            Some(quote!(#pattern => #token,))
        });
        let lifetimes = self.lifetimes_in(token_type);
        let allowed =
            allow(&["unreachable_patterns", "unused_variables", "clippy::needless_lifetimes", "clippy::pedantic"]);
        Some(quote! {
            #allowed
            fn #function<#(#lifetimes),*>(token: &#token_type) -> #kind {
                match *token { #(#arms)* _ => #kind::Undeclared }
            }
        })
    }
}

/// The pattern with `ref` before each binding, so that it moves nothing.
fn by_reference(pattern: TokenStream) -> TokenStream {
    let tokens: Vec<_> = pattern
        .into_iter()
        .filter(|token| !matches!(token, TokenTree::Ident(word) if word == "ref" || word == "mut"))
        .collect();
    let is_colon = |token: Option<&TokenTree>| matches!(token, Some(TokenTree::Punct(mark)) if mark.as_char() == ':');
    let convert = |(index, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) => {
            TokenTree::from(proc_macro2::Group::new(group.delimiter(), by_reference(group.stream()))).into()
        }
        TokenTree::Ident(name) => {
            let is_variable = name.to_string().trim_start_matches('_').starts_with(char::is_lowercase)
                && name != "true"
                && name != "false";
            let in_path = index >= 2 && is_colon(tokens.get(index - 1)) && is_colon(tokens.get(index - 2));
            let is_head = is_colon(tokens.get(index + 1)) || matches!(tokens.get(index + 1), Some(TokenTree::Group(_)));
            if is_variable && !in_path && !is_head { quote!(ref #name) } else { quote!(#name) }
        }
        _ => quote!(#token),
    };
    tokens.iter().enumerate().map(convert).collect()
}
