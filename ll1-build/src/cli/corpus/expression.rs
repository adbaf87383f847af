//! Trees as S-expressions.

use crate::cli::input::Input;
use crate::cli::trees::{Node, Symbol};
use crate::syntax::pieces::{self, PieceKind};

/// Deeper nodes are not indented further, as a long chain of operators is as deep as it is long.
const MAX_INDENT: usize = 40;

#[derive(Clone, PartialEq, Eq)]
enum Atom {
    /// A `(` and a name.
    Open(String),
    Close,
    /// With its quotes.
    Text(String),
}

#[derive(PartialEq, Eq)]
pub(super) struct Expression(Vec<Atom>);

impl Expression {
    /// A rule is `(name ...)`, a named token `(NAME "text")` and a literal its text.
    pub fn of(input: &Input, nodes: &[Node]) -> Self {
        let (mut atoms, mut open) = (Vec::new(), 0);
        for Node { depth, symbol, span } in nodes {
            atoms.extend((*depth..open).map(|_| Atom::Close));
            open = *depth;
            match *symbol {
                Symbol::Rule(rule) => {
                    // An instance goes by the name of its rule.
                    let name = input.model.grammar.rules[rule].name.split('<').next().unwrap_or_default();
                    atoms.push(Atom::Open(name.to_owned()));
                    open += 1;
                }
                Symbol::Token(token) => match &input.model.tokens[token].name {
                    Some(name) => {
                        atoms.extend([Atom::Open(name.clone()), Atom::Text(input.literal(span)), Atom::Close])
                    }
                    None => atoms.push(Atom::Text(input.literal(span))),
                },
            }
        }
        atoms.extend((0..open).map(|_| Atom::Close));
        Self(atoms)
    }

    /// A `;` starts a comment. `None` if it is no S-expression.
    pub fn read(text: &str) -> Option<Self> {
        let lines: Vec<_> = text.lines().map(|line| split_comment(line).0).collect();
        let (text, mut atoms) = (lines.join("\n"), Vec::new());
        let mut pieces = pieces::split(&text).into_iter();
        while let Some(piece) = pieces.next() {
            atoms.push(match (piece.text, piece.kind) {
                ("(", _) => Atom::Open(pieces.next().filter(|name| name.kind == PieceKind::Word)?.text.to_owned()),
                (")", _) => Atom::Close,
                (text, PieceKind::Opaque) => Atom::Text(text.to_owned()),
                _ => return None,
            });
        }
        Some(Self(atoms)).filter(|tree| !tree.0.is_empty())
    }

    pub fn has_texts(&self) -> bool {
        self.0.iter().any(|atom| matches!(atom, Atom::Text(_)))
    }

    pub fn without_texts(mut self) -> Self {
        self.0.retain(|atom| !matches!(atom, Atom::Text(_)));
        self
    }

    /// A line for each node, but for a text that is an only child.
    pub fn layout(&self) -> String {
        let (mut text, mut depth) = (String::new(), 0_usize);
        for (index, atom) in self.0.iter().enumerate() {
            let gap = match self.0.get(index.wrapping_sub(1)..(index + 2).min(self.0.len())) {
                _ if index == 0 || *atom == Atom::Close => String::new(),
                Some([Atom::Open(_), Atom::Text(_), Atom::Close]) => " ".into(),
                _ => format!("\n{}", "  ".repeat(depth.min(MAX_INDENT))),
            };
            match atom {
                Atom::Open(name) => text.extend([&gap, "(", name]),
                Atom::Close => text.push(')'),
                Atom::Text(quoted) => text.extend([gap.as_str(), quoted]),
            }
            depth =
                (depth + usize::from(matches!(atom, Atom::Open(_)))).saturating_sub(usize::from(*atom == Atom::Close));
        }
        text
    }
}

/// A line of a tree, and its comment.
pub(super) fn split_comment(line: &str) -> (&str, &str) {
    let mark = pieces::split(line).into_iter().find(|piece| piece.text == ";").filter(|_| !line.starts_with("error:"));
    line.split_at(mark.map_or(line.len(), |mark| mark.start))
}
