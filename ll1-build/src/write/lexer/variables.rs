//! Declares the variables of a scanning function as its body uses them.

use crate::visit::{self, Visit};
use crate::write::shared::print::code;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Expr;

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

impl Visit for Uses<'_> {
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

/// A function that scans from the offset `start` or `at`. It takes the lexer's state and the judge if it `has` them.
pub(super) fn scan_function(name: &Ident, has: Extras, input: &TokenStream, body: &TokenStream) -> TokenStream {
    let [trail, at, start, state, judge] = variables(["trail", "at", "start", "state", "judge"], body);
    let state = if trail.is_some() || state.is_some() { quote!(state) } else { quote!(_) };
    let state = has.state.then(|| quote!(#state: &mut ScanState,));
    let judge = has.judge.then(|| judge.unwrap_or(quote!(_))).map(|judge| quote!(, #judge: Option<Judge<'_>>));
    let trail = trail.map(|_| quote!(let trail = &mut state.trail;));
    let (start, at) = match (start, at) {
        (Some(start), at) => (start, at.map(|at| quote!(let #at = start;))),
        (None, at) => (at.unwrap_or(quote!(_)), None),
    };
    quote! {
        #[inline]
        fn #name(#state input: &#input, #start: usize #judge) -> Match { #trail #at #body }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Extras {
    pub state: bool,
    pub judge: bool,
}
