//! What the formatter moves, and the spaces between.

use crate::syntax::marks::{Role, marks};
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub text: &'a str,
    pub role: Role,
    pub starts_item: bool,
    /// The line ends before it. Two keep a blank line.
    pub breaks: usize,
    /// The spaces before it.
    pub spaces: usize,
    /// Where its author put it, if it is an action or an `@Name`.
    pub old_column: usize,
    /// The brackets around it.
    pub depth: usize,
}

pub(super) fn words(text: &str) -> Vec<Word<'_>> {
    let (mut end, mut depth, mut column) = (0, 0_usize, 0);
    let advance =
        |column: usize, over: &str| over.rsplit_once('\n').map_or_else(|| column + over.width(), |it| it.1.width());
    let mut words = Vec::new();
    for mark in marks(text) {
        let (gap, own) = (&text[end..mark.range.start], &text[mark.range.clone()]);
        let old_column = advance(column, gap);
        (end, column) = (mark.range.end, advance(old_column, own));
        let (role, starts_item, breaks) = (mark.role, mark.starts_item, gap.matches('\n').count().min(2));
        let mut word = Word { text: own.trim_end(), role, starts_item, breaks, spaces: 0, old_column, depth };
        if word.is(")") || word.is(">") {
            word.depth = depth.saturating_sub(1);
        }
        depth = word.depth + usize::from(word.is("(") || word.is("<"));
        words.push(word);
    }
    words
}

impl Word<'_> {
    pub fn is(&self, sign: &str) -> bool {
        self.role == Role::Punctuation && self.text == sign
    }

    /// Whether it is the `=` or `|` before one of an item's own alternatives.
    pub fn opens_alternative(&self) -> bool {
        self.depth == 0 && (self.is("=") || self.is("|"))
    }

    /// That of its first line.
    pub fn width(&self) -> usize {
        self.text.lines().next().unwrap_or_default().width()
    }
}

/// Whether a space stands before the last of these words, if that does not start a line.
pub(super) fn is_spaced(words: &[Word]) -> bool {
    let [earlier @ .., previous, word] = words else { return false };
    let is_any = |word: &Word, signs: &[&str]| signs.iter().any(|sign| word.is(sign));
    match earlier.last() {
        _ if word.role == Role::Comment || word.is("|") || is_any(previous, &["=", "|"]) => true,
        _ if previous.role == Role::Comment && word.is("*") => true,
        _ if is_any(word, &[";", ",", ":", ")", "<", ">", "?", "*", "+"]) => false,
        _ if is_any(previous, &["(", "<", "&", "!"]) || (previous.text == "%ast" && word.is("(")) => false,
        _ if previous.is(":") => word.role == Role::Rust,
        Some(before) if previous.is(",") => before.role != Role::Number,
        _ => true,
    }
}
