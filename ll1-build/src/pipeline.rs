//! The passes, in order.

use crate::check::model::{Backend, Model};
use crate::check::{self, conflicts};
use crate::source::{self, Diagnostic, Sources, limits};
use crate::syntax::Loader;
use crate::write;
use ll1_core::Grammar;
use ll1_core::conflict::Conflict;
use ll1_core::plan::{Plan, Product};
use std::path::{Path, PathBuf};

/// One grammar on its way through the passes, and all that has been said about it.
pub(crate) struct Job {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    /// The files that it depends on.
    pub paths: Vec<PathBuf>,
    /// `None` if the grammar has an error short of a conflict.
    pub model: Option<Model>,
}

impl Job {
    /// Text to syntax tree to checked grammar. `path` is relative to `root`.
    pub fn load(root: &Path, path: &Path, text: Option<&str>) -> Self {
        let Loader { sources, mut diagnostics, items, paths, .. } = Loader::load(root, path, text);
        let has_errors = |diagnostics: &[Diagnostic]| diagnostics.iter().any(|diagnostic| diagnostic.is_error);
        let model = check::check(&sources, &items, has_errors(&diagnostics), &mut diagnostics);
        Self { model: (!has_errors(&diagnostics)).then_some(model), sources, diagnostics, paths }
    }

    /// Checked grammar to sets to rewritten grammar to plan.
    #[cfg(feature = "cli")]
    pub fn plan(&mut self, product: Product) -> Option<Plan> {
        self.planned(|grammar| Plan::new(grammar, product))
    }

    fn planned<T>(&mut self, plan: impl FnOnce(&Grammar) -> Result<T, Vec<Conflict>>) -> Option<T> {
        let model = self.model.as_ref()?;
        let explain = |found: Vec<_>| {
            self.diagnostics.extend(found.iter().map(|conflict| conflicts::explain(conflict, model, &self.sources)))
        };
        plan(&model.grammar).map_err(explain).ok()
    }

    /// Plan to Rust.
    pub fn generate(&mut self) -> Option<String> {
        let model = self.model.as_ref()?;
        let needs_tree = model.has_recovery || model.has_tree;
        let ordered =
            (needs_tree && model.backend == Backend::Descent).then(|| Plan::with_ordered_nodes(&model.grammar));
        let (ordered, products) = (ordered.flatten(), &[Product::Values, Product::Tree][..=usize::from(needs_tree)]);
        let has_ordered_nodes = ordered.is_some();
        let plans = ordered.or_else(|| self.planned(|grammar| Plan::for_each(grammar, products)))?;
        Some(write::module(self.model.as_ref()?, &self.sources, &plans[0], plans.get(1), has_ordered_nodes))
    }

    pub fn render_diagnostics(&self, colour: bool) -> String {
        source::render_all(&self.diagnostics, &self.sources, colour)
    }
}

/// Runs `work` with a stack that suits the limits, whatever the caller's thread has.
pub(crate) fn with_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| match std::thread::Builder::new().stack_size(limits::STACK).spawn_scoped(scope, &work) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => work(),
    })
}
