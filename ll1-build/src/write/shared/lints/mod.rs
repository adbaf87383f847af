//! The lints that the shape of generated code sets off, so that a parser allows those and no others.
//!
//! Each test knows no types, and so errs towards allowing. A lint that it missed would be a warning
//! that the user cannot mend.

mod bodies;
mod names;
mod signatures;
mod test;

use crate::visit::{self, Visit};
use std::collections::BTreeSet;
use test::Test;

#[derive(Clone, Default)]
pub(crate) struct Lints(BTreeSet<&'static str>);

impl Lints {
    pub fn of<const N: usize>(names: [&'static str; N]) -> Self {
        Self(names.into())
    }

    pub fn add(&mut self, other: &Self) {
        self.0.extend(&other.0);
    }

    pub fn add_all(&mut self, names: &[&'static str]) {
        self.0.extend(names);
    }

    pub fn look_at(&mut self, item: &syn::Item) {
        self.visit_item(item);
    }

    /// The attribute and its line end, or nothing.
    pub fn attribute(&self) -> String {
        let (clippy, rustc): (Vec<&str>, Vec<&str>) = self.0.iter().partition(|name| name.starts_with("clippy::"));
        let mut lines: Vec<String> = Vec::new();
        for name in rustc.into_iter().chain(clippy) {
            match lines.last_mut().filter(|line| line.len() + name.len() < 90) {
                Some(line) => line.extend([", ", name]),
                None => lines.push(name.to_owned()),
            }
        }
        match lines.as_slice() {
            [] => String::new(),
            [only] => format!("#[allow({only})]\n"),
            _ => format!("#[allow(\n    {}\n)]\n", lines.join(",\n    ")),
        }
    }

    fn try_all<Node>(&mut self, tests: &[Test<Node>], node: &Node) {
        for (name, test) in tests {
            if !self.0.contains(name) && test(node) {
                self.0.insert(name);
            }
        }
    }

    fn function(&mut self, signature: &syn::Signature, body: &syn::Block) {
        self.try_all(signatures::OF_SIGNATURE, signature);
        self.0.extend(names::of_function(signature, body));
    }
}

impl Visit for Lints {
    fn visit_attribute(&mut self, attribute: &syn::Attribute) {
        self.try_all(names::OF_ATTRIBUTE, attribute);
    }

    fn visit_item_fn(&mut self, function: &syn::ItemFn) {
        self.function(&function.sig, &function.block);
        visit::visit_item_fn(self, function);
    }

    fn visit_impl_item_fn(&mut self, function: &syn::ImplItemFn) {
        self.function(&function.sig, &function.block);
        visit::visit_impl_item_fn(self, function);
    }

    fn visit_item_enum(&mut self, item: &syn::ItemEnum) {
        self.try_all(names::OF_ENUM, item);
        visit::visit_item_enum(self, item);
    }

    fn visit_type(&mut self, rust_type: &syn::Type) {
        self.try_all(signatures::OF_TYPE, rust_type);
    }

    fn visit_block(&mut self, block: &syn::Block) {
        self.try_all(bodies::OF_BLOCK, block);
        visit::visit_block(self, block);
    }

    fn visit_expr(&mut self, expression: &syn::Expr) {
        self.try_all(bodies::OF_EXPRESSION, expression);
        visit::visit_expr(self, expression);
    }

    fn visit_expr_match(&mut self, choice: &syn::ExprMatch) {
        self.try_all(bodies::OF_MATCH, choice);
        visit::visit_expr_match(self, choice);
    }
}
