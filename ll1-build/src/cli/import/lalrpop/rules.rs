//! Rules, their symbols and their actions.

use super::code;
use super::grammar::Grammar;
use super::header::param_name;
use super::tree::{Action, Alternative, Kind, Rule, Symbol, Terminal, selection};
use crate::cli::import::output::{Names, Output, Source};
use crate::cli::import::scanning::Range;
use crate::source::Diagnostic;
use crate::source::spelling::{plural, snake_case};
use crate::syntax::tree::Edge;

type Written<T = String> = Result<T, Diagnostic>;

pub(super) struct RuleWriter<'w, 'g, 'a> {
    pub grammar: &'w Grammar<'g, 'a>,
    pub source: &'w mut Source<'a>,
    pub out: &'w mut Output,
    pub rule: &'g Rule<'a>,
    /// The name of the function that runs a fallible action.
    pub fallible: &'w str,
}

impl<'g, 'a> RuleWriter<'_, 'g, 'a> {
    fn error<T>(&self, range: &Range, title: &str) -> Written<T> {
        Err(Diagnostic::error(title).at(self.source.span(range), ""))
    }

    /// Returns whether it has a `%recover`.
    pub fn write(&mut self) -> Written<bool> {
        let (rule, name) = (self.rule, self.grammar.names.of(&self.rule.name));
        let Some(value_type) = self.grammar.rule_type(rule) else {
            return self.error(&rule.at, &format!("the type of `{}` cannot be inferred", rule.name));
        };
        let mut parameters = Vec::new();
        for (parameter, fate) in rule.parameters.iter().zip(self.grammar.fates.get(&rule.name).into_iter().flatten()) {
            parameters.extend(fate.is_kept().then(|| (*parameter).to_owned()));
            parameters.extend(fate.tests.iter().map(|test| test.name(parameter)));
        }
        let arrow = if value_type == "()" { String::new() } else { format!(" -> {value_type}") };
        self.out.line(&format!("{}{name}{}{arrow}", if rule.is_public { "pub " } else { "" }, angled(&parameters)));
        self.out.origins.insert(name, self.source.span(&rule.at));
        let has_error = |own: &&Alternative| own.all_symbols().any(|symbol| matches!(symbol.kind, Kind::Error));
        let (recovering, plain): (Vec<_>, Vec<_>) = rule.alternatives.iter().partition(has_error);
        let mut rescue = recovering.iter().filter(|_| !plain.is_empty()).find_map(|own| Some((*own, rescue(own)?)));
        let margin = if rule.alternatives.len() > 1 { 4 } else { 0 };
        let mut written = 0;
        for own in rule.alternatives.iter().filter(|own| rescue.as_ref().is_none_or(|(it, _)| it.span != own.span)) {
            if has_error(&own) {
                self.out.comments(self.source, self.before(own)..own.span.start);
                self.out.lose(
                    self.source,
                    &own.span,
                    "this use of `!` is left out: recovery repairs the input without it",
                );
            } else {
                self.alternative(own, written == 0, None, margin)?;
                written += 1;
            }
        }
        let recovers = rescue.is_some();
        if let Some((own, code)) = rescue.take() {
            self.out.warn(
                self.source,
                &own.span,
                "`%recover` gets no error: the `_recovering` entry point returns them all",
            );
            self.alternative(own, false, Some(code), margin)?;
        }
        self.out.text += if written == 0 { " = %never;" } else { ";" };
        Ok(recovers)
    }

    /// Where the source's previous alternative, or else the rule's name, ends.
    fn before(&self, own: &Alternative) -> usize {
        let ends = self.rule.alternatives.iter().map(|other| other.span.end).filter(|&end| end < own.span.start);
        ends.max().unwrap_or(self.rule.at.end)
    }

    /// `rescue` is its code, if it stands for a `%recover`.
    fn alternative(
        &mut self,
        own: &'g Alternative<'a>,
        is_first: bool,
        rescue: Option<String>,
        margin: usize,
    ) -> Written<()> {
        let is_alone = margin == 0 && self.rule.alternatives[0].span == own.span;
        let before = if is_alone { own.span.start } else { self.before(own) };
        self.out.comments(self.source, self.before(own)..own.span.start);
        self.out.start_alternative(self.source, is_first, before, &own.span);
        let is_read = self.grammar.reads_selection(self.rule, own);
        // Some actions say only what happens anyway.
        let is_idle = |action: &&Action| {
            !action.is_fallible
                && rescue.is_none()
                && matches!((action.code, is_read), ("<>" | "(<>)", true) | ("()", false))
                && (action.code == "()") == (self.grammar.rule_type(self.rule) == Some("()"))
        };
        let action = own.action.as_ref().filter(|action| !is_idle(action));
        let text = rescue.as_deref().or(action.map(|action| action.code));
        let switch = own.condition.as_ref().map(|it| it.test.name(it.parameter));
        let (elements, values, statements) = self.sequence(&own.symbols, is_read, text, switch)?;
        self.out.text += &elements;
        if let (Some(action), Some(text)) = (action, text) {
            let are_named = own.symbols.iter().any(|symbol| symbol.binding.is_some());
            let block = self.action(
                action,
                &code::fill(text, &values, are_named),
                &values,
                &(statements + &own.statements),
                margin,
            );
            self.out.text += &format!(" {block}");
        }
        self.out.trailing_comment(self.source, own.span.end);
        Ok(())
    }

    fn action(&self, action: &Action, text: &str, values: &[String], statements: &str, margin: usize) -> String {
        let is_bound =
            |name: &str| values.iter().any(|it| it == name) || self.grammar.file.params.iter().any(|it| it.0 == name);
        let text = code::unhide(text, is_bound);
        // A macro's type is not Rust until its parameters are filled in.
        let value_type = self.grammar.rule_type(self.rule).filter(|_| self.rule.parameters.is_empty());
        let wrapped = if action.is_fallible {
            let argument = value_type.map(|own| format!("::<{own}>")).unwrap_or_default();
            format!("{}{argument}(|| {text})?", self.fallible)
        } else if code::returns_early(&text) {
            // Here a `return` or `?` would end the parse.
            format!(
                "(||{} {})()",
                value_type.map(|own| format!(" -> {own}")).unwrap_or_default(),
                code::block(&text, "", 0)
            )
        } else {
            text
        };
        let params = self.grammar.file.params.iter().map(|(name, _)| (*name, param_name(name)));
        let is_needed = |(name, own): &(&str, String)| {
            name != own && code::mentions(&wrapped, name) && !values.iter().any(|it| it == name)
        };
        let aliases: String = params.filter(is_needed).map(|(name, own)| format!("let {name} = {own}; ")).collect();
        code::block(&wrapped, &(aliases + statements), margin)
    }

    /// The elements; the names of the selected values; and the statements that take tuples apart.
    fn sequence(
        &self,
        symbols: &'g [Symbol<'a>],
        is_read: bool,
        action: Option<&str>,
        switch: Option<String>,
    ) -> Written<(String, Vec<String>, String)> {
        let selected = if is_read { selection(symbols) } else { Vec::new() };
        let is_edge = |symbol: &Symbol| matches!(symbol.kind, Kind::Edge(_));
        let solid = symbols.iter().position(|it| !is_edge(it)).zip(symbols.iter().rposition(|it| !is_edge(it)));
        let mut elements = Vec::new();
        for (index, symbol) in symbols.iter().enumerate().filter(|(index, it)| selected.contains(index) || !is_edge(it))
        {
            let element = match (&symbol.kind, solid) {
                // At either end of an alternative, lalrpop's two are the same.
                (Kind::Edge(_), Some((first, _))) if index < first => "@L".into(),
                (Kind::Edge(_), Some((_, last))) if index > last => "@R".into(),
                (Kind::Edge(Edge::Right), _) if solid.is_some() || self.rule.is_inline() => "@R".into(),
                (Kind::Edge(_), _) => "@L".into(),
                _ => self.element(symbol, selected.contains(&index))?,
            };
            elements.push((index, element));
        }
        let is_literal = |element: &str| element.starts_with('"') && element.ends_with('"');
        let unlabelled =
            elements.iter().filter(|(_, it)| elements.len() == 1 || !is_literal(it)).map(|(index, _)| index);
        let needs_labels = action.is_some()
            || switch.is_some()
            || !unlabelled.eq(&selected)
            || selected.iter().any(|&it| is_edge(&symbols[it]));
        let params = self.grammar.file.params.iter().map(|(name, _)| *name);
        let bound = symbols.iter().filter_map(|it| it.binding).flat_map(code::words);
        let mut names =
            Names::new(code::words(action.unwrap_or_default()).chain(params).chain(bound).chain(["span", "text"]));
        let (mut values, mut statements) = (Vec::new(), String::new());
        for (index, element) in elements.iter_mut().filter(|(index, _)| needs_labels && selected.contains(index)) {
            let label = match symbols[*index].binding {
                _ if element == "%recover" => continue,
                Some(pattern) if pattern.starts_with('(') => {
                    let label = names.fresh(&stem(&symbols[*index]));
                    statements += &format!("let {pattern} = {label}; ");
                    values.push(pattern.replace("mut ", ""));
                    label
                }
                binding => {
                    let label = binding.map_or_else(|| names.fresh(&stem(&symbols[*index])), str::to_owned);
                    values.extend(label.split_whitespace().last().map(str::to_owned));
                    label.replace("r#", "")
                }
            };
            *element = format!("{label}:{element}");
        }
        let mut elements: Vec<_> = elements.into_iter().map(|(_, element)| element).collect();
        let end = elements.iter().rposition(|it| !it.ends_with(":@R")).map_or(0, |last| last + 1);
        elements.splice(end..end, switch);
        Ok((elements.join(" "), values, statements))
    }

    fn element(&self, symbol: &'g Symbol<'a>, is_read: bool) -> Written {
        Ok(match &symbol.kind {
            Kind::Name(name, _) if self.rule.parameters.contains(&name.as_str()) => name.clone(),
            Kind::Name(name, arguments) => {
                self.grammar.names.of(name) + &angled(&self.arguments(symbol, name, arguments)?)
            }
            Kind::Terminal(terminal) => self.grammar.written(terminal),
            Kind::Group(symbols) => match self.sequence(symbols, is_read, None, None)?.0 {
                inner if matches!(&symbols[..], [Symbol { kind: Kind::Terminal(_) | Kind::Name(..), .. }]) => inner,
                inner => format!("({inner})"),
            },
            Kind::Repeat(item, mark) if matches!(item.kind, Kind::Repeat(..)) => {
                format!("({}){mark}", self.element(item, is_read)?)
            }
            Kind::Repeat(item, mark) => self.element(item, is_read)? + mark,
            Kind::Edge(edge) => format!("(at:{})", if *edge == Edge::Left { "@L" } else { "@R" }),
            Kind::Error => "%recover".into(),
        })
    }

    fn arguments(&self, call: &Symbol, name: &str, arguments: &'g [Symbol<'a>]) -> Written<Vec<String>> {
        let (fates, mut written) = (self.grammar.fates.get(name).map_or(&[][..], Vec::as_slice), Vec::new());
        if fates.len() != arguments.len() {
            return self.error(&call.span, &format!("no macro `{name}` takes {} arguments", arguments.len()));
        }
        for (argument, fate) in arguments.iter().zip(fates) {
            if fate.is_kept() {
                written.push(self.element(argument, true)?);
            }
            for test in &fate.tests {
                written.push(match &argument.kind {
                    Kind::Name(own, _) if self.rule.parameters.contains(&own.as_str()) => test.name(own),
                    Kind::Terminal(Terminal::Literal(text)) => match test.holds(text) {
                        Some(holds) => if holds { "()" } else { "%never" }.into(),
                        None => {
                            return self.error(
                                &argument.span,
                                &format!("this is tested with `{}`, which is no regex", test.value),
                            );
                        }
                    },
                    _ => return self.error(&argument.span, "a condition tests this argument, so it must be a string"),
                });
            }
        }
        Ok(written)
    }
}

