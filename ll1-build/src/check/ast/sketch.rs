//! What each alternative holds, and the names that its words give it and its fields.

use super::own_types::shape_of;
use crate::check::checker::Checker;
use crate::check::model::RustType;
use crate::check::nodes::{NodeId, Shape};
use crate::source::Span;
use crate::source::spelling::{camel_case, plural, snake_case};
use ll1_core::graph::Components;
use ll1_core::lists::CollectVec;
use ll1_core::{Alternative, Analysis, Element, ElementKind, RuleId, TokenId};
use std::collections::HashMap;
use std::ops::Range;

/// An alternative of a rule or a group.
#[derive(Clone)]
pub(super) struct Way {
    pub place: Span,
    pub name: String,
    /// Where its `@Name` stands.
    pub named_at: Option<Span>,
    pub docs: Vec<String>,
    pub source: String,
    /// A word in camel case for each element that takes input.
    pub words: Vec<String>,
    /// For each of those, how it is written if it is no field.
    pub fixed: Vec<Option<String>>,
    pub slots: Vec<Slot>,
    /// Whether its rule or group has no other.
    pub is_sole: bool,
    pub may_be_empty: bool,
    pub is_recursive: bool,
    /// Whether it starts with `_:`.
    pub starts_unread: bool,
    pub node: NodeId,
    /// `None` if it yields the value of its only field.
    pub variant: Option<usize>,
}

/// An element that is a field.
#[derive(Clone)]
pub(super) struct Slot {
    /// Among the elements of its alternative.
    pub at: usize,
    pub place: Span,
    pub source: String,
    pub name: String,
    /// Before it was made plural.
    pub singular: String,
    pub is_labelled: bool,
    pub content: Content,
    pub may_end_empty: bool,
}

#[derive(Clone)]
pub(super) enum Content {
    Node(NodeId),
    Own(RuleId, Shape),
    Token(TokenId),
    /// Whether something that is no field has come.
    Flag,
    /// How often it has.
    Count,
    Optional(Box<Content>),
    List(Box<Content>),
    /// A group that yields a field of its own: for each alternative, that field's position and content.
    Inside(Vec<(usize, Content)>),
    /// A group with a type, and its positions among the ways.
    Group(Range<usize>),
}

impl Content {
    /// Past the groups that only hand it on.
    pub fn plain(&self) -> &Self {
        if let Self::Inside(inner) = self { inner[0].1.plain() } else { self }
    }

    /// Past options and lists too.
    pub fn innermost(&self) -> &Self {
        match self.plain() {
            Self::Optional(inner) | Self::List(inner) => inner.innermost(),
            other => other,
        }
    }

    /// Whether it is empty when it is left out, and so needs no `Option`.
    pub fn is_list(&self) -> bool {
        match self.plain() {
            Self::Optional(inner) => inner.is_list(),
            other => matches!(other, Self::List(_) | Self::Count),
        }
    }
}

impl Way {
    /// The type of its only field, if nothing is around that or only brackets.
    pub fn bracketed(&self) -> Option<NodeId> {
        let [only] = self.slots.as_slice() else { return None };
        let Content::Node(node) = *only.content.plain() else { return None };
        let is_pair = |opener: &str, closer: &str| {
            ["()", "[]", "{}", "<>"].contains(&&*(opener.to_owned() + closer).replace('"', ""))
        };
        let is_bare = match self.fixed.as_slice() {
            [Some(opener), None, Some(closer)] => is_pair(opener, closer),
            fixed => fixed.len() == 1,
        };
        (is_bare && self.named_at.is_none()).then_some(node)
    }
}

pub(super) struct Sketcher<'s, 'a> {
    pub checker: &'s Checker<'a>,
    pub analysis: Analysis,
    pub cycles: &'s Components<RuleId>,
    /// The types of the rules, by name.
    pub nodes: &'s HashMap<String, NodeId>,
    /// Those of groups.
    pub ways: Vec<Way>,
    pub rule: RuleId,
}

impl Sketcher<'_, '_> {
    pub fn ways_of(&mut self, rule: RuleId) -> Vec<Way> {
        self.rule = rule;
        let written = &self.checker.model.grammar.rules[rule];
        let stem = (written.alternatives.len() == 1).then(|| camel_case(self.stem(rule), false));
        written
            .alternatives
            .iter()
            .map(|it| self.way(it, written.alternatives.len() == 1, stem.as_deref()))
            .collect_vec()
    }

    fn stem(&self, rule: RuleId) -> &str {
        self.checker.model.grammar.rules[rule].name.split('<').next().unwrap_or_default()
    }

