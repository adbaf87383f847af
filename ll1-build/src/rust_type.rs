//! The Rust type of a value in a grammar.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::quote;

#[derive(Clone, Default)]
pub(crate) enum RustType {
    Unit,
    #[default]
    Text,
    /// As the user wrote it, with the types that a parameterised rule's parameters stand for.
    Written(TokenStream, Vec<(String, RustType)>),
    Option(Box<RustType>),
    List(Box<RustType>),
    Tuple(Vec<RustType>),
}

/// Gives the path for `Option` or `Vec`.
type Standard<'a> = &'a dyn Fn(&str) -> TokenStream;

impl RustType {
    pub fn tokens(&self, standard: Standard) -> TokenStream {
        let generic = |name: &str, argument: &Self| {
            let (name, argument) = (standard(name), argument.tokens(standard));
            quote!(#name<#argument>)
        };
        match self {
            Self::Unit => quote!(()),
            Self::Text => quote!(&'input str),
            Self::Written(tokens, arguments) if arguments.is_empty() => tokens.clone(),
            Self::Written(tokens, arguments) => substituted(tokens.clone(), arguments, standard),
            Self::Option(inner) => generic("Option", inner),
            Self::List(item) => generic("Vec", item),
            Self::Tuple(fields) => {
                let fields = fields.iter().map(|field| field.tokens(standard));
                quote!((#(#fields),*))
            }
        }
    }

    /// With the prelude's own names.
    pub fn plain_tokens(&self) -> TokenStream {
        self.tokens(&|name| TokenTree::from(Ident::new(name, proc_macro2::Span::call_site())).into())
    }
}

fn substituted(tokens: TokenStream, arguments: &[(String, RustType)], standard: Standard) -> TokenStream {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let mark = |index: usize| if let Some(TokenTree::Punct(mark)) = tokens.get(index) { mark.as_char() } else { ' ' };
    let substitute = |(index, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) => {
            TokenTree::from(Group::new(group.delimiter(), substituted(group.stream(), arguments, standard))).into()
        }
        // Not a later part of a path, a lifetime, or the `Item` of `Item = T`.
        TokenTree::Ident(name) if !matches!(mark(index.wrapping_sub(1)), ':' | '\'') && mark(index + 1) != '=' => {
            match arguments
                .iter()
                .find(|(parameter, _)| name == parameter)
                .map(|(_, argument)| argument.tokens(standard))
            {
                Some(argument) if mark(index + 1) == ':' => quote!(<#argument>),
                argument => argument.unwrap_or_else(|| quote!(#name)),
            }
        }
        _ => quote!(#token),
    };
    tokens.iter().enumerate().map(substitute).collect()
}
