//! Grammars for yacc and bison.

#[rustfmt::skip]
#[allow(dead_code)]
mod reader;
mod symbols;
mod tree;

use super::files::{Files, syntax_error};
use super::output::{MARK, Output, Source, inline_comment, line_comments};
use super::scanning::Range;
use crate::source::Diagnostic;
use std::collections::{HashMap, HashSet};
use std::path::Path;
use symbols::Symbols;
use tree::{Alternative, Declaration, Item, Part, Rule, Symbol, Value};

pub(super) fn translate(files: &mut Files, path: &Path, out: &mut Output) -> Result<(), Diagnostic> {
    let ((id, text), mut comments) = (files.read(path)?, Vec::new());
    let file =
        reader::parse_file(&text, &mut comments).map_err(|it| syntax_error("yacc", id, it.span(), it.message()))?;
    let (mut symbols, source) = (Symbols::new(&file), Source::new(&text, id, comments));
    let needs_lowest = file.rules().flat_map(|rule| &rule.alternatives).any(|own| symbols.gains_level(own));
    let lowest = needs_lowest.then(|| symbols.names.fresh("LOWEST"));
    let mut writer = Writer {
        symbols,
        source,
        out,
        declared: HashSet::new(),
        has_told_of_actions: false,
        lowest,
        has_levels: false,
    };
    let mut by_name: HashMap<_, Vec<_>> = HashMap::new();
    file.rules().for_each(|rule| by_name.entry(rule.name).or_default().push(rule));
    let mut starts: Vec<_> =
        file.declarations().filter(|it| it.name == "%start").flat_map(Declaration::symbols).cloned().collect();
    starts.extend(file.rules().take(usize::from(starts.is_empty())).map(|rule| Symbol::Name(rule.name)));
    let mut has_rules = false;
    for item in &file.items {
        match item {
            Item::Declaration(own) => writer.declaration(own),
            Item::Rule(rule) => {
                if !std::mem::replace(&mut has_rules, true) {
                    writer.write_skip();
                }
                // A rule may be given in several parts.
                by_name
                    .remove(rule.name)
                    .iter()
                    .for_each(|parts| writer.rule(parts, starts.contains(&Symbol::Name(rule.name))));
            }
        }
    }
    let Writer { mut source, .. } = writer;
    out.comments(&mut source, 0..text.len());
    if let Some(epilogue) = file.epilogue.clone().filter(|own| !text[own.start + 2..own.end].trim().is_empty()) {
        out.line("\n");
        out.lose(&mut source, &epilogue, "the code after the rules is left out");
    }
    Ok(())
}

struct Writer<'w, 'a> {
    symbols: Symbols<'a>,
    source: Source<'a>,
    out: &'w mut Output,
    declared: HashSet<&'a str>,
    has_told_of_actions: bool,
    /// The name of a level below all others, if one is needed.
    lowest: Option<String>,
    has_levels: bool,
}

