//! Finds the verdicts of guards, in linear time for all of them together.
//!
//! What the scout does until it pops a row depends only on that row, the one above it and the input. So that is kept,
//! and no guard does it again. This follows Cook, "Linear time simulation of deterministic two-way pushdown automata".

use super::reading::{Progress, Reading};
use super::scout::{Move, PhraseId, RowId};
use super::scouting::{Point, Scouting};
use crate::grammar::{GuardId, TokenId};
use rustc_hash::FxHashMap;

/// The two rows on top of the stack, of which a start has only one, and the place in the input.
type Situation = (Option<RowId>, RowId, Progress);

#[derive(Clone, Copy)]
enum Fate {
    Match,
    Fault,
    /// A phrase takes the place of the two rows and of so many more, and ends there.
    Popped(Option<PhraseId>, usize, Progress),
}

#[derive(Clone, Copy)]
pub(super) struct Verdict {
    pub holds: bool,
    /// The index of the last token that it depends on.
    pub reach: usize,
}

/// The search for one subject.
struct Search {
    point: Point,
    /// The situations whose fate is to come, each with the height of its lower row.
    open: Vec<(Situation, usize)>,
    reach: usize,
}

pub(super) struct Matcher<'a> {
    scouting: Scouting<'a>,
    /// Each with its reach.
    fates: FxHashMap<Situation, (Fate, usize)>,
}

impl<'a> Matcher<'a> {
    pub fn new(reading: Reading<'a>) -> Self {
        Self { scouting: Scouting::new(reading, RowId::default()), fates: FxHashMap::default() }
    }

    pub fn verdict(&mut self, guard: GuardId, progress: Progress) -> Verdict {
        let mut searches: Vec<Search> = Vec::new();
        loop {
            let wanted = match searches.last_mut() {
                Some(search) => self.go_on(search),
                None => match known(self.scouting.reading, &self.fates, guard, progress) {
                    Some(verdict) => return verdict,
                    None => Some((guard, progress)),
                },
            };
            match wanted {
                Some((inner, progress)) => {
                    let start = self.scouting.reading.guards[inner].start;
                    let point = self.scouting.push(0, start, Default::default(), progress);
                    searches.push(Search { point, open: vec![((None, start, progress), 0)], reach: progress.0 });
                }
                None => drop(searches.pop()),
            }
            if searches.is_empty() {
                self.scouting.frames.truncate(1);
            }
        }
    }

    /// Runs until the search has ended, or needs the verdict of another guard.
    fn go_on(&mut self, search: &mut Search) -> Option<(GuardId, Progress)> {
        let reading = self.scouting.reading;
        let fate = loop {
            let (point, mut wanted) = (search.point, None);
            let frame = self.scouting.frames[point.top];
            if matches!(reading.scout.rows[frame.row].move_on(TokenId::END), Some(Move::Shift(_))) {
                break Fate::Match;
            }
            (search.reach, self.scouting.lowest) = (search.reach.max(point.progress.0), usize::MAX);
            let step = self.scouting.choose(point, &mut |inner, progress| {
                let verdict = known(reading, &self.fates, inner, progress);
                wanted = verdict.is_none().then_some((inner, progress));
                search.reach = search.reach.max(verdict.map_or(0, |verdict| verdict.reach));
                verdict.is_none_or(|verdict| verdict.holds)
            });
            if wanted.is_some() {
                return wanted;
            }
            // A choice that has looked below a row spoils what is known of that row.
            while search.open.pop_if(|(_, height)| *height > self.scouting.lowest).is_some() {}
            let Some((step, splits)) = step else { break Fate::Fault };
            search.point = self.scouting.apply(point, step, splits);
            let phrase =
                if let Move::Reduce(reduction) = *step { reading.scout.reductions[reduction].phrase } else { None };
            if let Some(fate) = self.recall(search, phrase) {
                break fate;
            }
        };
        self.fates.extend(search.open.drain(..).map(|(situation, _)| (situation, (fate, search.reach))));
        None
    }

    /// After a move that has put `phrase` or a token on the stack, skips all that is known. Returns a fate that ends the search.
    fn recall(&mut self, search: &mut Search, mut phrase: Option<PhraseId>) -> Option<Fate> {
        loop {
            let (progress, top) = (search.point.progress, self.scouting.frames[search.point.top]);
            while let Some((situation, height)) = search.open.pop_if(|(_, height)| *height >= top.height) {
                self.fates.insert(situation, (Fate::Popped(phrase, height - top.height, progress), search.reach));
            }
            let situation = (Some(self.scouting.frames[top.below].row), top.row, progress);
            let Some(&(fate, reach)) = self.fates.get(&situation) else {
                search.open.push((situation, top.height - 1));
                return None;
            };
            search.reach = search.reach.max(reach);
            let Fate::Popped(own, more, end) = fate else { return Some(fate) };
            let below = (0..=more).fold(top.below, |frame, _| self.scouting.frames[frame].below);
            (search.point, phrase) = (self.scouting.put_phrase(below, own, Default::default(), end), own);
        }
    }
}

fn known(
    reading: Reading,
    fates: &FxHashMap<Situation, (Fate, usize)>,
    guard: GuardId,
    progress: Progress,
) -> Option<Verdict> {
    let test = &reading.guards[guard];
    test.by_token(reading.token(progress)).map(|holds| Verdict { holds, reach: progress.0 }).or_else(|| {
        let &(fate, reach) = fates.get(&(None, test.start, progress))?;
        Some(Verdict { holds: matches!(fate, Fate::Match) != test.is_negated, reach })
    })
}
