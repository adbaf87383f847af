//! A checked grammar: the core's grammar, and all the Rust and the lexer that go with it.

use super::generics::Generics;
pub(crate) use super::lexemes::{Anchor, Condition, Extent, Lexeme, Mode, Switch};
use super::nodes::{Ast, Build, Node, NodeId, Shape};
pub(crate) use super::rust_type::RustType;
use crate::source::Span;
use crate::source::spelling::{camel_case, ident};
use crate::syntax::tree::{Edge, Label};
use ll1_core::lists::CollectVec;
use ll1_core::{
    ActionId, Alternative, Conversion, Element, ElementKind, Grammar, GuardId, IndexVec, LevelId, Place, Rule, RuleId,
    TokenId, TokenSet, order,
};
use proc_macro2::{Ident, TokenStream};
use std::collections::HashSet;

#[derive(Default)]
pub(crate) struct Model {
    pub grammar: Grammar,
    pub places: IndexVec<Place, Span>,
    pub tokens: IndexVec<TokenId, TokenInfo>,
    pub rules: IndexVec<RuleId, RuleInfo>,
    pub actions: IndexVec<ActionId, ActionInfo>,
    /// The lexer's modes, `main` first. Empty if the lexer is the user's.
    pub modes: Vec<Mode>,
    /// The Rust of each `%when`.
    pub tests: Vec<ActionInfo>,
    /// For a keyword or a token with a regex, the others with regexes that match some of its texts.
    pub overlaps: Vec<(TokenId, TokenSet)>,
    /// The `use` items and the insides of the `%code` blocks.
    pub items: Vec<UserItem>,
    /// Every item but the rules and those that ask for their types.
    pub declarations: Vec<Span>,
    /// A member of each level, as `%prec` can name it.
    pub level_names: IndexVec<LevelId, Span>,
    pub user_names: UserNames,
    pub params: Vec<Param>,
    pub generics: Generics,
    pub error_type: Option<TokenStream>,
    /// The type of `@L` and `@R`, if that is not `usize`.
    pub location: Option<TokenStream>,
    /// The token type of the user's own lexer.
    pub external: Option<TokenStream>,
    /// The newline, indent and dedent tokens.
    pub layout: Option<[TokenId; 3]>,
    pub max_depth: Option<usize>,
    /// In bytes.
    pub max_stack: Option<usize>,
    pub has_partial: bool,
    pub reads_bytes: bool,
    pub has_recovery: bool,
    pub has_tree: bool,
    pub ast: Option<Ast>,
    pub backend: Backend,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Backend {
    #[default]
    Descent,
    Table,
}

pub(crate) enum UserItem {
    AsWritten(Span),
    /// One path of a `use` whose other paths have been imported already.
    Import(String),
}

/// The names in the user's Rust, which generated names must not hide.
#[derive(Default)]
pub(crate) struct UserNames {
    pub mentioned: HashSet<String>,
    pub in_types: HashSet<String>,
    /// Whether a `use` ends in `*`.
    pub imports_all: bool,
    /// By `use` or in `%code`.
    pub defined: HashSet<String>,
    /// The functions of `%code` that do not return `!`.
    pub returning: HashSet<String>,
    /// Whether a `use` brings in all the variants of an enum.
    pub imports_variants: bool,
}

#[derive(Clone, Default)]
pub(crate) struct TokenInfo {
    /// The name that `%token` gave it.
    pub name: Option<String>,
    pub shown: Option<String>,
    /// Its text, if that is fixed, and whether its letter case is free.
    pub literal: Option<(String, bool)>,
    pub value_type: RustType,
    /// Its pattern for the user's own lexer.
    pub pattern: Option<RustPattern>,
    /// The rule that it stands for in recovery.
    pub recovers: Option<RuleId>,
    /// Whether it names skipped text, and so stands in no rule.
    pub is_skipped: bool,
    pub skip_action: Option<ActionId>,
}

#[derive(Clone)]
pub(crate) struct RustPattern {
    pub written: TokenStream,
    /// The same with bindings that move nothing.
    pub borrowing: TokenStream,
    /// Those that it binds.
    pub names: Vec<String>,
}

#[derive(Clone, Default)]
pub(crate) struct RuleInfo {
    pub docs: Vec<String>,
    pub shown: Option<String>,
    pub value_type: RustType,
    /// Whether it was made for what a guard looks for, and is named as that is written; or only to hold a type.
    pub is_anonymous: bool,
}

#[derive(Clone, Default)]
pub(crate) struct ActionInfo {
    /// The block, braces included.
    pub span: Span,
    pub labels: Vec<Label>,
    pub code: BlockFacts,
    /// The rule and the alternative that it ends, counted from 0.
    pub owner: Option<(RuleId, usize)>,
    /// What it does, if `%ast` has made it. It then has no block.
    pub build: Option<Build>,
    /// The labels of an `@L` that starts its alternative and of an `@R` that ends it, which it takes from its span.
    pub edges: Vec<(Label, Edge)>,
    /// Set if it only yields an `@L` or `@R` that stands elsewhere. It then has no block.
    pub yields_edge: Option<Edge>,
}

/// What the text of an action shows.
#[derive(Clone, Default)]
pub(crate) struct BlockFacts {
    /// The names that it may take from outside, as variables or items.
    pub mentions: HashSet<String>,
    /// Those of them for which a macro or `cfg` hides whether it does.
    pub doubtful: HashSet<String>,
    /// The names in the items that it defines, which see no variable and must not meet one.
    pub in_items: HashSet<String>,
    /// Whether it may return early.
    pub can_fail: bool,
    /// Whether it ends in `return`, or in a macro that may never yield a value.
    pub diverges: bool,
    /// Whether it does, or ends in a call that may never return.
    pub may_diverge: bool,
    /// Whether the expression that it ends in may keep a borrow past the end of the block.
    pub has_temporaries: bool,
    pub has_inner_attributes: bool,
    /// Whether it is one expression and nothing more.
    pub is_expression: bool,
    /// Whether it ends in an expression.
    pub has_tail: bool,
}

pub(crate) struct Param {
    pub name: String,
    pub rust_type: TokenStream,
    pub passing: Passing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Passing {
    Shared,
    Exclusive,
    Owned,
}

impl TokenInfo {
    /// Its name or its literal, in camel case.
    pub fn word(&self) -> Option<String> {
        let of_literal = || self.literal.as_ref().map(|(text, _)| camel_case(text, true));
        self.name.as_ref().map(|name| camel_case(name, false)).or_else(of_literal)
    }
}

impl ActionInfo {
    pub fn is_fallible(&self) -> bool {
        self.code.can_fail || self.code.diverges
    }

