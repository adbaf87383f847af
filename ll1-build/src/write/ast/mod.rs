//! The types of `%ast`, their methods and their visitors.

mod definitions;
mod methods;
mod visitors;
mod walks;

use crate::check::model::Model;
use crate::check::nodes::Ast;
use crate::write::shared::lints::Lints;
use crate::write::shared::names::Names;
use crate::write::shared::print::{Printer, indented};
use ll1_core::lists::CollectVec;
use proc_macro2::TokenStream;
use quote::quote;

/// What depends on the grammar's names, docs and sizes, and on what its user calls.
const OF_TYPES: [&str; 8] = [
    "dead_code",
    "unused_parens",
    "unused_variables",
    "non_camel_case_types",
    "non_snake_case",
    "private_interfaces",
    "clippy::all",
    "clippy::pedantic",
];

/// The widest line of imports, as of the rest of the file.
const LINE_WIDTH: usize = 100;

pub(super) struct AstWriter<'a> {
    model: &'a Model,
    ast: &'a Ast,
    names: &'a Names,
    printer: &'a Printer<'a>,
}

/// The generated types alone. `None` without `%ast`.
#[cfg(feature = "cli")]
pub(crate) fn types(model: &Model, sources: &crate::source::Sources) -> Option<String> {
    let (names, printer) = (Names::new(model), Printer::new(sources));
    Some(printer.items(AstWriter::new(model, &names, &printer)?.definitions()))
}

impl<'a> AstWriter<'a> {
    pub fn new(model: &'a Model, names: &'a Names, printer: &'a Printer<'a>) -> Option<Self> {
        model.ast.as_ref().map(|ast| Self { model, ast, names, printer })
    }

    /// What stands near the top of the file.
    pub fn types(&self) -> String {
        let mut public = self.ast.nodes.values().map(|node| node.name.clone()).collect_vec();
        public.push(self.model.spanned_name().to_string());
        self.module("ll1_ast", "The syntax tree.", self.definitions(), public)
    }

    /// What a reviewer need not read.
    pub fn methods_and_visitors(&self) -> String {
        let public = ["Visit", "VisitMut"].map(|name| self.names.own(name).to_string());
        let items = [self.methods(), self.visitors()].concat();
        self.module("ll1_visit", "The methods and visitors of the syntax tree.", items, public.into())
    }

    fn module(&self, name: &str, summary: &str, items: Vec<TokenStream>, mut public: Vec<String>) -> String {
        let (name, support, body) = (self.names.fresh(name), &self.names.module, self.printer.items(items));
        let imported = ["Box", "Range", "Vec"].into_iter().filter(|name| self.names.imports(name));
        let imports = format!(
            "#[allow(unused_imports)]\nuse super::{{*, {support}::{{{}}}}};",
            imported.collect_vec().join(", ")
        );
        let (allowed, inside) = (Lints::of(OF_TYPES).attribute(), indented(&format!("{imports}\n\n{body}")));
        public.sort();
        let mut lines = vec![String::new()];
        for name in public {
            match lines.last_mut().filter(|line| line.len() + name.len() < LINE_WIDTH) {
                Some(line) => line.extend([" ", &name, ","]),
                None => lines.push(format!(" {name},")),
            }
        }
        let public = match lines.as_slice() {
            [only] => only.trim_matches([' ', ',']).to_owned(),
            _ => format!("\n   {}\n", lines.join("\n   ")),
        };
        format!(
            "/// {summary}\n{allowed}mod {name} {{\n{inside}\n}}\n#[allow(unused_imports)]\npub use {name}::{{{public}}};"
        )
    }

    fn range(&self) -> TokenStream {
        let (support, is_plain) = (&self.names.module, self.names.imports("Range"));
        if is_plain { quote!(Range<usize>) } else { quote!(#support::Range<usize>) }
    }
}
