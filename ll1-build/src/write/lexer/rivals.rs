//! The patterns that have conditions: a scanner for each, and the function that tries them.

use super::states::{States, Tables, byte_pattern, ranges_of, split_ascii};
use super::variables::{Extras, parameters, scan_function};
use crate::check::model::{Anchor, Condition, Mode};
use crate::source::spelling::{Namespace, snake_case};
use crate::write::shared::print::number;
use crate::write::shared::writer::Writer;
use ll1_core::lexer::{Automaton, Ranges, StateId};
use ll1_core::lists::CollectVec;
use ll1_core::order;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use regex_syntax::hir::{Class, HirKind};

pub(super) struct Rivals<'a, 'w> {
    pub writer: &'a Writer<'w>,
    pub mode: &'a Mode,
    /// The variant of `Token` for each lexeme.
    pub variants: &'a [Ident],
    pub tables: &'a mut Tables,
    pub functions: &'a mut Namespace,
    pub items: &'a mut Vec<TokenStream>,
}

/// What `\w` matches.
fn word_characters() -> Ranges {
    match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => {
            class.iter().map(|range| (range.start(), range.end())).collect_vec()
        }
        _ => Ranges::new(),
    }
}

/// Rivals that compete for some first bytes, which no others have.
struct Group {
    /// In ascending order, where 0x80 stands for all beyond ASCII.
    firsts: Vec<u8>,
    lexemes: Vec<usize>,
}

fn first_bytes(automaton: &Automaton) -> Vec<u8> {
    let (ascii, beyond) = split_ascii(&automaton.first_characters());
    ascii.iter().flat_map(|&(low, high)| low as u8..=high as u8).chain(beyond.first().map(|_| 0x80)).collect_vec()
}

fn pattern_of(bytes: &[u8]) -> TokenStream {
    let ascii = bytes.strip_suffix(&[0x80]).unwrap_or(bytes);
    byte_pattern(&ranges_of(ascii), ascii.len() < bytes.len())
}

fn without_parentheses(test: &TokenStream) -> TokenStream {
    match &test.clone().into_iter().collect_vec()[..] {
        [TokenTree::Group(group)] => group.stream(),
        _ => test.clone(),
    }
}

fn groups(mode: &Mode) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    for (lexeme, automaton) in mode.automata().skip(1) {
        let (own, mut lexemes) = (first_bytes(automaton), vec![lexeme]);
        let mut firsts = own.clone();
        for other in groups.extract_if(.., |other| other.firsts.iter().any(|byte| own.contains(byte))) {
            firsts.extend(other.firsts);
            lexemes.extend(other.lexemes);
        }
        groups.push(Group { firsts: order::distinct(firsts), lexemes: order::distinct(lexemes) });
    }
    groups
}

