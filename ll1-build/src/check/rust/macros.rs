//! What is known of the standard macros, and what may be in any other.

use ll1_core::lists::{CollectVec, PushAll};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::Expr;

/// How a standard macro reads its input. None of them returns from the function that it stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standard {
    /// Expressions, of which the one at this position is a format string.
    Formats(usize),
    /// The same, and it never comes back.
    Panics,
    Expressions,
    Other,
}

impl Standard {
    pub fn of(call: &syn::Macro) -> Option<Self> {
        Self::named(&call.path.segments.last()?.ident)
    }

    fn named(name: &syn::Ident) -> Option<Self> {
        Some(match name.to_string().as_str() {
            "eprint" | "eprintln" | "format" | "format_args" | "print" | "println" => Self::Formats(0),
            "assert" | "debug_assert" | "write" | "writeln" => Self::Formats(1),
            "assert_eq" | "assert_ne" | "debug_assert_eq" | "debug_assert_ne" => Self::Formats(2),
            "panic" | "todo" | "unimplemented" | "unreachable" => Self::Panics,
            "dbg" | "vec" => Self::Expressions,
            "cfg" | "concat" | "env" | "include_str" | "line" | "matches" | "stringify" => Self::Other,
            _ => return None,
        })
    }

    /// The expressions in a call, and the position of its format string.
    pub fn arguments(self, call: &syn::Macro) -> Option<(Vec<Expr>, Option<usize>)> {
        let (tokens, format) = match self {
            Self::Formats(position) => (&call.tokens, Some(position)),
            Self::Panics => (&call.tokens, Some(0)),
            Self::Expressions => (&call.tokens, None),
            Self::Other => return None,
        };
        match syn::parse2(quote!([#tokens])).ok()? {
            Expr::Array(list) => Some((list.elems.into_iter().collect_vec(), format)),
            repeat => Some((vec![repeat], format)),
        }
    }
}

/// What stands between each pair of braces in a format string.
pub(super) fn placeholders(format: &str) -> Vec<String> {
    let format = format.replace("{{", "");
    format.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0.to_owned())).collect_vec()
}

pub(super) fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(|mark: char| !mark.is_alphanumeric() && mark != '_').map(str::to_owned)
}

/// What tokens that were not parsed may do.
#[derive(Default)]
pub(super) struct Guess {
    /// The names that are no field, method or later part of a path, and those in format strings.
    pub names: Vec<String>,
    pub may_return: bool,
}

impl Guess {
    /// `is_in_macro` if the tokens are a macro's input.
    pub fn of(tokens: TokenStream, is_in_macro: bool) -> Self {
        let mut guess = Self::default();
        guess.read(tokens, is_in_macro);
        guess
    }

    fn read(&mut self, tokens: TokenStream, is_in_macro: bool) {
        let tokens = tokens.into_iter().collect_vec();
        let mark = |at: usize| if let Some(TokenTree::Punct(mark)) = tokens.get(at) { mark.as_char() } else { ' ' };
        for (index, token) in tokens.iter().enumerate() {
            let before = [2, 1].map(|distance| mark(index.wrapping_sub(distance)));
            match token {
                TokenTree::Group(group) => self.read(group.stream(), is_in_macro || before[1] == '!'),
                TokenTree::Punct(mark) => self.may_return |= mark.as_char() == '?',
                TokenTree::Ident(name) => {
                    let is_macro = mark(index + 1) == '!' && matches!(tokens.get(index + 2), Some(TokenTree::Group(_)));
                    self.may_return |= name == "return" || (is_macro && Standard::named(name).is_none());
                    let is_member = (before[1] == '.' && before[0] != '.') || before == [':', ':'] || before[1] == '\'';
                    let is_declared = !is_in_macro && mark(index + 1) == ':' && mark(index + 2) != ':';
                    self.names.extend((!is_member && !is_declared).then(|| plain(name)));
                }
                TokenTree::Literal(text) if is_in_macro => {
                    self.names.push_all(placeholders(&text.to_string()).iter().flat_map(|inside| words(inside)));
                }
                TokenTree::Literal(_) => {}
            }
        }
    }
}

/// The name without `r#`.
pub(super) fn plain(name: &syn::Ident) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}

/// Whether the attribute may take away what it stands on.
pub(super) fn is_conditional(attribute: &syn::Attribute) -> bool {
    attribute.path().is_ident("cfg") || attribute.path().is_ident("cfg_attr")
}
