//! Declares the variables of a scanning function as its body uses them.

use crate::write::shared::print::code;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Expr;
use syn::visit::{self, Visit};

/// For each name, the pattern that declares it, if `body` uses it.
pub(super) fn variables<const N: usize>(names: [&str; N], body: &TokenStream) -> [Option<TokenStream>; N] {
    let body: syn::Block = syn::parse2(quote!({ #body })).expect("the writer's own Rust is valid");
    names.map(|name| {
        let mut uses = Uses { name, is_used: false, is_changed: false };
        uses.visit_block(&body);
        let (name, mutability) = (code(name), uses.is_changed.then(|| quote!(mut)));
        uses.is_used.then(|| quote!(#mutability #name))
    })
}

/// The same, with `_` for each that is not used.
pub(super) fn parameters<const N: usize>(names: [&str; N], body: &TokenStream) -> [TokenStream; N] {
    variables(names, body).map(|pattern| pattern.unwrap_or_else(|| quote!(_)))
}

struct Uses<'a> {
    name: &'a str,
    is_used: bool,
    is_changed: bool,
}

impl Visit<'_> for Uses<'_> {
    fn visit_expr(&mut self, expression: &Expr) {
        let is_it = |place: &Expr| matches!(place, Expr::Path(value) if value.path.is_ident(self.name));
        self.is_used |= is_it(expression);
        self.is_changed |= match expression {
            Expr::Assign(assignment) => is_it(&assignment.left),
            Expr::Binary(step) => matches!(step.op, syn::BinOp::AddAssign(_)) && is_it(&step.left),
            Expr::Reference(borrow) => borrow.mutability.is_some() && is_it(&borrow.expr),
            _ => false,
        };
        visit::visit_expr(self, expression);
    }
}
