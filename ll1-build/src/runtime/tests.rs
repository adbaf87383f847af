//! The support code on its own, with the grammar of the stand-ins.

use super::error::parse_error::{ParseError, ParseErrorKind};
use super::error::text::line_and_column;
use super::error::width::width;
use super::lexer::extents::{nested, until};
use super::lexer::external::{External, OwnTokens};
use super::lexer::first_byte::FirstByteLexer;
use super::lexer::plain::PlainLexer;
use super::lexer::queued::{LaidOut, Queued, Scanner};
use super::lexer::scanning::{after_char, run_shortly, run_until, run_while};
use super::lexer::source::{Source, lexemes};
use super::lexer::trail::Trail;
use super::parser::actions::Pending;
use super::parser::driver::StackValue;
use super::parser::generated::Parser;
use super::parser::stop::Parsed;
use super::repair::recovery::repair_and_run as recover;
use super::repair::stream::Stream;
use super::scout::doubts::Doubts;
use super::scout::probe::{Point, Probe};
use super::table::replay::Replay;
use super::tokens::generated::Rule;
use super::tokens::generated::Token::{
    self, BadIndent, Dedent, EndOfInput, Id, Indent, Invalid, LParen, Newline, RParen, RParenRParen, Unclosed,
};
use super::tokens::set::TokenSet;
use super::tree::entry::repaired_tree as tree;
use unicode_width::UnicodeWidthStr;

impl StackValue for () {
    fn fetch(&mut self) {}
}

fn tokens_of(mut source: impl Source, input: &str) -> Vec<Token> {
    lexemes(&mut source, input).map(|lexeme| lexeme.token).collect()
}

/// The stand-ins' rule as the descent writer would have it. It returns the name inside.
fn nest<'input, S: Source>(parser: &mut Parser<'input, (), S>) -> Parsed<&'input str> {
    if !parser.eat(LParen) {
        return parser.take(Id);
    }
    let name = parser.nested(nest)?;
    parser.expect(RParen)?;
    Ok(name)
}

fn parse(input: &str) -> Result<&str, ParseError> {
    Parser::new(input, FirstByteLexer, ()).parse(nest)
}

/// Every text of up to six of the characters that matter.
fn short_inputs() -> impl Iterator<Item = String> {
    let text =
        |number: u32, length| (0..length).map(|at| ['(', ')', 'a', '?'][(number >> (2 * at) & 3) as usize]).collect();
    (0..=6).flat_map(move |length| (0..1 << (2 * length)).map(move |number| text(number, length)))
}

#[test]
fn sets_hold_what_was_put_in() {
    let set = TokenSet::of(&[LParen, Id]).changed(&[RParen], &[Id]);
    assert_eq!([LParen, RParen, Id].map(|token| set.contains(token)), [true, true, false]);
    assert!(set.without(TokenSet::of(&[RParen])).union(TokenSet::of(&[RParen])) == set);
    let [all, later] = TokenSet::with_later([set, TokenSet::of(&[Id])]);
    assert!(all == TokenSet::of(&[LParen, RParen, Id]) && later == TokenSet::of(&[Id]));
}

#[test]
fn a_run_ends_at_the_same_byte_by_words_as_by_bytes() {
    for (length, stop) in (0..20).flat_map(|length| ["`", "{", "é", "\0", ""].map(|stop| (length, stop))) {
        let text = format!("{}{stop}", "m".repeat(length)) + &"m".repeat(9 * stop.len());
        assert_eq!(run_while(&text, 0, &[(b'a', b'z')]), length);
        assert_eq!(run_shortly(&text, 0, &[(b'a', b'z')]), length);
        let end = if stop == "é" { text.len() } else { length };
        assert_eq!(run_until(&text, 0, &[(0, b'`'), (b'{', b'{')]), end);
    }
    assert_eq!([0, 1, 3, 6].map(|at| after_char("aé€😀", at)), [1, 3, 6, 10]);
}

#[test]
fn the_lexers_agree() {
    let (input, tokens) = ("\u{FEFF}(ab))?", [LParen, Id, RParenRParen, Invalid, EndOfInput]);
    assert_eq!(tokens_of(PlainLexer, input), tokens);
    assert_eq!(tokens_of(FirstByteLexer, &input.replace('(', " ( ")), tokens);
    assert_eq!(tokens_of(Queued::<Scanner>::default(), &input.replace('(', " ( ")), tokens);
}

#[test]
fn layout_takes_each_kind_of_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        let tokens = tokens_of(Queued::<LaidOut>::default(), &"a\n  b (\nc)\n\n d".replace('\n', end));
        assert_eq!(
            tokens,
            [Id, Newline, Indent, Id, LParen, Id, RParen, Newline, BadIndent, Id, Newline, Dedent, EndOfInput]
        );
        assert_eq!(line_and_column(&format!("a{end}{end}bc"), 2 + 2 * end.len()), (3, 2));
    }
}

#[test]
fn a_token_goes_on_to_its_closer() {
    assert_eq!([until("<a>b>", (Id, 1), ">"), until("<a", (Id, 1), ">")], [(Id, 3), (Unclosed, 1)]);
    assert_eq!([nested("<<a>>>", (Id, 1), "<", ">"), nested("<<a>", (Id, 1), "<", ">")], [(Id, 5), (Unclosed, 1)]);
}

