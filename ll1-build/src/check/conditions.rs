//! The conditions on tokens and skips.

use super::checker::{Checker, Declared};
use super::model::{ActionInfo, Anchor, Condition};
use crate::source::{Diagnostic, Span};
use crate::syntax::tree::{self, Element, Text, TokenRef};
use ll1_core::lexer::{Automaton, MAX_STATES, PatternFault};
use ll1_core::lists::CollectVec;
use ll1_core::{Id, TokenSet};

fn never_holds(span: Span, why: &str) -> Diagnostic {
    Diagnostic::error("this condition can never hold").at(span, why)
}

impl Checker<'_> {
    /// For each mode and each of its lexemes. `everywhere` is the place of `%contextual;`.
    pub(super) fn resolve_conditions(&mut self, everywhere: Option<Span>) -> Vec<Vec<Vec<Condition>>> {
        let everywhere = everywhere.filter(|&span| self.condition(&tree::Condition::Contextual, span, true).is_some());
        let mut all = vec![Vec::new(); self.modes.len()];
        for (mode, resolved) in all.iter_mut().enumerate() {
            while let Some(Declared { pattern, lexeme, conditions }) = self.modes[mode].lexemes.get(resolved.len()) {
                let ends_word =
                    pattern.text().is_some_and(|text| text.ends_with(|it: char| it.is_alphanumeric() || it == '_'));
                let (mut written, is_token) = (conditions.clone(), lexeme.token.is_some());
                let is_contextual =
                    |(condition, _): &(tree::Condition, Span)| matches!(condition, tree::Condition::Contextual);
                let shared = everywhere.filter(|_| is_token && !written.iter().any(is_contextual));
                written.extend(shared.map(|span| (tree::Condition::Contextual, span)));
                let mut own = written.iter().filter_map(|(it, span)| self.condition(it, *span, is_token)).collect_vec();
                own.extend((ends_word && written.iter().any(is_contextual)).then_some(Condition::EndsWord));
                resolved.push(own);
            }
        }
        all
    }

    fn condition(&mut self, written: &tree::Condition, span: Span, is_token: bool) -> Option<Condition> {
        let (title, help) = match written {
            tree::Condition::Contextual if !is_token => {
                ("skipped text cannot be `%contextual`", "no rule takes it; use `%after`, or make it a token")
            }
            tree::Condition::Contextual if self.model.layout.is_some() => (
                "`%contextual` cannot be used with `%indent`",
                "the first token of a line is lexed before the layout in front of it is known; use `%after` or `%soft`",
            ),
            tree::Condition::Contextual => return Some(Condition::Contextual),
            tree::Condition::Tight => return Some(Condition::Tight),
            &tree::Condition::After { ref tokens, is_wanted } => {
                return Some(Condition::After { tokens: self.previous_tokens(tokens), is_wanted });
            }
            &tree::Condition::Before { ref pattern, is_wanted } => {
                return Some(Condition::Before { text: self.following_text(pattern, is_wanted)?, is_wanted });
            }
            tree::Condition::When(code) => return Some(self.test(code)),
        };
        self.report(Diagnostic::error(title).at(span, "").help(help));
        None
    }

    fn previous_tokens(&mut self, named: &[TokenRef]) -> TokenSet {
        let mut all = TokenSet::default();
        for name in named {
            for token in self.named_tokens(name, false) {
                let is_layout = self.model.layout.is_some_and(|layout| layout.contains(&token));
                if is_layout || self.model.tokens[token].is_skipped {
                    let help = if is_layout {
                        "for the start of a line, write `(?m)^`"
                    } else {
                        "`%tight` says whether text was skipped"
                    };
                    let title = "layout and skipped text do not count as the token before";
                    self.report(Diagnostic::error(title).at(name.text().span, "").help(help));
                }
                all.insert(token);
            }
        }
        self.model.with_soft(&all)
    }

    fn following_text(&mut self, written: &Element, is_wanted: bool) -> Option<Automaton> {
        let (pattern, _) = self.bare_pattern(written)?;
        let fault = |faults: Vec<(usize, PatternFault)>| match (&faults[0].1, is_wanted) {
            (PatternFault::MatchesEmpty, false) => {
                never_holds(written.span, "this matches the empty text, which follows everywhere")
            }
            (PatternFault::MatchesNothing, true) => never_holds(written.span, "this matches nothing"),
            (PatternFault::MatchesEmpty | PatternFault::MatchesNothing, _) => {
                Diagnostic::error("this condition always holds")
                    .at(written.span, "")
                    .help("let the pattern match some texts, and not the empty one")
            }
            _ => {
                Diagnostic::error(format!("this needs more than the limit of {MAX_STATES} states")).at(written.span, "")
            }
        };
        let mut automaton = Automaton::new(&[pattern]).map_err(|faults| self.report(fault(faults))).ok()?;
        automaton.states.values_mut().filter(|state| state.accepts.is_some()).for_each(|state| state.edges.clear());
        Some(automaton)
    }

    fn test(&mut self, code: &Text) -> Condition {
        let test = ActionInfo { span: code.span, labels: Vec::new(), code: self.block(code), ..ActionInfo::default() };
        let option = [
            ("%recovery", self.model.has_recovery),
            ("%tree", self.model.has_tree),
            ("%partial", self.model.has_partial),
        ]
        .into_iter()
        .find(|it| it.1);
        if let Some((option, _)) = option.filter(|_| self.model.reads_params(&test)) {
            let is_param = self.model.params.iter().any(|param| test.uses_free(&param.name));
            let read = if is_param { "a `%param`" } else { "a parameter of `%generics`" };
            let title = format!("a `%when` that reads {read} cannot be used with `{option}`");
            self.report(
                Diagnostic::error(title)
                    .at(code.span, "")
                    .help("it may lex the input before any action has run, and without the parameters"),
            );
        }
        self.model.tests.push(test);
        Condition::When(self.model.tests.len() - 1)
    }

    /// Refuses the conditions of one lexeme that contradict each other.
    pub(super) fn check_conditions(&mut self) {
        let with_automata =
            self.model.modes.iter().flat_map(|mode| mode.lexemes.iter().rev().zip(mode.rivals.iter().rev()));
        for (lexeme, automaton) in with_automata {
            let mut previous: TokenSet = self.model.tokens.ids().collect();
            let (mut wanted, mut unwanted) = (Vec::new(), Vec::new());
            for condition in &lexeme.conditions {
                match condition {
                    Condition::After { tokens, is_wanted: true } => previous = previous.intersection(tokens),
                    Condition::After { tokens, .. } => previous = previous.without(tokens),
                    Condition::Before { text, is_wanted } => {
                        if *is_wanted { &mut wanted } else { &mut unwanted }.push(text)
                    }
                    _ => {}
                }
            }
            let is_at_line_end =
                lexeme.conditions.iter().any(|it| matches!(it, Condition::AtEnd(Anchor::LineEnd { .. })));
            let starts_line_end =
                |text: &&Automaton| ['\n', '\r'].into_iter().any(|end| text.step(Id::new(0), end).is_some());
            let is_declared_once = |token| self.model.lexemes().filter(|it| it.token == Some(token)).count() == 1;
            let why = if previous.is_empty() {
                "no token is left that it could follow"
            } else if previous.iter().all(|token| Some(token) == lexeme.token && is_declared_once(token)) {
                "it could follow only itself"
            } else if lexeme.extent.is_none() && wanted.iter().any(|text| goes_on_with(automaton, text)) {
                "its longest match takes what must follow it"
            } else if wanted.iter().any(|text| unwanted.iter().any(|other| is_within(text, other))) {
                "all that must follow it also must not"
            } else if is_at_line_end && !wanted.iter().all(starts_line_end) {
                "a line end follows it"
            } else {
                continue;
            };
            self.diagnostics
                .push(Diagnostic::error("the conditions of this pattern can never hold").at(lexeme.span, why));
        }
    }
}

