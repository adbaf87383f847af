//! Checks the Rust in a grammar, and finds out what the writer must know about it.

use super::Checker;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{BlockFacts, UserItem};
use crate::syntax::pieces;
use crate::syntax::tree::Text;
use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::quote;
use std::collections::HashSet;
use syn::parse::{ParseStream, Parser};

/// The standard macros, which are known not to return from the function that they stand in.
const PLAIN_MACROS: [&str; 23] = [
    "assert",
    "assert_eq",
    "assert_ne",
    "cfg",
    "concat",
    "dbg",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "env",
    "eprint",
    "eprintln",
    "format",
    "format_args",
    "include_str",
    "line",
    "matches",
    "print",
    "println",
    "stringify",
    "vec",
    "write",
    "writeln",
];
const PANICKING_MACROS: [&str; 4] = ["panic", "todo", "unimplemented", "unreachable"];

impl Checker<'_> {
    /// Parses Rust with `parser`, and notes the names that it mentions.
    pub(super) fn rust<T>(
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
            Ok((_, tokens)) => find_mentions(tokens.clone(), &mut self.model.user_names.mentioned, &mut false),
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

    /// A type in which `name` gives each lifetime that is left out.
    pub(super) fn rust_type(&mut self, code: &Text, name: &mut dyn FnMut() -> TokenStream) -> Option<TokenStream> {
        let (_, tokens) = self.rust(code, "a type", <syn::Type as syn::parse::Parse>::parse)?;
        find_mentions(tokens.clone(), &mut self.model.user_names.in_types, &mut false);
        if tokens.to_string().split(|mark: char| !mark.is_alphanumeric() && mark != '_').any(|word| word == "impl") {
            let help = "name the type, or use `dyn Trait` behind a reference or in a `Box`";
            self.report(Diagnostic::error("a grammar's types cannot be `impl Trait`").at(code.span, "").help(help));
        }
        Some(name_elided_lifetimes(tokens, name))
    }

    /// A type in which a lifetime that is left out is `'input`.
    pub(super) fn value_type(&mut self, code: &Text) -> Option<TokenStream> {
        self.rust_type(code, &mut || quote!('input))
    }

    pub(super) fn block(&mut self, code: &Text) -> BlockFacts {
        let Some((block, tokens)) = self.rust(code, "an action", <syn::Block as syn::parse::Parse>::parse) else {
            return BlockFacts::default();
        };
        let is_diverging = |name: &syn::Macro| {
            name.path.segments.last().is_some_and(|last| !PLAIN_MACROS.iter().any(|known| last.ident == known))
        };
        let mut facts = BlockFacts::default();
        (facts.has_tail, facts.diverges) = match block.stmts.last() {
            Some(syn::Stmt::Expr(syn::Expr::Return(_), end)) => (end.is_none(), true),
            Some(syn::Stmt::Expr(syn::Expr::Macro(call), end)) => (end.is_none(), is_diverging(&call.mac)),
            Some(syn::Stmt::Expr(_, end)) => (end.is_none(), false),
            Some(syn::Stmt::Macro(call)) => (call.semi_token.is_none(), is_diverging(&call.mac)),
            _ => (false, false),
        };
        let is_labelled = block
            .stmts
            .first()
            .is_some_and(|first| quote!(#first).into_iter().next().is_some_and(|mark| mark.to_string() == "'"));
        facts.is_expression =
            facts.has_tail && block.stmts.len() == 1 && !code.text[1..].trim_start().starts_with('#') && !is_labelled;
        facts.binds_names = ["let", "for", "|", "=>"].iter().any(|binder| {
            code.text.contains(binder) && pieces::split(&code.text).iter().any(|piece| piece.text == *binder)
        });
        self.check_reach(code);
        find_mentions(tokens, &mut facts.mentions, &mut facts.can_fail);
        facts
    }

    /// An action is written into a method of the parser and maybe into a loop, and must not reach either.
    fn check_reach(&mut self, code: &Text) {
        let pieces = pieces::split(&code.text);
        let has = |words: &[&str]| pieces.iter().any(|piece| words.contains(&piece.text));
        let (has_method, has_loop) = (has(&["fn"]), has(&["loop", "while", "for"]));
        for pair in pieces.windows(2) {
            let (word, next) = (pair[0].text, pair[1].text);
            let (title, help) = match word {
                "self" if !has_method && next != ":" => {
                    ("an action has no `self`".into(), "pass your state with `%param`")
                }
                "break" | "continue" if !has_loop && next != "'" => {
                    (format!("this `{word}` is in no loop of the action"), "to end the parse, `return Err(..)`")
                }
                _ => continue,
            };
            self.report(Diagnostic::error(title).at(code.span.part(pair[0].start..pair[0].end()), "").help(help));
        }
    }

    /// Checks a `use` item or the inside of `%code`, and notes the names that it defines.
    pub(super) fn rust_items(&mut self, code: &Text, what: &str) {
        let items = |input: ParseStream| {
            std::iter::from_fn(|| (!input.is_empty()).then(|| input.parse::<syn::Item>()))
                .collect::<syn::Result<Vec<_>>>()
        };
        let Some((items, _)) = self.rust(code, what, items) else { return };
        let names = &mut self.model.user_names;
        let mut trees = Vec::new();
        for item in &items {
            match item {
                syn::Item::Use(item) => trees.push((&item.tree, Vec::<String>::new())),
                syn::Item::Const(syn::ItemConst { ident, .. })
                | syn::Item::Enum(syn::ItemEnum { ident, .. })
                | syn::Item::Fn(syn::ItemFn { sig: syn::Signature { ident, .. }, .. })
                | syn::Item::Mod(syn::ItemMod { ident, .. })
                | syn::Item::Static(syn::ItemStatic { ident, .. })
                | syn::Item::Struct(syn::ItemStruct { ident, .. })
                | syn::Item::Trait(syn::ItemTrait { ident, .. })
                | syn::Item::Type(syn::ItemType { ident, .. }) => _ = names.defined.insert(ident.to_string()),
                _ => {}
            }
        }
        let mut leaves = Vec::new();
        trees.reverse();
        while let Some((tree, mut path)) = trees.pop() {
            let parent = path.last().cloned().unwrap_or_default();
            let last = match tree {
                syn::UseTree::Path(step) => {
                    path.push(step.ident.to_string());
                    trees.push((&step.tree, path));
                    continue;
                }
                syn::UseTree::Group(group) => {
                    trees.extend(group.items.iter().rev().map(|tree| (tree, path.clone())));
                    continue;
                }
                syn::UseTree::Name(name) if name.ident == "self" => {
                    names.defined.insert(parent);
                    None
                }
                syn::UseTree::Name(syn::UseName { ident: name })
                | syn::UseTree::Rename(syn::UseRename { rename: name, .. }) => {
                    names.defined.insert(name.to_string());
                    Some(quote!(#tree).to_string())
                }
                syn::UseTree::Glob(_) => {
                    names.imports_all = true;
                    names.imports_variants |= parent.starts_with(char::is_uppercase);
                    Some("*".into())
                }
            };
            path.extend(last);
            leaves.push(path.join("::").replace("::self as", " as"));
        }
        // Two files may well both import one name.
        let count = leaves.len();
        leaves.retain(|leaf| self.imports.insert(leaf.clone()));
        if leaves.len() < count && matches!(items.as_slice(), [syn::Item::Use(_)]) {
            self.model.items.extend(leaves.into_iter().map(UserItem::Import));
        } else {
            self.model.items.push(UserItem::AsWritten(code.span));
        }
    }
}

fn habit(code: &str, at: usize) -> Option<String> {
    let help = match code {
        _ if code.starts_with("{:") => "an action stands in plain braces: `{ ... }`",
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
    let (mut longest, mut chain, mut after_equals) = (0, 0, false);
    for token in tokens {
        match &token {
            TokenTree::Punct(mark) if mark.as_char() == ';' || (mark.as_char() == '>' && after_equals) => chain = 0,
            TokenTree::Punct(mark) if mark.as_char() == ',' => {}
            TokenTree::Group(group) => {
                chain += 1;
                longest = longest.max(chain + longest_chain(group.stream()));
            }
            TokenTree::Punct(_) | TokenTree::Ident(_) => chain += 1,
            TokenTree::Literal(_) => {}
        }
        after_equals =
            matches!(&token, TokenTree::Punct(mark) if mark.as_char() == '=' && mark.spacing() == Spacing::Joint);
        longest = longest.max(chain);
    }
    longest
}

/// Collects the names that are no field, method or later part of a path, those in format strings too.
fn find_mentions(tokens: TokenStream, mentions: &mut HashSet<String>, can_fail: &mut bool) {
    find_mentions_in(tokens, false, mentions, can_fail);
}

fn find_mentions_in(tokens: TokenStream, in_macro: bool, mentions: &mut HashSet<String>, can_fail: &mut bool) {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let mark = |index: usize| if let Some(TokenTree::Punct(mark)) = tokens.get(index) { mark.as_char() } else { ' ' };
    for (index, token) in tokens.iter().enumerate() {
        let before = [2, 1].map(|distance| mark(index.wrapping_sub(distance)));
        match token {
            TokenTree::Group(group) => {
                find_mentions_in(group.stream(), in_macro || before[1] == '!', mentions, can_fail)
            }
            TokenTree::Punct(mark) => *can_fail |= mark.as_char() == '?',
            TokenTree::Ident(ident) => {
                let name = ident.to_string();
                let is_macro = mark(index + 1) == '!'
                    && matches!(tokens.get(index + 2), Some(TokenTree::Group(_)))
                    && !matches!(name.as_str(), "if" | "while" | "match");
                *can_fail |= name == "return"
                    || (is_macro
                        && !PLAIN_MACROS.contains(&name.as_str())
                        && !PANICKING_MACROS.contains(&name.as_str()));
                let is_member = (before[1] == '.' && before[0] != '.') || before == [':', ':'] || before[1] == '\'';
                let is_field_name = mark(index + 1) == ':' && mark(index + 2) != ':';
                if !is_member && !is_field_name {
                    mentions.insert(name.trim_start_matches("r#").to_owned());
                }
            }
            TokenTree::Literal(_) if !in_macro => {}
            TokenTree::Literal(literal) => {
                let text = literal.to_string().replace("{{", "");
                let inside = text.split('{').skip(1).filter_map(|rest| rest.split_once('}'));
                mentions.extend(
                    inside
                        .flat_map(|(inside, _)| {
                            inside.split(|character: char| !character.is_alphanumeric() && character != '_')
                        })
                        .map(str::to_owned),
                );
            }
        }
    }
}

/// Generated signatures cannot elide a lifetime. Those of function types and bounds stay elided.
fn name_elided_lifetimes(tokens: TokenStream, name: &mut dyn FnMut() -> TokenStream) -> TokenStream {
    let mut named = TokenStream::new();
    let mut tokens = tokens.into_iter().peekable();
    let mut in_function = false;
    while let Some(token) = tokens.next() {
        let next = tokens.peek().map(ToString::to_string);
        let text = token.to_string();
        in_function = matches!(text.as_str(), "fn" | "Fn" | "FnMut" | "FnOnce") || (in_function && text != ",");
        named.extend(match &token {
            _ if in_function => quote!(#token),
            TokenTree::Punct(mark) if mark.as_char() == '&' && next.as_deref() != Some("'") => {
                [quote!(&), name()].into_iter().collect()
            }
            TokenTree::Punct(mark) if mark.as_char() == '\'' && next.as_deref() == Some("_") => {
                tokens.next();
                name()
            }
            TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                TokenTree::from(Group::new(group.delimiter(), name_elided_lifetimes(group.stream(), name))).into()
            }
            _ => quote!(#token),
        });
    }
    named
}
