//! A rule whose function is cut into pieces: the type that says which is next, and the loop that calls them.

use crate::source::spelling::{Namespace, camel_case, distinct_names, ident};
use crate::write::shared::print::docs;
use crate::write::shared::writer::Writer;
use ll1_core::RuleId;
use ll1_core::lists::CollectVec;
use ll1_core::plan::{BlockId, Function, Var};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

fn params(piece: &Function) -> &[Var] {
    &piece.blocks[BlockId::default()].params
}

/// Whether the piece must be told how tightly an operator binds.
pub(crate) fn asks_min_power(piece: &Function) -> bool {
    piece.blocks.values().any(|block| block.exit.asks_min_power())
}

impl Writer<'_> {
    fn pieces_of(&self, rule: RuleId) -> &[Function] {
        self.plan.functions[rule].as_ref().map_or(&[], |function| &function.pieces)
    }

    fn next_name(&self, rule: RuleId) -> Ident {
        self.names.fresh(&format!("NextIn{}", self.names.rule_variants[rule]))
    }

    /// The variant for each piece.
    pub(crate) fn piece_variants(&self, rule: RuleId) -> Vec<Ident> {
        let words =
            self.pieces_of(rule).iter().skip(1).map(|piece| self.block_words(piece, BlockId::default())).collect_vec();
        let mut variants = Namespace::with(["Done", "Never", "Start"]);
        let later = distinct_names(&words, "_").into_iter().map(|name| variants.claim(&camel_case(&name, false), ""));
        [ident("Start")].into_iter().chain(later).collect_vec()
    }

    /// The value that leads to a piece, or for `None` ends the rule.
    pub(crate) fn next_value(&self, rule: RuleId, piece: Option<usize>, values: &[TokenStream]) -> TokenStream {
        let (name, variant) =
            (self.next_name(rule), piece.map_or(ident("Done"), |piece| self.piece_variants(rule).swap_remove(piece)));
        if values.is_empty() { quote!(#name::#variant) } else { quote!(#name::#variant(#(#values),*)) }
    }

    fn field_types(&self, piece: &Function) -> Vec<TokenStream> {
        params(piece).iter().map(|&var| self.value_type(piece.vars[var], piece)).collect_vec()
    }

    pub(crate) fn next_type(&self, rule: RuleId) -> TokenStream {
        let types =
            self.pieces_of(rule).iter().flat_map(|piece| self.field_types(piece)).chain([self.result_type(rule)]);
        let (name, lifetimes) = (self.next_name(rule), self.lifetimes_in(&quote!((#(#types,)*))));
        let lifetimes = if self.marker_type().is_some() { self.used_generics() } else { lifetimes };
        if lifetimes.is_empty() { quote!(#name) } else { quote!(#name<#(#lifetimes),*>) }
    }

    pub(crate) fn next_definition(&self, rule: RuleId) -> TokenStream {
        let variants = self.pieces_of(rule).iter().zip(self.piece_variants(rule)).skip(1).map(|(piece, variant)| {
            let types = self.field_types(piece);
            if types.is_empty() { quote!(#variant) } else { quote!(#variant(#(#types),*)) }
        });
        let (head, value) = (self.next_type(rule), self.result_type(rule));
        let summary =
            docs([format!("What `{}` has so far, and so which of its pieces is next.", self.names.functions[rule])]);
        if let Some(marker) = self.marker_type() {
            let (name, declared, clause) =
                (self.next_name(rule), self.declared_generics(), self.model.generics.where_clause());
            let never = quote!(#[allow(dead_code)] Never(::core::convert::Infallible, #marker));
            return quote!(#summary enum #name<#(#declared),*> #clause { #(#variants,)* Done(#value), #never });
        }
        quote!(#summary enum #head { #(#variants,)* Done(#value) })
    }

    /// The body of the rule's own function, which calls these methods.
    pub(crate) fn piece_loop(&self, rule: RuleId, methods: &[Ident], params: &[Vec<TokenStream>]) -> TokenStream {
        let (min_power, ok) = (self.names.fresh("min_power"), self.names.standard("Ok"));
        let mut calls = self.pieces_of(rule).iter().zip(methods).enumerate().map(|(index, (piece, method))| {
            let names = &params[index];
            let min_power = asks_min_power(piece).then_some(&min_power);
            (self.next_value(rule, Some(index), names), quote!(self.#method(#(#names,)* #min_power)?))
        });
        let (first, done) = (calls.next().map(|(_, call)| call), self.next_value(rule, None, &[quote!(value)]));
        let arms = calls.map(|(pattern, call)| quote!(#pattern => #call,));
        let name = self.next_name(rule);
        let never = self.marker_type().map(|_| quote!(#name::Never(never, _) => match never {},));
        quote! {
            let mut next = #first;
            loop { next = match next { #(#arms)* #done => return #ok(value), #never }; }
        }
    }
}