    pub fn needs_span(&self) -> bool {
        let has_edges = !self.edges.is_empty() || self.yields_edge.is_some();
        has_edges || self.is_fallible() || self.uses_free("span") || self.uses_free("text")
    }

    /// Whether a variable called `name` would hide something from it.
    pub fn needs_name(&self, name: &str) -> bool {
        self.uses_free(name) || self.code.in_items.contains(name)
    }

    /// Whether it uses `name` for something other than one of its labels.
    pub fn uses_free(&self, name: &str) -> bool {
        self.code.mentions.contains(name) && !self.labels.iter().any(|label| label.name.text == name)
    }
}

impl Model {
    /// Those of all modes.
    pub fn lexemes(&self) -> impl Iterator<Item = &Lexeme> {
        self.modes.iter().flat_map(|mode| &mode.lexemes)
    }

    /// What a reference to the input points at.
    pub fn input_type(&self) -> &'static str {
        if self.reads_bytes { "[u8]" } else { "str" }
    }

    /// A text as the automata read it. If the input is bytes, each is the character with its number.
    pub fn as_lexed(&self, text: &str) -> String {
        if self.reads_bytes { text.bytes().map(char::from).collect() } else { text.to_owned() }
    }

    /// The bytes of the input that the automata read as this.
    pub fn bytes_of(&self, lexed: &str) -> Vec<u8> {
        if self.reads_bytes { lexed.chars().map(|byte| byte as u8).collect_vec() } else { lexed.into() }
    }

    pub fn has_condition(&self, test: fn(&Condition) -> bool) -> bool {
        self.lexemes().flat_map(|lexeme| &lexeme.conditions).any(test)
    }

    /// Whether the lexer must know what the parser could take.
    pub fn is_contextual(&self) -> bool {
        self.has_condition(|condition| matches!(condition, Condition::Contextual))
    }

    /// Whether it must know what it has just found.
    pub fn looks_back(&self) -> bool {
        self.has_condition(|condition| matches!(condition, Condition::Tight | Condition::After { .. }))
    }

