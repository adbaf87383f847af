//! What is tried, in which order.

use super::lower::program::{Program, Symbol, TokenUse};
use super::lower::questions::{Fork, Questions};
use super::lower::{Findings, lower};
use super::open::context::{Budget, Context};
use super::open::functions::Draft;
use super::open::greedy::Greed;
use super::scout::sieves::solve_with_guards;
use super::scout::solve::{Refusal, Solution, solve};
use super::scout::tables::Tables;
use super::{size, tidy};
use crate::analysis::Analysis;
use crate::grammar::{Grammar, RuleId};
use crate::lists::CollectVec;
use crate::plan::{Function, Plan, Product, ValueType};

/// The work that opening rules may take for one fork or contest, before the scout is asked instead.
const ATTEMPT: usize = 2_500;

/// The same in a grammar with greedy tokens, where opening rules also says which uses need no greed.
const GREEDY_ATTEMPT: usize = 20_000;

/// The most work for one function without a scout, and so much more for each symbol of the grammar.
const FUNCTION: (usize, usize) = (200_000, 20);

/// Each trial of a greedy use plans the whole grammar, so there are at most this many. Later uses stay greedy.
const MAX_TRIALS: usize = 50;

/// A use that is needed often fails only at the budget, so a trial gets little more than the plan took.
const TRIAL_BUDGET: usize = 5_000;

/// Why a grammar has no plan.
pub(crate) enum Failure {
    Undecided(Box<Refusal>),
    TooLarge(RuleId),
}

#[derive(Clone, Copy)]
struct Strategy<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    products: &'a [Product],
    findings: Findings<'a>,
}

/// The plans that opening rules alone gives.
struct Opened {
    drafts: Vec<Draft>,
    is_small: bool,
    needs_greed: bool,
    needless_greed: Vec<TokenUse>,
}

/// A plan for each product, all of one language. The grammar may have no fault of shape but its `knots`.
pub(crate) fn plan(
    grammar: &Grammar,
    analysis: &Analysis,
    products: &[Product],
    knots: &[RuleId],
    orders_nodes: bool,
) -> Result<Vec<Plan>, Failure> {
    let mut strategy = Strategy { grammar, analysis, products, findings: Findings { knots, ..Findings::default() } };
    strategy.findings.frees_middle_operands = strategy.can_free_middle_operands();
    strategy.findings.orders_nodes = orders_nodes;
    let finish = |(Draft { mut plan, oversized, .. }, &product)| {
        if product == Product::Values && !grammar.losses.fallible.is_empty() {
            tidy::mark_losable(grammar, &mut plan);
        }
        for rule in oversized {
            let next = plan.types.push(ValueType::Tree);
            plan.functions[rule].iter_mut().for_each(|function| function.pieces = tidy::cut(rule, function, next));
        }
        plan
    };
    Ok(drafts(strategy)?.into_iter().zip(products).map(finish).collect_vec())
}

