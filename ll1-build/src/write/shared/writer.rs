//! The state of one run of the writers. Each of them adds its methods to it.

use super::deferrals::Deferrals;
use super::methods::Methods;
use super::names::Names;
use super::print::Printer;
use super::questions::{QuestionNames, guard_names, question_names};
use super::set_table::Sets;
use crate::check::model::Model;
use crate::source::Sources;
use ll1_core::plan::{Plan, QuestionId};
use ll1_core::{Analysis, GuardId, IndexVec, RuleId, TokenSet};
use proc_macro2::Ident;

pub(crate) struct Writer<'a> {
    pub model: &'a Model,
    pub sources: &'a Sources,
    /// The plan that computes values.
    pub plan: &'a Plan,
    pub analysis: Analysis,
    pub names: Names,
    pub deferrals: Deferrals,
    pub questions: IndexVec<QuestionId, QuestionNames>,
    pub guards: IndexVec<GuardId, Ident>,
    pub sets: Sets,
    /// The tokens that are known by their first byte, and scanned only when they are taken.
    pub lazy: TokenSet,
    pub printer: Printer<'a>,
    pub methods: Methods,
    /// The functions that write the concrete tree of a sound input, if there are any.
    pub nodes: Option<NodeFunctions<'a>>,
    /// Whether those are being written.
    pub writes_nodes: bool,
    /// As [`Model::is_judged`].
    pub is_judged: bool,
}

pub(crate) struct NodeFunctions<'a> {
    pub plan: &'a Plan,
    pub names: IndexVec<RuleId, Ident>,
    /// The one that calls any of them.
    pub any: Ident,
}

pub(crate) fn takes_min_power(plan: &Plan, rule: RuleId) -> bool {
    plan.functions[rule].as_ref().is_some_and(|function| function.takes_min_power)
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
            guards: guard_names(model, &names.tokens),
            analysis,
            names,
            printer: Printer::new(sources),
            methods: Methods::new(model, plan),
            nodes: None,
            writes_nodes: false,
            is_judged: model.is_judged(),
        }
    }

    /// The method of a rule among those that are being written, and whether it takes a minimum power.
    pub fn callee(&self, rule: RuleId) -> (&Ident, bool) {
        match self.nodes.as_ref().filter(|_| self.writes_nodes) {
            Some(nodes) => (&nodes.names[rule], takes_min_power(nodes.plan, rule)),
            None => (&self.names.functions[rule], takes_min_power(self.plan, rule)),
        }
    }
}
