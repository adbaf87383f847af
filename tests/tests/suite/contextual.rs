//! Compiled lexers with random conditions, against one that tries each token with the general parser.

use ll1_core::{Alternative, Element, ElementKind, GeneralParser, Grammar, Id, RuleId, TokenId};
use ll1_tests::program::Program;
use ll1_tests::random::{Rng, cases, random_grammar, random_twins};
use regex::Regex;
use std::fmt::Write;

/// Each is a regex, and those without an operator are written as literals.
const PATTERNS: [&str; 12] = ["a", "ab", "-", "--", "a-", "a+", "[ab]+", "a(ba)*", "-[ab]*-", "b?-", "a*b", "[-b]"];

#[derive(Clone, Copy, PartialEq)]
enum Extra {
    None,
    Tight,
    NotBeforeB,
    BeforeDash,
    NotAfterFirst,
    Boundary,
}

struct Declared {
    pattern: &'static str,
    whole: Regex,
    extra: Extra,
}

impl Declared {
    fn random(rng: &mut Rng) -> Self {
        use Extra::{BeforeDash, Boundary, NotAfterFirst, NotBeforeB, Tight};
        let extra = if rng.percent(30) {
            *rng.pick(&[Tight, NotBeforeB, BeforeDash, NotAfterFirst, Boundary])
        } else {
            Extra::None
        };
        let pattern = *rng.pick(&PATTERNS);
        Self { pattern, whole: Regex::new(&format!("^(?:{pattern})$")).unwrap(), extra }
    }

    fn is_literal(&self) -> bool {
        !self.pattern.contains(['+', '*', '?', '['])
    }

    fn written(&self) -> String {
        let extra = match self.extra {
            Extra::None => "",
            Extra::Tight => "%tight",
            Extra::NotBeforeB => "%not_before \"b\"",
            Extra::BeforeDash => "%before r\" ?-\"",
            Extra::NotAfterFirst => "%not_after T1",
            Extra::Boundary => "r\"\\b\"",
        };
        format!(
            "{}{:?} {extra}",
            if self.is_literal() && self.extra != Extra::Boundary { "" } else { "r" },
            self.pattern
        )
    }

    /// Where its longest match ends, if all its conditions but the context hold.
    fn matches(&self, input: &str, start: usize, previous: Option<TokenId>) -> Option<usize> {
        let end = (start + 1..=input.len()).rfind(|&end| self.whole.is_match(&input[start..end]))?;
        let (rest, ends_in_letter) = (&input[end..], input[..end].ends_with(['a', 'b']));
        let holds = match self.extra {
            Extra::None => true,
            Extra::Tight => !input[..start].ends_with(' '),
            Extra::NotBeforeB => !rest.starts_with('b'),
            Extra::BeforeDash => rest.starts_with('-') || rest.starts_with(" -"),
            Extra::NotAfterFirst => previous != Some(TokenId::new(1)),
            Extra::Boundary => ends_in_letter != rest.starts_with(['a', 'b']),
        };
        (holds && !(self.is_literal() && ends_in_letter && rest.starts_with(['a', 'b']))).then_some(end)
    }
}

/// The tokens with their texts, or else the offset of the error.
fn reference(grammar: &Grammar, declared: &[Declared], input: &str) -> String {
    let (parser, mut tokens, mut at, mut shown) = (GeneralParser::new(grammar), Vec::new(), 0, String::new());
    loop {
        at = input.len() - input[at..].trim_start().len();
        if at == input.len() && parser.parse(RuleId::new(0), &tokens, 1).is_ok() {
            return shown;
        }
        let candidate = |token: TokenId| {
            let (own, longer) = (&declared[token.index() - 1], [&tokens[..], &[token]].concat());
            let end = own.matches(input, at, tokens.last().copied())?;
            let is_viable = parser.parse(RuleId::new(0), &longer, 1).err().is_none_or(|it| it.position == longer.len());
            is_viable.then_some((end, own.is_literal(), std::cmp::Reverse(token)))
        };
        let Some((end, _, token)) = grammar.tokens.ids().skip(1).filter_map(candidate).max() else {
            return format!("error at {at}");
        };
        write!(shown, "{}:{} ", token.0.index(), &input[at..end]).unwrap();
        tokens.push(token.0);
        at = end;
    }
}