    /// `otherwise` names it if no one rule, token or literal does.
    fn way(&mut self, alternative: &Alternative, is_sole: bool, otherwise: Option<&str>) -> Way {
        let (model, naming) = (&self.checker.model, &self.checker.naming);
        let (mut slots, mut words, mut fixed, mut read) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut literal = None;
        let last_solid = alternative.elements.iter().rposition(|element| !self.is_nullable(element));
        for (at, element) in alternative.elements.iter().enumerate().filter(|(_, element)| element.takes_input()) {
            let label = naming.labels.get(&element.place);
            let found = label.is_none_or(|label| label.text != "_").then(|| self.slot(element, label.is_some()));
            let (slot, source) = (found.flatten(), model.written_element(element));
            words.push(match (&slot, &element.kind) {
                (Some(slot), ElementKind::Group(_) | ElementKind::Optional(_) | ElementKind::Repeat { .. }) => {
                    camel_case(&slot.name, false)
                }
                _ => self.first_word(element).unwrap_or_default(),
            });
            literal = literal.or(self.is_literal(element).then(|| words.len() - 1));
            fixed.push(slot.is_none().then_some(source));
            let Some(mut slot) = slot else { continue };
            if let Some(label) = label {
                (slot.name, slot.singular, slot.is_labelled) = (label.text.clone(), label.text.clone(), true);
                slot.place = Span { start: label.span.start, ..slot.place };
            }
            self.checker.read_rules(element, &mut read);
            slots.push(Slot {
                at,
                may_end_empty: slot.may_end_empty && last_solid.is_none_or(|last| at >= last),
                ..slot
            });
        }
        name_pairs(&mut slots);
        let given = naming.names.get(&alternative.place);
        let name = match (given, literal, words.concat()) {
            (Some(given), ..) => given.text.clone(),
            (_, Some(at), _) => words[at].clone(),
            (.., joined) if joined.is_empty() => "Empty".into(),
            (.., joined) => otherwise.filter(|_| words.len() > 1).map_or(joined, str::to_owned),
        };
        Way {
            place: model.places[alternative.place],
            named_at: given.map(|given| given.span),
            docs: naming.docs.get(&alternative.place).cloned().unwrap_or_default(),
            source: model.written_alternative(alternative),
            may_be_empty: last_solid.is_none(),
            is_recursive: read.iter().any(|&rule| self.cycles.of[rule] == self.cycles.of[self.rule]),
            starts_unread: alternative.elements.first().is_some_and(|first| self.checker.is_unread(first)),
            name,
            words,
            fixed,
            slots,
            is_sole,
            node: NodeId::default(),
            variant: None,
        }
    }

    /// `None` if the element is no field. A literal is one only if it `is_wanted`.
    fn slot(&mut self, element: &Element, is_wanted: bool) -> Option<Slot> {
        let model = &self.checker.model;
        let word = snake_case(&self.first_word(element)?);
        let slot = |name: String, content, may_end_empty| Slot {
            at: 0,
            place: model.places[element.place],
            source: model.written_element(element),
            singular: name.clone(),
            name,
            is_labelled: false,
            content,
            may_end_empty,
        };
        let around = |inner: Slot, name: String, wrap: fn(Box<Content>) -> Content| Slot {
            singular: inner.singular,
            is_labelled: inner.is_labelled,
            ..slot(name, wrap(Box::new(inner.content)), inner.may_end_empty)
        };
        if let Some(item) = repeated(element) {
            return Some(match self.slot(item, false) {
                Some(inner) if inner.is_labelled => around(inner.clone(), inner.name, Content::List),
                Some(inner) => around(inner.clone(), plural(&inner.name), Content::List),
                None => slot(plural(&word), Content::Count, false),
            });
        }
        match &element.kind {
            &ElementKind::Token(token) if is_wanted || !(self.is_literal(element) || self.is_silent(token)) => {
                Some(slot(word, Content::Token(token), false))
            }
            &ElementKind::Rule(rule) if !matches!(model.rules[rule].value_type, RustType::Unit) => {
                let content = match shape_of(&model.rules[rule].value_type, self.nodes) {
                    Shape::Node(node) => Content::Node(node),
                    shape => Content::Own(rule, shape),
                };
                Some(slot(word, content, self.analysis.nullable(rule)))
            }
            ElementKind::Optional(inner) => Some(match self.slot(inner, false) {
                Some(inner) => around(inner.clone(), inner.name, Content::Optional),
                None => slot(word, Content::Flag, false),
            }),
            ElementKind::Group(_) if self.is_literal(element) => None,
            ElementKind::Group(alternatives) => {
                let ways = alternatives.iter().map(|it| self.way(it, alternatives.len() == 1, None)).collect_vec();
                self.group(ways, slot(word, Content::Flag, self.is_nullable(element)))
            }
            _ => None,
        }
    }

