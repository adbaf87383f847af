//! The actions that `%ast` has made.

use crate::check::model::ActionInfo;
use crate::check::nodes::{Build, Finish, NodeKind};
use crate::source::spelling::ident;
use crate::write::shared::print::number;
use crate::write::shared::writer::Writer;
use ll1_core::lists::CollectVec;
use ll1_core::{ActionId, RuleId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl Writer<'_> {
    /// The expression of an action, with its labels and `span` in scope.
    pub(super) fn built(&mut self, action: &ActionInfo, build: &Build) -> TokenStream {
        let labels = action.labels.iter().map(|label| ident(&label.name.text)).collect_vec();
        let (node, variant, fields, ast) = match (build, &self.model.ast) {
            (Build::Node { node, variant, fields, .. }, Some(ast)) => (&ast.nodes[*node], *variant, fields, ast),
            (Build::Value(steps), _) => return self.finished(&labels[0], steps),
            (_, None) => return quote!(),
        };
        let variant = &node.variants[variant];
        let (owner, name) = (ident(&node.name), ident(&variant.name));
        let path = if node.kind == NodeKind::Struct { quote!(#owner) } else { quote!(#owner::#name) };
        if variant.is_wrapper {
            let value = self.finished(&labels[0], &fields[0]);
            return quote!(#path(#value));
        }
        let field = |(label, steps): (&Ident, &Vec<Finish>)| {
            let value = self.finished(label, steps);
            if steps.is_empty() { value } else { quote!(#label: #value) }
        };
        let fields = labels.iter().zip(fields).map(field).collect_vec();
        let settled = ast.needs_settling(variant).then(|| quote!(.settled()));
        if node.has_span() { quote!(#path { #(#fields,)* span } #settled) } else { path }
    }

    fn finished(&mut self, label: &Ident, steps: &[Finish]) -> TokenStream {
        let (boxed, spanned) = (self.names.standard("Box"), self.model.spanned_name());
        steps.iter().fold(quote!(#label), |value, step| match step {
            Finish::Locate => {
                let method = self.locator();
                quote!(self.#method(#value))
            }
            Finish::AddSpan => quote!(#spanned { #value, span }),
            Finish::IsSome => quote!(#value.is_some()),
            Finish::Length => quote!(#value.len()),
            Finish::OrEmpty => quote!(#value.unwrap_or_default()),
            Finish::Box => quote!(#boxed::new(#value)),
            Finish::Map(inside) if matches!(inside[..], [Finish::Box]) => quote!(#value.map(#boxed::new)),
            Finish::Map(inside) => {
                let inner = self.finished(&ident("it"), inside);
                quote!(#value.map(|it| #inner))
            }
        })
    }

    /// The method that gives a token's text its span.
    fn locator(&mut self) -> Ident {
        let input = self.names.input_type();
        let (names, spanned) = (&mut self.names, self.model.spanned_name());
        let define = || {
            let name = names.methods.claim("spanned", "_");
            let definition = quote! {
                /// A token's text, with its place.
                #[inline]
                fn #name(&self, value: &'input #input) -> #spanned<&'input #input> { #spanned { value, span: self.span_of(value) } }
            };
            (name, definition)
        };
        self.methods.locator.get_or_insert_with(define).0.clone()
    }

    /// The statement that counts a node of `rule` towards the height of its tree, if that has no bound.
    pub(super) fn measure(&self, action: ActionId, rule: RuleId, start: &TokenStream) -> Option<TokenStream> {
        let Some(Build::Node { node, variant, is_recursive: true, .. }) = self.model.actions[action].build else {
            return None;
        };
        let (rust_type, variants) = (self.rule_type(rule), &self.model.ast.as_ref()?.nodes[node].variants);
        let inner = variants[variant].fields.iter().filter_map(|field| field.shape.layers()).max();
        let (variants, layers) = (number(variants.len()), number(1 + inner.unwrap_or(0)));
        Some(quote!(self.deepen::<#rust_type>(#start, #variants, #layers)?;))
    }
}
