//! Syntax errors in the user's words, with the spelling that was probably meant.

use super::pieces::{Piece, PieceKind};
use super::reader::Rule;
use crate::source::{Diagnostic, Span, closest, limits, list};
use ll1_core::lists::CollectVec;
use ll1_core::order;
use pest::error::{Error, ErrorVariant, InputLocation};

pub(crate) const DIRECTIVES: [&str; 29] = [
    "%ast",
    "%backend",
    "%box",
    "%code",
    "%contextual",
    "%error",
    "%extern",
    "%fragment",
    "%generics",
    "%greedy",
    "%import",
    "%indent",
    "%input",
    "%left",
    "%location",
    "%lookahead",
    "%max_depth",
    "%max_stack",
    "%mode",
    "%nonassoc",
    "%param",
    "%partial",
    "%recovery",
    "%right",
    "%skip",
    "%soft",
    "%split",
    "%token",
    "%tree",
];
pub(crate) const INNER_DIRECTIVES: [&str; 14] = [
    "%after",
    "%before",
    "%nested",
    "%never",
    "%not_after",
    "%not_before",
    "%pop",
    "%prec",
    "%push",
    "%recover",
    "%scan",
    "%tight",
    "%until",
    "%when",
];

fn span_of(piece: &Piece, whole: Span) -> Span {
    whole.part(piece.start..piece.end())
}

/// The first opener past that limit. pest recurses at each, and a `;` does not stop it inside a type's brackets.
fn past_unclosed_limit(pieces: &[Piece]) -> Option<usize> {
    let mut open = Vec::new();
    pieces.iter().position(|piece| {
        let is_angle = |opener: &mut &str| opener.starts_with('<');
        match piece.text {
            "<" | "<-" if matches!(open.last(), Some(&("{" | "["))) => {}
            "(" | "[" | "{" | "<" | "<-" => open.push(piece.text),
            ">" => _ = open.pop_if(is_angle),
            ")" | "]" | "}" | ";" => {
                while open.pop_if(is_angle).is_some() {}
                open.pop_if(|_| piece.text != ";");
            }
            _ => {}
        }
        open.len() > limits::UNCLOSED
    })
}

/// Finds what makes the whole file unreadable, before pest recurses into it.
pub(super) fn check_brackets(pieces: &[Piece], whole: Span) -> Option<Diagnostic> {
    if let Some(unclosed) = pieces.last().filter(|piece| piece.kind == PieceKind::Unclosed) {
        let is_string = |piece: &&Piece| piece.kind == PieceKind::Opaque && piece.text.ends_with('"');
        let runs_on = pieces
            .iter()
            .filter(is_string)
            .find(|piece| piece.text.contains('\n'))
            .filter(|_| !unclosed.text.starts_with('/'));
        let culprit = runs_on.unwrap_or(unclosed);
        let what = if culprit.text.starts_with('/') { "comment" } else { "string" };
        let help = (what == "string").then_some("a regex that holds a `\"` is written r#\"...\"#");
        return Some(
            Diagnostic::error(format!("this {what} is never closed"))
                .at(whole.part(culprit.start..culprit.start + 1), "it starts here")
                .help_if(help),
        );
    }
    let (mut open, too_deep): (Vec<&Piece>, _) = (Vec::new(), past_unclosed_limit(pieces));
    // Outside braces a stray bracket spoils only its own item, and pest reports it.
    for (index, piece) in pieces.iter().enumerate() {
        let in_rust = || open.iter().any(|opener| opener.text == "{");
        match piece.text {
            "(" | "[" | "{" => open.push(piece),
            "<" if !in_rust() => open.push(piece),
            ">" if open.last().is_some_and(|opener| opener.text == "<") => _ = open.pop(),
            ";" if !in_rust() => open.retain(|opener| opener.text == "["),
            ")" | "]" | "}" if in_rust() => {
                let opener = open.pop()?;
                if !matches!((opener.text, piece.text), ("(", ")") | ("[", "]") | ("{", "}")) {
                    let title = format!("`{}` does not close `{}`", piece.text, opener.text);
                    return Some(
                        Diagnostic::error(title)
                            .at(span_of(piece, whole), "")
                            .at(span_of(opener, whole), "this is still open"),
                    );
                }
            }
            ")" | "]" => _ = open.pop(),
            _ => {}
        }
        if open.len() > limits::NESTING || too_deep == Some(index) {
            let title = format!("brackets are nested deeper than the limit of {}", limits::NESTING);
            return Some(
                Diagnostic::error(title).at(span_of(piece, whole), "").help("give the inner part a name of its own"),
            );
        }
    }
    let opener = open.iter().find(|opener| opener.text == "{")?;
    Some(Diagnostic::error("this `{` is never closed").at(span_of(opener, whole), "").help("end the block with `}`"))
}