/// Whether every match of `pattern` makes a longer one with each first character of `text`.
fn goes_on_with(pattern: &Automaton, text: &Automaton) -> bool {
    let firsts = || text.states[Id::new(0)].edges.iter().flat_map(|edge| &edge.0);
    pattern.states.values().filter(|state| state.accepts.is_some()).all(|state| {
        let longer =
            || state.edges.iter().filter(|edge| pattern.states[edge.1].accepts.is_some()).flat_map(|edge| &edge.0);
        firsts().all(|first| longer().any(|range| range.0 <= first.0 && first.1 <= range.1))
    })
}

/// Whether every text that starts with a match of `inner` starts with one of `outer`.
fn is_within(inner: &Automaton, outer: &Automaton) -> bool {
    let (mut seen, mut to_visit) = (std::collections::HashSet::new(), vec![(Id::new(0), Id::new(0))]);
    while let Some((own, its)) = to_visit.pop() {
        if outer.states[its].accepts.is_some() || !seen.insert((own, its)) {
            continue;
        }
        if inner.states[own].accepts.is_some() {
            return false;
        }
        // Where one of the outer ranges starts or ends, another state may come.
        let bounds = outer.states[its]
            .edges
            .iter()
            .flat_map(|edge| &edge.0)
            .flat_map(|&(low, high)| [Some(low), (high..=char::MAX).nth(1)]);
        let starts = inner.states[own].edges.iter().flat_map(|edge| &edge.0).map(|range| Some(range.0));
        for character in bounds.chain(starts).flatten() {
            match (inner.step(own, character), outer.step(its, character)) {
                (Some(own), Some(its)) => to_visit.push((own, its)),
                (Some(_), None) => return false,
                (None, _) => {}
            }
        }
    }
    true
}
