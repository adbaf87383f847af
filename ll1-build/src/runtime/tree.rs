/// The concrete tree of an input. Its leaves, joined, are that input, valid or not.
#[derive(Clone, PartialEq, Eq)]
pub struct Tree {
    text: String,
    /// In preorder.
    nodes: Vec<NodeData>,
}

#[derive(Clone, PartialEq, Eq)]
struct NodeData {
    kind: NodeKind,
    span: Range<usize>,
    parent: Option<usize>,
    /// The position after its last descendant.
    after: usize,
}

/// What a [`Node`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NodeKind {
    /// A match of a rule.
    Rule(Rule),
    /// A token.
    Token(Token),
    /// The skipped text between two tokens.
    Skipped,
    /// Holds tokens that do not belong there; without any, marks where something is missing.
    Error,
}

/// A node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'tree> {
    tree: &'tree Tree,
    index: usize,
}

impl Tree {
    /// The node of the entry point, which spans the whole input.
    #[must_use]
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, index: 0 }
    }

    /// The tokens and the skipped text, in order.
    pub fn leaves(&self) -> impl Iterator<Item = Node<'_>> {
        self.root().descendants().filter(|node| matches!(node.kind(), NodeKind::Token(_) | NodeKind::Skipped))
    }

    /// One line for each node, indented by its depth. `Display` prints the same.
    #[must_use]
    pub fn dump(&self) -> String {
        self.to_string()
    }
}

impl<'tree> Node<'tree> {
    /// What it is.
    #[must_use]
    pub fn kind(self) -> NodeKind {
        self.tree.nodes[self.index].kind
    }

    /// Its bytes in the input.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        self.tree.nodes[self.index].span.clone()
    }

    /// Its text.
    #[must_use]
    pub fn text(self) -> &'tree str {
        slice(&self.tree.text, self.span())
    }

    /// The node that it is a child of.
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        self.tree.nodes[self.index].parent.map(|index| Self { index, ..self })
    }

    /// Its children, in order.
    pub fn children(self) -> impl Iterator<Item = Node<'tree>> {
        let inside = move |index: usize| (index < self.tree.nodes[self.index].after).then_some(Self { index, ..self });
        core::iter::successors(inside(self.index + 1), move |child| inside(self.tree.nodes[child.index].after))
    }

    /// Itself and all below it, parents first.
    pub fn descendants(self) -> impl Iterator<Item = Node<'tree>> {
        (self.index..self.tree.nodes[self.index].after).map(move |index| Self { index, ..self })
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            NodeKind::Rule(rule) => write!(f, "{} {:?}", rule.name(), self.span()),
            NodeKind::Token(token) => write!(f, "{token:?} {:?} {:?}", self.span(), self.text()),
            NodeKind::Skipped => write!(f, "Skipped {:?} {:?}", self.span(), self.text()),
            NodeKind::Error => write!(f, "Error {:?}", self.span()),
        }
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut open = Vec::new();
        for node in self.root().descendants() {
            open.truncate(open.partition_point(|&after| after > node.index));
            // A long chain of operators is as deep as it is long, so depth is given in figures at last.
            match open.len() {
                depth @ 0..=100 => writeln!(f, "{:1$}{node:?}", "", 2 * depth)?,
                depth => writeln!(f, "{:200}[{depth}] {node:?}", "")?,
            }
            open.push(self.nodes[node.index].after);
        }
        Ok(())
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Writes nodes in preorder, with all the text between them.
struct TreeWriter<'a> {
    tree: Tree,
    open: usize,
    /// How much of the input has been written.
    written: usize,
    /// The tokens that the repair removed and that are not yet written.
    removed: &'a [Lexeme],
}

impl TreeWriter<'_> {
    fn open(&mut self, kind: NodeKind) {
        let parent = (!self.tree.nodes.is_empty()).then_some(self.open);
        self.open = self.tree.nodes.len();
        self.tree.nodes.push(NodeData { kind, span: self.written..self.written, parent, after: 0 });
    }

    fn close(&mut self) {
        let after = self.tree.nodes.len();
        let node = &mut self.tree.nodes[self.open];
        (node.span.end, node.after, self.open) = (self.written, after, node.parent.unwrap_or(0));
    }

    fn leaf(&mut self, kind: NodeKind, end: usize) {
        if end > self.written || kind != NodeKind::Skipped {
            self.open(kind);
            self.written = end.max(self.written);
            self.close();
        }
    }

    /// Writes the skipped text and the removed tokens that start before `offset`.
    fn catch_up(&mut self, offset: usize) {
        let (due, later) = self.removed.split_at(self.removed.partition_point(|lexeme| lexeme.start < offset));
        if let Some(first) = due.first() {
            self.leaf(NodeKind::Skipped, first.start);
            self.open(NodeKind::Error);
            for lexeme in due {
                self.leaf(NodeKind::Skipped, lexeme.start);
                #[cfg(ll1_unclosed)]
                if lexeme.token == Token::Unclosed {
                    self.leaf(NodeKind::Token(Token::Invalid), self.tree.text.len());
                    continue;
                }
                self.leaf(NodeKind::Token(lexeme.token), lexeme.end);
            }
            self.close();
        }
        self.removed = later;
        self.leaf(NodeKind::Skipped, offset);
    }

    fn token(&mut self, token: Token, entry: &Entry) {
        let Lexeme { start, end, .. } = entry.lexeme;
        self.catch_up(if entry.is_invented { end } else { start });
        #[cfg(ll1_split)]
        let end = entry
            .lexeme
            .token
            .pieces()
            .iter()
            .find(|piece| piece.0 == token)
            .map_or(end, |piece| self.written + piece.1);
        if !entry.is_invented {
            self.leaf(NodeKind::Token(token), end);
        } else if entry.lexeme.start == entry.lexeme.end {
            self.leaf(NodeKind::Error, entry.lexeme.end);
        }
    }
}

/// Repairs the input, and returns its tree.
pub fn tree(input: &str, mut source: impl Source, entry: Rule) -> (Tree, Vec<ParseError>) {
    let mut repair = Repair::new(input, &mut source, entry);
    let nodes = repair.is_valid.then(|| repair.outline(input)).flatten().unwrap_or_default();
    if nodes.is_empty() {
        repair.apply(Edit { at: 0, removed: repair.entries.len() - 1, inserted: &[] });
    }
    repair.removed.sort_by_key(|lexeme| lexeme.start);
    let tree = Tree { text: input.to_owned(), nodes: Vec::new() };
    let mut writer = TreeWriter { tree, open: 0, written: 0, removed: &repair.removed };
    writer.open(NodeKind::Rule(entry));
    let mut open = Vec::from([0]);
    for (index, node) in nodes.iter().enumerate().skip(1) {
        while open.last() != node.parent.as_ref() {
            if open.pop().is_some_and(|done| matches!(nodes[done].label, Label::Rule(_))) {
                writer.close();
            }
        }
        let first = &repair.entries[node.tokens.start];
        match node.label {
            Label::Leaf(token, _) => writer.token(token, first),
            Label::Rule(rule) => {
                writer.catch_up(if node.tokens.is_empty() { 0 } else { first.lexeme.start });
                writer.open(NodeKind::Rule(rule));
                open.push(index);
            }
            _ => open.push(index),
        }
    }
    while writer.open != 0 {
        writer.close();
    }
    writer.catch_up(input.len());
    writer.close();
    (writer.tree, repair.errors)
}