fn choice(alternatives: &[Alternative]) -> String {
    let sequence = |alternative: &Alternative| alternative.elements.iter().map(element).collect::<Vec<_>>().join(" ");
    alternatives.iter().map(sequence).collect::<Vec<_>>().join(" | ")
}

fn element(own: &Element) -> String {
    match &own.kind {
        ElementKind::Token(token) => format!("T{}", token.index()),
        ElementKind::Rule(rule) => format!("r{}", rule.index()),
        ElementKind::Group(alternatives) => format!("({})", choice(alternatives)),
        ElementKind::Optional(inner) => format!("({})?", element(inner)),
        ElementKind::Repeat { item, separator, at_least_one } => {
            let mark = if *at_least_one { "+" } else { "*" };
            let between = separator.as_ref().map(|separator| format!("{mark} ({})", element(separator)));
            format!("({}){mark}{}", element(item), between.unwrap_or_default())
        }
        _ => String::new(),
    }
}

fn source(grammar: &Grammar, declared: &[Declared]) -> String {
    let mut text = format!("%contextual; %skip \" \"; %param log: &mut String; %lookahead {};\n", grammar.lookahead);
    for (number, own) in (1..).zip(declared) {
        writeln!(text, "%token T{number} -> () = {} {{ *log += &format!(\"{number}:{{text}} \") }};", own.written())
            .unwrap();
    }
    for (id, rule) in grammar.rules.iter() {
        writeln!(
            text,
            "{}r{} = {};",
            if id.index() == 0 { "pub " } else { "" },
            id.index(),
            choice(&rule.alternatives)
        )
        .unwrap();
    }
    text
}

#[test]
#[ignore = "is slow"]
fn a_contextual_lexer_finds_the_tokens_of_the_exact_definition() {
    let (mut program, mut root, mut main, mut expected) = (Program::new(), String::new(), String::new(), Vec::new());
    let (mut count, mut scouted, mut peeking) = (0, 0, 0);
    for seed in 0.. {
        let (grammar, mut rng) = (if seed % 3 == 0 { random_twins(seed) } else { random_grammar(seed) }, Rng(seed));
        let declared: Vec<_> = (1..grammar.tokens.len()).map(|_| Declared::random(&mut rng)).collect();
        let source = source(&grammar, &declared) + if seed % 4 == 0 { "%backend table;" } else { "" };
        let Ok(code) = ll1_build::generate("g.ll1", &source) else { continue };
        // Each input extends one that had no error before its end.
        let (mut inputs, mut sound) = (Vec::new(), vec![String::new()]);
        for _ in 0..120 {
            let input = rng.pick(&sound[sound.len().saturating_sub(8)..]).clone()
                + *rng.pick(&["", " "])
                + *rng.pick(&["a", "b", "-", "ab", "--", "a-", "-a-"]);
            let outcome = reference(&grammar, &declared, &input);
            if input.len() < 20 && (!outcome.starts_with("error") || outcome == format!("error at {}", input.len())) {
                sound.push(input.clone());
            }
            expected.push((outcome, format!("{input:?} with\n{source}")));
            inputs.push(input);
        }
        writeln!(root, "mod g{seed} {{ {} }}", program.include(&source)).unwrap();
        writeln!(
            main,
            "for input in {inputs:?} {{ let mut log = String::new(); let result = g{seed}::parse_r0(input, &mut log);"
        )
        .unwrap();
        main +=
            "println!(\"{}\", result.map_or_else(|error| format!(\"error at {}\", error.span().start), |()| log)); }\n";
        (scouted, peeking) =
            (scouted + usize::from(code.contains("struct Scout")), peeking + usize::from(code.contains(".peek(")));
        count += 1;
        if count >= cases(24) && scouted > 1 && peeking > 0 {
            break;
        }
    }
    let output = program.run(&format!("{root} fn main() {{ {main} }}"), &[]);
    assert_eq!(output.lines().count(), expected.len());
    assert!(expected.iter().filter(|(outcome, _)| !outcome.starts_with("error")).count() > 100);
    for (found, (expected, case)) in output.lines().zip(expected) {
        assert_eq!(found, expected, "{case}");
    }
}