impl<'a> Writer<'_, 'a> {
    fn declaration(&mut self, own: &Declaration<'a>) {
        let level = match own.name {
            "%start" => return,
            "%token" | "%term" => None,
            _ if own.level().is_some() => own.level(),
            _ => {
                self.out.start_item(&mut self.source, own.span.start);
                let what = if own.name == "%{" { "this code".into() } else { format!("`{}`", own.name) };
                return self.out.lose(&mut self.source, &own.span, &format!("{what} is left out"));
            }
        };
        self.out.start_item(&mut self.source, own.span.start);
        for (span, value) in &own.values {
            if let Value::Symbol(Symbol::Name(name)) = value {
                self.out.comments(&mut self.source, 0..span.start);
                self.token(name, span, level.is_none());
            }
        }
        let members: Vec<_> =
            own.symbols().filter(|it| !self.symbols.is_end(it)).map(|it| self.symbols.written(it)).collect();
        if let Some(level) = level.filter(|_| !members.is_empty()) {
            if let Some(lowest) = self.lowest.as_ref().filter(|_| !std::mem::replace(&mut self.has_levels, true)) {
                self.out.line(&format!("%right {lowest}; // For an alternative whose last token has no level.\n"));
            }
            self.out.line(&format!("{level} {};", members.join(" ")));
        }
        self.out.trailing_comment(&mut self.source, own.span.end);
    }

    /// A name that only a level needs is no token.
    fn token(&mut self, name: &'a str, span: &Range, is_declared: bool) {
        let is_idle = is_declared && !symbols::is_error(name) && !self.symbols.is_end(&Symbol::Name(name));
        if !(self.symbols.needs_token(name) || is_idle) || !self.declared.insert(name) {
            return;
        }
        let (own, alias) = (self.symbols.names.of(name), self.symbols.aliases.get(name).copied());
        let is_free =
            |text: &&str| !text.is_empty() && !self.symbols.parsed.contains(&Symbol::Character((*text).to_owned()));
        let stand_ins = [name.to_owned(), format!("<{name}>")];
        let spelling = alias.into_iter().chain(stand_ins.iter().map(String::as_str)).find(is_free).unwrap_or(name);
        self.out.line(&format!("%token {own} = {spelling:?};"));
        // An alias such as "number" may describe the token, and not spell it.
        let title = match alias {
            Some(alias) if alias == spelling && !alias.contains(char::is_alphabetic) => None,
            Some(alias) if alias == spelling => Some("check that the alias is the spelling"),
            _ => Some("placeholder; write the pattern"),
        };
        if let Some(title) = title {
            self.out.text += &format!(" {MARK} {title}\n");
            self.out
                .warnings
                .push(Diagnostic::warning(format!("`{name}` has no pattern: {title}")).at(self.source.span(span), ""));
        }
        self.out.origins.insert(own, self.source.span(span));
    }

    /// The white space that is no token.
    fn write_skip(&mut self) {
        let is_free = |blank: &&str| !self.symbols.parsed.contains(&Symbol::Character((*blank).to_owned()));
        let blanks: String = [" ", "\t", "\r", "\n"].into_iter().filter(is_free).flat_map(str::escape_debug).collect();
        if !blanks.is_empty() {
            self.out.line(&format!("\n{MARK} skip what your lexer skips\n%skip r\"[{blanks}]+\";\n"));
        }
        self.out.end_line();
        self.out.preamble_end = self.out.text.len();
        self.out.text.push('\n');
    }

    fn rule(&mut self, parts: &[&Rule<'a>], is_start: bool) {
        let (first, name) = (parts[0], self.symbols.names.of(parts[0].name));
        self.out.start_item(&mut self.source, first.at.start);
        let all = || parts.iter().flat_map(|rule| &rule.alternatives);
        let code = all().flat_map(|own| &own.parts).find(|(_, part)| matches!(part, Part::Code(_)));
        if let Some((span, _)) = code.filter(|_| !self.has_told_of_actions) {
            self.out.warn(&self.source, span, "this and all other actions are now comments");
            self.has_told_of_actions = true;
        }
        self.out.line(&format!("{}{name}", if is_start { "pub " } else { "" }));
        self.out.origins.insert(name, self.source.span(&first.at));
        let (mut before, mut written) = (first.at.end, 0);
        for own in all() {
            let loss = match own.has_error() {
                true => Some("`error` is left out; `%recovery;` repairs the input without it"),
                false => self.symbols.endless.contains(first.name).then_some("this can never end, and is left out"),
            };
            if let Some(title) = loss {
                self.out.comments(&mut self.source, before..own.span.start);
                self.out.lose(&mut self.source, &own.span, title);
            } else {
                self.alternative(own, written == 0, before);
                written += 1;
            }
            before = own.span.end;
        }
        self.out.text += if written == 0 { " = %never;" } else { ";" };
    }

    fn alternative(&mut self, own: &Alternative<'a>, is_first: bool, before: usize) {
        let last = own.parts.iter().rposition(|(_, part)| matches!(part, Part::Symbol(_) | Part::Code(_)));
        let (mut words, mut action) = (Vec::new(), None);
        for (index, (span, part)) in own.parts.iter().enumerate() {
            match part {
                Part::Symbol(symbol) if self.symbols.is_end(symbol) => {
                    self.out.warn(&self.source, span, "the end of input is left out: an entry point always ends there");
                }
                Part::Symbol(symbol) => words.push(self.symbols.written(symbol)),
                Part::Code(code) if Some(index) == last => action = Some(code),
                Part::Code(code) => words.push(inline_comment(code)),
                Part::Prec(level) if !self.symbols.has_level(level) => {
                    self.out.lose(&mut self.source, span, "this token has no level, so `%prec` is left out");
                }
                Part::Prec(level) => words.push(format!("%prec {}", self.symbols.written(level))),
                Part::Empty => {}
                Part::Other => self.out.lose(&mut self.source, span, "this is left out, as there is no GLR"),
            }
        }
        words
            .extend(self.lowest.iter().filter(|_| self.symbols.gains_level(own)).map(|level| format!("%prec {level}")));
        self.out.start_alternative(&mut self.source, is_first, before, &own.span);
        self.out.text += &words.join(" ");
        match action {
            Some(code) if code.contains('\n') => self.out.line(&line_comments(code)),
            Some(code) => self.out.text += &format!(" {}", line_comments(code)),
            None => self.out.trailing_comment(&mut self.source, own.span.end),
        }
    }
}
