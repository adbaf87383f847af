//! Lints about control flow.

use super::test::{Test, only_in, peeled};
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::HashSet;
use syn::{Block, Expr, ExprIf, ExprMatch, Pat, Stmt};

pub(super) const OF_BLOCK: &[Test<Block>] = &[
    ("unused_braces", |block| match block.stmts.as_slice() {
        [Stmt::Expr(Expr::Block(inner), None)] => !inner.attrs.is_empty() || inner.label.is_some(),
        [Stmt::Local(first), ..] => first.attrs.iter().any(|attribute| attribute.path().is_ident("cfg")),
        _ => false,
    }),
    ("clippy::let_and_return", |block| match block.stmts.as_slice() {
        [.., Stmt::Local(syn::Local { pat: Pat::Ident(name), .. }), Stmt::Expr(last, None)] => {
            is_name(last, &name.ident)
        }
        _ => false,
    }),
    ("clippy::let_unit_value", |block| {
        let is_unit = |local: &syn::Local| match (&local.pat, local.init.as_ref().map(|init| &*init.expr)) {
            (Pat::Type(typed), _) => matches!(&*typed.ty, syn::Type::Tuple(fields) if fields.elems.is_empty()),
            (_, value) => matches!(value, Some(Expr::Tuple(fields)) if fields.elems.is_empty()),
        };
        block.stmts.iter().any(|statement| matches!(statement, Stmt::Local(local) if is_unit(local)))
    }),
    ("clippy::vec_init_then_push", |block| {
        block.stmts.windows(2).any(|pair| {
            matches!(pair, [Stmt::Local(syn::Local { init: Some(init), .. }), Stmt::Expr(Expr::MethodCall(call), _)]
                if call.method == "push" && (matches!(*init.expr, Expr::Macro(_)) || called(&init.expr).is_some()))
        })
    }),
];

pub(super) const OF_EXPRESSION: &[Test<Expr>] = &[
    ("clippy::self_assignment", assigns_itself),
    ("dead_code", assigns_itself),
    ("clippy::needless_bool", |it| picks_among(it, &["true", "false"])),
    ("clippy::bool_to_int_with_if", |it| picks_among(it, &["0", "1"])),
    ("clippy::while_let_loop", |it| {
        let Expr::Loop(repeat) = it else { return false };
        matches!(repeat.body.stmts.first(), Some(Stmt::Expr(Expr::Match(first), _))
            if matches!(first.arms.as_slice(), [_, last] if outline(&last.body).trim_end_matches(';') == "break"))
    }),
    (
        "clippy::assign_op_pattern",
        |it| matches!(it, Expr::Assign(set) if matches!(peeled(&set.right), Expr::Binary(_))),
    ),
    ("clippy::collapsible_if", |it| {
        as_if(it)
            .is_some_and(|outer| outer.else_branch.is_none() && only_in(&outer.then_branch).is_some_and(is_bare_if))
    }),
    ("clippy::collapsible_else_if", |it| {
        otherwise(it).is_some_and(|rest| matches!(rest, Expr::Block(_)) && as_if(peeled(rest)).is_some())
    }),
    ("clippy::redundant_else", |it| otherwise(it).and(as_if(it)).is_some_and(|choice| jumps(&choice.then_branch))),
    ("clippy::if_same_then_else", |it| match (as_if(it), otherwise(it)) {
        (Some(first), Some(Expr::If(second))) => outline(&first.then_branch) == outline(&second.then_branch),
        (Some(first), Some(rest)) => outline(&first.then_branch) == outline(rest),
        _ => false,
    }),
    ("clippy::needless_question_mark", |it| {
        called(it).is_some_and(|name| name == "Ok" || name == "Some")
            && matches!(it, Expr::Call(call) if matches!(call.args.first().map(peeled), Some(Expr::Try(_))))
    }),
    ("clippy::manual_is_ascii_check", |it| {
        let is_class = |tokens: String| {
            ["'0' ..= b'9'", "'a' ..= b'z'", "'A' ..= b'Z'"].iter().any(|class| tokens.contains(class))
        };
        matches!(it, Expr::Macro(call) if call.mac.path.is_ident("matches") && is_class(call.mac.tokens.to_string()))
    }),
];

