//! In a knot, levels can make the automaton reduce for ever. yacc's parser then hangs; here the token is an error.

use super::items::Items;
use super::row::{Action, Row};
use crate::grammar::{TokenId, TokenSet};
use crate::index::IndexVec;
use crate::lists::CollectVec;
use crate::plan::RowId;

type Table = IndexVec<RowId, Row>;

/// Removes each move that is endless whatever lies below its row. Returns whether that leaves no endless one.
pub(super) fn cut(items: &Items, rows: &mut Table) -> bool {
    let endless = |rows: &Table, id: RowId, must_be_always: bool| -> TokenSet {
        let reducing = rows[id].actions.iter().filter(|(_, actions)| matches!(actions[..], [Action::Reduce(_)]));
        let is_wanted = |&token: &TokenId| {
            let mut stacks = rows[id].predecessors.iter().map(|&below| vec![below, id]).collect_vec();
            stacks.extend(stacks.is_empty().then(|| vec![id]));
            let mut verdicts = stacks.into_iter().map(|stack| is_endless(items, rows, stack, token));
            if must_be_always { verdicts.all(|verdict| verdict) } else { verdicts.any(|verdict| verdict) }
        };
        reducing.flat_map(|(tokens, _)| tokens.iter()).filter(is_wanted).collect()
    };
    let doomed = rows.ids().map(|id| endless(rows, id, true)).collect_vec();
    for (row, doomed) in rows.values_mut().zip(doomed) {
        row.actions.iter_mut().for_each(|(tokens, _)| *tokens = tokens.without(&doomed));
        row.actions.retain(|(tokens, _)| !tokens.is_empty());
    }
    rows.ids().all(|id| endless(rows, id, false).is_empty())
}

/// Reductions go on for ever once they bring back a row without having popped what was below it.
fn is_endless(items: &Items, rows: &Table, mut stack: Vec<RowId>, token: TokenId) -> bool {
    let mut seen: Vec<(usize, [RowId; 2])> = Vec::new();
    while let Some(&top) = stack.last() {
        let actions = rows[top].actions.iter().find(|(tokens, _)| tokens.contains(token));
        let Some(&[Action::Reduce(item)]) = actions.map(|(_, actions)| actions.as_slice()) else { break };
        stack.truncate(stack.len().saturating_sub(items.all[item].dot));
        let Some(pair) = stack.last().and_then(|&below| Some([below, rows[below].goto(items.all[item].head)?])) else {
            break;
        };
        seen.retain(|(height, _)| *height <= stack.len());
        if seen.iter().any(|(_, other)| *other == pair) {
            return true;
        }
        seen.push((stack.len(), pair));
        stack.push(pair[1]);
    }
    false
}
