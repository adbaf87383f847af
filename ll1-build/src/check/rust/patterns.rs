//! The patterns that tell the tokens of the user's own lexer.

use super::macros::plain;
use crate::check::checker::Checker;
use crate::check::model::RustPattern;
use crate::check::rust_type::{Edits, edited};
use crate::syntax::tree::Text;
use crate::visit::{self, Visit};
use syn::spanned::Spanned;

impl Checker<'_> {
    pub(crate) fn token_pattern(&mut self, code: &Text) -> Option<RustPattern> {
        let (pattern, written) = self.rust(code, "a token's pattern", syn::Pat::parse_multi)?;
        let mut bindings = Bindings::default();
        bindings.visit_pat(&pattern);
        // Behind a reference nothing moves, and edition 2024 refuses a `ref`.
        let borrowing = if self.has_borrowed_tokens() { written.clone() } else { edited(&code.text, bindings.edits) };
        Some(RustPattern { written, borrowing, names: bindings.names })
    }

    pub(crate) fn has_borrowed_tokens(&self) -> bool {
        matches!(self.model.external.clone().map(syn::parse2), Some(Ok(syn::Type::Reference(_))))
    }
}

#[derive(Default)]
struct Bindings {
    names: Vec<String>,
    edits: Edits,
}

impl Visit for Bindings {
    fn visit_pat_ident(&mut self, binding: &syn::PatIdent) {
        // Only rustc knows a constant or a variant from a variable, so this goes by their style.
        let name = plain(&binding.ident);
        if !name.trim_start_matches('_').starts_with(char::is_uppercase) {
            let range = binding.span().byte_range().start..binding.ident.span().byte_range().start;
            self.edits.push((range, "ref ".into()));
            self.names.push(name);
        }
        visit::visit_pat_ident(self, binding);
    }
}