pub(super) const OF_MATCH: &[Test<ExprMatch>] = &[
    ("clippy::match_single_binding", |it| matches!(it.arms.as_slice(), [only] if takes_all(&only.pat))),
    ("clippy::single_match", |it| statements_in_rest(it) == Some(0)),
    ("clippy::single_match_else", |it| statements_in_rest(it).is_some_and(|count| count > 0)),
    ("clippy::collapsible_match", |it| {
        let tests_binding = |inner: &Expr| matches!(inner, Expr::Match(inner) if matches!(*inner.expr, Expr::Path(_)));
        it.arms.iter().map(|arm| peeled(&arm.body)).any(|body| is_bare_if(body) || tests_binding(body))
    }),
    ("clippy::match_same_arms", |it| {
        let mut seen = HashSet::new();
        it.arms.iter().any(|arm| !seen.insert(outline(peeled(&arm.body))))
    }),
];

fn is_name(expression: &Expr, name: &syn::Ident) -> bool {
    matches!(peeled(expression), Expr::Path(value) if value.path.is_ident(name))
}

/// Whether it is an `if` whose two values are among these literals.
fn picks_among(expression: &Expr, literals: &[&str]) -> bool {
    let is_listed = |value: &Expr| matches!(peeled(value), Expr::Lit(_)) && literals.contains(&outline(value).as_str());
    otherwise(expression).is_some_and(is_listed)
        && as_if(expression).and_then(|it| only_in(&it.then_branch)).is_some_and(is_listed)
}

fn assigns_itself(expression: &Expr) -> bool {
    let Expr::Assign(assignment) = expression else { return false };
    matches!(&*assignment.left, Expr::Path(left) if left.path.get_ident().is_some_and(|it| is_name(&assignment.right, it)))
}

fn called(expression: &Expr) -> Option<&syn::Ident> {
    let Expr::Call(call) = expression else { return None };
    if let Expr::Path(function) = &*call.func { function.path.segments.last().map(|last| &last.ident) } else { None }
}

fn as_if(expression: &Expr) -> Option<&ExprIf> {
    if let Expr::If(choice) = expression { Some(choice) } else { None }
}

fn otherwise(expression: &Expr) -> Option<&Expr> {
    as_if(expression)?.else_branch.as_ref().map(|(_, rest)| &**rest)
}

fn is_bare_if(expression: &Expr) -> bool {
    as_if(expression).is_some_and(|inner| inner.else_branch.is_none())
}

/// Whether every way through it ends in `break`, `continue` or `return`.
fn jumps(block: &Block) -> bool {
    fn leaves(expression: &Expr) -> bool {
        match expression {
            Expr::Break(_) | Expr::Continue(_) | Expr::Return(_) => true,
            Expr::Block(inner) => jumps(&inner.block),
            Expr::If(choice) => jumps(&choice.then_branch) && otherwise(expression).is_some_and(leaves),
            Expr::Match(choice) => choice.arms.iter().all(|arm| leaves(&arm.body)),
            _ => false,
        }
    }
    matches!(block.stmts.last(), Some(Stmt::Expr(last, _)) if leaves(last))
}

fn takes_all(pattern: &Pat) -> bool {
    matches!(pattern, Pat::Wild(_) | Pat::Ident(_))
}

/// The length of the block that is the second of two plain arms, if clippy would have an `if` for them.
fn statements_in_rest(choice: &ExprMatch) -> Option<usize> {
    let [first, second] = choice.arms.as_slice() else { return None };
    let Expr::Block(rest) = &*second.body else { return None };
    (!matches!(first.pat, Pat::Guard(_)) && !matches!(second.pat, Pat::Guard(_))).then_some(rest.block.stmts.len())
}

/// The code without the names of its variables, which clippy disregards as it compares.
fn outline(code: &impl ToTokens) -> String {
    fn write(tokens: TokenStream, text: &mut String) {
        for token in tokens {
            match token {
                TokenTree::Group(group) => write(group.stream(), text),
                TokenTree::Ident(name) => {
                    let name = name.to_string();
                    let is_kept = text.ends_with('.') || text.ends_with("::") || name.starts_with(char::is_uppercase);
                    let is_word = matches!(name.as_str(), "break" | "continue" | "return" | "true" | "false");
                    *text += if is_kept || is_word { &name } else { "_" };
                }
                TokenTree::Literal(literal) => match syn::Lit::new(literal) {
                    syn::Lit::Int(number) => *text += number.base10_digits(),
                    syn::Lit::Str(string) => *text += &string.value(),
                    other => *text += &other.to_token_stream().to_string(),
                },
                TokenTree::Punct(mark) => text.push(mark.as_char()),
            }
        }
    }
    let mut text = String::new();
    write(code.to_token_stream(), &mut text);
    text
}