/// Whether these pieces start a line, and look like the start of an item.
pub(super) fn starts_item(pieces: &[Piece], text: &str) -> bool {
    let starts_line = |piece: &Piece| text[..piece.start].trim_end_matches([' ', '\t']).ends_with('\n');
    match pieces {
        [first, ..] if matches!(first.text, "pub" | "use") || DIRECTIVES.contains(&first.text) => true,
        [first, second, ..] => first.kind == PieceKind::Word && starts_line(first) && matches!(second.text, "=" | "->"),
        _ => false,
    }
}

/// Explains why the item at the start of `pieces` is unreadable, and says at which piece.
pub(super) fn explain(error: &Error<Rule>, pieces: &[Piece], text: &str, whole: Span) -> (Diagnostic, usize) {
    let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
    let at = pieces.partition_point(|piece| piece.end() <= pieces[0].start + offset);
    let rules =
        if let ErrorVariant::ParsingError { positives, .. } = &error.variant { positives.as_slice() } else { &[] };
    let previous = pieces[..at].last();
    let after_previous = previous.map_or(whole, |piece| whole.part(piece.end()..piece.end()));
    let starts_rule =
        matches!(&pieces[at..], [name, next, ..] if name.kind == PieceKind::Word && matches!(next.text, "=" | "->"));
    if let Some(arrow) = arrow_for_equals(pieces, at) {
        return (
            Diagnostic::error("expected `=`, found `->`")
                .at(span_of(arrow, whole), "")
                .help("a rule is written `name = ...;`, and `->` gives its type: `name -> Type = ...;`"),
            at,
        );
    }
    // A Rust type or path has run on into the next item.
    let swallowed = (1..at).find(|&index| starts_item(&pieces[index..], text) && pieces[index].text != "use");
    let swallowed =
        swallowed.filter(|_| matches!(pieces[0].text, "use" | "%error" | "%param" | "%extern" | "%location"));
    let (at, after_previous) =
        swallowed.map_or((at, after_previous), |at| (at, whole.part(pieces[at - 1].end()..pieces[at - 1].end())));
    if rules.contains(&Rule::semicolon) && (at == pieces.len() || starts_rule || starts_item(&pieces[at..], text)) {
        let mut error = Diagnostic::error("missing `;`").at(after_previous, "add `;` here");
        error.replacement = Some(";".into());
        return (error.help("every rule and directive ends in `;`"), at);
    }
    let mut expected = rules.iter().filter_map(|&rule| describe(rule)).collect_vec();
    order::sort_by_key(&mut expected, |words| (words.starts_with('`'), *words));
    expected.dedup();
    let expected =
        if at == 0 || expected.is_empty() { "a rule, a directive or `use`".to_owned() } else { list(expected, "or") };
    let Some(found) = pieces.get(at) else {
        return (
            Diagnostic::error(format!("expected {expected}, found the end of the file")).at(after_previous, ""),
            at,
        );
    };
    let is_unknown = found.kind == PieceKind::Word
        && found.text.starts_with('%')
        && !DIRECTIVES.contains(&found.text)
        && !INNER_DIRECTIVES.contains(&found.text);
    let shown: String = found.text.chars().take(30).collect();
    let title = if is_unknown {
        format!("unknown directive `{shown}`")
    } else {
        format!("expected {expected}, found `{shown}`")
    };
    let habit = habit(found.text, previous.map(|piece| piece.text), rules);
    let similar = closest(found.text, DIRECTIVES.into_iter().chain(INNER_DIRECTIVES));
    let error = Diagnostic::error(title).at(span_of(found, whole), "");
    (error.did_you_mean(similar.filter(|_| is_unknown && habit.is_none()), habit.as_deref()), at)
}

/// `name -> a b;`, where all up to the fault has been read as a type.
fn arrow_for_equals<'a>(pieces: &'a [Piece<'a>], at: usize) -> Option<&'a Piece<'a>> {
    let head = &pieces[usize::from(pieces[0].text == "pub")..];
    let has_equals = pieces[..pieces.len().min(at + 1)].iter().any(|piece| matches!(piece.text, "=" | "::="));
    let is_type = head.iter().take(at).skip(2).filter(|piece| piece.kind != PieceKind::Other).count() <= 1;
    head.get(1).filter(|arrow| {
        arrow.text == "->"
            && !has_equals
            && at > 1
            && (!is_type || pieces.get(at).is_none_or(|found| found.text == ";"))
    })
}

