//! Finds the verdicts of guards, in linear time for all of them together.

use super::cells::NONE;
use super::generated::{GUARDS, REDUCTIONS};
use super::guards::with_guards;
use super::moves::{Move, Symbol, row_after};
use super::probe::{Point, Probe};
use super::renamings::past_renamings;
use crate::runtime::tokens::generated::{Cell, LOOKAHEAD, Token};
use crate::runtime::tokens::guard::{Guard, Spot};

#[derive(Clone, Copy)]
pub(crate) struct Verdict {
    pub(crate) holds: bool,
    /// The position of the last token that it depends on.
    pub(crate) reach: usize,
}

/// The two rows on top of the stack, and the place in the input. Below a start there is `NONE`.
#[derive(Clone, Copy)]
struct Situation([Cell; 2], Spot);

/// What comes of a situation, whatever lies below it.
#[derive(Clone, Copy)]
enum Fate {
    Match,
    Fault,
    /// A phrase takes the place of the two rows and of so many more, and ends there.
    Popped(Cell, usize, Spot),
}

#[derive(Default)]
struct Fates {
    /// For each token, one more than the position in `all` of its last entry.
    heads: Vec<usize>,
    /// Each with its reach, and a link like that to the entry before it.
    all: Vec<(Situation, Fate, usize, usize)>,
}

impl Fates {
    #[inline]
    fn recall(&self, Situation(rows, spot): Situation) -> Option<(Fate, usize)> {
        let mut link = *self.heads.get(spot.at)?;
        loop {
            let (Situation(own_rows, own), fate, reach, earlier) = self.all[link.checked_sub(1)?];
            if own_rows == rows && own.pieces.left().len() == spot.pieces.left().len() {
                return Some((fate, reach));
            }
            link = earlier;
        }
    }

    fn record(&mut self, situation: Situation, fate: Fate, reach: usize) {
        self.heads.resize(self.heads.len().max(situation.1.at + 1), 0);
        let earlier = core::mem::replace(&mut self.heads[situation.1.at], self.all.len() + 1);
        self.all.push((situation, fate, reach, earlier));
    }

    #[inline]
    fn verdict_of(&self, guard: Guard, spot: Spot) -> Option<Verdict> {
        let (fate, reach) = self.recall(Situation([NONE, GUARDS[guard.0].start], spot))?;
        Some(Verdict { holds: matches!(fate, Fate::Match) != GUARDS[guard.0].is_negated, reach })
    }
}

/// The search for one guard's subject.
#[derive(Clone, Copy)]
struct Quest {
    spot: Spot,
    /// Where its rows start on the stack.
    bottom: usize,
    reach: usize,
}

/// Runs the scout's automaton over the subjects of guards. Where it reads a token again, it keeps the fate of each
/// situation, so that no third guard does that work.
#[derive(Default)]
pub(crate) struct Matcher {
    stack: Vec<Symbol>,
    /// The situations whose fate is to come, each with the position of its lower row.
    open: Vec<(Situation, usize)>,
    /// Those that wait for an inner guard.
    waiting: Vec<Quest>,
    fates: Fates,
    /// The position of the furthest token that has been read.
    seen: usize,
}

impl Matcher {
    pub(crate) fn forget_input(&mut self) {
        self.fates.heads.clear();
        self.fates.all.clear();
        self.seen = 0;
    }

    pub(crate) fn recalls_nothing(&self) -> bool {
        self.fates.all.is_empty()
    }

    /// For a guard that the next token does not settle. `tokens` gives the whole ones.
    pub(crate) fn judge(&mut self, guard: Guard, spot: Spot, tokens: &mut impl FnMut(usize) -> Token) -> Verdict {
        loop {
            let mut quest = match (self.waiting.pop(), self.fates.verdict_of(guard, spot)) {
                (Some(outer), _) => outer,
                (None, Some(verdict)) => return verdict,
                (None, None) => self.begin_quest(guard, spot),
            };
            while let Some(inner) = self.pursue(&mut quest, tokens) {
                self.waiting.push(quest);
                quest = self.begin_quest(inner, quest.spot);
            }
        }
    }

    #[inline]
    fn push_row(&mut self, row: Cell) {
        self.stack.push(Symbol { row, first: Token::EndOfInput, note: 0 });
    }

    fn begin_quest(&mut self, guard: Guard, spot: Spot) -> Quest {
        let (rows, bottom) = ([NONE, GUARDS[guard.0].start], self.stack.len());
        self.open.push((Situation(rows, spot), bottom));
        self.push_row(rows[0]);
        self.push_row(rows[1]);
        Quest { spot, bottom, reach: spot.at }
    }

