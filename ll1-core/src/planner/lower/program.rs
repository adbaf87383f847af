//! The grammar as sequences of symbols for a stack machine. Each symbol keeps its place in the
//! grammar as written.

use super::operators::{Operand, Operators};
use crate::analysis::bnf::{Bnf, Part, PartId, PartKind, Production, Starts, Term};
use crate::grammar::{Action, Grammar, GuardId, LevelId, Place, RuleId, TokenId, TokenSet};
use crate::graph;
use crate::index::{Id, IndexVec, ids};
use crate::lists::CollectVec;
use crate::plan::{Op, Power, Product, QuestionId, TypeId, ValueType};
use rustc_hash::FxHashMap;

ids! {
    /// One occurrence of a symbol: two ways through a rule that reach the same one have met.
    pub(crate) SymbolId;
    pub(crate) ChoiceId;
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Symbol {
    /// Takes a token, and pushes its text if a type is given.
    Token(TokenId, Option<TypeId>),
    /// Parses a rule and pushes its value.
    Call(RuleId, Operand),
    Choice(ChoiceId),
    Guard(GuardId),
    Stack(StackOp),
    /// The next token is one of these.
    Only(TokenSet),
    /// The next token is none of these, or the input is wrong.
    Forbid(TokenSet),
    /// Follows the loop of a left-recursive rule, and says which operators that loop takes.
    Bound(RuleId, Bound),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Bound {
    /// The function's parameter.
    Caller,
    /// An operand parsed in place.
    Fixed(Power),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum StackOp {
    /// Pops so many inputs and pushes the result.
    Apply(Op, usize, TypeId),
    /// Runs an action on the top `labels` values, with the start of its span at `start_depth`.
    Statement {
        action: Action,
        labels: usize,
        start_depth: usize,
    },
    Unit,
    Start,
    End,
    Drop,
    /// Removes the value under the top.
    DropUnder,
    /// Sets the top aside: it is a left corner, and what comes before it must go under it.
    Hold,
    /// Pushes the start of the held value.
    HeldStart,
    Release,
}

#[derive(Clone, Debug)]
pub(crate) struct Choice {
    pub ways: Vec<Way>,
    /// Set if this is the loop of a left-recursive rule.
    pub growth: Option<Growth>,
    /// The rule that holds it.
    pub rule: RuleId,
    /// The first of the choices that have these ways: left recursion makes one for each goal.
    pub family: ChoiceId,
    /// Set if the scout makes it.
    pub question: Option<QuestionId>,
    /// The ways that are left to questions, each group with the choice that asks.
    pub asked: Vec<(Vec<usize>, SymbolId)>,
}

/// A `have` has been parsed, and may grow on its way to a `goal`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Growth {
    pub goal: RuleId,
    pub have: RuleId,
}

#[derive(Clone, Debug)]
pub(crate) struct Way {
    pub symbols: Vec<SymbolId>,
    pub place: Place,
    pub level: Option<LevelId>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct RuleCode {
    /// Parses the rule and pushes its value. If the rule is left-recursive, this ends in its loop.
    pub body: Vec<SymbolId>,
    /// The choice among the alternatives as written.
    pub alternatives: ChoiceId,
    /// The choice that `body` starts with: that one, or the one among the seeds of its left recursion.
    pub first_choice: ChoiceId,
    pub value: TypeId,
    /// Whether parsing it can run an action.
    pub has_effects: bool,
    /// Greater than that of each rule that it can start with, unless that is mutual.
    pub height: usize,
    /// Whether it has left recursion that becomes a loop.
    pub is_left_recursive: bool,
    /// Whether it has left recursion that stays a call, which only the scout's answers bring to an end.
    pub is_knotted: bool,
    /// Shared by the rules whose recursion through each other's ends is one loop.
    pub tail_loop: Option<usize>,
    /// The loop after each rule of its left recursion, on the way to this one.
    pub loops: FxHashMap<RuleId, ChoiceId>,
    pub operators: Operators,
}

/// The tokens that something can start with, and whether it can be empty.
#[derive(Clone, Debug, Default)]
pub(crate) struct Start {
    pub first: TokenSet,
    /// Those of them that it can take by a greedy use.
    pub greedy: TokenSet,
    pub nullable: bool,
    /// The guards that it can come to before it takes a token.
    pub guards: Vec<GuardId>,
}

/// What a guard does, by the next token.
#[derive(Clone, Debug, Default)]
pub(crate) struct GuardCode {
    /// With these it is sure to hold, and to fail.
    pub holds: TokenSet,
    pub fails: TokenSet,
    /// With these, its way beats the later ones if it holds. The automaton finds them, and all below.
    pub decides: TokenSet,
    /// With these it does not, in some context. Where it does in another, only the scout can tell the two apart.
    pub yields: TokenSet,
    /// Of two guards that decide, the lower is tried first.
    pub rank: usize,
    /// The guards of the later ways that it may beat.
    pub precedes: Vec<GuardId>,
    /// Whether the automaton is built without it, as it needs no help from it, and then split by its verdict.
    pub is_sieve: bool,
}

/// A token where it stands in a rule. That is the same in every product, and so is the language.
pub(crate) type TokenUse = (Place, TokenId);

#[derive(Clone)]
pub(crate) struct Program<'g> {
    pub grammar: &'g Grammar,
    pub product: Product,
    pub symbols: IndexVec<SymbolId, (Symbol, Place)>,
    /// The level that an alternative has once it has matched each symbol, unless that leaves it alone.
    pub levels: FxHashMap<SymbolId, LevelId>,
    pub choices: IndexVec<ChoiceId, Choice>,
    pub rules: IndexVec<RuleId, RuleCode>,
    pub guards: IndexVec<GuardId, GuardCode>,
    pub types: IndexVec<TypeId, ValueType>,
    pub choice_starts: IndexVec<ChoiceId, Start>,
    pub rule_starts: IndexVec<RuleId, Start>,
    /// Each soft keyword, with the token that it may stand for.
    pub soft: Vec<(TokenId, TokenId)>,
    /// The greedy tokens with their stand-ins, and the uses of them that are not greedy after all.
    pub greedy_tokens: TokenSet,
    pub needless_greed: Vec<TokenUse>,
    /// The soft keywords that are greedy, and so are no name wherever they can be a keyword.
    pub preferred_keywords: TokenSet,
    /// Each token that splits, with its first piece.
    pub split: Vec<(TokenId, TokenId)>,
    type_ids: FxHashMap<ValueType, TypeId>,
    shared_symbols: FxHashMap<Symbol, SymbolId>,
}

/// How many tokens a choice may look at unasked, where opening or inlining rules has no end.
pub(crate) const FALLBACK_LOOKAHEAD: usize = 4;

/// The type of `()`.
pub(crate) const UNIT: TypeId = TypeId(0);

impl<'g> Program<'g> {
    pub fn empty(grammar: &'g Grammar, product: Product, needless_greed: &[TokenUse]) -> Self {
        let tokens = || grammar.tokens.iter();
        let mut program = Self {
            greedy_tokens: TokenSet::default(),
            needless_greed: needless_greed.to_vec(),
            grammar,
            product,
            symbols: IndexVec::default(),
            levels: FxHashMap::default(),
            choices: IndexVec::default(),
            rules: grammar.rules.map(|_| RuleCode::default()),
            guards: IndexVec::default(),
            types: IndexVec::from_iter([ValueType::Unit]),
            choice_starts: IndexVec::default(),
            rule_starts: IndexVec::default(),
            soft: tokens().filter_map(|(id, token)| Some((id, token.soft_for?))).collect_vec(),
            preferred_keywords: grammar.tokens_where(|token| token.greedy && token.soft_for.is_some()),
            split: tokens().filter_map(|(id, token)| Some((id, *token.pieces.first()?))).collect_vec(),
            type_ids: FxHashMap::from_iter([(ValueType::Unit, UNIT)]),
            shared_symbols: FxHashMap::default(),
        };
        program.greedy_tokens = program.widened(&grammar.tokens_where(|token| token.greedy));
        program
    }

    pub fn symbol(&self, id: SymbolId) -> &Symbol {
        &self.symbols[id].0
    }

    /// Whether it parses anything, or looks at what is to be parsed.
    pub fn is_solid(&self, id: SymbolId) -> bool {
        matches!(self.symbol(id), Symbol::Token(..) | Symbol::Call(..) | Symbol::Choice(_) | Symbol::Guard(_))
    }

    pub fn has_knots(&self) -> bool {
        self.rules.values().any(|rule| rule.is_knotted)
    }

    /// Whether a middle operand is kept from taking an operator.
    pub fn bounds_middle_operands(&self) -> bool {
        self.symbols.values().any(|(symbol, _)| {
            matches!(*symbol, Symbol::Call(rule, Operand::Before(token)) if self.rules[rule].operators.power_of(token).is_some())
        })
    }

    pub fn is_greedy(&self, symbol: SymbolId) -> bool {
        let (Symbol::Token(token, _), place) = self.symbols[symbol] else { return false };
        self.greedy_tokens.contains(token) && !self.needless_greed.contains(&(place, token))
    }

    pub fn add_choice(&mut self, ways: Vec<Way>, rule: RuleId) -> ChoiceId {
        let family = ChoiceId::new(self.choices.len());
        self.choices.push(Choice { ways, growth: None, rule, family, question: None, asked: Vec::new() })
    }

    /// The one occurrence of a symbol that has no place of its own.
    pub fn shared(&mut self, symbol: Symbol) -> SymbolId {
        *self
            .shared_symbols
            .entry(symbol)
            .or_insert_with_key(|symbol| self.symbols.push((symbol.clone(), Place::default())))
    }

    pub fn stack_op(&mut self, op: StackOp) -> SymbolId {
        self.symbols.push((Symbol::Stack(op), Place::default()))
    }

    pub fn type_id(&mut self, value_type: ValueType) -> TypeId {
        let value_type = if self.product == Product::Tree { ValueType::Tree } else { value_type };
        *self.type_ids.entry(value_type).or_insert_with_key(|value_type| self.types.push(value_type.clone()))
    }

    /// The choices and then the rules as plain productions. With `only_greedy`, the end of input
    /// stands for each token that is not, and for each guard: a way that may fail takes nothing from another.
    fn bnf(&self, only_greedy: bool) -> Bnf {
        let production = |symbols: &[SymbolId]| {
            let term = |&symbol: &SymbolId| match *self.symbol(symbol) {
                Symbol::Token(..) if only_greedy && !self.is_greedy(symbol) => Some(Term::Token(TokenId::END)),
                Symbol::Guard(_) if only_greedy => Some(Term::Token(TokenId::END)),
                Symbol::Guard(guard) => Some(Term::Guard(guard)),
                Symbol::Token(token, _) => Some(Term::Token(token)),
                Symbol::Call(rule, _) => Some(Term::Part(PartId::new(self.choices.len() + rule.index()))),
                Symbol::Choice(choice) => Some(Term::Part(PartId::new(choice.index()))),
                _ => None,
            };
            Production {
                terms: symbols.iter().filter_map(term).collect_vec(),
                places: Vec::new(),
                place: Place::default(),
            }
        };
        let of_choices =
            self.choices.values().map(|choice| choice.ways.iter().map(|way| production(&way.symbols)).collect_vec());
        let of_rules = self.rules.values().map(|rule| vec![production(&rule.body)]);
        let part =
            |productions| Part { kind: PartKind::Group, rule: RuleId::default(), place: Place::default(), productions };
        Bnf { parts: of_choices.chain(of_rules).map(part).collect() }
    }

    pub fn compute_starts(&mut self) {
        let bnf = self.bnf(false);
        let starts = Starts::new(&bnf);
        let guards = starts.guards(&bnf);
        let greedy = (!self.greedy_tokens.is_empty()).then(|| Starts::new(&self.bnf(true)).first);
        let mut starts = starts.first.iter().map(|(part, first)| Start {
            first: first.clone(),
            greedy: greedy.as_ref().map(|greedy| greedy[part].intersection(first)).unwrap_or_default(),
            nullable: starts.nullable[part],
            guards: guards[part].clone(),
        });
        self.choice_starts = starts.by_ref().take(self.choices.len()).collect();
        self.rule_starts = starts.collect();
    }

    /// The tokens that can come after each choice.
    pub fn choice_follows(&self) -> IndexVec<ChoiceId, TokenSet> {
        let bnf = self.bnf(false);
        let entries = self.grammar.entries().map(|rule| PartId::new(self.choices.len() + rule.index())).collect_vec();
        let reachable = graph::reachable(&bnf.uses(), entries.iter().copied());
        Starts::new(&bnf).follow(&bnf, &reachable, entries).values().take(self.choices.len()).cloned().collect()
    }

    /// What `symbol` followed by `after` starts with.
    pub fn start_before(&self, symbol: SymbolId, after: &Start) -> Start {
        let narrowed = |first: TokenSet, nullable| Start {
            greedy: after.greedy.intersection(&first),
            first,
            nullable,
            guards: after.guards.clone(),
        };
        let own = match self.symbol(symbol) {
            Symbol::Token(token, _) => {
                let first = TokenSet::single(*token);
                let greedy = if self.is_greedy(symbol) { first.clone() } else { TokenSet::default() };
                return Start { first, greedy, ..Start::default() };
            }
            Symbol::Guard(guard) => {
                return Start { greedy: TokenSet::default(), guards: vec![*guard], ..after.clone() };
            }
            Symbol::Call(rule, _) => &self.rule_starts[*rule],
            Symbol::Choice(choice) => &self.choice_starts[*choice],
            Symbol::Stack(_) | Symbol::Bound(_, Bound::Caller) => return after.clone(),
            Symbol::Only(tokens) => return narrowed(after.first.intersection(tokens), false),
            Symbol::Forbid(tokens) => return narrowed(after.first.without(tokens), after.nullable),
            Symbol::Bound(rule, Bound::Fixed(min)) => {
                return narrowed(after.first.without(&self.rules[*rule].operators.at_least(*min)), after.nullable);
            }
        };
        let mut start = Start { nullable: own.nullable && after.nullable, ..own.clone() };
        if own.nullable {
            start.first.add(&after.first);
            start.guards.extend(after.guards.iter().filter(|guard| !own.guards.contains(guard)));
            own.guards.is_empty().then(|| start.greedy.add(&after.greedy));
        }
        start
    }

    pub fn start_of(&self, symbols: &[SymbolId]) -> Start {
        let end = Start { nullable: true, ..Start::default() };
        symbols.iter().rev().fold(end, |after, &symbol| self.start_before(symbol, &after))
    }

    /// The tokens, and the soft keywords that may stand for them.
    pub fn with_soft(&self, tokens: &TokenSet) -> TokenSet {
        let mut all = tokens.clone();
        self.soft.iter().filter(|(_, base)| tokens.contains(*base)).for_each(|(keyword, _)| all.insert(*keyword));
        all
    }

    /// The tokens whose first piece is one of these.
    pub fn splitting_into(&self, tokens: &TokenSet) -> TokenSet {
        self.split.iter().filter(|(_, piece)| tokens.contains(*piece)).map(|(whole, _)| *whole).collect()
    }

    /// The tokens and all their stand-ins.
    pub fn widened(&self, tokens: &TokenSet) -> TokenSet {
        let mut all = self.with_soft(tokens);
        all.add(&self.splitting_into(tokens));
        all
    }
}
