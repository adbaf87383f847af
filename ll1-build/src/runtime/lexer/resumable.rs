//! What a repair asks of a lexer: to go back, and to read on as if the text were different.

use super::external::{External, SpannedToken};
use super::first_byte::FirstByteLexer;
use super::generated::{KEEPS_SKIPS, scan_next};
use super::plain::PlainLexer;
use super::queued::{LaidOut, Queued, Reader, Scanner};
use super::source::Source;
use crate::runtime::tokens::generated::{INDENT, Token};
use crate::runtime::tokens::lexeme::{Input, Lexeme};

/// A source that can take up an earlier point again. One without state has nothing to do for that.
pub trait Resumable: Source {
    type Mark: Clone;

    fn bookmark(&self) -> Self::Mark;

    fn resume(&mut self, _mark: &Self::Mark) {}

    /// Takes back the last token that `next` gave.
    fn give_back(&mut self, _lexeme: Lexeme) {}

    /// Leaves out the text up to `offset`.
    fn skip_to(&mut self, _input: &Input, _offset: usize) {}

    /// Goes on as if it had read `token`.
    fn assume(&mut self, _token: Token) {}

    /// Goes on as if it had not given the last token, which is one of layout.
    fn disown(&mut self, _token: Token) {}
}

impl Resumable for PlainLexer {
    type Mark = ();

    fn bookmark(&self) {}
}

impl Resumable for FirstByteLexer {
    type Mark = ();

    fn bookmark(&self) {}
}

impl<I: Iterator<Item: SpannedToken<T>>, T> Resumable for External<I, T> {
    type Mark = usize;

    fn bookmark(&self) -> usize {
        self.next
    }

    fn resume(&mut self, mark: &usize) {
        self.next = *mark;
    }

    fn give_back(&mut self, _lexeme: Lexeme) {
        self.next -= 1;
    }

    fn skip_to(&mut self, input: &Input, offset: usize) {
        let is_before = |lexeme: Lexeme| lexeme.start < offset && lexeme.token != Token::EndOfInput;
        while is_before(self.get(input, self.next)) {
            self.next += 1;
        }
    }
}

impl<R: Rereader> Resumable for Queued<R> {
    type Mark = Self;

    fn bookmark(&self) -> Self {
        self.clone()
    }

    fn resume(&mut self, mark: &Self) {
        let mut old = core::mem::replace(self, mark.clone());
        self.reader.scanner().state.inherit(&mut old.reader.scanner().state);
    }

    fn give_back(&mut self, lexeme: Lexeme) {
        self.queue.push_front(lexeme);
    }

    fn skip_to(&mut self, input: &Input, offset: usize) {
        // The comments before the first token that is left out are not.
        if KEEPS_SKIPS {
            let mut copy = self.reader.clone();
            copy.read(input, scan_next);
            self.reader.scanner().state.adopt_skips(&mut copy.scanner().state);
        }
        self.reader.scanner().position = offset;
        self.reader.scanner().state.follow(Token::Skipped);
        self.reader.follow(Change::Skipped);
    }

    fn assume(&mut self, token: Token) {
        let before = self.reader.scanner().state.open_modes();
        self.reader.scanner().state.switch_for(token);
        self.reader.scanner().state.follow(token);
        self.reader.follow(Change::Assumed(token, before));
    }

    fn disown(&mut self, token: Token) {
        self.reader.follow(Change::Disowned(token));
    }
}

/// What a repair has done to the text under a reader.
pub enum Change {
    Skipped,
    /// With the number of modes that were open before.
    Assumed(Token, usize),
    Disowned(Token),
}

/// A reader over a scanner that a repair moves.
pub trait Rereader: Reader + Clone {
    fn follow(&mut self, _change: Change) {}
}

impl Rereader for Scanner {}

impl Rereader for LaidOut {
    fn follow(&mut self, change: Change) {
        let layout = &mut self.layout;
        match change {
            // The first token of a line has been read early, and nothing was open before it.
            Change::Skipped if layout.held.take().is_some() || layout.ready.pop_back().is_some() => {
                layout.open_brackets = 0;
                self.scanner.state.leave_modes();
            }
            Change::Assumed(token, before) if before == self.scanner.state.open_modes() && layout.open_modes == 0 => {
                layout.count_brackets(token);
            }
            Change::Disowned(INDENT) => layout.unspoken.push(layout.blocks.len()),
            _ => {}
        }
        match &mut layout.held {
            Some((_, modes_after)) => *modes_after = self.scanner.state.open_modes(),
            None => layout.open_modes = self.scanner.state.open_modes(),
        }
    }
}