    pub fn reads_params(&self, test: &ActionInfo) -> bool {
        let generics = self.generics.params.iter().map(|param| &param.name);
        self.params.iter().map(|param| &param.name).chain(generics).any(|name| test.uses_free(name))
    }

    /// Whether a `%when` reads a parameter, so that a token is lexed only when the parser asks for it.
    pub fn is_judged(&self) -> bool {
        self.tests.iter().any(|test| self.reads_params(test))
    }

    pub fn has_skip_actions(&self) -> bool {
        self.tokens.values().any(|token| token.skip_action.is_some())
    }

    /// Whether the lexer keeps the skipped texts that have names.
    pub fn keeps_skips(&self) -> bool {
        self.has_skip_actions() || (self.has_tree && self.tokens.values().any(|token| token.is_skipped))
    }

    /// Whether the parser keeps count of how high its generated trees are.
    pub fn measures_trees(&self) -> bool {
        self.actions.values().any(|action| matches!(action.build, Some(Build::Node { is_recursive: true, .. })))
    }

    /// Whether recovery goes on after an action that may fail.
    pub fn survives_failures(&self) -> bool {
        !self.grammar.losses.fallible.is_empty()
    }

    /// The token as a parser's error names it.
    pub fn shown_token(&self, token: TokenId) -> String {
        match &self.tokens[token] {
            TokenInfo { shown: Some(shown), .. } => shown.clone(),
            TokenInfo { literal: Some((text, _)), .. } => format!("`{}`", crate::source::printable(text)),
            TokenInfo { name, .. } => name.clone().unwrap_or_default(),
        }
    }

    /// The tokens in the order in which errors list them: literals, then names, then the end.
    pub fn ordered_tokens(&self) -> Vec<TokenId> {
        let mut tokens = self.tokens.ids().collect_vec();
        order::sort_by_key(&mut tokens, |&token| {
            let shown = self.shown_token(token);
            (token == TokenId::END, !shown.starts_with('`'), shown)
        });
        tokens
    }

    /// The tokens, and the soft keywords that may stand for them.
    pub fn with_soft(&self, tokens: &TokenSet) -> TokenSet {
        let mut all = self.grammar.tokens_where(|token| token.soft_for.is_some_and(|base| tokens.contains(base)));
        all.add(tokens);
        all
    }

    /// How many open brackets a literal closes, and how many it then opens.
    pub fn brackets_in(&self, token: TokenId) -> (usize, usize) {
        let text = self.tokens[token].literal.as_ref().map_or("", |(text, _)| text);
        text.chars().fold((0, 0), |(closed, opened), mark| match mark {
            '(' | '[' | '{' => (closed, opened + 1),
            ')' | ']' | '}' if opened > 0 => (closed, opened - 1),
            ')' | ']' | '}' => (closed + 1, 0),
            _ => (closed, opened),
        })
    }

    /// The token as a grammar names it.
    pub fn written_token(&self, token: TokenId) -> String {
        let info = &self.tokens[token];
        let is_shared =
            |literal| self.tokens.values().filter(|other| other.literal.as_ref() == Some(literal)).count() > 1;
        let is_conditional = || self.lexemes().any(|it| it.token == Some(token) && !it.conditions.is_empty());
        match (&info.literal, &info.name) {
            (Some(literal), Some(name)) if is_shared(literal) || is_conditional() => name.clone(),
            (Some((text, any_case)), _) => format!("{text:?}{}", if *any_case { "i" } else { "" }),
            (None, Some(name)) => name.clone(),
            (None, None) if info.recovers.is_some() => "%recover".into(),
            (None, None) => "$".into(),
        }
    }

    /// The alternative as a grammar spells it, without labels and actions.
    pub fn written_alternative(&self, alternative: &Alternative) -> String {
        let elements = alternative.elements.iter().filter(|element| !matches!(element.kind, ElementKind::Action(_)));
        elements.map(|element| self.written_element(element)).collect_vec().join(" ")
    }

    /// Which it is, and the rule that holds its type, if the element is an `@L` or `@R`.
    pub fn edge(&self, element: &Element) -> Option<(Edge, RuleId)> {
        let ElementKind::Group(alternatives) = &element.kind else { return None };
        match alternatives.first()?.elements.first()?.conversion? {
            Conversion::Action(action, holder) => Some((self.actions[action.id].yields_edge?, holder)),
            _ => None,
        }
    }

