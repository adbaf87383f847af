//! Rust types and generics.

use super::deferrals::resumes_of;
use super::print::{Section, code};
use super::writer::Writer;
use crate::check::model::{Passing, RustType};
use crate::check::rust_type::lifetimes;
use ll1_core::RuleId;
use ll1_core::lists::{CollectVec, PushAll};
use ll1_core::order;
use ll1_core::plan::{Function, Resume, TypeId, ValueType};
use proc_macro2::TokenStream;
use quote::quote;

/// One value as itself, and any other number as a tuple.
pub(crate) fn tuple(parts: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    let mut parts = parts.into_iter().collect_vec();
    if parts.len() == 1 { parts.remove(0) } else { quote!((#(#parts),*)) }
}

impl Writer<'_> {
    pub(crate) fn rust_type(&self, rust_type: &RustType) -> TokenStream {
        rust_type.tokens(&|name| self.names.standard(name))
    }

    fn generic(&self, name: &str, argument: &TokenStream) -> TokenStream {
        let name = self.names.standard(name);
        quote!(#name<#argument>)
    }

    pub(crate) fn rule_type(&self, rule: RuleId) -> TokenStream {
        if self.writes_nodes { quote!(usize) } else { self.rust_type(&self.model.rules[rule].value_type) }
    }

    /// That of a value which a failed action may lose.
    pub(crate) fn losable(&self, value_type: &TokenStream) -> TokenStream {
        let module = &self.names.module;
        quote!(#module::Losable<#value_type>)
    }

    pub(crate) fn may_lose(&self, rule: RuleId) -> bool {
        self.plan.functions[rule].as_ref().is_some_and(|function| function.may_lose)
    }

    /// What the function of a rule returns.
    pub(crate) fn result_type(&self, rule: RuleId) -> TokenStream {
        if self.may_lose(rule) { self.losable(&self.rule_type(rule)) } else { self.rule_type(rule) }
    }

    pub(crate) fn value_type(&self, id: TypeId, function: &Function) -> TokenStream {
        let module = &self.names.module;
        if let Some(inner) = self.plan.unless_lost(id) {
            return self.losable(&self.value_type(inner, function));
        }
        match &self.plan.types[id] {
            _ if self.writes_nodes => quote!(usize),
            ValueType::Unit | ValueType::Tree => quote!(()),
            ValueType::Text | ValueType::Lexeme(_) => match (&self.plan.types[id], &self.model.external) {
                (ValueType::Lexeme(_), Some(token)) => quote!((#token, #module::Range<usize>)),
                _ => self.rust_type(&RustType::Text),
            },
            ValueType::Token(token) => self.rust_type(&self.model.tokens[*token].value_type),
            ValueType::Rule(rule) => self.rule_type(*rule),
            ValueType::Position => quote!(usize),
            ValueType::Option(inner) => self.generic("Option", &self.value_type(*inner, function)),
            ValueType::List(item) => self.generic("Vec", &self.value_type(*item, function)),
            ValueType::Tuple(fields) => tuple(fields.iter().map(|&field| self.value_type(field, function))),
            ValueType::Deferred(rule) => {
                let saved = |(_, resume): (_, &Resume)| {
                    tuple(resume.saved.iter().map(|&var| self.value_type(function.vars[var], function)))
                };
                let cases = resumes_of(function, *rule).into_iter().map(saved).collect_vec();
                let name = self.deferrals.of(function, *rule).map(|deferral| &deferral.name);
                let entry = name.map_or_else(|| tuple(cases.clone()), |name| quote!(#module::#name<#(#cases),*>));
                quote!(#module::Pending<#entry>)
            }
        }
    }

    /// `'input` and the lifetimes that the parameters, `%generics` and the user's token type name.
    pub(crate) fn lifetimes(&self) -> Vec<TokenStream> {
        let types = self.model.params.iter().map(|param| &param.rust_type).chain(&self.model.external);
        let mut names = vec!["input".to_owned()];
        let named = types.flat_map(lifetimes).map(|(name, _)| name).chain(self.model.generics.lifetimes.clone());
        named.for_each(|name| names.extend((!names.contains(&name)).then_some(name)));
        names.iter().map(|name| code(&format!("'{name}"))).collect_vec()
    }

    /// Those of them that stand in the tokens.
    pub(crate) fn lifetimes_in(&self, tokens: &TokenStream) -> Vec<TokenStream> {
        let named = lifetimes(tokens);
        self.lifetimes()
            .into_iter()
            .filter(|own| named.iter().any(|(name, _)| own.to_string()[1..] == *name))
            .collect_vec()
    }

    fn value_types(&self) -> impl Iterator<Item = &RustType> {
        let of_tokens = self.model.tokens.values().map(|token| &token.value_type);
        self.model.rules.values().map(|rule| &rule.value_type).chain(of_tokens)
    }

    /// The lifetimes, with the bounds that a type such as `&'arena Expr<'input>` needs.
    pub(crate) fn lifetimes_with_bounds(&self) -> Vec<TokenStream> {
        let types = self.value_types();
        let mut outlives = Vec::new();
        for named in
            types.filter(|_| !self.model.params.is_empty()).map(|rust_type| lifetimes(&self.rust_type(rust_type)))
        {
            if let Some((outer, true)) = named.first() {
                outlives.push_all(
                    named
                        .iter()
                        .filter(|(inner, _)| inner != outer)
                        .map(|(inner, _)| (format!("'{inner}"), format!("'{outer}"))),
                );
            }
            // A struct may hold such a reference out of sight.
            if named.iter().any(|(name, _)| name == "input") && named[0] != ("input".to_owned(), true) {
                outlives.push_all(
                    named
                        .iter()
                        .filter(|(name, _)| name != "input")
                        .map(|(name, _)| ("'input".to_owned(), format!("'{name}"))),
                );
            }
        }
        let outlives = order::distinct(outlives);
        let bounded = |lifetime: TokenStream| {
            let bounds = outlives
                .iter()
                .filter(|(inner, _)| *inner == lifetime.to_string())
                .map(|(_, outer)| code(outer))
                .collect_vec();
            if bounds.is_empty() { lifetime } else { quote!(#lifetime: #(#bounds)+*) }
        };
        self.lifetimes().into_iter().map(bounded).collect_vec()
    }

    /// In a signature, a type that hides its lifetime would borrow the parser, and rustc's errors would
    /// mislead. In an alias, it gets the one error that says what is missing.
    pub(crate) fn lifetime_check(&self) -> Option<TokenStream> {
        let types = self.value_types();
        let written = types
            .filter(|rust_type| matches!(rust_type, RustType::Written(..)))
            .map(|rust_type| self.rust_type(rust_type))
            .filter(|tokens| self.model.generics.of(tokens).params.is_empty())
            .map(|tokens| tokens.to_string());
        let named = order::distinct(written.filter(|text| text.contains(char::is_uppercase)).collect_vec());
        let (name, lifetimes, types) =
            (self.names.own("WrittenTypes"), self.lifetimes(), named.iter().map(|text| code(text)));
        (!named.is_empty()).then(|| {
            quote! {
                /// If rustc misses a lifetime here, give that type `<'input>` in the grammar.
                type #name<#(#lifetimes),*> = (#(#types,)*);
            }
        })
    }

    /// The type in which a parser keeps the parameters.
    pub(crate) fn stored_params(&self) -> TokenStream {
        let params = self.model.params.iter().map(|param| match param.passing {
            Passing::Owned => self.generic("Option", &param.rust_type),
            _ => param.rust_type.clone(),
        });
        let params = params.chain(self.marker_type());
        quote!((#(#params,)*))
    }

    /// The `impl` block that holds the rules.
    pub(crate) fn rules_block(&self, methods: Vec<TokenStream>) -> Section {
        let (module, parser, source) = (&self.names.module, self.names.own("Parser"), self.names.fresh("S"));
        let bound = match &self.model.external {
            Some(token) => quote!(#module::OwnTokens<Value = #token>),
            None => quote!(#module::Source),
        };
        let (params, mut lifetimes) = (self.stored_params(), self.lifetimes_with_bounds());
        let mut section = self.printer.methods(&parser.to_string(), methods);
        let mut input = quote!('input);
        let (declared, clause) = (self.model.generics.declared(), self.model.generics.where_clause());
        if lifetimes.len() > 1 {
            section.lints.add_all(&["clippy::elidable_lifetime_names", "clippy::needless_lifetimes"]);
        } else if !section.text.contains("'input") && !quote!(#params #bound #clause).to_string().contains("'input") {
            (input, lifetimes) = (quote!('_), Vec::new());
        }
        if self.model.actions.values().any(|action| action.code.may_diverge) {
            section.lints.add_all(&["unreachable_code", "clippy::diverging_sub_expression"]);
        }
        if self.model.survives_failures() {
            section.lints.add_all(&[
                "unused_mut",
                "clippy::manual_map",
                "clippy::match_same_arms",
                "clippy::needless_match",
            ]);
            section.lints.add_all(&[
                "clippy::single_match",
                "clippy::single_match_else",
                "clippy::unnested_or_patterns",
                "clippy::redundant_closure",
                "clippy::map_identity",
                "clippy::unnecessary_semicolon",
            ]);
        }
        let head = self.printer.section([
            quote!(impl<#(#lifetimes,)* #(#declared,)* #source: #bound> #parser<#input, #params, #source> #clause {}),
        ]);
        section.mentions.add(&head.mentions);
        section.lints.add(&head.lints);
        let allowed = std::mem::take(&mut section.lints).attribute();
        section.text = format!("{allowed}{}\n{}\n}}", head.text.trim_end_matches('}'), section.text);
        section
    }
}
