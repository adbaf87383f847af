//! What tokens do in a grammar: open and close, separate, or carry text.

use crate::check::model::Model;
use crate::write::shared::print::{code, docs};
use crate::write::shared::writer::Writer;
use ll1_core::lists::CollectVec;
use ll1_core::plan::Step;
use ll1_core::{Alternative, Element, ElementKind, TokenId, TokenSet};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::BTreeMap;

fn token_of(element: &Element) -> Option<TokenId> {
    if let ElementKind::Token(token) = element.kind { Some(token) } else { None }
}

impl Writer<'_> {
    /// Every alternative, those of groups too.
    fn all_alternatives(&self) -> Vec<&Alternative> {
        let mut all = Vec::new();
        for (_, rule) in self.model.named_rules() {
            all.extend(&rule.alternatives);
            rule.walk(&mut |element| {
                if let ElementKind::Group(alternatives) = &element.kind {
                    all.extend(alternatives)
                }
            });
        }
        all
    }

    /// The opening brackets, each with the one that closes it in some alternative.
    pub(crate) fn brackets(&self) -> BTreeMap<Ident, &Ident> {
        let mut pairs = BTreeMap::new();
        for alternative in self.all_alternatives() {
            let literals = alternative
                .elements
                .iter()
                .filter_map(token_of)
                .filter_map(|token| Some((token, &self.model.tokens[token].literal.as_ref()?.0)))
                .collect_vec();
            for (index, (opener, text)) in literals.iter().enumerate() {
                let closing = [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find(|(open, _)| text.ends_with(*open));
                let closer = closing
                    .and_then(|(_, close)| literals[index + 1..].iter().find(|(_, text)| text.starts_with(close)));
                pairs.extend(
                    closer.map(|(closer, _)| (self.names.tokens[*opener].clone(), &self.names.tokens[*closer])),
                );
            }
        }
        pairs
    }

    /// What recovery must know of the tokens that it may invent.
    pub(crate) fn repair_sets(&self) -> Vec<TokenStream> {
        let Model { grammar, tokens, layout, .. } = self.model;
        let is_layout = |token| layout.is_some_and(|layout| layout.contains(&token));
        let insertable: TokenSet = grammar
            .tokens_where(|token| !token.placeholder && token.pieces.is_empty())
            .iter()
            .filter(|&token| token != TokenId::END && !tokens[token].is_skipped)
            .collect();
        let mut read: TokenSet =
            insertable.iter().filter(|&token| tokens[token].literal.is_none() && !is_layout(token)).collect();
        let mut always_read = read.clone();
        for step in self.plan.functions().flat_map(|(_, function)| function.steps()) {
            if let Step::Take { token, out: Some(_), .. } = *step {
                read.insert(token);
                // Where a quoted literal is read, its node says so.
                if tokens[token].name.is_some() || grammar.tokens[token].action.is_some() {
                    always_read.insert(token);
                }
            }
        }
        let [read, always_read] = [read, always_read].map(|set| self.model.with_soft(&set).intersection(&insertable));
        let (openers, closers) = (
            grammar.tokens.ids().filter(|&token| self.model.brackets_in(token).1 > 0).collect(),
            self.closers().without(&read),
        );
        let separators = self.separators().intersection(&insertable).without(&read);
        let steers = |token: &TokenId| {
            layout.is_some_and(|[_, indent, _]| *token == indent || self.model.brackets_in(*token) != (0, 0))
        };
        let is_watched = self.model.is_contextual() || self.model.looks_back();
        let switching = self.model.lexemes().filter(|lexeme| is_watched || !lexeme.switches.is_empty());
        let steering = grammar.tokens.ids().filter(steers).chain(switching.filter_map(|lexeme| lexeme.token)).collect();
        let sets = [
            ("INSERTABLE", insertable, "The tokens that a repair may invent."),
            ("READ", read, "The tokens whose text may mean something, which a repair invents last."),
            (
                "ALWAYS_READ",
                always_read,
                "Those whose text means something wherever they stand, and so cannot be made up.",
            ),
            ("SEPARATORS", separators, "The tokens that stand between items."),
            ("CLOSERS", closers, "The tokens that end a construct."),
            ("OPENERS", openers, "The opening brackets."),
            ("STARTERS", self.starters(), "The tokens that may start an item."),
            ("STEERING", steering, "The tokens that change how later text is lexed."),
        ];
        let definition = |(name, set, summary): (&str, TokenSet, &str)| {
            let (name, set, summary) = (code(name), self.set_literal(&set), docs([summary]));
            quote!(#summary const #name: TokenSet = #set;)
        };
        let of_layout = layout.map(|_| quote!(NEWLINE, INDENT, DEDENT, Token::BadIndent));
        sets.into_iter()
            .map(definition)
            .chain([quote!(const LAYOUT: TokenSet = TokenSet::of(&[#of_layout]);)])
            .collect_vec()
    }

    fn is_fixed(&self, token: TokenId) -> bool {
        self.model.tokens[token].literal.is_some() || self.model.layout.is_some_and(|layout| layout.contains(&token))
    }

    fn separators(&self) -> TokenSet {
        let mut separators = self.model.grammar.tokens_where(|token| token.name == ",");
        for (_, rule) in self.model.named_rules() {
            rule.walk(&mut |element| {
                if let ElementKind::Repeat { separator: Some(separator), .. } = &element.kind {
                    separators.add(&token_of(separator).into_iter().collect());
                }
            });
        }
        separators
    }

    /// The fixed tokens that come last in an alternative, close a bracket, or end a list that a keyword began.
    fn closers(&self) -> TokenSet {
        let mut closers: TokenSet =
            self.model.grammar.tokens.ids().filter(|&token| self.model.brackets_in(token).0 > 0).collect();
        let is_list = |element: &Element| match element.kind {
            ElementKind::Rule(rule) => {
                self.analysis.nullable(rule) && self.analysis.first(rule).iter().any(|token| !self.is_fixed(token))
            }
            ElementKind::Repeat { ref separator, .. } => separator.is_none(),
            _ => false,
        };
        for alternative in self.all_alternatives() {
            let elements = alternative.elements.iter().filter(|it| it.takes_input()).collect_vec();
            let last = elements.last().filter(|_| elements.len() > 1).and_then(|last| token_of(last));
            let after_list = elements.windows(3).filter(|three| token_of(three[0]).is_some() && is_list(three[1]));
            let others = after_list.filter_map(|three| token_of(three[2])).take(usize::from(last.is_none()));
            let closes = |&token: &TokenId| self.is_fixed(token) && self.model.brackets_in(token).1 == 0;
            closers.add(&last.into_iter().chain(others).filter(closes).collect());
        }
        // In `(item ",")*` a comma ends nothing.
        closers.without(&self.model.grammar.tokens_where(|token| token.name == ","))
    }

    /// What an entry point starts with, or a rule that a name or a value may start: not `else`, `case` or an operator.
    fn starters(&self) -> TokenSet {
        let (mut starters, rules) = (TokenSet::default(), &self.model.grammar.rules);
        for (rule, first) in self.model.named_rules().map(|(rule, _)| (rule, self.analysis.first(rule))) {
            if rules[rule].is_entry || first.iter().any(|token| !self.is_fixed(token)) {
                starters.add(first);
            }
        }
        starters
    }
}
