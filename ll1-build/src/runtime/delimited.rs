/// Extends a match to the next `closer`.
fn until(input: &str, (token, end): Match, closer: &str) -> Match {
    slice(input, end..input.len()).find(closer).map_or((Token::Unclosed, end), |at| (token, end + at + closer.len()))
}

/// Extends a match to the `closer` that pairs with it.
fn nested(input: &str, (token, end): Match, opener: &str, closer: &str) -> Match {
    let (mut at, mut depth) = (end, 1_usize);
    while depth > 0 {
        match &input.as_bytes()[at..] {
            [] => return (Token::Unclosed, end),
            rest if rest.starts_with(closer.as_bytes()) => (at, depth) = (at + closer.len(), depth - 1),
            rest if rest.starts_with(opener.as_bytes()) => (at, depth) = (at + opener.len(), depth + 1),
            _ => at += 1,
        }
    }
    (token, at)
}
