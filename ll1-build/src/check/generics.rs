//! `%generics`.

use super::checker::Checker;
use super::rust_type::{flattened, lifetimes_in_bound};
use crate::source::Diagnostic;
use crate::syntax::tree::Text;
use ll1_core::order;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::ParseStream;

/// The parameters of the entry points, with all their bounds in the `where` clause.
#[derive(Clone, Default)]
pub(crate) struct Generics {
    /// Without their quotes. Those that are declared, and those that bounds name.
    pub lifetimes: Vec<String>,
    pub params: Vec<GenericParam>,
    bounds: Vec<Bound>,
}

/// A predicate of the `where` clause.
#[derive(Clone)]
struct Bound {
    tokens: TokenStream,
    /// The parameters in the type that it is about.
    subjects: Vec<String>,
    lifetimes: Vec<String>,
}

/// A type or a constant.
#[derive(Clone)]
pub(crate) struct GenericParam {
    pub name: String,
    /// The type of a constant.
    pub of_constant: Option<TokenStream>,
}

fn words(tokens: &impl ToTokens) -> Vec<String> {
    flattened(tokens.to_token_stream()).iter().map(ToString::to_string).collect()
}

impl Generics {
    /// Those that an item needs if it holds these types.
    pub fn of(&self, types: &TokenStream) -> Self {
        let (mut named, mut bounds, mut rest) = (words(types), Vec::new(), self.bounds.clone());
        rest.retain(|bound| !bound.subjects.is_empty());
        while let Some(due) = rest.iter().position(|bound| bound.subjects.iter().all(|name| named.contains(name))) {
            named.extend(words(&rest[due].tokens));
            bounds.push(rest.remove(due));
        }
        let params = self.params.iter().filter(|param| named.contains(&param.name)).cloned().collect();
        let lifetimes = order::distinct(bounds.iter().flat_map(|bound| bound.lifetimes.clone()).collect());
        Self { lifetimes, params, bounds }
    }

    fn add(&mut self, predicate: &syn::WherePredicate) {
        let mut subjects =
            if let syn::WherePredicate::Type(own) = predicate { words(&own.bounded_ty) } else { Vec::new() };
        subjects.retain(|name| self.params.iter().any(|param| param.name == *name));
        let lifetimes = lifetimes_in_bound(predicate);
        self.lifetimes.extend_from_slice(&lifetimes);
        self.bounds.push(Bound { tokens: predicate.to_token_stream(), subjects, lifetimes });
    }

    /// The types and constants, as an item declares them.
    pub fn declared(&self) -> impl Iterator<Item = TokenStream> {
        self.params.iter().zip(self.used()).map(|(param, name)| match &param.of_constant {
            Some(rust_type) => quote!(const #name: #rust_type),
            None => name,
        })
    }

    /// The same as arguments.
    pub fn used(&self) -> impl Iterator<Item = TokenStream> {
        self.params.iter().map(|param| param.name.parse().expect("a name is a token"))
    }

    pub fn where_clause(&self) -> Option<TokenStream> {
        let predicates = self.bounds.iter().map(|bound| &bound.tokens);
        (!self.bounds.is_empty()).then(|| quote!(where #(#predicates),*))
    }
}

impl Checker<'_> {
    pub(super) fn declare_generics(&mut self, code: &Text) {
        let with_clause =
            |input: ParseStream| Ok((input.parse::<syn::Generics>()?, input.parse::<Option<syn::WhereClause>>()?));
        let Some(((written, clause), _)) = self.rust(code, "`%generics`", with_clause) else { return };
        let (mut generics, mut has_default) = (Generics::default(), false);
        for param in &written.params {
            let (name, bounds) = match param {
                syn::GenericParam::Lifetime(own) => {
                    generics.lifetimes.push(own.lifetime.ident.to_string());
                    (own.lifetime.to_token_stream(), own.bounds.to_token_stream())
                }
                syn::GenericParam::Type(own) => {
                    has_default |= own.default.is_some();
                    generics.params.push(GenericParam { name: own.ident.to_string(), of_constant: None });
                    (own.ident.to_token_stream(), own.bounds.to_token_stream())
                }
                syn::GenericParam::Const(own) => {
                    has_default |= own.default.is_some();
                    let of_constant = Some(own.ty.to_token_stream());
                    generics.params.push(GenericParam { name: own.ident.to_string(), of_constant });
                    continue;
                }
            };
            syn::parse2(quote!(#name: #bounds)).iter().filter(|_| !bounds.is_empty()).for_each(|it| generics.add(it));
        }
        clause.iter().flat_map(|clause| &clause.predicates).for_each(|predicate| generics.add(predicate));
        if has_default {
            let error = Diagnostic::error("a parameter of `%generics` cannot have a default");
            self.report(error.at(code.span, "").help("the entry points are functions, and Rust allows none there"));
        }
        self.model.user_names.defined.extend(generics.params.iter().map(|param| param.name.clone()));
        self.model.generics = generics;
    }
}
