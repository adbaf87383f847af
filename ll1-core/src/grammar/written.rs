//! The grammar as its author wrote it.

use super::ids::{ActionId, GuardId, LevelId, Place, RuleId, TokenId};
use super::token_set::TokenSet;
use crate::index::IndexVec;
use crate::lists::CollectVec;
use std::collections::{BTreeMap, BTreeSet};

/// A context-free grammar with optional parts, repetition, actions and precedence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Grammar {
    /// The tokens, starting with [`TokenId::END`].
    pub tokens: IndexVec<TokenId, Token>,
    /// The rules.
    pub rules: IndexVec<RuleId, Rule>,
    /// The guards that the rules hold.
    pub guards: IndexVec<GuardId, Guard>,
    /// The precedence levels, loosest first.
    pub levels: IndexVec<LevelId, Associativity>,
    /// How many tokens a choice may look at when one is not enough.
    pub lookahead: usize,
    /// Whether right recursion becomes a loop, so that a long list needs no stack. By default it does.
    pub loops_right_recursion: bool,
    /// Empty unless the parse goes on after an action has failed.
    #[doc(hidden)]
    pub losses: Losses,
}

/// A failed action yields no value. Nor does what needs that value, up to a list or a rule with a placeholder.
#[derive(Clone, Debug, Default)]
pub struct Losses {
    /// The actions that may fail, with the parse going on.
    pub fallible: BTreeSet<ActionId>,
    /// The actions that must not run after a failure in their match which none of their labels shows.
    pub watchful: BTreeSet<ActionId>,
    /// For an action that adds an item to a recursive list, the position of the list among its labels.
    pub list_labels: BTreeMap<ActionId, usize>,
    /// The rules whose values may be lost.
    pub(crate) losing: BTreeSet<RuleId>,
    /// The rules in which an action may fail without their values showing it.
    pub(crate) hiding: BTreeSet<RuleId>,
}

/// A terminal symbol.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Token {
    /// A literal's text, or another token's name.
    pub name: String,
    /// Its precedence.
    pub level: Option<LevelId>,
    /// Whether taking it beats ending a construct; for a soft keyword, also being taken as a name.
    pub greedy: bool,
    /// The action that turns its text into its value.
    pub action: Option<ActionId>,
    /// The token that this soft keyword may also stand for.
    pub soft_for: Option<TokenId>,
    /// The tokens that it falls into where it cannot be taken whole.
    pub pieces: Vec<TokenId>,
    /// Whether it stands for text that recovery gave up, and so never comes from a lexer.
    pub placeholder: bool,
}

/// A nonterminal symbol and its alternatives.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Rule {
    /// Its name.
    pub name: String,
    /// Whether a parse may start here.
    pub is_entry: bool,
    /// Whether it yields more than `()`.
    pub has_value: bool,
    /// What it may match.
    pub alternatives: Vec<Alternative>,
    /// Where its name stands.
    pub place: Place,
}

/// A test of what comes next, which takes no token and runs no action.
///
/// Where a few tokens do not tell the ways of a choice apart, the first way whose guard holds is taken.
/// Anywhere else, a way whose guard fails is an error.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Guard {
    /// The rule that some start of the remaining input must match.
    pub subject: RuleId,
    /// Whether none may match it instead.
    pub is_negated: bool,
    /// Where it stands.
    pub place: Place,
}

/// One way to match a rule or a group.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Alternative {
    /// What it matches, in order.
    pub elements: Vec<Element>,
    /// Computes its value from the labelled elements.
    pub action: Option<Action>,
    /// A level that overrides those of its tokens.
    pub level: Option<LevelId>,
    /// Where it stands.
    pub place: Place,
    /// In a group, the rule whose type its action yields.
    #[doc(hidden)]
    pub yields: Option<RuleId>,
    /// Set by [`Element::counted`]: its value is a list of its first so many elements, and of the items in the one after.
    pub(crate) listed: Option<usize>,
}

/// A part of an alternative.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Element {
    /// What it matches.
    pub kind: ElementKind,
    /// Whether actions get its value.
    pub labelled: bool,
    /// Whether it is a quoted literal, whose text is left out of an alternative's default value.
    pub quoted: bool,
    /// Where it stands.
    pub place: Place,
    /// What becomes of its value, if that is read.
    #[doc(hidden)]
    pub conversion: Option<Conversion>,
}

/// A change to the value of an element, which has no bearing on how it is parsed.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum Conversion {
    /// It is `()`.
    Discard,
    /// An action without effects turns it into a value of this rule's type.
    Action(Action, RuleId),
}

