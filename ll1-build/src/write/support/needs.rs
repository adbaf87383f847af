//! What a grammar asks of the support code, where the calls of its rules do not show that.

use crate::check::model::{ActionInfo, Backend, Extent};
use crate::write::shared::writer::Writer;
use ll1_core::plan::{Plan, Step};

pub(super) struct Needs {
    pub is_external: bool,
    /// Whether errors name the bracket that is still open.
    pub has_brackets: bool,
    /// Whether the tokens are read a second time.
    pub rewinds: bool,
    /// Whether a machine runs the rules as tables, to find errors or repairs.
    pub has_machine: bool,
    pub has_scout: bool,
    pub has_guards: bool,
    pub has_unclosed: bool,
    pub has_soft: bool,
    pub has_split: bool,
    pub has_spans: bool,
    pub forbids: bool,
    /// Whether rule functions call each other to any depth.
    pub nests: bool,
    pub measures_trees: bool,
    /// Whether a parse can stop for another reason than its next token.
    pub has_faults: bool,
    pub recovers: bool,
    /// Whether a `%when` reads a parameter.
    pub is_judged: bool,
    pub keeps_skips: bool,
}

impl Needs {
    pub fn new(writer: &Writer, tree: Option<&Plan>) -> Self {
        let (model, plan, tokens) = (writer.model, writer.plan, &writer.model.grammar.tokens);
        let any_step = |test: fn(&Step) -> bool| plan.functions().flat_map(|(_, function)| function.steps()).any(test);
        let (is_external, has_scout) = (model.external.is_some(), plan.scout.is_some());
        let has_machine = tree.is_some() || ((plan.peeks() || model.is_contextual()) && !has_scout);
        // Finding an opener reads the tokens again, and the user's are kept only if something else does.
        let has_brackets = !writer.brackets().is_empty() && (has_machine || has_scout || !is_external);
        let is_table = model.backend == Backend::Table;
        let is_nested = |step: &Step| matches!(step, Step::Call { nested: true, .. });
        let node_steps = writer.nodes.iter().flat_map(|nodes| nodes.plan.functions()).flat_map(|(_, it)| it.steps());
        let nests = !is_table && (any_step(is_nested) || { node_steps }.any(is_nested));
        let mut extents = model.lexemes().map(|lexeme| lexeme.extent.as_ref());
        Self {
            is_external,
            has_brackets,
            rewinds: has_brackets || has_machine || has_scout,
            has_machine,
            has_scout,
            has_guards: !plan.guards.is_empty(),
            has_unclosed: extents.any(|extent: Option<&Extent>| extent.is_some()),
            has_soft: tokens.values().any(|token| token.soft_for.is_some()),
            has_split: tokens.values().any(|token| !token.pieces.is_empty()),
            has_spans: model.has_partial
                || any_step(
                    |step| matches!(step, Step::Apply { op, .. } if op.action().is_some_and(|it| it.needs_span)),
                ),
            forbids: any_step(|step| matches!(step, Step::Forbid(_))),
            nests,
            measures_trees: model.measures_trees(),
            has_faults: nests
                || is_table
                || model.measures_trees()
                || model.actions.values().any(ActionInfo::is_fallible),
            recovers: model.has_recovery,
            is_judged: model.is_judged(),
            keeps_skips: model.keeps_skips(),
        }
    }
}
