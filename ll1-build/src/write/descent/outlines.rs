//! Arms that become methods of their own.

use super::choices::MAX_PATTERN;
use super::control::{Descent, Tail};
use super::leaves::may_be_inlined;
use crate::source::list;
use crate::source::spelling::snake_case;
use crate::write::shared::print::{code, docs};
use crate::write::shared::types::tuple;
use crate::write::values::variables::{Code, Expression};
use ll1_core::TokenSet;
use ll1_core::plan::{Op, Step, Stmt, Value, Var};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// In a rule of this many steps, an arm of that many is a method of its own.
const LONG_RULE: usize = 40;
const LONG_ARM: usize = 5;

fn walk<'a>(statements: &[Stmt<'a>], visit: &mut impl FnMut(&Stmt<'a>)) {
    for statement in statements {
        visit(statement);
        match statement {
            Stmt::Branch(branch) => branch.targets().for_each(|arm| walk(arm, visit)),
            Stmt::Scope(_, _, body) | Stmt::Loop(_, body) => walk(body, visit),
            _ => {}
        }
    }
}

impl<'a> Descent<'_, 'a> {
    /// Gives a long first arm of a long rule a method of its own. That reads better, and keeps frames
    /// small in unoptimised builds, where every variable of every arm has a place of its own. A rule that is
    /// inlined keeps only its leaves.
    pub fn outlined(&mut self, tokens: &TokenSet, arm: &[Stmt<'a>], tail: Tail) -> Option<TokenStream> {
        let function = self.steps.function;
        let (mut steps, mut returns, mut asks_min_power) = (0, false, false);
        walk(arm, &mut |statement| match statement {
            Stmt::Step(_) => steps += 1,
            Stmt::Return(_) => returns = true,
            Stmt::Break(label, _) => returns |= self.returning.contains(label),
            Stmt::Branch(branch) => asks_min_power |= branch.asks_min_power(),
            _ => {}
        });
        let stands_alone =
            self.frames.is_empty() && self.steps.in_scope.is_empty() && !asks_min_power && !self.is_outlining;
        let is_long = steps >= LONG_ARM && self.steps_in_all >= LONG_RULE;
        if !stands_alone || !(is_long || (self.keeps_only_leaves && !may_be_inlined(arm))) {
            return None;
        }
        if let Some(wrapped) = self.wrapped_value(arm, tail).filter(|_| self.keeps_only_leaves) {
            return Some(self.outlined_before_action(tokens, arm, wrapped, tail));
        }
        let outer = self.returning.len();
        let value_type = match tail {
            Tail::Return => code(&self.value_type),
            Tail::Yield(label) if !returns && function.blocks[label].params.len() <= 1 => {
                self.returning.push(label);
                tuple(function.blocks[label].params.iter().map(|&param| self.steps.type_of(param)))
            }
            _ => return None,
        };
        let name = self.part(tokens, arm, &value_type);
        self.returning.truncate(outer);
        let end = (value_type.to_string() == "()").then(|| quote!(;));
        Some(if tail == Tail::Return { quote!(self.#name()) } else { quote!(self.#name()? #end) })
    }

    /// The one value that the action at the end of an arm takes, if every way through the arm comes to that action.
    fn wrapped_value(&self, arm: &[Stmt<'a>], tail: Tail) -> Option<Var> {
        let [before @ .., Stmt::Step(Step::Apply { op: Op::Action(action, _), inputs, .. }), _] = arm else {
            return None;
        };
        let info = &self.steps.writer.model.actions[action.id];
        let ([label], &[Value::Var(value)]) = (&info.labels[..], &inputs[..]) else { return None };
        // Any other label would set off a lint in one of its two places.
        let is_plain = label.name.text.starts_with(char::is_lowercase)
            && info.code.mentions.contains(&label.name.text)
            && !label.is_mut;
        let mut leaves_early = false;
        walk(before, &mut |statement| match statement {
            Stmt::Return(_) => leaves_early = true,
            Stmt::Break(label, _) => leaves_early |= self.returning.contains(label) || tail == Tail::Yield(*label),
            _ => {}
        });
        let ends_there = matches!(arm.last(), Some(Stmt::Return(_) | Stmt::Break(..)));
        (ends_there && !leaves_early && is_plain).then_some(value)
    }

    /// Keeps that action beside those of the leaves. If a call made the rule's value, theirs would go through memory too.
    fn outlined_before_action(&mut self, tokens: &TokenSet, arm: &[Stmt<'a>], value: Var, tail: Tail) -> TokenStream {
        let (before, action) = arm.split_at(arm.len() - 2);
        let name =
            self.part(tokens, &[before, &[Stmt::Return(Value::Var(value))]].concat(), &self.steps.type_of(value));
        let mut code = Code::default();
        self.steps.define_again(&mut code, value, Expression::call(quote!(self.#name())), &[action]);
        self.block_after(code, 0, action, tail)
    }

    /// Writes a method for the arm that starts with these tokens, and returns its name.
    fn part(&mut self, tokens: &TokenSet, arm: &[Stmt<'a>], value_type: &TokenStream) -> Ident {
        let (rule, outer) = (self.steps.rule, self.returning.len());
        self.is_outlining = true;
        let outer_type = std::mem::replace(&mut self.value_type, value_type.to_string());
        let body = self.block(arm, Tail::Return);
        (self.is_outlining, self.value_type) = (false, outer_type);
        self.returning.truncate(outer);
        let writer = &mut *self.steps.writer;
        let first = snake_case(&writer.names.tokens[tokens.first().unwrap_or_default()].to_string());
        let suffix = if writer.writes_nodes { "_node" } else { "" };
        let name =
            writer.names.methods.claim(&format!("{}_{}{suffix}", writer.stem(rule), first.trim_end_matches('_')), "_");
        let starts =
            list(tokens.iter().take(MAX_PATTERN).map(|token| format!("`{}`", writer.names.tokens[token])), "or");
        let summary = docs([format!("The part of `{}` that starts with {starts}.", writer.callee(rule).0)]);
        let parsed = writer.names.own("Parsed");
        self.parts.push(quote!(#summary fn #name(&mut self) -> #parsed<#value_type> { #body }));
        name
    }
}
