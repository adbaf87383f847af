//! Whether to call a rule or to open it, and parse it in place.

use super::attempt::Cause;
use super::lookahead;
use super::open_end::{CallCheck, LastCall};
use super::planner::Planner;
use super::rest::RestId;
use super::thread::{Emitter, Slot, State, Thread};
use crate::grammar::{RuleId, TokenSet};
use crate::lists::CollectVec;
use crate::plan::{Exit, Op, Power, Resume, ResumeId, Rewrite, Step, Value, ValueType};
use crate::planner::lower::operators::Operand;
use crate::planner::lower::program::{Bound, StackOp, Symbol, SymbolId, UNIT};

/// A thread that is at a call.
struct Site {
    callee: RuleId,
    after: RestId,
    /// Whether the loop of the callee's own operators can come next.
    is_operand: bool,
    bound: Option<(Power, TokenSet)>,
}

impl Planner<'_, '_> {
    /// The next step of threads that one token cannot separate, of which some are at a call.
    pub(super) fn call_or_open(&mut self, mut state: State) -> Exit {
        let sites = state.threads.iter().map(|thread| self.site(thread)).collect_vec();
        let program = &self.context.program;
        let callees = || sites.iter().flatten().map(|site| site.callee);
        // A guard that decides must come into the open before anything is taken.
        let first = self.first_decider(&state);
        let hides_it =
            |thread: &Thread| first.is_none_or(|guard| self.context.rests.start(thread.rest).guards.contains(&guard));
        let sites_to_open = state
            .threads
            .iter()
            .zip(&sites)
            .map(|(thread, site)| site.as_ref().filter(|_| hides_it(thread)))
            .collect_vec();
        let height = sites_to_open.iter().flatten().map(|site| program.rules[site.callee].height).max();
        let common =
            callees().next().filter(|&first| callees().filter(|&callee| callee == first).count() == sites.len());
        // The callee's actions must not overtake those that are waiting.
        let is_blocked = |callee: RuleId| {
            program.rules[callee].has_effects && state.threads.iter().any(|thread| thread.has_pending_effects(program))
        };
        if let Some(callee) = common.filter(|&callee| !is_blocked(callee)) {
            let sites = sites.iter().flatten().collect_vec();
            let is_loop = sites.iter().all(|site| self.loop_end(site).is_some());
            if !is_loop && let Some(checks) = self.check_call(&mut state.threads, &sites) {
                return self.call(state, callee, &sites, checks);
            }
        } else if let Some(exit) = self.look_ahead(&state, &sites) {
            return exit;
        }
        for (thread, site) in state.threads.iter_mut().zip(sites_to_open) {
            if let Some(site) = site.filter(|site| Some(self.context.program.rules[site.callee].height) == height) {
                self.open_site(thread, site);
            }
        }
        self.goto(state)
    }

    fn site(&self, thread: &Thread) -> Option<Site> {
        let (program, rests) = (&self.context.program, &self.context.rests);
        let (symbol, after) = rests.split(thread.rest)?;
        let Symbol::Call(callee, operand) = *program.symbol(symbol) else { return None };
        let is_operand = self.before_operator_loop(callee, after).is_some();
        let applies = is_operand || matches!(operand, Operand::Before(_));
        let bound = program.rules[callee].operators.bound(program.grammar, operand).filter(|_| applies);
        Some(Site { callee, after, is_operand, bound })
    }

    /// The symbols before the loop that applies the operators of `rule`, if they can all be empty.
    fn before_operator_loop(&self, rule: RuleId, rest: RestId) -> Option<Vec<SymbolId>> {
        let program = &self.context.program;
        let loops = Some(&program.rules[rule].loops).filter(|loops| !loops.is_empty())?;
        let mut before = Vec::new();
        for (symbol, _) in self.context.rests.links(rest) {
            if let Symbol::Choice(choice) = *program.symbol(symbol)
                && let Some(growth) = program.choices[choice].growth
                && loops.get(&growth.have).is_some_and(|&own| program.choice_starts[own].nullable)
            {
                return Some(before);
            }
            let start = program.start_of(&[symbol]);
            (start.nullable && start.guards.is_empty()).then(|| before.push(symbol))?;
        }
        None
    }