fn drafts(strategy: Strategy) -> Result<Vec<Draft>, Failure> {
    let Strategy { grammar, products, .. } = strategy;
    // Only the automaton can cut a knot, or find where a guard decides.
    if !strategy.findings.knots.is_empty() || !strategy.analysis.guards().is_empty() {
        let mut program = strategy.lower(products[0], &[])?;
        let solution = solve_with_guards(&mut program).map_err(Failure::Undecided)?;
        return strategy.with_scout(&program, &solution);
    }
    let has_greed = grammar.tokens.values().any(|token| token.greedy);
    let opened = match strategy.without_scout(if has_greed { GREEDY_ATTEMPT } else { ATTEMPT }) {
        Some(Opened { drafts, is_small: true, needs_greed: false, .. }) => return Ok(drafts),
        opened => opened,
    };
    let program = strategy.lower(products[0], opened.as_ref().map_or(&[], |opened| &opened.needless_greed))?;
    let solution = solve(&program).map_err(Failure::Undecided);
    // Greed loses inputs, so a small plan gives way to a scout that does without it.
    let opened = match opened {
        Some(opened) if opened.is_small && !solution.as_ref().is_ok_and(Solution::is_without_greed) => {
            return Ok(opened.drafts);
        }
        opened => opened,
    };
    // What greed loses is part of the language, and opening rules has the say in that, at any size.
    if let Some(solution) = solution.as_ref().ok().filter(|solution| solution.has_remote_greed()) {
        let opened = opened.map(|opened| opened.drafts).or_else(|| strategy.at_length());
        return opened.map_or_else(|| strategy.with_scout(&program, solution), Ok);
    }
    let scouted = solution.and_then(|solution| strategy.with_scout(&program, &solution));
    match (scouted, opened) {
        (Ok(drafts), _) | (Err(_), Some(Opened { drafts, .. })) => Ok(drafts),
        (Err(Failure::Undecided(refusal)), None) if refusal.is_final(&program) => Err(Failure::Undecided(refusal)),
        // Opening recursive rules at length decides a few grammars that are not LR(1).
        (Err(failure), None) => strategy.at_length().ok_or(failure),
    }
}

