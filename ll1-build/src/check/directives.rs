//! The directives that set options, levels and the properties of tokens.

use super::checker::{Checker, Meaning};
use super::model::{Backend, Param, Passing};
use crate::source::{Diagnostic, Span, limits};
use crate::syntax::tree::{Item, ItemKind, Literal, Text, TokenRef};
use ll1_core::lexer::Automaton;
use ll1_core::lists::CollectVec;
use ll1_core::{LevelId, TokenId, order};
use std::collections::HashMap;

impl Checker<'_> {
    pub(super) fn options(&mut self, items: &[Item]) {
        let mut seen = HashMap::new();
        for Item { kind, span } in items {
            match kind {
                ItemKind::Param(name, rust_type) => self.param(name, rust_type),
                ItemKind::Error(rust_type) => {
                    self.model.error_type = self.rust_type(rust_type, &mut || "'static".into())
                }
                ItemKind::Location(rust_type) => self.model.location = self.value_type(rust_type),
                ItemKind::Extern(rust_type) => {
                    self.model.external = Some(self.value_type(rust_type).unwrap_or_default())
                }
                ItemKind::Lookahead(number) => self.model.grammar.lookahead = self.number(number, limits::LOOKAHEAD),
                ItemKind::MaxDepth(number) => self.model.max_depth = Some(self.number(number, u32::MAX as usize)),
                ItemKind::MaxStack(number) => self.model.max_stack = Some(self.number(number, limits::MAX_STACK)),
                ItemKind::Recovery => self.model.has_recovery = true,
                ItemKind::Ast(paths) => self.declare_ast(paths),
                ItemKind::Box(names) => self.naming.boxed.extend_from_slice(names),
                ItemKind::Partial => self.model.has_partial = true,
                ItemKind::Input(name) if name.text == "bytes" => self.model.reads_bytes = true,
                ItemKind::Input(name) if name.text != "str" => self.report(
                    Diagnostic::error(format!("no kind of input is named `{}`", name.text))
                        .at(name.span, "")
                        .help("choose `bytes`, or the default, `str`"),
                ),
                ItemKind::Generics(code) => self.declare_generics(code),
                ItemKind::Tree => self.model.has_tree = true,
                ItemKind::Backend(name) if name.text == "table" => self.model.backend = Backend::Table,
                ItemKind::Backend(name) if name.text != "descent" => {
                    self.report(
                        Diagnostic::error(format!("no back end is named `{}`", name.text))
                            .at(name.span, "")
                            .help("choose `table`, or the default, `descent`"),
                    );
                }
                _ => {}
            }
            let is_single = matches!(
                kind,
                ItemKind::Error(_)
                    | ItemKind::Extern(_)
                    | ItemKind::Location(_)
                    | ItemKind::Lookahead(_)
                    | ItemKind::MaxDepth(_)
                    | ItemKind::MaxStack(_)
                    | ItemKind::Backend(_)
                    | ItemKind::Input(_)
                    | ItemKind::Generics(_)
                    | ItemKind::Indent(_)
            );
            if let Some(first) = seen.insert(std::mem::discriminant(kind), *span).filter(|_| is_single) {
                self.twice("this directive is given twice", *span, first);
            }
        }
        let place = |kind: ItemKind| seen.get(&std::mem::discriminant(&kind)).copied();
        if let (Some(partial), Some(external)) = (place(ItemKind::Partial), place(ItemKind::Extern(Text::default()))) {
            let help =
                "your lexer says where the tokens start and end: hand `parse_NAME` just those that it is to take";
            let error = Diagnostic::error("`%partial` cannot be used with `%extern`");
            self.report(error.at(partial, "").at(external, "").help(help));
        }
        let is_generic = self.model.error_type.as_ref().is_some_and(|it| !self.model.generics.of(it).params.is_empty());
        if let Some(error) = place(ItemKind::Error(Text::default())).filter(|_| is_generic) {
            let help =
                "`ParseError` is one type for every builder: convert to a type of your own, or leave `%error` out";
            self.report(Diagnostic::error("`%error` cannot name a parameter of `%generics`").at(error, "").help(help));
        }
    }

    pub(super) fn twice(&mut self, title: &str, second: Span, first: Span) {
        self.report(
            Diagnostic::error(title).at(second, "again here").at(first, "first here").help("remove one of them"),
        );
    }

    fn number(&mut self, number: &Text, max: usize) -> usize {
        number.text.replace('_', "").parse().ok().filter(|value| (1..=max).contains(value)).unwrap_or_else(|| {
            self.report(
                Diagnostic::error("this number is out of range")
                    .at(number.span, "")
                    .help(format!("choose one from 1 to {max}")),
            );
            1
        })
    }

    fn param(&mut self, name: &Text, rust_type: &Text) {
        if matches!(name.text.as_str(), "span" | "text" | "_")
            || self.model.params.iter().any(|param| param.name == name.text)
        {
            let title = format!("the name `{}` is taken", name.text);
            self.report(
                Diagnostic::error(title)
                    .at(name.span, "")
                    .help("actions see `span`, `text` and every `%param`: give this one another name"),
            );
        }
        self.check_variable(name);
        // As in a function's signature, each lifetime that is left out is a new one.
        let mut count = 0;
        let mut lifetime = || {
            count += 1;
            format!("'{}_{count}", name.text)
        };
        let Some(rust_type) = self.rust_type(rust_type, &mut lifetime) else { return };
        let passing = match syn::parse2(rust_type.clone()) {
            Ok(syn::Type::Reference(reference)) => {
                if reference.mutability.is_some() {
                    Passing::Exclusive
                } else {
                    Passing::Shared
                }
            }
            _ => Passing::Owned,
        };
        self.model.params.push(Param { name: name.text.clone(), rust_type, passing });
    }

    pub(super) fn declare_levels(&mut self, items: &[Item]) {
        let mut first_places = HashMap::new();
        for item in items {
            let ItemKind::Level(associativity, members) = &item.kind else { continue };
            let level = self.model.grammar.add_level(*associativity, []);
            self.model.level_names.push(members[0].text().span);
            if self.model.grammar.levels.len() == limits::LEVELS + 1 {
                self.report(
                    Diagnostic::error(format!("more than the limit of {} precedence levels", limits::LEVELS))
                        .at(item.span, ""),
                );
            }
            for member in members {
                let span = member.text().span;
                let (tokens, earlier) = match member {
                    TokenRef::Literal(literal) => match self.literals.get(&literal.key()) {
                        Some(tokens) => (tokens.clone(), None),
                        None => {
                            (Vec::new(), self.level_literals.insert(literal.key(), (level, span)).map(|(_, span)| span))
                        }
                    },
                    TokenRef::Name(name) => match self.names.get(&name.text) {
                        Some(&(Meaning::Token(token), _)) => (vec![token], None),
                        _ => {
                            self.define(name, Meaning::Level(level));
                            continue;
                        }
                    },
                };
                tokens.iter().for_each(|&token| self.model.grammar.tokens[token].level = Some(level));
                if let Some(first) = earlier.or(tokens.first().and_then(|&token| first_places.insert(token, span))) {
                    self.twice("this token is given a level twice", span, first);
                }
            }
        }
    }

    /// The level that `%prec` names.
    pub(super) fn prec_level(&mut self, named: &TokenRef) -> Option<LevelId> {
        let of_token = |token: TokenId| self.model.grammar.tokens[token].level;
        let level = match named {
            TokenRef::Literal(literal) => self
                .literals
                .get(&literal.key())
                .map_or(self.level_literals.get(&literal.key()).map(|(level, _)| *level), |tokens| of_token(tokens[0])),
            TokenRef::Name(name) => match self.names.get(&name.text) {
                Some((Meaning::Level(level), _)) => Some(*level),
                Some((Meaning::Token(token), _)) => of_token(*token),
                Some(_) => None,
                None => {
                    self.undefined(
                        name,
                        "level",
                        &format!("declare it among the levels: `%right {};`", name.text),
                        &[],
                    );
                    return None;
                }
            },
        };
        self.used_names.insert(named.text().text.clone());
        if level.is_none() {
            self.report(
                Diagnostic::error("this has no precedence level")
                    .at(named.text().span, "")
                    .help("name it in a `%left`, `%right` or `%nonassoc` line"),
            );
        }
        level
    }

    /// The tokens that a directive names. With `may_declare`, a literal need not stand in any rule.
    pub(super) fn named_tokens(&mut self, named: &TokenRef, may_declare: bool) -> Vec<TokenId> {
        match named {
            TokenRef::Literal(literal) if may_declare || self.literals.contains_key(&literal.key()) => {
                return self.literal_tokens(literal);
            }
            TokenRef::Literal(literal) => {
                let title = format!("no rule uses the literal {:?}", literal.text.text);
                self.report(
                    Diagnostic::warning(title)
                        .at(literal.text.span, "")
                        .help("remove it here, or spell it as the rules do"),
                );
            }
            TokenRef::Name(name) => match self.names.get(&name.text) {
                Some((Meaning::Token(token), _)) => return vec![*token],
                _ => self.undefined(name, "token", "declare it with `%token`", &[]),
            },
        }
        Vec::new()
    }

    pub(super) fn token_directives(&mut self, items: &[Item]) {
        for item in items {
            match &item.kind {
                ItemKind::Greedy(members) => {
                    let tokens = members.iter().flat_map(|member| self.named_tokens(member, false)).collect_vec();
                    tokens.into_iter().for_each(|token| self.model.grammar.tokens[token].greedy = true);
                }
                ItemKind::Soft(base, keywords) => {
                    for base in self.named_tokens(base, false) {
                        let all = if keywords.is_empty() { self.keywords_of(base, item.span) } else { Vec::new() };
                        keywords.iter().chain(&all).for_each(|keyword| self.soft(base, keyword));
                    }
                }
                ItemKind::Split(whole, pieces) => self.split(whole, pieces, item.span),
                _ => {}
            }
        }
    }

    /// The literals that the pattern of `base` matches, and that are not soft yet.
    fn keywords_of(&self, base: TokenId, span: Span) -> Vec<TokenRef> {
        let lexemes = self.modes.iter().flat_map(|mode| &mode.lexemes).filter(|it| it.lexeme.token == Some(base));
        let automata = lexemes.filter_map(|it| Automaton::new(std::slice::from_ref(&it.pattern)).ok()).collect_vec();
        let is_keyword = |((text, _), tokens): &(&(String, bool), &Vec<TokenId>)| {
            let text = &self.model.as_lexed(text);
            automata.iter().any(|automaton| automaton.longest_match(text) == Some((0, text.len())))
                && tokens.iter().all(|&token| self.model.grammar.tokens[token].soft_for.is_none())
        };
        let keys = order::distinct(self.literals.iter().filter(is_keyword).map(|(key, _)| key.clone()).collect_vec());
        keys.into_iter()
            .map(|(text, any_case)| TokenRef::Literal(Literal { text: Text { text, span }, any_case }))
            .collect_vec()
    }

    fn soft(&mut self, base: TokenId, keyword: &TokenRef) {
        for token in self.named_tokens(keyword, false) {
            let tokens = &mut self.model.grammar.tokens;
            let fault = if self.model.tokens[base].literal.is_some() || token == base || tokens[base].soft_for.is_some()
            {
                Some("the token before `=` must be one with a regex, such as a name")
            } else if tokens[token].soft_for.is_some() || tokens.values().any(|other| other.soft_for == Some(token)) {
                Some("it is already named by a `%soft`")
            } else if self.model.external.is_some() && (tokens[base].action.is_some() || tokens[token].action.is_some())
            {
                Some(
                    "with `%extern`, an action needs a token that fits its pattern; read the name's text in a rule \
                     instead",
                )
            } else {
                None
            };
            match fault {
                Some(fault) => self
                    .report(Diagnostic::error("this cannot be a soft keyword").at(keyword.text().span, "").help(fault)),
                None => tokens[token].soft_for = Some(base),
            }
        }
    }

    fn split(&mut self, whole: &TokenRef, pieces: &[TokenRef], span: Span) {
        let wholes = self.named_tokens(whole, true);
        let parts: Option<Vec<_>> =
            pieces.iter().map(|piece| self.named_tokens(piece, true).first().copied()).collect();
        let (Some(&whole), Some(parts)) = (wholes.first(), parts) else { return };
        let text = |token: &TokenId| {
            self.model.tokens[*token].literal.clone().filter(|(_, any_case)| !any_case).map(|(text, _)| text)
        };
        let tokens = &self.model.grammar.tokens;
        let switches = |token: &TokenId| {
            self.modes
                .iter()
                .flat_map(|mode| &mode.lexemes)
                .any(|it| it.lexeme.token == Some(*token) && !it.lexeme.switches.is_empty())
        };
        let fault = if parts.len() < 2
            || text(&whole).is_none()
            || parts.iter().map(text).collect::<Option<String>>() != text(&whole)
        {
            Some("the pieces must be two or more exact literals that, joined, are the first")
        } else if !tokens[whole].pieces.is_empty()
            || tokens.values().any(|other| other.pieces.contains(&whole))
            || parts.iter().any(|&piece| !tokens[piece].pieces.is_empty())
        {
            Some("a token splits in one way, into pieces that do not split again: list the smallest pieces")
        } else if parts.len() > usize::from(u16::MAX) {
            Some("it has more than the limit of 65,535 pieces")
        } else if parts.iter().any(switches) {
            Some("a piece switches modes, which the lexer cannot know in time")
        } else {
            None
        };
        match fault {
            Some(fault) => self.report(Diagnostic::error("this token cannot be split so").at(span, "").help(fault)),
            None => wholes.into_iter().for_each(|whole| self.model.grammar.tokens[whole].pieces.clone_from(&parts)),
        }
    }
}
