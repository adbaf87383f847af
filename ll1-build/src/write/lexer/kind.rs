//! Which kind of lexer a grammar gets, and which tokens their first byte settles.

use crate::check::model::Model;
use ll1_core::lexer::{Ranges, StateId};
use ll1_core::lists::CollectVec;
use ll1_core::{TokenId, TokenSet, graph};
use std::collections::BTreeMap;

pub(super) type Edge = (Ranges, StateId);

/// Whether the lexer has state, so that each token must be found exactly once.
pub(crate) fn is_queued(model: &Model) -> bool {
    has_modes(model)
        || model.layout.is_some()
        || has_trail(model)
        || model.has_condition(|_| true)
        || model.keeps_skips()
}

pub(super) fn has_modes(model: &Model) -> bool {
    model.lexemes().any(|lexeme| !lexeme.switches.is_empty())
}

pub(super) fn has_trail(model: &Model) -> bool {
    model.modes.iter().any(|mode| mode.automata().any(|(_, it)| !mode.far_rewinding_states(it).is_empty()))
}

/// The edges from the start that settle what is being scanned, by that token; `None` is a skip.
pub(super) fn decisive_edges(model: &Model) -> BTreeMap<Option<TokenId>, Vec<&Edge>> {
    let mut edges = BTreeMap::<_, Vec<_>>::new();
    let Some(mode) = model.modes.first().filter(|_| !is_queued(model)) else { return edges };
    let (automaton, successors, tokens) = (&mode.automaton, mode.automaton.successors(), &model.grammar.tokens);
    let is_soft =
        |token: TokenId| tokens[token].soft_for.is_some() || tokens.values().any(|other| other.soft_for == Some(token));
    let is_split =
        |token: TokenId| !tokens[token].pieces.is_empty() || tokens.values().any(|other| other.pieces.contains(&token));
    for edge in automaton.states[StateId::default()]
        .edges
        .iter()
        .filter(|(ranges, _)| ranges.iter().all(|(_, high)| high.is_ascii()))
    {
        let patterns = graph::postorder(&successors, [edge.1])
            .into_iter()
            .filter_map(|state| automaton.states[state].accepts)
            .collect_vec();
        let token = mode.lexemes[patterns[0]].token;
        let is_plain = |&pattern: &usize| {
            mode.lexemes[pattern].token == token
                && mode.lexemes[pattern].extent.is_none()
                && !automaton.keywords.iter().any(|keyword| keyword.host == pattern)
        };
        if patterns.iter().all(is_plain) && !token.is_some_and(|token| is_soft(token) || is_split(token)) {
            edges.entry(token).or_default().push(edge);
        }
    }
    // A token is scanned in one way, so all of its first bytes must settle it.
    let settled = edges.values().flatten().copied().collect_vec();
    let open = automaton.states[StateId::default()].edges.iter().filter(|edge| !settled.contains(edge));
    for pattern in graph::postorder(&successors, open.map(|edge| edge.1))
        .into_iter()
        .filter_map(|state| automaton.states[state].accepts)
    {
        edges.retain(|token, _| token.is_none() || *token != mode.lexemes[pattern].token);
    }
    edges
}

/// For a lexer with state: the edges from the start to a run of ASCII that is only skipped, whatever the state.
pub(super) fn blank_edges<'a>(model: &'a Model, is_plain_skip: &dyn Fn(usize) -> bool) -> Vec<&'a Edge> {
    let Some(mode) = model.modes.first().filter(|_| !has_modes(model)) else { return Vec::new() };
    let contested: Ranges = mode.rivals.iter().flat_map(|rival| rival.first_characters()).collect_vec();
    let is_ascii = |ranges: &Ranges| ranges.iter().all(|(_, high)| high.is_ascii());
    let is_blank = |(ranges, target): &&Edge| {
        let state = &mode.automaton.states[*target];
        let is_host = |pattern| mode.automaton.keywords.iter().any(|keyword| keyword.host == pattern);
        is_ascii(ranges)
            && ranges.iter().all(|own| contested.iter().all(|other| own.1 < other.0 || other.1 < own.0))
            && state.accepts.is_some_and(|pattern| is_plain_skip(pattern) && !is_host(pattern))
            && state.edges.iter().all(|(ranges, next)| next == target && is_ascii(ranges))
    };
    mode.automaton.states[StateId::default()].edges.iter().filter(is_blank).collect_vec()
}

/// Whether every token is known by its first byte.
pub(super) fn first_bytes_settle(model: &Model) -> bool {
    let settled = decisive_edges(model).values().map(Vec::len).sum::<usize>();
    model.modes.first().is_some_and(|mode| mode.automaton.states[StateId::default()].edges.len() == settled)
}

/// The tokens that their first byte settles, and that are longer than that byte.
pub(crate) fn lazy_tokens(model: &Model) -> TokenSet {
    let goes_on = |(_, state): &&Edge| !model.modes[0].automaton.states[*state].edges.is_empty();
    let edges = decisive_edges(model);
    edges.into_iter().filter(|(_, edges)| edges.iter().any(goes_on)).filter_map(|(token, _)| token).collect()
}

/// Whether it has no state, nothing to skip, and no token to put off.
pub(super) fn is_plain(model: &Model) -> bool {
    let skips = model.lexemes().any(|lexeme| lexeme.token.is_none());
    !skips && !is_queued(model) && lazy_tokens(model).is_empty()
}
