//! A grammar in the notation of yacc.

use ll1_core::{Associativity, ElementKind, Grammar, Id};
use std::fmt::Write;

/// The grammar as a `.y` file. It must have no group, option, list or action inside an alternative.
pub fn source(grammar: &Grammar) -> String {
    let mut text = String::new();
    grammar.tokens.ids().skip(1).for_each(|token| writeln!(text, "%token t{}", token.index()).unwrap());
    for (level, associativity) in grammar.levels.iter() {
        let directive = match associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            _ => "nonassoc",
        };
        let tokens = grammar.tokens_where(|token| token.level == Some(level));
        let names: Vec<_> = tokens.iter().map(|token| format!("t{}", token.index())).collect();
        writeln!(text, "%{directive} l{} {}", level.index(), names.join(" ")).unwrap();
    }
    text += "%%\n";
    for (id, rule) in grammar.rules.iter() {
        for alternative in &rule.alternatives {
            let symbols = alternative.elements.iter().map(|element| match element.kind {
                ElementKind::Token(token) => format!("t{}", token.index()),
                ElementKind::Rule(rule) => format!("r{}", rule.index()),
                ref other => panic!("{other:?} is not plain BNF"),
            });
            let prec = alternative.level.map(|level| format!("%prec l{}", level.index()));
            writeln!(text, "r{}: {};", id.index(), symbols.chain(prec).collect::<Vec<_>>().join(" ")).unwrap();
        }
    }
    text
}
