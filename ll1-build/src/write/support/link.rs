//! Chooses the parts of the support code that a parser reaches.

use crate::write::shared::lints::Lints;
use crate::write::shared::mentions::{Member, Mentions};
use crate::write::shared::parts::{Block, Part};
use ll1_core::lists::CollectVec;
use std::collections::HashSet;

/// The type whose methods are called only on `self`, on `parser` or by its name. Theirs are everyday
/// names, which any other call of a method would otherwise reach.
const PARSER: &str = "Parser";

struct Linker<'a> {
    reached: Mentions,
    /// The types of which every public member is wanted.
    exported: &'a [&'a str],
    own_types: HashSet<&'a str>,
    own_traits: HashSet<&'a str>,
}

/// Which of the `parts` are reached from the `roots`. Of two items with one name, the first is taken.
pub(super) fn reached<'a>(parts: &[&'a Part], roots: Mentions, exported: &[&str]) -> Vec<&'a Part> {
    let items = || parts.iter().filter(|part| part.block.is_none()).flat_map(|part| &part.names).map(String::as_str);
    let blocks = || parts.iter().filter_map(|part| part.block.as_ref());
    let with_members: HashSet<_> = blocks().filter_map(|block| block.own_type.as_deref()).collect();
    let mut linker = Linker {
        reached: roots,
        exported,
        own_types: items().filter(|name| with_members.contains(name)).collect(),
        own_traits: blocks().filter(|it| it.own_type.is_none()).filter_map(|it| it.own_trait.as_deref()).collect(),
    };
    let (mut is_taken, mut defined) = (vec![false; parts.len()], HashSet::new());
    let is_first = |part: &&'a Part| part.block.is_some() || part.names.iter().all(|name| defined.insert(name));
    let is_first = parts.iter().map(is_first).collect_vec();
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (index, part) in parts.iter().enumerate() {
            if is_first[index] && !is_taken[index] && linker.reaches(part) {
                linker.reached.add(&part.mentions);
                (is_taken[index], has_grown) = (true, true);
            }
        }
    }
    parts.iter().zip(is_taken).filter(|(_, is_taken)| *is_taken).map(|(part, _)| *part).collect_vec()
}

impl Linker<'_> {
    fn reaches(&self, part: &Part) -> bool {
        let is_reached = |name: &String| self.reached.items.contains(name);
        let Some(block) = &part.block else { return part.names.iter().any(is_reached) };
        let own_type = block.own_type.as_ref().filter(|name| self.own_types.contains(name.as_str()));
        let own_trait = block.own_trait.as_ref().filter(|name| self.own_traits.contains(name.as_str()));
        let is_whole = block.own_trait.is_some() && own_trait.is_none();
        let is_exported = part.is_public && own_type.is_some_and(|name| self.exported.contains(&name.as_str()));
        own_type.into_iter().chain(own_trait).all(is_reached)
            && (is_whole || is_exported || part.names.iter().all(|name| self.reaches_member(block, name)))
    }

    fn reaches_member(&self, block: &Block, name: &str) -> bool {
        let fits = |mention: &Member| match mention.owner.as_deref().filter(|owner| self.own_types.contains(owner)) {
            owner if block.own_trait.is_some() => owner != Some(PARSER),
            None => block.own_type.as_deref() != Some(PARSER),
            owner => owner == block.own_type.as_deref(),
        };
        let from = Member { name: name.to_owned(), owner: None };
        self.reached.members.range(from..).take_while(|mention| mention.name == name).any(fits)
    }
}

/// The parts as source, with the members of blocks that have one head in the first of them.
pub(super) fn joined(parts: &[&Part], lints: &mut Lints) -> String {
    let mut groups: Vec<(Option<&str>, Vec<&str>)> = Vec::new();
    for part in parts {
        lints.add(&part.lints);
        let head = part.block.as_ref().map(|block| block.head.as_str());
        match groups.iter_mut().find(|group| head.is_some() && group.0 == head) {
            Some((_, members)) => members.push(&part.text),
            None => groups.push((head, vec![&part.text])),
        }
    }
    let text = |(head, members): &(Option<&str>, Vec<&str>)| match head {
        Some(head) if members.concat().is_empty() => format!("{head}}}"),
        Some(head) => format!("{head}\n{}\n}}", spaced(members.iter().copied())),
        None => members.concat(),
    };
    spaced(groups.iter().map(text).collect_vec().iter().map(String::as_str))
}

/// With a blank line between two, unless the second is one line and the first ends a declaration.
fn spaced<'a>(texts: impl Iterator<Item = &'a str>) -> String {
    let join = |all: String, text: &str| match all.chars().last() {
        None => text.to_owned(),
        Some(';') if !text.contains('\n') => all + "\n" + text,
        _ => all + "\n\n" + text,
    };
    texts.filter(|text| !text.is_empty()).fold(String::new(), join)
}
