//! The passes, in order.

use crate::check::model::{Backend, Model};
use crate::check::{self, conflicts};
use crate::source::{self, Diagnostic, Sources, limits};
use crate::syntax::{self, Loader};
use crate::write;
use ll1_core::conflict::Conflict;
use ll1_core::lists::PushAll;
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
        Self::check(Loader::load(root, path, text, &syntax::read))
    }

    pub fn check(Loader { sources, mut diagnostics, items, paths, .. }: Loader) -> Self {
        let has_errors = |diagnostics: &[Diagnostic]| diagnostics.iter().any(|diagnostic| diagnostic.is_error);
        let model = check::check(&sources, &items, has_errors(&diagnostics), &mut diagnostics);
        Self { model: (!has_errors(&diagnostics)).then_some(model), sources, diagnostics, paths }
    }

    /// Checked grammar to sets to rewritten grammar to plan.
    #[cfg(feature = "cli")]
    pub fn plan(&mut self, product: Product) -> Option<Plan> {
        self.planned(|model| Plan::new(&model.grammar, product))
    }

    fn planned<T>(&mut self, plan: impl FnOnce(&Model) -> Result<T, Vec<Conflict>>) -> Option<T> {
        let model = self.model.as_ref()?;
        let explain = |found: Vec<_>| {
            self.diagnostics.push_all(found.iter().map(|conflict| conflicts::explain(conflict, model, &self.sources)))
        };
        plan(model).map_err(explain).ok()
    }

    /// Plan to Rust.
    pub fn generate(&mut self) -> Option<String> {
        self.model.as_ref()?;
        // The support code is read while the planner runs. The writer waits for that, or reads it if no thread starts.
        let _ = large_thread().spawn(|| write::shared::library::library(false));
        let (plans, has_ordered_nodes) = self.planned(plans)?;
        Some(write::module(self.model.as_ref()?, &self.sources, &plans[0], plans.get(1), has_ordered_nodes))
    }

    pub fn render_diagnostics(&self, colour: bool) -> String {
        source::render_all(&self.diagnostics, &self.sources, colour)
    }
}

/// The plans of a parser, for values and perhaps for trees, and whether the second has ordered nodes.
pub(crate) fn plans(model: &Model) -> Result<(Vec<Plan>, bool), Vec<Conflict>> {
    let needs_tree = model.has_recovery || model.has_tree;
    let ordered = (needs_tree && model.backend == Backend::Descent).then(|| Plan::with_ordered_nodes(&model.grammar));
    let products = &[Product::Values, Product::Tree][..=usize::from(needs_tree)];
    match ordered.flatten() {
        Some(plans) => Ok((plans, true)),
        None => Ok((Plan::for_each(&model.grammar, products)?, false)),
    }
}

/// Runs `work` with a stack that suits the limits, whatever the caller's thread has.
pub(crate) fn with_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| match large_thread().spawn_scoped(scope, &work) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => work(),
    })
}

fn large_thread() -> std::thread::Builder {
    std::thread::Builder::new().stack_size(limits::STACK)
}
