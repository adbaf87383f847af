//! Parser rules.

use super::grammar::Grammar;
use super::tree::{Alternative, Element, Kind, Rule, is_token};
use crate::cli::import::output::{Names, Output, Source, inline_comment};
use crate::source::spelling::{camel_case, snake_case};

pub(super) struct RuleWriter<'w, 'g, 'a, 's> {
    pub grammar: &'w Grammar<'g, 'a>,
    pub source: &'w mut Source<'s>,
    pub out: &'w mut Output,
    /// Those of the levels, among all others.
    pub names: &'w mut Names,
}

impl RuleWriter<'_, '_, '_, '_> {
    pub fn write(&mut self, rule: &Rule) {
        let levels = self.levels(rule);
        for extra in &rule.extras {
            self.out.lose(self.source, extra, "this is left out: a rule has no arguments, and only Rust for actions");
        }
        if !rule.options.is_empty() {
            self.out.warn(self.source, &rule.at, "the options of this rule are left out");
        }
        let name = self.grammar.names.of(rule.name);
        self.out.line(&format!("{}{name}", if self.grammar.entries.contains(rule.name) { "pub " } else { "" }));
        self.out.origins.insert(name, self.source.span(&rule.at));
        let mut before = rule.at.end;
        for (index, (own, level)) in rule.alternatives.iter().zip(levels).enumerate() {
            let elements = self.sequence(own, self.grammar.entries.contains(rule.name));
            self.out.start_alternative(self.source, index == 0, before, &own.span);
            self.out.text += &elements;
            self.out.text.extend(level.map(|level| format!(" %prec {level}")));
            match own.label {
                Some(label) => self.out.text += &format!(" // {label}\n"),
                None => self.out.trailing_comment(self.source, own.span.end),
            }
            before = own.span.end.min(self.source.text[..own.span.end].trim_end().len());
        }
        self.out.text.push(';');
    }

    /// In a left-recursive rule, an earlier operator binds tighter. Returns the level of each alternative.
    fn levels(&mut self, rule: &Rule) -> Vec<Option<String>> {
        let is_own = |element: Option<&&Element>| {
            element.is_some_and(|it| it.kind.name() == Some(rule.name) && it.suffix.is_empty())
        };
        let (starts, ends) =
            (|own: &Alternative| is_own(own.solid().first()), |own: &Alternative| is_own(own.solid().last()));
        let needs_levels = rule.alternatives.iter().any(starts) && rule.alternatives.iter().any(ends);
        let mut level = |own: &Alternative| {
            let operator = own.solid().into_iter().find(|it| it.kind.name() != Some(rule.name));
            let word = own.label.map(str::to_owned).or_else(|| first_word(&operator?.kind)).unwrap_or_default();
            let wanted = format!("{}_{}", snake_case(rule.name), snake_case(&camel_case(&word, true))).to_uppercase();
            (needs_levels && (starts(own) || ends(own))).then(|| self.names.fresh(&wanted))
        };
        let levels: Vec<_> = rule.alternatives.iter().map(&mut level).collect();
        for (own, level) in rule.alternatives.iter().zip(&levels).rev() {
            let side = if own.is_right { "right" } else { "left" };
            level.iter().for_each(|level| self.out.line(&format!("%{side} {level};")));
        }
        levels
    }

    /// An `EOF` at the end says nothing new if it `ends_input`.
    fn sequence(&mut self, own: &Alternative, ends_input: bool) -> String {
        let (mut words, mut labels, last) = (Vec::new(), Vec::new(), own.solid().last().map(|it| it.span.start));
        for element in &own.elements {
            let atom = match &element.kind {
                Kind::Name("EOF", _) => {
                    if !ends_input || Some(element.span.start) != last {
                        self.out.warn(
                            self.source,
                            &element.span,
                            "`EOF` is left out here, so this may match elsewhere too",
                        );
                    }
                    continue;
                }
                Kind::Code => {
                    self.out.warn(self.source, &element.span, "this code is now a comment");
                    inline_comment(&self.source.text[element.span.clone()])
                }
                kind => self.atom(element, kind),
            };
            if element.is_right {
                self.out.warn(self.source, &element.span, "ANTLR ignores `assoc` here; write `%right` if it was meant");
            }
            if element.is_lazy() {
                self.out.warn(self.source, &element.span, "this is no longer lazy");
            }
            let label =
                element.label.filter(|label| !labels.contains(label) && !matches!(*label, "pub" | "use" | "mut"));
            labels.extend(label);
            words.push(format!(
                "{}{atom}{}",
                label.map(|label| format!("{label}:")).unwrap_or_default(),
                element.mark()
            ));
        }
        words.join(" ")
    }