    /// Runs until the quest has ended, or needs the verdict of another guard.
    fn pursue(&mut self, quest: &mut Quest, tokens: &mut impl FnMut(usize) -> Token) -> Option<Guard> {
        let fate = loop {
            let (row, spot) = (self.stack[self.stack.len() - 1].row, quest.spot);
            if let Some(Move::Shift(_)) = Move::of(row, Token::EndOfInput) {
                break Fate::Match;
            }
            (quest.reach, self.seen) = (quest.reach.max(spot.at), self.seen.max(spot.at));
            let (token, mut wanted) = (spot.pieces.first().unwrap_or_else(|| tokens(spot.at)), None);
            let (Some(step), split) = Move::or_split(row, token) else { break Fate::Fault };
            let inner_verdict = |inner| {
                let known = self.fates.verdict_of(inner, spot);
                (wanted, quest.reach) =
                    known.map_or((Some(inner), quest.reach), |it| (None, quest.reach.max(it.reach)));
                Some(known.is_none_or(|known| known.holds))
            };
            let best = |steps| furthest_move(&self.stack, &mut self.open, steps, spot, tokens);
            match with_guards(step, token, inner_verdict, best) {
                _ if wanted.is_some() => return wanted,
                Some(Move::Shift(next)) => {
                    self.push_row(next);
                    quest.spot = spot.after_shift(split);
                }
                Some(Move::Reduce(number)) => {
                    let [length, phrase, ..] = REDUCTIONS[number];
                    self.put_phrase(self.stack.len() - length as usize, phrase, quest);
                    if let ([.., below, top], 0..2) = (&mut self.stack[..], length) {
                        top.row = past_renamings(below.row, top.row, token);
                        continue;
                    }
                }
                _ => break Fate::Fault,
            }
            if let Some(fate) = self.skip_known(quest) {
                break fate;
            }
        };
        self.close_from(quest.bottom, quest.reach, |_| fate);
        None
    }

    /// Pops the rows from `height` on. `fate` is told how many of them lie below a situation.
    #[inline]
    fn close_from(&mut self, height: usize, reach: usize, fate: impl Fn(usize) -> Fate) {
        while let Some(&(situation, lower)) = self.open.last().filter(|last| last.1 >= height) {
            self.fates.record(situation, fate(lower - height), reach);
            self.open.pop();
        }
        self.stack.truncate(height);
    }

    #[inline]
    fn put_phrase(&mut self, height: usize, phrase: Cell, quest: &Quest) {
        self.close_from(height, quest.reach, |more| Fate::Popped(phrase, more, quest.spot));
        self.push_row(row_after(self.stack[height - 1].row, phrase).unwrap_or_default());
    }

    /// Returns a fate that ends the quest.
    #[inline]
    fn skip_known(&mut self, quest: &mut Quest) -> Option<Fate> {
        while quest.spot.at < self.seen {
            let lower = self.stack.len() - 2;
            let situation = Situation([self.stack[lower].row, self.stack[lower + 1].row], quest.spot);
            let Some((fate, reach)) = self.fates.recall(situation) else {
                self.open.push((situation, lower));
                break;
            };
            quest.reach = quest.reach.max(reach);
            let Fate::Popped(phrase, more, end) = fate else { return Some(fate) };
            quest.spot = end;
            self.put_phrase(lower - more, phrase, quest);
        }
        None
    }
}

fn furthest_move(
    stack: &[Symbol],
    open: &mut Vec<(Situation, usize)>,
    steps: &[Cell],
    spot: Spot,
    tokens: &mut impl FnMut(usize) -> Token,
) -> Move {
    let window: [Token; LOOKAHEAD] = core::array::from_fn(|ahead| tokens(spot.at + ahead));
    let ((mut probe, top), mut best, mut lowest) = (Probe::over(stack), ((0, 0), steps[0]), usize::MAX);
    for &code in steps {
        let (reach, own) = probe.reach(code, Point { pieces: spot.pieces, ..top }, 0, &|at| window[at]);
        (best, lowest) = (best.max((reach, code)), lowest.min(own));
    }
    // If none gets all the way, the choice rests on the rows that it has looked at, and no fate may hide that.
    while best.0.0 < LOOKAHEAD && open.last().is_some_and(|last| last.1 > lowest) {
        open.pop();
    }
    Move::decode(best.1)
}
