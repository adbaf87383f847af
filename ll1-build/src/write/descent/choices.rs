//! Branches, as `if`, `while` and `match`.

use super::control::{Descent, Tail};
use crate::write::shared::print::number;
use crate::write::shared::questions::QuestionNames;
use crate::write::values::variables::{Code, Expression, Scope};
use ll1_core::lists::CollectVec;
use ll1_core::plan::{Arm, Branch, QuestionId, Step, Stmt, Test};
use ll1_core::{GuardId, TokenSet};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::HashMap;

/// A set with more tokens than this is tested by name, and not spelled out in a pattern.
pub(super) const MAX_PATTERN: usize = 8;

/// The test of an arm that is all one, and so goes into a match guard.
fn guard_of<'b, 'a>(arm: &'b [Stmt<'a>]) -> Option<&'b Branch<Vec<Stmt<'a>>>> {
    let [Stmt::Branch(branch @ Branch { default: None, .. })] = arm else { return None };
    (matches!(branch.test(), Test::Token(1..) | Test::Guard(_)) && !branch.arms.is_empty()).then_some(branch)
}

/// The tokens that each minimum power admits, the last entry serving for all greater ones; if that can stand in for
/// a test of the power in each arm, as no token has two arms.
fn tokens_by_power<Target>(branch: &Branch<Target>) -> Option<Vec<TokenSet>> {
    let greatest = branch.arms.iter().filter_map(|arm| arm.power).max().filter(|_| branch.depth == 0)?;
    let admitted = |min_power| {
        let arms = branch.arms.iter().filter(|arm| arm.power.is_none_or(|power| power >= min_power));
        arms.flat_map(|arm| arm.tokens.iter()).collect::<TokenSet>()
    };
    let sets = (0..=greatest.saturating_add(1)).map(admitted).collect_vec();
    (sets[0].len() == branch.arms.iter().map(|arm| arm.tokens.len()).sum::<usize>()).then_some(sets)
}

