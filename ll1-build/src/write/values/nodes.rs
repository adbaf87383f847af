//! The steps of a plan for the concrete tree. Its values are sizes, and a sum of them needs no statement.

use super::variables::{Code, Expression, FunctionWriter, Scope, Sum};
use crate::write::shared::deferrals::{case_of, resumes_of};
use crate::write::shared::print::number;
use ll1_core::RuleId;
use ll1_core::lists::CollectVec;
use ll1_core::plan::{Op, Step, Value, Var};
use proc_macro2::TokenStream;
use quote::quote;

impl<'a> FunctionWriter<'_, 'a> {
    fn sum(&self, inputs: &[Value]) -> Sum {
        let mut sum = Sum::default();
        for var in inputs.iter().filter_map(|input| input.var()) {
            let part = self.variables[var].sum.clone().unwrap_or(Sum { tokens: 0, variables: vec![var] });
            sum.tokens += part.tokens;
            sum.variables.extend(part.variables);
        }
        sum
    }

    fn size(&self, value: Value) -> TokenStream {
        self.written_sum(&self.sum(&[value]))
    }

    /// Returns `None` if it has written all that is needed.
    pub(super) fn node_step(
        &mut self,
        code: &mut Code,
        op: Op,
        inputs: &[Value],
        out: Option<Var>,
        scope: Scope,
    ) -> Option<Expression> {
        self.flush(code);
        Some(Expression::plain(match op {
            Op::Mark => quote!(self.node_mark()),
            Op::Node(rule, _) => {
                let (module, variant) = (&self.writer.names.module, &self.writer.names.rule_variants[rule]);
                let (rule, size) = (quote!(#module::Rule::#variant), self.size(inputs[0]));
                match inputs[1].var().or(self.unwinding_end).map(|mark| self.name(mark)) {
                    Some(mark) => quote!(self.close_node_at(#mark, #rule, #size)),
                    None => quote!(self.close_node(#rule, #size)),
                }
            }
            Op::Defer(resume) => {
                let cases = resumes_of(self.function, self.function.resumes[resume].rule);
                let case = (cases.len() > 1).then(|| number(case_of(self.function, resume)));
                let longest = cases.iter().map(|(_, case)| case.saved.len()).max().unwrap_or(0);
                let saved = (0..longest).map(|at| self.size(inputs.get(1 + at).copied().unwrap_or(Value::Unit)));
                let (list, entry) = (self.size(inputs[0]), case.map(|case| quote!(#case)).into_iter().chain(saved));
                quote!(self.defer_nodes(#list, &[#(#entry),*]))
            }
            Op::Unwind(rule) => {
                self.resume_nodes(code, rule, inputs, out, scope);
                return None;
            }
            _ => {
                self.variables[out?].sum = Some(self.sum(inputs));
                return None;
            }
        }))
    }

    fn resume_nodes(&mut self, code: &mut Code, rule: RuleId, inputs: &[Value], out: Option<Var>, scope: Scope) {
        let resumes = resumes_of(self.function, rule);
        let [list, size] = ["pending", "size"].map(|name| self.fresh(name, name, scope));
        let (first, base) = (self.size(inputs[0]), self.size(inputs[1]));
        self.push(code, quote!(let (mut #list, mut #size) = (#first, #base);));
        for var in resumes.iter().filter_map(|(_, resume)| resume.inner).chain(out) {
            self.variables[var].name = Some(size.clone());
        }
        self.unwinding_end = inputs.get(2).and_then(|end| end.var());
        let (outer, longest) = (self.in_scope.len(), resumes.iter().map(|(_, it)| it.saved.len()).max().unwrap_or(0));
        let saved = (0..longest).map(|_| self.fresh("saved", "size", scope)).collect_vec();
        let mut cases = Vec::new();
        for (_, resume) in &resumes {
            resume.saved.iter().zip(&saved).for_each(|(&var, name)| self.variables[var].name = Some(name.clone()));
            let mut body = Code::default();
            resume.steps.iter().for_each(|step: &'a Step| self.step(&mut body, step, scope));
            let (value, statements) = (self.operand(&mut body, resume.value, true).tokens, body.statements);
            cases.push(quote!(#(#statements)* #size = #value;));
        }
        self.in_scope.truncate(outer);
        self.unwinding_end = None;
        let (some, case) = (self.writer.names.standard("Some"), self.writer.names.fresh("deferred"));
        let numbers = (0..cases.len() - 1).map(number).map(|number| quote!(#number)).chain([quote!(_)]);
        let (case, body) = match cases.as_slice() {
            [only] => (None, only.clone()),
            _ => (Some(quote!(#case,)), quote!(match #case { #(#numbers => { #cases })* })),
        };
        self.push(code, quote!(while let #some([#case #(#saved),*]) = self.resume_nodes(&mut #list) { #body }));
    }
}
