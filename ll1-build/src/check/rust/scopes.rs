//! What an action takes from the code around it: variables, `self`, loops, and the way out by `return`.

use super::macros::{Guess, Standard, placeholders, plain, words};
use crate::check::model::BlockFacts;
use crate::visit::{self, Visit};
use ll1_core::lists::PushAll;
use proc_macro2::Span;
use quote::ToTokens;
use syn::{Expr, Stmt};

/// Something that would reach into the generated code.
pub(super) enum Reach {
    OwnSelf,
    /// By `break` or `continue`.
    Loop(&'static str),
}

#[derive(Default)]
pub(super) struct Scopes {
    pub facts: BlockFacts,
    pub reaches: Vec<(Span, Reach)>,
    /// The names in scope, innermost last.
    bound: Vec<String>,
    /// The labels in scope, and `None` for each loop.
    targets: Vec<Option<String>>,
    is_in_closure: bool,
}

impl Scopes {
    fn scoped(&mut self, visit: impl FnOnce(&mut Self)) {
        let (bound, targets, is_in_closure) = (self.bound.len(), self.targets.len(), self.is_in_closure);
        visit(self);
        self.bound.truncate(bound);
        self.targets.truncate(targets);
        self.is_in_closure = is_in_closure;
    }

    fn enter(&mut self, label: Option<&syn::Label>, is_loop: bool) {
        self.targets.extend(label.map(|label| Some(plain(&label.name.ident))));
        self.targets.extend(is_loop.then_some(None));
    }

    fn mention(&mut self, name: String, is_certain: bool) {
        if !self.bound.contains(&name) {
            self.facts.doubtful.extend((!is_certain).then(|| name.clone()));
            self.facts.mentions.insert(name);
        }
    }

    fn guess(&mut self, guess: Guess) {
        self.facts.can_fail |= guess.may_return && !self.is_in_closure;
        guess.names.into_iter().for_each(|name| self.mention(name, false));
    }

    fn jump(&mut self, word: &'static str, span: Span, label: Option<&syn::Lifetime>) {
        if !self.targets.contains(&label.map(|label| plain(&label.ident))) {
            self.reaches.push((span, Reach::Loop(word)));
        }
    }

    fn format_string(&mut self, format: &Expr, has_named_arguments: bool) {
        let Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(format), .. }) = format else { return };
        for inside in placeholders(&format.value()) {
            for (index, word) in words(&inside).enumerate() {
                self.mention(word, index == 0 && !has_named_arguments);
            }
        }
    }
}

fn value_of_named(argument: &Expr) -> Option<&Expr> {
    if let Expr::Assign(named) = argument { Some(&named.right) } else { None }
}

impl Visit for Scopes {
    fn visit_block(&mut self, block: &syn::Block) {
        self.scoped(|scopes| {
            scopes.bound.push_all(block.stmts.iter().filter_map(|statement| match statement {
                Stmt::Item(syn::Item::Fn(item)) if item.attrs.is_empty() => Some(plain(&item.sig.ident)),
                _ => None,
            }));
            visit::visit_block(scopes, block);
        });
    }

    fn visit_local(&mut self, local: &syn::Local) {
        local.init.iter().for_each(|init| self.visit_local_init(init));
        self.visit_pat(&local.pat);
    }

    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        self.bound.push(plain(&pattern.ident));
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_arm(&mut self, arm: &syn::Arm) {
        self.scoped(|scopes| visit::visit_arm(scopes, arm));
    }

    /// An item sees no variable, but a macro that is defined here does.
    fn visit_item(&mut self, item: &syn::Item) {
        match item {
            syn::Item::Macro(item) => self.visit_macro(&item.mac),
            _ => self.facts.in_items.extend(Guess::of(item.to_token_stream(), false).names),
        }
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let standard = Standard::of(call);
        let Some((arguments, format)) = standard.and_then(|standard| standard.arguments(call)) else {
            let guess = Guess::of(call.tokens.clone(), true);
            return self.guess(Guess { may_return: guess.may_return || standard.is_none(), ..guess });
        };
        let has_named = format.is_some() && arguments.iter().any(|argument| value_of_named(argument).is_some());
        for (position, argument) in arguments.iter().enumerate() {
            if Some(position) == format {
                self.format_string(argument, has_named);
            }
            self.visit_expr(value_of_named(argument).filter(|_| has_named).unwrap_or(argument));
        }
    }

    fn visit_expr(&mut self, expression: &Expr) {
        match expression {
            Expr::Path(value) => match value.path.get_ident().filter(|_| value.qself.is_none()) {
                Some(name) if name == "self" => self.reaches.push((name.span(), Reach::OwnSelf)),
                Some(name) => self.mention(plain(name), true),
                None => visit::visit_expr_path(self, value),
            },
            Expr::Let(test) => {
                self.visit_expr(&test.expr);
                self.visit_pat(&test.pat);
            }
            Expr::If(choice) => {
                self.scoped(|scopes| {
                    scopes.visit_expr(&choice.cond);
                    scopes.visit_block(&choice.then_branch);
                });
                choice.else_branch.iter().for_each(|(_, rest)| self.visit_expr(rest));
            }
            Expr::ForLoop(repeat) => self.scoped(|scopes| {
                scopes.visit_expr(&repeat.expr);
                scopes.enter(repeat.label.as_ref(), true);
                scopes.visit_pat(&repeat.pat);
                scopes.visit_block(&repeat.body);
            }),
            Expr::While(syn::ExprWhile { label, .. })
            | Expr::Loop(syn::ExprLoop { label, .. })
            | Expr::Block(syn::ExprBlock { label, .. }) => self.scoped(|scopes| {
                scopes.enter(label.as_ref(), !matches!(expression, Expr::Block(_)));
                visit::visit_expr(scopes, expression);
            }),
            Expr::Closure(_) | Expr::Async(_) | Expr::Const(_) => self.scoped(|scopes| {
                scopes.is_in_closure = true;
                visit::visit_expr(scopes, expression);
            }),
            _ => {
                match expression {
                    Expr::Break(jump) => self.jump("break", jump.break_token.span, jump.label.as_ref()),
                    Expr::Continue(jump) => self.jump("continue", jump.continue_token.span, jump.label.as_ref()),
                    Expr::Try(_) | Expr::Return(_) => self.facts.can_fail |= !self.is_in_closure,
                    _ => {}
                }
                visit::visit_expr(self, expression);
            }
        }
    }
}
