//! Words from the grammar for things that it does not name: labels, pieces, shared actions and docs.

use super::print::docs;
use super::writer::Writer;
use crate::source::spelling::{distinct_name, snake_case};
use ll1_core::lists::{CollectVec, PushAll};
use ll1_core::plan::{BlockId, Function, Step, ValueType};
use ll1_core::{Alternative, ElementKind, RuleId, TokenId};
use proc_macro2::TokenStream;

/// Enough words to tell most things apart.
const WORDS: usize = 5;

impl Writer<'_> {
    pub(crate) fn token_word(&self, token: TokenId) -> String {
        snake_case(&self.names.tokens[token].to_string()).trim_end_matches('_').to_owned()
    }

    /// The rule whose value a block gets, or else "before"; and then what it parses first.
    pub(crate) fn block_words(&self, function: &Function, mut block: BlockId) -> Vec<String> {
        let last_param = function.blocks[block].params.last().map(|&param| &self.plan.types[function.vars[param]]);
        let mut words =
            Vec::from_iter(if let Some(ValueType::Rule(rule)) = last_param { Some(self.stem(*rule)) } else { None });
        let mut prefix = if words.is_empty() { "before_" } else { "" };
        for _ in 0..WORDS {
            for step in &function.blocks[block].steps {
                let word = match *step {
                    Step::Take { token, .. } => self.token_word(token),
                    Step::Call { rule, .. } => self.stem(rule),
                    _ => continue,
                };
                words.push(format!("{}{word}", std::mem::take(&mut prefix)));
            }
            let Some(&next) = function.blocks[block].exit.targets().first() else { break };
            block = next;
        }
        words.truncate(WORDS);
        words.push(format!("{prefix}end"));
        words
    }

    /// As many of an alternative's first tokens and rules as tell it from the others of its rule.
    pub(crate) fn alternative_title(&self, rule: RuleId, index: usize) -> String {
        let words = |alternative: &Alternative| {
            let mut words = Vec::new();
            for element in &alternative.elements {
                element.walk(&mut |inner| match inner.kind {
                    ElementKind::Token(token) => words.push(self.token_word(token)),
                    ElementKind::Rule(used) => words.push(self.stem(used)),
                    _ => {}
                });
            }
            words.truncate(WORDS);
            if words.is_empty() { vec!["nothing".into()] } else { words }
        };
        let all = self.model.grammar.rules[rule].alternatives.iter().map(words).collect_vec();
        distinct_name(&all, index, "_")
    }

    /// The rule's own documentation, and the rule.
    pub(crate) fn rule_docs(&self, rule: RuleId) -> TokenStream {
        let (name, alternatives) = (&self.model.grammar.rules[rule].name, &self.model.grammar.rules[rule].alternatives);
        let alternatives =
            alternatives.iter().map(|alternative| self.model.written_alternative(alternative)).collect_vec();
        let one_line = format!("{name} = {}", alternatives.join(" | "));
        let mut lines = self.model.rules[rule].docs.clone();
        lines.extend((!lines.is_empty()).then(String::new));
        if one_line.len() <= 80 && !one_line.contains('`') {
            lines.push(format!("`{}`", one_line.trim_end()));
        } else {
            let margin = " ".repeat(name.chars().count());
            let line = |(index, alternative): (usize, &String)| {
                if index == 0 { format!(" {name} = {alternative}") } else { format!(" {margin} | {alternative}") }
            };
            lines.push("```text".into());
            lines.push_all(alternatives.iter().enumerate().map(line).map(|line| line.trim_end().to_owned()));
            lines.push("```".into());
        }
        docs(lines)
    }
}
