//! Gives the alternatives the labels and actions that build the types. What they match stays as it is.

use super::sketch::{Content, Way, repeated};
use super::types::Draft;
use crate::check::checker::Checker;
use crate::check::model::{ActionInfo, BlockFacts, RuleInfo};
use crate::check::nodes::{Build, Finish, Shape};
use crate::source::spelling::snake_case;
use crate::syntax::tree::{Label, Text};
use ll1_core::lists::CollectVec;
use ll1_core::{Action, Alternative, Conversion, Element, ElementKind, RuleId};
use std::collections::HashMap;

impl Checker<'_> {
    pub(super) fn add_actions(&mut self, draft: &Draft) {
        let mut wiring = Wiring { checker: self, draft, holders: HashMap::new() };
        for (rule, ways) in &draft.rules {
            let mut alternatives = std::mem::take(&mut wiring.checker.model.grammar.rules[*rule].alternatives);
            for (index, (alternative, way)) in alternatives.iter_mut().zip(&draft.ways[ways.clone()]).enumerate() {
                wiring.alternative(alternative, way, Some((*rule, index)));
            }
            wiring.checker.model.grammar.rules[*rule].alternatives = alternatives;
        }
    }
}

struct Wiring<'w, 'a> {
    checker: &'w mut Checker<'a>,
    draft: &'w Draft,
    /// The rules that only hold a type, by how that is written.
    holders: HashMap<String, RuleId>,
}

impl Wiring<'_, '_> {
    fn alternative(&mut self, alternative: &mut Alternative, way: &Way, owner: Option<(RuleId, usize)>) {
        alternative.elements.iter_mut().for_each(|element| element.labelled = false);
        way.slots.iter().for_each(|slot| alternative.elements[slot.at].labelled = true);
        let mut fields =
            way.slots.iter().map(|slot| self.element(&mut alternative.elements[slot.at], &slot.content)).collect_vec();
        let Some(variant) = way.variant else { return };
        let (node, is_recursive) = (&self.draft.nodes[way.node], way.is_recursive);
        let own = &node.variants[variant];
        fields.iter_mut().zip(&own.fields).for_each(|(steps, field)| add_box(steps, &field.shape));
        let has_span = node.has_span() && !own.is_wrapper;
        let build = Build::Node { node: way.node, variant, fields, is_recursive };
        let names = own.fields.iter().map(|field| field.name.clone()).collect_vec();
        let action = self.action(build, names, has_span, owner);
        // Its height is kept by where it starts.
        alternative.action = Some(Action { needs_span: has_span || is_recursive, ..action });
        alternative.yields = owner.is_none().then(|| self.holder(&Shape::Node(way.node), &node.name));
    }

    /// Returns the steps that are left to whatever reads its value.
    fn element(&mut self, element: &mut Element, content: &Content) -> Vec<Finish> {
        if let Some(mut item) = repeated(element).cloned() {
            let steps = self.item(&mut item, content);
            match &mut element.kind {
                ElementKind::Repeat { item: old, .. } => **old = item,
                ElementKind::Group(ways) => {
                    let (least, most) = ways[0].counts().unwrap_or_default();
                    element.kind = item.counted(least, most).kind;
                }
                _ => {}
            }
            return steps;
        }
        match (&mut element.kind, content) {
            (_, &Content::Token(token)) => {
                let model = &self.checker.model;
                // Only a text that the generated lexer has found is sure to show where it stands.
                if model.grammar.tokens[token].action.is_none() && model.external.is_none() {
                    return vec![Finish::Locate];
                }
                self.convert(element, content, vec![Finish::AddSpan]);
            }
            (ElementKind::Optional(inner), Content::Optional(content)) => {
                let steps = self.element(inner, content);
                return match (content.is_list(), steps.is_empty()) {
                    (true, _) => [vec![Finish::OrEmpty], steps].concat(),
                    (false, true) => steps,
                    (false, false) => vec![Finish::Map(steps)],
                };
            }
            (ElementKind::Optional(inner), _) => {
                inner.conversion = Some(Conversion::Discard);
                return vec![Finish::IsSome];
            }
            (ElementKind::Group(alternatives), Content::Inside(inner)) => {
                let mut steps = Vec::new();
                for (alternative, (at, content)) in alternatives.iter_mut().zip(inner) {
                    alternative.elements.iter_mut().enumerate().for_each(|(index, it)| it.labelled = index == *at);
                    steps = self.element(&mut alternative.elements[*at], content);
                }
                return steps;
            }
            (ElementKind::Group(alternatives), Content::Group(ways)) => {
                for (alternative, way) in alternatives.iter_mut().zip(&self.draft.ways[ways.clone()]) {
                    self.alternative(alternative, way, None);
                }
            }
            _ => {}
        }
        Vec::new()
    }

    /// An item is finished before it is pushed, so that no list is built twice.
    fn item(&mut self, item: &mut Element, list: &Content) -> Vec<Finish> {
        let Content::List(content) = list else {
            item.conversion = Some(Conversion::Discard);
            return vec![Finish::Length];
        };
        let steps = self.element(item, content);
        if !steps.is_empty() {
            self.convert(item, content, steps);
        }
        Vec::new()
    }

    fn convert(&mut self, element: &mut Element, content: &Content, steps: Vec<Finish>) {
        let needs_span = matches!(steps[0], Finish::AddSpan);
        let word = if let Content::Token(token) = *content { self.checker.model.tokens[token].word() } else { None };
        let name = word.unwrap_or_else(|| "Item".into());
        let holder = self.holder(&self.draft.shape(content, &self.checker.model), &name);
        let action = self.action(Build::Value(steps), vec!["value".into()], needs_span, None);
        element.conversion = Some(Conversion::Action(action, holder));
    }

    fn action(&mut self, build: Build, names: Vec<String>, needs_span: bool, owner: Option<(RuleId, usize)>) -> Action {
        let label = |text| Label { name: Text { text, ..Text::default() }, is_mut: false };
        let code = BlockFacts {
            mentions: needs_span.then(|| "span".to_owned()).into_iter().collect(),
            has_tail: true,
            ..BlockFacts::default()
        };
        let labels = names.into_iter().map(label).collect_vec();
        self.checker.action(ActionInfo { labels, code, owner, build: Some(build), ..ActionInfo::default() })
    }

    /// A plan knows a type by a rule that yields it. Variables are named after that rule.
    fn holder(&mut self, shape: &Shape, name: &str) -> RuleId {
        let model = &mut self.checker.model;
        let value_type = model.shape_type(shape, &self.draft.nodes);
        *self.holders.entry(format!("{name} {}", value_type.plain_tokens())).or_insert_with(|| {
            let rule = model.grammar.add_rule(snake_case(name));
            model.grammar.rules[rule].has_value = true;
            model.rules.push(RuleInfo { value_type, is_anonymous: true, ..RuleInfo::default() })
        })
    }
}

/// Adds the step for the box that a field has got, if it has.
fn add_box(steps: &mut Vec<Finish>, shape: &Shape) {
    match shape {
        Shape::Boxed(_) => steps.push(Finish::Box),
        Shape::Option(inner) => {
            let mut inside = if let Some(Finish::Map(inside)) = steps.pop() { inside } else { Vec::new() };
            add_box(&mut inside, inner);
            steps.extend((!inside.is_empty()).then_some(Finish::Map(inside)));
        }
        _ => {}
    }
}
