//! What a way through a rule has still to do, as shared lists of symbols: equal lists have one id.

use crate::index::{Id, IndexVec, ids};
use crate::lists::CollectVec;
use crate::planner::lower::program::{Program, Start, SymbolId};
use rustc_hash::FxHashMap;

ids! {
    pub(crate) RestId;
}

/// Nothing is left.
pub(crate) const DONE: RestId = RestId(0);

struct Cell {
    link: Option<(SymbolId, RestId)>,
    start: Start,
    len: usize,
    /// The first list that was made by putting a symbol before this one. Most have no other.
    longer: Option<(SymbolId, RestId)>,
}

pub(crate) struct Rests {
    cells: IndexVec<RestId, Cell>,
    ids: FxHashMap<(SymbolId, RestId), RestId>,
}

impl Rests {
    pub fn new() -> Self {
        let done = Cell { link: None, start: Start { nullable: true, ..Start::default() }, len: 0, longer: None };
        Self { cells: IndexVec::from_iter([done]), ids: FxHashMap::default() }
    }

    pub fn prepend(&mut self, program: &Program, symbols: &[SymbolId], rest: RestId) -> RestId {
        symbols.iter().rev().fold(rest, |rest, &symbol| {
            let (after, new) = (&self.cells[rest], RestId::new(self.cells.len()));
            let id = match after.longer {
                Some((first, id)) if first == symbol => id,
                Some(_) => *self.ids.entry((symbol, rest)).or_insert(new),
                None => new,
            };
            if id == new {
                let (start, len) = (program.start_before(symbol, &after.start), after.len + 1);
                self.cells[rest].longer.get_or_insert((symbol, new));
                self.cells.push(Cell { link: Some((symbol, rest)), start, len, longer: None });
            }
            id
        })
    }

    pub fn split(&self, rest: RestId) -> Option<(SymbolId, RestId)> {
        self.cells[rest].link
    }

    pub fn start(&self, rest: RestId) -> &Start {
        &self.cells[rest].start
    }

    pub fn len(&self, rest: RestId) -> usize {
        self.cells[rest].len
    }

    /// Each symbol, with what comes after it.
    pub fn links(&self, rest: RestId) -> impl Iterator<Item = (SymbolId, RestId)> {
        std::iter::successors(self.split(rest), |&(_, after)| self.split(after))
    }

    pub fn symbols(&self, rest: RestId) -> Vec<SymbolId> {
        self.links(rest).map(|(symbol, _)| symbol).collect_vec()
    }

    /// The list from its first token, call or choice on.
    pub fn next_to_parse(&self, program: &Program, mut rest: RestId) -> RestId {
        while let Some((symbol, after)) = self.split(rest)
            && !program.is_solid(symbol)
        {
            rest = after;
        }
        rest
    }

    /// The symbols of `rest` that come before `suffix`, if it ends in that.
    pub fn before(&self, rest: RestId, suffix: RestId) -> Option<Vec<SymbolId>> {
        let links = self.links(rest).take(self.len(rest).checked_sub(self.len(suffix))?).collect_vec();
        (links.last().map_or(rest, |&(_, after)| after) == suffix)
            .then(|| links.iter().map(|&(symbol, _)| symbol).collect_vec())
    }
}
