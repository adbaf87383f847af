//! Reads Rust with syn, within a limit on how deeply that recurses.

use super::macros::Guess;
use crate::check::checker::Checker;
use crate::source::{Diagnostic, limits};
use crate::syntax::tree::Text;
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use syn::parse::Parser;

impl Checker<'_> {
    /// Parses Rust with `parser`, and notes the names that it mentions.
    pub(crate) fn rust<T>(
        &mut self,
        code: &Text,
        what: &str,
        parser: impl Parser<Output = T>,
    ) -> Option<(T, TokenStream)> {
        let result = code.text.parse::<TokenStream>().map_err(syn::Error::from).and_then(|tokens| {
            if longest_chain(tokens.clone()) > limits::RUST_CHAIN {
                let message =
                    format!("one statement has more than the limit of {} operators and words", limits::RUST_CHAIN);
                return Err(syn::Error::new_spanned(tokens.into_iter().next(), message));
            }
            Ok((parser.parse2(tokens.clone())?, tokens))
        });
        match &result {
            Ok((_, tokens)) => self.model.user_names.mentioned.extend(Guess::of(tokens.clone(), false).names),
            Err(error) => {
                let range = Some(error.span().byte_range())
                    .filter(|range| range.end > 0 && code.text.get(range.clone()).is_some());
                let range = range.unwrap_or(0..code.text.len());
                let help = habit(&code.text, range.start);
                self.report(
                    Diagnostic::error(format!("invalid Rust in {what}: {error}"))
                        .at(code.span.part(range), "")
                        .help_if(help),
                );
            }
        }
        result.ok()
    }
}

fn habit(code: &str, at: usize) -> Option<String> {
    let help = match code {
        _ if code.starts_with("{:") => "an action stands in plain braces: `{ ... }`",
        _ if code.contains(',')
            && code.trim_matches(|mark: char| mark.is_ascii_digit() || "{}, ".contains(mark)).is_empty() =>
        {
            return Some(format!(
                "braces hold Rust; to repeat an element, write `x*<{}>`",
                code.trim_matches(['{', '}', ' '])
            ));
        }
        _ if code[at..].starts_with(['$', '<']) => "label the element and use that name in the action: `n:NUM { n }`",
        _ if code.trim_start_matches(['{', ' ']).starts_with('"') => {
            "braces hold Rust; to repeat elements, write `( ... )*`"
        }
        _ => return crate::syntax::pasted_character(&code[at..]),
    };
    Some(help.into())
}

/// An upper bound on how deeply a parser of Rust recurses in these tokens.
fn longest_chain(tokens: TokenStream) -> usize {
    let (mut longest, mut chain, mut last) = (0, 0, None);
    // Where the chain stood at each `<` and `|` that may still be open: only those carry it past a comma.
    let (mut angles, mut bar) = (Vec::new(), 0);
    for token in tokens {
        let joined = match &last {
            Some(TokenTree::Punct(mark)) if mark.spacing() == Spacing::Joint || mark.as_char() == '#' => mark.as_char(),
            _ => ' ',
        };
        let follows_block = matches!(&last, Some(TokenTree::Group(block)) if block.delimiter() == Delimiter::Brace);
        let starts_afresh = match &token {
            TokenTree::Punct(mark) => {
                matches!((joined, mark.as_char(), follows_block), (_, ';', _) | ('=', '>', _) | (_, '#', true))
            }
            TokenTree::Ident(word) => follows_block && word != "else" && word != "as" && word != "in",
            _ => false,
        };
        if starts_afresh {
            (chain, angles, bar) = (0, Vec::new(), 0);
        }
        match &token {
            TokenTree::Punct(mark) if mark.as_char() == ',' => chain = angles.last().copied().unwrap_or(0).max(bar),
            TokenTree::Punct(mark) if mark.as_char() != '#' => {
                chain += 1;
                match mark.as_char() {
                    '<' => angles.push(chain),
                    '>' if joined != '-' => _ = angles.pop(),
                    '|' => bar = chain,
                    _ => {}
                }
            }
            TokenTree::Group(group) => {
                chain += usize::from(joined != '#');
                longest = longest.max(chain + 1 + longest_chain(group.stream()));
            }
            TokenTree::Ident(_) => chain += 1,
            _ => {}
        }
        longest = longest.max(chain);
        last = Some(token);
    }
    longest
}
