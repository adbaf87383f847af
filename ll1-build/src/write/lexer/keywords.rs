//! Tells keywords from the names that the automaton has taken them for.

use crate::check::model::{Mode, Model};
use crate::source::spelling::Namespace;
use crate::write::shared::print::{code, number};
use ll1_core::lexer::Keyword;
use ll1_core::lists::CollectVec;
use ll1_core::order;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// A `match` is as quick for fewer words.
const MIN_HASHED: usize = 8;

/// The table stays in a first-level cache.
const MAX_SLOT_BITS: u32 = 10;

/// For each size of table.
const TRIES: u64 = 1_000;

struct Word<'a> {
    bytes: Vec<u8>,
    any_case: bool,
    variant: &'a Ident,
}

/// A perfect hash, as `runtime/lexer/keywords.rs` computes it.
struct Hash {
    multiplier: u64,
    bits: u32,
}

impl Hash {
    fn find(words: &[Word]) -> Option<Self> {
        let key = |word: &Word| word.bytes.iter().rev().fold(0, |key, &byte| key << 8 | u64::from(byte));
        let keys = words.iter().map(key).collect_vec();
        for bits in keys.len().ilog2() + 1..=MAX_SLOT_BITS {
            let (mut multiplier, mut taken_in) = (1_u64, vec![0; 1 << bits]);
            for round in 1..=TRIES {
                multiplier = multiplier.wrapping_mul(0x9E37_79B9_7F4A_7C15);
                let slot = |key: &u64| (key.wrapping_mul(multiplier) >> (64 - bits)) as usize;
                if keys.iter().all(|key| std::mem::replace(&mut taken_in[slot(key)], round) != round) {
                    return Some(Self { multiplier, bits });
                }
            }
        }
        None
    }
}

pub(super) struct Keywords<'a> {
    /// The tokens whose patterns match keywords.
    hosts: Vec<&'a Ident>,
    /// The words that fit into a `u64`, with their table's name and hash.
    hashed: Option<(Vec<Word<'a>>, Ident, Hash)>,
    /// The others, with their function's name.
    matched: (Vec<Word<'a>>, Ident),
}

impl<'a> Keywords<'a> {
    pub fn new(model: &Model, mode: &Mode, variants: &'a [Ident], names: &mut Namespace) -> Self {
        let mut all = mode.automaton.keywords.iter().collect_vec();
        order::sort_by_key(&mut all, |keyword| &keyword.text);
        let word = |it: &&Keyword| Word {
            bytes: model.bytes_of(&it.text),
            any_case: it.any_case,
            variant: &variants[it.pattern],
        };
        let (short, long): (Vec<_>, Vec<_>) = all.iter().map(word).partition(|word| word.bytes.len() <= 8);
        let is_worthwhile = short.len() >= MIN_HASHED && !short.iter().any(|word| word.any_case);
        let (hashed, matched) = match is_worthwhile.then(|| Hash::find(&short)).flatten() {
            Some(hash) => (Some((short, names.claim("KEYWORDS", "_"), hash)), long),
            None => (None, all.iter().map(word).collect_vec()),
        };
        let hosts = order::distinct(all.iter().map(|keyword| &variants[keyword.host]).collect_vec());
        Self { hosts, hashed, matched: (matched, names.claim("keyword", "_")) }
    }

    /// The expression that improves on `found`, if there are keywords.
    pub fn step(&self) -> Option<TokenStream> {
        let (hosts, (words, function)) = (&self.hosts, &self.matched);
        let pattern = if let [only] = hosts[..] { quote!(Token::#only) } else { quote!((#(Token::#hosts)|*)) };
        let short = self.hashed.as_ref().map(|(_, table, _)| {
            quote!((word @ #pattern, end) if end - start <= 8 => (#table.token_or(input, start..end, word), end),)
        });
        let other = (!words.is_empty()).then(
            || quote!((word @ #pattern, end) => (#function(&input.as_bytes()[start..end]).unwrap_or(word), end),),
        );
        (!hosts.is_empty()).then(|| quote!(match found { #short #other other => other, }))
    }

    pub fn definitions(&self) -> impl Iterator<Item = TokenStream> {
        self.table().into_iter().chain(self.function())
    }

    fn table(&self) -> Option<TokenStream> {
        let (words, name, Hash { multiplier, bits }) = self.hashed.as_ref()?;
        let entry = |Word { bytes, variant, .. }: &Word| {
            let text = Literal::byte_string(bytes);
            quote!((#text, Token::#variant))
        };
        let groups = [48, 32, 16, 0].map(|shift| format!("{:04X}", multiplier >> shift & 0xFFFF));
        let (multiplier, slots) = (code(&format!("0x{}", groups.join("_"))), number(1_usize << bits));
        let entries = words.iter().map(entry);
        Some(quote!(static #name: Keywords<#slots> = Keywords::new(#multiplier, &[#(#entries),*]);))
    }

    fn function(&self) -> Option<TokenStream> {
        let (words, name) = &self.matched;
        let (mut by_text, mut by_shape) = (Vec::new(), Vec::new());
        for Word { bytes, any_case, variant } in words {
            let (text, length) = (Literal::byte_string(bytes), number(bytes.len()));
            if *any_case {
                let first = Literal::byte_character(bytes[0].to_ascii_lowercase());
                by_shape.push(quote!((#length, #first) if word.eq_ignore_ascii_case(#text) => Some(Token::#variant),));
            } else {
                by_text.push(quote!(#text => Some(Token::#variant),));
            }
        }
        let mut lookup = quote!(None);
        if !by_shape.is_empty() {
            lookup = quote!(match (word.len(), word[0].to_ascii_lowercase()) { #(#by_shape)* _ => #lookup });
        }
        if !by_text.is_empty() {
            lookup = quote!(match word { #(#by_text)* _ => #lookup });
        }
        (!words.is_empty()).then(|| quote!(#[inline] fn #name(word: &[u8]) -> Option<Token> { #lookup }))
    }
}
