//! Which actions are methods of their own.

use ll1_core::ActionId;
use ll1_core::plan::{Op, Plan, Step};
use proc_macro2::{Ident, TokenStream};
use std::collections::{BTreeMap, HashSet};

/// The actions that are methods of their own: those of tokens, and those that rewriting has put in
/// more than one place, so that rustc reports a mistake in them once.
pub(crate) struct Methods {
    shared: HashSet<ActionId>,
    pub written: BTreeMap<ActionId, (Ident, TokenStream)>,
}

impl Methods {
    pub fn new(plan: &Plan) -> Self {
        let mut seen = HashSet::new();
        let action =
            |step: &Step| if let Step::Apply { op: Op::Action(action, _), .. } = step { Some(action.id) } else { None };
        let uses = plan.functions().flat_map(|(_, function)| function.steps()).filter_map(action);
        Self { shared: uses.filter(|&action| !seen.insert(action)).collect(), written: BTreeMap::new() }
    }

    pub fn is_shared(&self, action: ActionId) -> bool {
        self.shared.contains(&action)
    }

    /// The methods that have been called for.
    pub fn definitions(&self) -> impl Iterator<Item = TokenStream> {
        self.written.values().map(|(_, definition)| definition.clone())
    }
}
