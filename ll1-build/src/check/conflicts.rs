//! Words and pictures for the conflicts that the core finds.

use super::model::Model;
use crate::source::{Diagnostic, Sources, list};
use ll1_core::conflict::{Conflict, ConflictKind, Fix, Side};
use ll1_core::lists::CollectVec;
use ll1_core::{ParseTree, Place, TokenId, TreeNode};

/// The most tokens that a message lists, and the most of an example's start that it shows.
const MAX_TOKENS: usize = 40;

pub(crate) fn explain(conflict: &Conflict, model: &Model, sources: &Sources) -> Diagnostic {
    let rule = &model.grammar.rules[conflict.rule].name;
    let token = conflict.token.map(|token| model.written_token(token)).unwrap_or_default();
    let route = |side: &Side| {
        let rules = side.through.iter().map(|&rule| model.grammar.rules[rule].name.as_str()).collect_vec();
        if rules.is_empty() { String::new() } else { format!(", through {}", rules.join(" -> ")) }
    };
    let routes = conflict.sides.iter().map(route).collect_vec();
    let (title, labels, advice) = match conflict.kind {
        ConflictKind::Alternatives if conflict.token.is_none() => (
            format!("conflict in `{rule}`: two ways match nothing"),
            vec!["this can be empty".into(), "and so can this".into()],
            "let only one of them be empty",
        ),
        ConflictKind::Alternatives => (
            format!("conflict in `{rule}`: two alternatives start alike"),
            vec![format!("this can start with {token}{}", routes[0]), format!("and so can this{}", routes[1])],
            "merge the alternatives and tell them apart in the action, make them differ sooner, or start one with a guard",
        ),
        ConflictKind::Ending => {
            let next = conflict.tokens.first().map(|token| model.written_token(token)).unwrap_or_default();
            (
                format!("conflict in `{rule}`: {next} does not tell whether this ends, so the grammar is not LR(1)"),
                vec![format!("this may end before {next}"), "where this may end too, or take it".into()],
                "merge the two and tell them apart in the action, or make them differ sooner",
            )
        }
        ConflictKind::Follow => (
            format!("conflict in `{rule}`: an optional part can also be followed by {token}"),
            vec![
                format!("this may take {token} or end before it{}", routes[0]),
                format!("and {token} may come next{}", routes[1]),
            ],
            "end the first part with a token of its own, or let only one of the two take this one",
        ),
        ConflictKind::Operator => (
            format!("conflict in `{rule}`: the operator {token} is ambiguous"),
            vec![
                format!("this operand may take {token} or end before it"),
                format!("and {token} may then apply to the whole"),
            ],
            "give the operator and the alternative a precedence level",
        ),
        ConflictKind::Cycle => (
            format!("conflict in `{rule}`: a cycle derives it from itself"),
            vec!["this can be all that the rule matches".into()],
            "make one step of the cycle take a token, or remove it",
        ),
        ConflictKind::EmptyLoop => (
            format!("conflict in `{rule}`: a loop repeats something that can be empty"),
            vec!["this could match nothing for ever".into()],
            "make the repeated part take at least one token, as in `x*` for `(x?)*`",
        ),
        ConflictKind::OptionalBeforeRecursion => (
            format!("conflict in `{rule}`: left recursion hides behind an optional part"),
            vec![
                "this may be empty, so nothing says which turn of the recursion has it".into(),
                "left recursion".into(),
            ],
            "move the optional part out of the recursion, or make it required in an alternative of its own",
        ),
        ConflictKind::ActionBeforeRecursion => (
            format!("conflict in `{rule}`: an action comes before left recursion"),
            vec![
                "this runs an action once for each turn, before their number is known".into(),
                "left recursion".into(),
            ],
            "move the action after the recursive element",
        ),
        ConflictKind::GuardCycle => (
            "a guard needs its own verdict".into(),
            vec!["what this looks for leads back to it before any token".into()],
            "let the guard look for a rule that does not start with it, or for a few tokens",
        ),
        ConflictKind::EmptyGuard => (
            "a guard looks for something that can be empty".into(),
            vec!["that is found everywhere".into()],
            "look for what takes at least one token, as in `&x` for `&x?`",
        ),
        ConflictKind::GuardBeforeRecursion => (
            format!("conflict in `{rule}`: a guard comes before left recursion"),
            vec!["this has the same verdict for each turn of the recursion".into(), "left recursion".into()],
            "move the guard after the recursive element, or into the rule that uses this one",
        ),
        ConflictKind::Unproductive => (
            format!("the rule `{rule}` can never end"),
            vec!["every alternative leads back here".into()],
            "add an alternative that does not recurse",
        ),
        _ => (
            format!("the parser for `{rule}` is past the limit on its size"),
            vec![String::new()],
            "make fewer rules start with each other",
        ),
    };
    let mut diagnostic = Diagnostic::error(title);
    for (index, side) in conflict.sides.iter().enumerate() {
        diagnostic = diagnostic.at(model.places[side.place], labels[index.min(labels.len() - 1)].clone());
    }
    let mut marked = conflict.sides.iter().map(|side| model.places[side.place]).collect_vec();
    for span in conflict.sides.iter().filter_map(|side| side.token_place).map(|place| model.places[place]) {
        if !marked.iter().any(|outer| outer.file == span.file && outer.start <= span.start && span.end <= outer.end) {
            diagnostic = diagnostic.at(span, "taken here");
            marked.push(span);
        }
    }
    notes(conflict, model, sources)
        .into_iter()
        .fold(diagnostic, Diagnostic::note)
        .help(conflict.fix.as_ref().map_or_else(|| advice.into(), |fix| advise(fix, conflict, model, sources)))
}

