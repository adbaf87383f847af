//! An automaton as direct code.
//!
//! A state that is entered from one place is written there. Any other becomes a function, or a turn
//! of a loop if it lies on a cycle, so the lexer's stack does not grow with its input. A state's
//! edge to itself is a tight run.

use super::variables::parameters;
use crate::source::spelling::{Namespace, snake_case};
use crate::write::shared::print::{code, hot, number};
use ll1_core::IndexVec;
use ll1_core::graph::{self, Components, Graph};
use ll1_core::lexer::{Automaton, Ranges, StateId};
use ll1_core::lists::CollectVec;
use ll1_core::order;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use std::collections::HashMap;

/// A chain of states is cut into functions at this depth, to keep nesting readable.
const MAX_NESTING: usize = 8;

/// A run over more ranges than this is faster a byte at a time than a word at a time.
const MAX_RUN_RANGES: usize = 5;

/// A lexer that stays this small is inlined whole.
const MAX_INLINED_STATES: usize = 100;

/// What the automata of all modes share.
#[derive(Default)]
pub(crate) struct Tables {
    ranges: Vec<(Ident, Ranges)>,
    names: Namespace,
    pub trail_states: usize,
    /// Whether each character of the automata is one byte.
    reads_bytes: bool,
}

impl Tables {
    pub fn new(reads_bytes: bool) -> Self {
        Self { reads_bytes, ..Self::default() }
    }

    fn is_all_non_ascii(&self, ranges: &Ranges) -> bool {
        *ranges == [('\u{80}', if self.reads_bytes { '\u{FF}' } else { char::MAX })]
    }

