//! What a repair does for the sake of guards.

use super::feed::Feed;
use super::leaps::Leaper;
use super::stream::{Origin, Place, Stream};
use super::verdicts::{FixedVerdicts, NoVerdicts};
use super::walk::Walk;
use crate::runtime::error::parse_error::ParseError;
use crate::runtime::lexer::resumable::Resumable;
use crate::runtime::scout::doubts::Doubts;
use crate::runtime::scout::generated::GUARDS;
use crate::runtime::scout::matcher::Matcher;
use crate::runtime::table::machine::Halt;
use crate::runtime::tokens::generated::{Rule, Token};
use crate::runtime::tokens::guard::Sighting;
use crate::runtime::tokens::pieces::Pieces;

impl NoVerdicts {
    pub(crate) fn cover<F>(_feed: &mut F) {}

    pub(crate) fn reconsider<W>(_walk: &mut W) {}

    pub(crate) fn make_first_exact<S>(_stream: &mut S, _rule: Rule, _errors: &mut Vec<ParseError>) {}
}

impl FixedVerdicts {
    /// Sees to it that the next token of the text is in a lexing.
    pub(crate) fn cover<S: Resumable, L>(Feed { stream, queue, .. }: &mut Feed<'_, S, L>) {
        let (next, origin) = (Sighting::within(queue[0].lexeme, Pieces::NONE), queue[0].origin);
        let is_wanted = !next.token.pieces().is_empty() || GUARDS.iter().any(|guard| guard.unsure.contains(next.token));
        if !is_wanted || origin == Origin::Invented || stream.verdicts.locate(next).is_some() {
            return;
        }
        let (bookmark, mut lexemes) = (stream.bookmark(), queue.iter().map(|entry| entry.lexeme).collect::<Vec<_>>());
        while lexemes.last().is_some_and(|last| last.token != Token::EndOfInput) {
            lexemes.push(stream.read().lexeme);
        }
        stream.resume(&bookmark);
        stream.verdicts.lexings.push((lexemes, Matcher::default()));
    }

    /// At a fault: the last guard that has seen past it may have been misled by a later one. Its verdict is
    /// turned round if the walk then stops at that.
    pub(crate) fn reconsider<S: Resumable, L: Leaper<S>>(walk: &mut Walk<'_, S, L>) {
        let (fault, looks) = (walk.feed.queue[0].lexeme.start, &walk.feed.stream.verdicts.looks);
        let Some((&key, &look)) = looks.iter().rfind(|(_, look)| (look.first..look.last).contains(&fault)) else {
            return;
        };
        let mut turn = || {
            walk.feed.stream.verdicts.looks.entry(key).and_modify(|look| look.holds = !look.holds);
            walk.go_back_to(Place { offset: look.first.saturating_sub(1), empties: 0 });
            matches!(walk.go_to(usize::MAX), Err(Halt::Rejected(_))).then(|| walk.feed.queue[0].lexeme.start)
        };
        if turn().is_none_or(|later| later <= fault || later > look.last) {
            turn();
        }
    }

    /// Puts the error that a plain parse gives in place of the first.
    pub(crate) fn make_first_exact<S: Resumable>(stream: &mut Stream<'_, S>, rule: Rule, errors: &mut Vec<ParseError>) {
        if let Some(exact) = errors.first().and_then(|_| Doubts::first_error(stream.input, &mut stream.source, rule, 0))
        {
            errors.remove(0);
            errors.retain(|error| error.span().start > exact.span().start);
            errors.insert(0, exact);
        }
    }
}
