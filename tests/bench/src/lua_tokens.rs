//! Lua's tokens by logos.

use logos::{FilterResult, Lexer, Logos};

/// Lua's tokens, and then those that differ between a lexer that skips and one for a tree.
#[rustfmt::skip]
macro_rules! tokens { ($(#[$attribute:meta])* $name:ident { $($own:tt)* }) => {
#[derive(Clone, Copy, Debug, PartialEq, Logos)]
$(#[$attribute])*
pub enum $name {
    #[token("and")] And, #[token("break")] Break, #[token("do")] Do, #[token("else")] Else, #[token("elseif")] Elseif,
    #[token("end")] End, #[token("false")] False, #[token("for")] For, #[token("function")] Function,
    #[token("goto")] Goto, #[token("if")] If, #[token("in")] In, #[token("local")] Local, #[token("nil")] Nil,
    #[token("not")] Not, #[token("or")] Or, #[token("repeat")] Repeat, #[token("return")] Return,
    #[token("then")] Then, #[token("true")] True, #[token("until")] Until, #[token("while")] While,
    #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash, #[token("//")] FloorDiv,
    #[token("%")] Percent, #[token("^")] Caret, #[token("#")] Hash, #[token("&")] Amp, #[token("~")] Tilde,
    #[token("|")] Pipe, #[token("<<")] Shl, #[token(">>")] Shr, #[token("==")] Eq, #[token("~=")] Ne,
    #[token("<=")] Le, #[token(">=")] Ge, #[token("<")] Lt, #[token(">")] Gt, #[token("=")] Assign,
    #[token("(")] LParen, #[token(")")] RParen, #[token("{")] LBrace, #[token("}")] RBrace, #[token("[")] LBracket,
    #[token("]")] RBracket, #[token("::")] Label, #[token(";")] Semicolon, #[token(":")] Colon, #[token(",")] Comma,
    #[token(".")] Dot, #[token("..")] Concat, #[token("...")] Dots,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|0[xX][0-9A-Fa-f.]+([pP][+-]?[0-9]+)?")] Number,
    #[regex(r#""([^"\\\n]|\\z\s*|\\(?s:.))*"|'([^'\\\n]|\\z\s*|\\(?s:.))*'"#)]
    #[regex(r"\[=*\[", long_bracket)] String,
    $($own)*
}}}

tokens!(
    #[logos(skip r"[ \t\r\n\x0B\x0C]+")]
    Token {
        #[regex(r"--([^\[\r\n][^\r\n]*|\[=*([^=\[\r\n][^\r\n]*)?)?", logos::skip, allow_greedy = true)]
        #[regex(r"--\[=*\[", |lexer| if long_bracket(lexer) { FilterResult::<(), ()>::Skip } else { FilterResult::Error(()) })]
        Comment,
    }
);

tokens!(
    #[allow(clippy::upper_case_acronyms)]
    TreeToken {
        #[regex(r"[ \t\r\n\x0B\x0C]+")]
        Space,
        #[regex(r"--([^\[\r\n][^\r\n]*|\[=*([^=\[\r\n][^\r\n]*)?)?", allow_greedy = true)]
        #[regex(r"--\[=*\[", long_bracket)]
        Comment,
        EOF,
        Error,
    }
);

fn long_bracket<'a, T: Logos<'a, Source = str>>(lexer: &mut Lexer<'a, T>) -> bool {
    let (level, rest) = (lexer.slice().bytes().filter(|&byte| byte == b'=').count(), lexer.remainder());
    let closes = |after: &[u8]| after.get(level) == Some(&b']') && after[..level].iter().all(|&byte| byte == b'=');
    let end = rest.match_indices(']').find(|(at, _)| closes(&rest.as_bytes()[at + 1..]));
    end.map(|(at, _)| lexer.bump(at + level + 2)).is_some()
}
