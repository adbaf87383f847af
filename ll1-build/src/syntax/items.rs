//! From pest's pairs to the syntax tree.

use super::pieces::{self, Piece};
use super::reader::Rule;
use super::tree::{
    self, Alternative, Condition, Definition, Edge, Element, ElementKind, Hook, Item, ItemKind, Label, Lexeme, Literal,
    Text, TokenItem, TokenRef,
};
use crate::source::{Diagnostic, Span};
use ll1_core::Associativity;
use ll1_core::lists::CollectVec;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

pub(super) struct Builder<'a> {
    /// The text that the pairs were read from.
    pub base: Span,
    /// The pieces of the whole file, without comments.
    pub pieces: &'a [Piece<'a>],
    pub diagnostics: &'a mut Vec<Diagnostic>,
}

/// The parts of a pair that carry meaning.
fn parts(pair: Pair<'_>) -> Vec<Pair<'_>> {
    use Rule::{
        as_keyword, bar, block_comment, close_angle, close_brace, close_paren, colon, comma, equals, line_comment,
        open_brace, semicolon, use_keyword,
    };
    let noise = [
        as_keyword,
        bar,
        block_comment,
        close_angle,
        close_brace,
        close_paren,
        colon,
        comma,
        equals,
        line_comment,
        open_brace,
        semicolon,
        use_keyword,
    ];
    pair.into_inner().filter(|part| !noise.contains(&part.as_rule())).collect_vec()
}

fn find<'a>(parts: &[Pair<'a>], rule: Rule) -> Option<Pair<'a>> {
    parts.iter().find(|part| part.as_rule() == rule).cloned()
}

/// The lines of the doc comments among these pieces.
fn docs(pieces: &[Piece]) -> Vec<String> {
    let lines = pieces.iter().filter_map(|piece| piece.text.strip_prefix("///"));
    lines.filter(|line| !line.starts_with('/')).map(|line| line.trim_end().to_owned()).collect_vec()
}