/// What an [`Element`] matches.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ElementKind {
    /// One token.
    Token(TokenId),
    /// A rule.
    Rule(RuleId),
    /// One of these alternatives.
    Group(Vec<Alternative>),
    /// The element or nothing.
    Optional(Box<Element>),
    /// A list.
    Repeat {
        /// What is repeated.
        item: Box<Element>,
        /// What stands between two items.
        separator: Option<Box<Element>>,
        /// Whether the empty list is ruled out.
        at_least_one: bool,
    },
    /// Nothing: the action runs here, and borrows the labelled elements on its left.
    Action(Action),
    /// Nothing, if the guard holds. It has no value.
    Guard(GuardId),
}

/// A use of an action.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Action {
    /// Which one.
    pub id: ActionId,
    /// Whether it must be told where its match starts and ends.
    pub needs_span: bool,
}

/// How operators of one level group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Associativity {
    /// `a - b - c` is `(a - b) - c`.
    Left,
    /// `a ^ b ^ c` is `a ^ (b ^ c)`.
    Right,
    /// `a < b < c` is an error.
    None,
}

impl Default for Grammar {
    fn default() -> Self {
        let end = Token { name: "$".into(), ..Token::default() };
        Self {
            tokens: IndexVec::from_iter([end]),
            rules: IndexVec::default(),
            guards: IndexVec::default(),
            levels: IndexVec::default(),
            lookahead: 1,
            loops_right_recursion: true,
            losses: Losses::default(),
        }
    }
}

impl Grammar {
    /// Adds a token.
    pub fn add_token(&mut self, name: impl Into<String>) -> TokenId {
        self.tokens.push(Token { name: name.into(), ..Token::default() })
    }

    /// Adds a rule that has no alternative yet.
    pub fn add_rule(&mut self, name: impl Into<String>) -> RuleId {
        self.rules.push(Rule { name: name.into(), ..Rule::default() })
    }

    /// Adds a rule at which a parse may start.
    pub fn add_entry(&mut self, name: impl Into<String>) -> RuleId {
        let rule = self.add_rule(name);
        self.rules[rule].is_entry = true;
        rule
    }

    /// Adds an alternative without an action to a rule.
    pub fn add_alternative(&mut self, rule: RuleId, elements: impl IntoIterator<Item = Element>) {
        self.rules[rule].alternatives.push(Alternative::new(elements));
    }

    /// Adds a guard, for use as an element.
    pub fn add_guard(&mut self, subject: RuleId, is_negated: bool) -> GuardId {
        self.guards.push(Guard { subject, is_negated, place: Place::default() })
    }

    /// Adds a level for these tokens that binds tighter than all before it.
    pub fn add_level(&mut self, associativity: Associativity, tokens: impl IntoIterator<Item = TokenId>) -> LevelId {
        let level = self.levels.push(associativity);
        for token in tokens {
            self.tokens[token].level = Some(level);
        }
        level
    }

    /// The rules at which a parse may start.
    pub fn entries(&self) -> impl Iterator<Item = RuleId> {
        self.rules.iter().filter(|(_, rule)| rule.is_entry).map(|(id, _)| id)
    }

    /// The tokens that pass a test.
    pub fn tokens_where(&self, test: impl Fn(&Token) -> bool) -> TokenSet {
        self.tokens.iter().filter(|(_, token)| test(token)).map(|(id, _)| id).collect()
    }

    /// The tokens, the soft keywords that may stand for them, and the tokens whose first piece is one of them.
    pub(crate) fn with_stand_ins(&self, tokens: &TokenSet) -> TokenSet {
        let mut all = self
            .tokens_where(|token| token.soft_for.iter().chain(token.pieces.first()).any(|&own| tokens.contains(own)));
        all.add(tokens);
        all
    }
}

impl Token {
    /// Its length for the purpose of finding short examples, which a placeholder must stay out of.
    pub(crate) fn example_cost(&self) -> usize {
        if self.placeholder { 1 << 20 } else { 1 }
    }
}

impl Rule {
    /// Visits every element, those inside others too.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Element)) {
        for element in self.alternatives.iter().flat_map(|alternative| &alternative.elements) {
            element.walk(visit);
        }
    }
}

impl Alternative {
    /// An alternative without an action.
    pub fn new(elements: impl IntoIterator<Item = Element>) -> Self {
        Self { elements: elements.into_iter().collect_vec(), ..Self::default() }
    }

    /// Its actions, in order.
    pub fn actions(&self) -> Vec<Action> {
        let action =
            |element: &Element| if let ElementKind::Action(action) = element.kind { Some(action) } else { None };
        self.elements.iter().filter_map(action).chain(self.action).collect_vec()
    }

