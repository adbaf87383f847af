//! The module at the end of a parser: its tokens, lexer and tables, and the support code that it reaches.

use super::needs::Needs;
use super::{link, parser};
use crate::check::model::Backend;
use crate::source::spelling::ident;
use crate::write::lexer::LexerCode;
use crate::write::scout::automaton;
use crate::write::shared::library::{PRELUDE, library};
use crate::write::shared::lints::Lints;
use crate::write::shared::mentions::Mentions;
use crate::write::shared::parts::split;
use crate::write::shared::print::{Section, indented};
use crate::write::shared::writer::Writer;
use crate::write::table::Purpose;
use ll1_core::lists::{CollectVec, PushAll};
use ll1_core::plan::Plan;
use proc_macro2::Ident;

impl Writer<'_> {
    /// `roots` is what the top level mentions in the module, and `exported` the types that it makes public.
    pub(crate) fn support(
        &mut self,
        tree: Option<&Plan>,
        lexer: LexerCode,
        mut roots: Mentions,
        exported: &[&str],
    ) -> String {
        let needs = Needs::new(self, tree);
        let internal = self.internal_tokens(&needs, &lexer);
        let machine = tree.map(|tree| (Purpose::BuildNodes, tree));
        let machine = machine.or(needs.has_machine.then_some((Purpose::Recognise, self.plan)));
        let driver = (self.model.backend == Backend::Table).then_some((Purpose::ComputeValues, self.plan));
        let plans = machine.into_iter().chain(driver).collect_vec();

        // These may be large, and are certainly used, so they are not read again to be cut into parts.
        let mut tables = Section::default();
        for &(purpose, plan) in &plans {
            tables.add(self.tables(plan, purpose, tree.is_some()));
        }
        let mut offered = self.token_type(&internal);
        if let Some(scout) = &self.plan.scout {
            tables.add(self.questions_module());
            let tokens = self.model.ordered_tokens();
            tables.add(automaton::definitions(
                self.plan,
                scout,
                &tokens,
                self.variants(&internal),
                self.set_words(&internal),
            ));
        }
        offered.extend(self.phrases());
        let sets = self.printer.section(self.set_definitions());
        offered.extend(self.settings(&needs, tree));
        offered.extend(tree.map(|_| self.repair_sets()).unwrap_or_default());
        offered.push_all(self.deferrals.definitions());
        offered.extend(lexer.items);
        offered.extend(self.rule_type_definition(&plans));
        offered.push(self.syntax_error_function(&needs));
        let offered = [self.printer.items(offered).replace("'..= b'", "'..=b'"), lexer.tables.join("\n")].join("\n");
        let own = [
            parser::definition(&needs).replace("&'input str", &format!("&'input {}", self.model.input_type())),
            self.printer.items(self.parser_methods(&needs)),
        ]
        .join("\n");
        let [offered, own] = [offered, own].map(|source| split(&source, Lints::look_at));

        // An API that the user does not call is dead code, and forced inlining is what was measured.
        let mut lints = Lints::of(["dead_code", "clippy::inline_always"]);
        for section in [&sets, &tables] {
            roots.add(&section.mentions);
            lints.add(&section.lints);
        }
        roots.items.extend(PRELUDE.iter().flat_map(|part| part.names.clone()));
        roots.items.extend(self.model.reads_bytes.then(|| "AsText".to_owned()));
        let all = PRELUDE.iter().chain(&offered).chain(&own).chain(library(self.model.reads_bytes)).collect_vec();
        let reached = link::reached(&all, roots, exported);
        let (prelude, reached) = reached.split_at(PRELUDE.len());
        let error = self.names.own("ActionError");
        let renamed = if error == "ActionError" { "" } else { " as ActionError" };
        let imports = format!("{}\nuse super::{error}{renamed};", link::joined(prelude, &mut lints));
        let mut inside = vec![imports, link::joined(reached, &mut lints), sets.text, tables.text];
        inside.retain(|text| !text.is_empty());
        let (allowed, module, inside) = (lints.attribute(), &self.names.module, indented(&inside.join("\n\n")));
        format!("/// The tokens, the lexer, and the support code.\n{allowed}mod {module} {{\n{inside}\n}}")
    }

    /// The variants of `Token` that no rule sees.
    fn internal_tokens(&self, needs: &Needs, lexer: &LexerCode) -> Vec<Ident> {
        // A tree makes the type public, and there it keeps the variants that it was released with.
        let is_own = !needs.is_external;
        let optional = [
            ("Skipped", is_own && (self.model.has_tree || !lexer.is_plain)),
            ("Undecided", is_own && !lexer.is_queued && (self.model.has_tree || !lexer.is_plain)),
            ("Unclosed", needs.has_unclosed),
            ("BadIndent", self.model.layout.is_some()),
            ("Undeclared", needs.is_external),
        ];
        let optional = optional.into_iter().filter(|(_, is_needed)| *is_needed).map(|(name, _)| ident(name));
        lexer.internal_tokens.iter().cloned().chain(optional).collect_vec()
    }
}
