//! The scout's questions and errands, and the guards, under names from the grammar.

use crate::check::model::Backend;
use crate::write::shared::print::{Section, code, docs, indented, number};
use crate::write::shared::questions::{QuestionNames, SUPPORT};
use crate::write::shared::writer::Writer;
use ll1_core::lists::CollectVec;
use ll1_core::plan::{Errand, Question};
use ll1_core::{Id, RuleId};
use proc_macro2::Ident;
use quote::{format_ident, quote};

impl Writer<'_> {
    pub(crate) fn errand_name(&self, rule: RuleId) -> Ident {
        format_ident!("THROUGH_{}", self.names.functions[rule].to_string().trim_start_matches("r#").to_uppercase())
    }

    pub(crate) fn errand(&mut self, rule: RuleId, Errand { start, tokens, is_whole }: &Errand) -> String {
        let tokens = self.set_name(rule, tokens);
        format!("Errand {{ tokens: TokenSet::{tokens}, start: {}, is_whole: {is_whole} }}", start.index())
    }

    /// A question whose answers are these values.
    pub(crate) fn question(&mut self, question: &Question, values: &[String]) -> String {
        let mut set = |tokens| format!("TokenSet::{}", self.set_name(question.rule, tokens));
        let answers =
            question.answers.iter().zip(values).map(|(answer, value)| format!("({value}, {})", set(&answer.tokens)));
        let answers = answers.collect_vec().join(", ");
        let otherwise = question
            .otherwise
            .and_then(|answer| values.get(answer))
            .map_or("None".into(), |value| format!("Some({value})"));
        let (tokens, start) = (set(&question.tokens), question.start.map(Id::index));
        format!("Question {{ tokens: {tokens}, start: {start:?}, answers: &[{answers}], otherwise: {otherwise} }}")
    }

    /// The module that the rules' functions name them from.
    pub(crate) fn questions_module(&mut self) -> Section {
        let (plan, mut items) = (self.plan, Vec::new());
        if self.model.backend != Backend::Descent {
            return Section::default();
        }
        let plans = [Some(plan), self.nodes.as_ref().map(|nodes| nodes.plan)];
        for rule in self.model.grammar.rules.ids() {
            if let Some(errand) = plans.iter().find_map(|&plan| plan?.functions[rule].as_ref()?.errand.as_ref()) {
                let (name, errand) = (self.errand_name(rule), code(&self.errand(rule, errand)));
                items.push(quote!(pub const #name: Errand = #errand;));
            }
        }
        for (id, question) in plan.scout.iter().flat_map(|scout| scout.questions.iter()) {
            let QuestionNames { constant, answer_type, answers } = &self.questions[id];
            let summary = docs([format!("The ways of a choice in `{}`.", self.names.functions[question.rule])]);
            items.push(quote!(#summary #[derive(Clone, Copy)] pub enum #answer_type { #(#answers),* }));
            let values = answers.iter().map(|answer| format!("{answer_type}::{answer}")).collect_vec();
            let head = quote!(pub const #constant: Question<#answer_type>);
            let value = code(&self.question(question, &values));
            items.push(quote!(#head = #value;));
        }
        for guard in plan.guards.ids() {
            let (name, number) = (&self.guards[guard], number(guard.index()));
            let summary = docs([code_span(&self.model.written_guard(guard))]);
            items.push(quote!(#summary pub const #name: Guard = Guard(#number);));
        }
        let mut section = self.printer.section(items);
        let imports = SUPPORT.into_iter().filter(|name| section.mentions.items.contains(*name));
        let imports: String = imports.map(|name| format!("use super::{name};\n")).collect();
        let inside = indented(&format!("{imports}\n{}", section.text));
        section.text = format!("/// What the rules ask the scout.\npub mod way {{\n{inside}\n}}");
        section.mentions.items.retain(|name| SUPPORT.contains(&name.as_str()));
        section
    }
}

/// The text as Markdown code, whatever backticks it holds.
fn code_span(text: &str) -> String {
    let fence = "`".repeat(text.matches('`').count() + 1);
    if fence.len() > 1 { format!("{fence} {text} {fence}") } else { format!("`{text}`") }
}
