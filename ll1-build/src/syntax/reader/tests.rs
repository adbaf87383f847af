//! Keeps `derived.rs` true to `ll1.pest`.

use pest::Parser;
use quote::ToTokens;
use std::fs;
use std::path::Path;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, parse_quote};

const CRATE: &str = env!("CARGO_MANIFEST_DIR");

mod by_macro {
    #[derive(pest_derive::Parser)]
    #[grammar = "syntax/ll1.pest"]
    pub struct Reader;
}

/// Passes each of the combinators' closures through `step`, or the function that it only calls.
struct Steps;

impl VisitMut for Steps {
    fn visit_expr_method_call_mut(&mut self, call: &mut syn::ExprMethodCall) {
        visit_mut::visit_expr_method_call_mut(self, call);
        for argument in &mut call.args {
            if let Expr::Closure(closure) = argument
                && matches!(closure.inputs.first(), Some(syn::Pat::Ident(input)) if input.ident == "state")
            {
                let function =
                    only_callee(&closure.body).map_or_else(|| closure.to_token_stream(), Expr::to_token_stream);
                *argument = parse_quote!(step(#function));
            }
        }
    }

    fn visit_item_mod_mut(&mut self, module: &mut syn::ItemMod) {
        visit_mut::visit_item_mod_mut(self, module);
        if let Some((_, items)) = &mut module.content {
            items.insert(0, parse_quote! { use super::step; });
        }
    }
}

fn only_callee(body: &Expr) -> Option<&Expr> {
    match body {
        Expr::Call(call) if call.args.to_token_stream().to_string() == "state" => Some(&call.func),
        Expr::Block(body) => match &body.block.stmts[..] {
            [syn::Stmt::Expr(inner, None)] => only_callee(inner),
            _ => None,
        },
        _ => None,
    }
}

#[test]
fn the_expansion_is_up_to_date() {
    let input = quote::quote! { #[grammar = "syntax/ll1.pest"] struct Reader; };
    let mut file = syn::parse2(pest_generator::derive_parser(input, false)).unwrap();
    Steps.visit_file_mut(&mut file);
    let code = format!("// @generated from ll1.pest by tests.rs. Do not edit.\n{}", prettyplease::unparse(&file));
    let path = Path::new(CRATE).join("src/syntax/reader/derived.rs");
    if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
        fs::write(&path, &code).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == code, "derived.rs is out of date; run with INSTA_UPDATE=always");
}

#[test]
fn the_expansion_reads_as_the_macro_does() {
    for format in ["antlr", "lalrpop", "yacc"] {
        let text = fs::read_to_string(format!("{CRATE}/src/cli/import/{format}/reader.ll1")).unwrap();
        // Most of these start inside an item, and so give errors.
        for rest in text.match_indices([' ', '\n']).map(|(at, _)| &text[at + 1..]) {
            assert_eq!(
                format!("{:?}", super::Reader::parse(super::Rule::item, rest)),
                format!("{:?}", by_macro::Reader::parse(by_macro::Rule::item, rest)),
            );
        }
    }
}
