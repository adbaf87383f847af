//! What a piece of Rust refers to, by which a parser gets just the support code that it reaches.

use crate::visit::{self, Visit};
use ll1_core::lists::CollectVec;
use proc_macro2::{TokenStream, TokenTree};
use std::collections::BTreeSet;

/// A method, constant or associated type, with what it was asked of if the code shows that.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Member {
    pub name: String,
    pub owner: Option<String>,
}

#[derive(Clone, Default)]
pub(crate) struct Mentions {
    /// The first names of paths, but for local variables.
    pub items: BTreeSet<String>,
    pub members: BTreeSet<Member>,
}

impl Mentions {
    /// Those of the nodes that `show` shows to the finder. `own_type` is what `Self` stands for.
    pub fn of(own_type: Option<&str>, show: impl FnOnce(&mut Finder)) -> Self {
        let mut finder = Finder { own_type: own_type.map(str::to_owned), ..Finder::default() };
        show(&mut finder);
        finder.found.items.extend(finder.values.difference(&finder.locals).cloned());
        finder.found
    }

    pub fn add(&mut self, other: &Self) {
        self.items.extend(other.items.iter().cloned());
        self.members.extend(other.members.iter().cloned());
    }
}

#[derive(Default)]
pub(crate) struct Finder {
    found: Mentions,
    own_type: Option<String>,
    /// The single names that stand as values, and those that patterns bind.
    values: BTreeSet<String>,
    locals: BTreeSet<String>,
}

impl Finder {
    fn owner(&self, name: &syn::Ident) -> Option<String> {
        if name == "Self" || name == "self" { self.own_type.clone() } else { Some(name.to_string()) }
    }

    /// In a macro, a name may be anything.
    fn tokens(&mut self, tokens: TokenStream) {
        let mut is_member = false;
        for token in tokens {
            match &token {
                TokenTree::Group(group) => self.tokens(group.stream()),
                TokenTree::Ident(name) if is_member => {
                    self.found.members.insert(Member { name: name.to_string(), owner: None });
                }
                TokenTree::Ident(name) => _ = self.found.items.insert(name.to_string()),
                _ => {}
            }
            is_member = matches!(&token, TokenTree::Punct(mark) if matches!(mark.as_char(), '.' | ':'));
        }
    }
}

impl Visit for Finder {
    fn visit_attribute(&mut self, _: &syn::Attribute) {}

    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        let name = pattern.ident.to_string();
        if name.starts_with(char::is_uppercase) { &mut self.found.items } else { &mut self.locals }.insert(name);
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_expr_path(&mut self, value: &syn::ExprPath) {
        match value.path.get_ident() {
            Some(name) => _ = self.values.insert(name.to_string()),
            None => visit::visit_expr_path(self, value),
        }
    }

    fn visit_expr_call(&mut self, call: &syn::ExprCall) {
        if let syn::Expr::Path(function) = &*call.func {
            self.found.items.extend(function.path.get_ident().map(ToString::to_string));
        }
        visit::visit_expr_call(self, call);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let names = path.segments.iter().map(|segment| &segment.ident).collect_vec();
        self.found.items.extend(names.first().map(ToString::to_string));
        for pair in names.windows(2) {
            self.found.members.insert(Member { name: pair[1].to_string(), owner: self.owner(pair[0]) });
        }
        visit::visit_path(self, path);
    }

    fn visit_expr_method_call(&mut self, call: &syn::ExprMethodCall) {
        let owner = match &*call.receiver {
            syn::Expr::Path(value) if value.path.is_ident("self") => self.own_type.clone(),
            syn::Expr::Path(value) if value.path.is_ident("parser") => Some("Parser".into()),
            syn::Expr::Call(syn::ExprCall { func, .. }) => match &**func {
                syn::Expr::Path(syn::ExprPath { path, .. }) if path.segments.len() == 2 => {
                    self.owner(&path.segments[0].ident).filter(|_| path.segments[1].ident == "new")
                }
                _ => None,
            },
            _ => None,
        };
        self.found.members.insert(Member { name: call.method.to_string(), owner });
        visit::visit_expr_method_call(self, call);
    }

    fn visit_use_rename(&mut self, rename: &syn::UseRename) {
        self.found.items.insert(rename.ident.to_string());
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        use syn::punctuated::Punctuated;
        self.visit_path(&call.path);
        match call.parse_body_with(Punctuated::<syn::Expr, syn::Token![,]>::parse_terminated) {
            Ok(arguments) => arguments.iter().for_each(|argument| self.visit_expr(argument)),
            Err(_) => self.tokens(call.tokens.clone()),
        }
    }
}