impl Rivals<'_, '_> {
    /// The expressions that each improve on `found`, the match of the patterns without conditions.
    pub fn steps(mut self) -> Vec<TokenStream> {
        let (mode, variants) = (self.mode, self.variants);
        let arms = groups(mode).iter().map(|group| self.arm(group)).collect_vec();
        if arms.is_empty() {
            return Vec::new();
        }
        let body = quote! {
            let (first, mut best) = (byte(input, start), (Token::Invalid, start));
            match first { #(#arms)* _ => {} }
            best
        };
        let (name, [state, judge]) = (self.functions.claim("scan_rivals", "_"), parameters(["state", "judge"], &body));
        let is_contextual =
            mode.lexemes.iter().flat_map(|it| &it.conditions).any(|it| matches!(it, Condition::Contextual));
        let judge = self.writer.is_judged.then(|| quote!(#judge: Option<Judge<'_>>,));
        let input = self.writer.names.input_type();
        let anywhere = is_contextual.then(|| quote!(anywhere: bool));
        self.items.push(quote! {
            /// The longest match among the patterns whose conditions hold.
            #[inline]
            fn #name(#state: &mut ScanState, input: &#input, start: usize, #judge #anywhere) -> Match { #body }
        });
        let (judge, literals) =
            (judge.map(|_| quote!(judge,)), self.tied_literals().into_iter().map(|at| &variants[at]));
        let is_literal = if literals.len() == 0 {
            quote!(|_| false)
        } else {
            quote!(|token| matches!(token, #(Token::#literals)|*))
        };
        let heeding = is_contextual.then(|| quote!(false));
        let contest = quote!(winner(found, #name(state, input, start, #judge #heeding), #is_literal));
        // With no candidate, the token that would be found in any context goes into the error.
        let fallback = quote!(if found.0 == Token::Invalid { winner(found, #name(state, input, start, #judge true), |_| false) } else { found });
        [contest].into_iter().chain(is_contextual.then_some(fallback)).collect_vec()
    }

    /// The literals that decide a tie between a plain literal and a rival.
    fn tied_literals(&self) -> Vec<usize> {
        let (lexemes, plain) = (&self.mode.lexemes, self.mode.lexemes.len() - self.mode.rivals.len());
        let has_regex = lexemes[plain..].iter().any(|lexeme| !lexeme.is_literal);
        let firsts: Ranges = self.mode.rivals.iter().flat_map(Automaton::first_characters).collect_vec();
        let may_tie = |&at: &usize| {
            let text = lexemes[at].token.and_then(|token| self.writer.model.tokens[token].literal.as_ref());
            let first = text
                .filter(|(_, any_case)| !any_case)
                .and_then(|(text, _)| self.writer.model.as_lexed(text).chars().next());
            lexemes[at].is_literal
                && first.is_none_or(|first| firsts.iter().any(|&(low, high)| (low..=high).contains(&first)))
        };
        let all = (0..lexemes.len()).filter(may_tie).collect_vec();
        if has_regex && all.iter().any(|&at| at < plain) { all } else { Vec::new() }
    }

    /// Defines the function that runs an automaton of one pattern.
    fn scanner(&mut self, wanted: &str, automaton: &Automaton, lexeme: usize, trail: Option<Vec<StateId>>) -> Ident {
        let word = snake_case(&self.variants[lexeme].to_string());
        let name = self.functions.claim(&format!("{wanted}_{}", word.trim_end_matches('_')), "_");
        let has = Extras { state: trail.is_some(), judge: false };
        let mut states = States::new(automaton, &self.variants[lexeme..], trail, self.tables, self.functions);
        let body = states.start(&automaton.states[StateId::default()].edges.iter().collect_vec(), false);
        self.items.push(scan_function(&name, has, &self.writer.names.input_type(), &body));
        self.items.extend(states.functions(&self.writer.names.input_type()));
        name
    }

    fn arm(&mut self, group: &Group) -> TokenStream {
        let tries = group.lexemes.iter().map(|&lexeme| self.attempt(lexeme, group)).collect_vec();
        let pattern = pattern_of(&group.firsts);
        quote!(Some(#pattern) => { #(#tries)* })
    }

    fn attempt(&mut self, lexeme: usize, group: &Group) -> TokenStream {
        let automaton = self.mode.automaton_of(lexeme).0;
        let trail = Some(self.mode.far_rewinding_states(automaton)).filter(|states| !states.is_empty());
        let (state, conditions) = (trail.as_ref().map(|_| quote!(state,)), &self.mode.lexemes[lexeme].conditions);
        let scanner = self.scanner("scan", automaton, lexeme, trail);
        let [mut early, late] = [true, false].map(|is_early| {
            let chosen = conditions.iter().filter(|condition| condition.is_early() == is_early);
            chosen.map(|condition| self.test(condition, lexeme)).collect_vec()
        });
        // A match that is refused is no dead end.
        let forget = (state.is_some() && !late.is_empty()).then(|| {
            quote!(if found.0 != Token::Invalid {
                state.note_match(start, found.1);
            })
        });
        if let Some(first) = Some(first_bytes(automaton)).filter(|own| *own != group.firsts).as_deref().map(pattern_of)
        {
            early.insert(0, quote!(matches!(first, Some(#first))));
        }
        let contest = quote! {
            let found = #scanner(#state input, start);
            #forget
            best = better(best, found, found.0 != Token::Invalid #(&& #late)*);
        };
        match &early[..] {
            [] => contest,
            [only] => {
                let test = without_parentheses(only);
                quote!(if #test { #contest })
            }
            _ => quote!(if #(#early)&&* { #contest }),
        }
    }

    fn test(&mut self, condition: &Condition, lexeme: usize) -> TokenStream {
        let (writer, variant) = (self.writer, &self.variants[lexeme]);
        match *condition {
            Condition::Contextual => quote!((anywhere || state.context.admits(Token::#variant))),
            Condition::Tight => quote!(!state.is_spaced),
            Condition::After { ref tokens, is_wanted } => {
                let (not, tokens) =
                    ((!is_wanted).then(|| quote!(!)), tokens.iter().map(|token| &writer.names.tokens[token]));
                quote!(#not state.previous.is_some_and(|last| TokenSet::of(&[#(Token::#tokens),*]).contains(last)))
            }
            Condition::AtStart(anchor) => self.anchor(anchor, &quote!(start)),
            Condition::AtEnd(anchor) => self.anchor(anchor, &quote!(found.1)),
            Condition::EndsWord => quote!(ends_word(input, found.1)),
            Condition::Before { ref text, is_wanted } => {
                let (scanner, test) =
                    (self.scanner("scan_after", text, lexeme, None), if is_wanted { quote!(!=) } else { quote!(==) });
                quote!(#scanner(input, found.1).0 #test Token::Invalid)
            }
            Condition::When(test) if writer.model.reads_params(&writer.model.tests[test]) => {
                let test = number(test);
                quote!(state.verdicts.0.holds(judge, #test, start..found.1))
            }
            Condition::When(test) => {
                let function = writer.test_name(test);
                quote!(super::#function(slice(input, start..found.1)))
            }
        }
    }

    fn anchor(&mut self, anchor: Anchor, at: &TokenStream) -> TokenStream {
        match anchor {
            Anchor::Word { is_ascii: true } => quote!(is_boundary(input, #at, is_ascii_word)),
            Anchor::Word { is_ascii: false } => {
                let table = self.tables.expression(&word_characters(), &quote::format_ident!("Word"));
                quote!(is_boundary(input, #at, |it| if it.is_ascii() { is_ascii_word(it) } else { is_in(it, #table) }))
            }
            Anchor::LineStart { is_crlf } => quote!(starts_line(input, #at, #is_crlf)),
            Anchor::LineEnd { is_crlf } => quote!(ends_line(input, #at, #is_crlf)),
        }
    }
}