    /// What each thread needs of the callee, if all that holds by what is known of it so far.
    fn check_call(&mut self, threads: &mut [Thread], sites: &[&Site]) -> Option<Vec<CallCheck>> {
        let mut checks = Vec::new();
        for site in sites {
            let program = &self.context.program;
            let operators = &program.rules[site.callee].operators;
            let follows = program.with_soft(&self.context.rests.start(site.after).first);
            let mut against_operators = follows.clone();
            match (&site.bound, self.before_operator_loop(site.callee, site.after)) {
                (Some(_), Some(before)) => {
                    against_operators = follows.without(&operators.at_least(0));
                    against_operators.add(&program.with_soft(&program.start_of(&before).first));
                }
                (Some((min, _)), None) => against_operators = follows.without(&operators.below(*min)),
                (None, _) => {}
            }
            let mut against_others = follows;
            // A callee that may take a name would take a keyword that must be left to what follows.
            let keywords = program.preferred_keywords.intersection(&self.context.rests.start(site.after).first);
            let names = keywords.iter().filter_map(|keyword| program.grammar.tokens[keyword].soft_for).collect();
            against_others.add(&names);
            let check = CallCheck {
                callee: site.callee,
                against_operators: against_operators.clone(),
                against_others,
                against_greedy: names,
            };
            let end = &self.context.open_ends[site.callee];
            let tokens = check.contested(end);
            if !tokens.is_empty() {
                self.note_contest(threads, Cause::Contest(site.callee, tokens));
                return None;
            }
            self.planned.greedy_calls.push((site.callee, against_operators.intersection(&program.greedy_tokens)));
            checks.push(check);
        }
        Some(checks)
    }

    fn call(&mut self, mut state: State, callee: RuleId, sites: &[&Site], checks: Vec<CallCheck>) -> Exit {
        self.prepare_to_parse(&mut state.threads);
        let value_type = self.context.program.rules[callee].value;
        let out = (value_type != UNIT).then(|| self.planned.function.vars.push(value_type));
        // As in yacc, ending one thread's operator beats going on in another's operand.
        let min_power = sites.iter().filter_map(|site| site.bound.as_ref()).map(|(min, _)| *min).max();
        self.rewrites.extend(min_power.map(|_| Rewrite::Precedence));
        self.steps.push(Step::Call { rule: callee, min_power: min_power.unwrap_or(0), out, nested: false });
        for ((thread, site), check) in state.threads.iter_mut().zip(sites).zip(checks) {
            self.planned.checks.push(check.clone());
            if self.context.rests.start(site.after).nullable {
                let is_own_operand = site.is_operand && callee == self.rule;
                self.planned.last_calls.push(LastCall { check, is_own_operand });
            }
            thread.rest = self.after_operand(site);
            thread.stack.push(Slot::Ready(out.map_or(Value::Unit, Value::Var)));
        }
        self.distance = self.distance.saturating_add(self.context.shortest[callee]);
        self.goto(State { known: None, ..state })
    }

    fn after_operand(&mut self, site: &Site) -> RestId {
        let forbidden = site.bound.as_ref().map(|(_, forbidden)| forbidden).filter(|tokens| !tokens.is_empty());
        let forbid = forbidden.map(|tokens| self.context.program.shared(Symbol::Forbid(tokens.clone())));
        self.context.rests.prepend(&self.context.program, forbid.as_slice(), site.after)
    }

    /// Separates the threads by lookahead, as far as they are at different things.
    fn look_ahead(&mut self, state: &State, sites: &[Option<Site>]) -> Option<Exit> {
        let program = &self.context.program;
        if self.lookahead < 2 {
            return None;
        }
        let mut groups: Vec<(Option<Option<RuleId>>, State)> = Vec::new();
        let mut ways = Vec::new();
        for (thread, site) in state.threads.iter().zip(sites) {
            let callee = site.as_ref().map(|site| site.callee);
            let key = Some(callee).filter(|_| callee.is_none() || !thread.has_pending_effects(program));
            let group = groups.iter().position(|(other, _)| key.is_some() && *other == key).unwrap_or_else(|| {
                groups.push((key, State { threads: Vec::new(), known: state.known.clone() }));
                groups.len() - 1
            });
            groups[group].1.threads.push(thread.clone());
            ways.push((thread.rest, group));
        }
        let all = || program.widened(&self.context.rests.start(state.threads[0].rest).first);
        let first = state.known.as_ref().map_or_else(all, |known| known.tokens.clone());
        let decision = lookahead::decide(self.context, self.rule, &ways, &first, self.lookahead)?;
        let states = groups.into_iter().map(|(_, state)| state).collect_vec();
        let block = self.write_decision(&decision, &states);
        Some(std::mem::take(&mut self.planned.function.blocks[block].exit))
    }

    /// Makes `thread` parse `rule` in place, and then `after`.
    pub(super) fn open(&mut self, thread: &mut Thread, rule: RuleId, bound: Option<Bound>, after: RestId) {
        let program = &mut self.context.program;
        let mut symbols = program.rules[rule].body.clone();
        if program.rules[rule].is_left_recursive {
            self.rewrites.push(Rewrite::LeftRecursion);
            symbols.extend(bound.map(|bound| program.shared(Symbol::Bound(rule, bound))));
        } else if program.rules[rule].tail_loop.is_some() {
            let deferred = program.type_id(ValueType::Deferred(rule));
            symbols.insert(0, program.shared(Symbol::Stack(StackOp::Apply(Op::NewList, 0, deferred))));
            symbols.push(program.shared(Symbol::Stack(StackOp::Apply(Op::Unwind(rule), 2, program.rules[rule].value))));
        }
        thread.rest = self.context.rests.prepend(program, &symbols, after);
    }