fn notes(conflict: &Conflict, model: &Model, sources: &Sources) -> Vec<String> {
    let mut notes = Vec::new();
    if let Some(token) = conflict.token {
        let skipped = conflict.prefix.len().saturating_sub(MAX_TOKENS);
        let prefix =
            if skipped > 0 { "... ".to_owned() } else { String::new() } + &input(&conflict.prefix[skipped..], model);
        notes.push(format!(
            "the choice falls at the mark in: {}",
            format!("{prefix} • {}", input(&[token], model)).trim_start()
        ));
        let others = conflict
            .tokens
            .iter()
            .filter(|&other| other != token && model.tokens[other].recovers.is_none())
            .take(MAX_TOKENS)
            .collect_vec();
        notes.extend((!others.is_empty()).then(|| {
            format!("the same goes for {}", list(others.iter().map(|&other| model.written_token(other)), "and"))
        }));
    }
    match &conflict.ambiguity {
        Some(ambiguity) => {
            let subject = if ambiguity.input.is_empty() {
                "the empty input".into()
            } else {
                format!("`{}`", input(&ambiguity.input, model))
            };
            notes.push(format!("{subject} has two trees:\n{}", side_by_side(&ambiguity.trees, model, sources)));
        }
        None => notes.extend(conflict.completions.as_ref().map(|[one, other]| {
            let decisive = input(&conflict.alike[conflict.alike.len().saturating_sub(MAX_TOKENS)..], model);
            let until = if decisive.is_empty() { String::new() } else { format!(" up to the end of `{decisive}`") };
            format!(
                "the grammar is not LR(1): the two sides look alike{until}, and one must end a rule before that is read\n\
                 one side takes: {}\nthe other takes: {}",
                example(one, model),
                example(other, model)
            )
        })),
    }
    notes.extend(conflict.is_past_limit.then(|| {
        "writing rules in place may remove this conflict, but that multiplies them past the limit on its work".into()
    }));
    notes
}

fn example(tokens: &[TokenId], model: &Model) -> String {
    input(&tokens[..tokens.len().min(2 * MAX_TOKENS)], model) + if tokens.len() > 2 * MAX_TOKENS { " ..." } else { "" }
}

/// The tokens as an input would spell them.
pub(crate) fn input(tokens: &[TokenId], model: &Model) -> String {
    let spell = |&token: &TokenId| {
        let example = || {
            model.modes.iter().find_map(|mode| {
                let lexeme =
                    mode.lexemes.iter().position(|lexeme| lexeme.token == Some(token) && lexeme.extent.is_none())?;
                let (automaton, pattern) = mode.automaton_of(lexeme);
                automaton.examples().remove(&pattern)
            })
        };
        model.tokens[token]
            .literal
            .clone()
            .map(|(text, _)| text)
            .or_else(example)
            .unwrap_or_else(|| model.written_token(token))
    };
    crate::source::printable(&tokens.iter().map(spell).collect_vec().join(" "))
}

