//! Lua's concrete tree by lelwel, over logos.

use crate::lua_tokens::TreeToken as Token;
use logos::Logos;

mod generated {
    #![allow(unused, clippy::all)]
    use super::Token;
    include!(concat!(env!("OUT_DIR"), "/generated.rs"));

    impl<'a> ParserCallbacks<'a> for Parser<'a> {
        type Diagnostic = ();
        type Context = ();

        fn create_tokens((): &mut (), source: &'a str, errors: &mut Vec<()>) -> (Vec<Token>, Vec<Span>) {
            super::tokens(source, errors)
        }

        fn create_diagnostic(&self, _: Span, _: String) {}

        fn predicate_field_1(&self) -> bool {
            self.peek(1) == Token::Assign
        }
    }
}

fn tokens(input: &str, errors: &mut Vec<()>) -> (Vec<Token>, Vec<std::ops::Range<usize>>) {
    let or_error = |(token, span): (Result<Token, ()>, _)| {
        errors.extend(token.err());
        (token.unwrap_or(Token::Error), span)
    };
    Token::lexer(input).spanned().map(or_error).unzip()
}

/// The tree, if the input has no error.
pub fn tree(input: &str) -> Option<generated::Cst<'_>> {
    let mut errors = Vec::new();
    let tree = generated::Parser::new(input, &mut errors).parse(&mut errors);
    errors.is_empty().then_some(tree)
}