impl Builder<'_> {
    /// Without the white space and comments that pest leaves at the end of a repetition.
    fn span(&self, pair: &Pair) -> Span {
        let span = self.base.part(pair.as_span().start()..pair.as_span().end());
        let last = self.pieces[..self.pieces.partition_point(|piece| piece.start < span.end)].last();
        Span { end: last.map_or(span.end, Piece::end).clamp(span.start, span.end), ..span }
    }

    fn text(&self, pair: &Pair) -> Text {
        let span = self.span(pair);
        Text { text: pair.as_str()[..span.end - span.start].to_owned(), span }
    }

    /// The text of the only part of the part with this rule.
    fn inner(&mut self, within: &[Pair], rule: Rule) -> Option<Text> {
        let inner = parts(find(within, rule)?).pop()?;
        Some(if inner.as_rule() == Rule::string { self.string(&inner) } else { self.text(&inner) })
    }

    fn string(&mut self, pair: &Pair) -> Text {
        let quoted = self.text(pair);
        let value = syn::parse_str::<syn::LitStr>(&quoted.text).map(|literal| literal.value());
        // A byte string in a Rust pattern has other escapes.
        let is_plain = || self.pieces.binary_search_by_key(&quoted.span.start, |piece| piece.start).is_ok();
        if value.is_err() && is_plain() {
            let help =
                format!("a quoted literal has Rust's escapes; a regex goes in a raw string, as in r{}", quoted.text);
            self.diagnostics.push(Diagnostic::error("unknown escape in a string").at(quoted.span, "").help(help));
        }
        Text { text: value.unwrap_or(quoted.text), span: quoted.span }
    }

    fn literal(&mut self, pair: Pair) -> Literal {
        let span = self.span(&pair);
        let parts = parts(pair);
        Literal { text: Text { span, ..self.string(&parts[0]) }, any_case: parts.len() > 1 }
    }

    fn token_refs(&mut self, pairs: &[Pair]) -> Vec<TokenRef> {
        let token_ref = |pair: &Pair| {
            if pair.as_rule() == Rule::literal {
                TokenRef::Literal(self.literal(pair.clone()))
            } else {
                TokenRef::Name(self.text(pair))
            }
        };
        pairs.iter().map(token_ref).collect_vec()
    }

    /// `comments` are those between the previous item and this one.
    pub fn item(&mut self, pair: Pair, comments: &[Piece]) -> Item {
        let (rule, span, whole) = (pair.as_rule(), self.span(&pair), self.text(&pair));
        let parts = parts(pair);
        let kind = match rule {
            Rule::use_item => ItemKind::Use(whole),
            Rule::code => ItemKind::Code(self.text(&parts[0])),
            Rule::token => ItemKind::Token(Box::new(self.token(&parts))),
            Rule::skip => {
                let [name, action] =
                    [Rule::identifier, Rule::block].map(|rule| find(&parts, rule).map(|it| self.text(&it)));
                ItemKind::Skip(name.clone(), Box::new(self.lexeme(parts[usize::from(name.is_some())].clone())), action)
            }
            Rule::fragment => ItemKind::Fragment(self.text(&parts[0]), self.pattern(parts[1].clone())),
            Rule::contextual => ItemKind::Contextual,
            Rule::level => {
                let associativity = match parts[0].as_str() {
                    "%left" => Associativity::Left,
                    "%right" => Associativity::Right,
                    _ => Associativity::None,
                };
                ItemKind::Level(associativity, self.token_refs(&parts[1..]))
            }
            Rule::error => ItemKind::Error(self.text(&parts[0])),
            Rule::param => ItemKind::Param(self.text(&parts[0]), self.text(&parts[1])),
            Rule::greedy => ItemKind::Greedy(self.token_refs(&parts)),
            Rule::lookahead => ItemKind::Lookahead(self.text(&parts[0])),
            Rule::max_depth => ItemKind::MaxDepth(self.text(&parts[0])),
            Rule::max_stack => ItemKind::MaxStack(self.text(&parts[0])),
            Rule::recovery => ItemKind::Recovery,
            Rule::tree => ItemKind::Tree,
            Rule::ast => ItemKind::Ast(parts.iter().map(|path| self.text(path)).collect_vec()),
            Rule::boxed => ItemKind::Box(parts.iter().map(|name| self.text(name)).collect_vec()),
            Rule::partial => ItemKind::Partial,
            Rule::input => ItemKind::Input(self.text(&parts[0])),
            Rule::generics => ItemKind::Generics(self.text(&parts[0])),
            Rule::location => ItemKind::Location(self.text(&parts[0])),
            Rule::backend => ItemKind::Backend(self.text(&parts[0])),
            Rule::soft | Rule::split => {
                let mut tokens = self.token_refs(&parts);
                let first = tokens.remove(0);
                if rule == Rule::soft { ItemKind::Soft(first, tokens) } else { ItemKind::Split(first, tokens) }
            }
            Rule::mode => ItemKind::Mode(
                self.text(&parts[0]),
                parts[1..].iter().map(|item| self.item(item.clone(), &[])).collect_vec(),
            ),
            Rule::indent => ItemKind::Indent(parts.iter().map(|name| self.text(name)).collect_vec()),
            Rule::import => ItemKind::Import(self.string(&parts[0])),
            Rule::external => ItemKind::Extern(self.text(&parts[0])),
            _ => ItemKind::Rule(self.rule(&parts, comments)),
        };
        Item { kind, span }
    }

    fn token(&mut self, parts: &[Pair]) -> TokenItem {
        let definition = match find(parts, Rule::lexeme) {
            Some(lexeme) => Definition::Lexeme(self.lexeme(lexeme)),
            None => Definition::Rust(self.text(&parts[parts.len() - 1])),
        };
        TokenItem {
            name: self.token_refs(&parts[..1]).remove(0),
            shown: self.inner(parts, Rule::shown),
            value_type: self.inner(parts, Rule::value_type),
            definition,
            action: find(parts, Rule::block).map(|block| self.text(&block)),
        }
    }

    fn lexeme(&mut self, pair: Pair) -> Lexeme {
        let mut within = parts(pair);
        let mut lexeme = Lexeme { pattern: self.pattern(within.remove(0)), hooks: Vec::new(), conditions: Vec::new() };
        for pair in within {
            let hook = match pair.as_rule() {
                Rule::until => Hook::Until,
                Rule::nested => Hook::Nested,
                Rule::scan => Hook::Scan,
                Rule::push => Hook::Push,
                Rule::pop => Hook::Pop,
                _ => {
                    let span = self.span(&pair);
                    lexeme.conditions.push((self.condition(pair), span));
                    continue;
                }
            };
            let argument = self.inner(std::slice::from_ref(&pair), pair.as_rule());
            lexeme.hooks.push((hook, argument.unwrap_or_else(|| self.text(&pair))));
        }
        lexeme
    }

    fn condition(&mut self, pair: Pair) -> Condition {
        let (rule, is_wanted, parts) = (pair.as_rule(), !pair.as_str().starts_with("%not"), parts(pair));
        match rule {
            Rule::in_context => Condition::Contextual,
            Rule::tight => Condition::Tight,
            Rule::before => Condition::Before { pattern: self.pattern(parts[0].clone()), is_wanted },
            Rule::after => Condition::After { tokens: self.token_refs(&parts), is_wanted },
            _ => Condition::When(self.text(&parts[0])),
        }
    }

    /// Its only element, or else a group.
    fn pattern(&mut self, pair: Pair) -> Element {
        let span = self.span(&pair);
        let mut ways = parts(pair).into_iter().map(|sequence| self.alternative(sequence)).collect_vec();
        match ways.as_mut_slice() {
            [only] if only.elements.len() == 1 => only.elements.remove(0),
            _ => Element { label: None, kind: ElementKind::Group(ways), span },
        }
    }

    fn rule(&mut self, within: &[Pair], comments: &[Piece]) -> tree::Rule {
        tree::Rule {
            docs: docs(comments),
            is_public: find(within, Rule::pub_keyword).is_some(),
            name: find(within, Rule::identifier).map(|name| self.text(&name)).unwrap_or_default(),
            parameters: find(within, Rule::parameters)
                .into_iter()
                .flat_map(parts)
                .map(|name| self.text(&name))
                .collect_vec(),
            shown: self.inner(within, Rule::shown),
            value_type: self.inner(within, Rule::value_type),
            type_name: find(within, Rule::type_name).and_then(|arrow| self.inner(&parts(arrow), Rule::node_name)),
            alternatives: self.alternatives(within),
        }
    }

    fn alternatives(&mut self, within: &[Pair]) -> Vec<Alternative> {
        within
            .iter()
            .filter(|part| part.as_rule() == Rule::alternative)
            .map(|pair| self.alternative(pair.clone()))
            .collect_vec()
    }

    /// Those on either side of the `=`, `|` or `(` before an alternative.
    fn docs_before(&self, alternative: &Pair) -> Vec<String> {
        let start = self.base.start + alternative.as_span().start();
        let before = &self.pieces[..self.pieces.partition_point(|piece| piece.start < start)];
        let from = before.iter().rev().nth(1).map_or(0, Piece::end).clamp(self.base.start, start);
        let gap = &alternative.get_input()[from - self.base.start..start - self.base.start];
        if gap.contains("///") { docs(&pieces::split(gap)) } else { Vec::new() }
    }

    fn alternative(&mut self, pair: Pair) -> Alternative {
        let mut alternative =
            Alternative { span: self.span(&pair), docs: self.docs_before(&pair), ..Alternative::default() };
        for part in parts(pair) {
            match part.as_rule() {
                Rule::prec => alternative.precs.extend(self.token_refs(&parts(part))),
                Rule::node_name => alternative.names.extend(self.inner(&[part], Rule::node_name)),
                _ => alternative.elements.push(self.element(part)),
            }
        }
        if let [.., before, Element { kind: ElementKind::Action(_), .. }] = alternative.elements.as_slice() {
            alternative.span.end = before.span.end;
        }
        alternative
    }

    fn element(&mut self, pair: Pair) -> Element {
        let span = self.span(&pair);
        let kind = match pair.as_rule() {
            Rule::block => ElementKind::Action(self.text(&pair)),
            Rule::recover => ElementKind::Recover,
            Rule::literal => ElementKind::Literal(self.literal(pair)),
            Rule::edge => ElementKind::Edge(if pair.as_str() == "@L" { Edge::Left } else { Edge::Right }),
            Rule::never => ElementKind::Never,
            Rule::regex => {
                let opener = pair.as_str().find('"').unwrap_or(0) + 1;
                let inside = opener..pair.as_str().len() + 1 - opener;
                ElementKind::Regex(Text { text: pair.as_str()[inside.clone()].to_owned(), span: span.part(inside) })
            }
            Rule::group => ElementKind::Group(self.alternatives(&parts(pair))),
            Rule::reference => {
                let mut parts = parts(pair);
                let name = self.text(&parts.remove(0));
                ElementKind::Reference(name, parts.into_iter().map(|argument| self.element(argument)).collect_vec())
            }
            _ => return self.labelled(parts(pair), span),
        };
        Element { label: None, kind, span }
    }

    fn labelled(&mut self, mut within: Vec<Pair>, span: Span) -> Element {
        let label = find(&within, Rule::label).map(|_| parts(within.remove(0)));
        let label = label.map(|label| Label { name: self.text(&label[label.len() - 1]), is_mut: label.len() > 1 });
        if within[0].as_rule() == Rule::guard {
            let mark = within.remove(0);
            let (is_negated, subject) = (mark.as_str() == "!", Box::new(self.labelled(within, span)));
            let span = Span { start: self.span(&mark).start, ..span };
            return Element { label, kind: ElementKind::Guard { subject, is_negated }, span };
        }
        let atom = self.element(within[0].clone());
        let span = Span { start: atom.span.start, ..span };
        let kind = match within.get(1).map(Pair::as_str) {
            None => atom.kind,
            Some("?") => ElementKind::Optional(Box::new(atom)),
            Some(_) if within[1].as_rule() == Rule::count => {
                let bounds = parts(within[1].clone());
                let most = bounds.last().filter(|last| last.as_rule() == Rule::number);
                ElementKind::Counted(Box::new(atom), self.text(&bounds[0]), most.map(|most| self.text(most)))
            }
            Some(mark) => {
                let separator = within.get(2).map(|separator| Box::new(self.element(separator.clone())));
                ElementKind::Repeat { item: Box::new(atom), separator, at_least_one: mark.starts_with('+') }
            }
        };
        Element { label, kind, span }
    }
}