fn advise(fix: &Fix, conflict: &Conflict, model: &Model, sources: &Sources) -> String {
    let levels = |tokens: &[TokenId]| {
        tokens.iter().map(|&token| format!("%left {};", model.written_token(token))).collect_vec().join(" ")
    };
    match fix {
        Fix::Levels(tokens) => {
            format!("declare precedence, loosest first, and `%right` or `%nonassoc` where they fit: {}", levels(tokens))
        }
        Fix::AlternativeLevel(place, tokens) => {
            let declared = format!("{} %left LEVEL;", levels(tokens));
            format!(
                "declare `{}` and write `{} %prec LEVEL`",
                declared.trim_start(),
                sources.text(model.places[*place])
            )
        }
        Fix::Greedy(tokens) => {
            let written = tokens
                .iter()
                .filter(|&token| model.tokens[token].recovers.is_none())
                .map(|token| model.written_token(token))
                .collect_vec();
            let cost = match &conflict.lost {
                Some(lost) => format!("`{}`, which is valid now, becomes an error", example(lost, model)),
                None => "the input above loses the other tree".into(),
            };
            format!(
                "to take the token at once, and refuse any input that needs the other way, add: %greedy {};\nwith that, {cost}",
                written.join(" ")
            )
        }
        Fix::Lookahead(tokens) => format!("{tokens} tokens decide this; add: %lookahead {tokens};"),
        _ => String::new(),
    }
}

fn on_one_line(place: Place, model: &Model, sources: &Sources) -> String {
    sources.text(model.places[place]).split_whitespace().collect_vec().join(" ")
}

/// Draws two trees. Groups and lists show only if the trees would look the same without them.
pub(crate) fn side_by_side(trees: &[ParseTree; 2], model: &Model, sources: &Sources) -> String {
    let concrete = trees.each_ref().map(ParseTree::concrete);
    let plain = concrete.each_ref().map(|tree| draw(tree, model, sources, false));
    let [left, right] = match (plain[0] == plain[1], concrete[0] == concrete[1]) {
        (false, _) => plain,
        (true, false) => concrete.each_ref().map(|tree| draw(tree, model, sources, true)),
        (true, true) => trees.each_ref().map(|tree| draw(tree, model, sources, true)),
    };
    let width = left.iter().map(|line| line.chars().count()).max().unwrap_or(0) + 4;
    let line = |index: usize| {
        format!("{:width$}{}", left.get(index).map_or("", String::as_str), right.get(index).map_or("", String::as_str))
    };
    (0..left.len().max(right.len())).map(|index| line(index).trim_end().to_owned()).collect_vec().join("\n")
}

pub(crate) fn draw(tree: &ParseTree, model: &Model, sources: &Sources, with_choices: bool) -> Vec<String> {
    let label = |node: TreeNode| match node {
        TreeNode::Rule(rule, alternative) if with_choices && model.grammar.rules[rule].alternatives.len() > 1 => {
            Some(format!("{} (alternative {})", model.grammar.rules[rule].name, alternative + 1))
        }
        TreeNode::Rule(rule, _) => Some(model.grammar.rules[rule].name.clone()),
        TreeNode::Element(place, way) => {
            let text = on_one_line(place, model, sources);
            Some(if text.ends_with(')') { format!("{text} (alternative {})", way + 1) } else { text })
        }
        TreeNode::Token(token) => Some(model.written_token(token)),
        _ => None,
    };
    let nodes = tree.0.iter().filter_map(|&(depth, node)| Some((depth, label(node)?))).collect_vec();
    // Bottom up, each depth knows whether a later sibling needs its line to go on.
    let mut goes_on: Vec<bool> = Vec::new();
    let line = |(depth, label): &(usize, String)| {
        goes_on.resize(depth + 1, false);
        let part =
            |level: usize| [["   ", "│  "], ["└─ ", "├─ "]][usize::from(level == *depth)][usize::from(goes_on[level])];
        let indent: String = (1..=*depth).map(part).collect();
        goes_on[*depth] = true;
        indent + label
    };
    let mut lines = nodes.iter().rev().map(line).collect_vec();
    lines.reverse();
    lines
}
