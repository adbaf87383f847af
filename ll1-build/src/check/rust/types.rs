//! Types, in which each lifetime gets a name: a generated signature cannot leave one out.

use super::macros::Guess;
use crate::check::checker::Checker;
use crate::check::rust_type::{Edits, edited};
use crate::source::Diagnostic;
use crate::syntax::tree::Text;
use crate::visit::{self, Visit};
use ll1_core::lists::CollectVec;
use proc_macro2::{TokenStream, TokenTree};
use syn::parse::Parse;

impl Checker<'_> {
    /// A type in which `name` gives each lifetime that is left out.
    pub(crate) fn rust_type(&mut self, code: &Text, name: &mut dyn FnMut() -> String) -> Option<TokenStream> {
        let (written, tokens) = self.rust(code, "a type", syn::Type::parse)?;
        self.model.user_names.in_types.extend(Guess::of(tokens, false).names);
        let mut elided = Elided { name, edits: Edits::new(), is_in_signature: false, has_impl: false };
        elided.visit_type(&written);
        if elided.has_impl {
            let help = "name the type, or use `dyn Trait` behind a reference or in a `Box`";
            self.report(Diagnostic::error("a grammar's types cannot be `impl Trait`").at(code.span, "").help(help));
        }
        Some(edited(&code.text, elided.edits))
    }

    /// A type in which a lifetime that is left out is `'input`.
    pub(crate) fn value_type(&mut self, code: &Text) -> Option<TokenStream> {
        self.rust_type(code, &mut || "'input".into())
    }
}

struct Elided<'a> {
    name: &'a mut dyn FnMut() -> String,
    edits: Edits,
    /// In the signature of a function type or bound, a lifetime that is left out is the function's own.
    is_in_signature: bool,
    has_impl: bool,
}

impl Elided<'_> {
    fn put(&mut self, before: &str, range: std::ops::Range<usize>) {
        if !self.is_in_signature {
            self.edits.push((range, format!("{before}{} ", (self.name)())));
        }
    }

    fn signature(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.is_in_signature, true);
        visit(self);
        self.is_in_signature = outer;
    }

    /// The input of a macro is taken for types.
    fn tokens(&mut self, tokens: TokenStream) {
        let tokens = tokens.into_iter().collect_vec();
        for (index, token) in tokens.iter().enumerate() {
            let (range, next) = (token.span().byte_range(), tokens.get(index + 1).map(ToString::to_string));
            match (token, token.to_string().as_str(), next.as_deref()) {
                (_, "fn" | "Fn" | "FnMut" | "FnOnce", _) => return,
                (TokenTree::Group(group), ..) => self.tokens(group.stream()),
                (_, "'", Some("_")) => self.put("", range.start..range.start + "'_".len()),
                (_, "&", next) if next != Some("'") => self.put("&", range),
                _ => {}
            }
        }
    }
}

impl Visit for Elided<'_> {
    fn visit_type_reference(&mut self, reference: &syn::TypeReference) {
        if reference.lifetime.is_none() {
            self.put("&", reference.and_token.span.byte_range());
        }
        visit::visit_type_reference(self, reference);
    }

    fn visit_lifetime(&mut self, lifetime: &syn::Lifetime) {
        if lifetime.ident == "_" {
            self.put("", lifetime.apostrophe.byte_range().start..lifetime.ident.span().byte_range().end);
        }
    }

    fn visit_type_fn_ptr(&mut self, function: &syn::TypeFnPtr) {
        self.signature(|elided| visit::visit_type_fn_ptr(elided, function));
    }

    fn visit_parenthesized_generic_arguments(&mut self, function: &syn::ParenthesizedGenericArguments) {
        self.signature(|elided| visit::visit_parenthesized_generic_arguments(elided, function));
    }

    fn visit_type_impl_trait(&mut self, _: &syn::TypeImplTrait) {
        self.has_impl = true;
    }

    fn visit_expr(&mut self, _: &syn::Expr) {}

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.tokens(call.tokens.clone());
    }
}