    fn atom(&mut self, element: &Element, kind: &Kind) -> String {
        let grammar = self.grammar;
        match kind {
            Kind::Name(name, has_arguments) => {
                has_arguments.then(|| self.out.warn(self.source, &element.span, "these arguments are left out"));
                if is_token(name) { self.token(name) } else { grammar.names.of(name) }
            }
            Kind::Literal(text) => match grammar.token_for(text) {
                Some(own) if grammar.retyped.contains_key(own.name) || !own.options.is_empty() => self.token(own.name),
                _ => grammar.literal(text, grammar.ignores_case),
            },
            Kind::Group(all) => {
                format!("({})", all.iter().map(|own| self.sequence(own, false)).collect::<Vec<_>>().join(" | "))
            }
            Kind::Any => self.all_but(&[]),
            Kind::Not(inner) => match &**inner {
                Kind::Group(all) => {
                    self.all_but(&all.iter().flat_map(|own| &own.elements).map(|it| &it.kind).collect::<Vec<_>>())
                }
                only => self.all_but(&[only]),
            },
            Kind::Range(..) | Kind::Set(_) | Kind::Code => {
                self.out.warn(self.source, &element.span, "characters cannot stand in a parser's rule");
                "%never".into()
            }
        }
    }

    /// With those that are turned into it.
    fn token(&self, name: &str) -> String {
        let others = self.grammar.retyped.get(name).into_iter().flatten().copied();
        let is_lexed = self.grammar.rules.contains_key(name) || !self.grammar.retyped.contains_key(name);
        let is_skipped = self.grammar.rules.get(name).is_some_and(|rule| rule.is_skipped() || rule.is_fragment);
        let own = (is_lexed && !is_skipped).then_some(name);
        either(own.into_iter().chain(others).map(|name| self.grammar.names.of(name)).collect())
    }

    fn all_but(&self, left_out: &[&Kind]) -> String {
        let grammar = self.grammar;
        let name_of = |kind: &&Kind| match kind {
            Kind::Literal(text) => grammar.token_for(text).map(|rule| rule.name.to_owned()),
            other => other.name().map(str::to_owned),
        };
        let names: Vec<_> = left_out.iter().filter_map(name_of).collect();
        let is_kept = |rule: &&Rule| {
            !names.iter().any(|name| name == rule.command("type").and_then(|it| it.argument).unwrap_or(rule.name))
        };
        let mut all: Vec<_> = grammar.tokens().filter(is_kept).map(|rule| grammar.names.of(rule.name)).collect();
        for element in grammar.order.iter().filter(|rule| !is_token(rule.name)).flat_map(|rule| rule.all_elements()) {
            let Kind::Literal(text) = &element.kind else { continue };
            let is_left_out = left_out.iter().any(|kind| matches!(kind, Kind::Literal(own) if own == text));
            let literal = grammar.literal(text, grammar.ignores_case);
            all.extend(
                (!is_left_out && !all.contains(&literal) && grammar.token_for(text).is_none()).then_some(literal),
            );
        }
        either(all)
    }
}

fn either(mut tokens: Vec<String>) -> String {
    if tokens.len() > 1 { format!("({})", tokens.join(" | ")) } else { tokens.pop().unwrap_or("%never".into()) }
}

fn first_word(kind: &Kind) -> Option<String> {
    match kind {
        Kind::Literal(text) => Some(text.clone()),
        Kind::Name(name, _) => Some(camel_case(name, false)),
        Kind::Group(all) => first_word(&all.first()?.elements.first()?.kind),
        _ => None,
    }
}
