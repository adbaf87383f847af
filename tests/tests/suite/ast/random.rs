//! The trees of random grammars, against the general parser's.

use ll1_core::{Alternative, Element, ElementKind, GeneralParser, Grammar, Id, ParseTree, RuleId, TokenId, TreeNode};
use ll1_tests::program::{Program, stdout_of};
use ll1_tests::random::{Rng, cases, inputs, random_grammar, random_twins};
use ll1_tests::span_checks::span_check;
use std::fmt::Write;

/// Writes a grammar without its actions, and with a label and a name wherever `chance` in a hundred says so.
struct Writer<'a> {
    grammar: &'a Grammar,
    rng: Rng,
    chance: usize,
    count: usize,
}

impl Writer<'_> {
    fn name(&mut self, before: &str, after: &str) -> String {
        self.count += 1;
        if self.rng.percent(self.chance) { format!("{before}{}{after}", self.count) } else { String::new() }
    }

    fn ways(&mut self, ways: &[Alternative]) -> String {
        let mut way = |way: &Alternative| {
            let elements = way.elements.iter().filter(|element| !matches!(element.kind, ElementKind::Action(_)));
            let fields: Vec<_> = elements.map(|element| self.name("f", ":") + &self.element(element)).collect();
            fields.join(" ") + &self.name(" @W", "")
        };
        ways.iter().map(&mut way).collect::<Vec<_>>().join(" | ")
    }

    fn element(&mut self, element: &Element) -> String {
        match &element.kind {
            ElementKind::Token(token) => self.grammar.tokens[*token].name.to_uppercase(),
            ElementKind::Rule(rule) => self.grammar.rules[*rule].name.clone(),
            ElementKind::Group(ways) => format!("({})", self.ways(ways)),
            ElementKind::Optional(inner) => format!("({})?", self.element(inner)),
            ElementKind::Repeat { item, separator, at_least_one } => {
                let (item, mark) = (self.element(item), if *at_least_one { "+" } else { "*" });
                format!("({item}){mark}{}", separator.as_ref().map_or(String::new(), |_| format!("{mark} A")))
            }
            _ => unreachable!("these grammars have no guards"),
        }
    }

    fn text(&mut self) -> String {
        let mut text = format!("%ast; %skip \" \"; %lookahead {};\n", self.grammar.lookahead);
        for token in self.grammar.tokens.values().skip(1) {
            writeln!(text, "%token {} = r\"[{}]|#{0}\";", token.name.to_uppercase(), token.name).unwrap();
        }
        for (id, rule) in self.grammar.rules.iter() {
            let visibility = if id == RuleId::new(0) { "pub " } else { "" };
            writeln!(text, "{visibility}{} = {};", rule.name, self.ways(&rule.alternatives)).unwrap();
        }
        text
    }
}

/// `None` if a separator is not the token `a`. Separators are no fields, so the comparison leaves that token out.
fn candidate(seed: u64) -> Option<Grammar> {
    let (grammar, mut fits) = (if seed % 4 == 3 { random_twins(seed) } else { random_grammar(seed) }, true);
    for rule in grammar.rules.values() {
        rule.walk(&mut |element| {
            if let ElementKind::Repeat { separator: Some(separator), .. } = &element.kind {
                fits &= matches!(separator.kind, ElementKind::Token(token) if token == TokenId::new(1));
            }
        });
    }
    fits.then_some(grammar)
}

/// In order, each token but `a`, and each rule's node with the text of its span. A rule that never holds a token may be
/// a choice without a span, so empty nodes are left out.
fn outline(grammar: &Grammar, ParseTree(nodes): &ParseTree, has_nodes: bool) -> String {
    let spelling =
        |node: &TreeNode| if let TreeNode::Token(token) = node { &grammar.tokens[*token].name[..] } else { "" };
    let entry = |(index, (depth, node)): (usize, &(usize, TreeNode))| {
        let inside = nodes[index + 1..].iter().take_while(|(own, _)| own > depth);
        match (node, inside.map(|(_, node)| spelling(node)).collect::<String>()) {
            (TreeNode::Rule(rule, _), text) if has_nodes && !text.is_empty() => {
                format!("{}<{text}>", grammar.rules[*rule].name)
            }
            _ => spelling(node).replace('a', ""),
        }
    };
    nodes.iter().enumerate().map(entry).collect()
}

