//! The steps that read values which a failed action may have lost.

use super::variables::{Code, Expression, FunctionWriter, Scope};
use crate::write::shared::print::number;
use crate::write::shared::types::tuple;
use ll1_core::lists::CollectVec;
use ll1_core::plan::{Op, Value, Var};
use proc_macro2::TokenStream;
use quote::quote;

/// Something that may be lost, and the pattern for its value.
struct Check {
    value: Value,
    tested: TokenStream,
    bound: TokenStream,
}

impl FunctionWriter<'_, '_> {
    /// Passes a value on as `out`, which may be lost, and is if it is a list of fewer than `least` items.
    pub(super) fn as_losable(&mut self, code: &mut Code, value: Value, least: usize, out: Var) -> Expression {
        let (ok, wanted) = (self.writer.names.standard("Ok"), self.type_of(out));
        let is_same = value.var().is_some_and(|var| self.type_of(var).to_string() == wanted.to_string());
        if is_same {
            return self.operand(code, value, false);
        }
        let (is_losable, length) = (self.is_losable(value), number(least));
        if is_losable {
            self.flush(code);
        }
        let is_bare = value.var().is_some_and(|var| self.function.vars[var] == self.sound_type(out));
        let value = self.operand(code, value, is_bare && least == 0).tokens;
        let (error, lost) = (self.writer.names.standard("Err"), self.writer.names.fresh("lost"));
        Expression::typed(match least {
            // Only a bare value coerces to another type.
            0 if is_losable => quote!(match #value { #ok(#value) => #ok(#value), #error(#lost) => #error(#lost) }),
            0 => quote!(#ok(#value)),
            _ => quote!(self.at_least(#length, #value)),
        })
    }

    /// Whether it is the action of a `%recover`, given the value of another alternative.
    pub(super) fn is_rescue(&self, op: Op, inputs: &[Value]) -> bool {
        let labels = |action: ll1_core::Action| self.writer.model.actions[action.id].labels.len();
        op.action().is_some_and(|action| action.needs_span && inputs.len() > labels(action) + 2)
    }

    /// A `match` that runs the step only if nothing that it needs is lost.
    pub(super) fn guarded(
        &mut self,
        code: &mut Code,
        op: Op,
        inputs: &[Value],
        out: Option<Var>,
        scope: Scope,
    ) -> Option<Expression> {
        self.flush(code);
        let (names, losses) = (&self.writer.names, &self.writer.model.grammar.losses);
        let (ok, error, lost) = (names.standard("Ok"), names.standard("Err"), names.fresh("lost"));
        let can_fail = op.action().is_some_and(|action| losses.fallible.contains(&action.id));
        let list =
            op.action().and_then(|it| Some(inputs[usize::from(it.needs_span) + losses.list_labels.get(&it.id)?]));
        let (checks, is_rescue) = (self.checks(op, inputs), self.is_rescue(op, inputs));
        let tested = tuple(checks.iter().map(|check| check.tested.clone()));
        let sound_at = |at: usize| {
            let bound = &checks[at].bound;
            quote!(#ok(#bound))
        };
        let sound = tuple((0..checks.len()).map(sound_at));
        // A pattern for each check but `kept`: that it is lost, and `kept` is not.
        let failing = |kept: Option<Value>| {
            let is_kept = |at: usize| Some(checks[at].value) == kept;
            let pattern = |failed: usize| {
                tuple((0..checks.len()).map(|at| match at {
                    _ if at == failed => quote!(#error(#lost)),
                    _ if is_kept(at) => sound_at(at),
                    _ => quote!(_),
                }))
            };
            let patterns = (0..checks.len()).filter(|&at| !is_kept(at)).map(pattern).collect_vec();
            (!patterns.is_empty()).then(|| quote!(#(#patterns)|*))
        };

        let (mut inner, own) = (Code::default(), if is_rescue { &[inputs[0], inputs[2]] } else { inputs });
        let value = self.compute(&mut inner, op, own, out, scope).map(|value| value.tokens);
        let statements = inner.statements;
        let body = |value: Option<TokenStream>| match value {
            Some(value) if statements.is_empty() => quote!(#value,),
            value => quote!({ #(#statements)* #value }),
        };
        let (tokens, failed) = (self.value(inputs[usize::from(is_rescue)]), failing(None));
        let arms = match (op, out) {
            _ if is_rescue => {
                let kept = out.map(|_| if can_fail { quote!(#ok(#tokens)) } else { tokens.clone() });
                if checks.is_empty() {
                    return kept.map(Expression::typed);
                }
                let value =
                    value.as_ref().map(|value| if out.is_some() { quote!(#value) } else { quote!(_ = #value;) });
                let sound = if out.is_some() { sound } else { quote!(#ok(_)) };
                let kept = kept.unwrap_or_else(|| quote!({}));
                quote!(#sound => #kept, #failed => { self.leave_out(#lost); #(#statements)* #value })
            }
            (Op::Push, _) => {
                code.statements.push(quote!(match #tested { #sound => #value, #failed => self.leave_out(#lost), }));
                return None;
            }
            (Op::Statement(_), _) => {
                let returned = checks.iter().filter(|check| check.value != Value::Unit).collect_vec();
                let value = value.map(|value| quote!(#value;));
                if returned.is_empty() {
                    code.statements.push(quote!(if #tested.is_ok() { #(#statements)* #value }));
                    return None;
                }
                let names = checks.iter().map(|it| if it.value == Value::Unit { quote!(_) } else { it.tested.clone() });
                let again = checks.iter().map(|check| self.value(check.value)).map(|value| quote!(#ok(#value)));
                let (names, again) = (tuple(names), tuple(again));
                let arms = quote!(#sound => { #(#statements)* #value #again } #lost => #lost,);
                code.statements.push(quote!(#names = match #tested { #arms };));
                return None;
            }
            (_, None) => {
                let effect = value.map(|value| quote!(_ = #value;));
                code.statements.push(quote!(if let #sound = #tested { #(#statements)* #effect }));
                return None;
            }
            // In a closure, the action's temporaries do not grow the frame of a debug build.
            (Op::Action(_, rule), Some(_)) if !can_fail && list.is_none() => {
                let (value_type, (Check { tested, bound, .. }, earlier)) =
                    (self.writer.rule_type(rule), checks.split_last()?);
                let body = if statements.is_empty() { quote!(#value) } else { quote!({ #(#statements)* #value }) };
                let last = quote!(#tested.map::<#value_type, _>(|#bound| #body));
                let before = |rest, Check { tested, bound, .. }: &Check| quote!(#tested.and_then(|#bound| #rest));
                return Some(Expression::plain(earlier.iter().rfold(last, before)));
            }
            (_, Some(_)) => {
                let body =
                    body(value.as_ref().map(|value| if can_fail { quote!(#value) } else { quote!(#ok(#value)) }));
                let shorter = list.and_then(|list| Some((failing(Some(list))?, self.value(list))));
                let shorter = shorter.map(|(pattern, list)| quote!(#pattern => { self.leave_out(#lost); #ok(#list) }));
                let rest = match list.map(|list| checks.iter().position(|check| check.value == list)) {
                    None => failed,
                    Some(at) => at.map(|at| {
                        tuple(
                            (0..checks.len()).map(|other| if other == at { quote!(#error(#lost)) } else { quote!(_) }),
                        )
                    }),
                };
                let rest = rest.map(|pattern| quote!(#pattern => #error(#lost),));
                quote!(#sound => #body #shorter #rest)
            }
        };
        Some(Expression::typed(quote!(match #tested { #arms })))
    }

    /// The earliest failure comes first.
    fn checks(&self, op: Op, inputs: &[Value]) -> Vec<Check> {
        let watched = op.action().filter(|action| self.writer.model.grammar.losses.watchful.contains(&action.id));
        let since = watched.map(|_| self.value(inputs[0]));
        let since = since.map(|start| Check {
            value: Value::Unit,
            tested: quote!(self.sound_since(#start)),
            bound: quote!(()),
        });
        let may_change = match op {
            Op::Action(action, _) => self.writer.model.actions[action.id].labels.iter().any(|label| label.is_mut),
            _ => matches!(op, Op::Statement(_)),
        };
        let of_variable = |var: Var| {
            let (name, mutability) =
                (self.name(var), (may_change && self.variables[var].is_mutable).then(|| quote!(mut)));
            Check { value: Value::Var(var), bound: quote!(#mutability #name), tested: name }
        };
        let losable = inputs.iter().filter(|&&input| self.is_losable(input)).filter_map(|input| input.var());
        since.into_iter().chain(losable.map(of_variable)).collect_vec()
    }
}
