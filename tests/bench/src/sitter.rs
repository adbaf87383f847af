//! Concrete trees of Go and Java, against tree-sitter.

use crate::corpus::{in_folders, texts};
use crate::generated::{go_tree as go, java_tree as java};
use crate::race::{Race, entrant};
use std::cell::RefCell;
use std::fmt;
use std::ops::Range;

/// The grammars differ in their nodes, so trees count as equal if their `return` statements have the same spans.
trait Returns {
    fn returns(&self) -> Vec<Range<usize>>;
}

impl PartialEq for dyn Returns {
    fn eq(&self, other: &Self) -> bool {
        self.returns() == other.returns()
    }
}

impl fmt::Debug for dyn Returns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.returns().fmt(f)
    }
}

impl Returns for tree_sitter::Tree {
    fn returns(&self) -> Vec<Range<usize>> {
        let (mut found, mut open) = (Vec::new(), vec![self.root_node()]);
        while let Some(node) = open.pop() {
            found.extend((node.kind() == "return_statement").then(|| node.byte_range()));
            open.extend(node.children(&mut node.walk()));
        }
        found.sort_by_key(|span| span.start);
        found
    }
}

macro_rules! returns {
    ($language:ident, $rule:ident) => {
        impl Returns for $language::Tree {
            fn returns(&self) -> Vec<Range<usize>> {
                let kind = $language::NodeKind::Rule($language::RuleKind::$rule);
                self.root().descendants().filter(|node| node.kind() == kind).map(|node| node.span()).collect()
            }
        }
    };
}
returns!(go, ReturnStmt);
returns!(java, ReturnStatement);

fn race<T: Returns + 'static, E>(name: &str, language: tree_sitter::Language, parse: impl Fn(&str) -> (T, Vec<E>)) {
    let variable = format!("LL1_{}_SOURCES", name.to_uppercase());
    let Some(files) = &in_folders(&variable, &name.to_lowercase()) else {
        return println!("\n{variable} is not set, so {name} does not race.");
    };
    // One parser serves all files, as it keeps its pools.
    let parser = RefCell::new(tree_sitter::Parser::new());
    parser.borrow_mut().set_language(&language).unwrap();
    let theirs = |text| {
        let tree = parser.borrow_mut().parse(text, None)?;
        (!tree.root_node().has_error()).then(|| Box::new(tree) as Box<dyn Returns>)
    };
    let ours = |text| {
        let (tree, errors) = parse(text);
        errors.is_empty().then(|| Box::new(tree) as Box<dyn Returns>)
    };
    Race { title: &format!("{name}: concrete tree"), files }.run::<Vec<_>>(&[
        entrant("tree-sitter", |input| texts(input).map(theirs).collect()),
        entrant("ll1", |input| texts(input).map(ours).collect()),
    ]);
}

pub fn races() {
    race("Go", tree_sitter_go::LANGUAGE.into(), go::parse_source_file_tree);
    race("Java", tree_sitter_java::LANGUAGE.into(), java::parse_compilation_unit_tree);
}