#[test]
fn a_trail_knows_a_dead_end_once_the_text_has_been_read_twice() {
    let mut trail = Trail::<2>::default();
    let answers: Vec<_> = (0..9).map(|_| trail.is_dead_end("ab", 1, 2)).collect();
    assert_eq!(answers.iter().position(|&is_dead| is_dead), Some(6));
    assert!(!trail.is_dead_end("ab", 0, 2));
}

#[test]
fn the_users_tokens_are_handed_over_once() {
    let mut source = External::new([(Ok('a'), 0..1), (Err("bad"), 1..3)], |_: &char| Id);
    assert_eq!([source.next("a??", 0).token, source.ahead("a??", 1, 0).token], [Id, Invalid]);
    assert_eq!([source.value(0), source.value(0)], [Some('a'), None]);
    assert_eq!(source.complaint(1), Some("\"bad\""));
}

#[test]
fn a_parser_splits_tokens_and_names_its_errors() {
    assert_eq!(parse("((ab))").unwrap(), "ab");
    let error = parse("( (a) ?").unwrap_err();
    assert_eq!(
        (error.to_string().as_str(), error.opener()),
        ("1:7: expected `)`, found invalid token `?`", Some(0..1))
    );
    assert_eq!(parse("()").unwrap_err().message(), "expected nest, found `)`");
    assert!(matches!(parse(&"(".repeat(200)).unwrap_err().kind(), ParseErrorKind::TooDeep));
}

#[test]
fn the_table_the_machine_and_the_scout_find_the_errors_of_descent() {
    let place = |error: ParseError| (error.span(), error.message().to_owned());
    for input in short_inputs() {
        let expected = parse(&input).err().map(place);
        let stopped = expected.as_ref().map_or(input.len(), |(span, _)| span.start);
        let by_table = Parser::new(&input, FirstByteLexer, ()).parse(|it| it.drive::<()>(Rule::Nest, |_, _, _| Ok(())));
        assert_eq!(by_table.err().map(place), expected, "{input}");
        assert_eq!(
            Replay::first_error(&input, &mut FirstByteLexer, Rule::Nest, stopped).map(place),
            expected,
            "{input}"
        );
        let by_scout = Probe::first_error(&input, &mut FirstByteLexer, Rule::Nest, 0).map(|error| error.span());
        assert_eq!(Doubts::first_error(&input, &mut FirstByteLexer, Rule::Nest, 0).map(|error| error.span()), by_scout);
        assert_eq!(by_scout, expected.map(|(span, _)| span), "{input}");
    }
}

#[test]
fn the_scout_answers_from_the_outside_in_and_knows_the_way_out() {
    let tokens = |at: usize| [LParen, LParen, Id, RParenRParen].get(at).copied().unwrap_or(EndOfInput);
    assert_eq!(Probe::all_answers(Rule::Nest, &mut Stream::new("((a))", FirstByteLexer)), [1, 0, 0]);
    let (mut probe, mut point) = (Probe::default(), Point::start(Rule::Nest));
    assert!((0..2).all(|at| probe.check(&mut point, at, &tokens, &mut ()).is_ok()));
    let (mut ending, mut open) = (Vec::new(), Some(point));
    while let Some(point) = open {
        open = probe.way_down(point, &mut ending);
    }
    assert_eq!(ending, [Id, RParen, RParen]);
}

#[test]
fn a_repair_keeps_all_text_and_invents_no_name() {
    for input in short_inputs().filter(|input| input.len() < 6) {
        let ((tree, errors), (name, _)) =
            (tree((&input, FirstByteLexer), Rule::Nest), recover((&input, FirstByteLexer, ()), Rule::Nest, nest));
        assert_eq!(tree.leaves().map(super::tree::node::Node::text).collect::<String>(), input);
        assert_eq!(errors.first().map(ParseError::span), parse(&input).err().map(|error| error.span()));
        assert!(name.is_none_or(|name| name.starts_with('a')), "{input}");
    }
    assert_eq!(recover(("((a", FirstByteLexer, ()), Rule::Nest, nest).0, Some("a"));
}

#[test]
fn pending_work_comes_back_latest_first() {
    let mut pending = Pending::new();
    (1..=3).for_each(|entry| pending.push(entry));
    assert_eq!(pending.collect::<Vec<_>>(), [3, 2, 1]);
}

#[test]
fn widths_are_those_of_unicode_width() {
    for text in [
        "⛄",
        "👍🏽",
        "नमस्ते हिन्दी",
        "👨‍👩‍👧",
        "❤️",
        "🇩🇪",
        "1️⃣",
        "☝🏽",
        "🏳️‍🌈",
        "e\u{301}",
        "สวัสดี",
        "السلام",
        "한\u{1112}\u{1161}",
    ] {
        assert_eq!(width(text), text.width(), "{text}");
    }
    // The two have their tables from different versions of Unicode, and the crate knows a few rare signs more.
    let is_shown = |character: &char| character.is_alphanumeric() || character.escape_debug().len() == 1;
    let all: Vec<_> = (' '..='\u{3FFFF}').filter(is_shown).map(String::from).collect();
    let differing: Vec<_> = all.iter().filter(|text| width(text) != text.width()).collect();
    assert!(differing.len() < 30 && all.len() > 150_000, "{differing:?}");
}
