//! Code that goes through the fields of a node.

use super::AstWriter;
use crate::check::generics::Generics;
use crate::check::nodes::{Field, Node, NodeKind, Shape, Variant};
use crate::source::spelling::ident;
use crate::write::shared::print::{code, number};
use ll1_core::lists::CollectVec;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// What to do with a reference to a node or a token, if anything.
pub(super) type Deed<'a> = &'a dyn Fn(&Shape, &TokenStream) -> Option<TokenStream>;

/// What is done with each part of a node.
pub(super) struct Walk<'a> {
    /// `mut`, or nothing.
    pub mutability: TokenStream,
    /// With the reference `span`, before the fields.
    pub on_span: Option<TokenStream>,
    pub is_wanted: fn(&Field) -> bool,
    pub deed: Deed<'a>,
}

/// The type with `'_` for each lifetime but those that are `kept`.
pub(super) fn elided(node: &Node, kept: &[String]) -> TokenStream {
    let argument = |name: String| code(if kept.contains(&name) || !name.starts_with('\'') { &name } else { "'_" });
    let (name, arguments) = (ident(&node.name), node.arguments().into_iter().map(argument));
    if arguments.len() == 0 { quote!(#name) } else { quote!(#name<#(#arguments),*>) }
}

/// The list that declares these lifetimes and generics, if there are any.
pub(super) fn declared(lifetimes: &[String], generics: &Generics) -> Option<TokenStream> {
    let all = lifetimes.iter().map(|name| code(name)).chain(generics.declared()).collect_vec();
    (!all.is_empty()).then(|| quote!(<#(#all),*>))
}

/// The lifetimes that the bounds name, with their quotes.
pub(super) fn bound_lifetimes(generics: &Generics) -> Vec<String> {
    generics.lifetimes.iter().map(|name| format!("'{name}")).collect_vec()
}

impl AstWriter<'_> {
    /// The statements for `subject`, a reference to a node whose type is written `owner`.
    pub(super) fn walk(&self, node: &Node, owner: &Ident, subject: &TokenStream, walk: &Walk) -> TokenStream {
        let arms = node.variants.iter().filter_map(|variant| self.arm(node, owner, variant, walk)).collect_vec();
        match arms.as_slice() {
            [] => quote!(),
            [(pattern, statements)] if node.kind == NodeKind::Struct => {
                quote!(let #pattern = #subject; #(#statements)*)
            }
            _ => {
                let rest = (arms.len() < node.variants.len()).then(|| quote!(_ => {}));
                let arms = arms.iter().map(|(pattern, statements)| quote!(#pattern => { #(#statements)* }));
                quote!(match #subject { #(#arms)* #rest })
            }
        }
    }

    /// `None` if there is nothing to do.
    fn arm(
        &self,
        node: &Node,
        owner: &Ident,
        variant: &Variant,
        walk: &Walk,
    ) -> Option<(TokenStream, Vec<TokenStream>)> {
        let mut statements = Vec::from_iter(walk.on_span.clone().filter(|_| node.has_span() && !variant.is_wrapper));
        let mut bound = Vec::from_iter(statements.first().map(|_| ident("span")));
        for field in variant.fields.iter().filter(|field| (walk.is_wanted)(field)) {
            let name = ident(&field.name);
            if let Some(statement) = self.through(&field.shape, &quote!(#name), walk) {
                statements.push(statement);
                bound.push(name);
            }
        }
        let (name, rest) = (ident(&variant.name), (bound.len() <= variant.fields.len()).then(|| quote!(..)));
        let pattern = match node.kind {
            NodeKind::Struct => quote!(#owner { #(#bound,)* #rest }),
            _ if variant.is_wrapper => quote!(#owner::#name(#(#bound)*)),
            _ => quote!(#owner::#name { #(#bound,)* #rest }),
        };
        (!statements.is_empty()).then_some((pattern, statements))
    }

    /// The statement that does the deed for each node and token behind the reference `value`.
    fn through(&self, shape: &Shape, value: &TokenStream, walk: &Walk) -> Option<TokenStream> {
        let (mutability, item) = (&walk.mutability, quote!(item));
        match shape {
            Shape::Node(_) | Shape::Token(_) | Shape::Leaf(_) => (walk.deed)(shape, value),
            Shape::Boxed(inner) if !matches!(**inner, Shape::Node(_)) => {
                self.through(inner, &quote!((& #mutability **#value)), walk)
            }
            Shape::Own(_, inner) | Shape::Boxed(inner) => self.through(inner, value, walk),
            Shape::Option(inner) => {
                let body = self.through(inner, &item, walk)?;
                let some = self.names.standard("Some");
                Some(quote!(if let #some(#item) = #value { #body }))
            }
            Shape::List(inner) => {
                let body = self.through(inner, &item, walk)?;
                Some(quote!(for #item in #value { #body }))
            }
            Shape::Tuple(parts) => {
                let part = |(index, part)| {
                    let index = number(index);
                    self.through(part, &quote!((& #mutability #value.#index)), walk)
                };
                let statements = parts.iter().enumerate().filter_map(part).collect_vec();
                (!statements.is_empty()).then(|| quote!(#(#statements)*))
            }
        }
    }
}