    fn open_site(&mut self, thread: &mut Thread, site: &Site) {
        self.rewrites.extend((site.callee != self.rule).then_some(Rewrite::Inlined(site.callee)));
        let after = match self.loop_end(site) {
            Some((rule, unwind)) if rule == site.callee => {
                self.defer(thread, rule, site.after, unwind);
                unwind
            }
            Some(_) => site.after,
            None => {
                let after = self.after_operand(site);
                thread.trail.opened.get_or_insert(self.context.rests.len(after));
                return self.open(thread, site.callee, site.bound.as_ref().map(|(min, _)| Bound::Fixed(*min)), after);
            }
        };
        let program = &self.context.program;
        thread.rest = self.context.rests.prepend(program, &program.rules[site.callee].body, after);
    }

    /// If the call is right recursion: the rule that it is part of, and where that rule's loop ends.
    fn loop_end(&self, site: &Site) -> Option<(RuleId, RestId)> {
        let program = &self.context.program;
        let tail_loop = program.rules[site.callee].tail_loop?;
        let mut rest = site.after;
        while let Some((symbol, after)) = self.context.rests.split(rest)
            && let Symbol::Stack(op) = program.symbol(symbol)
        {
            if let StackOp::Apply(Op::Unwind(rule), ..) = *op {
                return (program.rules[rule].tail_loop == Some(tail_loop)).then_some((rule, rest));
            }
            rest = after;
        }
        None
    }

    /// Puts off the operations between a recursive call and the end of its rule.
    fn defer(&mut self, thread: &mut Thread, rule: RuleId, after: RestId, unwind: RestId) {
        self.rewrites.push(Rewrite::RightRecursion);
        let program = &self.context.program;
        let symbols = self.context.rests.before(after, unwind).unwrap_or_default();
        let ops = symbols
            .iter()
            .filter_map(|&symbol| if let Symbol::Stack(op) = program.symbol(symbol) { Some(*op) } else { None })
            .collect_vec();
        // The operations turn the saved values and the recursion's into one.
        let mut trial = Thread::with_stack(vec![Slot::Ready(Value::Unit); thread.stack.len() + 1]);
        ops.iter().for_each(|&op| trial.pass(op));
        let saved = thread.stack.split_off(trial.stack.len() - 1);
        let is_saved = |slot: &Slot| *slot != Slot::Ready(Value::Unit);
        let key = (symbols, saved.iter().map(is_saved).collect_vec());
        let resume = match self.resumes.get(&key) {
            Some(&resume) => resume,
            None => self.write_resume(thread, rule, &saved, &ops),
        };
        self.resumes.insert(key, resume);
        if let Some(resume) = resume {
            let inputs = thread.stack.pop().into_iter().chain(saved.into_iter().filter(is_saved)).collect_vec();
            thread.apply(Op::Defer(resume), inputs, self.context.program.type_id(ValueType::Deferred(rule)));
        }
    }

    /// Returns `None` if the operations only pass the recursion's value on.
    fn write_resume(&mut self, owner: &Thread, rule: RuleId, saved: &[Slot], ops: &[StackOp]) -> Option<ResumeId> {
        let position = self.context.program.type_id(ValueType::Position);
        let (program, vars) = (&self.context.program, &mut self.planned.function.vars);
        let mut types = saved
            .iter()
            .map(|slot| match *slot {
                Slot::Ready(Value::Unit) => UNIT,
                Slot::Ready(Value::Var(var)) => vars[var],
                Slot::Ready(Value::Start | Value::End) => position,
                Slot::Pending(index) => owner.pending[index].result,
            })
            .collect_vec();
        types.push(program.rules[rule].value);
        let mut values =
            types.into_iter().map(|of| if of == UNIT { Value::Unit } else { Value::Var(vars.push(of)) }).collect_vec();
        let mut threads = [Thread::with_stack(values.iter().map(|&value| Slot::Ready(value)).collect_vec())];
        ops.iter().for_each(|&op| threads[0].pass(op));
        let mut steps = Vec::new();
        Emitter { program, vars, steps: &mut steps }.run_pending(&mut threads, false);
        let (Some(Slot::Ready(value)), Some(inner)) = (threads[0].stack.pop(), values.pop()) else { return None };
        let saved = values.into_iter().filter_map(Value::var).collect_vec();
        (!steps.is_empty() || value != inner)
            .then(|| self.planned.function.resumes.push(Resume { rule, saved, inner: inner.var(), steps, value }))
    }
}
