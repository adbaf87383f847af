//! Builds the automata of each mode.

use super::checker::{Checker, DeclaredMode};
use super::model::{Lexeme, Mode};
use crate::source::{Diagnostic, Span};
use crate::syntax::tree::{Item, ItemKind};
use ll1_core::lexer::{Automaton, MAX_STATES, Pattern, PatternFault};
use ll1_core::lists::{CollectVec, PushAll};
use ll1_core::{TokenId, TokenSet, order};

/// Overlaps are looked for among at most so many patterns. They only improve a message.
const MAX_COMPARED: usize = 64;

/// The title of the error, by which the importer knows it.
pub(crate) const NEVER_WINS: &str = "this pattern can never win";

impl Checker<'_> {
    pub(super) fn build_lexer(&mut self, items: &[Item]) {
        if self.model.external.is_some() {
            return;
        }
        let contextual = items.iter().find(|item| matches!(item.kind, ItemKind::Contextual)).map(|item| item.span);
        let conditions = self.resolve_conditions(contextual);
        for (index, (DeclaredMode { name, lexemes }, conditions)) in
            std::mem::take(&mut self.modes).into_iter().zip(conditions).enumerate()
        {
            let mut all = lexemes.into_iter().map(|it| (it.pattern, it.lexeme)).collect_vec();
            all.iter_mut().zip(conditions).for_each(|((_, lexeme), more)| lexeme.conditions.extend(more));
            order::sort_by_key(&mut all, |(_, it)| {
                (!it.conditions.is_empty(), !it.conditions.is_empty() && !it.is_literal, it.span)
            });
            self.note_overlaps(&all);
            let rivals = all.split_off(all.partition_point(|(_, lexeme)| lexeme.conditions.is_empty()));
            let (mut patterns, mut lexemes): (Vec<_>, Vec<_>) = all.into_iter().unzip();
            if index == 0 && self.model.layout.is_some() {
                self.skip_line_ends(&mut patterns, &mut lexemes);
            }
            let automaton = self.automaton(&patterns, &lexemes);
            let own = |(pattern, lexeme): &(Pattern, Lexeme)| {
                self.automaton(std::slice::from_ref(pattern), std::slice::from_ref(lexeme))
            };
            let automata = rivals.iter().map(own).collect_vec();
            lexemes.push_all(rivals.into_iter().map(|(_, lexeme)| lexeme));
            let parts = automaton.zip(automata.into_iter().collect::<Option<_>>());
            self.model.modes.extend(parts.map(|(automaton, rivals)| Mode {
                name: name.text,
                lexemes,
                automaton,
                rivals,
            }));
        }
        self.check_conditions();
    }

    fn automaton(&mut self, patterns: &[Pattern], lexemes: &[Lexeme]) -> Option<Automaton> {
        let report = |faults: Vec<(usize, PatternFault)>| {
            self.diagnostics
                .push_all(faults.iter().map(|(index, fault)| explain(fault, lexemes[*index].span, lexemes)));
        };
        Automaton::new(patterns).map_err(report).ok()
    }

    /// Layout is read from skipped line ends, so those are skipped even if not declared.
    fn skip_line_ends(&mut self, patterns: &mut Vec<Pattern>, lexemes: &mut Vec<Lexeme>) {
        let Ok(declared) = Automaton::new(patterns) else { return };
        for line_end in ["\n", "\r\n", "\r"] {
            match declared.longest_match(line_end) {
                Some((pattern, _)) if lexemes[pattern].token.is_some() && line_end != "\r" => {
                    let help = "leave line ends out of this pattern, and use the first token of `%indent`";
                    self.report(
                        Diagnostic::error("a token takes the line ends that `%indent` needs")
                            .at(lexemes[pattern].span, "")
                            .help(help),
                    );
                }
                Some(_) => {}
                None => {
                    patterns.push(Pattern::Literal(line_end.into()));
                    lexemes.push(Lexeme { is_literal: true, ..Lexeme::default() });
                }
            }
        }
    }

    /// Finds the tokens whose text another could have matched, so that an error can say what was found.
    fn note_overlaps(&mut self, all: &[(Pattern, Lexeme)]) {
        let is_word = |pattern: &Pattern| pattern.text().is_none_or(|text| text.starts_with(char::is_alphabetic));
        let own = |(pattern, lexeme): &(Pattern, Lexeme)| {
            Some((
                lexeme.token.filter(|_| lexeme.extent.is_none())?,
                Automaton::new(std::slice::from_ref(pattern)).ok()?,
            ))
        };
        let regexes: Vec<(TokenId, _)> =
            all.iter().filter(|it| !it.1.is_literal).take(MAX_COMPARED).filter_map(own).collect_vec();
        let has_conditions = all.iter().any(|(_, lexeme)| !lexeme.conditions.is_empty());
        for (pattern, lexeme) in all.iter().filter(|(pattern, _)| has_conditions && pattern.text().is_some()) {
            let twins = all.iter().filter(|it| it.0.text() == pattern.text() && it.1.token != lexeme.token);
            let twins: TokenSet = twins.filter_map(|(_, twin)| twin.token).collect();
            self.model.overlaps.extend(lexeme.token.zip(Some(twins).filter(|twins| !twins.is_empty())));
        }
        for (pattern, lexeme) in all.iter().filter(|(pattern, _)| is_word(pattern)) {
            let automaton = regexes.iter().find(|(token, _)| Some(*token) == lexeme.token && !lexeme.is_literal);
            let shares_text = |(token, other): &&(TokenId, Automaton)| match (pattern.text(), automaton) {
                _ if Some(*token) == lexeme.token => false,
                (Some(text), _) => other.longest_match(text).is_some_and(|(_, length)| length == text.len()),
                (_, automaton) => automaton.is_some_and(|(_, automaton)| automaton.shares_text_with(other)),
            };
            let others: TokenSet = regexes.iter().filter(shares_text).map(|(token, _)| *token).collect();
            self.model.overlaps.extend(lexeme.token.zip(Some(others).filter(|others| !others.is_empty())));
        }
    }
}

fn explain(fault: &PatternFault, span: Span, lexemes: &[Lexeme]) -> Diagnostic {
    match fault {
        PatternFault::MatchesNothing => {
            Diagnostic::error("this pattern matches nothing").at(span, "").help("one of its character classes is empty")
        }
        PatternFault::MatchesEmpty => Diagnostic::error("this pattern matches the empty string")
            .at(span, "a lexer would find it for ever")
            .help("make it take at least one character, with `+` for `*`; a rule can make the token optional"),
        PatternFault::NeverWins { example, winner } => Diagnostic::error(NEVER_WINS)
            .at(span, format!("it matches {example:?}"))
            .at(lexemes[*winner].span, format!("but {example:?} goes to this one"))
            .help(
                "on a tie a literal beats a regex, and then the earlier declaration wins: reorder the two, or remove \
                 one",
            ),
        _ => Diagnostic::error(format!("the lexer needs more than the limit of {MAX_STATES} states"))
            .at(span, "mostly for this pattern")
            .help("use `+` or `*` for large counts, and check the length in an action"),
    }
}