    /// `token` is one that has these characters.
    pub fn expression(&mut self, ranges: &Ranges, token: &Ident) -> TokenStream {
        if ranges.len() <= 2 {
            return range_list(ranges);
        }
        let index = self.ranges.iter().position(|(_, known)| known == ranges).unwrap_or_else(|| {
            let word = snake_case(&token.to_string()).trim_end_matches('_').to_uppercase();
            let wanted = [format!("{word}_CHARACTERS"), format!("OTHER_{word}_CHARACTERS")];
            self.ranges.push((self.names.claim_first(&wanted, "_"), ranges.clone()));
            self.ranges.len() - 1
        });
        let name = &self.ranges[index].0;
        quote!(#name)
    }

    /// Printed here, because prettyplease would give each range a line.
    pub fn definitions(&self) -> Vec<String> {
        let definition = |(name, ranges): &(Ident, Ranges)| {
            let line =
                |chunk: &[(char, char)]| chunk.iter().map(|&range| range_text(range) + ",").collect_vec().join(" ");
            let lines = ranges.chunks(6).map(line).collect_vec();
            format!("static {name}: &[(u32, u32)] = &[\n    {}\n];", lines.join("\n    "))
        };
        self.ranges.iter().map(definition).collect_vec()
    }
}

fn range_text((low, high): (char, char)) -> String {
    let hex = |character| match u32::from(character) {
        code @ ..0x1_0000 => format!("0x{code:X}"),
        code => format!("0x{:X}_{:04X}", code >> 16, code & 0xFFFF),
    };
    format!("({}, {})", hex(low), hex(high))
}

fn range_list(ranges: &Ranges) -> TokenStream {
    code(&format!("&[{}]", ranges.iter().map(|&range| range_text(range)).collect_vec().join(", ")))
}

/// A pattern for the ASCII `ranges`, and for all other bytes too if `with_high`.
pub(crate) fn byte_pattern(ranges: &[(char, char)], with_high: bool) -> TokenStream {
    let byte = |character: char| Literal::byte_character(character as u8);
    let part = |&(low, high): &(char, char)| match (byte(low), byte(high), high as u32 - low as u32) {
        (low, _, _) if with_high && high == '\x7F' => quote!(#low..),
        (low, _, 0) => quote!(#low),
        (low, high, 1) => quote!(#low | #high),
        (low, high, _) => quote!(#low..=#high),
    };
    let high = (with_high && ranges.last().is_none_or(|&(_, last)| last != '\x7F')).then(|| quote!(0x80..));
    let parts = ranges.iter().map(part).chain(high);
    quote!(#(#parts)|*)
}

/// The ASCII part of the ranges, and the rest.
pub(super) fn split_ascii(ranges: &Ranges) -> (Ranges, Ranges) {
    let ascii = ranges.iter().filter(|(low, _)| low.is_ascii()).map(|&(low, high)| (low, high.min('\x7F')));
    (
        ascii.collect_vec(),
        ranges.iter().filter(|(_, high)| !high.is_ascii()).map(|&(low, high)| (low.max('\u{80}'), high)).collect_vec(),
    )
}

/// The ranges of ASCII characters that are given in ascending order.
pub(super) fn ranges_of(ascii: &[u8]) -> Ranges {
    let range = |run: &[u8]| (char::from(run[0]), char::from(run[run.len() - 1]));
    ascii.chunk_by(|one, next| one + 1 == *next).map(range).collect_vec()
}

/// The ASCII characters that are not in the ranges.
fn complement(ranges: &Ranges) -> Ranges {
    let is_outside = |&byte: &u8| !ranges.iter().any(|&(low, high)| (low..=high).contains(&char::from(byte)));
    ranges_of(&(0..0x80).filter(is_outside).collect_vec())
}

/// One arm of a state's `match`: ranges that are all ASCII, or all beyond it.
type Arm = (Ranges, StateId);

/// The offset at which a state is entered, and the statement that moves `at` there.
type Entry = (TokenStream, TokenStream);

#[derive(Default)]
struct Shape {
    /// The bytes that keep the automaton in this state: ASCII ranges, and whether all others do.
    run: Option<(Ranges, bool)>,
    /// Whether that is the first run of its token, of digits, and more may follow.
    has_short_run: bool,
    arms: Vec<Arm>,
    /// Whether it is jumped to, and not written in place.
    is_labelled: bool,
    /// Whether there can be an earlier match to fall back to.
    has_fallback: bool,
    /// Its number among the states that leave a trail.
    trail: Option<usize>,
}

pub(crate) struct States<'a> {
    automaton: &'a Automaton,
    /// The variant of `Token` for each pattern.
    variants: &'a [Ident],
    shapes: IndexVec<StateId, Shape>,
    components: Components<StateId>,
    successors: Graph<StateId>,
    passes_trail: bool,
    tables: &'a mut Tables,
    namespace: &'a mut Namespace,
    /// The function of each component that has been called.
    names: HashMap<usize, Ident>,
    to_write: Vec<usize>,
}

fn arms_of((ranges, target): &(Ranges, StateId)) -> impl Iterator<Item = Arm> + use<> {
    let (target, (ascii, beyond)) = (*target, split_ascii(ranges));
    [ascii, beyond].into_iter().filter(|part| !part.is_empty()).map(move |part| (part, target))
}

impl<'a> States<'a> {
    /// If the lexer has a `trail`, it lists the states that leave one.
    pub fn new(
        automaton: &'a Automaton,
        variants: &'a [Ident],
        trail: Option<Vec<StateId>>,
        tables: &'a mut Tables,
        namespace: &'a mut Namespace,
    ) -> Self {
        let mut shapes = automaton.states.map(|_| Shape::default());
        let passes_trail = trail.is_some();
        for state in trail.unwrap_or_default() {
            shapes[state].trail = Some(tables.trail_states);
            tables.trail_states += 1;
        }
        let successors = automaton.successors();
        let after_match = graph::reachable(
            &successors,
            automaton.states.ids().filter(|&state| automaton.states[state].accepts.is_some()),
        );
        let mut entries = shapes.map(|_| 0);
        for (id, state) in automaton.states.iter() {
            let shape = &mut shapes[id];
            shape.has_fallback = after_match[id] && state.accepts.is_none();
            for (ranges, target) in state.edges.iter().flat_map(arms_of) {
                let is_run = target == id && (ranges[0].0.is_ascii() || tables.is_all_non_ascii(&ranges));
                if is_run && ranges[0].0.is_ascii() {
                    shape.run = Some((ranges.clone(), false));
                } else if is_run {
                    shape.run.get_or_insert_default().1 = true;
                }
                if !is_run || shape.trail.is_some() {
                    entries[target] += 1;
                    shape.arms.push((ranges, target));
                }
            }
        }
        let flow = shapes.map(|shape| shape.arms.iter().map(|(_, target)| *target).collect_vec());
        let past_runs = flow.iter().filter(|(state, _)| shapes[*state].run.is_some()).flat_map(|(_, next)| next);
        let after_run = graph::reachable(&flow, past_runs.copied());
        let mut depth = shapes.map(|_| 0);
        for state in graph::postorder(&flow, [StateId::default()]).into_iter().rev() {
            let has_digits = matches!(&shapes[state].run, Some((ranges, false)) if *ranges == [('0', '9')]);
            shapes[state].has_short_run = has_digits && !after_run[state] && !flow[state].is_empty();
            shapes[state].is_labelled =
                !shapes[state].arms.is_empty() && (entries[state] > 1 || depth[state] > MAX_NESTING);
            let inner = if shapes[state].is_labelled { 1 } else { depth[state] + 1 };
            flow[state].iter().for_each(|&next| depth[next] = inner);
        }
        let (names, to_write) = Default::default();
        Self {
            automaton,
            variants,
            shapes,
            components: Components::new(&flow),
            successors,
            passes_trail,
            tables,
            namespace,
            names,
            to_write,
        }
    }

    pub fn claim_name(&mut self, token: &Ident) -> Ident {
        self.namespace.claim(&format!("scan_{}", snake_case(&token.to_string()).trim_end_matches('_')), "_")
    }

    fn variants_from(&self, state: StateId) -> impl Iterator<Item = &'a Ident> {
        let (automaton, variants) = (self.automaton, self.variants);
        graph::postorder(&self.successors, [state])
            .into_iter()
            .rev()
            .filter_map(move |state| Some(&variants[automaton.states[state].accepts?]))
    }

    /// The code of the start state, cut down to these edges. If `one_fits`, the caller has seen to that.
    pub fn start(&mut self, edges: &[&(Ranges, StateId)], one_fits: bool) -> TokenStream {
        let arms = edges.iter().copied().flat_map(arms_of).collect_vec();
        match arms.as_slice() {
            [only] if one_fits => self.follow(only, StateId::default(), None),
            _ => self.choice(&arms, StateId::default(), &quote!((Token::Invalid, after_char(input, at))), None),
        }
    }

    /// The functions that the code so far calls.
    pub fn functions(&mut self, input_type: &TokenStream) -> Vec<TokenStream> {
        let inline = self.inlining(true);
        let mut functions = Vec::new();
        while let Some(component) = self.to_write.pop() {
            let labelled = self.labelled(component);
            let is_cycle = self.components.cyclic[labelled[0]];
            let bodies =
                labelled.iter().map(|&state| self.state(state, None, is_cycle.then_some(component))).collect_vec();
            let numbers = (0..bodies.len() - 1).map(number).map(|number| quote!(#number)).chain([quote!(_)]);
            let body = match (is_cycle, bodies.as_slice()) {
                (false, _) => quote!(#(#bodies)*),
                (true, [only]) => quote!(loop { return { #only }; }),
                (true, _) => quote!(loop { return match state { #(#numbers => { #bodies })* }; }),
            };
            let [input, at, best, trail] = parameters(["input", "at", "best", "trail"], &body);
            let state = (labelled.len() > 1).then(|| quote!(mut state: usize,));
            let best = self.takes_fallback(component).then(|| quote!(#best: Match,));
            let (name, trail) =
                (&self.names[&component], self.passes_trail.then(|| quote!(#trail: &mut Trail<TRAIL_STATES>,)));
            functions.push((
                labelled[0],
                quote!(#inline fn #name(#input: &#input_type, #at: usize, #state #best #trail) -> Match { #body }),
            ));
        }
        order::sort_by_key(&mut functions, |(state, _)| *state);
        functions.into_iter().map(|(_, function)| function).collect_vec()
    }

    /// The attribute of a scanning function, which is forced inline if it `may` and the automaton is small.
    pub fn inlining(&self, may: bool) -> TokenStream {
        if may && self.inlined_size() <= MAX_INLINED_STATES { hot() } else { quote!(#[inline]) }
    }

    /// How many states there would be if every function were written where it is called.
    fn inlined_size(&self) -> usize {
        let mut sizes: Vec<usize> = Vec::new();
        for members in &self.components.members {
            let targets = members
                .iter()
                .flat_map(|&state| &self.shapes[state].arms)
                .map(|(_, target)| self.components.of[*target]);
            sizes.push(
                targets
                    .filter_map(|component| sizes.get(component).copied())
                    .fold(members.len(), usize::saturating_add),
            );
        }
        sizes[self.components.of[StateId::default()]]
    }

    fn labelled(&self, component: usize) -> Vec<StateId> {
        self.components.members[component].iter().copied().filter(|&state| self.shapes[state].is_labelled).collect_vec()
    }

    fn takes_fallback(&self, component: usize) -> bool {
        self.labelled(component).iter().any(|&state| self.shapes[state].has_fallback)
    }

    fn accepted(&self, state: StateId, end: &TokenStream) -> Option<TokenStream> {
        let variant = &self.variants[self.automaton.states[state].accepts?];
        Some(quote!((Token::#variant, #end)))
    }

    fn invalid(&self, end: &TokenStream) -> TokenStream {
        if self.tables.reads_bytes {
            quote!((Token::Invalid, to_char_end(input, #end)))
        } else {
            quote!((Token::Invalid, #end))
        }
    }

    fn run(&self, state: StateId, from: TokenStream) -> TokenStream {
        let Some((ranges, with_high)) = &self.shapes[state].run else { return from };
        let (function, listed) =
            if *with_high { (quote!(run_until), complement(ranges)) } else { (quote!(run_while), ranges.clone()) };
        let pattern = byte_pattern(ranges, *with_high);
        let is_blank =
            !with_high && ranges.iter().all(|(_, high)| *high <= ' ') && ranges.iter().any(|(_, high)| *high == ' ');
        if is_blank {
            quote!(blanks(input, #from, |byte| matches!(byte, #pattern)))
        } else if listed.len() <= MAX_RUN_RANGES {
            let (lows, highs): (Vec<_>, Vec<_>) = listed
                .iter()
                .map(|&(low, high)| (Literal::byte_character(low as u8), Literal::byte_character(high as u8)))
                .unzip();
            let function = if self.shapes[state].has_short_run { quote!(run_shortly) } else { function };
            quote!(#function(input, #from, &[#((#lows, #highs)),*]))
        } else {
            quote!(run(input, #from, |byte| matches!(byte, #pattern)))
        }
    }

    /// `entry` is `None` for `at`. `cycle` is the component whose loop this code stands in.
    fn state(&mut self, state: StateId, entry: Option<Entry>, cycle: Option<usize>) -> TokenStream {
        let shape = &self.shapes[state];
        let failure = if shape.has_fallback { quote!(best) } else { self.invalid(&quote!(at)) };
        let check = shape
            .trail
            .filter(|_| shape.is_labelled)
            .map(number)
            .map(|index| quote!(if trail.is_dead_end(input, #index, at) { return #failure; }));
        let (from, advance) = entry.unwrap_or_else(|| (quote!(at), quote!()));
        let run = shape.run.is_some().then(|| self.run(state, from));
        let run = run.map(|run| if shape.trail.is_some() { quote!(trail.stride(input, at, || #run)) } else { run });
        let run = run.map_or(advance, |run| quote!(at = #run;));
        let accepted = self.accepted(state, &quote!(at));
        let may_fall_back = shape.arms.iter().any(|(_, target)| self.shapes[*target].has_fallback);
        let declaration = (!cycle.is_some_and(|cycle| self.takes_fallback(cycle))).then(|| quote!(let));
        let save = accepted.as_ref().filter(|_| may_fall_back).map(|accepted| quote!(#declaration best = #accepted;));
        let otherwise = accepted.unwrap_or(failure);
        let choice = self
            .spelled(state, &otherwise, cycle)
            .unwrap_or_else(|| self.choice(&self.shapes[state].arms.clone(), state, &otherwise, cycle));
        quote!(#check #run #save #choice)
    }

    /// The byte and the next state, if just one byte leads on from here.
    fn only_byte(&self, state: StateId) -> Option<(u8, StateId)> {
        let [(ranges, target)] = self.shapes[state].arms.as_slice() else { return None };
        let &[(low, high)] = ranges.as_slice() else { return None };
        (low == high && low.is_ascii()).then_some((low as u8, *target))
    }

    /// One comparison for a chain of states that only spell a text, if one starts here.
    fn spelled(&mut self, state: StateId, otherwise: &TokenStream, cycle: Option<usize>) -> Option<TokenStream> {
        let (first, mut last) = self.only_byte(state).filter(|_| self.automaton.states[state].accepts.is_none())?;
        let (mut text, mut before) = (vec![first], state);
        while let Some((byte, next)) = self.only_byte(last).filter(|_| self.only_spells(last)) {
            text.push(byte);
            (before, last) = (last, next);
        }
        let text = (text.len() > 1).then(|| Literal::byte_string(&text))?;
        let body = self.enter(last, (quote!(at), quote!()), before, cycle);
        Some(quote!(if follows(input, &mut at, #text) { #body } else { #otherwise }))
    }

    fn only_spells(&self, state: StateId) -> bool {
        let shape = &self.shapes[state];
        !shape.is_labelled && shape.run.is_none() && self.automaton.states[state].accepts.is_none()
    }

    fn choice(&mut self, arms: &[Arm], from: StateId, otherwise: &TokenStream, cycle: Option<usize>) -> TokenStream {
        let arm = |arm: &Arm| {
            let test = match &arm.0 {
                ranges if ranges[0].0.is_ascii() => {
                    let pattern = byte_pattern(ranges, false);
                    quote!(Some(#pattern))
                }
                ranges if self.tables.is_all_non_ascii(ranges) => quote!(Some(0x80..)),
                ranges => {
                    let token = self.variants_from(arm.1).next().unwrap_or(&self.variants[0]);
                    let table = self.tables.expression(ranges, token);
                    quote!(Some(0x80..) if char_in(input, at, #table))
                }
            };
            let body = self.follow(arm, from, cycle);
            quote!(#test => { #body })
        };
        let arms = arms.iter().map(arm).collect_vec();
        if arms.is_empty() { otherwise.clone() } else { quote!(match byte(input, at) { #(#arms)* _ => #otherwise }) }
    }

    fn follow(&mut self, (ranges, target): &Arm, from: StateId, cycle: Option<usize>) -> TokenStream {
        let entry = if ranges[0].0.is_ascii() || self.tables.reads_bytes {
            (quote!(at + 1), quote!(at += 1;))
        } else {
            (quote!(after_char(input, at)), quote!(at = after_char(input, at);))
        };
        self.enter(*target, entry, from, cycle)
    }

    fn enter(&mut self, target: StateId, (next, advance): Entry, from: StateId, cycle: Option<usize>) -> TokenStream {
        let component = self.components.of[target];
        if self.shapes[target].arms.is_empty() {
            return self.accepted(target, &self.run(target, next)).unwrap_or_default();
        }
        if !self.shapes[target].is_labelled {
            return self.state(target, Some((next, advance)), cycle);
        }
        let labelled = self.labelled(component);
        let state = (labelled.len() > 1).then(|| number(labelled.partition_point(|&other| other < target))).into_iter();
        if cycle == Some(component) {
            return quote!(#advance #(state = #state;)* continue;);
        }
        if !self.names.contains_key(&component) {
            let token = self.variants_from(target).next().unwrap_or(&self.variants[0]);
            let name = self.claim_name(token);
            self.names.insert(component, name);
            self.to_write.push(component);
        }
        let has_best = self.shapes[target].has_fallback
            && (self.shapes[from].has_fallback || self.automaton.states[from].accepts.is_some());
        let best = self
            .takes_fallback(component)
            .then(|| if has_best { quote!(best) } else { self.invalid(&next) })
            .map(|best| quote!(#best,));
        let (name, trail) = (&self.names[&component], self.passes_trail.then(|| quote!(trail)));
        quote!(#name(input, #next, #(#state,)* #best #trail))
    }
}
