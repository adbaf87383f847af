/// The winning token so far, and where it ends.
type Match = (Token, usize);

#[cfg_attr(not(debug_assertions), inline(always))]
fn byte(input: &str, at: usize) -> Option<u8> {
    input.as_bytes().get(at).copied()
}

/// The end of the run of bytes from `at` on that pass `test`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn run(input: &str, mut at: usize, test: impl Fn(u8) -> bool) -> usize {
    while byte(input, at).is_some_and(&test) {
        at += 1;
    }
    at
}

/// Like `run`, for white space, most of which is indentation.
#[cfg_attr(not(debug_assertions), inline(always))]
fn blanks(input: &str, mut at: usize, test: impl Fn(u8) -> bool) -> usize {
    while byte(input, at).is_some_and(&test) {
        at += 1;
        if byte(input, at) == Some(b' ') {
            at = run_words(input, at, |word| !in_ranges(word, &[(b' ', b' ')]));
        }
    }
    at
}

/// The end of the run of bytes that are in the inclusive ASCII `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn run_while(input: &str, at: usize, ranges: &[(u8, u8)]) -> usize {
    run_words(input, at, |word| !in_ranges(word, ranges))
}

/// The end of the run of bytes that are not.
#[cfg_attr(not(debug_assertions), inline(always))]
fn run_until(input: &str, at: usize, ranges: &[(u8, u8)]) -> usize {
    run_words(input, at, |word| in_ranges(word, ranges))
}

const EACH_BYTE: u64 = u64::from_le_bytes([1; 8]);

/// Scans eight bytes at a time, up to the first in which `stops` sets the top bit.
#[cfg_attr(not(debug_assertions), inline(always))]
fn run_words(input: &str, mut at: usize, stops: impl Fn(u64) -> u64) -> usize {
    while let Some(Ok(word)) = input.as_bytes().get(at..at + 8).map(<[u8; 8]>::try_from) {
        let found = stops(u64::from_le_bytes(word)) & (EACH_BYTE * 0x80);
        if found != 0 {
            return at + found.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    run(input, at, |byte| stops(u64::from(byte)) & 0x80 == 0)
}

/// Sets the top bit of each byte of `word` that is in one of the ASCII `ranges`. Added to a byte's
/// low seven bits, `0x80 - low` carries into its top bit just if it is at least `low`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn in_ranges(word: u64, ranges: &[(u8, u8)]) -> u64 {
    let (low_bits, mut found) = (word & (EACH_BYTE * 0x7F), 0);
    for &(low, high) in ranges {
        found |= (low_bits + EACH_BYTE * u64::from(0x80 - low)) & !(low_bits + EACH_BYTE * u64::from(0x7F - high));
    }
    found & !word
}

/// The offset after the character at `at`.
#[inline]
fn after_char(input: &str, at: usize) -> usize {
    run(input, at + 1, |byte| byte & 0xC0 == 0x80)
}

/// Whether the character at `at` is in one of the sorted, inclusive `ranges`.
#[cfg(ll1_unicode)]
fn char_in(input: &str, at: usize, ranges: &[(u32, u32)]) -> bool {
    let code = input.get(at..).and_then(|rest| rest.chars().next()).map_or(0, u32::from);
    ranges.get(ranges.partition_point(|range| range.1 < code)).is_some_and(|range| range.0 <= code)
}

/// Extends a match by as much as the grammar's own function says.
#[cfg(ll1_scan)]
fn scan_with(input: &str, start: usize, (token, end): Match, scanner: fn(&str, &str) -> Option<usize>) -> Match {
    let rest = slice(input, end..input.len());
    let length = scanner(slice(input, start..end), rest).filter(|&length| rest.is_char_boundary(length));
    length.map_or((Token::Unclosed, end), |length| (token, end + length))
}
