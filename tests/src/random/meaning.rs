//! The value and the action order of an input: once from its tree, and once by running a plan.

use ll1_core::plan::{Op, Plan, Semantics};
use ll1_core::{
    Action, ActionId, Alternative, Element, ElementKind, Grammar, Id, ParseTree, Rejection, RuleId, TokenId, TreeNode,
};

/// Values as Rust's `Debug` prints them. An action's is `number<text without spaces>[labels]`.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Meaning {
    /// The value of the entry point.
    pub value: String,
    /// The value of each action, in the order in which they ran.
    pub actions: Vec<String>,
}

struct Log<'a> {
    grammar: &'a Grammar,
    input: &'a [TokenId],
    actions: Vec<String>,
}

impl Log<'_> {
    fn act(&mut self, number: usize, span: std::ops::Range<usize>, labels: &[String]) -> String {
        let text: String = self.input[span].iter().map(|&token| self.grammar.tokens[token].name.as_str()).collect();
        self.actions.push(format!("{number}<{text}>[{}]", labels.join(", ")));
        self.actions[self.actions.len() - 1].clone()
    }
}

fn tuple(values: &[String]) -> String {
    if let [only] = values { only.clone() } else { format!("({})", values.join(", ")) }
}

/// Evaluates a tree of the general parser, by the definition of the language.
pub fn meaning_of_tree(grammar: &Grammar, input: &[TokenId], tree: &ParseTree) -> Meaning {
    let mut walk = Walk { log: Log { grammar, input, actions: Vec::new() }, nodes: &tree.0, position: 0 };
    let value = walk.element(&RuleId::new(0).into());
    Meaning { value, actions: walk.log.actions }
}

struct Walk<'a> {
    log: Log<'a>,
    nodes: &'a [(usize, TreeNode)],
    position: usize,
}

impl Walk<'_> {
    fn next(&mut self) -> (usize, TreeNode) {
        *self.nodes.split_off_first().expect("the tree fits the grammar")
    }

    fn act(&mut self, action: Action, start: usize, labels: &[String]) -> String {
        assert_eq!(self.next().1, TreeNode::Action(action.id));
        self.log.act(action.id.index(), if action.needs_span { start..self.position } else { 0..0 }, labels)
    }

    fn alternative(&mut self, alternative: &Alternative) -> String {
        let start = self.position;
        let (mut labels, mut unquoted, mut all) = (Vec::new(), Vec::new(), Vec::new());
        for element in &alternative.elements {
            if let ElementKind::Action(action) = element.kind {
                self.act(action, start, &labels);
                continue;
            }
            if !element.takes_input() {
                continue;
            }
            let value = self.element(element);
            labels.extend(element.labelled.then(|| value.clone()));
            unquoted.extend((!element.quoted).then(|| value.clone()));
            all.push(value);
        }
        match alternative.action {
            Some(action) => self.act(action, start, &labels),
            None if !labels.is_empty() => tuple(&labels),
            None => tuple(if all.len() == 1 { &all } else { &unquoted }),
        }
    }

    fn element(&mut self, element: &Element) -> String {
        let grammar = self.log.grammar;
        match (&element.kind, self.next()) {
            (ElementKind::Token(token), _) => {
                self.position += 1;
                match grammar.tokens[*token].action {
                    Some(id) => self.act(Action { id, needs_span: true }, self.position - 1, &[]),
                    None => format!("{:?}", grammar.tokens[self.log.input[self.position - 1]].name),
                }
            }
            (ElementKind::Rule(rule), (_, TreeNode::Rule(_, index))) => {
                let value = self.alternative(&grammar.rules[*rule].alternatives[index]);
                if grammar.rules[*rule].has_value { value } else { "()".into() }
            }
            (ElementKind::Group(alternatives), (_, TreeNode::Element(_, index))) => {
                self.alternative(&alternatives[index])
            }
            (ElementKind::Optional(inner), (_, TreeNode::Element(_, 0))) => format!("Some({})", self.element(inner)),
            (ElementKind::Optional(_), _) => "None".into(),
            (ElementKind::Repeat { item, separator, .. }, (depth, _)) => {
                let mut items = Vec::new();
                while self.nodes.first().is_some_and(|(inner, _)| *inner > depth) {
                    separator.iter().filter(|_| !items.is_empty()).for_each(|separator| drop(self.element(separator)));
                    items.push(self.element(item));
                }
                format!("[{}]", items.join(", "))
            }
            (kind, node) => panic!("{node:?} does not fit {kind:?}"),
        }
    }
}

/// Runs a plan from the grammar's first rule.
///
/// # Errors
/// If the plan rejects the input.
pub fn meaning_by_plan(grammar: &Grammar, input: &[TokenId], plan: &Plan) -> Result<Meaning, Rejection> {
    let mut log = Log { grammar, input, actions: Vec::new() };
    let (value, _) = plan.run(grammar, RuleId::new(0), input, &mut log)?;
    Ok(Meaning { value, actions: log.actions })
}

/// The actions that a plan runs from the grammar's first rule.
///
/// # Errors
/// If the plan rejects the input.
pub fn actions_by_plan(grammar: &Grammar, input: &[TokenId], plan: &Plan) -> Result<Vec<ActionId>, Rejection> {
    let number = |shown: &String| ActionId::new(shown[..shown.find('<').unwrap()].parse().unwrap());
    Ok(meaning_by_plan(grammar, input, plan)?.actions.iter().map(number).collect())
}

impl Semantics for Log<'_> {
    /// The printed value, and the index of a position or a token.
    type Value = (String, usize);

    fn unit(&mut self) -> Self::Value {
        ("()".into(), 0)
    }

    fn position(&mut self, index: usize) -> Self::Value {
        (String::new(), index)
    }

    fn token(&mut self, index: usize, token: TokenId) -> Self::Value {
        (format!("{:?}", self.grammar.tokens[token].name), index)
    }

    fn apply(&mut self, op: Op, inputs: Vec<Self::Value>) -> Self::Value {
        let (values, indices): (Vec<_>, Vec<_>) = inputs.into_iter().unzip();
        let value = match op {
            Op::Action(action, _) | Op::Statement(action) if action.needs_span => {
                self.act(action.id.index(), indices[0]..indices[indices.len() - 1], &values[1..values.len() - 1])
            }
            Op::Action(action, _) | Op::Statement(action) => self.act(action.id.index(), 0..0, &values),
            Op::TokenValue(_) => self.act(0, indices[0]..indices[0] + 1, &[]),
            Op::Some => format!("Some({})", values[0]),
            Op::None => "None".into(),
            Op::Tuple => tuple(&values),
            Op::NewList => "[]".into(),
            Op::Push if values[0] == "[]" => format!("[{}]", values[1]),
            Op::Push => format!("{}, {}]", &values[0][..values[0].len() - 1], values[1]),
            other => panic!("{other:?} in a plan for values"),
        };
        (value, 0)
    }
}
