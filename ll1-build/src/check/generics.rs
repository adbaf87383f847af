//! `%generics`.

use super::rust_type::{flattened, lifetimes_in_bound};
use ll1_core::lists::CollectVec;
use ll1_core::order;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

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
    /// Whether it is about a type with a parameter in it.
    has_subject: bool,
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
    flattened(tokens.to_token_stream()).iter().map(ToString::to_string).collect_vec()
}

impl Generics {
    /// Those that an item needs if it holds these types.
    pub fn of(&self, types: &TokenStream) -> Self {
        let (mut named, mut bounds, mut rest) = (words(types), Vec::new(), self.bounds.clone());
        rest.retain(|bound| bound.has_subject);
        let is_due = |bound: &Bound, named: &[String]| {
            let own = words(&bound.tokens);
            let mut all =
                self.params.iter().map(|it| &it.name).filter(|name| own.contains(name)).chain(&bound.lifetimes);
            // Rust refuses a parameter that stands only in a bound, unless a field projects through that.
            let is_projected = named.windows(3).any(|it| it[0] == own[0] && (it[1] == "as" || it[1..] == [":", ":"]));
            all.all(|name| named.contains(name)) || (is_projected && own.get(2).is_some_and(|next| next != ":"))
        };
        while let Some(due) = rest.iter().position(|bound| is_due(bound, &named)) {
            named.extend(words(&rest[due].tokens));
            bounds.push(rest.remove(due));
        }
        let params = self.params.iter().filter(|param| named.contains(&param.name)).cloned().collect_vec();
        let lifetimes = order::distinct(bounds.iter().flat_map(|bound| bound.lifetimes.clone()).collect_vec());
        Self { lifetimes, params, bounds }
    }

    pub(super) fn add(&mut self, predicate: &syn::WherePredicate) {
        let subject = if let syn::WherePredicate::Type(own) = predicate { words(&own.bounded_ty) } else { Vec::new() };
        let has_subject = self.params.iter().any(|param| subject.contains(&param.name));
        let lifetimes = lifetimes_in_bound(predicate);
        self.lifetimes.extend_from_slice(&lifetimes);
        self.bounds.push(Bound { tokens: predicate.to_token_stream(), has_subject, lifetimes });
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
