//! Warnings about what a grammar declares and never uses, or probably does not mean.

use super::checker::{Checker, Meaning};
use super::model::Switch;
use crate::source::Diagnostic;
use crate::syntax::tree::{self, Item, ItemKind, TokenRef};
use ll1_core::lists::CollectVec;
use ll1_core::{Analysis, Element, ElementKind, TokenSet, order};

impl Checker<'_> {
    pub(super) fn warn_of_unused(&mut self, items: &[Item]) {
        let grammar = &self.model.grammar;
        let analysis = Analysis::new(grammar);
        let mut used: TokenSet = self.model.layout.into_iter().flatten().collect();
        for rule in grammar.rules.values() {
            rule.walk(&mut |element| {
                if let ElementKind::Token(token) = element.kind {
                    used.insert(token)
                }
            });
        }
        used.add(&grammar.tokens_where(|token| !token.pieces.is_empty() || token.soft_for.is_some()));
        let mut warnings = Vec::new();
        let mut warn = |what: &str, name: &str, span, help: &str| {
            warnings
                .extend((!name.starts_with('_')).then(|| {
                    Diagnostic::warning(format!("the {what} `{name}` is never used")).at(span, "").help(help)
                }));
        };
        for (name, &(meaning, span)) in &self.names {
            match meaning {
                // An imported file is a library, of which a grammar may use only part.
                _ if span.file != 0 => {}
                _ if self.used_names.contains(name) => {}
                Meaning::Fragment(_) => warn("fragment", name, span, "use it in a pattern, or remove it"),
                Meaning::Rule(rule) if !analysis.is_needed(rule) => {
                    warn("rule", name, span, "use it, mark it `pub`, or remove it")
                }
                Meaning::Parameterised(_) => warn("rule", name, span, "use it, or remove it"),
                Meaning::Token(token) if !used.contains(token) && !self.model.tokens[token].is_skipped => {
                    warn("token", name, span, "use it, or start its name with `_` if it only reserves its text")
                }
                Meaning::Level(_) => warn("level", name, span, "name it in a `%prec`, or remove it"),
                _ => {}
            }
        }
        let unused = self.level_literals.iter().filter(|((text, _), _)| !self.used_names.contains(text));
        for (span, text) in order::distinct(unused.map(|((text, _), &(_, span))| (span, text)).collect_vec()) {
            warn("level of", text, span, "no rule has this literal: remove it here");
        }
        let switches = || self.model.lexemes().flat_map(|lexeme| &lexeme.switches);
        let pushed = |index| switches().any(|switch| matches!(*switch, Switch::Push(mode) if mode == index));
        for item in items {
            match &item.kind {
                ItemKind::Mode(name, _)
                    if self
                        .model
                        .modes
                        .iter()
                        .position(|mode| mode.name == name.text)
                        .is_some_and(|index| index > 0 && !pushed(index)) =>
                {
                    warn("mode", &name.text, name.span, "enter it with `%push` after a pattern");
                }
                ItemKind::Level(_, members) if analysis.is_ll1() => {
                    let is_used = |member: &&TokenRef| match member {
                        TokenRef::Name(name) => {
                            self.used_names.contains(&name.text)
                                || matches!(self.names[&name.text].0, Meaning::Token(_))
                        }
                        TokenRef::Literal(literal) => self.literals.contains_key(&literal.key()),
                    };
                    // The others have had their warning above.
                    if let Some(first) = members.iter().find(is_used).map(TokenRef::text) {
                        warn(
                            "level of",
                            &first.text,
                            first.span,
                            "the next token makes every choice, so levels have nothing to decide",
                        );
                    }
                }
                _ => {}
            }
        }
        self.diagnostics.append(&mut warnings);
        self.warn_of_doubtful_literals();
        self.warn_of_swallowed_literals();
        self.warn_of_counts(items);
        self.warn_of_entries_without_lines(&analysis);
    }

    /// Layout ends every input that has a token with a line end, which some rule must take.
    fn warn_of_entries_without_lines(&mut self, analysis: &Analysis) {
        let (grammar, Some([newline, ..])) = (&self.model.grammar, self.model.layout) else { return };
        for entry in grammar.entries().filter(|&entry| !analysis.first(entry).is_empty()) {
            let (mut rules, mut visited, mut takes_newline) = (vec![entry], 0, false);
            while let Some(&rule) = rules.get(visited) {
                visited += 1;
                grammar.rules[rule].walk(&mut |element| match element.kind {
                    ElementKind::Rule(used) if !rules.contains(&used) => rules.push(used),
                    ElementKind::Token(token) => takes_newline |= token == newline,
                    _ => {}
                });
            }
            if !takes_newline {
                let (name, newline) = (&grammar.rules[entry].name, self.model.written_token(newline));
                self.diagnostics.push(
                    Diagnostic::warning(format!(
                        "the entry point `{name}` takes no {newline}, but `%indent` ends every input with one"
                    ))
                    .at(self.model.places[grammar.rules[entry].place], "")
                    .help(format!("move `pub` to a rule that is `{name} {newline}`")),
                );
            }
        }
    }

    /// `NUM{3}` is a count in a regex, and here an action whose value nothing takes.
    fn warn_of_counts(&mut self, items: &[Item]) {
        let rules =
            items.iter().filter_map(|item| if let ItemKind::Rule(rule) = &item.kind { Some(rule) } else { None });
        for (rule, alternative) in rules.flat_map(|rule| rule.alternatives.iter().map(move |it| (rule, it))) {
            for (index, pair) in alternative.elements.windows(2).enumerate() {
                let tree::ElementKind::Action(code) = &pair[1].kind else { continue };
                let Ok(count) = code.text[1..code.text.len() - 1].trim().parse::<usize>() else { continue };
                if index + 2 < alternative.elements.len() || rule.value_type.is_none() {
                    let help = format!("to repeat the element, write `{}*<{count}>`", self.sources.text(pair[0].span));
                    self.report(Diagnostic::warning("this is an action, and not a count").at(code.span, "").help(help));
                }
            }
        }
    }

    /// Literals in a row that another token takes as one, with or without spaces between them.
    fn warn_of_swallowed_literals(&mut self) {
        let ([mode], model) = (self.model.modes.as_slice(), &self.model) else { return };
        let text = |element: &Element| match element.kind {
            ElementKind::Token(token) => model.tokens[token].literal.as_ref().map(|(text, _)| text.as_str()),
            _ => None,
        };
        let alternatives =
            model.grammar.rules.values().flat_map(|rule| &rule.alternatives).filter(|_| mode.rivals.is_empty());
        for elements in alternatives.map(|alternative| &alternative.elements) {
            let swallower = |at: usize| {
                let texts = elements[at..].iter().map_while(text).collect_vec();
                let winner =
                    |gap: &str| mode.automaton.longest_match(&texts.join(gap)).filter(|found| found.1 > texts[0].len());
                let (tight, spaced) = (winner("")?.0, winner(" ")?.0);
                (tight == spaced && !mode.lexemes[tight].is_literal).then_some((at, tight))
            };
            if let Some((at, pattern)) = (0..elements.len()).find_map(swallower) {
                let warning = Diagnostic::warning("this literal can never come here")
                    .at(model.places[elements[at].place], "")
                    .at(mode.lexemes[pattern].span, "this takes it together with those after it");
                self.diagnostics.push(
                    warning.help("use that token here and check its text in an action, or make it `%contextual`"),
                );
            }
        }
    }

    fn warn_of_doubtful_literals(&mut self) {
        for mode in &self.model.modes {
            for lexeme in &mode.lexemes {
                let Some((text, _)) = lexeme.token.and_then(|token| self.model.tokens[token].literal.as_ref()) else {
                    continue;
                };
                let swallows =
                    |&(pattern, length): &(usize, usize)| mode.lexemes[pattern].token.is_none() && length > text.len();
                if let Some((skip, _)) = mode
                    .automaton
                    .longest_match(&format!(" {text}"))
                    .filter(swallows)
                    .filter(|_| text.trim().is_empty())
                {
                    let warning = Diagnostic::warning("after a space, this token is skipped with it")
                        .at(lexeme.span, "")
                        .at(mode.lexemes[skip].span, "by this");
                    self.diagnostics.push(warning.help("leave the token's characters out of the `%skip`"));
                }
                if text.len() > 5
                    && text.starts_with('[')
                    && text.contains('-')
                    && (text.ends_with("]+") || text.ends_with("]*"))
                {
                    let warning = Diagnostic::warning("this literal looks like a regex")
                        .at(lexeme.span, "it matches exactly this text");
                    self.diagnostics.push(warning.help(format!("for a regex, write r{text:?}")));
                }
            }
        }
    }
}
