//! The traits `Visit` and `VisitMut`.

use super::AstWriter;
use super::definitions::one_level_down;
use super::walks::{Walk, bound_lifetimes, declared, elided};
use crate::check::model::RustType;
use crate::check::nodes::{Node, Shape};
use crate::source::spelling::{ident, snake_case};
use crate::write::shared::print::docs;
use ll1_core::lists::CollectVec;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

fn method(verb: &str, node: &Node) -> Ident {
    format_ident!("{verb}_{}", snake_case(&node.name).trim_end_matches('_'))
}

impl AstWriter<'_> {
    pub(super) fn visitors(&self) -> Vec<TokenStream> {
        let [reading, changing] = ["Visit", "VisitMut"].map(|name| self.names.own(name));
        let types = self.ast.nodes.values().map(|node| node.rust_type().plain_tokens());
        let (generics, input) = (self.model.generics.of(&quote!(#(#types),*)), self.names.input_type());
        let [of_reading, of_changing] = ["'ast", "'input"].map(|first| {
            let others = bound_lifetimes(&generics).into_iter().filter(|other| other != first);
            [first.to_owned()].into_iter().chain(others).collect_vec()
        });
        let reads = self.visitor_methods(&quote!(), &quote!(&'ast), &quote!(&#input), &of_reading);
        let changes = self.visitor_methods(&quote!(mut), &quote!(&mut), &quote!(&'input #input), &of_changing);
        let [of_reading, of_changing] = [of_reading, of_changing].map(|lifetimes| declared(&lifetimes, &generics));
        let clause = generics.where_clause().map(one_level_down);
        vec![
            quote! {
                /// Goes through a tree in the order of the input. Override `visit_NAME` for a type, and call
                /// `walk_NAME` there to go on into its fields.
                pub trait #reading #of_reading #clause { #reads }
            },
            quote! {
                /// The same, for changing the tree.
                pub trait #changing #of_changing #clause { #changes }
            },
        ]
    }

    fn visitor_methods(
        &self,
        mutability: &TokenStream,
        reference: &TokenStream,
        text: &TokenStream,
        kept: &[String],
    ) -> TokenStream {
        let deed = |shape: &Shape, value: &TokenStream| match shape {
            Shape::Node(node) => {
                let visit = method("visit", &self.ast.nodes[*node]);
                Some(quote!(self.#visit(#value);))
            }
            Shape::Token(RustType::Text) => Some(quote!(self.on_text(#value);)),
            Shape::Token(_) => Some(quote!(self.on_span(& #mutability #value.span);)),
            _ => None,
        };
        let on_span = Some(quote!(self.on_span(span);));
        let walk = Walk { mutability: mutability.clone(), on_span, is_wanted: |_| true, deed: &deed };
        let methods = self.ast.nodes.values().map(|node| {
            let (visit, walker, rust_type) = (method("visit", node), method("walk", node), elided(node, kept));
            let body = self.walk(node, &ident(&node.name), &quote!(node), &walk);
            let [own, inner] =
                ["Visits", "Visits the fields of"].map(|verb| docs([format!("{verb} one `{}`.", node.name)]));
            quote! {
                #own fn #visit(&mut self, node: #reference #rust_type) { self.#walker(node); }
                #inner fn #walker(&mut self, node: #reference #rust_type) { #body }
            }
        });
        let (spanned, range) = (self.model.spanned_name(), self.range());
        quote! {
            /// Sees every span: a node's own, and then those in its fields.
            fn on_span(&mut self, span: #reference #range) {}
            /// Sees every token that is kept as text.
            fn on_text(&mut self, text: #reference #spanned<#text>) { self.on_span(& #mutability text.span); }
            #(#methods)*
        }
    }
}
