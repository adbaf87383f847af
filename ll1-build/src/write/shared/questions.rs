//! Names from the grammar for the scout's questions, and for the guards.

use crate::check::model::Model;
use crate::source::spelling::{Namespace, camel_case, distinct_names, snake_case};
use ll1_core::lists::CollectVec;
use ll1_core::plan::{Opener, Plan, Question, QuestionId};
use ll1_core::{ElementKind, Guard, GuardId, IndexVec, RuleId, TokenId};
use proc_macro2::Ident;

/// The support code's types that their module may import.
pub(crate) const SUPPORT: [&str; 4] = ["Errand", "Guard", "Question", "TokenSet"];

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
        if opening.is_empty() { vec!["Nothing".into()] } else { opening.iter().map(word).collect_vec() }
    };
    let title = |question: &Question| [vec![rule(question.rule)], words(&question.answers[0].opening)].concat();
    let titles = distinct_names(&scout.questions.values().map(title).collect_vec(), "");
    let (mut types, mut constants) =
        (Namespace::with(SUPPORT.into_iter().chain(["Some", "None"])), Namespace::default());
    let name = |(question, title): (&Question, String)| {
        let answers = question.answers.iter().map(|answer| words(&answer.opening)).collect_vec();
        let mut variants = Namespace::default();
        QuestionNames {
            constant: constants.claim(&format!("IN_{}", snake_case(&title).to_uppercase()), "_"),
            answer_type: types.claim(&title, ""),
            answers: distinct_names(&answers, "").iter().map(|name| variants.claim(name, "")).collect_vec(),
        }
    };
    scout.questions.values().zip(titles).map(name).collect()
}

/// Each by the first tokens and rules that it looks for.
pub(crate) fn guard_names(model: &Model, tokens: &IndexVec<TokenId, Ident>) -> IndexVec<GuardId, Ident> {
    let rules = &model.grammar.rules;
    let words = |guard: &Guard| {
        let mut words = Vec::new();
        if model.rules[guard.subject].is_anonymous {
            rules[guard.subject].walk(&mut |element| match element.kind {
                ElementKind::Token(token) => words.push(snake_case(&tokens[token].to_string())),
                ElementKind::Rule(rule) => words.push(snake_case(&rules[rule].name)),
                _ => {}
            });
        }
        let first = if words.is_empty() { snake_case(&rules[guard.subject].name) } else { words.remove(0) };
        words.truncate(3);
        [vec![format!("{}at_{first}", if guard.is_negated { "not_" } else { "" })], words].concat()
    };
    let mut constants = Namespace::default();
    model.grammar.guards.map(|guard| constants.claim(&words(guard).join("_").to_uppercase(), "_"))
}
