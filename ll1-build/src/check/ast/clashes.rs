//! Names that two things want. Each gets a proposal and goes on under it, so that one run reports all that there are.

use super::sketch::Way;
use super::types::{Draft, Origin};
use crate::check::model::UserNames;
use crate::check::nodes::NodeId;
use crate::source::Diagnostic;
use crate::source::spelling::{camel_case, numbered, snake_case};
use ll1_core::lists::CollectVec;
use ll1_core::order;
use std::collections::{HashMap, HashSet};

const ORDINALS: [&str; 8] = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"];

/// The names from Rust's prelude that a rule may well have, and an action may well need.
const PRELUDE: [&str; 9] = ["Box", "Default", "From", "Into", "Iterator", "Option", "Result", "String", "Vec"];

/// Takes the first of the names that is free.
fn propose(taken: &mut HashSet<String>, mut wanted: Vec<String>) -> String {
    let last = wanted.pop().unwrap_or_default();
    let name = wanted.into_iter().chain(numbered(&last, "")).find(|name| !taken.contains(name)).unwrap_or_default();
    taken.insert(name.clone());
    name
}

/// The positions of each name that stands more than once, or is reserved.
fn repeats(names: &[String], reserved: &str) -> Vec<(String, Vec<usize>)> {
    let mut groups = order::groups(names.iter().cloned().zip(0..).collect_vec());
    groups.retain(|(name, positions)| positions.len() > 1 || name == reserved);
    groups
}

fn ordinal(position: usize) -> &'static str {
    ORDINALS.get(position).unwrap_or(&"later")
}

impl Draft {
    pub fn check_variant_names(&mut self, node: NodeId, variants: &[Vec<usize>]) {
        let names = variants.iter().map(|ways| self.ways[ways[0]].name.clone()).collect_vec();
        let mut taken: HashSet<_> = names.iter().cloned().collect();
        for (name, positions) in repeats(&names, "") {
            let rivals: Vec<Way> = positions.iter().map(|&at| self.ways[variants[at][0]].clone()).collect_vec();
            let mut error =
                Diagnostic::error(format!("two variants of `{}` would be named `{name}`", self.nodes[node].name));
            let twin = |&(at, way): &(usize, &Way)| rivals[..at].iter().any(|other| other.place == way.place);
            if let Some((_, way)) = rivals.iter().enumerate().find(twin) {
                let help = "label its fields, and give the arguments one type; or let each instance have its own";
                self.faults.push(error.at(way.place, "its fields differ between instances").help(help).always_shown());
                continue;
            }
            for (index, way) in rivals.iter().enumerate().skip(1).chain(rivals.first().map(|first| (0, first))) {
                let is_own = |word: &&String| **word != name && !rivals[0].words.contains(word);
                let mut wanted = way.words.iter().filter(is_own).map(|word| format!("{name}{word}")).collect_vec();
                wanted.push(format!("{}{name}", camel_case(ordinal(index), false)));
                let proposed = if index == 0 { name.clone() } else { propose(&mut taken, wanted) };
                error = match way.named_at {
                    _ if index == 0 => error.at(way.place, "this one has that name"),
                    Some(at) => error.at(at, format!("write `@{proposed}`")),
                    None => error.at(way.place, format!("add `@{proposed}`")),
                };
                variants[positions[index]].iter().for_each(|&way| self.ways[way].name.clone_from(&proposed));
            }
            self.faults.push(error.help("a name of your choice stands at the end of the alternative").always_shown());
        }
    }

    /// `ways` are those of one variant.
    pub fn check_field_names(&mut self, ways: &[usize]) {
        let names = self.ways[ways[0]].slots.iter().map(|slot| slot.name.clone()).collect_vec();
        let mut taken: HashSet<_> = names.iter().cloned().collect();
        for (name, positions) in repeats(&names, "span") {
            let title = format!("two fields would be named `{name}`");
            let note = if name == "span" {
                "every node has a `span` of its own"
            } else {
                "a label of your choice names a field"
            };
            let mut error = Diagnostic::error(title).help(note);
            for (index, &position) in positions.iter().enumerate() {
                let way = &self.ways[ways[0]];
                let (singular, is_labelled) = (way.slots[position].singular.clone(), way.slots[position].is_labelled);
                let own = if matches!(name.as_str(), "left" | "right") { &singular } else { &name };
                let before = (0..way.fixed.len())
                    .filter(|&at| way.fixed[at].is_none())
                    .nth(position)
                    .and_then(|at| at.checked_sub(1));
                let keyword =
                    before.filter(|&at| way.fixed[at].as_ref().is_some_and(|text| text.contains(char::is_alphabetic)));
                let inside = way.slots[position].source.strip_prefix("(\"").and_then(|rest| rest.split('"').next());
                let keyword =
                    inside.filter(|text| text.starts_with(char::is_alphabetic)).or(keyword.map(|at| &*way.words[at]));
                let mut wanted = Vec::from_iter(keyword.map(|word| snake_case(&format!("{word}_{own}"))));
                wanted.push(format!("{}_{own}", if positions.len() == 1 { "inner" } else { ordinal(index) }));
                let proposed = propose(&mut taken, wanted);
                for &way in ways {
                    let slot = &mut self.ways[way].slots[position];
                    error =
                        error.at(slot.place, format!("{} `{proposed}:`", if is_labelled { "write" } else { "add" }));
                    (slot.name, slot.singular) = (proposed.clone(), proposed.clone());
                }
            }
            self.faults.push(error.always_shown());
        }
    }

    /// Two types must also differ in the methods that visit them.
    pub fn check_type_names(&mut self, user: &UserNames) {
        let mut taken: HashSet<_> = self.by_name.keys().chain(&user.defined).cloned().collect();
        let mut owners = HashMap::new();
        for (id, node) in self.nodes.iter() {
            let (name, first) = (&node.name, *owners.entry(snake_case(&node.name)).or_insert(id));
            let title = match name.as_str() {
                _ if first != id && self.nodes[first].name == *name => format!("two types would be named `{name}`"),
                _ if first != id => format!("two methods would be named `visit_{}`", snake_case(name)),
                _ if user.defined.contains(name) => format!("the grammar's Rust already has a `{name}`"),
                "Spanned" => "`%ast` already has a type named `Spanned`".into(),
                _ if PRELUDE.contains(&name.as_str()) && user.mentioned.contains(name) => {
                    format!("a type named `{name}` would hide the one that the grammar's Rust uses")
                }
                _ => continue,
            };
            let proposed = propose(&mut taken, vec![format!("{name}Node"), format!("Other{name}")]);
            let mend = match &self.origins[id] {
                Origin::Rule(_) => format!("add `-> @{proposed}`"),
                Origin::Arrow | Origin::NamedGroup => format!("write `@{proposed}`"),
                Origin::Field(field) => {
                    let labels = std::iter::once("other").chain(ORDINALS[2..].iter().copied());
                    format!(
                        "add `{}:`",
                        propose(&mut taken, labels.map(|word| format!("{word}_{field}")).collect_vec())
                    )
                }
            };
            let error = Diagnostic::error(title).at(node.place, mend);
            let error = if first == id { error } else { error.at(self.nodes[first].place, "this one has that name") };
            let own = user.defined.contains(name).then(|| format!("to use that type, write `-> {name}` and actions"));
            self.faults.push(error.help_if(own).always_shown());
        }
    }
}