    /// Completes the slot of a group.
    fn group(&mut self, ways: Vec<Way>, slot: Slot) -> Option<Slot> {
        let name = match ways.as_slice() {
            [Way { named_at: Some(_), name, .. }] => snake_case(name),
            [only] if only.slots.is_empty() => return None,
            [Way { slots, .. }] if slots.len() == 1 => {
                let (content, only) =
                    (Content::Inside(vec![(slots[0].at, slots[0].content.clone())]), slots[0].clone());
                return Some(Slot { content, place: slot.place, source: slot.source, ..only });
            }
            [only] => match only.fixed.first() {
                Some(Some(first)) if first.contains(char::is_alphabetic) => slot.name.clone(),
                _ => snake_case(&only.slots.iter().map(|slot| slot.name.as_str()).collect_vec().join("_")),
            },
            _ if ways.iter().all(|way| way.slots.is_empty()) => {
                if ways.iter().all(|way| way.source.contains(char::is_alphanumeric)) { "kind" } else { "op" }.into()
            }
            [one, other] if one.name != other.name => snake_case(&format!("{}_or_{}", one.name, other.name)),
            _ => "kind".into(),
        };
        let is_handed_on =
            |way: &Way| way.fixed.len() == 1 && way.bracketed().is_some_and(|it| Some(it) == ways[0].bracketed());
        let content = if ways.iter().all(is_handed_on) {
            Content::Inside(ways.iter().map(|way| (way.slots[0].at, way.slots[0].content.clone())).collect_vec())
        } else {
            let start = self.ways.len();
            self.ways.extend(ways);
            Content::Group(start..self.ways.len())
        };
        Some(Slot { singular: name.clone(), name, content, ..slot })
    }

    /// That of the first token or rule in it.
    fn first_word(&self, element: &Element) -> Option<String> {
        let mut word = None;
        element.walk(&mut |inner| match inner.kind {
            _ if word.is_some() => {}
            ElementKind::Rule(rule) => word = Some(camel_case(self.stem(rule), false)),
            ElementKind::Token(token) => {
                let info = &self.checker.model.tokens[token];
                let quoted = info.literal.as_ref().filter(|_| element.quoted || inner.quoted);
                let own = quoted.map(|(text, _)| camel_case(text, true)).or_else(|| info.word());
                word = Some(own.unwrap_or_else(|| "Error".into()));
            }
            _ => {}
        });
        word
    }

    /// Whether its text is fixed, and it has no value but that.
    fn is_literal(&self, element: &Element) -> bool {
        let model = &self.checker.model;
        let is_plain = |token| model.tokens[token].literal.is_some() && model.grammar.tokens[token].action.is_none();
        element.quoted || matches!(element.kind, ElementKind::Token(token) if is_plain(token))
    }

    /// Whether it stands for no text of its own, or has the value `()`.
    fn is_silent(&self, token: TokenId) -> bool {
        let (model, info) = (&self.checker.model, &self.checker.model.tokens[token]);
        info.recovers.is_some()
            || model.layout.is_some_and(|layout| layout.contains(&token))
            || info.value_type.plain_tokens().to_string() == "()"
    }

    fn is_nullable(&self, element: &Element) -> bool {
        match &element.kind {
            // These may be empty.
            ElementKind::Token(token) => self.checker.model.layout.is_some_and(|layout| layout.contains(token)),
            ElementKind::Rule(rule) => self.analysis.nullable(*rule),
            ElementKind::Group(ways) => ways.iter().any(|way| way.elements.iter().all(|it| self.is_nullable(it))),
            ElementKind::Repeat { item, at_least_one: true, .. } => self.is_nullable(item),
            _ => true,
        }
    }
}

/// The item of a list, with or without a count.
pub(super) fn repeated(element: &Element) -> Option<&Element> {
    match &element.kind {
        ElementKind::Repeat { item, .. } => Some(item),
        ElementKind::Group(ways) => ways.first()?.counted_item(),
        _ => None,
    }
}

/// Two unlabelled uses of one rule, or of one generated type, are `left` and `right`.
fn name_pairs(slots: &mut [Slot]) {
    let are_alike = |one: &Slot, other: &Slot| {
        let is_same = match (one.content.innermost(), other.content.innermost()) {
            (Content::Node(one), Content::Node(other)) => one == other,
            (Content::Own(one, _), Content::Own(other, _)) => one == other,
            _ => false,
        };
        is_same && !one.is_labelled && !other.is_labelled && one.content.is_list() == other.content.is_list()
    };
    for first in 0..slots.len() {
        let alike = (0..slots.len()).filter(|&other| are_alike(&slots[first], &slots[other])).collect_vec();
        if let [left, right] = alike[..] {
            (slots[left].name, slots[right].name) = ("left".into(), "right".into());
        }
    }
}
