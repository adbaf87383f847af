//! The scout's questions and errands, under names from the grammar.

use crate::model::Model;
use crate::write::Writer;
use crate::write::names::{Namespace, camel_case, distinct_names, snake_case};
use crate::write::print::{docs, number};
use ll1_core::plan::{Errand, Opener, Plan, Question, QuestionId};
use ll1_core::{Id, IndexVec, RuleId, TokenId};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// What the rules' functions call a question and its answers.
pub(crate) struct QuestionNames {
    pub constant: Ident,
    pub answer_type: Ident,
    pub answers: Vec<Ident>,
}

pub(crate) fn question_names(
    model: &Model,
    tokens: &IndexVec<TokenId, Ident>,
    plan: &Plan,
) -> IndexVec<QuestionId, QuestionNames> {
    let Some(scout) = &plan.scout else { return IndexVec::default() };
    let rule = |rule: RuleId| camel_case(&model.grammar.rules[rule].name, false);
    let words = |opening: &[Opener]| -> Vec<String> {
        let word = |opener: &Opener| match *opener {
            Opener::Token(token) => tokens[token].to_string(),
            Opener::Rule(called) => rule(called),
        };
        if opening.is_empty() { vec!["Nothing".into()] } else { opening.iter().map(word).collect() }
    };
    let title = |question: &Question| [vec![rule(question.rule)], words(&question.answers[0].opening)].concat();
    let titles = distinct_names(&scout.questions.values().map(title).collect::<Vec<_>>(), "");
    let (mut types, mut constants) =
        (Namespace::with(["Errand", "Question", "TokenSet", "Some", "None"]), Namespace::default());
    let name = |(question, title): (&Question, String)| {
        let answers: Vec<_> = question.answers.iter().map(|answer| words(&answer.opening)).collect();
        let mut variants = Namespace::default();
        QuestionNames {
            constant: constants.claim(&format!("IN_{}", snake_case(&title).to_uppercase()), "_"),
            answer_type: types.claim(&title, ""),
            answers: distinct_names(&answers, "").iter().map(|name| variants.claim(name, "")).collect(),
        }
    };
    scout.questions.values().zip(titles).map(name).collect()
}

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
        let answers = answers.collect::<Vec<_>>().join(", ");
        let otherwise = question
            .otherwise
            .and_then(|answer| values.get(answer))
            .map_or("None".into(), |value| format!("Some({value})"));
        let (tokens, start) = (set(&question.tokens), question.start.map(Id::index));
        format!("Question {{ tokens: {tokens}, start: {start:?}, answers: &[{answers}], otherwise: {otherwise} }}")
    }

    /// The items of the module that the rules' functions name them from.
    pub(crate) fn question_definitions(&mut self) -> Vec<TokenStream> {
        let (plan, mut items) = (
            self.plan,
            vec![quote!(
                use super::{Errand, Question, TokenSet};
            )],
        );
        for (rule, function) in plan.functions() {
            if let Some(errand) = &function.errand {
                let (name, errand) = (self.errand_name(rule), crate::write::print::code(&self.errand(rule, errand)));
                items.push(quote!(pub const #name: Errand = #errand;));
            }
        }
        for (id, question) in plan.scout.iter().flat_map(|scout| scout.questions.iter()) {
            let QuestionNames { constant, answer_type, answers } = &self.questions[id];
            let summary = docs([format!("The ways of a choice in `{}`.", self.names.functions[question.rule])]);
            items.push(quote!(#summary #[derive(Clone, Copy)] pub enum #answer_type { #(#answers),* }));
            let values: Vec<_> = answers.iter().map(|answer| format!("{answer_type}::{answer}")).collect();
            let head = quote!(pub const #constant: Question<#answer_type>);
            let value = crate::write::print::code(&self.question(question, &values));
            items.push(quote!(#head = #value;));
        }
        items
    }

    /// The method of `Rule` that says where the scout starts for a whole input.
    pub(crate) fn scout_starts(&self) -> Option<TokenStream> {
        let entries = self.plan.scout.as_ref()?.entries.iter();
        let (rules, rows): (Vec<_>, Vec<_>) =
            entries.map(|(rule, row)| (&self.names.rule_variants[*rule], number(row.index()))).unzip();
        Some(quote! {
            /// The scout's first state for a whole input.
            const fn scout_start(self) -> Cell { match self { #(Self::#rules => #rows,)* _ => 0 } }
        })
    }
}
