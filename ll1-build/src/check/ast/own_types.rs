//! Finds the generated types in those that the user has written.

use crate::check::model::RustType;
use crate::check::nodes::{NodeId, Shape};
use quote::ToTokens;
use std::collections::HashMap;

/// It sees through tuples, `Box`, `Option` and `Vec`.
pub(super) fn shape_of(rust_type: &RustType, nodes: &HashMap<String, NodeId>) -> Shape {
    syn::parse2(rust_type.plain_tokens()).map_or(Shape::Leaf(RustType::Unit), |written| written_shape(&written, nodes))
}

fn written_shape(written: &syn::Type, nodes: &HashMap<String, NodeId>) -> Shape {
    let leaf = || Shape::Leaf(RustType::Written(written.to_token_stream(), Vec::new()));
    let segment = match written {
        syn::Type::Tuple(tuple) => {
            return Shape::Tuple(tuple.elems.iter().map(|it| written_shape(it, nodes)).collect());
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
