//! The tokens of an input, as edits change them.

use super::generated::GuardVerdicts;
use crate::runtime::lexer::resumable::Resumable;
use crate::runtime::table::machine::Watcher;
use crate::runtime::tokens::generated::{Token, UNCLOSED};
use crate::runtime::tokens::guard::{Guard, Sighting};
use crate::runtime::tokens::lexeme::{Input, Lexeme, first_offset};
use crate::runtime::tokens::pieces::Pieces;
use core::ops::Range;

/// A place between two tokens.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// Where the tokens before it end.
    pub(crate) offset: usize,
    /// How many of the last of them are empty.
    pub(crate) empties: usize,
}

impl Place {
    /// The place after the next token, which ends at `end`.
    #[inline]
    pub(crate) fn after(self, end: usize) -> Self {
        if end > self.offset { Self { offset: end, empties: 0 } } else { Self { empties: self.empties + 1, ..self } }
    }
}

/// What an edit takes out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Removal {
    Tokens(usize),
    /// The text up to this offset, which the lexer then never sees.
    Text(usize),
    Rest,
}

#[derive(Clone)]
pub(crate) struct Edit {
    pub(crate) place: Place,
    pub(crate) removal: Removal,
    /// The bytes that it takes out. The first new token covers them, so that spans do.
    pub(crate) gone: Range<usize>,
    pub(crate) inserted: Vec<Token>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Read,
    ReadAfterEdit,
    Invented,
}

/// A token of the edited input.
#[derive(Clone, Copy)]
pub struct Entry {
    pub(crate) lexeme: Lexeme,
    /// The one before it.
    pub(crate) place: Place,
    pub(crate) origin: Origin,
    /// Its number among the tokens of the user's lexer.
    pub(crate) number: usize,
}

/// How far a stream has come.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    pub(crate) place: Place,
    /// Where the lexer goes on.
    pub(crate) from: usize,
    /// The first edit that is not done.
    edit: usize,
    /// How many of its tokens have been given, if it has begun.
    given: Option<usize>,
    is_after_edit: bool,
}

impl Position {
    fn start(input: &Input) -> Self {
        Self { place: Place::default(), from: first_offset(input), edit: 0, given: None, is_after_edit: false }
    }
}

pub(crate) type Bookmark<S> = (Position, <S as Resumable>::Mark);

pub(crate) struct Stream<'input, S> {
    pub(crate) input: &'input Input,
    pub(crate) source: S,
    /// In the order of their places.
    pub(crate) edits: Vec<Edit>,
    pub(crate) verdicts: GuardVerdicts,
    pub(crate) at: Position,
    /// The tokens that the edits have taken out, if they are wanted.
    pub(crate) removed: Option<Vec<Lexeme>>,
}

/// Tells a checker the verdicts at one token.
pub(crate) struct AtToken<'a>(pub(crate) &'a mut GuardVerdicts, pub(crate) Lexeme);

impl Watcher for AtToken<'_> {
    fn verdict(&mut self, guard: Guard, pieces: Pieces) -> Option<bool> {
        self.0.fixed(guard, Sighting::within(self.1, pieces))
    }
}

impl<'input, S: Resumable> Stream<'input, S> {
    pub(crate) fn new(input: &'input Input, mut source: S) -> Self {
        source.rewind();
        Self {
            input,
            source,
            edits: Vec::new(),
            verdicts: GuardVerdicts::default(),
            at: Position::start(input),
            removed: None,
        }
    }

    pub(crate) fn restart(&mut self) {
        self.source.rewind();
        self.at = Position::start(self.input);
    }

    pub(crate) fn bookmark(&self) -> Bookmark<S> {
        (self.at, self.source.bookmark())
    }

    pub(crate) fn resume(&mut self, (position, mark): &Bookmark<S>) {
        self.at = *position;
        self.source.resume(mark);
    }

    /// The offset of the next edit.
    #[inline]
    pub(crate) fn unedited_until(&self) -> usize {
        self.edits.get(self.at.edit).map_or(usize::MAX, |edit| edit.place.offset)
    }

    pub(crate) fn read(&mut self) -> Entry {
        self.begin_edits();
        let place = self.at.place;
        let Some(given) = self.at.given else {
            let origin = if core::mem::take(&mut self.at.is_after_edit) { Origin::ReadAfterEdit } else { Origin::Read };
            return Entry { lexeme: self.scan(), place, origin, number: self.source.current() };
        };
        let (Edit { gone, inserted, .. }, end) = (&self.edits[self.at.edit], self.input.len());
        let (lexeme, origin) = match inserted.get(given) {
            Some(&token) => {
                (Lexeme::new(token, if given == 0 { gone.start } else { gone.end }, gone.end), Origin::Invented)
            }
            None => (Lexeme::new(Token::EndOfInput, end, end), Origin::ReadAfterEdit),
        };
        (self.at.given, self.at.place) = (Some(given + 1), place.after(lexeme.end));
        self.source.assume(lexeme.token);
        Entry { lexeme, place, origin, number: usize::MAX }
    }

    /// The lexer's next token, whatever the edits say.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn scan(&mut self) -> Lexeme {
        let lexeme = S::finish(self.input, self.source.next(self.input, self.at.from));
        (self.at.from, self.at.place) = (lexeme.end, self.at.place.after(lexeme.end));
        lexeme
    }

    /// Takes out what the edits here remove, up to one that has a token to give.
    pub(crate) fn begin_edits(&mut self) {
        while let Some(edit) = self.edits.get(self.at.edit).filter(|edit| edit.place <= self.at.place) {
            let (removal, length) = (edit.removal, edit.inserted.len());
            if self.at.given.is_none() {
                self.remove(removal);
            }
            if *self.at.given.get_or_insert(0) < length || removal == Removal::Rest {
                return;
            }
            self.at = Position { edit: self.at.edit + 1, given: None, is_after_edit: true, ..self.at };
        }
    }

    pub(crate) fn remove(&mut self, removal: Removal) {
        if let Some(mut removed) = self.removed.take() {
            self.list_removed(removal, &mut removed);
            self.removed = Some(removed);
        }
        let place = self.at.place;
        match removal {
            Removal::Tokens(count) => (0..count).for_each(|_| {
                let token = self.scan().token;
                self.source.disown(token);
            }),
            Removal::Text(end) => {
                self.source.skip_to(self.input, end);
                self.at.from = end;
            }
            Removal::Rest => {}
        }
        self.at.place = place;
    }

    /// A token that is cut short or never closed becomes an invalid one, up to the end of the removal.
    fn list_removed(&mut self, removal: Removal, removed: &mut Vec<Lexeme>) {
        let (start, length) = (self.bookmark(), self.input.len());
        let (count, end) = match removal {
            Removal::Tokens(count) => (count, usize::MAX),
            Removal::Text(end) => (usize::MAX, end),
            Removal::Rest => (usize::MAX, usize::MAX),
        };
        let is_gone = |lexeme: &Lexeme| lexeme.start < end && lexeme.token != Token::EndOfInput;
        for lexeme in (0..count).map(|_| self.scan()).take_while(is_gone) {
            if lexeme.end > end || Some(lexeme.token) == UNCLOSED {
                removed.push(Lexeme::new(Token::Invalid, lexeme.start, end.min(length)));
                break;
            }
            removed.push(lexeme);
        }
        self.resume(&start);
    }
}
