//! The LR(0) automaton.

use super::items::{ItemId, Items};
use super::phrases::Sym;
use crate::grammar::{TokenId, TokenSet};
use crate::index::{Id, IndexVec, ids};
use crate::order;
use crate::plan::PhraseId;
use rustc_hash::FxHashMap;

ids! {
    pub(super) CoreId;
}

#[derive(Default)]
pub(super) struct Core {
    /// The items that have been reached, sorted.
    pub kernel: Vec<ItemId>,
    pub shifts: Vec<(TokenSet, CoreId)>,
    /// The phrases that can start here, sorted.
    pub gotos: Vec<(PhraseId, CoreId)>,
}

/// The first cores are those of the roots, in order.
pub(super) struct Cores {
    pub all: IndexVec<CoreId, Core>,
    /// The size of all closures together.
    pub work: usize,
    ids: FxHashMap<Vec<ItemId>, CoreId>,
}

impl Core {
    pub fn position_of(&self, phrase: PhraseId) -> usize {
        order::position(&self.gotos, phrase)
    }

    /// The kernel, and the first items of the phrases that can start here.
    pub fn closure(&self, items: &Items) -> Vec<ItemId> {
        let mut closure = self.kernel.clone();
        self.gotos.iter().for_each(|(phrase, _)| closure.extend(&items.initial[*phrase]));
        closure
    }
}

impl Cores {
    /// `None` if that takes more than `limit` work.
    pub fn new(items: &Items, roots: &[PhraseId], limit: usize) -> Option<Self> {
        let mut cores = Self { all: IndexVec::default(), work: 0, ids: FxHashMap::default() };
        roots.iter().for_each(|&root| _ = cores.id(items, &items.initial[root]));
        let mut by_token = items.program.grammar.tokens.map(|_| Vec::new());
        let mut by_phrase = items.phrases.all.map(|_| Vec::new());
        let mut next = 0;
        while next < cores.all.len() {
            let id = CoreId::new(next);
            let (mut closure, mut tokens, mut gotos) = (cores.all[id].kernel.clone(), TokenSet::default(), Vec::new());
            let mut visited = 0;
            while let Some(&item) = closure.get(visited) {
                visited += 1;
                match items.all[item].next {
                    Some(Sym::Phrase(phrase)) => {
                        if by_phrase[phrase].is_empty() {
                            closure.extend(&items.initial[phrase]);
                            gotos.insert(order::position(&gotos, phrase), (phrase, id));
                        }
                        by_phrase[phrase].push(item.advanced());
                    }
                    Some(set) => {
                        tokens.add(items.openers(set));
                        items.openers(set).iter().for_each(|token| by_token[token].push(item.advanced()));
                    }
                    None => {}
                }
            }
            cores.all[id].shifts = cores.shifts(items, &tokens, &mut by_token);
            for (phrase, target) in &mut gotos {
                *target = cores.id(items, &by_phrase[*phrase]);
                by_phrase[*phrase].clear();
            }
            cores.all[id].gotos = gotos;
            (next, cores.work) = (next + 1, cores.work + closure.len());
            if cores.work > limit {
                return None;
            }
        }
        Some(cores)
    }

    fn id(&mut self, items: &Items, kernel: &[ItemId]) -> CoreId {
        // Once a guard's subject has a match, no other way matters.
        let found = (!items.phrases.subjects.is_empty()).then(|| kernel.iter().find(|&&item| items.is_match(item)));
        let kernel = found.flatten().map_or(kernel, std::slice::from_ref);
        if let Some(&known) = self.ids.get(kernel) {
            return known;
        }
        let mut kernel = kernel.to_vec();
        if !kernel.is_sorted() {
            order::sort(&mut kernel);
        }
        *self
            .ids
            .entry(kernel)
            .or_insert_with_key(|kernel| self.all.push(Core { kernel: kernel.clone(), ..Core::default() }))
    }

    /// Empties `by_token`.
    fn shifts(
        &mut self,
        items: &Items,
        tokens: &TokenSet,
        by_token: &mut IndexVec<TokenId, Vec<ItemId>>,
    ) -> Vec<(TokenSet, CoreId)> {
        let mut shifts: Vec<(TokenSet, CoreId)> = Vec::new();
        let mut positions = FxHashMap::default();
        for token in tokens.iter() {
            let kernel = &mut by_token[token];
            let is_written = |item: &ItemId| items.all[item.backed()].first.contains(token);
            if items.program.preferred_keywords.contains(token) && kernel.iter().any(is_written) {
                kernel.retain(is_written);
            }
            let position = positions.get(kernel.as_slice()).copied().unwrap_or_else(|| {
                positions.insert(kernel.clone(), shifts.len());
                shifts.push((TokenSet::default(), self.id(items, kernel)));
                shifts.len() - 1
            });
            shifts[position].0.insert(token);
            kernel.clear();
        }
        shifts
    }
}
