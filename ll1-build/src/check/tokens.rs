//! Tokens, skips and modes, and the automata that find them.

use super::checker::{Checker, DeclaredMode, Meaning};
use super::model::{ActionInfo, Extent, Lexeme, Mode, RustType, Switch, TokenInfo};
use super::patterns;
use crate::source::{Diagnostic, Span, did_you_mean};
use crate::syntax::pieces;
use crate::syntax::tree::{
    self, Definition, Hook, Item, ItemKind, Label, Literal, PatternText, Text, TokenItem, TokenRef,
};
use ll1_core::TokenId;
use ll1_core::lexer::{Automaton, MAX_STATES, Pattern, PatternFault};
use ll1_core::order;
use quote::quote;

impl Literal {
    /// What makes two literals the same token.
    pub(super) fn key(&self) -> (String, bool) {
        let has_case = self.any_case && self.text.text.to_lowercase() != self.text.text.to_uppercase();
        (if has_case { self.text.text.to_lowercase() } else { self.text.text.clone() }, has_case)
    }

    fn pattern(&self) -> Pattern {
        (if self.key().1 { Pattern::AnyCase } else { Pattern::Literal })(self.text.text.clone())
    }
}

impl Checker<'_> {
    pub(super) fn add_token(&mut self, info: TokenInfo) -> TokenId {
        let name = info.literal.as_ref().map(|(text, _)| text).or(info.name.as_ref());
        self.model.grammar.add_token(name.map_or("%recover", String::as_str));
        self.model.tokens.push(info)
    }

    pub(super) fn declare_tokens(&mut self, items: &[Item]) {
        self.model.tokens.push(TokenInfo { shown: Some("end of input".into()), ..TokenInfo::default() });
        self.modes
            .push(DeclaredMode { name: Text { text: "main".into(), span: Span::default() }, lexemes: Vec::new() });
        for item in items {
            if let ItemKind::Mode(name, _) = &item.kind
                && self.mode_named(&name.text).is_none()
            {
                self.modes.push(DeclaredMode { name: name.clone(), lexemes: Vec::new() });
            }
        }
        for item in items {
            self.lexer_item(item, 0);
        }
    }

    fn mode_named(&self, name: &str) -> Option<usize> {
        self.modes.iter().position(|mode| mode.name.text == name)
    }

    /// Where the user's tokens are references, such as `&str`, a quoted text is a Rust pattern.
    fn as_rust_pattern(&self, item: &Item) -> Option<TokenItem> {
        let ItemKind::Token(token) = &item.kind else { return None };
        let Definition::Lexeme(tree::Lexeme { pattern: PatternText::Literal(literal), hooks, span }) =
            &token.definition
        else {
            return None;
        };
        let span = Span { end: token.action.as_ref().map_or(span.end, |action| action.span.end), ..*span };
        let definition = Definition::Rust(Text { text: self.sources.text(span).to_owned(), span });
        (self.has_borrowed_tokens() && hooks.is_empty() && !literal.any_case).then(|| TokenItem {
            name: token.name.clone(),
            shown: token.shown.clone(),
            value_type: token.value_type.clone(),
            definition,
            action: None,
        })
    }

    fn lexer_item(&mut self, item: &Item, mode: usize) {
        if let Some(token) = self.as_rust_pattern(item) {
            return self.token(&token, mode);
        }
        let is_for_our_lexer = match &item.kind {
            ItemKind::Token(token) => matches!(token.definition, Definition::Lexeme(_)),
            kind => matches!(kind, ItemKind::Skip(_) | ItemKind::Mode(..) | ItemKind::Indent(_) | ItemKind::Split(..)),
        };
        if is_for_our_lexer && self.model.external.is_some() {
            let help = "with `%extern` your lexer alone splits the text, and a token is a Rust pattern: `%token NUM = \
                        Tok::Num(_);`";
            self.report(
                Diagnostic::error("this needs the generated lexer, but the grammar has `%extern`")
                    .at(item.span, "")
                    .help(help),
            );
        }
        match &item.kind {
            ItemKind::Token(token) => self.token(token, mode),
            ItemKind::Skip(lexeme) => self.lexeme(lexeme, None, mode),
            ItemKind::Mode(name, items) => {
                items.iter().for_each(|item| self.lexer_item(item, self.mode_named(&name.text).unwrap_or(0)))
            }
            ItemKind::Indent(names) => {
                let declare = |name: &Text| {
                    let token = self.add_token(TokenInfo { name: Some(name.text.clone()), ..TokenInfo::default() });
                    self.define(name, Meaning::Token(token));
                    token
                };
                self.model.layout = names.iter().map(declare).collect::<Vec<_>>().try_into().ok();
            }
            _ => {}
        }
    }

    fn token(&mut self, item: &TokenItem, mode: usize) {
        let name = item.name.text();
        if let (Some(&(Meaning::Token(token), _)), Definition::Lexeme(lexeme)) =
            (self.names.get(&name.text), &item.definition)
        {
            let is_in_mode = |mode: &DeclaredMode| mode.lexemes.iter().any(|(_, lexeme)| lexeme.token == Some(token));
            let is_bare = item.shown.is_none() && item.value_type.is_none() && item.action.is_none();
            if is_bare && !is_in_mode(&self.modes[mode]) && self.modes.iter().any(is_in_mode) {
                return self.lexeme(lexeme, Some(token), mode);
            }
        }
        let literal = match (&item.definition, &item.name) {
            (Definition::Lexeme(tree::Lexeme { pattern: PatternText::Literal(literal), hooks, .. }), _) => {
                hooks.iter().all(|(hook, _)| matches!(hook, Hook::Push | Hook::Pop)).then_some(literal)
            }
            (Definition::Rust(_), TokenRef::Literal(literal)) => Some(literal),
            _ => None,
        };
        let token = self.add_token(TokenInfo {
            name: matches!(item.name, TokenRef::Name(_)).then(|| name.text.clone()),
            shown: item.shown.as_ref().map(|shown| crate::source::printable(&shown.text)),
            literal: literal.map(|literal| (literal.text.text.clone(), literal.key().1)),
            ..TokenInfo::default()
        });
        literal.into_iter().for_each(|literal| self.literals.entry(literal.key()).or_default().push(token));
        match &item.name {
            TokenRef::Name(name) => _ = self.define(name, Meaning::Token(token)),
            TokenRef::Literal(_) if self.model.external.is_some() => {}
            TokenRef::Literal(_) => self.report(
                Diagnostic::error("a token needs a name")
                    .at(name.span, "")
                    .help("write `%token NAME = pattern;`, or just use the literal in a rule"),
            ),
        }
        let action = match &item.definition {
            Definition::Lexeme(lexeme) => {
                self.lexeme(lexeme, Some(token), mode);
                item.action.clone()
            }
            Definition::Rust(code) => self.rust_pattern(code, item.value_type.is_some(), token),
        };
        self.token_value(token, item.value_type.as_ref(), action.as_ref());
    }

    /// Returns the action that follows the pattern.
    fn rust_pattern(&mut self, code: &Text, has_type: bool, token: TokenId) -> Option<Text> {
        if self.model.external.is_none() {
            let help = if code.text.starts_with('\'') {
                "a literal stands in double quotes, as in \"+\""
            } else {
                "write a literal as \"while\" and a regex as r\"[0-9]+\"; a Rust pattern needs `%extern TokenType;`"
            };
            self.report(Diagnostic::error("expected a pattern in quotes").at(code.span, "").help(help));
            return None;
        }
        // In `Tok::Pair { a, b }` the braces belong to the pattern, unless the token has a type.
        let pieces = pieces::split(&code.text);
        let mut depth = 0;
        let opener = pieces.iter().rposition(|piece| {
            depth += i32::from(piece.text == "}") - i32::from(piece.text == "{");
            depth == 0
        });
        let is_action = |&index: &usize| {
            pieces[index].text == "{" && index > 0 && (has_type || pieces[index - 1].kind != pieces::PieceKind::Word)
        };
        let part = |range: std::ops::Range<usize>| Text {
            text: code.text[range.clone()].to_owned(),
            span: code.span.part(range),
        };
        let end = opener.filter(is_action).map_or(code.text.len(), |index| pieces[index].start);
        let pattern = self.token_pattern(&part(0..end));
        let text_of = |info: &TokenInfo| info.pattern.as_ref().map(|pattern| pattern.written.to_string());
        self.model.tokens[token].pattern = pattern;
        let own = text_of(&self.model.tokens[token]);
        let mut earlier = self.model.tokens.ids().filter(|&other| other < token && own.is_some());
        if let Some(same) = earlier.find(|&other| text_of(&self.model.tokens[other]) == own) {
            let label = format!("{} has the same pattern", self.model.written_token(same));
            self.report(Diagnostic::error("this token can never win").at(code.span, label).help("keep one of them"));
        }
        (end < code.text.len()).then(|| part(end..code.text.len()))
    }

    fn token_value(&mut self, token: TokenId, value_type: Option<&Text>, action: Option<&Text>) {
        let written = value_type.and_then(|value_type| self.value_type(value_type));
        match (action, value_type) {
            (Some(action), _) => {
                let code = self.block(action);
                // What a Rust pattern binds hides `span` and `text`, as a label does.
                let bound = self.model.tokens[token].pattern.iter().flat_map(|pattern| pattern.names.clone());
                let labels =
                    bound.map(|text| Label { name: Text { text, ..Text::default() }, is_mut: false }).collect();
                self.model.grammar.tokens[token].action =
                    Some(self.model.actions.push(ActionInfo { span: action.span, labels, code, owner: None }));
                self.model.tokens[token].value_type =
                    written.map_or(RustType::Text, |written| RustType::Written(written, Vec::new()));
            }
            (None, Some(value_type))
                if written.is_some_and(|written| written.to_string() != quote!(&'input str).to_string()) =>
            {
                let help = "add an action that makes the value, such as `{ text.parse()? }`";
                self.report(
                    Diagnostic::error("a token with a type needs an action")
                        .at(value_type.span, "without one its value is its text")
                        .help(help),
                );
            }
            (None, _) => {}
        }
    }

    fn lexeme(&mut self, written: &tree::Lexeme, token: Option<TokenId>, mode: usize) {
        let mut lexeme = Lexeme { token, span: written.span, ..Lexeme::default() };
        for (hook, argument) in &written.hooks {
            let fault = |title: &str, help: &str| Diagnostic::error(title).at(argument.span, "").help(help);
            match (hook, &written.pattern) {
                (Hook::Push | Hook::Pop, _) if lexeme.switch.is_some() => {
                    self.report(fault("a pattern can switch modes only once", "keep one `%push` or `%pop`"))
                }
                (Hook::Pop, _) => lexeme.switch = Some(Switch::Pop),
                (Hook::Push, _) => {
                    lexeme.switch = self.mode_named(&argument.text).map(Switch::Push);
                    let similar = did_you_mean(&argument.text, self.modes.iter().map(|mode| mode.name.text.as_str()));
                    let help = similar.unwrap_or_else(|| format!("declare it: `%mode {} {{ ... }}`", argument.text));
                    lexeme
                        .switch
                        .is_none()
                        .then(|| self.report(fault(&format!("no mode is named `{}`", argument.text), &help)));
                }
                _ if lexeme.extent.is_some() => {
                    self.report(fault("a pattern can go on in only one way", "keep one `%until`, `%nested` or `%scan`"))
                }
                _ if argument.text.is_empty() => {
                    self.report(fault("the closer is empty", "give the text that ends the run"))
                }
                (Hook::Until, _) => lexeme.extent = Some(Extent::Until(argument.text.clone())),
                (Hook::Nested, PatternText::Literal(open)) if !open.key().1 && open.text.text != argument.text => {
                    lexeme.extent = Some(Extent::Nested { open: open.text.text.clone(), close: argument.text.clone() });
                }
                (Hook::Nested, _) => self.report(fault(
                    "`%nested` needs an exact literal opener that differs from its closer",
                    "use `%until` for a flat run, or `%scan` for your own rule",
                )),
                (Hook::Scan, _) => {
                    lexeme.extent = self
                        .rust(argument, "a path", <syn::Path as syn::parse::Parse>::parse)
                        .map(|(_, path)| Extent::Scan(path))
                }
            }
        }
        match &written.pattern {
            PatternText::Literal(literal) => self.modes[mode].lexemes.push((literal.pattern(), lexeme)),
            PatternText::Regex(regex) => match patterns::regex(regex) {
                Ok(pattern) => self.modes[mode].lexemes.push((pattern, lexeme)),
                Err(diagnostic) => self.report(diagnostic),
            },
        }
    }

    /// The tokens that a literal in a rule stands for. It declares itself if it is new.
    pub(super) fn literal_tokens(&mut self, literal: &Literal) -> Vec<TokenId> {
        let Text { text, span } = &literal.text;
        if !self.literals.contains_key(&literal.key()) {
            let shown_so =
                self.model.tokens.ids().skip(1).find(|&token| {
                    self.model.external.is_some() && self.model.tokens[token].shown.as_ref() == Some(text)
                });
            let token = shown_so.unwrap_or_else(|| {
                self.add_token(TokenInfo { literal: Some((text.clone(), literal.key().1)), ..TokenInfo::default() })
            });
            if self.model.external.is_none() {
                self.modes[0]
                    .lexemes
                    .push((literal.pattern(), Lexeme { token: Some(token), span: *span, ..Lexeme::default() }));
            } else if shown_so.is_some() {
                self.model.tokens[token] =
                    TokenInfo { shown: None, literal: Some((text.clone(), false)), ..self.model.tokens[token].clone() };
            } else {
                let help = format!("say which of your lexer's tokens it is: `%token {text:?} = Tok::Variant;`");
                self.report(
                    Diagnostic::error(format!("with `%extern`, the literal {text:?} cannot declare itself"))
                        .at(*span, "")
                        .help(help),
                );
            }
            self.model.grammar.tokens[token].level = self
                .level_literals
                .remove(&literal.key())
                .map(|(level, _)| level)
                .or(self.model.grammar.tokens[token].level);
            self.literals.insert(literal.key(), vec![token]);
        }
        self.literals[&literal.key()].clone()
    }

    pub(super) fn build_lexer(&mut self) {
        if self.model.external.is_some() {
            return;
        }
        for (index, DeclaredMode { name, mut lexemes }) in std::mem::take(&mut self.modes).into_iter().enumerate() {
            order::sort_by_key(&mut lexemes, |(_, lexeme)| lexeme.span);
            let (mut patterns, mut lexemes): (Vec<_>, Vec<_>) = lexemes.into_iter().unzip();
            let mut automaton = Automaton::new(&patterns);
            if let (0, Some(_), Ok(declared)) = (index, self.model.layout, &automaton) {
                // Layout is read from skipped line ends, so those are skipped even if not declared.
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
                            lexemes.push(Lexeme::default());
                        }
                    }
                }
                automaton = Automaton::new(&patterns);
            }
            match automaton {
                Ok(automaton) => self.model.modes.push(Mode { name: name.text, lexemes, automaton }),
                Err(faults) => self
                    .diagnostics
                    .extend(faults.iter().map(|(index, fault)| explain(fault, lexemes[*index].span, &lexemes))),
            }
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
        PatternFault::NeverWins { example, winner } => Diagnostic::error("this pattern can never win")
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