impl<'a> Descent<'_, 'a> {
    /// The test of a branch that has one arm, and what is left of that arm after the test.
    pub fn condition<'b>(&mut self, branch: &'b Branch<Vec<Stmt<'a>>>) -> Option<(TokenStream, &'b [Stmt<'a>])> {
        let [Arm { tokens, power: None, target }] = branch.arms.as_slice() else { return None };
        guard_of(target).is_none().then_some(())?;
        if let Test::Guard(_) = branch.test() {
            return Some((self.test_ahead(branch), target));
        }
        let single = tokens.first().filter(|_| tokens.len() == 1).map(|token| self.steps.writer.names.token(token));
        let distance = number(branch.depth);
        Some(match (single, target.as_slice()) {
            (Some(token), _) if branch.depth > 0 => (quote!(self.peek(#distance) == #token), target),
            _ if branch.depth > 0 => return None,
            _ if branch.expected != [tokens.clone()] => {
                let [expected] = branch.expected.as_slice() else { return None };
                let set = (self.steps.writer.model.with_soft(expected) == *tokens).then(|| self.set(expected))?;
                (quote!(self.at_any_or_soft(#set)), target)
            }
            (Some(token), [Stmt::Step(Step::Take { out, certain: true, .. }), rest @ ..])
                if out.is_none() || self.steps.writer.writes_nodes =>
            {
                (quote!(self.eat(#token)), rest)
            }
            (Some(token), _) => (quote!(self.at(#token)), target),
            (None, _) => {
                let set = self.set(tokens);
                (quote!(self.at_any(#set)), target)
            }
        })
    }

    /// Notes what a `condition` has seen, before what is left of its arm is written.
    pub fn enter_test(&mut self, branch: &Branch<Vec<Stmt<'a>>>, left: &[Stmt<'a>]) {
        let Arm { tokens, target, .. } = &branch.arms[0];
        if let (Test::Token(depth), true) = (branch.test(), left.len() == target.len()) {
            self.steps.see(depth, tokens);
        }
    }

    fn guard_name(&self, guard: GuardId) -> TokenStream {
        let (module, name) = (self.steps.writer.names.fresh("way"), &self.steps.writer.guards[guard]);
        quote!(#module::#name)
    }

    /// The test for the first arm of a branch that looks past the next token.
    fn test_ahead(&self, branch: &Branch<Vec<Stmt<'a>>>) -> TokenStream {
        if let Test::Guard(guard) = branch.test() {
            let name = self.guard_name(guard);
            return quote!(self.holds(#name));
        }
        let (distance, tokens) = (number(branch.depth), &branch.arms[0].tokens);
        let pattern = self.pattern(tokens);
        if tokens.len() == 1 {
            quote!(self.peek(#distance) == #pattern)
        } else {
            quote!(matches!(self.peek(#distance), #pattern))
        }
    }

    fn set(&mut self, tokens: &TokenSet) -> TokenStream {
        self.steps.writer.set(self.steps.rule, tokens)
    }

    /// Whether the statements end in a `break`, `continue` or `return` that must be written out.
    fn ends_in_jump(&self, statements: &[Stmt], tail: Tail) -> bool {
        match statements.last() {
            Some(Stmt::Break(label, _)) if !self.returning.contains(label) => tail != Tail::Yield(*label),
            Some(Stmt::Break(..) | Stmt::Return(_)) => tail != Tail::Return,
            Some(Stmt::Continue(label, ..)) => tail != Tail::Repeat(*label),
            _ => false,
        }
    }

    pub fn branch(
        &mut self,
        code: &mut Code,
        branch: &Branch<Vec<Stmt<'a>>>,
        tail: Tail,
        later: Scope,
    ) -> Option<Expression> {
        self.steps.flush(code);
        match branch.test() {
            Test::Question(question) => return Some(Expression::typed(self.asking(question, branch, tail))),
            Test::Demand(guard) => {
                let name = self.guard_name(guard);
                code.statements.push(quote!(self.demand(#name)?;));
                return self.statements(code, &branch.arms[0].target, tail, later);
            }
            _ => {}
        }
        let Some((default, (condition, arm))) =
            branch.default.as_deref().and_then(|default| Some((default, self.condition(branch)?)))
        else {
            return Some(Expression::typed(self.matching(branch, tail)));
        };
        let negated = if !matches!(branch.test(), Test::Token(1..)) {
            quote!(!#condition)
        } else {
            crate::write::shared::print::code(&condition.to_string().replace("==", "!="))
        };
        if self.ends_in_jump(default, tail) {
            let leaving = self.block(default, tail);
            code.statements.push(quote!(if #negated { #leaving }));
            self.enter_test(branch, arm);
            let value = self.statements(code, arm, tail, later);
            self.steps.seen.clear();
            return value;
        }
        self.enter_test(branch, arm);
        if self.ends_in_jump(arm, tail) {
            let leaving = self.block(arm, tail);
            code.statements.push(quote!(if #condition { #leaving }));
            return self.statements(code, default, tail, later);
        }
        let (then, otherwise) = (self.block(arm, tail), self.block(default, tail));
        Some(Expression::typed(match (then.is_empty(), otherwise.is_empty()) {
            (true, true) => quote!(#condition;),
            (true, false) => quote!(if #negated { #otherwise }),
            (false, true) => quote!(if #condition { #then }),
            (false, false) => quote!(if #condition { #then } else { #otherwise }),
        }))
    }

    fn pattern(&self, tokens: &TokenSet) -> TokenStream {
        let patterns = tokens.iter().map(|token| self.steps.writer.names.token(token));
        quote!(#(#patterns)|*)
    }

    fn matching(&mut self, branch: &Branch<Vec<Stmt<'a>>>, tail: Tail) -> TokenStream {
        // Arms that come to the same code are one arm, unless that would overtake a guarded one.
        let mut arms: Vec<(TokenSet, Vec<TokenStream>, TokenStream)> = Vec::new();
        let mut positions = HashMap::new();
        let (mut seen, by_power) = (TokenSet::default(), tokens_by_power(branch));
        let min_power = self.steps.writer.names.fresh("min_power");
        for Arm { tokens, power, target } in &branch.arms {
            let power = power.filter(|_| by_power.is_none()).map(number);
            let mut guards = Vec::from_iter(power.map(|power| quote!(#min_power <= #power)));
            let ahead = guard_of(target);
            guards.extend(ahead.map(|ahead| self.test_ahead(ahead)));
            let statements = ahead.map_or(target, |ahead| &ahead.arms[0].target);
            self.steps.see(branch.depth, tokens);
            ahead.into_iter().for_each(|ahead| self.enter_test(ahead, statements));
            let body = self.outlined(tokens, statements, tail).unwrap_or_else(|| self.block(statements, tail));
            let position = *positions.entry(quote!(#(#guards)* => #body).to_string()).or_insert(arms.len());
            match arms.get_mut(position).filter(|_| !seen.overlaps(tokens)) {
                Some(same) => same.0.add(tokens),
                None => arms.push((tokens.clone(), guards, body)),
            }
            seen.add(tokens);
        }
        // Scanning before the choice overlaps with a jump that is mispredicted. After it, it spares a leaf a second jump.
        let lazy = self.steps.writer.lazy.clone();
        let glances = branch.depth == 0 && (self.keeps_only_leaves || by_power.is_some() || !seen.overlaps(&lazy));
        let arm = |(tokens, mut guards, body): (TokenSet, Vec<_>, _)| {
            let mut pattern = self.pattern(&tokens);
            if glances && tokens.overlaps(&lazy) {
                guards.insert(0, quote!(self.is_whole()));
            }
            if tokens.len() > MAX_PATTERN {
                let (set, next) = (self.set(&tokens), self.steps.writer.names.fresh("next_token"));
                guards.insert(0, quote!(#set.contains(#next)));
                pattern = quote!(#next);
            }
            let guard = (!guards.is_empty()).then(|| quote!(if #(#guards)&&*));
            quote!(#pattern #guard => { #body })
        };
        let arms = arms.into_iter().map(arm).collect_vec();
        let distance = number(branch.depth);
        let token = match by_power.map(|sets| self.steps.writer.operator_sets(self.steps.rule, "by_power", &sets)) {
            Some(sets) => quote!(self.operator(&#sets, #min_power)),
            None if branch.depth > 0 => quote!(self.peek(#distance)),
            None if glances && !lazy.is_empty() => quote!(self.glance()),
            None => quote!(self.next()),
        };
        let otherwise = self.otherwise(branch, tail);
        quote!(match #token { #(#arms)* _ => #otherwise })
    }

    fn asking(&mut self, question: QuestionId, branch: &Branch<Vec<Stmt<'a>>>, tail: Tail) -> TokenStream {
        let bodies = branch.targets().map(|arm| self.block(arm, tail)).collect_vec();
        // A loop on the way to another rule cannot stop.
        let is_partial = bodies.len() < self.steps.writer.questions[question].answers.len();
        let otherwise = is_partial.then(|| self.otherwise(branch, tail));
        let QuestionNames { constant, answer_type, answers } = &self.steps.writer.questions[question];
        let module = self.steps.writer.names.fresh("way");
        let answers = answers.iter().map(|answer| quote!(#module::#answer_type::#answer)).collect_vec();
        let others = &answers[bodies.len()..];
        let otherwise = otherwise.map(|otherwise| quote!(#(#others)|* => #otherwise));
        quote!(match self.ask(&#module::#constant)? { #(#answers => { #bodies })* #otherwise })
    }

    fn otherwise(&mut self, branch: &Branch<Vec<Stmt<'a>>>, tail: Tail) -> TokenStream {
        let expected = match branch.expected.as_slice() {
            [only] if branch.arms.iter().any(|arm| arm.power.is_some()) => {
                Some(self.steps.writer.operator_sets(self.steps.rule, "operators", std::slice::from_ref(only)))
            }
            [only] => (!only.is_empty() || branch.default.is_none()).then(|| self.set(only)),
            by_power => {
                let (table, min_power) = (
                    self.steps.writer.operator_sets(self.steps.rule, "operators", by_power),
                    self.steps.writer.names.fresh("min_power"),
                );
                Some(quote!(#table[usize::from(#min_power)]))
            }
        };
        let err = self.steps.writer.names.standard("Err");
        match &branch.default {
            Some(default) => {
                let (note, body) =
                    (expected.map(|expected| quote!(self.missed(#expected);)), self.block(default, tail));
                quote!({ #note #body })
            }
            None if tail == Tail::Return => quote!(#err(self.unexpected(#expected)),),
            None => quote!(return #err(self.unexpected(#expected)),),
        }
    }
}
