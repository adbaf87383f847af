//! What a token looks like.

/// Sorted, disjoint, inclusive ranges of characters.
pub type Ranges = Vec<(char, char)>;

/// What a token looks like.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pattern {
    /// Exactly this text.
    Literal(String),
    /// This text in any letter case. An ASCII letter matches only its two ASCII forms.
    AnyCase(String),
    /// One character of these.
    Class(Ranges),
    /// Each in turn.
    Sequence(Vec<Pattern>),
    /// One of these.
    Choice(Vec<Pattern>),
    /// At least so many times, and at most so many.
    Repeat(Box<Pattern>, u32, Option<u32>),
}

impl Pattern {
    /// The text of a literal.
    pub fn text(&self) -> Option<&str> {
        if let Self::Literal(text) | Self::AnyCase(text) = self { Some(text) } else { None }
    }

    /// A lower bound that is 0 only for the empty text, or `None` if nothing matches.
    pub(super) fn shortest_length(&self) -> Option<usize> {
        match self {
            Self::Literal(text) | Self::AnyCase(text) => Some(text.len()),
            Self::Class(ranges) => (!ranges.is_empty()).then_some(1),
            Self::Sequence(parts) => parts.iter().map(Self::shortest_length).sum(),
            Self::Choice(parts) => parts.iter().filter_map(Self::shortest_length).min(),
            Self::Repeat(_, 0, _) => Some(0),
            Self::Repeat(inner, ..) => inner.shortest_length(),
        }
    }
}
