//! Where the automaton prefers one reading of a token with no clash: a whole to its piece, or a greedy keyword to a name.

use super::items::ItemId;
use super::row::{Action, Row};
use super::rows::{Lalr, Rows};
use crate::grammar::{Place, TokenId};
use crate::lists::PushAll;
use rustc_hash::FxHashSet;

/// A token, the element that gets it, and one that would have taken its other reading. A reduction counts as its last
/// element, if it has one.
pub(super) type Preference = (TokenId, Option<Place>, Option<Place>);

pub(super) fn preferences(lalr: &Lalr, rows: &Rows) -> FxHashSet<Preference> {
    let (program, mut found) = (lalr.items.program, FxHashSet::default());
    if program.guards.is_empty() {
        return found;
    }
    let names = program.soft.iter().filter(|(keyword, _)| program.preferred_keywords.contains(*keyword));
    for &(token, other) in names.chain(&program.split) {
        for row in rows.all.values() {
            let (winners, losers) = (takers(lalr, rows, row, token), takers(lalr, rows, row, other));
            for &loser in losers.iter().filter(|loser| !winners.contains(loser)) {
                found.extend(winners.iter().map(|&winner| (token, winner, loser)));
            }
        }
    }
    found
}

fn takers(lalr: &Lalr, rows: &Rows, row: &Row, token: TokenId) -> Vec<Option<Place>> {
    let (items, mut places) = (lalr.items, Vec::new());
    let before = |&item: &ItemId| items.production(item).body[..items.all[item].dot].last().map(|it| it.place);
    for action in row.actions.iter().filter(|(tokens, _)| tokens.contains(token)).flat_map(|(_, actions)| actions) {
        match action {
            Action::Shift(target) => places.push_all(lalr.cores.all[rows.all[*target].core].kernel.iter().map(before)),
            Action::Reduce(item) | Action::Decide(item) => places.push(before(item)),
        }
    }
    places
}