fn describe(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::name | Rule::identifier | Rule::reference => "a name",
        Rule::literal | Rule::string => "a quoted literal",
        Rule::lexeme | Rule::pattern | Rule::sequence | Rule::regex => "a pattern such as \"while\" or r\"[0-9]+\"",
        Rule::element | Rule::alternative => "an element",
        Rule::group => "`(`",
        Rule::block => "an action",
        Rule::rust_type => "a Rust type",
        Rule::use_tree | Rule::path => "a Rust path",
        Rule::number => "a number",
        Rule::token => "`%token`",
        Rule::skip => "`%skip`",
        Rule::value_type => "`->`",
        Rule::semicolon => "`;`",
        Rule::equals => "`=`",
        Rule::colon => "`:`",
        Rule::comma => "`,`",
        Rule::bar => "`|`",
        Rule::close_angle => "`>`",
        Rule::close_paren => "`)`",
        Rule::open_brace => "`{`",
        Rule::close_brace => "`}`",
        _ => return None,
    })
}

/// Our spelling for what other tools, or a word processor, write as `found`.
fn habit(found: &str, previous: Option<&str>, expected: &[Rule]) -> Option<String> {
    let first = found.chars().next()?;
    Some(match found {
        "::=" | ":=" | ":" | "→" | "<-" | "←" | "=>" if expected.contains(&Rule::equals) => {
            "a rule is written `name = ...;`".into()
        }
        "=>" => "an action is a Rust block after the alternative: `n:NUM { n }`".into(),
        "%empty" => "the empty alternative is written as nothing: `list = item list | ;`".into(),
        "%precedence" => "write `%nonassoc`: it is the same wherever `%precedence` leaves no conflict".into(),
        "%after" | "%before" | "%not_after" | "%not_before" | "%tight" | "%when" => {
            "a condition follows the pattern of a `%token` or `%skip`; a token of `%extern` can have none".into()
        }
        "%start" => "mark an entry point with `pub`: `pub name = ...;`".into(),
        "%type" => "give a rule its type in its head: `name -> Type = ...;`".into(),
        "%" => "a grammar has no sections; Rust items go in `%code { ... }`".into(),
        "[" => "an optional part is written `( ... )?`, and a character class belongs in a token: `%token NAME = \
                r\"[a-z]+\";`"
            .into(),
        "<" => "a rule is named without angle brackets, and a label is written `label:rule`".into(),
        "~" | "," => "elements follow each other with only space between them".into(),
        "/" => "alternatives are separated by `|`, and a regex is written r\"...\"".into(),
        "@" => "`@Name` names the alternative that it ends, and `-> @Name` the type of a rule".into(),
        "#" => "comments start with `//`".into(),
        "." => "a rule ends in `;`, and a range of characters belongs in a token: `%token NAME = r\"[a-z]\";`".into(),
        "-" => "a name cannot hold `-`; write `_`".into(),
        "?" | "*" | "+" | "**" | "++" if matches!(previous, Some("?" | "*" | "+")) => {
            "an element takes one suffix; put it in `( )` for another".into()
        }
        "&" | "!" if matches!(previous, Some("&" | "!")) => {
            "an element takes one guard; put it in `( )` for another".into()
        }
        "pub" | "use" | "mut" => format!("`{found}` is reserved, and cannot be a name"),
        _ if first == '\'' => format!(
            "a literal takes double quotes: {:?}",
            Some(found.trim_matches('\'')).filter(|inner| !inner.is_empty()).unwrap_or("text")
        ),
        _ if first == '$' => "label the element and use that name in the action: `n:NUM { n }`".into(),
        _ => return pasted_character(found),
    })
}

/// Names a character that a word processor puts in place of a plain one.
pub(crate) fn pasted_character(found: &str) -> Option<String> {
    let first = found.chars().next()?;
    let (name, plain) = match first {
        '“' | '”' | '„' | '‘' | '’' => ("a curly quote", "a straight quote"),
        '–' | '—' | '−' => ("a typographic dash", "`-`"),
        '\u{A0}' | '\u{202F}' => ("a no-break space", "a plain space"),
        '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{AD}' => ("an invisible character", "nothing"),
        _ if first.is_whitespace() && !first.is_ascii() => ("a special space", "a plain space"),
        _ => return None,
    };
    Some(format!(
        "this is {name} (U+{:04X}), as text pasted from a document often has; replace it with {plain}",
        u32::from(first)
    ))
}
