//! Finds the items of lists that are written by recursion, which recovery may drop.

use crate::grammar::{Alternative, Element, ElementKind, Grammar, RuleId};
use crate::lists::CollectVec;
use crate::plan::Op;
use std::ops::Range;

fn solid(elements: &[Element]) -> Vec<&Element> {
    elements.iter().filter(|element| element.takes_input()).collect_vec()
}

fn is_same(one: &Element, other: &Element) -> bool {
    match (&one.kind, &other.kind) {
        (ElementKind::Token(one), ElementKind::Token(other)) => one == other,
        (ElementKind::Rule(one), ElementKind::Rule(other)) => one == other,
        _ => false,
    }
}

/// The elements that a step of the list `rule` adds, if it is an alternative that recurs at one end.
fn step(grammar: &Grammar, rule: RuleId, alternative: &Alternative) -> Option<Range<usize>> {
    let (elements, own) = (&alternative.elements, Element::from(rule));
    let (is_left, is_right) = (is_same(elements.first()?, &own), is_same(elements.last()?, &own));
    let added = usize::from(is_left)..elements.len() - usize::from(is_right);
    (is_left != is_right && grammar.level_of(alternative).is_none()).then_some(added)
}

/// Where the elements of `base` stand in a step, at the end away from the recursion.
fn copy_of(base: &Alternative, alternative: &Alternative, added: &Range<usize>) -> Option<Range<usize>> {
    let length = base.elements.len();
    let start = if added.start == 0 { 0 } else { added.end.checked_sub(length)? };
    let copy = alternative.elements.get(start..start + length).filter(|_| length > 0 && length <= added.len())?;
    copy.iter().zip(&base.elements).all(|(one, other)| is_same(one, other)).then_some(start..start + length)
}

/// The elements of an alternative that are an item, and how they are marked: each `x` in
/// `list = list "," x | x`, and `x ";"` in `list = x ";" list | ;`.
pub(super) fn recursive_item(grammar: &Grammar, rule: RuleId, alternative: &Alternative) -> Option<(Range<usize>, Op)> {
    let all = &grammar.rules[rule].alternatives;
    all.iter().find(|own| std::ptr::eq(*own, alternative))?;
    let steps = all.iter().filter_map(|own| Some((own, step(grammar, rule, own)?))).collect_vec();
    let own_step = step(grammar, rule, alternative);
    let is_item_only = |(own, added): &(&Alternative, Range<usize>)| {
        all.len() <= 3 && solid(&own.elements[added.clone()]).iter().filter(|element| !element.quoted).count() == 1
    };
    let (first, added) = steps.first()?;
    let bases = || all.iter().filter(|own| step(grammar, rule, own).is_none());
    if bases().any(|base| solid(&base.elements).is_empty()) {
        return Some((own_step.unwrap_or(0..alternative.elements.len()), Op::loose_item()));
    }
    let base = bases().find(|base| steps.len() == 1 && copy_of(base, first, added).is_some());
    match (base, own_step) {
        (Some(base), own_step) => {
            // Another way to end the list starts as that one does, as `x ","` does.
            let own = own_step.unwrap_or(0..alternative.elements.len());
            Some((copy_of(base, alternative, &own)?, Op::Item(grammar.rules[rule].place)))
        }
        (None, Some(own)) => is_item_only(&(alternative, own.clone())).then_some((own, Op::loose_item())),
        (None, None) => None,
    }
}
