//! The LR(1) automaton: the cores, split by just those lookahead tokens that can change a move.
//!
//! It behaves as the canonical automaton does, levels included, at about the size of the LALR(1) one.

use super::cores::{CoreId, Cores};
use super::endless;
use super::items::{ItemId, Items};
use super::judge::{Clash, Judge};
use super::lookaheads::{Lookaheads, NodeId};
use super::row::{Action, Row};
use crate::grammar::{TokenId, TokenSet};
use crate::index::{Id, IndexVec};
use crate::lists::{CollectVec, PushAll};
use crate::plan::RowId;
use rustc_hash::FxHashMap;

/// Tokens on which a row has the same several moves.
pub(super) struct OpenClash {
    pub row: RowId,
    pub tokens: TokenSet,
    pub actions: Vec<Action>,
    /// The clash on each token.
    pub clashes: Vec<Clash>,
}

/// The first rows are those of the roots, in order.
#[derive(Default)]
pub(super) struct Rows {
    pub all: IndexVec<RowId, Row>,
    pub open: Vec<OpenClash>,
    /// The number of their moves.
    pub work: usize,
    ids: FxHashMap<(CoreId, Vec<TokenSet>), RowId>,
}

/// All that is known before states are split.
pub(super) struct Lalr<'a> {
    pub items: &'a Items<'a>,
    pub cores: Cores,
    lookaheads: Lookaheads,
    /// The tokens on which each core may have several moves.
    contested: IndexVec<CoreId, TokenSet>,
    /// The tokens whose presence at each node can change a move.
    relevant: IndexVec<NodeId, TokenSet>,
}

impl<'a> Lalr<'a> {
    /// `follows` has the tokens after each root.
    pub fn new(items: &'a Items<'a>, cores: Cores, follows: &[TokenSet], judge: &mut Judge) -> Self {
        let lookaheads = Lookaheads::new(items, &cores, follows);
        let (contested, relevant) =
            (cores.all.map(|_| TokenSet::default()), lookaheads.sets.map(|_| TokenSet::default()));
        let mut lalr = Self { items, cores, lookaheads, contested, relevant };
        lalr.cores.all.ids().for_each(|core| lalr.find_contests(core, judge));
        lalr.lookaheads.trace_back(&mut lalr.relevant);
        // Only the clashes of reachable rows count.
        (judge.applied, judge.weighed) = Default::default();
        lalr
    }

    /// The tokens that change what the scout does from this root, if they can follow it.
    pub fn sensitive(&self, root: usize) -> &TokenSet {
        &self.relevant[NodeId::new(self.lookaheads.first_nodes[CoreId::new(root)])]
    }

    /// Makes rows as LALR(1) does, with no state split.
    pub fn forget_contexts(&mut self) {
        self.relevant.values_mut().for_each(|tokens| *tokens = TokenSet::default());
    }

    fn node(&self, core: CoreId, item: ItemId) -> NodeId {
        self.lookaheads.node(self.items, &self.cores, core, item)
    }

    fn find_contests(&mut self, core: CoreId, judge: &mut Judge) {
        let program = self.items.program;
        let reductions = self.lookaheads.reductions[core].iter();
        let written = reductions.map(|&item| (item, self.lookaheads.sets[self.node(core, item)].clone())).collect_vec();
        let mut seen: TokenSet = self.cores.all[core].shifts.iter().map(|(tokens, _)| tokens).collect();
        for tokens in written.iter().map(|(_, tokens)| program.with_soft(tokens)) {
            self.contested[core].add(&tokens.intersection(&seen));
            seen.add(&tokens);
        }
        for token in self.contested[core].clone().iter() {
            let clash = self.clash(core, token, &written);
            // A token that is taken in any case needs no context.
            let is_taken = |left: Clash| left.reductions.is_empty() && !left.shifts.is_empty();
            if program.preferred_keywords.contains(token) || !is_taken(judge.settle(&clash)) {
                let readings: TokenSet = [token].into_iter().chain(program.grammar.tokens[token].soft_for).collect();
                for (item, tokens) in &written {
                    let node = self.node(core, *item);
                    self.relevant[node].add(&readings.intersection(tokens));
                }
            }
        }
        // A token is split only where it has no move, so a needless one must not hide that of its piece.
        for &(whole, piece) in &program.split {
            let is_own = |tokens: &TokenSet| tokens.contains(piece) && !self.contested[core].contains(piece);
            for (item, _) in
                written.iter().filter(|(_, tokens)| tokens.contains(whole) && seen.contains(piece) && !is_own(tokens))
            {
                let node = self.node(core, *item);
                self.relevant[node].insert(whole);
            }
        }
    }

