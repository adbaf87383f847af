//! What is tried, in which order.

use super::lower::lower;
use super::lower::program::{Program, Symbol, TokenUse};
use super::lower::questions::{Fork, Questions};
use super::open::context::{Budget, Context};
use super::open::functions::Draft;
use super::open::greedy::Greed;
use super::scout::solve::{Refusal, Solution, solve};
use super::scout::tables::Tables;
use super::size;
use crate::analysis::Analysis;
use crate::grammar::{Grammar, RuleId};
use crate::plan::{Plan, Product};

/// The work that opening rules may take for one fork or contest, before the scout is asked instead.
const ATTEMPT: usize = 1_500;

/// The work for one function and for each symbol of the grammar, where no scout can help.
const LAST_RESORT: (usize, usize) = (200_000, 20);

/// Each trial of a greedy use plans the whole grammar, so there are at most this many. Later uses stay greedy.
const MAX_TRIALS: usize = 50;

/// A use that is needed often fails only at the budget, so a trial gets little more than the plan took.
const TRIAL_BUDGET: usize = 5_000;

/// Why a grammar has no plan.
pub(crate) enum Failure {
    Undecided(Box<Refusal>),
    TooLarge(RuleId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Effort {
    /// Only as much opening as gives small functions.
    Light,
    /// The scout cannot look as far as a function can by opening recursive rules, so this takes a few more grammars.
    LastResort,
}

struct Strategy<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    products: &'a [Product],
}

/// A plan for each product, all of one language. The grammar must have passed the checks of its shape.
pub(crate) fn plan(grammar: &Grammar, analysis: &Analysis, products: &[Product]) -> Result<Vec<Plan>, Failure> {
    let strategy = Strategy { grammar, analysis, products };
    let program = strategy.lower(products[0], &[])?;
    if let Some(plans) = strategy.without_scout(Effort::Light) {
        return Ok(plans);
    }
    let failure = match solve(&program) {
        Ok(solution) => match strategy.with_scout(&program, &solution) {
            Ok(plans) => return Ok(plans),
            Err(failure) => failure,
        },
        Err(refusal) if refusal.is_final(&program) => return Err(Failure::Undecided(refusal)),
        Err(refusal) => Failure::Undecided(refusal),
    };
    // Looking ahead changes what is opened, so a grammar may need less than it declares.
    let with_lookahead = |lookahead| {
        let grammar = &Grammar { lookahead, ..grammar.clone() };
        Strategy { grammar, analysis, products }.without_scout(Effort::LastResort)
    };
    (1..=grammar.lookahead.max(1)).rev().find_map(with_lookahead).ok_or(failure)
}

impl<'a> Strategy<'a> {
    fn lower(&self, product: Product, needless_greed: &[TokenUse]) -> Result<Program<'a>, Failure> {
        lower(self.grammar, self.analysis, product, needless_greed).map_err(Failure::TooLarge)
    }

    fn budget(&self, program: &Program, effort: Effort) -> Budget {
        let function = LAST_RESORT.0 + LAST_RESORT.1 * program.symbols.len();
        // A tree keeps every value, which makes the same states larger.
        let scale = if program.product == Product::Tree && self.products.len() > 1 { 4 } else { 1 };
        Budget { function, attempt: if effort == Effort::Light { scale * ATTEMPT } else { function }, finds_all: false }
    }

    fn open(&self, program: Program<'a>, budget: Budget) -> Result<(Draft, Greed), Vec<Fork>> {
        let mut context = Context::new(program, self.analysis, budget);
        context.plan_all()?;
        let greed = context.greed();
        Ok((context.finish(), greed))
    }

    fn without_scout(&self, effort: Effort) -> Option<Vec<Plan>> {
        let open = |product, needless: &[TokenUse]| {
            let program = self.lower(product, needless).ok()?;
            let budget = self.budget(&program, effort);
            self.open(program, budget).ok()
        };
        let (first, greed) = open(self.products[0], &[])?;
        let needless = self.needless_uses(greed);
        let mut first = Some(first).filter(|_| needless.is_empty());
        let plan = |&product: &Product| {
            let draft = first.take().or_else(|| Some(open(product, &needless)?.0))?;
            let is_small = || effort == Effort::LastResort || self.excess(&draft, product).is_empty();
            (draft.tangled.is_empty() && is_small()).then_some(draft.plan)
        };
        self.products.iter().map(plan).collect()
    }

    fn excess(&self, draft: &Draft, product: Product) -> Vec<Fork> {
        size::excess(self.grammar, draft, product == Product::Values)
    }

    /// `%greedy ",";` may be meant for one ambiguous list, and must not spoil `x ("," x)* ","?` in
    /// another. So a use gives up its greed if the grammar can be planned without it.
    fn needless_uses(&self, Greed { uses: mut to_try, work }: Greed) -> Vec<TokenUse> {
        let plan_without = |needless: &[TokenUse]| {
            let program = self.lower(self.products[0], needless).ok()?;
            let function = self.budget(&program, Effort::LastResort).function.min(2 * work + TRIAL_BUDGET);
            let (draft, greed) = self.open(program, Budget { function, attempt: function, finds_all: false }).ok()?;
            draft.tangled.is_empty().then_some(greed.uses)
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
    fn with_scout(&self, program: &Program, solution: &Solution) -> Result<Vec<Plan>, Failure> {
        let mut needless = Vec::new();
        for (id, (symbol, place)) in program.symbols.iter() {
            if let Symbol::Token(token, _) = *symbol
                && program.is_greedy(id)
                && !solution.is_greedy((*place, token))
            {
                needless.push((*place, token));
            }
        }
        let programs =
            self.products.iter().map(|&product| self.lower(product, &needless)).collect::<Result<Vec<_>, _>>()?;
        let mut questions = Questions::new(program);
        let too_large = || Failure::TooLarge(self.grammar.entries().next().unwrap_or_default());
        let mut plans = Vec::new();
        while let Some(plain) = programs.get(plans.len()) {
            let budget = Budget { function: usize::MAX, finds_all: true, ..self.budget(plain, Effort::Light) };
            let (forks, plan) = match self.open(questions.apply(plain), budget) {
                Ok((draft, _)) => (self.excess(&draft, plain.product), draft.tangled.is_empty().then_some(draft.plan)),
                Err(forks) => (forks, None),
            };
            if std::env::var_os("LL1_DEBUG").is_some() { eprintln!("{:?} plan forks {} ok {} asked {}", std::time::SystemTime::now(), forks.len(), plan.is_some(), questions.asked.len()); }
            let mut ask = |forks: Vec<Fork>| forks.into_iter().filter(|&fork| questions.add(fork)).count() > 0;
            match (ask(forks), plan) {
                (true, _) => plans.clear(),
                (false, Some(plan)) => plans.push(plan),
                (false, None) if questions.add_all() => plans.clear(),
                (false, None) => return Err(too_large()),
            }
        }
        if !questions.asked.is_empty() {
            let has_endings = self.products.contains(&Product::Tree);
            let tables = Tables { program, analysis: self.analysis, solution, questions: &questions, has_endings };
            tables.write_into(&mut plans).ok_or_else(too_large)?;
        }
        Ok(plans)
    }
}
