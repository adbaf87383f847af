//! The user's Rust that the lexer needs: the tests of `%when`, and the actions of skipped text.

use super::actions::{Run, maybe_unused};
use crate::check::model::{ActionInfo, Condition, Passing};
use crate::source::spelling::{ident, snake_case};
use crate::write::shared::print::{Section, number};
use crate::write::shared::writer::Writer;
use ll1_core::lists::CollectVec;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl Writer<'_> {
    /// The function of a `%when` that reads no parameter.
    pub(crate) fn test_name(&self, test: usize) -> Ident {
        let is_own = |condition: &Condition| matches!(*condition, Condition::When(own) if own == test);
        let owner = self.model.lexemes().find(|lexeme| lexeme.conditions.iter().any(is_own));
        let token = owner.and_then(|lexeme| lexeme.token.or(lexeme.skip));
        let word = token.map_or("skip".into(), |token| snake_case(&self.names.tokens[token].to_string()));
        self.names.fresh(&format!("when_{}_{}", word.trim_end_matches('_'), test + 1))
    }

    pub(crate) fn judge_name(&self) -> Ident {
        self.names.fresh("judge_token")
    }

    pub(crate) fn when_functions(&mut self) -> Section {
        let (mut functions, mut arms, model) = (Vec::new(), Vec::new(), self.model);
        let [params, which] = ["params", "test"].map(|name| self.names.fresh(name));
        let (input, clause) = (self.names.input_type(), model.generics.where_clause());
        for (position, test) in model.tests.iter().enumerate() {
            let code = self.spliced(test);
            if model.reads_params(test) {
                let (position, bound) = (number(position), self.shared_params(test, &params));
                arms.push(quote!(#position => { #bound #code }));
            } else {
                let name = self.test_name(position);
                functions.push(quote!(fn #name(text: &#input) -> bool { #code }));
            }
        }
        let (name, lifetimes, stored) = (self.judge_name(), self.declared_generics(), self.stored_params());
        functions.extend((!arms.is_empty()).then(|| {
            quote! {
                /// Runs a `%when`.
                fn #name<#(#lifetimes),*>(#params: &#stored, #which: usize, text: &'input #input) -> bool #clause {
                    match #which { #(#arms)* _ => false }
                }
            }
        }));
        let lints = ["unused_variables", "clippy::needless_lifetimes", "clippy::type_complexity", "clippy::pedantic"];
        self.printer.each_linted(functions, &lints)
    }

    fn shared_params(&self, test: &ActionInfo, params: &Ident) -> TokenStream {
        let read = self.model.params.iter().enumerate().filter(|(_, param)| test.uses_free(&param.name));
        let statements = read.map(|(index, param)| {
            let (name, index, maybe) = (ident(&param.name), number(index), maybe_unused(test, &param.name));
            match param.passing {
                Passing::Shared => quote!(#maybe let #name = #params.#index;),
                Passing::Exclusive => quote!(#maybe let #name = &*#params.#index;),
                Passing::Owned => {
                    quote!(#maybe let #name = #params.#index.as_ref().expect("every action puts its parameters back");)
                }
            }
        });
        statements.collect()
    }

    /// The method that runs the action of a skipped text, if any has one.
    pub(crate) fn skip_actions(&mut self) -> Option<TokenStream> {
        let (model, [name, span]) = (self.model, ["skipped", "matched"].map(|name| self.names.fresh(name)));
        let arm = |(token, action)| {
            let (token, body) = (
                self.names.token(token),
                self.run(Run::new(&model.actions[action], quote!(#span.clone()), None)).inline(true),
            );
            quote!(if #name == #token { #body })
        };
        let arms =
            model.tokens.iter().filter_map(|(token, info)| Some((token, info.skip_action?))).map(arm).collect_vec();
        let (kind, module) = (self.names.own("Token"), &self.names.module);
        (!arms.is_empty()).then(|| {
            quote! {
                /// The actions of skipped text.
                #[allow(unused_variables, clippy::needless_pass_by_value)]
                fn skipped(&mut self, #name: #kind, #span: #module::Range<usize>) { #(#arms)* }
            }
        })
    }
}
