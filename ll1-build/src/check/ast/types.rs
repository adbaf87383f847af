//! Gathers the alternatives into types and variants.

use super::sketch::{Content, Sketcher, Slot, Way};
use crate::check::checker::Checker;
use crate::check::model::{Model, RustType};
use crate::check::nodes::{Field, Node, NodeId, NodeKind, Shape, Variant};
use crate::source::spelling::camel_case;
use crate::source::{Diagnostic, Span};
use ll1_core::graph::Components;
use ll1_core::lists::CollectVec;
use ll1_core::{Analysis, Id, IndexVec, RuleId, order};
use quote::quote;
use std::collections::HashMap;
use std::ops::Range;

/// The types, before they have boxes and lifetimes, and the ways that build them.
#[derive(Default)]
pub(super) struct Draft {
    pub nodes: IndexVec<NodeId, Node>,
    pub ways: Vec<Way>,
    /// The ways of each rule.
    pub rules: Vec<(RuleId, Range<usize>)>,
    pub faults: Vec<Diagnostic>,
    pub origins: IndexVec<NodeId, Origin>,
    pub by_name: HashMap<String, NodeId>,
    /// The ways of each type.
    members: IndexVec<NodeId, Vec<usize>>,
}

/// What asks for a type.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Origin {
    /// `-> @Name`, which any rule of that type's name may share.
    Arrow,
    /// A rule or an instance with this name.
    Rule(String),
    /// The `@Name` in a group's only alternative.
    NamedGroup,
    /// Any other group, with the name of its field.
    Field(String),
}

impl Draft {
    pub fn new(checker: &Checker, cycles: &Components<RuleId>) -> Self {
        let (mut draft, model) = (Self::default(), &checker.model);
        let mut rules = checker.naming.rules.iter().map(|(&rule, &written)| (rule, written)).collect_vec();
        order::sort_by_key(&mut rules, |&(rule, written)| (written.name.span, rule));
        let mut owners = Vec::new();
        for &(rule, written) in &rules {
            let RustType::Generated(name, _) = &model.rules[rule].value_type else { continue };
            let own = Origin::Rule(model.grammar.rules[rule].name.clone());
            let (origin, place) =
                written.type_name.as_ref().map_or((own, written.name.span), |it| (Origin::Arrow, it.span));
            let node = draft.claim(name, origin, place, None);
            add_once(&mut draft.nodes[node].sources, &written.name.text);
            add_docs(&mut draft.nodes[node].docs, &written.docs);
            owners.push((rule, node));
        }
        let (analysis, nodes) = (Analysis::new(&model.grammar), draft.by_name.clone());
        let mut sketcher =
            Sketcher { checker, analysis, cycles, nodes: &nodes, ways: Vec::new(), rule: RuleId::default() };
        for (rule, node) in owners {
            let (ways, start) = (sketcher.ways_of(rule), sketcher.ways.len());
            sketcher.ways.extend(ways);
            draft.members[node].extend(start..sketcher.ways.len());
            draft.rules.push((rule, start..sketcher.ways.len()));
        }
        draft.ways = sketcher.ways;
        // Each type adds those of its groups.
        let mut variants = Vec::new();
        while variants.len() < draft.nodes.len() {
            variants.push(draft.arrange(NodeId::new(variants.len()), model));
        }
        for (node, variants) in draft.nodes.ids().zip(variants) {
            draft.nodes[node].variants = variants.iter().map(|ways| draft.variant(ways, model)).collect_vec();
        }
        draft.check_type_names(&model.user_names);
        draft
    }

    /// The type with this name, or a new one. Those up to `done` take no more ways.
    fn claim(&mut self, name: &str, origin: Origin, place: Span, done: Option<NodeId>) -> NodeId {
        if let Some(&node) = self.by_name.get(name).filter(|&&node| Some(node) > done) {
            let pair = (&self.origins[node], &origin);
            match pair {
                (Origin::Arrow, Origin::Rule(_)) => self.origins[node] = origin,
                (Origin::Rule(_), Origin::Arrow) => {}
                _ if pair.0 == pair.1 => {}
                _ => return self.add_node(name, origin, place),
            }
            return node;
        }
        self.add_node(name, origin, place)
    }

    fn add_node(&mut self, name: &str, origin: Origin, place: Span) -> NodeId {
        self.origins.push(origin);
        self.members.push(Vec::new());
        let node = self.nodes.push(Node { name: name.to_owned(), place, ..Node::default() });
        self.by_name.entry(name.to_owned()).or_insert(node);
        node
    }

    /// Settles a type's kind and names, and returns the ways of each variant.
    fn arrange(&mut self, node: NodeId, model: &Model) -> Vec<Vec<usize>> {
        let (members, mut variants) = (self.members[node].clone(), Vec::<Vec<usize>>::new());
        for &index in &members {
            self.ways[index].node = node;
            self.nodes[node].may_be_empty |= self.ways[index].may_be_empty;
            if self.ways[index].bracketed() == Some(node) {
                continue;
            }
            let same = variants.iter().position(|ways| is_same(&self.ways[ways[0]], &self.ways[index], model));
            self.ways[index].variant = same.or(Some(variants.len()));
            match same {
                Some(same) => variants[same].push(index),
                None => variants.push(vec![index]),
            }
        }
        let is_sole = |&index: &usize| self.ways[index].is_sole && self.ways[index].variant == Some(0);
        self.nodes[node].kind = match variants.iter().all(|ways| self.ways[ways[0]].slots.is_empty()) {
            _ if members.iter().all(is_sole) && !members.is_empty() => NodeKind::Struct,
            true => NodeKind::Choice,
            false => NodeKind::Enum,
        };
        self.check_variant_names(node, &variants);
        for ways in &variants {
            self.check_field_names(ways);
            ways.iter().for_each(|&way| self.claim_groups(way, ways[0], node));
        }
        variants
    }

