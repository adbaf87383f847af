//! The methods of the types.

use super::AstWriter;
use super::definitions::one_level_down;
use super::walks::{Walk, bound_lifetimes, declared, elided};
use crate::check::nodes::{Node, NodeKind, Shape};
use crate::source::spelling::{Namespace, ident};
use ll1_core::lists::CollectVec;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

impl AstWriter<'_> {
    pub(super) fn methods(&self) -> Vec<TokenStream> {
        let (spanned, range) = (self.model.spanned_name(), self.range());
        let span_method =
            |body| quote!(#[doc = " Its bytes in the input."] #[must_use] pub fn span(&self) -> #range { #body });
        let of_node = |node: &Node| {
            let kept = bound_lifetimes(&node.generics);
            let (generics, clause) =
                (declared(&kept, &node.generics), node.generics.where_clause().map(one_level_down));
            let (rust_type, span, settling) = (elided(node, &kept), span_method(span_of(node)), self.settling(node));
            quote!(impl #generics #rust_type #clause { #span #settling })
        };
        let own = span_method(quote!(self.span.clone()));
        let of_nodes = self.ast.nodes.values().filter(|node| node.has_span()).map(of_node);
        of_nodes.chain([quote!(impl<T> #spanned<T> { #own })]).collect_vec()
    }

    /// An empty node is made where the next token starts. If that is not its owner's, the owner moves it.
    fn settling(&self, node: &Node) -> Option<TokenStream> {
        let (is_owner, nodes) = (node.variants.iter().any(|it| self.ast.needs_settling(it)), &self.ast.nodes);
        if !node.may_be_empty && !is_owner {
            return None;
        }
        let end = Namespace::with(node.fields().map(|field| field.name.as_str())).claim("end", "_");
        let deed = |shape: &Shape, value: &TokenStream| {
            let may_move = matches!(*shape, Shape::Node(node) if nodes[node].may_be_empty && nodes[node].has_span());
            may_move.then(|| quote!(if #value.span().start > #end { #value.pull_back(#end); }))
        };
        let walk = Walk {
            mutability: quote!(mut),
            on_span: node.may_be_empty.then(|| quote!(if span.start > #end { *span = #end..#end; })),
            is_wanted: |field| field.may_end_empty,
            deed: &deed,
        };
        let body = self.walk(node, &Ident::new("Self", Span::call_site()), &quote!(self), &walk);
        let settled = is_owner.then(|| {
            quote! {
                /// With the empty nodes at its end moved inside it.
                #[inline]
                pub(super) fn settled(mut self) -> Self { self.pull_back(self.span().end); self }
            }
        });
        Some(quote!(#settled #[inline] fn pull_back(&mut self, #end: usize) { #body }))
    }
}

fn span_of(node: &Node) -> TokenStream {
    if node.kind == NodeKind::Struct {
        return quote!(self.span.clone());
    }
    let named =
        |is_wrapper| node.variants.iter().filter(move |it| it.is_wrapper == is_wrapper).map(|it| ident(&it.name));
    let (wrappers, others): (_, Vec<_>) = (named(true), named(false).collect_vec());
    let own = (!others.is_empty()).then(|| quote!(#(Self::#others { span, .. })|* => span.clone(),));
    quote!(match self { #own #(Self::#wrappers(inner) => inner.span(),)* })
}
