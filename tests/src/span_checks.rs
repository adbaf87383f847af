//! Writes a visitor that checks the spans of a generated tree. The build script uses this file too.

const CHECKER: &str = r#"
/// Goes through a tree, and panics unless each span lies in that of its node and after the one before it.
pub struct SpanCheck<'a> {
    input: &'a str,
    /// For each open node, the part of its span that no child has taken.
    open: Vec<std::ops::Range<usize>>,
    /// The nodes that it has seen.
    pub nodes: usize,
}

impl<'a> SpanCheck<'a> {
    /// For the tree of this input.
    #[must_use]
    pub fn new(input: &'a str) -> Self {
        Self { input, open: std::iter::once(0..input.len()).collect(), nodes: 0 }
    }

    fn take(&mut self, span: &std::ops::Range<usize>, name: &str) {
        let free = self.open.last_mut().unwrap();
        assert!(free.start <= span.start && span.start <= span.end && span.end <= free.end, "{name} {span:?} in {free:?}");
        free.start = span.end;
    }

    fn enter(&mut self, span: std::ops::Range<usize>, name: &str) {
        self.take(&span, name);
        self.open.push(span);
        self.nodes += 1;
    }
}

impl<'ast> Visit<'ast> for SpanCheck<'_> {
    fn on_text(&mut self, text: &'ast Spanned<&str>) {
        assert_eq!(text.value, &self.input[text.span()]);
        self.take(&text.span, text.value);
    }
"#;

/// The type `SpanCheck`, to stand beside a parser with `%ast`.
pub fn span_check(parser: &str) -> String {
    let visitor = parser.split("pub trait Visit").nth(1).expect("the grammar has `%ast`");
    let method = |text: &str| {
        let ((name, _), (_, rest)) = (text.split_once('(')?, text.split_once("&'ast ")?);
        let rust_type = rest.split([',', ')']).next()?;
        let body = format!("self.enter(node.span(), {name:?}); self.walk_{name}(node); self.open.pop();");
        let has_span = parser.contains(&format!("impl {rust_type} {{"));
        has_span.then(|| format!("    fn visit_{name}(&mut self, node: &'ast {rust_type}) {{ {body} }}\n"))
    };
    format!("{CHECKER}{}}}\n", visitor.split("fn visit_").skip(1).filter_map(method).collect::<String>())
}
