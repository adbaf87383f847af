//! The parameters of `%generics`, for the items that have them.

use super::print::Section;
use super::writer::Writer;
use ll1_core::lists::CollectVec;
use proc_macro2::TokenStream;
use quote::quote;

impl Writer<'_> {
    /// All lifetimes, types and constants, as an item declares them.
    pub(crate) fn declared_generics(&self) -> Vec<TokenStream> {
        self.lifetimes_with_bounds().into_iter().chain(self.model.generics.declared()).collect_vec()
    }

    /// The same as arguments.
    pub(crate) fn used_generics(&self) -> Vec<TokenStream> {
        self.lifetimes().into_iter().chain(self.model.generics.used()).collect_vec()
    }

    /// A type that uses them all, as Rust demands of an item that declares them. `None` without `%generics`.
    pub(crate) fn marker_type(&self) -> Option<TokenStream> {
        let (name, used, generics) = (self.names.fresh("Generics"), self.used_generics(), &self.model.generics);
        (!generics.params.is_empty() || !generics.lifetimes.is_empty()).then(|| quote!(#name<#(#used),*>))
    }

    pub(crate) fn marker_value(&self) -> Option<TokenStream> {
        let (name, used) = (self.names.fresh("Generics"), self.used_generics());
        self.marker_type().map(|_| quote!(#name::<#(#used),*>(::core::marker::PhantomData)))
    }

    pub(crate) fn marker_definition(&self) -> Section {
        let (name, lifetimes, generics) = (self.names.fresh("Generics"), self.lifetimes(), &self.model.generics);
        let is_type = || generics.params.iter().map(|param| param.of_constant.is_none());
        let declared =
            generics.declared().zip(is_type()).map(|(it, is_type)| if is_type { quote!(#it: ?Sized) } else { it });
        let types = generics.used().zip(is_type()).filter(|it| it.1).map(|it| it.0);
        let definition = self.marker_type().map(|_| {
            quote! {
                /// Carries the generics to the rules.
                struct #name<#(#lifetimes,)* #(#declared),*>(::core::marker::PhantomData<(#(&#lifetimes (),)* #(*const #types,)*)>);
            }
        });
        self.printer.each_linted(definition, &["clippy::type_complexity"])
    }
}
