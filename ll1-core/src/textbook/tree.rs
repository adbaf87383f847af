//! What a parse gives: a tree, or the place where it failed.

use crate::grammar::{ActionId, Place, RuleId, TokenId, TokenSet};

/// A parse tree, as its nodes in preorder with their depths.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct ParseTree(pub Vec<(usize, TreeNode)>);

/// A node of a [`ParseTree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TreeNode {
    /// A rule, and which of its alternatives matched, counted from 0.
    Rule(RuleId, usize),
    /// The group, optional element or list at this place, and which of its ways matched.
    Element(Place, usize),
    /// A token.
    Token(TokenId),
    /// The point at which an action runs.
    Action(ActionId),
}

/// Why an input is no sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    /// The index of the first token that no sentence could have there; the length for the end.
    pub position: usize,
    /// The tokens that could have come.
    pub expected: TokenSet,
}

impl ParseTree {
    /// The actions, in the order in which they run.
    pub fn actions(&self) -> impl Iterator<Item = ActionId> {
        self.0.iter().filter_map(|(_, node)| if let TreeNode::Action(action) = node { Some(*action) } else { None })
    }

    /// The tree of rules and tokens alone.
    #[must_use]
    pub fn concrete(&self) -> Self {
        let mut hidden: Vec<usize> = Vec::new();
        let mut nodes = Vec::new();
        for &(depth, node) in &self.0 {
            while hidden.pop_if(|ancestor| *ancestor >= depth).is_some() {}
            match node {
                TreeNode::Element(..) => hidden.push(depth),
                TreeNode::Action(_) => {}
                TreeNode::Rule(..) | TreeNode::Token(_) => nodes.push((depth - hidden.len(), node)),
            }
        }
        Self(nodes)
    }
}
