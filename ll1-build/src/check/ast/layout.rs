//! What the types need because of each other: boxes and lifetimes.

use crate::check::model::{Model, RustType};
use crate::check::nodes::{Node, NodeId, Shape};
use crate::check::rust_type::{flattened, lifetimes};
use ll1_core::graph::{self, Graph};
use ll1_core::lists::CollectVec;
use ll1_core::{IndexVec, order};
use quote::quote;
use std::collections::HashMap;

/// Boxes the fields of the `wanted` types. Then boxes each field that would close a cycle of the fields before it, so
/// that no box could be left out.
///
/// Wrappers come first. A step of a ladder then costs no allocation, and the box is where one expects it: `Box<Expr>`.
pub(super) fn add_boxes(nodes: &mut IndexVec<NodeId, Node>, wanted: &[NodeId]) {
    for field in nodes.values_mut().flat_map(|node| &mut node.variants).flat_map(|variant| &mut variant.fields) {
        let mut inner = &field.shape;
        while let Shape::Option(present) = inner {
            inner = present;
        }
        if matches!(inner, Shape::Node(node) if wanted.contains(node)) {
            field.shape = boxed(field.shape.clone());
        }
    }
    let mut holds: Graph<NodeId> = nodes.map(|_| Vec::new());
    for wants_wrappers in [true, false] {
        for id in nodes.ids() {
            let variants = nodes[id].variants.iter_mut().filter(|variant| variant.is_wrapper == wants_wrappers);
            for field in variants.flat_map(|variant| &mut variant.fields) {
                let mut held = Vec::new();
                field.shape.walk(&mut |shape| {
                    held.extend(if let Shape::Node(node) = shape { Some(*node) } else { None });
                    !matches!(shape, Shape::List(_) | Shape::Boxed(_))
                });
                if !held.is_empty() && graph::reachable(&holds, held.iter().copied())[id] {
                    field.shape = boxed(field.shape.clone());
                } else {
                    holds[id].extend(held);
                }
            }
        }
    }
}

fn boxed(shape: Shape) -> Shape {
    match shape {
        Shape::Option(inner) => Shape::Option(Box::new(boxed(*inner))),
        other => Shape::Boxed(Box::new(other)),
    }
}

/// Gives each type the lifetimes and generics of all that it holds, here and in the types of the rules.
pub(super) fn add_lifetimes(nodes: &mut IndexVec<NodeId, Node>, model: &mut Model) {
    let by_name: HashMap<_, _> = nodes.iter().map(|(id, node)| (node.name.clone(), id)).collect();
    let (mut holds, mut written_types): (Graph<NodeId>, _) = (nodes.map(|_| Vec::new()), nodes.map(|_| Vec::new()));
    // Most types reach most others, so each spelling is kept once.
    let (mut spellings, mut numbers) = (Vec::new(), HashMap::new());
    for (id, field) in nodes.iter().flat_map(|(id, node)| node.fields().map(move |field| (id, field))) {
        field.shape.walk(&mut |shape| {
            let written: &RustType = match shape {
                Shape::Token(value) => value,
                Shape::Own(rule, _) => &model.rules[*rule].value_type,
                _ => {
                    holds[id].extend(if let Shape::Node(node) = shape { Some(*node) } else { None });
                    return true;
                }
            };
            let tokens = written.plain_tokens();
            written_types[id].push(*numbers.entry(tokens.to_string()).or_insert_with(|| {
                spellings.push((tokens.clone(), lifetimes(&tokens)));
                spellings.len() - 1
            }));
            holds[id].extend(flattened(tokens).iter().filter_map(|token| by_name.get(&token.to_string())));
            false
        });
    }
    for id in nodes.ids() {
        let held = graph::postorder(&holds, [id]).into_iter().flat_map(|held| written_types[held].iter().copied());
        let all = order::distinct(held.collect_vec()).into_iter().map(|number| &spellings[number]).collect_vec();
        let generics = model.generics.of(&all.iter().map(|(tokens, _)| quote!(#tokens,)).collect());
        let named = all.iter().flat_map(|(_, own)| own).map(|(name, _)| name).chain(&generics.lifetimes);
        let ordered = order::distinct(named.map(|name| (name != "input", name)).collect_vec());
        nodes[id].lifetimes = ordered.into_iter().map(|(_, name)| format!("'{name}")).collect_vec();
        nodes[id].generics = generics;
    }
    let arguments_of = |name: &str| by_name.get(name).map_or_else(Vec::new, |&id| nodes[id].arguments());
    model.rules.values_mut().for_each(|rule| rule.value_type.complete(&arguments_of));
}
