//! Finds the generated types in those that the user has written.

use crate::check::model::RustType;
use crate::check::nodes::{NodeId, Shape};
use ll1_core::lists::{CollectVec, PushAll};
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::HashMap;

/// Leaves the lifetimes of the generated types in it to the generator, whether or not the user has written some.
pub(super) fn adopt(rust_type: &mut RustType, nodes: &HashMap<String, NodeId>) {
    let RustType::Written(tokens, arguments) = rust_type else { return };
    arguments.iter_mut().for_each(|(_, argument)| adopt(argument, nodes));
    let mut found = Vec::new();
    let is_generated =
        |name: &str| nodes.contains_key(name) && arguments.iter().all(|(parameter, _)| parameter != name);
    *tokens = without_arguments(tokens.clone(), &is_generated, &mut found);
    arguments.push_all(found.into_iter().map(|name| (name.clone(), RustType::Generated(name, Vec::new()))));
}

fn without_arguments(tokens: TokenStream, is_generated: &dyn Fn(&str) -> bool, found: &mut Vec<String>) -> TokenStream {
    let (mut kept, mut last, mut is_generic, mut open) = (TokenStream::new(), String::new(), false, 0);
    for token in tokens {
        let text = token.to_string();
        match token {
            _ if text == "<" && (is_generic || open > 0) => open += 1,
            _ if open > 0 => open -= usize::from(text == ">"),
            TokenTree::Group(group) => {
                let inside = without_arguments(group.stream(), is_generated, found);
                kept.extend([TokenTree::from(Group::new(group.delimiter(), inside))]);
            }
            token => kept.extend([token]),
        }
        is_generic = open == 0 && last != ":" && is_generated(&text);
        found.extend(is_generic.then(|| text.clone()));
        last = text;
    }
    kept
}

/// It sees through tuples, `Box`, `Option` and `Vec`.
pub(super) fn shape_of(rust_type: &RustType, nodes: &HashMap<String, NodeId>) -> Shape {
    syn::parse2(rust_type.plain_tokens()).map_or(Shape::Leaf(RustType::Unit), |written| written_shape(&written, nodes))
}

fn written_shape(written: &syn::Type, nodes: &HashMap<String, NodeId>) -> Shape {
    let leaf = || Shape::Leaf(RustType::Written(written.to_token_stream(), Vec::new()));
    let segment = match written {
        syn::Type::Tuple(tuple) => {
            return Shape::Tuple(tuple.elems.iter().map(|it| written_shape(it, nodes)).collect_vec());
        }
        syn::Type::Path(path) if path.qself.is_none() && path.path.segments.len() == 1 => &path.path.segments[0],
        _ => return leaf(),
    };
    let name = segment.ident.to_string();
    if let Some(&node) = nodes.get(&name) {
        return Shape::Node(node);
    }
    let syn::PathArguments::AngleBracketed(arguments) = &segment.arguments else { return leaf() };
    let Some(syn::GenericArgument::Type(argument)) = arguments.args.first() else { return leaf() };
    let inner = Box::new(written_shape(argument, nodes));
    match name.as_str() {
        "Box" => Shape::Boxed(inner),
        "Option" => Shape::Option(inner),
        "Vec" => Shape::List(inner),
        _ => leaf(),
    }
}
