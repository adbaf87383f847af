//! A repair may invent a token whose text an action would read. For each, this gives up the smallest list item,
//! optional part or rule with a `%recover` around it.

use super::building::Builder;
use super::generated::ALWAYS_READ;
use super::leaps::Landing;
use super::stream::{Entry, Origin, Place};
use crate::runtime::table::steps::{Label, List};
use crate::runtime::tokens::generated::Token;

/// Tokens that the actions never see.
#[derive(Clone, Copy)]
pub(crate) struct Gap {
    pub(crate) start: Place,
    pub(crate) end: Place,
    pub(crate) placeholder: Option<Token>,
}

/// How much of a run has been made up. A list's items are judged by themselves.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Harm {
    #[default]
    Sound,
    /// An optional part has been dropped.
    Lacking,
    Unsound,
}

/// The items so far of a list from which one cannot simply be left out.
#[derive(Clone, Copy)]
struct Items {
    list: List,
    start: Place,
    end: Place,
    /// Where the unsound ones at the front end.
    lost_until: Option<Place>,
    first_sound: Option<Place>,
    /// Whether they are all of a match of the list's rule.
    is_whole: bool,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Stretch {
    /// The places around it, unless it is empty; but none that is inside a split token.
    bounds: Option<(Option<Place>, Option<Place>)>,
    pub(crate) harm: Harm,
    has_invented: bool,
    has_real: bool,
    items: Option<Items>,
}

#[derive(Default)]
pub(crate) struct Gaps(pub(crate) Vec<Gap>);

impl Gaps {
    fn leave_out(&mut self, start: Place, end: Place, placeholder: Option<Token>) {
        self.0.push(Gap { start, end, placeholder });
    }

    /// Ends a list. The unsound items at its front go with the separator after them.
    pub(crate) fn settled(&mut self, mut run: Stretch) -> Stretch {
        match run.items.take().filter(|items| items.lost_until.is_some()) {
            Some(Items { start, first_sound: Some(end), .. }) => self.leave_out(start, end, None),
            Some(Items { start, end, list, .. }) if list.may_be_empty => self.leave_out(start, end, None),
            Some(_) => run.harm = Harm::Unsound,
            None => {}
        }
        run
    }

    /// In order, and none inside another.
    pub(crate) fn outermost(mut self) -> Vec<Gap> {
        // Of two with one extent, the later is the outer.
        self.0.reverse();
        self.0.sort_by_key(|gap| (gap.start, core::cmp::Reverse(gap.end)));
        self.0.dedup_by(|inner, outer| inner.start < outer.end);
        self.0
    }
}

impl Builder for Gaps {
    type Run = Stretch;

    fn of_token(&mut self, token: Token, Entry { lexeme, place, origin, .. }: &Entry) -> Stretch {
        let has_invented = *origin == Origin::Invented && !token.shown().is_empty();
        let harm = if has_invented && ALWAYS_READ.contains(token) { Harm::Unsound } else { Harm::Sound };
        let bounds = if token == lexeme.token { (Some(*place), Some(place.after(lexeme.end))) } else { (None, None) };
        Stretch { bounds: Some(bounds), harm, has_invented, has_real: !has_invented, items: None }
    }

    fn of_call(&mut self, first: &Entry, landing: &Landing) -> Stretch {
        Stretch { bounds: Some((Some(first.place), Some(landing.place))), has_real: true, ..Stretch::default() }
    }

    fn joined(&mut self, mut left: Stretch, right: Stretch) -> Stretch {
        let items = match (left.items, right.items) {
            (Some(front), Some(back))
                if front.list.number == back.list.number && !(front.is_whole && back.is_whole) =>
            {
                let lost_until = match (front.first_sound, back.lost_until) {
                    (Some(_), Some(end)) => {
                        self.leave_out(front.end, end, None);
                        front.lost_until
                    }
                    _ => back.lost_until.or(front.lost_until),
                };
                Some(Items {
                    end: back.end,
                    lost_until,
                    first_sound: front.first_sound.or(back.first_sound),
                    is_whole: false,
                    ..front
                })
            }
            (_, Some(back)) => {
                left = self.settled(left);
                Some(back)
            }
            (front, None) => front,
        };
        let bounds =
            left.bounds.zip(right.bounds).map(|(left, right)| (left.0, right.1)).or(left.bounds).or(right.bounds);
        let (has_invented, has_real) = (left.has_invented || right.has_invented, left.has_real || right.has_real);
        Stretch { bounds, harm: left.harm.max(right.harm), has_invented, has_real, items }
    }

    fn labelled(&mut self, label: Label, mut run: Stretch) -> Stretch {
        match (label, &mut run.items) {
            (Label::Rule(rule), Some(items)) if items.list.number == rule as usize => items.is_whole = true,
            (Label::Read, _) if run.has_invented => run.harm = Harm::Unsound,
            (Label::Read, _) => {}
            _ => run = self.settled(run),
        }
        let Some((Some(start), Some(end))) = run.bounds else { return run };
        let (is_unsound, sound) =
            (run.harm == Harm::Unsound, Stretch { bounds: run.bounds, has_real: true, ..Stretch::default() });
        match label {
            Label::Rule(rule) if rule.placeholder().is_some() && (run.harm > Harm::Sound || !run.has_real) => {
                self.leave_out(start, end, rule.placeholder());
                sound
            }
            Label::Optional if is_unsound => {
                self.leave_out(start, end, None);
                Stretch { harm: Harm::Lacking, ..sound }
            }
            Label::Item => {
                is_unsound.then(|| self.leave_out(start, end, None));
                sound
            }
            Label::ItemOf(list) => {
                let (lost_until, first_sound) = (is_unsound.then_some(end), (!is_unsound).then_some(start));
                Stretch { items: Some(Items { list, start, end, lost_until, first_sound, is_whole: false }), ..sound }
            }
            _ => run,
        }
    }
}
