//! Finds how the strings and comments of a lexer start, so that an error can name one that is never closed.

use super::model::{Lexeme, Model, Switch};
use ll1_core::lexer::{Automaton, Ranges, StateId};
use ll1_core::{TokenId, TokenSet, graph};

/// The longest opener that is looked for in a regex, in characters.
const MAX_OPENER: usize = 4;

#[derive(PartialEq)]
pub(crate) struct Opener {
    pub text: String,
    /// What it opens, as in "string".
    pub name: String,
    pub token: Option<TokenId>,
    pub spans_lines: bool,
}

fn is_wide(ranges: &Ranges) -> bool {
    ranges.iter().map(|&(low, high)| u32::from(high) - u32::from(low) + 1).sum::<u32>() > 64
}

/// The runs of punctuation after which almost anything may come, and which are no token without more.
fn in_regexes(automaton: &Automaton) -> Vec<(String, StateId)> {
    let is_open = |state: StateId| automaton.states[state].accepts.is_none();
    let takes_text =
        |state: StateId| automaton.states[state].edges.iter().any(|(ranges, next)| is_wide(ranges) && is_open(*next));
    let (mut found, mut to_visit) = (Vec::new(), vec![(String::new(), StateId::default(), false)]);
    while let Some((text, state, is_inside)) = to_visit.pop() {
        let is_opener = !text.is_empty() && is_open(state) && takes_text(state);
        // Inside a string, only more of its quote makes another opener, as in `"""`.
        let goes_on = |mark: &char| text.len() < MAX_OPENER && (text.ends_with(*mark) || !(is_inside || is_opener));
        for mark in ('!'..='~').filter(char::is_ascii_punctuation).filter(goes_on) {
            let is_narrow =
                |next: &StateId| automaton.step(state, 'x') != Some(*next) && automaton.step(state, ' ') != Some(*next);
            let next = automaton.step(state, mark).filter(is_narrow);
            to_visit.extend(next.map(|next| (format!("{text}{mark}"), next, is_inside || is_opener)));
        }
        if is_opener
            && !found.iter().any(|(other, _): &(String, _)| text.len() == other.len() + 1 && text.starts_with(other))
        {
            found.push((text, state));
        }
    }
    found
}

impl Model {
    pub fn openers(&self) -> Vec<Opener> {
        let mut all = Vec::new();
        for (mode, (first, automaton)) in self.modes.iter().flat_map(|mode| mode.automata().map(move |it| (mode, it))) {
            let lexemes = &mode.lexemes[first..];
            let (mut examples, successors) = (automaton.examples(), automaton.successors());
            let extended = lexemes.iter().enumerate().filter(|(_, lexeme)| lexeme.extent.is_some());
            let extended = extended.filter_map(|(index, lexeme)| Some((examples.remove(&index)?, lexeme, true)));
            let in_regex = |(text, state): (String, StateId)| {
                let inside = graph::postorder(&successors, [state]);
                let pattern = inside.iter().find_map(|&state| automaton.states[state].accepts)?;
                let spans_lines = automaton.step(state, 'x').is_some_and(|next| automaton.step(next, '\n').is_some());
                Some((text, &lexemes[pattern], spans_lines))
            };
            for (text, lexeme, spans_lines) in extended.chain(in_regexes(automaton).into_iter().filter_map(in_regex)) {
                let opener =
                    Opener { name: self.what_is_opened(lexeme, &text), text, token: lexeme.token, spans_lines };
                if !all.contains(&opener) {
                    all.push(opener);
                }
            }
        }
        all
    }

    fn what_is_opened(&self, lexeme: &Lexeme, opener: &str) -> String {
        match lexeme.token {
            None => "comment".into(),
            Some(token) if self.tokens[token].shown.is_none() && opener.contains(['"', '\'', '`']) => "string".into(),
            Some(token) => {
                self.tokens[token].shown.clone().or(self.tokens[token].name.clone()).unwrap_or("token".into())
            }
        }
    }

    /// The tokens that end a string which is a mode.
    pub fn closing_quotes(&self) -> TokenSet {
        let lexemes = self.modes.iter().skip(1).flat_map(|mode| &mode.lexemes);
        let closing =
            lexemes.filter(|lexeme| matches!(lexeme.switches[..], [Switch::Pop])).filter_map(|lexeme| lexeme.token);
        let is_quote = |text: &(String, bool)| text.0.ends_with(['"', '\'', '`']);
        closing.filter(|&token| self.tokens[token].literal.as_ref().is_some_and(is_quote)).collect()
    }
}
