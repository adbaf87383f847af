//! The positions in the productions, numbered so that the next position has the next number.

use super::phrases::{Element, Phrases, Production, SetId, Sym};
use crate::analysis::bnf::{Bnf, PartId, Starts};
use crate::grammar::{GuardId, TokenId, TokenSet};
use crate::graph::{self, Components};
use crate::index::{Id, IndexVec, ids};
use crate::plan::PhraseId;
use crate::planner::lower::program::Program;

ids! {
    pub(crate) ItemId;
}

pub(crate) struct Item {
    pub head: PhraseId,
    pub production: usize,
    /// How many elements come before it.
    pub dot: usize,
    pub next: Option<Sym>,
    /// What the elements after it can start with, and whether they can be empty.
    pub first: TokenSet,
    pub nullable: bool,
}

pub(crate) struct Items<'a> {
    pub program: &'a Program<'a>,
    pub phrases: &'a Phrases,
    pub bnf: Bnf,
    pub starts: Starts,
    pub all: IndexVec<ItemId, Item>,
    /// The first item of each production of each phrase that the roots reach.
    pub initial: IndexVec<PhraseId, Vec<ItemId>>,
    /// The items that stand before each phrase.
    pub uses: IndexVec<PhraseId, Vec<ItemId>>,
    /// Greater than that of each phrase that it can start with, unless that is mutual.
    pub heights: IndexVec<PartId, usize>,
    /// The tokens that each set matches, and that each phrase can start with, soft keywords included.
    matches: IndexVec<SetId, TokenSet>,
    openers: IndexVec<PhraseId, TokenSet>,
    unguarded_nullable: IndexVec<PartId, bool>,
}

impl ItemId {
    pub fn advanced(self) -> Self {
        Self(self.0 + 1)
    }

    pub fn backed(self) -> Self {
        Self(self.0 - 1)
    }
}

impl<'a> Items<'a> {
    pub fn new(program: &'a Program<'a>, phrases: &'a Phrases, roots: &[PhraseId]) -> Self {
        let bnf = phrases.bnf();
        let (starts, reachable) =
            (Starts::new(&bnf), graph::reachable(&bnf.uses(), roots.iter().map(|&root| root.into())));
        let (mut all, mut initial, mut uses) =
            (IndexVec::default(), phrases.all.map(|_| Vec::new()), phrases.all.map(|_| Vec::new()));
        for (head, phrase) in phrases.all.iter().filter(|(head, _)| reachable[(*head).into()]) {
            for (production, own) in phrase.productions.iter().enumerate() {
                initial[head].push(ItemId::new(all.len()));
                for dot in 0..=own.body.len() {
                    let rest = &bnf.parts[head.into()].productions[production].terms[dot..];
                    let (first, nullable) = (starts.first_of(rest), starts.can_be_empty(rest));
                    let next = own.body.get(dot).map(|element| element.sym);
                    let item = all.push(Item { head, production, dot, next, first, nullable });
                    next.and_then(Sym::phrase).into_iter().for_each(|used| uses[used].push(item));
                }
            }
        }
        Self {
            heights: Components::new(&starts.corners).of,
            matches: phrases.sets.map(|set| program.with_soft(set)),
            openers: phrases.all.ids().map(|phrase| program.with_soft(&starts.first[phrase.into()])).collect(),
            unguarded_nullable: if phrases.subjects.is_empty() {
                starts.nullable.clone()
            } else {
                bnf.unguarded_nullable()
            },
            program,
            phrases,
            bnf,
            starts,
            all,
            initial,
            uses,
        }
    }

    pub fn production(&self, item: ItemId) -> &'a Production {
        &self.phrases.all[self.all[item].head].productions[self.all[item].production]
    }

    /// The guard that the item's phrase stands for.
    pub fn guard(&self, item: ItemId) -> Option<GuardId> {
        self.phrases.guard(self.all[item].head)
    }

    /// Whether all of a guard's subject lies before the item.
    pub fn is_match(&self, item: ItemId) -> bool {
        matches!(self.all[item].next, Some(Sym::Tokens(set)) if self.phrases.sets[set].contains(TokenId::END))
    }

    /// The elements after the item.
    pub fn rest(&self, item: ItemId) -> &'a [Element] {
        &self.production(item).body[self.all[item].dot..]
    }

    /// The tokens that it can start with, soft keywords included.
    pub fn openers(&self, sym: Sym) -> &TokenSet {
        match sym {
            Sym::Tokens(set) => &self.matches[set],
            Sym::Phrase(phrase) => &self.openers[phrase],
        }
    }

    /// The tokens that grow a left-recursive phrase straight into itself.
    pub fn operators(&self, phrase: PhraseId) -> TokenSet {
        let growing = self.initial[phrase].iter().filter(|&&item| self.all[item].next == Some(Sym::Phrase(phrase)));
        self.program.with_soft(&growing.map(|item| &self.all[item.advanced()].first).collect())
    }

    /// Whether it can be empty only if a guard holds.
    pub fn needs_guard_to_pass(&self, sym: Sym) -> bool {
        self.is_nullable(sym) && sym.phrase().is_some_and(|phrase| !self.unguarded_nullable[phrase.into()])
    }

    pub fn is_nullable(&self, sym: Sym) -> bool {
        matches!(sym, Sym::Phrase(phrase) if self.starts.nullable[phrase.into()])
    }
}
