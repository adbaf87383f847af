//! The Rust type of a value in a grammar.

use crate::visit::{self, Visit};
use ll1_core::lists::{CollectVec, PushAll};
use ll1_core::order;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use std::cmp::Reverse;
use std::ops::Range;
use syn::punctuated::Punctuated;

#[derive(Clone, Default)]
pub(crate) enum RustType {
    Unit,
    #[default]
    Text,
    /// As the user wrote it, with the types that a parameterised rule's parameters stand for.
    Written(TokenStream, Vec<(String, RustType)>),
    /// One that `%ast` defines, with its lifetimes and other arguments once they are known.
    Generated(String, Vec<String>),
    Boxed(Box<RustType>),
    Option(Box<RustType>),
    List(Box<RustType>),
    Tuple(Vec<RustType>),
}

/// Gives the path for `Box`, `Option` or `Vec`, and for `str` the type of the input.
type Standard<'a> = &'a dyn Fn(&str) -> TokenStream;

impl RustType {
    pub fn tokens(&self, standard: Standard) -> TokenStream {
        let generic = |name: &str, argument: &Self| {
            let (name, argument) = (standard(name), argument.tokens(standard));
            quote!(#name<#argument>)
        };
        match self {
            Self::Unit => quote!(()),
            Self::Text => {
                let input = standard("str");
                quote!(&'input #input)
            }
            Self::Written(tokens, arguments) if arguments.is_empty() => tokens.clone(),
            Self::Written(tokens, arguments) => substituted(tokens, arguments, standard),
            Self::Generated(name, arguments) => {
                let arguments =
                    if arguments.is_empty() { String::new() } else { format!("<{}>", arguments.join(", ")) };
                edited(&format!("{name}{arguments}"), Edits::new())
            }
            Self::Boxed(inner) => generic("Box", inner),
            Self::Option(inner) => generic("Option", inner),
            Self::List(item) => generic("Vec", item),
            Self::Tuple(fields) => {
                let fields = fields.iter().map(|field| field.tokens(standard));
                quote!((#(#fields),*))
            }
        }
    }

    /// Gives each generated type in it its arguments.
    pub fn complete(&mut self, arguments_of: &dyn Fn(&str) -> Vec<String>) {
        match self {
            Self::Unit | Self::Text => {}
            Self::Generated(name, arguments) => *arguments = arguments_of(name),
            Self::Written(_, arguments) => arguments.iter_mut().for_each(|(_, inner)| inner.complete(arguments_of)),
            Self::Boxed(inner) | Self::Option(inner) | Self::List(inner) => inner.complete(arguments_of),
            Self::Tuple(fields) => fields.iter_mut().for_each(|field| field.complete(arguments_of)),
        }
    }

    /// With the prelude's own names.
    pub fn plain_tokens(&self) -> TokenStream {
        self.tokens(&|name| TokenTree::from(Ident::new(name, proc_macro2::Span::call_site())).into())
    }
}

/// Ranges of a text that do not overlap, and what replaces each.
pub(crate) type Edits = Vec<(Range<usize>, String)>;

pub(crate) fn edited(text: &str, mut edits: Edits) -> TokenStream {
    order::sort_by_key(&mut edits, |(range, _)| Reverse(range.start));
    let mut text = text.to_owned();
    edits.into_iter().for_each(|(range, new)| text.replace_range(range, &new));
    text.parse().expect("whole tokens were replaced by others")
}

/// The type with each argument in place of its parameter.
fn substituted(tokens: &TokenStream, arguments: &[(String, RustType)], standard: Standard) -> TokenStream {
    let (text, mut starts) = (tokens.to_string(), PathStarts::default());
    syn::parse_str(&text).iter().for_each(|written| starts.visit_type(written));
    let edit = |(name, goes_on): (Ident, bool)| {
        let argument = arguments.iter().find(|(parameter, _)| name == parameter)?.1.tokens(standard);
        Some((name.span().byte_range(), if goes_on { format!("<{argument}>") } else { argument.to_string() }))
    };
    edited(&text, starts.0.into_iter().filter_map(edit).collect_vec())
}

/// The first name of each path, and whether more follow.
#[derive(Default)]
struct PathStarts(Vec<(Ident, bool)>);

impl Visit for PathStarts {
    fn visit_path(&mut self, path: &syn::Path) {
        let first = path.segments.first().filter(|_| path.leading_colon.is_none());
        self.0.extend(first.map(|first| (first.ident.clone(), path.segments.len() > 1)));
        visit::visit_path(self, path);
    }

    /// A macro's input is taken for a list of types, if it is one.
    fn visit_macro(&mut self, call: &syn::Macro) {
        match call.parse_body_with(Punctuated::<syn::Type, syn::Token![,]>::parse_terminated) {
            Ok(types) => types.iter().for_each(|written| self.visit_type(written)),
            Err(_) => self.0.push_all(flattened(call.tokens.clone()).into_iter().filter_map(|token| match token {
                TokenTree::Ident(name) => Some((name, false)),
                _ => None,
            })),
        }
    }
}

pub(crate) fn flattened(tokens: TokenStream) -> Vec<TokenTree> {
    let flatten = |token| if let TokenTree::Group(group) = token { flattened(group.stream()) } else { vec![token] };
    tokens.into_iter().flat_map(flatten).collect_vec()
}

/// The lifetimes that a type takes from outside, in order, each with whether it is that of a reference.
pub(crate) fn lifetimes(rust_type: &TokenStream) -> Vec<(String, bool)> {
    let mut found = Lifetimes::default();
    syn::parse2(rust_type.clone()).iter().for_each(|written| found.visit_type(written));
    found.all.retain(|(name, _)| name != "static" && name != "_" && !found.bound.contains(name));
    found.all
}

/// Those that a bound takes from outside.
pub(crate) fn lifetimes_in_bound(predicate: &syn::WherePredicate) -> Vec<String> {
    let mut found = Lifetimes::default();
    found.visit_where_predicate(predicate);
    let names = found.all.into_iter().map(|(name, _)| name);
    names.filter(|name| name != "static" && !found.bound.contains(name)).collect_vec()
}

#[derive(Default)]
struct Lifetimes {
    all: Vec<(String, bool)>,
    /// By `for`.
    bound: Vec<String>,
}

impl Visit for Lifetimes {
    fn visit_type_reference(&mut self, reference: &syn::TypeReference) {
        self.all.push_all(reference.lifetime.iter().map(|lifetime| (lifetime.ident.to_string(), true)));
        self.visit_type(&reference.elem);
    }

    fn visit_lifetime(&mut self, lifetime: &syn::Lifetime) {
        self.all.push((lifetime.ident.to_string(), false));
    }

    fn visit_lifetime_param(&mut self, declared: &syn::LifetimeParam) {
        self.bound.push(declared.lifetime.ident.to_string());
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        for pair in flattened(call.tokens.clone()).windows(2).filter(|pair| pair[0].to_string() == "'") {
            self.all.push((pair[1].to_string(), false));
        }
    }
}
