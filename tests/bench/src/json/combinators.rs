//! JSON in winnow and in peg. Each builds through the same trait as the hand-written parser.

use super::by_hand::{Build, Token};
use winnow::combinator::{alt, delimited, dispatch, fail, opt, peek, preceded, repeat, separated, separated_pair};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of, take_while};

type Parsed<T> = Result<T, EmptyError>;

/// Every list is of zero-sized items, and costs nothing.
impl<'a> Build<'a> for () {
    type Key = ();
    fn key(_: &'a str) {}
    fn scalar(_: Token, _: &'a str) -> Option<()> {
        Some(())
    }
    fn array(_: Vec<()>) {}
    fn object(_: Vec<((), ())>) {}
}

pub fn winnow<'a, T: Build<'a>>(input: &'a str) -> Option<T> {
    preceded(space, value).parse(input).ok()
}

fn space(input: &mut &str) -> Parsed<()> {
    take_while(0.., (' ', '\t', '\r', '\n')).void().parse_next(input)
}

fn value<'a, T: Build<'a>>(input: &mut &'a str) -> Parsed<T> {
    let member = separated_pair(string.map(T::key), (space, ':', space), value);
    let mut object = delimited(('{', space), separated(0.., member, (',', space)), '}').map(T::object);
    let value = dispatch!(peek(any);
        '"' => string.verify_map(|text| T::scalar(Token::String, text)),
        '-' | '0'..='9' => number.verify_map(|text| T::scalar(Token::Number, text)),
        '{' => object,
        '[' => delimited(('[', space), separated(0.., value, (',', space)), ']').map(T::array),
        't' => "true".verify_map(|text| T::scalar(Token::True, text)),
        'f' => "false".verify_map(|text| T::scalar(Token::False, text)),
        'n' => "null".verify_map(|text| T::scalar(Token::Null, text)),
        _ => fail,
    )
    .parse_next(input)?;
    space(input).map(|()| value)
}

fn string<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    let plain = || take_while(0.., |character| character >= ' ' && character != '"' && character != '\\');
    let escape = alt((
        one_of(['"', '\\', '/', 'b', 'f', 'n', 'r', 't']).void(),
        ('u', take_while(4, |digit: char| digit.is_ascii_hexdigit())).void(),
    ));
    ('"', plain(), repeat::<_, _, (), _, _>(0.., ('\\', escape, plain())), '"').take().parse_next(input)
}

fn number<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    let digits = || take_while(1.., '0'..='9');
    (opt('-'), alt(("0", digits())), opt(('.', digits())), opt((one_of(['e', 'E']), opt(one_of(['+', '-'])), digits())))
        .take()
        .parse_next(input)
}

peg::parser! {
    pub grammar by_peg() for str {
        pub rule json<T: Build<'input>>() -> T = _ value:value() { value }

        rule value<T: Build<'input>>() -> T
            = token:scalar() _ {? T::scalar(token.0, token.1).ok_or("scalar") }
            / "{" _ members:(member() ** ("," _)) "}" _ { T::object(members) }
            / "[" _ items:(value() ** ("," _)) "]" _ { T::array(items) }
        rule member<T: Build<'input>>() -> (T::Key, T) = key:string() _ ":" _ value:value() { (T::key(key), value) }
        rule scalar() -> (Token, &'input str)
            = text:string() { (Token::String, text) }
            / text:$("-"? ("0" / ['0'..='9']+) ("." ['0'..='9']+)? (['e' | 'E'] ['+' | '-']? ['0'..='9']+)?) { (Token::Number, text) }
            / "true" { (Token::True, "") } / "false" { (Token::False, "") } / "null" { (Token::Null, "") }
        rule string() -> &'input str = $(quiet!{ "\"" ([^ '"' | '\\' | '\0'..='\x1F'] / "\\" escape())* "\"" })
        rule escape() = ['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'] / "u" ['0'..='9' | 'a'..='f' | 'A'..='F']*<4>
        rule _ = quiet!{ [' ' | '\t' | '\r' | '\n']* }
    }
}