    /// The moves on a token, given the tokens after each reduction.
    fn clash(&self, core: CoreId, token: TokenId, reductions: &[(ItemId, TokenSet)]) -> Clash {
        let (items, name) = (self.items, self.items.program.grammar.tokens[token].soft_for);
        let target = self.cores.all[core].shifts.iter().find(|(tokens, _)| tokens.contains(token));
        let mut shifts = target
            .iter()
            .flat_map(|(_, target)| &self.cores.all[*target].kernel)
            .map(|item| item.backed())
            .collect_vec();
        let is_written = |item: &ItemId| items.all[*item].first.contains(token);
        let is_keyword = items.program.preferred_keywords.contains(token)
            && (shifts.iter().any(is_written) || reductions.iter().any(|(_, tokens)| tokens.contains(token)));
        shifts.retain(|item| !is_keyword || is_written(item));
        let reductions = if shifts.iter().any(|item| items.is_match(item.advanced())) { &[] } else { reductions };
        let fits = |tokens: &TokenSet| {
            tokens.contains(token) || (!is_keyword && name.is_some_and(|name| tokens.contains(name)))
        };
        Clash {
            token,
            shifts,
            reductions: reductions.iter().filter(|(_, tokens)| fits(tokens)).map(|(item, _)| *item).collect_vec(),
        }
    }

    /// The tokens that can follow an item of the row. Those that matter to a move are exact.
    pub fn following(&self, row: &Row, item: ItemId) -> TokenSet {
        let node = self.node(row.core, item);
        let mut tokens = self.lookaheads.sets[node].without(&self.relevant[node]);
        row.context
            .get(node.index() - self.lookaheads.first_nodes[row.core])
            .into_iter()
            .for_each(|exact| tokens.add(exact));
        tokens
    }

    /// The rows that these roots reach, each with the tokens after it; or `None` if that takes more than `limit` work.
    pub fn split(&self, roots: &[(usize, TokenSet)], judge: &mut Judge, limit: usize) -> Option<Rows> {
        let mut rows = Rows::default();
        for (root, follow) in roots {
            self.row(&mut rows, CoreId::new(*root), vec![follow.intersection(self.sensitive(*root))]);
        }
        let (mut next, mut judging) = (0, 0);
        while next < rows.all.len() {
            let (id, judged) = (RowId::new(next), judge.work());
            self.fill(&mut rows, id, judge);
            next += 1;
            rows.work += 1 + rows.all[id].actions.len() + rows.all[id].gotos.len();
            judging += judge.work() - judged;
            if rows.work + judging > limit {
                return None;
            }
        }
        (!self.items.program.has_knots() || endless::cut(self.items, &mut rows.all)).then_some(rows)
    }

    /// The row of a core whose kernel has these relevant tokens.
    fn row(&self, rows: &mut Rows, core: CoreId, mut kernel: Vec<TokenSet>) -> RowId {
        while kernel.pop_if(|tokens| tokens.is_empty()).is_some() {}
        *rows.ids.entry((core, kernel)).or_insert_with_key(|(_, kernel)| {
            let context = self.context(core, kernel);
            rows.all.push(Row { core, context, actions: Vec::new(), gotos: Vec::new(), predecessors: Vec::new() })
        })
    }