/// The code for a `%recover`, if the alternative is a lone `!` whose value does not need the error.
fn rescue(own: &Alternative) -> Option<String> {
    let mut solid = own.symbols.iter().filter(|symbol| !matches!(symbol.kind, Kind::Edge(_)));
    let (error, action) = (solid.next().filter(|it| matches!(it.kind, Kind::Error))?, own.action.as_ref()?);
    let name = error.binding.map_or(Some("__error"), |binding| binding.split_whitespace().last())?;
    code::without(&action.code.replace("<>", name), name).filter(|_| solid.next().is_none() && own.condition.is_none())
}

fn angled(parts: &[String]) -> String {
    if parts.is_empty() { String::new() } else { format!("<{}>", parts.join(", ")) }
}

/// A name for the value of a symbol.
fn stem(symbol: &Symbol) -> String {
    let word = match &symbol.kind {
        Kind::Name(name, _) => snake_case(name),
        Kind::Terminal(Terminal::Literal(text)) if text.contains(char::is_alphabetic) => snake_case(text),
        Kind::Repeat(item, "?") => stem(item),
        Kind::Repeat(item, _) => plural(&stem(item)),
        Kind::Group(symbols) => selection(symbols).last().map_or("group".into(), |&last| stem(&symbols[last])),
        Kind::Edge(edge) => if *edge == Edge::Left { "start" } else { "end" }.into(),
        _ => "token".into(),
    };
    if syn::parse_str::<syn::Ident>(&word).is_ok() && word != "gen" {
        word
    } else {
        format!("{}_value", word.trim_end_matches('_'))
    }
}
