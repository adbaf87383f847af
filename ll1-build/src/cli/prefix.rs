//! `ll1 parse --prefix`.

use super::lexing::{Lexed, Lexeme, Token};
use ll1_core::{Grammar, Rejection, TokenId};

/// Ends the input before the first token that cannot be taken, if it may end there. Returns where the last token ends.
pub(super) fn cut(
    lexed: &mut Lexed,
    grammar: &Grammar,
    recognise: impl Fn(&[TokenId]) -> Result<(), Rejection>,
) -> Option<usize> {
    let whole = match recognise(&lexed.tokens) {
        // What that token is, only the parser could say.
        Ok(()) if matches!(lexed.last.token, Token::Scanned(_) | Token::GivenUp) => return None,
        Ok(()) => lexed.tokens.len(),
        Err(rejection) if rejection.expected.contains(TokenId::END) => rejection.position,
        Err(_) => return None,
    };
    // It may end inside a token that splits.
    let pieces = lexed.tokens.get(whole).map_or(&[][..], |&token| &grammar.tokens[token].pieces);
    let fits = |&count: &usize| count == 0 || recognise(&[&lexed.tokens[..whole], &pieces[..count]].concat()).is_ok();
    let (taken, mut start) =
        ((0..pieces.len()).rfind(fits).unwrap_or(0), lexed.spans.get(whole).map_or(0, |it| it.start));
    lexed.tokens.truncate(whole);
    lexed.spans.truncate(whole);
    for &piece in &pieces[..taken] {
        lexed.tokens.push(piece);
        lexed.spans.push(start..start + grammar.tokens[piece].name.len());
        start += grammar.tokens[piece].name.len();
    }
    let end = lexed.spans.iter().rfind(|span| !span.is_empty()).map_or(0, |span| span.end);
    lexed.spans.iter_mut().filter(|span| span.start > end).for_each(|span| *span = end..end);
    lexed.last = Lexeme { token: Token::EndOfInput, start: end, end };
    Some(end)
}
