//! Reads `%generics`.

use crate::check::checker::Checker;
use crate::check::generics::{GenericParam, Generics};
use crate::source::Diagnostic;
use crate::syntax::tree::Text;
use quote::{ToTokens, quote};
use syn::parse::ParseStream;

impl Checker<'_> {
    pub(crate) fn declare_generics(&mut self, code: &Text) {
        let with_clause =
            |input: ParseStream| Ok((input.parse::<syn::Generics>()?, input.parse::<Option<syn::WhereClause>>()?));
        let Some(((written, clause), _)) = self.rust(code, "`%generics`", with_clause) else { return };
        let (mut generics, mut has_default) = (Generics::default(), false);
        for param in &written.params {
            let (name, bounds) = match param {
                syn::GenericParam::Lifetime(own) => {
                    generics.lifetimes.push(own.lifetime.ident.to_string());
                    (own.lifetime.to_token_stream(), own.bounds.to_token_stream())
                }
                syn::GenericParam::Type(own) => {
                    has_default |= own.default.is_some();
                    generics.params.push(GenericParam { name: own.ident.to_string(), of_constant: None });
                    (own.ident.to_token_stream(), own.bounds.to_token_stream())
                }
                syn::GenericParam::Const(own) => {
                    has_default |= own.default.is_some();
                    let of_constant = Some(own.ty.to_token_stream());
                    generics.params.push(GenericParam { name: own.ident.to_string(), of_constant });
                    continue;
                }
            };
            syn::parse2(quote!(#name: #bounds)).iter().filter(|_| !bounds.is_empty()).for_each(|it| generics.add(it));
        }
        clause.iter().flat_map(|clause| &clause.predicates).for_each(|predicate| generics.add(predicate));
        if has_default {
            let error = Diagnostic::error("a parameter of `%generics` cannot have a default");
            self.report(error.at(code.span, "").help("the entry points are functions, and Rust allows none there"));
        }
        self.model.user_names.defined.extend(generics.params.iter().map(|param| param.name.clone()));
        self.model.generics = generics;
    }
}
