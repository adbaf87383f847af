//! How a command ends, and the steps that most of them start with.

use crate::check::model::Model;
use crate::pipeline::Job;
use crate::source::{Diagnostic, Sources, closest};
use ll1_core::RuleId;
use std::io;

/// Why a command stopped.
pub(super) enum Stop {
    /// A fault in the grammar or the input, which is among the job's diagnostics.
    Reported,
    Fault(Diagnostic),
    Usage(Diagnostic),
    Output(io::Error),
}

/// What a command has to say on standard error.
#[derive(Default)]
pub(super) struct Report {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

pub(super) type Outcome<T = ()> = Result<T, Stop>;

impl Job {
    /// The grammar, if it has no fault short of a conflict.
    pub(super) fn checked(&self) -> Outcome<(&Model, &Sources)> {
        Ok((self.model.as_ref().ok_or(Stop::Reported)?, &self.sources))
    }

    /// The rule called `name`, made an entry point; or else the first entry point.
    pub(super) fn start_rule(&mut self, name: Option<&str>) -> Outcome<RuleId> {
        let model = self.model.as_mut().ok_or(Stop::Reported)?;
        let rule =
            name.map_or_else(|| model.grammar.entries().next().ok_or(Stop::Reported), |name| rule_named(model, name))?;
        model.grammar.rules[rule].is_entry = true;
        Ok(rule)
    }
}

pub(super) fn rule_named(model: &Model, name: &str) -> Outcome<RuleId> {
    let similar = || closest(name, model.named_rules().map(|(_, rule)| rule.name.as_str()));
    model.named_rules().find_map(|(id, rule)| (rule.name == name).then_some(id)).ok_or_else(|| {
        Stop::Usage(Diagnostic::error(format!("no rule is named `{name}`")).did_you_mean(similar(), None))
    })
}
