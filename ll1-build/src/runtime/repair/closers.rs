//! A missing closer shows only much later. This puts it where the indentation says that it belongs.

use super::endings::{Ending, closers_in};
use super::leaps::Leaper;
use super::stream::{Edit, Place, Removal};
use super::walk::{Overrun, Walk};
use super::window::Window;
use crate::runtime::lexer::resumable::Resumable;
use core::ops::Range;

/// Each step may go over the text up to the fault again.
const MAX_STEPS: usize = 200;

impl<S: Resumable, L: Leaper<S>> Walk<'_, S, L> {
    /// Closes at their overruns the constructs of these `depths`, which a repair would close at `fault`. Returns
    /// whether it has closed any, with no new fault before that one.
    pub(crate) fn close_earlier(&mut self, overruns: &[Overrun], depths: Range<usize>, fault: Place) -> bool {
        let is_open = |overrun: &&Overrun| overrun.depth > depths.start && overrun.place < fault;
        let mut stops: Vec<_> = overruns.iter().filter(is_open).map(|overrun| overrun.place).collect();
        if stops.is_empty() {
            return false;
        }
        stops.push(fault);
        stops.reverse();
        // Each edit's position, and how many closers it has.
        let (mut placed, mut tried) = (Vec::<(usize, usize)>::new(), Vec::new());
        for _ in 0..MAX_STEPS {
            let Some(&stop) = stops.last() else { return !placed.is_empty() };
            // On the way to an overrun, an earlier one may show inside a construct that took another's closer.
            let window = self.window(stop, 4);
            let (here, left) =
                (window.entries[window.last()].place, depths.len() - placed.iter().map(|edit| edit.1).sum::<usize>());
            let untried =
                window.progress.overruns.iter().filter(is_open).find(|it| left > 0 && !tried.contains(&it.place));
            match untried {
                _ if here < stop => match placed.pop() {
                    Some((position, _)) => self.withdraw(position),
                    None => return false,
                },
                Some(overrun) if overrun.place < here => stops.push(overrun.place),
                Some(&overrun) => {
                    tried.push(overrun.place);
                    if let Some(edit) = closing(window, left.min(overrun.depth - overrun.wanted)) {
                        let count = closers_in(&edit.inserted).min(left);
                        placed.push((self.apply(edit), count));
                    }
                }
                None => _ = stops.pop(),
            }
        }
        placed.iter().rev().for_each(|&(position, _)| self.withdraw(position));
        false
    }
}

/// Gives so many closers before the window's last token.
fn closing<S: Resumable>(mut window: Window<S>, count: usize) -> Option<Edit> {
    let at = Some(window.last()).filter(|&at| at >= window.floor)?;
    let ending = Ending::of(&mut window.progress.checker, window.states[at].0, usize::MAX);
    let inserted = ending.before(window.entries[at].lexeme.token).find(|start| closers_in(start) == count)?;
    Some(window.edit(at, Removal::Tokens(0), 0, inserted.to_vec()))
}