    /// The groups of a way have the types of those of the `first` of its variant.
    fn claim_groups(&mut self, way: usize, first: usize, owner: NodeId) {
        let Node { name, kind, .. } = &self.nodes[owner];
        let Way { name: own, fixed, named_at, .. } = &self.ways[way];
        // A variant that is only a group has had its name from that.
        let is_named = *kind != NodeKind::Struct && (fixed.len() > 1 || named_at.is_some());
        let stem = format!("{name}{}", if is_named { own } else { "" });
        for (position, slot) in self.ways[way].slots.clone().into_iter().enumerate() {
            let Content::Group(ways) = slot.content.innermost() else { continue };
            let node = match (self.ways[ways.start].clone(), self.ways[first].slots[position].content.innermost()) {
                (_, Content::Group(earlier)) if way != first => self.ways[earlier.start].node,
                (Way { is_sole: true, named_at: Some(at), name, .. }, _) => {
                    self.claim(&name, Origin::NamedGroup, at, Some(owner))
                }
                _ => {
                    let name = stem.clone() + &camel_case(&slot.singular, false);
                    self.add_node(&name, Origin::Field(slot.name.clone()), slot.place)
                }
            };
            add_once(&mut self.nodes[node].sources, &slot.source);
            self.members[node].extend(ways.clone());
            self.ways[ways.start].node = node;
        }
    }

    fn variant(&self, ways: &[usize], model: &Model) -> Variant {
        let (first, ways) = (&self.ways[ways[0]], || ways.iter().map(|&way| &self.ways[way]));
        let field = |(position, slot): (usize, &Slot)| Field {
            name: slot.name.clone(),
            source: slot.source.clone(),
            shape: self.shape(&slot.content, model),
            may_end_empty: ways().any(|way| way.slots[position].may_end_empty),
        };
        let fields = first.slots.iter().enumerate().map(field).collect_vec();
        let has_span = match fields.first().map(|only| &only.shape) {
            Some(&Shape::Node(node)) => self.nodes[node].has_span(),
            shape => matches!(shape, Some(Shape::Token(_))),
        };
        let is_lone = first.fixed.len() == 1 && has_span && ways().all(|way| !way.slots[0].is_labelled);
        let (mut docs, mut sources) = (Vec::new(), Vec::new());
        for way in ways() {
            add_docs(&mut docs, &way.docs);
            add_once(&mut sources, &way.source);
        }
        let is_wrapper = is_lone && self.nodes[first.node].kind == NodeKind::Enum;
        Variant { name: first.name.clone(), docs, sources, fields, is_wrapper }
    }

    pub fn shape(&self, content: &Content, model: &Model) -> Shape {
        let leaf = |name| Shape::Leaf(RustType::Written(name, Vec::new()));
        match content {
            Content::Node(node) => Shape::Node(*node),
            Content::Group(ways) => Shape::Node(self.ways[ways.start].node),
            Content::Own(rule, shape) => Shape::Own(*rule, Box::new(shape.clone())),
            Content::Token(token) => Shape::Token(model.tokens[*token].value_type.clone()),
            Content::Flag => leaf(quote!(bool)),
            Content::Count => leaf(quote!(usize)),
            Content::Optional(inner) if inner.is_list() => self.shape(inner, model),
            Content::Optional(inner) => Shape::Option(Box::new(self.shape(inner, model))),
            Content::List(item) => Shape::List(Box::new(self.shape(item, model))),
            Content::Inside(_) => self.shape(content.plain(), model),
        }
    }
}

/// Whether one variant can stand for both, and lose nothing.
fn is_same(one: &Way, other: &Way, model: &Model) -> bool {
    // The variant's name says all of a lone element.
    let is_lone = one.fixed.len() == 1;
    let fits = |(one, other): (&Slot, &Slot)| {
        let is_named_alike = one.name == other.name || (is_lone && !one.is_labelled && !other.is_labelled);
        is_named_alike && is_alike(&one.content, &other.content, model)
    };
    one.name == other.name && one.fixed == other.fixed && one.slots.iter().zip(&other.slots).all(fits)
}

/// Two groups are, as they then share a type.
fn is_alike(one: &Content, other: &Content, model: &Model) -> bool {
    let same = |one: &RustType, other: &RustType| one.plain_tokens().to_string() == other.plain_tokens().to_string();
    match (one.plain(), other.plain()) {
        (Content::Node(one), Content::Node(other)) => one == other,
        (&Content::Own(one, _), &Content::Own(other, _)) => {
            same(&model.rules[one].value_type, &model.rules[other].value_type)
        }
        (&Content::Token(one), &Content::Token(other)) => {
            same(&model.tokens[one].value_type, &model.tokens[other].value_type)
        }
        (Content::Optional(list), other) | (other, Content::Optional(list)) if list.is_list() => {
            is_alike(list, other, model)
        }
        (Content::Optional(one), Content::Optional(other)) | (Content::List(one), Content::List(other)) => {
            is_alike(one, other, model)
        }
        (Content::Flag, Content::Flag) | (Content::Count, Content::Count) | (Content::Group(_), Content::Group(_)) => {
            true
        }
        _ => false,
    }
}

fn add_once(list: &mut Vec<String>, item: &str) {
    list.extend((!list.iter().any(|old| old == item)).then(|| item.to_owned()));
}

/// Adds the lines as a paragraph, unless they are there.
fn add_docs(docs: &mut Vec<String>, lines: &[String]) {
    if !lines.is_empty() && !docs.windows(lines.len()).any(|old| old == lines) {
        docs.extend((!docs.is_empty()).then(String::new));
        docs.extend_from_slice(lines);
    }
}