    pub fn written_element(&self, element: &Element) -> String {
        if let Some((edge, _)) = self.edge(element) {
            return if edge == Edge::Left { "@L" } else { "@R" }.into();
        }
        let atom = |inner: &Element| match inner.kind {
            ElementKind::Optional(_) | ElementKind::Repeat { .. } => format!("({})", self.written_element(inner)),
            _ => self.written_element(inner),
        };
        match &element.kind {
            ElementKind::Token(token) => self.written_token(*token),
            ElementKind::Rule(rule) => self.grammar.rules[*rule].name.clone(),
            ElementKind::Group(alternatives) if alternatives.is_empty() => "%never".into(),
            ElementKind::Group(alternatives) => {
                format!(
                    "({})",
                    alternatives
                        .iter()
                        .map(|alternative| self.written_alternative(alternative))
                        .collect_vec()
                        .join(" | ")
                )
            }
            ElementKind::Optional(inner) => format!("{}?", atom(inner)),
            ElementKind::Repeat { item, separator, at_least_one } => {
                let mark = if *at_least_one { '+' } else { '*' };
                separator.as_ref().map_or_else(
                    || format!("{}{mark}", atom(item)),
                    |separator| format!("{} {mark}{mark} {}", atom(item), atom(separator)),
                )
            }
            ElementKind::Guard(guard) => self.written_guard(*guard),
            _ => String::new(),
        }
    }

    pub fn written_guard(&self, guard: GuardId) -> String {
        let guard = self.grammar.guards[guard];
        let (mark, subject) = (if guard.is_negated { '!' } else { '&' }, &self.grammar.rules[guard.subject]);
        match subject.alternatives.first().filter(|_| self.rules[guard.subject].is_anonymous) {
            Some(only) => format!("{mark}{}", self.written_alternative(only)),
            None => format!("{mark}{}", subject.name),
        }
    }

    /// The rules that the grammar defines, and their instances.
    pub fn named_rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.grammar.rules.iter().filter(|(id, _)| !self.rules[*id].is_anonymous)
    }

    /// What the generated `Spanned` is called. It gives way to one of the user's.
    pub fn spanned_name(&self) -> Ident {
        ident(if self.user_names.defined.contains("Spanned") { "Ll1Spanned" } else { "Spanned" })
    }

    pub fn shape_type(&self, shape: &Shape, nodes: &IndexVec<NodeId, Node>) -> RustType {
        let inner = |shape| Box::new(self.shape_type(shape, nodes));
        match shape {
            Shape::Node(node) => nodes[*node].rust_type(),
            Shape::Token(value) => {
                let spanned = self.spanned_name();
                RustType::Written(quote::quote!(#spanned<T>), vec![("T".into(), value.clone())])
            }
            Shape::Own(rule, _) => self.rules[*rule].value_type.clone(),
            Shape::Leaf(rust_type) => rust_type.clone(),
            Shape::Boxed(shape) => RustType::Boxed(inner(shape)),
            Shape::Option(shape) => RustType::Option(inner(shape)),
            Shape::List(shape) => RustType::List(inner(shape)),
            Shape::Tuple(parts) => RustType::Tuple(parts.iter().map(|part| self.shape_type(part, nodes)).collect_vec()),
        }
    }

    /// The type of an alternative that has no action.
    pub fn alternative_type(&self, alternative: &Alternative) -> RustType {
        if let Some(item) = alternative.counted_item() {
            return RustType::List(Box::new(self.element_type(item)));
        }
        let mut types = alternative
            .value_elements()
            .into_iter()
            .map(|index| self.element_type(&alternative.elements[index]))
            .collect_vec();
        if types.len() > 1 { RustType::Tuple(types) } else { types.pop().unwrap_or(RustType::Unit) }
    }

    pub fn element_type(&self, element: &Element) -> RustType {
        if let Some((_, holder)) = self.edge(element) {
            return self.rules[holder].value_type.clone();
        }
        match &element.kind {
            ElementKind::Token(token) => self.tokens[*token].value_type.clone(),
            ElementKind::Rule(rule) => self.rules[*rule].value_type.clone(),
            ElementKind::Group(alternatives) => {
                alternatives.first().map_or(RustType::Unit, |first| self.alternative_type(first))
            }
            ElementKind::Optional(inner) => RustType::Option(Box::new(self.element_type(inner))),
            ElementKind::Repeat { item, .. } => RustType::List(Box::new(self.element_type(item))),
            _ => RustType::Unit,
        }
    }
}
