//! The steps of a predictive parse. A grammar that is LL(1) as written runs on the textbook's
//! table. Any other runs on its plan, whose stack holds the open rules.

use super::lexing::{Lexed, Token};
use super::table;
use crate::check::model::Model;
use crate::source::Sources;
use ll1_core::plan::{Op, Plan, Semantics};
use ll1_core::top_down::{Move, Symbol, TopDown};
use ll1_core::{Analysis, RuleId, TokenId};

/// How much of the stack and of the input a row shows.
const WINDOW: usize = 12;

/// Sees the stack with its top last, the position in the input, and the action.
type Watch<'a> = &'a mut dyn FnMut(&[Symbol], usize, String);

pub(super) fn rows(grammar: (&Model, &Sources), plan: &Plan, rule: RuleId, lexed: &Lexed) -> Vec<Vec<String>> {
    let windowed = |names: &mut dyn ExactSizeIterator<Item = String>| {
        let end = if names.len() > WINDOW { "..." } else { "$" };
        names.take(WINDOW).chain([end.into()]).collect::<Vec<_>>().join(" ")
    };
    let mut rows = vec![["stack", "input", "action"].map(String::from).into()];
    walk(grammar, plan, rule, lexed, &mut |stack, position, action| {
        let stack = windowed(&mut stack.iter().rev().map(|&symbol| table::symbol(grammar.0, grammar.1, symbol)));
        rows.push(vec![
            stack,
            windowed(&mut lexed.tokens[position..].iter().map(|&token| grammar.0.written_token(token))),
            action,
        ]);
    });
    rows
}

pub(super) fn steps(grammar: (&Model, &Sources), plan: &Plan, rule: RuleId, lexed: &Lexed) -> usize {
    let mut steps = 0;
    walk(grammar, plan, rule, lexed, &mut |_, _, _| steps += 1);
    steps
}

pub(super) fn walk((model, sources): (&Model, &Sources), plan: &Plan, rule: RuleId, lexed: &Lexed, watch: Watch) {
    let verdict = |is_accepted: bool| {
        if is_accepted && lexed.last.token == Token::EndOfInput { "accept" } else { "error" }.to_owned()
    };
    let has_stand_ins = model.grammar.tokens.values().any(|token| token.soft_for.is_some() || !token.pieces.is_empty());
    if Analysis::new(&model.grammar).is_ll1() && !has_stand_ins && plan.guards.is_empty() {
        let top_down = TopDown::new(&model.grammar);
        return top_down.drive(rule, &lexed.tokens, |step, stack, position| {
            let action = match step {
                Move::Apply(index) => format!(
                    "apply {}: {}",
                    index + 1,
                    table::production(model, sources, &top_down.productions()[index])
                ),
                Move::Match => format!("match {}", model.written_token(lexed.tokens[position])),
                Move::Accept | Move::Fail => verdict(step == Move::Accept),
            };
            watch(stack, position, action);
        });
    }
    let mut tracer = Tracer { model, stack: vec![Symbol::Rule(rule)], position: 0, watch };
    let result = plan.run(&model.grammar, rule, &lexed.tokens, &mut tracer);
    (tracer.watch)(if result.is_ok() { &[] } else { &tracer.stack }, tracer.position, verdict(result.is_ok()));
}

struct Tracer<'a> {
    model: &'a Model,
    stack: Vec<Symbol>,
    position: usize,
    watch: Watch<'a>,
}

impl Semantics for Tracer<'_> {
    type Value = ();

    fn unit(&mut self) {}

    fn position(&mut self, _: usize) {}

    fn apply(&mut self, _: Op, _: Vec<()>) {}

    fn token(&mut self, index: usize, token: TokenId) {
        (self.watch)(&self.stack, index, format!("match {}", self.model.written_token(token)));
        self.position = index + 1;
    }

    fn enter(&mut self, rule: RuleId) {
        (self.watch)(&self.stack, self.position, format!("call {}", self.model.grammar.rules[rule].name));
        self.stack.push(Symbol::Rule(rule));
    }

    fn leave(&mut self) {
        (self.watch)(&self.stack, self.position, "return".into());
        self.stack.pop();
    }
}
