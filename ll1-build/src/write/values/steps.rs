//! The statements for a function's steps.

use super::actions::Run;
use super::variables::{Code, Expression, FunctionWriter, Scope};
use crate::source::spelling::ident;
use crate::syntax::tree::Edge;
use crate::write::shared::print::number;
use crate::write::shared::types::tuple;
use ll1_core::lists::CollectVec;
use ll1_core::plan::{Op, Step, Stmt, Value, ValueType, Var};
use ll1_core::{Action, Id, RuleId, TokenId, TokenSet};
use proc_macro2::TokenStream;
use quote::quote;

impl<'a> FunctionWriter<'_, 'a> {
    /// Notes that the token `distance` places after the next is one of these.
    pub fn see(&mut self, distance: usize, tokens: &TokenSet) {
        self.seen.resize(self.seen.len().max(distance + 1), None);
        // A test ahead leaves a lazy token to be scanned again.
        self.seen[distance] = (distance == 0 || !tokens.overlaps(&self.writer.lazy)).then(|| tokens.clone());
    }

    /// Moves what is seen past `token`, and returns whether it need not be tested.
    fn has_seen(&mut self, token: TokenId, is_certain: bool) -> bool {
        let fitting = || self.writer.model.with_soft(&TokenSet::single(token));
        let is_seen =
            self.seen.pop_front().flatten().is_some_and(|seen| is_certain || seen.without(&fitting()).is_empty());
        if !is_seen && !is_certain {
            self.seen.clear();
        }
        // Where a token is lexed only when it is tested, each must be.
        (is_seen || is_certain) && !self.writer.is_judged
    }

    pub fn step(&mut self, code: &mut Code, step: &'a Step, scope: Scope) {
        if matches!(step, Step::Call { .. } | Step::Forbid(_)) {
            self.seen.clear();
        }
        let value = match step {
            &Step::Take { token, out, certain } => {
                let (kind, certain) = (self.writer.names.token(token), self.has_seen(token, certain));
                let is_value = |var: Var| {
                    matches!(self.writer.plan.types[self.function.vars[var]], ValueType::Lexeme(_))
                        && self.writer.model.external.is_some()
                };
                match out.filter(|_| !self.writer.writes_nodes) {
                    Some(out) if is_value(out) && certain => Expression::call(quote!(self.bump_value())),
                    Some(out) if is_value(out) => Expression::call(quote!(self.take_value(#kind))),
                    Some(_) if certain => Expression::plain(quote!(self.bump_text())),
                    Some(_) => Expression::call(quote!(self.take(#kind))),
                    None if certain => Expression::plain(quote!(self.bump())),
                    None => Expression::call(quote!(self.expect(#kind))),
                }
            }
            &Step::Call { rule, min_power, nested, .. } => {
                let (function, takes_min_power) = self.writer.callee(rule);
                let argument = takes_min_power.then(|| number(min_power));
                let guard = match (self.writer.writes_nodes, nested) {
                    (true, _) => Some(if nested { "deeper" } else { "call" }),
                    (false, _) => nested.then_some("nested"),
                };
                Expression::call(match (guard.map(ident), argument) {
                    (None, argument) => quote!(self.#function(#argument)),
                    (Some(guard), None) => quote!(self.#guard(Self::#function)),
                    (Some(guard), argument) => quote!(self.#guard(|parser| parser.#function(#argument))),
                })
            }
            Step::Forbid(tokens) => {
                let set = self.writer.set(self.rule, tokens);
                Expression::plain(quote!(self.forbid(#set)))
            }
            Step::Apply { op, inputs, out } => match self.apply(code, *op, inputs, *out, scope) {
                Some(value) => value,
                None => return,
            },
        };
        match (step.out().filter(|&out| self.variables[out].sum.is_none()), value.tokens) {
            (Some(out), tokens) => self.define(code, out, Expression { tokens, ..value }, scope),
            // The user's type may be `#[must_use]`.
            (None, tokens) if self.drops_a_value(step) => self.push(code, quote!(_ = #tokens;)),
            (None, tokens) => self.push(code, quote!(#tokens;)),
        }
    }

    /// Before a loop, prepares the list that its first turn is sure to push onto.
    pub fn make_room(&mut self, code: &mut Code, body: &[Stmt]) {
        let steps = body.iter().map_while(|it| if let Stmt::Step(step) = it { Some(*step) } else { None });
        let list = steps.clone().find_map(|step| match step {
            Step::Apply { op: Op::Push, inputs, .. } => inputs[0].var(),
            _ => None,
        });
        let is_plain = |&list: &Var| {
            matches!(self.writer.plan.types[self.function.vars[list]], ValueType::List(_))
                && steps.clone().all(|step| step.out() != Some(list))
        };
        if let Some(list) =
            list.filter(is_plain).filter(|_| self.writer.model.ast.is_none() && !self.writer.writes_nodes)
        {
            let (module, list) = (&self.writer.names.module, self.name(list));
            code.statements.push(quote!(#module::make_room(&mut #list);));
        }
    }

    fn drops_a_value(&self, step: &Step) -> bool {
        match *step {
            Step::Call { rule, .. } => self.writer.model.grammar.rules[rule].has_value,
            Step::Apply { op, .. } => matches!(op, Op::TokenValue(_)),
            _ => false,
        }
    }

    /// Returns `None` if it has written all that is needed.
    fn apply(
        &mut self,
        code: &mut Code,
        op: Op,
        inputs: &[Value],
        out: Option<Var>,
        scope: Scope,
    ) -> Option<Expression> {
        if self.writer.writes_nodes {
            return self.node_step(code, op, inputs, out, scope);
        }
        if let (Op::Action(action, rule), Some(&start)) = (op, inputs.first()) {
            let measure = self.writer.measure(action.id, rule, &self.value(start));
            measure.into_iter().for_each(|statement| self.push(code, statement));
        }
        let is_guarded = op.action().is_some_and(|it| self.writer.model.grammar.losses.watchful.contains(&it.id));
        let reads_values = op.action().is_some() || matches!(op, Op::Some | Op::Tuple | Op::Push);
        if is_guarded || self.is_rescue(op, inputs) || (reads_values && inputs.iter().any(|&it| self.is_losable(it))) {
            return self.guarded(code, op, inputs, out, scope);
        }
        self.compute(code, op, inputs, out, scope)
    }

    /// The same, for inputs that are not lost.
    pub(super) fn compute(
        &mut self,
        code: &mut Code,
        op: Op,
        inputs: &[Value],
        out: Option<Var>,
        scope: Scope,
    ) -> Option<Expression> {
        let standard = |name| self.writer.names.standard(name);
        let (some, none, list) = (standard("Some"), standard("None"), standard("Vec"));
        Some(match op {
            Op::Action(action, rule) => return self.action(code, action, Some(rule), inputs, out),
            Op::Statement(action) => return self.action(code, action, None, inputs, out),
            Op::TokenValue(token) => {
                let id = self.writer.model.grammar.tokens[token].action?;
                let (method, lexeme) = (self.writer.token_method(token, id), self.operand_by_name(code, inputs[0]));
                let call = quote!(self.#method(#lexeme));
                if self.writer.model.actions[id].is_fallible() {
                    Expression::call(call)
                } else {
                    Expression::plain(call)
                }
            }
            Op::Mark => Expression::plain(self.value(inputs[0])),
            Op::Some => {
                let inner = self.operand(code, inputs[0], false).tokens;
                Expression::plain(quote!(#some(#inner)))
            }
            Op::None => Expression::typed(none),
            Op::NewList
                if out.is_some_and(|out| {
                    matches!(self.writer.plan.types[self.function.vars[out]], ValueType::Deferred(_))
                }) =>
            {
                let module = &self.writer.names.module;
                Expression::typed(quote!(#module::Pending::new()))
            }
            Op::NewList => Expression::typed(quote!(#list::new())),
            Op::Tuple => Expression::plain(tuple(inputs.iter().map(|&input| self.value(input)))),
            Op::Push => {
                // The ways of a factored choice may push onto the list while they find this item.
                let list = self.value(inputs[0]);
                let pushes =
                    |item: String| [format!("{list} ."), format!("mut {list} ,")].iter().any(|it| item.contains(it));
                if code.held.as_ref().is_some_and(|(_, item)| pushes(item.tokens.to_string())) {
                    self.flush(code);
                }
                let item = self.operand(code, inputs[1], true).tokens;
                let module = &self.writer.names.module;
                Expression::plain(if self.writer.model.ast.is_some() {
                    quote!(#module::append(&mut #list, #item))
                } else {
                    quote!(#list.push(#item))
                })
            }
            Op::Defer(resume) => {
                let saved = match inputs[1..] {
                    [only] => self.operand(code, only, false).tokens,
                    _ => tuple(inputs[1..].iter().map(|&input| self.value(input))),
                };
                let (list, entry) = (self.value(inputs[0]), self.deferred_case(resume, saved));
                Expression::plain(quote!(#list.push(#entry)))
            }
            Op::Unwind(rule) => {
                self.unwind(code, rule, inputs, out, scope);
                return None;
            }
            Op::Node(_, piece) => {
                let values = match *inputs {
                    [only] => vec![self.operand(code, only, true).tokens],
                    _ => inputs.iter().map(|&input| self.operand_by_name(code, input)).collect_vec(),
                };
                Expression::plain(self.writer.next_value(self.rule, (piece > 0).then_some(piece), &values))
            }
            Op::Item(least) => self.as_losable(code, inputs[0], least.index(), out?),
            Op::Read => return None,
        })
    }

    /// For an argument of a method, which cannot itself borrow the parser.
    fn operand_by_name(&mut self, code: &mut Code, value: Value) -> TokenStream {
        self.flush(code);
        self.value(value)
    }

    /// `rule` is `None` for an action inside an alternative.
    fn action(
        &mut self,
        code: &mut Code,
        action: Action,
        rule: Option<RuleId>,
        inputs: &[Value],
        out: Option<Var>,
    ) -> Option<Expression> {
        self.flush(code);
        let info = &self.writer.model.actions[action.id];
        if self.writer.is_judged && inputs.first() == Some(&Value::Start) {
            code.statements.push(quote!(self.next_start();));
        }
        if let (Some(edge), &[start, .., end]) = (info.yields_edge, inputs) {
            let offset = self.value(if edge == Edge::Left { start } else { end });
            return out.map(|_| Expression::plain(self.writer.location(offset)));
        }
        let (span, labelled) = match (action.needs_span, inputs) {
            (true, [Value::Start, labelled @ .., _]) => (Some(quote!(self.start..self.start)), labelled),
            (true, [start, labelled @ .., end]) => {
                let end = self.unwinding_end.map_or(*end, Value::Var);
                let (is_current, start, end) = (end == Value::End, self.value(*start), self.value(end));
                (
                    Some(if is_current { quote!(self.span_from(#start)) } else { quote!(#start..#end.max(#start)) }),
                    labelled,
                )
            }
            _ => (None, inputs),
        };
        let value_type = rule
            .filter(|&rule| self.writer.model.grammar.rules[rule].has_value)
            .map(|rule| self.writer.rule_type(rule));
        if self.writer.methods.is_shared(action.id) {
            let type_of = |var| self.writer.value_type(self.sound_type(var), self.function);
            let types = labelled.iter().map(|input| input.var().map_or_else(|| quote!(()), type_of)).collect_vec();
            let method = self.writer.shared_method(action, types, value_type);
            let arguments = labelled.iter().map(|&input| self.value(input)).chain(span.filter(|_| info.needs_span()));
            let call = quote!(self.#method(#(#arguments),*));
            return Some(if info.is_fallible() { Expression::call(call) } else { Expression::plain(call) });
        }
        let (mut patterns, mut values, mut returned) = (Vec::new(), Vec::new(), Vec::new());
        for (label, &input) in info.labels.iter().zip(labelled).filter(|(label, _)| label.name.text != "_") {
            let (name, value, mutability) =
                (ident(&label.name.text), self.value(input), label.is_mut.then(|| quote!(mut)));
            let lacks_mut = label.is_mut && input.var().is_some_and(|var| !self.variables[var].is_mutable);
            if name != value.to_string() || lacks_mut {
                patterns.push(quote!(#mutability #name));
                returned.extend((rule.is_none() && input != Value::Unit).then(|| (value.clone(), quote!(#name))));
                values.push(value);
            }
        }
        let mut run =
            Run { is_statement: rule.is_none(), ..Run::new(info, span.unwrap_or_default(), value_type.clone()) };
        if !patterns.is_empty() {
            let (patterns, values) = (tuple(patterns), tuple(values));
            run.bind = quote!(let #patterns = #values;);
        }
        if !returned.is_empty() {
            let (variables, labels): (Vec<_>, Vec<_>) = returned.into_iter().unzip();
            let (variables, labels) = (tuple(variables), tuple(labels));
            run.unbind = quote!(#variables = #labels;);
        }
        // What puts `span` and the like in scope needs no block of its own: no variable has such a name.
        let needs_block = !run.bind.is_empty();
        let mut body = self.writer.run(run);
        if !needs_block {
            code.statements.push(std::mem::take(&mut body.statements));
        }
        let call = body.value.clone().filter(|_| body.can_fail && !needs_block);
        let tokens = body.inline(value_type.is_none());
        match (out, value_type) {
            (Some(_), _) => return Some(Expression { tokens, needs_type: call.is_none(), call }),
            (None, Some(_)) if self.writer.model.grammar.losses.fallible.contains(&action.id) => {
                code.statements.push(quote!(_ = #tokens;));
            }
            (None, Some(value_type)) => code.statements.push(quote!(let _: #value_type = #tokens;)),
            (None, None) => code.statements.push(tokens),
        }
        None
    }
}
