//! Declares tokens, skips and modes.

use super::checker::{Checker, Declared, DeclaredMode, Meaning};
use super::model::{ActionInfo, Extent, Lexeme, RustType, Switch, TokenInfo};
use super::patterns::is_fixed;
use crate::source::{Diagnostic, Span, closest};
use crate::syntax::pieces;
use crate::syntax::tree::{self, Definition, Hook, Item, ItemKind, Label, Literal, Text, TokenItem, TokenRef};
use ll1_core::TokenId;
use ll1_core::lists::CollectVec;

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
        self.check_unused_fragments(items);
    }

    fn mode_named(&self, name: &str) -> Option<usize> {
        self.modes.iter().position(|mode| mode.name.text == name)
    }

    /// With `%extern`, what reads as a pattern of fragments is a Rust pattern. So is a quoted text, if the user's
    /// tokens are references such as `&str`.
    fn as_rust_pattern(&self, item: &Item) -> Option<TokenItem> {
        let ItemKind::Token(token) = &item.kind else { return None };
        let Definition::Lexeme(lexeme @ tree::Lexeme { pattern, hooks, conditions }) = &token.definition else {
            return None;
        };
        let span =
            Span { end: token.action.as_ref().map_or(pattern.span.end, |action| action.span.end), ..pattern.span };
        let text = self.sources.text(span).to_owned();
        let is_quoted = text.trim_start_matches(['r', '#']).starts_with('"');
        let is_text = self.has_borrowed_tokens() && lexeme.literal().is_some_and(|literal| !literal.any_case);
        let is_rust = self.model.external.is_some() && (is_text || !is_quoted);
        let definition = Definition::Rust(Text { text, span });
        (is_rust && hooks.is_empty() && conditions.is_empty()).then(|| TokenItem {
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
            kind => {
                matches!(
                    kind,
                    ItemKind::Skip(..)
                        | ItemKind::Mode(..)
                        | ItemKind::Indent(_)
                        | ItemKind::Split(..)
                        | ItemKind::Fragment(..)
                        | ItemKind::Contextual
                ) || matches!(kind, ItemKind::Soft(_, keywords) if keywords.is_empty())
            }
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
            ItemKind::Skip(name, lexeme, action) => self.skip(name.as_ref(), lexeme, action.as_ref(), mode),
            ItemKind::Mode(name, items) => {
                items.iter().for_each(|item| self.lexer_item(item, self.mode_named(&name.text).unwrap_or(0)))
            }
            ItemKind::Indent(names) => {
                let declare = |name: &Text| {
                    let token = self.add_token(TokenInfo { name: Some(name.text.clone()), ..TokenInfo::default() });
                    self.define(name, Meaning::Token(token));
                    token
                };
                self.model.layout = names.iter().map(declare).collect_vec().try_into().ok();
            }
            _ => {}
        }
    }

    fn skip(&mut self, name: Option<&Text>, written: &tree::Lexeme, action: Option<&Text>, mode: usize) {
        let skip = name.map(|name| match self.names.get(&name.text) {
            Some(&(Meaning::Token(token), _))
                if self.model.tokens[token].is_skipped && action.is_none() && self.is_in_other_mode(token, mode) =>
            {
                token
            }
            _ => {
                let token = self.add_token(TokenInfo {
                    name: Some(name.text.clone()),
                    is_skipped: true,
                    ..TokenInfo::default()
                });
                self.define(name, Meaning::Token(token));
                token
            }
        });
        self.lexeme(written, Lexeme { skip, ..Lexeme::default() }, mode);
        let Some(action) = action else { return };
        let info =
            ActionInfo { span: action.span, labels: Vec::new(), code: self.block(action), ..ActionInfo::default() };
        let fault = |title: &str, help: &str| Diagnostic::error(title).at(action.span, "").help(help);
        match skip {
            None => self
                .report(fault("skipped text needs a name to have an action", "write `%skip NAME = pattern { ... };`")),
            Some(_) if info.is_fallible() => {
                self.report(fault(
                    "the action of skipped text cannot fail",
                    "note the fault in a `%param`, or make the text a token",
                ));
            }
            Some(skip) => self.model.tokens[skip].skip_action = Some(self.model.actions.push(info)),
        }
    }

    /// Whether a token has been declared, but not for this mode.
    fn is_in_other_mode(&self, token: TokenId, mode: usize) -> bool {
        let is_in =
            |mode: &DeclaredMode| mode.lexemes.iter().any(|it| it.lexeme.token.or(it.lexeme.skip) == Some(token));
        !is_in(&self.modes[mode]) && self.modes.iter().any(is_in)
    }

    fn token(&mut self, item: &TokenItem, mode: usize) {
        let name = item.name.text();
        if let (Some(&(Meaning::Token(token), _)), Definition::Lexeme(lexeme)) =
            (self.names.get(&name.text), &item.definition)
        {
            let is_bare = item.shown.is_none() && item.value_type.is_none() && item.action.is_none();
            if is_bare && !self.model.tokens[token].is_skipped && self.is_in_other_mode(token, mode) {
                return self.lexeme(lexeme, Lexeme { token: Some(token), ..Lexeme::default() }, mode);
            }
        }
        let literal = match (&item.definition, &item.name) {
            (Definition::Lexeme(lexeme), _) => {
                lexeme.literal().filter(|_| lexeme.hooks.iter().all(|(hook, _)| matches!(hook, Hook::Push | Hook::Pop)))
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
        // A quoted literal in a rule never means a token with conditions.
        let is_plain = !matches!(&item.definition, Definition::Lexeme(lexeme) if !lexeme.conditions.is_empty());
        literal
            .filter(|_| is_plain)
            .into_iter()
            .for_each(|literal| self.literals.entry(literal.key()).or_default().push(token));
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
                self.lexeme(lexeme, Lexeme { token: Some(token), ..Lexeme::default() }, mode);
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
                    bound.map(|text| Label { name: Text { text, ..Text::default() }, is_mut: false }).collect_vec();
                self.model.grammar.tokens[token].action = Some(self.model.actions.push(ActionInfo {
                    span: action.span,
                    labels,
                    code,
                    ..ActionInfo::default()
                }));
                self.model.tokens[token].value_type =
                    written.map_or(RustType::Text, |written| RustType::Written(written, Vec::new()));
            }
            (None, Some(value_type))
                if written.is_some_and(|written| {
                    written.to_string().replace(' ', "") != format!("&'input{}", self.model.input_type())
                }) =>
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

    fn lexeme(&mut self, written: &tree::Lexeme, mut lexeme: Lexeme, mode: usize) {
        (lexeme.span, lexeme.is_literal) = (written.pattern.span, written.literal().is_some());
        for (hook, argument) in &written.hooks {
            let fault = |title: &str, help: &str| Diagnostic::error(title).at(argument.span, "").help(help);
            match (hook, written.literal()) {
                (Hook::Pop, _) => lexeme.switches.push(Switch::Pop),
                (Hook::Push, _) => match self.mode_named(&argument.text) {
                    Some(mode) => lexeme.switches.push(Switch::Push(mode)),
                    None => {
                        let similar = closest(&argument.text, self.modes.iter().map(|mode| mode.name.text.as_str()));
                        let help = format!("declare it: `%mode {} {{ ... }}`", argument.text);
                        let error = Diagnostic::error(format!("no mode is named `{}`", argument.text));
                        let error = error.at(argument.span, "").did_you_mean(similar, Some(&help));
                        self.report(error);
                    }
                },
                _ if lexeme.extent.is_some() => {
                    self.report(fault("a pattern can go on in only one way", "keep one `%until`, `%nested` or `%scan`"))
                }
                _ if argument.text.is_empty() => {
                    self.report(fault("the closer is empty", "give the text that ends the run"))
                }
                (Hook::Until, _) => lexeme.extent = Some(Extent::Until(argument.text.clone())),
                (Hook::Nested, Some(open)) if !open.key().1 && open.text.text != argument.text => {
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
        if let Some((pattern, conditions)) = self.anchored_pattern(&written.pattern) {
            // An anchor is a condition, so a fixed text with one still wins ties as a literal.
            let is_literal = lexeme.is_literal || (!conditions.is_empty() && is_fixed(&pattern));
            let lexeme = Lexeme { is_literal, conditions, ..lexeme };
            self.modes[mode].lexemes.push(Declared { pattern, lexeme, conditions: written.conditions.clone() });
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
                let lexeme = Lexeme { token: Some(token), is_literal: true, span: *span, ..Lexeme::default() };
                let pattern = self.literal_pattern(literal);
                self.modes[0].lexemes.push(Declared { pattern, lexeme, conditions: Vec::new() });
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
}
