//! What the automata are written in.

use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::lexeme::Input;

/// The winning token so far, and where it ends.
pub(crate) type Match = (Token, usize);

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn byte(input: &Input, at: usize) -> Option<u8> {
    input.as_bytes().get(at).copied()
}

/// The end of the run of bytes from `at` on that pass `test`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn run(input: &Input, mut at: usize, test: impl Fn(u8) -> bool) -> usize {
    while byte(input, at).is_some_and(&test) {
        at += 1;
    }
    at
}

/// Like `run`, for white space, most of which is indentation.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn blanks(input: &Input, mut at: usize, test: impl Fn(u8) -> bool) -> usize {
    while byte(input, at).is_some_and(&test) {
        at = run_while(input, at + 1, &[(b' ', b' ')]);
    }
    at
}

/// Moves `at` past as much of `text` as stands there, and says whether that is all of it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn follows(input: &Input, at: &mut usize, text: &[u8]) -> bool {
    let rest = input.as_bytes().get(*at..).unwrap_or_default();
    let is_whole = rest.starts_with(text);
    *at += if is_whole { text.len() } else { common_length(rest, text) };
    is_whole
}

fn common_length(one: &[u8], other: &[u8]) -> usize {
    one.iter().zip(other).take_while(|(one, other)| one == other).count()
}

/// The end of the run of bytes that are in the inclusive ASCII `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn run_while(input: &Input, at: usize, ranges: &[(u8, u8)]) -> usize {
    run_words(input, at, ranges, true)
}

/// The same for a run that is often short, as is the part of a number before its point. The processor can guess
/// past the test of a byte, but must wait for that of a word.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn run_shortly(input: &Input, at: usize, ranges: &[(u8, u8)]) -> usize {
    for at in at..at + 3 {
        if !byte(input, at).is_some_and(|byte| ranges.iter().any(|&(low, high)| (low..=high).contains(&byte))) {
            return at;
        }
    }
    run_while(input, at + 3, ranges)
}

/// The end of the run of bytes that are not in the `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn run_until(input: &Input, at: usize, ranges: &[(u8, u8)]) -> usize {
    run_words(input, at, ranges, false)
}

/// Scans eight bytes at a time. It takes no closure: one that rustc left out of line would see
/// `ranges` as data, and not as constants.
#[cfg_attr(not(debug_assertions), inline(always))]
fn run_words(input: &Input, mut at: usize, ranges: &[(u8, u8)], is_inside: bool) -> usize {
    while let Some(Ok(word)) = input.as_bytes().get(at..at + 8).map(<[u8; 8]>::try_from) {
        let word = u64::from_le_bytes(word);
        let stops = if is_inside { first_outside(word, ranges) } else { first_inside(word, ranges) };
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    run_last_bytes(input, at, ranges, is_inside)
}

#[cold]
fn run_last_bytes(input: &Input, at: usize, ranges: &[(u8, u8)], is_inside: bool) -> usize {
    run(input, at, |byte| ranges.iter().any(|&(low, high)| (low..=high).contains(&byte)) == is_inside)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn each(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// A word whose lowest set bit is in the first byte outside the `ranges`. Adding `0x80 - low` sets
/// an ASCII byte's top bit just if it is at least `low`. Only a byte outside carries into the next.
#[cfg_attr(not(debug_assertions), inline(always))]
fn first_outside(word: u64, ranges: &[(u8, u8)]) -> u64 {
    let mut outside = each(0x80);
    for &(low, high) in ranges {
        if low == high && ranges.len() == 1 {
            return word ^ each(low);
        }
        // One test serves both cases of a letter.
        let has_twin = low >= b'@' && low ^ high < 0x20 && ranges.contains(&(low ^ 0x20, high ^ 0x20));
        let word = if has_twin { word | each(0x20) } else { word };
        if !has_twin || low > b'_' {
            outside &= !word.wrapping_add(each(0x80 - low)) | word.wrapping_add(each(0x7F - high));
        }
    }
    outside
}

/// The same for the first byte inside. Only such a byte borrows from the next.
#[cfg_attr(not(debug_assertions), inline(always))]
fn first_inside(word: u64, ranges: &[(u8, u8)]) -> u64 {
    let (low_bits, mut inside) = (word & each(0x7F), 0);
    for &(low, high) in ranges {
        inside |= match low {
            0 => word.wrapping_sub(each(high + 1)),
            _ if low == high => (word ^ each(low)).wrapping_sub(each(1)),
            _ => (low_bits + each(0x80 - low)) & !(low_bits + each(0x7F - high)),
        };
    }
    inside & !word & each(0x80)
}

/// The offset after the character at `at`.
#[inline]
pub(crate) fn after_char(input: &Input, at: usize) -> usize {
    at + byte(input, at).map_or(1, |first| first.leading_ones().max(1) as usize)
}

/// Whether the character at `at` is in one of the sorted, inclusive `ranges`.
fn char_in(input: &Input, at: usize, ranges: &[(u32, u32)]) -> bool {
    is_in(input.get(at..).and_then(|rest| rest.chars().next()).unwrap_or_default(), ranges)
}

fn is_in(character: char, ranges: &[(u32, u32)]) -> bool {
    let code = u32::from(character);
    ranges.get(ranges.partition_point(|range| range.1 < code)).is_some_and(|range| range.0 <= code)
}
