//! What a few errors add to the time of recovery and of a concrete tree.

use crate::race::{Opaque, Race, entrant, is_chosen};
use std::ops::Range;

/// The text with ten mistakes in each megabyte, evenly apart: in turn a token deleted, a `:` put in, and one put
/// for a token. Each takes the first token from its place on at which it makes the text invalid.
fn with_slips(text: &str, tokens: &[Range<usize>], is_valid: impl Fn(&str) -> bool) -> (String, usize) {
    let (count, mut broken) = (text.len().div_ceil(100_000), text.to_owned());
    for slip in (0..count).rev() {
        let from = tokens.partition_point(|token| token.start < text.len() / (2 * count) * (2 * slip + 1));
        let edits = tokens[from..].iter().map(|token| match slip % 3 {
            0 => (token.clone(), " "),
            1 => (token.start..token.start, " : "),
            _ => (token.clone(), " : "),
        });
        let mut edits = edits.filter(|(old, new)| !is_valid(&[&text[..old.start], new, &text[old.end..]].concat()));
        let (old, new) = edits.next().expect("some token is needed");
        broken.replace_range(old, new);
    }
    (broken, count)
}

/// Races `parse` on each text with slips against itself on the sound one. It returns its result and the errors' number.
pub fn race(
    title: &str,
    files: &[(String, String)],
    tokens: impl Fn(&str) -> Vec<Range<usize>>,
    parse: impl for<'a> Fn(&'a str) -> (Box<dyn Send + 'a>, usize),
) {
    if !is_chosen(title) {
        return;
    }
    let broken: Vec<_> =
        files.iter().map(|(_, text)| with_slips(text, &tokens(text), |text| parse(text).1 == 0)).collect();
    let twin = |input: &str| &broken[files.iter().position(|(_, text)| std::ptr::eq(input, &**text)).unwrap()];
    Race { title, files }.run(&[
        entrant("sound", |input| Some(Opaque::new(parse(input).0))),
        entrant("ten errors in a megabyte", |input| Some(Opaque::new(parse(&twin(input).0).0))),
    ]);
    let counts: Vec<_> = broken.iter().map(|(text, slips)| format!("{} for {slips}", parse(text).1)).collect();
    println!("Errors for the mistakes: {}.", counts.join(", "));
}
