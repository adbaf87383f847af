//! Rust types and generics.

use super::Writer;
use super::deferrals::resumes_of;
use super::print::code;
use crate::model::{Passing, RustType};
use ll1_core::RuleId;
use ll1_core::order;
use ll1_core::plan::{Function, Resume, TypeId, ValueType};
use proc_macro2::TokenStream;
use quote::quote;

/// The lifetimes in a type, in order, each with whether it is that of a reference.
fn lifetimes(tokens: &TokenStream) -> Vec<(String, bool)> {
    let text = tokens.to_string();
    let name = |rest: &str| {
        rest.chars().take_while(|character| character.is_alphanumeric() || *character == '_').collect::<String>()
    };
    let bound: Vec<_> = text
        .split("for <")
        .skip(1)
        .flat_map(|rest| rest.split('>').next().unwrap_or_default().split('\'').skip(1).map(name))
        .collect();
    let all = text.match_indices('\'').map(|(at, _)| (name(&text[at + 1..]), text[..at].trim_end().ends_with('&')));
    all.filter(|(name, _)| !matches!(name.as_str(), "static" | "_" | "") && !bound.contains(name)).collect()
}

/// One value as itself, and any other number as a tuple.
pub(super) fn tuple(parts: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    let mut parts: Vec<_> = parts.into_iter().collect();
    if parts.len() == 1 { parts.remove(0) } else { quote!((#(#parts),*)) }
}

impl Writer<'_> {
    pub(super) fn rust_type(&self, rust_type: &RustType) -> TokenStream {
        rust_type.tokens(&|name| self.names.standard(name))
    }

    fn generic(&self, name: &str, argument: &TokenStream) -> TokenStream {
        let name = self.names.standard(name);
        quote!(#name<#argument>)
    }

    pub(super) fn rule_type(&self, rule: RuleId) -> TokenStream {
        self.rust_type(&self.model.rules[rule].value_type)
    }

    pub(super) fn value_type(&self, id: TypeId, function: &Function) -> TokenStream {
        let module = &self.names.module;
        match &self.plan.types[id] {
            ValueType::Unit | ValueType::Tree => quote!(()),
            ValueType::Text | ValueType::Lexeme(_) => match (&self.plan.types[id], &self.model.external) {
                (ValueType::Lexeme(_), Some(token)) => quote!((#token, #module::Range<usize>)),
                _ => quote!(&'input str),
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
                let cases: Vec<_> = resumes_of(function, *rule).into_iter().map(saved).collect();
                let name = self.deferrals.of(function, *rule).map(|deferral| &deferral.name);
                let entry = name.map_or_else(|| tuple(cases.clone()), |name| quote!(#module::#name<#(#cases),*>));
                quote!(#module::Pending<#entry>)
            }
        }
    }

    /// `'input` and the lifetimes that the parameters and the user's token type name.
    pub(super) fn lifetimes(&self) -> Vec<TokenStream> {
        let types = self.model.params.iter().map(|param| &param.rust_type).chain(&self.model.external);
        let mut names = vec!["input".to_owned()];
        types.flat_map(lifetimes).for_each(|(name, _)| names.extend((!names.contains(&name)).then_some(name)));
        names.iter().map(|name| code(&format!("'{name}"))).collect()
    }

    /// Those of them that stand in the tokens.
    pub(super) fn lifetimes_in(&self, tokens: &TokenStream) -> Vec<TokenStream> {
        let named = lifetimes(tokens);
        self.lifetimes().into_iter().filter(|own| named.iter().any(|(name, _)| own.to_string()[1..] == *name)).collect()
    }

    fn value_types(&self) -> impl Iterator<Item = &RustType> {
        let of_tokens = self.model.tokens.values().map(|token| &token.value_type);
        self.model.rules.values().map(|rule| &rule.value_type).chain(of_tokens)
    }

    /// The lifetimes, with the bounds that a type such as `&'arena Expr<'input>` needs.
    pub(super) fn lifetimes_with_bounds(&self) -> Vec<TokenStream> {
        let types = self.value_types();
        let mut outlives = Vec::new();
        for named in
            types.filter(|_| !self.model.params.is_empty()).map(|rust_type| lifetimes(&self.rust_type(rust_type)))
        {
            if let Some((outer, true)) = named.first() {
                outlives.extend(
                    named
                        .iter()
                        .filter(|(inner, _)| inner != outer)
                        .map(|(inner, _)| (format!("'{inner}"), format!("'{outer}"))),
                );
            }
            // A struct may hold such a reference out of sight.
            if named.iter().any(|(name, _)| name == "input") && named[0] != ("input".to_owned(), true) {
                outlives.extend(
                    named
                        .iter()
                        .filter(|(name, _)| name != "input")
                        .map(|(name, _)| ("'input".to_owned(), format!("'{name}"))),
                );
            }
        }
        let outlives = order::distinct(outlives);
        let bounded = |lifetime: TokenStream| {
            let bounds: Vec<_> = outlives
                .iter()
                .filter(|(inner, _)| *inner == lifetime.to_string())
                .map(|(_, outer)| code(outer))
                .collect();
            if bounds.is_empty() { lifetime } else { quote!(#lifetime: #(#bounds)+*) }
        };
        self.lifetimes().into_iter().map(bounded).collect()
    }

    /// In a signature, a type that hides its lifetime would borrow the parser, and rustc's errors would
    /// mislead. In an alias, it gets the one error that says what is missing.
    pub(super) fn lifetime_check(&self) -> Option<TokenStream> {
        let types = self.value_types();
        let written = types
            .filter(|rust_type| matches!(rust_type, RustType::Written(..)))
            .map(|rust_type| self.rust_type(rust_type).to_string());
        let named = order::distinct(written.filter(|text| text.contains(char::is_uppercase)).collect());
        let (name, lifetimes, types) =
            (self.names.own("WrittenTypes"), self.lifetimes(), named.iter().map(|text| code(text)));
        (!named.is_empty()).then(|| {
            quote! {
                /// If rustc misses a lifetime here, give that type `<'input>` in the grammar.
                #[allow(dead_code, clippy::type_complexity)]
                type #name<#(#lifetimes),*> = (#(#types,)*);
            }
        })
    }

    /// The head of the `impl` block that holds the rules.
    pub(super) fn impl_header(&self) -> TokenStream {
        let (module, parser, source) = (&self.names.module, self.names.own("Parser"), self.names.fresh("S"));
        let stored = |param: &crate::model::Param| {
            if param.passing == Passing::Owned {
                self.generic("Option", &param.rust_type)
            } else {
                param.rust_type.clone()
            }
        };
        let params = self.model.params.iter().map(stored);
        let value = self.model.external.as_ref().map(|token| quote!(<Value = #token>));
        let lifetimes = self.lifetimes_with_bounds();
        let allowed = super::entries::allow(super::entries::RULE_LINTS);
        quote! {
            /// The rules. The shape of a grammar can set off these lints; all others apply to its actions.
            #allowed
            impl<#(#lifetimes,)* #source: #module::Source #value> #parser<'input, (#(#params,)*), #source>
        }
    }
}
