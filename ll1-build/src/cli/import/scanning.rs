//! The `%scan` functions of the readers, which find where foreign code ends.

pub(super) type Range = std::ops::Range<usize>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Language {
    Rust,
    /// Or any other with its brackets, strings and comments.
    C,
}

/// The length of the string, character or comment at the start, or else of its first character.
fn unit(text: &str, language: Language) -> Option<usize> {
    let quoted = |quote: char, text: &str| {
        let mut is_escaped = false;
        let is_closer = |(_, mark): &(usize, char)| {
            let closes = *mark == quote && !is_escaped;
            is_escaped = *mark == '\\' && !is_escaped;
            closes
        };
        text.char_indices().skip(1).find(is_closer).map(|(at, _)| at + 1)
    };
    let line = || text.split('\n').next().unwrap_or_default();
    let (mut marks, is_rust) = (text.chars(), language == Language::Rust);
    match (marks.next()?, marks.next(), marks.next()) {
        ('/', Some('/'), _) => Some(line().len()),
        ('/', Some('*'), _) => {
            let (mut depth, mut at) = (1, 2);
            while depth > 0 {
                let step = match text.as_bytes().get(at..at + 2)? {
                    b"*/" => -1,
                    pair => i32::from(is_rust && pair == b"/*"),
                };
                (depth, at) = (depth + step, at + 1 + usize::from(step != 0));
            }
            Some(at)
        }
        ('"', ..) => quoted('"', text),
        ('\'', ..) if !is_rust => Some(quoted('\'', line()).unwrap_or(1)),
        ('\'', Some('\\'), _) | ('\'', _, Some('\'')) => quoted('\'', text),
        ('r', Some('#' | '"'), _) if is_rust && text[1..].trim_start_matches('#').starts_with('"') => {
            let opener = text.find('"')? + 1;
            Some(opener + raw_string(&text[..opener], &text[opener..])?)
        }
        (first, ..) => Some(first.len_utf8()),
    }
}

/// Where the last code ends, and where the first closer or mark in `stops` stands, outside brackets.
fn code(text: &str, language: Language, stops: &[char]) -> Option<(usize, usize)> {
    let (mut depth, mut at, mut end) = (0, 0, 0);
    let is_bracket = |mark: char| language == Language::Rust || stops.contains(&mark);
    loop {
        let (mark, length) = (text[at..].chars().next()?, unit(&text[at..], language)?);
        match mark {
            '(' | '[' | '{' if is_bracket(mark) => depth += 1,
            ')' | ']' | '}' if is_bracket(mark) && depth > 0 => depth -= 1,
            ')' | ']' | '}' if is_bracket(mark) => return Some((end, at)),
            _ if depth == 0 && stops.contains(&mark) => return Some((end, at)),
            _ => {}
        }
        at += length;
        if !mark.is_whitespace() && (mark != '/' || length == 1) {
            end = at;
        }
    }
}

/// A Rust expression, as lalrpop delimits it.
pub(super) fn expression(_: &str, rest: &str) -> Option<usize> {
    code(rest, Language::Rust, &[',', ';']).map(|(end, _)| end)
}

pub(super) fn rust_to_closer(_: &str, rest: &str) -> Option<usize> {
    code(rest, Language::Rust, &[]).map(|(_, closer)| closer + 1)
}

/// Counts only its own kind of bracket, as a preprocessor may leave others open.
pub(super) fn c_to_closer(opener: &str, rest: &str) -> Option<usize> {
    code(rest, Language::C, if opener.ends_with('[') { &['[', ']'] } else { &['{', '}'] }).map(|(_, closer)| closer + 1)
}

pub(super) fn raw_string(opener: &str, rest: &str) -> Option<usize> {
    let closer = format!("\"{}", opener.trim_matches(['r', '"']));
    rest.find(&closer).map(|at| at + closer.len())
}

pub(super) fn angles(_: &str, rest: &str) -> Option<usize> {
    let mut depth = 1;
    let closes = |&(at, mark): &(usize, char)| {
        depth += i32::from(mark == '<') - i32::from(mark == '>' && !rest[..at].ends_with('-'));
        depth == 0
    };
    rest.char_indices().find(closes).map(|(at, _)| at + 1)
}

pub(super) fn all(_: &str, rest: &str) -> Option<usize> {
    Some(rest.len())
}

/// The character that an escape of C or ANTLR stands for, and the text after it. `text` follows the `\`.
pub(super) fn escape(text: &str) -> (char, &str) {
    let digits =
        |text: &'_ str, radix: u32, most: usize| text.chars().take(most).take_while(|it| it.is_digit(radix)).count();
    let number = |digits: &str, radix| {
        u32::from_str_radix(digits, radix).ok().and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER)
    };
    let first = text.chars().next().unwrap_or('\\');
    let rest = text.get(first.len_utf8()..).unwrap_or_default();
    let (rest, radix, most) = match first {
        'u' if rest.starts_with('{') => {
            let (own, after) = rest[1..].split_once('}').unwrap_or_default();
            return (number(own, 16), after);
        }
        'u' => (rest, 16, 4),
        'U' | 'x' => (rest, 16, 8),
        '0'..='7' => (text, 8, 3),
        _ => {
            let named = "abfnrtv".find(first).map(|at| char::from(b"\x07\x08\x0C\n\r\t\x0B"[at]));
            return (named.unwrap_or(first), rest);
        }
    };
    let (own, after) = rest.split_at(digits(rest, radix, most));
    (number(own, radix), after)
}

/// The value of a quoted text. Half a surrogate pair becomes U+FFFD.
pub(super) fn unescaped(quoted: &str) -> String {
    let (mut value, mut rest) = (String::new(), &quoted[1..quoted.len() - 1]);
    while let Some((plain, after)) = rest.split_once('\\') {
        let (character, after) = escape(after);
        value.extend(plain.chars().chain([character]));
        rest = after;
    }
    value + rest
}