    /// What it repeats, if it was made by [`Element::counted`]. Its value is then a list.
    pub fn counted_item(&self) -> Option<&Element> {
        match (self.listed?, &self.elements[0].kind) {
            (0, ElementKind::Repeat { item, .. }) => Some(item),
            (0, ElementKind::Optional(more)) => more.counted_group()?.counted_item(),
            _ => Some(&self.elements[0]),
        }
    }

    /// The least and the most items, if it was made by [`Element::counted`].
    #[doc(hidden)]
    pub fn counts(&self) -> Option<(usize, Option<usize>)> {
        let least = self.listed?;
        let more = match self.elements.get(least).map(|more| &more.kind) {
            None => Some(0),
            Some(ElementKind::Optional(more)) => more.counted_group()?.counts()?.1,
            Some(_) => None,
        };
        Some((least, more.map(|more| least + more)))
    }

    /// Which elements make up the value: the labelled ones. With no label and no action, those
    /// that are not quoted literals, or else a lone literal.
    pub fn value_elements(&self) -> Vec<usize> {
        let matching = |test: fn(&Element) -> bool| -> Vec<usize> {
            let wanted = |element: &Element| element.takes_input() && test(element);
            (0..self.elements.len()).filter(|&index| wanted(&self.elements[index])).collect_vec()
        };
        let labelled = matching(|element| element.labelled);
        if self.action.is_some() || !labelled.is_empty() {
            return labelled;
        }
        let all = matching(|_| true);
        if all.len() == 1 { all } else { matching(|element| !element.quoted) }
    }
}

impl Element {
    /// An unlabelled element.
    pub fn new(kind: ElementKind) -> Self {
        Self { kind, labelled: false, quoted: false, place: Place::default(), conversion: None }
    }

    /// This element or nothing.
    #[must_use]
    pub fn optional(self) -> Self {
        Self::new(ElementKind::Optional(Box::new(self)))
    }

    /// Any number of this element.
    #[must_use]
    pub fn repeated(self) -> Self {
        Self::new(ElementKind::Repeat { item: Box::new(self), separator: None, at_least_one: false })
    }

    /// A list of this element that has from `least` to `most` items, written out as a group.
    ///
    /// # Panics
    /// If `most` is 0, or less than `least`.
    #[must_use]
    pub fn counted(self, least: usize, most: Option<usize>) -> Self {
        assert!(most.is_none_or(|most| most >= least.max(1)), "a count must allow an item");
        let place = self.place;
        let placed = |element: Self| Self { labelled: true, place, ..element };
        let group = |count: usize, more: Option<Self>| {
            let elements = std::iter::repeat_n(self.clone(), count).chain(more).map(placed);
            placed(Self::new(ElementKind::Group(vec![Alternative {
                listed: Some(count),
                place,
                ..Alternative::new(elements)
            }])))
        };
        let more = match most {
            Some(most) => (least..most).fold(None, |more, _| Some(group(1, more).optional())),
            None => Some(self.clone().repeated()),
        };
        Self { labelled: false, ..group(least, more) }
    }

    /// Whether it is neither an action nor a guard.
    pub fn takes_input(&self) -> bool {
        !matches!(self.kind, ElementKind::Action(_) | ElementKind::Guard(_))
    }

    pub(crate) fn counted_group(&self) -> Option<&Alternative> {
        let ElementKind::Group(alternatives) = &self.kind else { return None };
        alternatives.first().filter(|only| only.listed.is_some())
    }

    /// Visits this element and all inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Element)) {
        visit(self);
        match &self.kind {
            ElementKind::Token(_) | ElementKind::Rule(_) | ElementKind::Action(_) | ElementKind::Guard(_) => {}
            ElementKind::Group(alternatives) => {
                alternatives.iter().flat_map(|alternative| &alternative.elements).for_each(|inner| inner.walk(visit));
            }
            ElementKind::Optional(inner) => inner.walk(visit),
            ElementKind::Repeat { item, separator, .. } => {
                item.walk(visit);
                separator.iter().for_each(|separator| separator.walk(visit));
            }
        }
    }
}

impl From<TokenId> for Element {
    fn from(token: TokenId) -> Self {
        Self::new(ElementKind::Token(token))
    }
}

impl From<RuleId> for Element {
    fn from(rule: RuleId) -> Self {
        Self::new(ElementKind::Rule(rule))
    }
}

impl From<GuardId> for Element {
    fn from(guard: GuardId) -> Self {
        Self::new(ElementKind::Guard(guard))
    }
}
