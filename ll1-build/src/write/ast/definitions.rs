//! The structs and enums.

use super::AstWriter;
use super::walks::declared;
use crate::check::nodes::{Field, Node, NodeKind, Variant};
use crate::source::list;
use crate::source::spelling::ident;
use crate::write::shared::print::{code, docs};
use ll1_core::lists::CollectVec;
use ll1_core::order;
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;

impl AstWriter<'_> {
    /// In the order of the grammar.
    pub(super) fn definitions(&self) -> Vec<TokenStream> {
        let mut nodes = self.ast.nodes.iter().collect_vec();
        order::sort_by_key(&mut nodes, |&(id, node)| (node.place, id));
        let (spanned, derives, range) = (self.model.spanned_name(), self.derives(NodeKind::Struct), self.range());
        let spanned = quote! {
            /// The text or the value of a token, with its place.
            #derives
            pub struct #spanned<T> {
                /// The text, or what the token's action has made of it.
                pub value: T,
                /// Its bytes in the input.
                pub span: #range,
            }
        };
        nodes.into_iter().map(|(_, node)| self.definition(node)).chain([spanned]).collect_vec()
    }

    fn definition(&self, node: &Node) -> TokenStream {
        let (name, generics) = (ident(&node.name), declared(&node.lifetimes, &node.generics));
        let (derives, clause) = (self.derives(node.kind), node.generics.where_clause());
        let head = one_level_down(quote!(#name #generics #clause));
        let origin = format!("What {} yields.", list(node.sources.iter().map(|source| quoted(source)), "or"));
        let own = if node.docs.is_empty() { vec![origin] } else { node.docs.clone() };
        if node.kind == NodeKind::Struct {
            // A group's text has said it all.
            let is_said = node.docs.is_empty() && node.variants[0].docs.is_empty() && node.sources[0].starts_with('(');
            let summary = if is_said { docs(own) } else { self.variant_docs(&own, &node.variants[0]) };
            let fields = self.fields(&node.variants[0], &quote!(pub));
            return quote!(#summary #derives pub struct #head #fields);
        }
        let variant = |variant: &Variant| {
            let (summary, name) = (self.variant_docs(&[], variant), ident(&variant.name));
            let fields = match variant.fields.first() {
                Some(only) if variant.is_wrapper => {
                    let rust_type = self.field_type(only);
                    quote!((#rust_type))
                }
                _ if node.has_span() => self.fields(variant, &quote!()),
                _ => quote!(),
            };
            quote!(#summary #name #fields)
        };
        let (summary, variants) = (docs(own), node.variants.iter().map(variant));
        quote!(#summary #derives pub enum #head { #(#variants),* })
    }

    fn variant_docs(&self, before: &[String], variant: &Variant) -> TokenStream {
        let written = [variant.sources.iter().map(|source| quoted(source)).collect_vec().join(", or ")];
        let paragraphs = [before, &variant.docs, &written].into_iter().filter(|it| !it.is_empty()).collect_vec();
        docs(paragraphs.join(&String::new()))
    }

    fn fields(&self, variant: &Variant, visibility: &TokenStream) -> TokenStream {
        let field = |field: &Field| {
            let (summary, name, rust_type) =
                (docs([quoted(&field.source)]), ident(&field.name), self.field_type(field));
            quote!(#summary #visibility #name: #rust_type)
        };
        let (fields, range) = (variant.fields.iter().map(field), self.range());
        quote!({ #(#fields,)* #[doc = " Its bytes in the input."] #visibility span: #range })
    }

    fn field_type(&self, field: &Field) -> TokenStream {
        one_level_down(self.model.shape_type(&field.shape, &self.ast.nodes).tokens(&|name| self.names.standard(name)))
    }

    fn derives(&self, kind: NodeKind) -> TokenStream {
        let own = if kind == NodeKind::Choice { "Debug Clone Copy PartialEq Eq" } else { "Debug Clone PartialEq" };
        let mut paths = own.split(' ').map(code).collect_vec();
        for path in &self.ast.derives {
            // A crate may have a trait of its own under a name from `core`.
            let plain = |path: &TokenStream| {
                let text = path.to_string().replace(' ', "");
                let is_standard = ["core::", "std::"].iter().any(|it| text.trim_start_matches(':').starts_with(it));
                if is_standard { text.rsplit(':').next().unwrap_or_default().to_owned() } else { text }
            };
            if paths.iter().all(|old| plain(old) != plain(path)) {
                paths.push(path.clone());
            }
        }
        let paths = paths.into_iter().map(one_level_down);
        quote!(#[derive(#(#paths),*)])
    }
}

/// A part of the grammar, as code in a doc comment.
fn quoted(source: &str) -> String {
    let fence = "`".repeat(source.split(|mark| mark != '`').map(str::len).max().unwrap_or(0) + 1);
    if source.is_empty() { "Nothing.".into() } else { format!("{fence}{source}{fence}") }
}

/// The same paths, from inside a module.
pub(super) fn one_level_down(tokens: TokenStream) -> TokenStream {
    let (mut moved, mut is_in_path) = (TokenStream::new(), false);
    for token in tokens {
        let text = token.to_string();
        moved.extend(match token {
            TokenTree::Group(group) => {
                TokenTree::from(Group::new(group.delimiter(), one_level_down(group.stream()))).into()
            }
            _ if text == "self" => quote!(super),
            _ if text == "super" && !is_in_path => quote!(super::super),
            other => other.into(),
        });
        is_in_path = text == ":";
    }
    moved
}
