//! Where the lines of one item break, and how far they are indented. The author's breaks are kept.

use super::alignment::align;
use super::words::{Word, is_spaced};
use crate::syntax::marks::Role;
use std::cmp::Reverse;
use unicode_width::UnicodeWidthStr;

pub(super) const INDENT: usize = 4;
const WIDTH: usize = 120;

struct Statement<'a> {
    words: Vec<Word<'a>>,
    margin: usize,
    is_rule: bool,
    /// The position of its `=`, or else its length.
    equals: usize,
    has_bars: bool,
}

pub(super) fn statement(mut words: Vec<Word>, margin: usize) -> String {
    let is_rule = matches!(words[0].role, Role::Definition(_)) || words[0].text == "pub";
    lead_with_signs(&mut words);
    let equals = words.iter().position(Word::opens_alternative).unwrap_or(words.len());
    let has_bars = words[equals..].iter().skip(1).any(Word::opens_alternative);
    let mut statement = Statement { words, margin, is_rule, equals, has_bars };
    statement.close();
    let is_list = is_rule && has_bars && !statement.fits_from(0) && !statement.fits_under_head();
    if is_list {
        statement.list_alternatives();
    }
    statement.wrap();
    if is_list {
        align(&mut statement.words, WIDTH);
    }
    let word = |word: &Word| "\n".repeat(word.breaks) + &" ".repeat(word.spaces) + word.text;
    statement.words.iter().map(word).collect()
}

/// Moves each `=` or `|` that ends a line to the start of the next. That may leave the one before it at an end.
fn lead_with_signs(words: &mut [Word]) {
    for index in (0..words.len()).rev() {
        let comments = words[index + 1..].iter().take_while(|word| word.role == Role::Comment).count();
        let next = index + 1 + comments;
        // The comments of an empty alternative are all that it has.
        let is_empty = |next: &Word| next.opens_alternative() || next.is(";");
        let ends_line = words.get(next).is_some_and(|next| next.breaks > 0 && (comments == 0 || !is_empty(next)));
        if words[index].opens_alternative() && (words[index].breaks == 0 || comments == 0) && ends_line {
            words[index].breaks = words[next].breaks.max(words[index].breaks);
            words[next].breaks = usize::from(is_empty(&words[next]));
            words[index..next].rotate_left(1);
        }
    }
}

impl Statement<'_> {
    /// Joins the `;`, a brace or a suffix to what is before it, unless that is a comment.
    fn close(&mut self) {
        for index in 1..self.words.len() {
            let (previous, word) = (self.words[index - 1], self.words[index]);
            let is_joined = word.is(";") || word.is("{") || previous.text == "pub" || previous.role == Role::Directive;
            let is_glued = !is_spaced(&self.words[..=index]) && !word.is(")") && !previous.is("(");
            if (is_joined || is_glued) && previous.role != Role::Comment && word.role != Role::Comment {
                // A `;` on a line of its own asks for a list.
                self.words[index].breaks =
                    usize::from(word.is(";") && self.is_rule && self.has_bars && word.breaks > 0);
            }
        }
    }

    /// Whether all from `start` on is one line, within the width.
    fn fits_from(&self, start: usize) -> bool {
        let spans_lines = |word: &Word| word.breaks > 0 || (word.role != Role::Comment && word.text.contains('\n'));
        !self.words[start + 1..].iter().any(spans_lines) && self.overflow(start).is_none()
    }

    /// Starts a line with the `=`.
    fn fits_under_head(&mut self) -> bool {
        self.words[self.equals].breaks = 1;
        self.fits_from(self.equals)
    }

    fn list_alternatives(&mut self) {
        let Some(end) = self.words.iter().rposition(|word| word.is(";")) else { return };
        let body = &mut self.words[self.equals..end];
        let is_arranged = body[1..].iter().any(|word| word.opens_alternative() && word.breaks > 0);
        let are_words = body.split(Word::opens_alternative).all(|alternative| alternative.len() <= 1);
        let breaks_all = !is_arranged && !are_words;
        for word in body.iter_mut().filter(|word| breaks_all && word.opens_alternative()) {
            word.breaks = 1;
        }
        // A comment at the end of the last alternative stays there, unless it documents the next rule.
        let moves = self.words[end].breaks == 0 && !self.words[end..].iter().any(|word| word.text.starts_with("///"));
        self.words[end].breaks = 1;
        self.words[end..].rotate_left(usize::from(moves));
    }

    fn spaces_before(&self, index: usize) -> usize {
        if index > 0 && self.words[index].breaks == 0 {
            return usize::from(is_spaced(&self.words[..=index]));
        }
        let comments = self.words[index..].iter().take_while(|word| word.role == Role::Comment).count();
        let Some(word) = self.words.get(index + comments).filter(|_| index > 0) else { return self.margin };
        let is_in_list = self.is_rule && index > self.equals && self.words[self.equals].breaks > 0;
        let indent = match word.role {
            _ if word.opens_alternative() || word.is(";") => INDENT,
            Role::Action | Role::NodeName if is_in_list && self.has_bars && word.depth == 0 => 2 * INDENT,
            // Under the first element, past the `= `.
            _ => INDENT + 2 * (word.depth + usize::from(is_in_list)),
        };
        self.margin + indent
    }

    /// The first word of a line from `start` on that passes the right edge. Comments may.
    fn overflow(&self, start: usize) -> Option<usize> {
        let mut column = 0;
        for (index, word) in self.words.iter().enumerate().skip(start) {
            if index > start && word.breaks > 0 {
                break;
            }
            column += self.spaces_before(index) + word.width();
            if column > WIDTH && word.role != Role::Comment {
                return Some(index);
            }
            column = word.text.rsplit_once('\n').map_or(column, |(_, last)| last.width());
        }
        None
    }

    fn wrap(&mut self) {
        for start in 0..self.words.len() {
            if let Some(over) = (start == 0 || self.words[start].breaks > 0).then(|| self.overflow(start)).flatten() {
                let may_break = |&index: &usize| {
                    let (previous, word) = (self.words[index - 1], self.words[index]);
                    let is_operand = ["=", "|", "**", "++", "->", ":"].iter().any(|sign| previous.is(sign));
                    let is_tied = is_operand || previous.role == Role::Directive || previous.text == "mut";
                    let is_in_head = index < self.equals && self.equals < self.words.len();
                    let is_sign = word.role == Role::Comment || word.is("**") || word.is("++") || word.is("{");
                    word.opens_alternative()
                        || (is_spaced(&self.words[..=index]) && !is_tied && !is_in_head && !is_sign)
                };
                let merit = |&index: &usize| {
                    let word = self.words[index];
                    (word.is("="), Reverse(word.depth), word.is("|"), index)
                };
                // If nothing helps before the edge, the line ends as soon after it as it can.
                let mut later = (over + 1..self.words.len()).take_while(|&index| self.words[index].breaks == 0);
                let best = (start + 1..=over).filter(may_break).max_by_key(merit).or(later.find(may_break));
                best.into_iter().for_each(|index| self.words[index].breaks = 1);
            }
        }
        // A new break may have left an empty alternative at the end of a line.
        lead_with_signs(&mut self.words);
        for index in 0..self.words.len() {
            self.words[index].spaces = self.spaces_before(index);
        }
    }
}
