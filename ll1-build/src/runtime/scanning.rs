/// The winning token so far, and where it ends.
type Match = (Token, usize);

#[inline(always)]
fn byte(input: &str, at: usize) -> Option<u8> {
    input.as_bytes().get(at).copied()
}

/// The end of the run of bytes from `at` on that pass `test`.
#[inline(always)]
fn run(input: &str, mut at: usize, test: impl Fn(u8) -> bool) -> usize {
    while byte(input, at).is_some_and(&test) {
        at += 1;
    }
    at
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
