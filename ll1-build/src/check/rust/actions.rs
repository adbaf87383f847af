//! Actions: how they end, and what they need around them.

use super::macros::{Guess, Standard, is_conditional, plain};
use super::scopes::{Reach, Scopes};
use crate::check::checker::Checker;
use crate::check::model::BlockFacts;
use crate::source::Diagnostic;
use crate::syntax::tree::Text;
use crate::visit::{self, Visit};
use ll1_core::lists::CollectVec;
use quote::ToTokens;
use std::collections::HashSet;
use syn::parse::Parse;
use syn::{Block, Expr, Stmt};

impl Checker<'_> {
    pub(crate) fn block(&mut self, code: &Text) -> BlockFacts {
        let Some((whole, tokens)) = self.rust(code, "an action", syn::ExprBlock::parse) else {
            return BlockFacts { mentions: super::macros::words(&code.text).collect(), ..BlockFacts::default() };
        };
        let (block, mut scopes, mut shape) = (&whole.block, Scopes::default(), Shape::default());
        scopes.visit_block(block);
        for (span, reach) in scopes.reaches {
            // An action is written into a method of the parser, and maybe into a loop.
            let (title, help) = match reach {
                Reach::OwnSelf => ("an action has no `self`".into(), "pass your state with `%param`"),
                Reach::Loop(word) => {
                    (format!("this `{word}` is in no loop of the action"), "to end the parse, `return Err(..)`")
                }
            };
            self.report(Diagnostic::error(title).at(code.span.part(span.byte_range()), "").help(help));
        }
        let mut facts = scopes.facts;
        shape.visit_block(block);
        if shape.is_conditional {
            let names = Guess::of(tokens, false).names;
            facts.mentions.extend(names.clone());
            facts.doubtful.extend(names);
        }
        let last = block.stmts.last();
        facts.has_tail =
            matches!(last, Some(Stmt::Expr(_, None) | Stmt::Macro(syn::StmtMacro { semi_token: None, .. })));
        facts.diverges = last.is_some_and(leaves);
        facts.may_diverge = ends_in_doubt(block, &self.model.user_names.returning);
        facts.has_inner_attributes = !whole.attrs.is_empty();
        facts.has_temporaries = last.filter(|_| facts.has_tail).is_some_and(|tail| {
            let mut shape = Shape::default();
            shape.visit_stmt(tail);
            shape.borrows_a_result
        });
        // An attribute or a label does not stand wherever an expression can.
        let start = last.and_then(|only| only.to_token_stream().into_iter().next());
        let starts_plainly = start.is_some_and(|start| !matches!(start.to_string().as_str(), "#" | "'"));
        facts.is_expression = facts.has_tail && block.stmts.len() == 1 && starts_plainly && !facts.has_inner_attributes;
        facts
    }
}

/// Whether it is `return`, or a macro that may never yield a value.
fn leaves(statement: &Stmt) -> bool {
    match statement {
        Stmt::Expr(Expr::Macro(syn::ExprMacro { mac, .. }), _) | Stmt::Macro(syn::StmtMacro { mac, .. }) => {
            Standard::of(mac).is_none_or(|standard| standard == Standard::Panics)
        }
        _ => matches!(statement, Stmt::Expr(Expr::Return(_), _)),
    }
}

/// Whether the code after the block may be unreachable. `returning` are functions known to come back.
fn ends_in_doubt(block: &Block, returning: &HashSet<String>) -> bool {
    block.stmts.iter().any(leaves)
        || matches!(block.stmts.last(), Some(Stmt::Expr(last, _)) if is_in_doubt(last, returning))
}

/// Whether a function has a name that Rust's conventions give only to one that returns.
fn is_conventional(name: &str) -> bool {
    let words = "as clone collect count default from into is len map max min new ok parse push sum to unwrap with";
    words.split(' ').any(|word| name.split('_').next() == Some(word))
}

fn is_in_doubt(expression: &Expr, returning: &HashSet<String>) -> bool {
    let in_doubt = |inner: &Expr| is_in_doubt(inner, returning);
    match expression {
        Expr::Loop(_) | Expr::Return(_) => true,
        Expr::Macro(call) => Standard::of(&call.mac).is_none_or(|standard| standard == Standard::Panics),
        Expr::Block(syn::ExprBlock { block, .. }) | Expr::Unsafe(syn::ExprUnsafe { block, .. }) => {
            ends_in_doubt(block, returning)
        }
        Expr::Paren(inner) => in_doubt(&inner.expr),
        Expr::If(choice) => {
            ends_in_doubt(&choice.then_branch, returning) && choice.else_branch.iter().any(|(_, rest)| in_doubt(rest))
        }
        Expr::Match(choice) => choice.arms.iter().all(|arm| in_doubt(&arm.body)),
        Expr::MethodCall(call) => !is_conventional(&plain(&call.method)),
        Expr::Tuple(fields) => fields.elems.iter().any(in_doubt),
        Expr::Struct(value) => value.fields.iter().any(|field| in_doubt(&field.expr)),
        Expr::Call(call) => {
            let Expr::Path(function) = &*call.func else { return true };
            let names = function.path.segments.iter().map(|segment| plain(&segment.ident)).collect_vec();
            let last = names.last().map_or("", String::as_str);
            let returns =
                last.starts_with(char::is_uppercase) || is_conventional(last) || returning.contains(&names[0]);
            !returns || call.args.iter().any(in_doubt)
        }
        _ => false,
    }
}

#[derive(Default)]
struct Shape {
    /// Whether `cfg` may take some of it away.
    is_conditional: bool,
    /// Whether a value that may have a destructor is used in place, and so lives to the end of the statement.
    borrows_a_result: bool,
}

impl Visit for Shape {
    fn visit_attribute(&mut self, attribute: &syn::Attribute) {
        self.is_conditional |= is_conditional(attribute);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        match Standard::of(call).and_then(|standard| standard.arguments(call)) {
            Some((arguments, _)) => arguments.iter().for_each(|argument| self.visit_expr(argument)),
            None => self.borrows_a_result = true,
        }
    }

    fn visit_expr(&mut self, expression: &Expr) {
        let is_made = |place: &Expr| {
            !matches!(
                place,
                Expr::Path(_) | Expr::Lit(_) | Expr::Field(_) | Expr::Index(_) | Expr::Unary(_) | Expr::Binary(_)
            )
        };
        self.borrows_a_result |= match expression {
            Expr::MethodCall(syn::ExprMethodCall { receiver: place, .. })
            | Expr::Call(syn::ExprCall { func: place, .. })
            | Expr::Field(syn::ExprField { base: place, .. })
            | Expr::Index(syn::ExprIndex { expr: place, .. })
            | Expr::Reference(syn::ExprReference { expr: place, .. })
            | Expr::Unary(syn::ExprUnary { expr: place, op: syn::UnOp::Deref(_), .. })
            | Expr::Match(syn::ExprMatch { expr: place, .. })
            | Expr::Let(syn::ExprLet { expr: place, .. }) => is_made(place),
            Expr::Binary(test) => is_comparison(&test.op) && (is_made(&test.left) || is_made(&test.right)),
            _ => false,
        };
        visit::visit_expr(self, expression);
    }
}

fn is_comparison(operator: &syn::BinOp) -> bool {
    use syn::BinOp::{Eq, Ge, Gt, Le, Lt, Ne};
    matches!(operator, Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_))
}
