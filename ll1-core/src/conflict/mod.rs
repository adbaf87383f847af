//! Why a grammar has no deterministic parser, in terms of the grammar as written.

mod explain;
mod fix;
mod shape;

use crate::bnf::Term;
use crate::plan::{Plan, Product};
use crate::rewrite::functions::Context;
use crate::rewrite::greedy::{self, Greed, TokenUse};
use crate::sentences::Sentences;
use crate::{Analysis, GeneralParser, Grammar, ParseTree, Place, RuleId, TokenId, TokenSet, order, rewrite};

/// After this many conflicts the search for more stops.
const MAX_CONFLICTS: usize = 10;

/// One cause for which a grammar is refused.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conflict {
    /// What is wrong.
    pub kind: ConflictKind,
    /// The rule in which it shows.
    pub rule: RuleId,
    /// The pieces of the grammar that cause it, as [`ConflictKind`] describes.
    pub sides: Vec<Side>,
    /// The tokens on which the parser cannot decide.
    pub tokens: TokenSet,
    /// A shortest input that leads up to the undecidable token.
    pub prefix: Vec<TokenId>,
    /// The undecidable token after `prefix`.
    pub token: Option<TokenId>,
    /// If the budget ran out: how an input goes on after `prefix` while the sides still look alike.
    pub alike: Vec<TokenId>,
    /// An input with two trees, if the search found one.
    pub ambiguity: Option<Ambiguity>,
    /// A change that was tried, and removes the conflict.
    pub fix: Option<Fix>,
}

/// The kinds of [`Conflict`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConflictKind {
    /// The two sides are alternatives that start alike.
    Alternatives,
    /// The first side may take a token or end; the second may then take the same token.
    Follow,
    /// The first side is an operand that can take the operator on the second side, or end before it.
    Operator,
    /// The sides derive each other without taking a token.
    Cycle,
    /// The side repeats something that can be empty.
    EmptyLoop,
    /// The second side is left recursion behind the first, which may or may not take tokens.
    OptionalBeforeRecursion,
    /// The second side is left recursion behind the first, which runs an action.
    ActionBeforeRecursion,
    /// The rule matches no input, because every way through it goes on for ever.
    Unproductive,
    /// Rewriting the rule's left recursion takes more than the budget.
    TooLarge,
}

/// A piece of the grammar that takes part in a [`Conflict`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Side {
    /// Where it stands.
    pub place: Place,
    /// The rules, outermost first, through which it comes to the token.
    pub through: Vec<RuleId>,
    /// Where that token stands.
    pub token_place: Option<Place>,
}

/// One input with two trees.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ambiguity {
    /// The entry point that it is parsed as.
    pub entry: RuleId,
    /// The input.
    pub input: Vec<TokenId>,
    /// The trees, as [`GeneralParser`] gives them.
    pub trees: [ParseTree; 2],
}

/// A change that removes a [`Conflict`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fix {
    /// Give each of these tokens a level.
    Levels(Vec<TokenId>),
    /// Give the alternative at this place a level of its own, and each of these tokens one.
    AlternativeLevel(Place, Vec<TokenId>),
    /// Make these tokens greedy.
    Greedy(TokenSet),
    /// Allow this much lookahead.
    Lookahead(usize),
    /// Make the group at this place a rule.
    OwnRule(Place),
}

impl Conflict {
    fn new(kind: ConflictKind, rule: RuleId, places: impl IntoIterator<Item = Place>) -> Self {
        let sides = places.into_iter().map(|place| Side { place, through: Vec::new(), token_place: None }).collect();
        Self {
            kind,
            rule,
            sides,
            tokens: TokenSet::default(),
            prefix: Vec::new(),
            token: None,
            alike: Vec::new(),
            ambiguity: None,
            fix: None,
        }
    }

    fn has_same_cause(&self, other: &Self) -> bool {
        let same_places = self.sides.iter().map(|side| side.place).eq(other.sides.iter().map(|side| side.place));
        // A grammar built in code may give all its pieces the default place.
        let has_places = self.sides.iter().any(|side| side.place != Place::default());
        let same_places = same_places && (has_places || self.rule == other.rule);
        self.kind == other.kind && (same_places || (self.kind == ConflictKind::Operator && self.rule == other.rule))
    }
}

/// Confirms that a match of `rule` makes an input ambiguous.
fn confirm_ambiguity(grammar: &Grammar, sentences: &Sentences, rule: RuleId, terms: &[Term]) -> Option<Ambiguity> {
    const MAX_TOKENS: usize = 100;
    let around = sentences.surroundings(rule);
    let input = Some([around.before, sentences.expand(terms), around.after].concat())
        .filter(|input| input.len() <= MAX_TOKENS)?;
    let trees = GeneralParser::new(grammar).parse(around.entry, &input, 2).ok()?.try_into().ok()?;
    Some(Ambiguity { entry: around.entry, input, trees })
}

pub(crate) fn plan_or_explain(grammar: &Grammar, product: Product) -> Result<Plan, Vec<Conflict>> {
    let plan = if product == Product::Values {
        attempt(grammar, product, &[])
            .map(|(plan, greed)| greedy::needless_uses(grammar, greed).map_or(plan, |(_, plan)| plan))
    } else {
        // The tree must be of the same language, so it gives up the same greed as the values.
        let has_greed = grammar.tokens.values().any(|token| token.greedy);
        let values = has_greed.then(|| attempt(grammar, Product::Values, &[]).ok()).flatten();
        let needless = values.and_then(|(_, greed)| greedy::needless_uses(grammar, greed)).map(|(uses, _)| uses);
        attempt(grammar, product, &needless.unwrap_or_default()).map(|(plan, _)| plan)
    };
    plan.map_err(|mut conflicts| {
        fix::suggest(grammar, product, &mut conflicts);
        conflicts
    })
}

fn attempt(grammar: &Grammar, product: Product, needless_greed: &[TokenUse]) -> Result<(Plan, Greed), Vec<Conflict>> {
    let analysis = Analysis::new(grammar);
    let sentences = Sentences::new(grammar, &analysis);
    let mut conflicts = shape::check(grammar, &analysis, &sentences, product);
    if !conflicts.is_empty() {
        return Err(conflicts);
    }
    let too_large = |rule: RuleId| vec![Conflict::new(ConflictKind::TooLarge, rule, [grammar.rules[rule].place])];
    let mut context =
        Context::new(rewrite::lower(grammar, &analysis, product, needless_greed).map_err(too_large)?, &sentences);
    for _ in 0..3 * MAX_CONFLICTS {
        let Some((rule, failure)) = context.plan_all() else { break };
        let conflict = explain::explain_and_assume_mended(&mut context, &sentences, rule, &failure);
        let is_last = conflict.kind == ConflictKind::TooLarge || conflicts.len() + 1 == MAX_CONFLICTS;
        match conflicts.iter_mut().find(|other| other.has_same_cause(&conflict)) {
            Some(same) => same.tokens.add(&conflict.tokens),
            None => conflicts.push(conflict),
        }
        if is_last {
            break;
        }
        context.forget_failures();
    }
    if !conflicts.is_empty() {
        order::sort_by_key(&mut conflicts, |conflict| conflict.rule);
        return Err(conflicts);
    }
    context.finish().map_err(too_large)
}
