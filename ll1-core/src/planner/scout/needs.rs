//! Which functions must send the scout ahead, for questions that depend on what comes after them.
//!
//! A function needs the scout if it holds such a question, or calls one that needs it at a place from
//! which that one cannot send it: where a token may follow that would change the answer.

use crate::analysis::Analysis;
use crate::grammar::{RuleId, TokenSet};
use crate::graph;
use crate::index::IndexVec;
use crate::lists::CollectVec;
use crate::plan::{BlockId, Exit, Function, Plan, Question, QuestionId, Step};
use crate::planner::lower::program::Program;

pub(super) struct Needs<'a> {
    pub program: &'a Program<'a>,
    pub analysis: &'a Analysis,
    pub questions: &'a IndexVec<QuestionId, Question>,
    /// Whether each question can send the scout itself.
    pub stands_alone: IndexVec<QuestionId, bool>,
    /// For each rule from whose start the scout can be sent, the tokens that must not follow it then.
    pub sensitive: IndexVec<RuleId, Option<TokenSet>>,
}

impl Needs<'_> {
    /// The functions that send the scout, each with the next tokens for which it does.
    pub fn senders(&self, plan: &Plan) -> Vec<(RuleId, TokenSet)> {
        let mut needy = plan.functions.map(|_| false);
        let callees_first = graph::postorder(&plan.calls(), self.program.grammar.entries());
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for &rule in &callees_first {
                let needs =
                    |function: &Function| function.blocks.ids().any(|block| self.needs(rule, function, block, &needy));
                if !needy[rule] && plan.functions[rule].as_ref().is_some_and(needs) {
                    (needy[rule], grew) = (true, true);
                }
            }
        }
        let mut sends = self.program.grammar.rules.map(|rule| rule.is_entry);
        for (rule, function) in plan.functions() {
            for block in function.blocks.ids() {
                self.calls(rule, function, block, &needy)
                    .into_iter()
                    .for_each(|(callee, is_safe)| sends[callee] |= is_safe);
            }
        }
        let senders = plan.functions().filter(|(rule, _)| needy[*rule] && sends[*rule]);
        senders.map(|(rule, function)| (rule, self.tokens_of_need(rule, function, &needy))).collect_vec()
    }

    fn needs(&self, rule: RuleId, function: &Function, block: BlockId, needy: &IndexVec<RuleId, bool>) -> bool {
        self.open_question(&function.blocks[block].exit).is_some()
            || self.calls(rule, function, block, needy).iter().any(|(_, is_safe)| !is_safe)
    }

    fn open_question(&self, exit: &Exit) -> Option<&Question> {
        let Exit::Branch(branch) = exit else { return None };
        branch.question().filter(|&question| !self.stands_alone[question]).map(|question| &self.questions[question])
    }

    /// The block's calls of needy functions, each with whether the callee can send the scout.
    fn calls(
        &self,
        rule: RuleId,
        function: &Function,
        block: BlockId,
        needy: &IndexVec<RuleId, bool>,
    ) -> Vec<(RuleId, bool)> {
        let mut calls = Vec::new();
        for (index, step) in function.blocks[block].steps.iter().enumerate() {
            if let Step::Call { rule: callee, .. } = *step
                && needy[callee]
            {
                let following = || self.next_tokens(rule, function, (block, index + 1), &|_| true);
                calls.push((
                    callee,
                    self.sensitive[callee].as_ref().is_some_and(|tokens| !tokens.overlaps(&following())),
                ));
            }
        }
        calls
    }

    fn tokens_of_need(&self, rule: RuleId, function: &Function, needy: &IndexVec<RuleId, bool>) -> TokenSet {
        let needing = function.blocks.ids().filter(|&block| self.needs(rule, function, block, needy)).collect_vec();
        let mut leads_to_need = graph::reachable(&graph::reversed(&function.flow()), needing.iter().copied());
        // A call that matches nothing may need the scout for any token after it.
        let has_empty_call = |&block: &BlockId| {
            self.calls(rule, function, block, needy).iter().any(|(callee, _)| self.analysis.nullable(*callee))
        };
        for block in graph::postorder(&function.flow(), needing.into_iter().filter(has_empty_call)) {
            leads_to_need[block] = true;
        }
        self.program.widened(&self.next_tokens(rule, function, Default::default(), &|block| leads_to_need[block]))
    }

    /// The tokens that can be next at a step, on the ways through the blocks that `are_wanted`.
    fn next_tokens(
        &self,
        rule: RuleId,
        function: &Function,
        from: (BlockId, usize),
        are_wanted: &dyn Fn(BlockId) -> bool,
    ) -> TokenSet {
        let (mut tokens, mut seen, mut to_visit) = (TokenSet::default(), Vec::new(), vec![from]);
        'ways: while let Some((id, first_step)) = to_visit.pop() {
            let block = &function.blocks[id];
            for step in &block.steps[first_step..] {
                match *step {
                    Step::Take { token, .. } => {
                        tokens.insert(token);
                        continue 'ways;
                    }
                    Step::Call { rule, .. } => {
                        tokens.add(self.analysis.first(rule));
                        if !self.analysis.nullable(rule) {
                            continue 'ways;
                        }
                    }
                    _ => {}
                }
            }
            if matches!(block.exit, Exit::Return(_)) {
                tokens.add(self.analysis.follow(rule));
            }
            self.open_question(&block.exit).into_iter().for_each(|question| tokens.add(&question.tokens));
            for target in block.exit.targets() {
                if are_wanted(target) && !seen.contains(&target) {
                    seen.push(target);
                    to_visit.push((target, 0));
                }
            }
        }
        tokens
    }
}
