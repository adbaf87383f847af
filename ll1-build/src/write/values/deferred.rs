//! The work that right recursion puts off, and the loop that does it.

use super::variables::{Code, FunctionWriter, Scope};
use crate::write::shared::deferrals::{Deferral, case_of, resumes_of};
use crate::write::shared::types::tuple;
use ll1_core::RuleId;
use ll1_core::lists::CollectVec;
use ll1_core::plan::{ResumeId, Stmt, Value, Var};
use proc_macro2::TokenStream;
use quote::quote;

impl FunctionWriter<'_, '_> {
    pub(super) fn deferred_case(&self, resume: ResumeId, saved: TokenStream) -> TokenStream {
        let rule = self.function.resumes[resume].rule;
        let Some(Deferral { name, cases }) = self.writer.deferrals.of(self.function, rule) else { return saved };
        let (module, case) = (&self.writer.names.module, &cases[case_of(self.function, resume)]);
        quote!(#module::#name::#case(#saved))
    }

    /// The loop that runs what right recursion has put off.
    pub(super) fn unwind(&mut self, code: &mut Code, rule: RuleId, inputs: &[Value], out: Option<Var>, scope: Scope) {
        let resumes = resumes_of(self.function, rule);
        let bodies: Vec<Vec<_>> =
            resumes.iter().map(|(_, resume)| resume.steps.iter().map(Stmt::Step).collect_vec()).collect_vec();
        let scope = bodies.iter().map(Vec::as_slice).chain(scope.iter().copied()).collect_vec();
        let (mut result, mut allowed) = (None, None);
        if inputs[1] != Value::Unit {
            let rust_type = self.writer.rule_type(rule);
            let rust_type = if self.is_losable(inputs[1]) { self.writer.losable(&rust_type) } else { rust_type };
            let base = self.operand(code, inputs[1], true).tokens;
            let label = resumes.iter().find_map(|(_, resume)| self.variables[resume.inner?].label.clone());
            let name = self.fresh(&label.unwrap_or_else(|| "rest".into()), "rest", &scope);
            let is_read = out.is_some() || resumes.iter().any(|(_, resume)| resume.inner.is_some());
            allowed = (!is_read).then(|| quote!(#[allow(unused_variables, unused_assignments)]));
            self.push(code, quote!(#allowed let mut #name: #rust_type = #base;));
            for var in resumes.iter().filter_map(|(_, resume)| resume.inner).chain(out) {
                self.variables[var].name = Some(name.clone());
            }
            result = Some(name);
        }
        self.flush(code);
        self.unwinding_end = inputs.get(2).and_then(|end| end.var());
        let mut cases = Vec::new();
        for (id, resume) in resumes {
            let outer = self.in_scope.len();
            let saved = tuple(
                resume
                    .saved
                    .iter()
                    .map(|&var| if self.variables[var].uses == 0 { quote!(_) } else { self.declare(var, &scope) })
                    .collect_vec(),
            );
            let mut body = Code::default();
            resume.steps.iter().for_each(|step| self.step(&mut body, step, &scope));
            if let Some(result) = result.as_ref().filter(|_| resume.value.var() != resume.inner) {
                let value = self.operand(&mut body, resume.value, true).tokens;
                body.statements.push(quote!(#result = #value;));
            }
            self.flush(&mut body);
            self.in_scope.truncate(outer);
            cases.push((self.deferred_case(id, saved), body.statements));
        }
        self.unwinding_end = None;
        let (pending, entry) = (self.value(inputs[0]), self.writer.names.fresh("deferred"));
        let repeat = if let [(pattern, body)] = cases.as_slice() {
            quote!(for #pattern in #pending { #(#body)* })
        } else {
            let arms = cases.iter().map(|(pattern, body)| quote!(#pattern => { #(#body)* }));
            quote!(for #entry in #pending { match #entry { #(#arms)* } })
        };
        self.push(code, quote!(#allowed #repeat));
    }
}
