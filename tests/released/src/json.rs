//! JSON values that borrow from their input.

use std::borrow::Cow;

/// A JSON value.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
}

/// The text of a valid string token. Half a surrogate pair becomes U+FFFD.
#[inline]
pub fn unescape(token: &str) -> Cow<'_, str> {
    let inside = &token[1..token.len() - 1];
    if inside.contains('\\') { Cow::Owned(resolve_escapes(inside)) } else { Cow::Borrowed(inside) }
}

fn resolve_escapes(mut rest: &str) -> String {
    let mut text = String::with_capacity(rest.len());
    while let Some(backslash) = rest.find('\\') {
        text += &rest[..backslash];
        rest = &rest[backslash..];
        if rest.starts_with("\\u") {
            let units = std::iter::from_fn(|| {
                let (digits, after) = rest.strip_prefix("\\u")?.split_at(4);
                rest = after;
                u16::from_str_radix(digits, 16).ok()
            });
            text.extend(char::decode_utf16(units).map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER)));
        } else {
            text.push(match rest.as_bytes()[1] {
                b'b' => '\x08',
                b'f' => '\x0C',
                b'n' => '\n',
                b'r' => '\r',
                b't' => '\t',
                other => other.into(),
            });
            rest = &rest[2..];
        }
    }
    text + rest
}
