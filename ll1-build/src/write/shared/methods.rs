//! Which actions are methods of their own.

use crate::check::model::Model;
use ll1_core::ActionId;
use ll1_core::plan::{Op, Plan, Step};
use proc_macro2::{Ident, TokenStream};
use std::collections::{BTreeMap, HashSet};

/// The actions that are methods of their own: those of tokens, and those that rewriting has put in
/// more than one place, so that rustc reports a mistake in them once.
pub(crate) struct Methods {
    shared: HashSet<ActionId>,
    pub written: BTreeMap<ActionId, (Ident, TokenStream)>,
    /// The one by which the actions of `%ast` give a text its span.
    pub locator: Option<(Ident, TokenStream)>,
}

impl Methods {
    pub fn new(model: &Model, plan: &Plan) -> Self {
        let mut seen = HashSet::new();
        let action =
            |step: &Step| if let Step::Apply { op: Op::Action(action, _), .. } = step { Some(action.id) } else { None };
        let uses = plan.functions().flat_map(|(_, function)| function.steps()).filter_map(action);
        let shared = uses.filter(|&action| !seen.insert(action) && model.actions[action].owner.is_some()).collect();
        Self { shared, written: BTreeMap::new(), locator: None }
    }

    pub fn is_shared(&self, action: ActionId) -> bool {
        self.shared.contains(&action)
    }

    /// The methods that have been called for.
    pub fn definitions(&self) -> impl Iterator<Item = TokenStream> {
        self.written.values().chain(&self.locator).map(|(_, definition)| definition.clone())
    }
}
