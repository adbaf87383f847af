//! The state of one run of the writers. Each of them adds its methods to it.

use super::deferrals::Deferrals;
use super::methods::Methods;
use super::names::Names;
use super::print::Printer;
use super::questions::{QuestionNames, question_names};
use super::set_table::Sets;
use crate::check::model::Model;
use crate::source::Sources;
use ll1_core::plan::{Plan, QuestionId};
use ll1_core::{Analysis, IndexVec, TokenSet};

pub(crate) struct Writer<'a> {
    pub model: &'a Model,
    pub sources: &'a Sources,
    /// The plan that computes values.
    pub plan: &'a Plan,
    pub analysis: Analysis,
    pub names: Names,
    pub deferrals: Deferrals,
    pub questions: IndexVec<QuestionId, QuestionNames>,
    pub sets: Sets,
    /// The tokens that are known by their first byte, and scanned only when they are taken.
    pub lazy: TokenSet,
    pub printer: Printer<'a>,
    pub methods: Methods,
}

impl<'a> Writer<'a> {
    pub fn new(model: &'a Model, sources: &'a Sources, plan: &'a Plan, lazy: TokenSet) -> Self {
        let (analysis, names) = (Analysis::new(&model.grammar), Names::new(model));
        Self {
            model,
            sources,
            plan,
            lazy,
            sets: Sets::new(model, &analysis),
            deferrals: Deferrals::new(model, &names.tokens, plan),
            questions: question_names(model, &names.tokens, plan),
            analysis,
            names,
            printer: Printer::new(sources),
            methods: Methods::new(plan),
        }
    }
}