/// A module whose `run` prints the outline of each input.
fn module(grammar: &Grammar, code: &str, has_nodes: bool) -> String {
    let method = |rule: &ll1_core::Rule| {
        let (name, rust_type) = (&rule.name, rule.name.to_uppercase().replace('_', ""));
        let has_span = has_nodes && [" {", "<'_> {"].iter().any(|end| code.contains(&format!("impl {rust_type}{end}")));
        let note = format!("self.note({name:?}, node.span()); self.walk_{name}(node);");
        has_span.then(|| format!("fn visit_{name}(&mut self, node: &{rust_type}) {{ {note} }}"))
    };
    let methods: String = grammar.rules.values().filter_map(method).collect();
    format!(
        r#"{code}{}
        #[allow(dead_code)] struct Outline<'a>(&'a str, String);
        impl Outline<'_> {{
            #[allow(dead_code, clippy::pedantic)] fn note(&mut self, name: &str, span: std::ops::Range<usize>) {{
                assert_eq!(&self.0[span.clone()], self.0[span.clone()].trim());
                if !span.is_empty() {{ self.1 += &format!("{{name}}<{{}}>", self.0[span].replace(' ', "")); }}
            }}
        }}
        impl Visit<'_> for Outline<'_> {{
            fn on_text(&mut self, text: &Spanned<&str>) {{ self.1 += &text.value.replace('a', ""); }}
            {methods}
        }}
        pub fn run(input: &str) {{
            let Ok(tree) = parse_r0(input) else {{ return println!("refused") }};
            let mut outline = Outline(input, String::new());
            outline.visit_r0(&tree);
            SpanCheck::new(input).visit_r0(&tree);
            println!("{{}}", outline.1);
        }}"#,
        span_check(code)
    )
}

fn check(compiler: &str, first_seed: u64, count: u64, options: &str) {
    let (program, mut root, mut main, mut expected) = (Program::new(), String::new(), String::new(), Vec::new());
    let accepted = (first_seed..).filter_map(|seed| {
        let (grammar, chance) = (candidate(seed)?, [100, 40, 0][seed as usize % 3]);
        let source = Writer { grammar: &grammar, rng: Rng(seed), chance, count: 0 }.text() + options;
        let code = ll1_build::generate("g.ll1", &source).ok().filter(|_| grammar.rules.len() > 1 || seed % 5 == 0)?;
        Some((seed, grammar, source, code, chance == 100))
    });
    for (seed, grammar, source, code, has_nodes) in accepted.take(count as usize) {
        let mut texts = String::new();
        for input in inputs(&grammar, 40, &mut Rng(seed)) {
            let text: String = input.iter().map(|&token| format!("{} ", grammar.tokens[token].name)).collect();
            let trees = GeneralParser::new(&grammar).parse(RuleId::new(0), &input, 1);
            let line = trees.map_or("refused".into(), |trees| outline(&grammar, &trees[0].concrete(), has_nodes));
            expected.push((line, format!("seed {seed}, input {text:?}:\n{source}")));
            writeln!(texts, " {text}").unwrap();
        }
        program.file(&format!("g{seed}.rs"), &module(&grammar, &code, has_nodes));
        writeln!(root, "#[warn(clippy::pedantic)] pub mod g{seed} {{ include!(\"g{seed}.rs\"); }}").unwrap();
        writeln!(main, "{texts:?}.lines().for_each(g{seed}::run);").unwrap();
    }
    let flags = ["-Dwarnings", "--error-format=short"];
    stdout_of(&mut program.command(compiler, &format!("{root} fn main() {{ {main} }}"), &flags));
    let output = stdout_of(&mut program.executable());
    assert_eq!(output.lines().count(), expected.len());
    assert!(output.lines().filter(|line| line.contains('<')).count() > count as usize / 2);
    for (found, (expected, case)) in output.lines().zip(expected) {
        assert_eq!(found, expected, "{case}");
    }
}

#[test]
fn a_tree_has_the_nodes_and_tokens_of_the_general_parsers() {
    check("rustc", 0, cases(20), "");
}

#[test]
#[ignore = "needs clippy"]
fn so_it_has_with_the_table_and_recovery_and_its_code_is_clean() {
    check("clippy-driver", 100_000, cases(28), "");
    check("clippy-driver", 200_000, cases(12), "%backend table;");
    check("clippy-driver", 300_000, cases(8), "%recovery; %tree;");
}