    fn context(&self, id: CoreId, kernel: &[TokenSet]) -> Vec<TokenSet> {
        let (core, first) = (&self.cores.all[id], self.lookaheads.first_nodes[id]);
        let phrases = (first + core.kernel.len()..first + core.kernel.len() + core.gotos.len()).map(NodeId::new);
        let phrases = phrases.filter(|&node| !self.relevant[node].is_empty()).collect_vec();
        let mut context = kernel.to_vec();
        for &node in &phrases {
            context.resize(node.index() - first, TokenSet::default());
            context.push(self.lookaheads.always[node].intersection(&self.relevant[node]));
        }
        let mut grew = !kernel.is_empty();
        while std::mem::take(&mut grew) {
            for &node in &phrases {
                for source in &self.lookaheads.sources[node] {
                    let Some(tokens) = context.get(source.index() - first) else { continue };
                    let tokens = tokens.intersection(&self.relevant[node]);
                    grew |= !tokens.is_subset(&context[node.index() - first]);
                    context[node.index() - first].add(&tokens);
                }
            }
        }
        context
    }

    fn successor(&self, rows: &mut Rows, from: RowId, target: CoreId) -> RowId {
        let (row, first) = (&rows.all[from], self.lookaheads.first_nodes[target]);
        let mut kernel = Vec::new();
        for (index, item) in self.cores.all[target].kernel.iter().enumerate().filter(|_| !row.context.is_empty()) {
            let relevant = &self.relevant[NodeId::new(first + index)];
            if !relevant.is_empty() {
                let source = self.node(row.core, item.backed()).index() - self.lookaheads.first_nodes[row.core];
                kernel.resize(index, TokenSet::default());
                kernel.push(row.context.get(source).map(|tokens| tokens.intersection(relevant)).unwrap_or_default());
            }
        }
        let id = self.row(rows, target, kernel);
        rows.all[id].predecessors.push(from);
        id
    }

    fn fill(&self, rows: &mut Rows, id: RowId, judge: &mut Judge) {
        let core = rows.all[id].core;
        let contested = &self.contested[core];
        let written = self.lookaheads.reductions[core]
            .iter()
            .map(|&item| (item, self.following(&rows.all[id], item)))
            .collect_vec();
        let mut reducing =
            written.iter().map(|(_, tokens)| self.items.program.with_soft(tokens).without(contested)).collect_vec();
        let (mut not_taken, mut undecided) = (TokenSet::default(), Vec::new());
        for token in contested.iter() {
            let clash = judge.settle(&self.clash(core, token, &written));
            if clash.shifts.is_empty() {
                not_taken.insert(token);
            }
            if clash.moves() > 1 {
                rows.work += clash.shifts.len() + clash.reductions.len();
                undecided.push(clash);
            } else if let Some(index) = written.iter().position(|(item, _)| clash.reductions == [*item]) {
                reducing[index].insert(token);
            }
        }
        let mut actions = Vec::new();
        for (tokens, target) in &self.cores.all[core].shifts {
            if !tokens.is_subset(&not_taken) {
                actions.push((tokens.without(&not_taken), vec![Action::Shift(self.successor(rows, id, *target))]));
            }
        }
        actions.push_all(
            reducing.into_iter().zip(&written).map(|(tokens, (item, _))| (tokens, vec![Action::Reduce(*item)])),
        );
        let first_open = rows.open.len();
        for clash in undecided {
            let shift = actions.iter().find(|(tokens, _)| tokens.contains(clash.token)).map(|(_, shift)| shift[0]);
            let moves =
                shift.into_iter().chain(clash.reductions.iter().map(|&item| Action::Reduce(item))).collect_vec();
            let position = rows.open[first_open..]
                .iter()
                .position(|open| open.actions == moves)
                .map_or(rows.open.len(), |at| first_open + at);
            if position == rows.open.len() {
                rows.open.push(OpenClash { row: id, tokens: TokenSet::default(), actions: moves, clashes: Vec::new() });
            }
            rows.open[position].tokens.insert(clash.token);
            rows.open[position].clashes.push(clash);
        }
        for open in &rows.open[first_open..] {
            actions.iter_mut().for_each(|(tokens, _)| *tokens = tokens.without(&open.tokens));
            actions.push((open.tokens.clone(), open.actions.clone()));
        }
        actions.retain(|(tokens, _)| !tokens.is_empty());
        rows.all[id].actions = actions;
        for &(phrase, target) in &self.cores.all[core].gotos {
            let target = self.successor(rows, id, target);
            rows.all[id].gotos.push((phrase, target));
        }
    }
}