impl<'a> Strategy<'a> {
    fn lower(&self, product: Product, needless_greed: &[TokenUse]) -> Result<Program<'a>, Failure> {
        lower(self.grammar, self.analysis, product, Findings { needless_greed, ..self.findings })
            .map_err(Failure::TooLarge)
    }

    /// Bounding a middle operand loses inputs, so it is kept for the grammars that need it.
    fn can_free_middle_operands(&self) -> bool {
        let free = Self { findings: Findings { frees_middle_operands: true, ..self.findings }, ..*self };
        !self.grammar.levels.is_empty()
            && self.lower(Product::Tree, &[]).is_ok_and(|program| program.bounds_middle_operands())
            && free.lower(Product::Tree, &[]).is_ok_and(|program| solve(&program).is_ok())
    }

    fn budget(&self, program: &Program, attempt: usize) -> Budget {
        // A tree keeps every value, which makes the same states larger.
        let scale = if program.product == Product::Tree && self.products.len() > 1 { 4 } else { 1 };
        let function = FUNCTION.0 + FUNCTION.1 * program.symbols.len();
        Budget { function, attempt: attempt.saturating_mul(scale), finds_all: false }
    }

    fn open(&self, context: &mut Context) -> Result<Draft, Vec<Fork>> {
        // A plan for a tree becomes a table, whatever its shape.
        let is_table = context.product() == Product::Tree;
        let fits = |rule: RuleId, function: &Function| is_table || size::fits(&self.grammar.rules[rule], function);
        context.plan_all()?;
        Ok(context.finish(&fits))
    }

    fn without_scout(&self, attempt: usize) -> Option<Opened> {
        let open = |product, needless: &[TokenUse], attempt| {
            let program = self.lower(product, needless).ok()?;
            let budget = self.budget(&program, attempt);
            let mut context = Context::new(program, self.analysis, budget);
            Some((self.open(&mut context).ok()?, context.greed()))
        };
        let (first, greed) = open(self.products[0], &[], attempt)?;
        let (uses, needless_greed) = (greed.uses.clone(), self.needless_uses(greed));
        let needs_greed = uses.iter().any(|used| !needless_greed.contains(used));
        let mut opened = Opened { drafts: Vec::new(), is_small: true, needs_greed, needless_greed };
        let mut first = Some(first).filter(|_| opened.needless_greed.is_empty());
        // The trials have shown what the plan without that greed takes.
        let attempt = if first.is_some() { attempt } else { usize::MAX };
        for &product in self.products {
            let draft = first.take().or_else(|| Some(open(product, &opened.needless_greed, attempt)?.0))?;
            opened.is_small &= self.excess(&draft, product).is_empty();
            opened.drafts.push(draft);
        }
        Some(opened)
    }

    /// Opens rules with no budget for an attempt. Looking ahead changes what is opened, so a grammar may need less
    /// than it declares.
    fn at_length(&self) -> Option<Vec<Draft>> {
        (1..=self.grammar.lookahead.max(1)).rev().find_map(|lookahead| {
            let grammar = &Grammar { lookahead, ..self.grammar.clone() };
            Some(Strategy { grammar, ..*self }.without_scout(usize::MAX)?.drafts)
        })
    }

    fn excess(&self, draft: &Draft, product: Product) -> Vec<Fork> {
        if product == Product::Values { size::excess(self.grammar, draft) } else { Vec::new() }
    }

    /// `%greedy ",";` may be meant for one ambiguous list, and must not spoil `x ("," x)* ","?` in
    /// another. So a use gives up its greed if the grammar can be planned without it.
    fn needless_uses(&self, Greed { uses: mut to_try, work }: Greed) -> Vec<TokenUse> {
        let plan_without = |needless: &[TokenUse]| {
            let program = self.lower(self.products[0], needless).ok()?;
            let function = self.budget(&program, usize::MAX).function.min(2 * work + TRIAL_BUDGET);
            let budget = Budget { function, attempt: function, finds_all: false };
            let mut context = Context::new(program, self.analysis, budget);
            context.plan_all().ok().map(|()| context.greed().uses)
        };
        let mut needless = Vec::new();
        for index in 0..MAX_TRIALS {
            let Some(&next) = to_try.get(index) else { break };
            needless.push(next);
            if let Some(mut uses) = plan_without(&needless) {
                uses.retain(|other| !to_try.contains(other));
                to_try.append(&mut uses);
            } else {
                needless.pop();
            }
        }
        needless
    }

    /// Asks the scout about each attempt that fails or grows too large, until none does.
    fn with_scout(&self, program: &Program, solution: &Solution) -> Result<Vec<Draft>, Failure> {
        let mut needless = program.needless_greed.clone();
        for (id, (symbol, place)) in program.symbols.iter() {
            if let Symbol::Token(token, _) = *symbol
                && program.is_greedy(id)
                && !solution.is_greedy((*place, token))
            {
                needless.push((*place, token));
            }
        }
        let mut contexts = Vec::new();
        for &product in self.products {
            let mut own = self.lower(product, &needless)?;
            own.guards.clone_from(&program.guards);
            let budget = Budget { function: usize::MAX, finds_all: true, ..self.budget(&own, ATTEMPT) };
            contexts.push(Context::new(own, self.analysis, budget));
        }
        let mut questions = Questions::new(program);
        if program.has_knots() {
            questions.add_all();
        }
        let too_large = || Failure::TooLarge(self.grammar.entries().next().unwrap_or_default());
        let mut drafts = Vec::new();
        while let Some(context) = contexts.get_mut(drafts.len()) {
            context.ask(&questions);
            let (forks, draft) = match self.open(context) {
                Ok(draft) => (self.excess(&draft, context.product()), Some(draft)),
                Err(forks) => (forks, None),
            };
            let mut ask = |forks: Vec<Fork>| forks.into_iter().filter(|&fork| questions.add(fork)).count() > 0;
            match (ask(forks), draft) {
                (true, _) => drafts.clear(),
                (false, Some(draft)) => drafts.push(draft),
                (false, None) if questions.add_all() => drafts.clear(),
                (false, None) => return Err(too_large()),
            }
        }
        if !questions.asked.is_empty() || !self.analysis.guards().is_empty() {
            let has_endings = self.products.contains(&Product::Tree);
            let tables = Tables { program, analysis: self.analysis, solution, questions: &questions, has_endings };
            tables
                .write_into(&mut drafts.iter_mut().map(|draft: &mut Draft| &mut draft.plan).collect_vec())
                .ok_or_else(too_large)?;
        }
        Ok(drafts)
    }
}
