//! Prints Rust with prettyplease, and splices in the user's code as it was written.
//!
//! prettyplease would drop comments and reflow strings, so it only ever sees a placeholder.

use super::lints::Lints;
use super::mentions::Mentions;
use crate::source::{Sources, Span};
use crate::syntax::pieces::{self, PieceKind};
use crate::visit::Visit;
use ll1_core::lists::CollectVec;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// Printed code, with what the rest of the file must know of it.
#[derive(Default)]
pub(crate) struct Section {
    pub text: String,
    /// By the writer's own code, and not by the user's in it.
    pub mentions: Mentions,
    /// Those that nothing in it allows yet.
    pub lints: Lints,
}

impl Section {
    /// Items that the writer has spelled as text.
    pub fn of_text(text: String) -> Self {
        let (file, mut lints) = (parsed(code(&text)), Lints::default());
        file.items.iter().for_each(|item| lints.look_at(item));
        Self { text, mentions: Mentions::of(None, |finder| finder.visit_file(&file)), lints }
    }

    pub fn add(&mut self, other: Self) {
        self.text.extend([if self.text.is_empty() || other.text.is_empty() { "" } else { "\n\n" }, &other.text]);
        self.mentions.add(&other.mentions);
        self.lints.add(&other.lints);
    }
}

pub(crate) struct Printer<'a> {
    sources: &'a Sources,
    /// Starts each placeholder, and stands nowhere in the grammar.
    prefix: String,
    splices: Vec<Span>,
}

/// One line of the user's code.
struct Line<'a> {
    text: &'a str,
    /// Whether it starts inside a string or a comment, where indentation would be content.
    starts_inside: bool,
    /// Whether a comment at its end would be no part of a string or of a doc comment.
    takes_comment: bool,
    /// Its place in the grammar, if a comment can say so there.
    mark: Option<String>,
}

impl<'a> Printer<'a> {
    pub fn new(sources: &'a Sources) -> Self {
        let mut prefixes = (0..).map(|number| format!("_{number}q"));
        let is_free = |prefix: &String| !sources.files.iter().any(|file| file.text.contains(prefix));
        Self { sources, prefix: prefixes.find(is_free).unwrap_or_default(), splices: Vec::new() }
    }

    /// An expression that will be replaced by the code at `span`. It is as wide, for line breaking.
    pub fn placeholder(&mut self, span: Span) -> Ident {
        self.splices.push(span);
        let text = self.sources.text(span);
        let width = if text.contains('\n') { 0 } else { text.len().min(48) };
        format_ident!("{}", format!("{:_<width$}", format!("{}{}_", self.prefix, self.splices.len() - 1)))
    }

    /// Items that hold no code of the user's, with a blank line between them.
    pub fn items(&self, items: impl IntoIterator<Item = TokenStream>) -> String {
        items.into_iter().map(|item| prettyplease::unparse(&parsed(item))).collect_vec().join("\n")
    }

    /// Items, with a blank line between them.
    pub fn section(&self, items: impl IntoIterator<Item = TokenStream>) -> Section {
        let mut all = Section::default();
        items.into_iter().for_each(|item| all.add(self.one(item, None)));
        all
    }

    /// The same, where each allows the lints that it sets off, and these.
    pub fn each_linted(&self, items: impl IntoIterator<Item = TokenStream>, more: &[&'static str]) -> Section {
        let mut all = Section::default();
        for item in items {
            let mut one = self.one(item, None);
            one.lints.add_all(more);
            let docs = one.text.split_inclusive('\n').take_while(|line| line.starts_with("///")).map(str::len).sum();
            one.text.insert_str(docs, &std::mem::take(&mut one.lints).attribute());
            all.add(one);
        }
        all
    }

    /// Methods of `own_type`, as they stand in its `impl` block.
    pub fn methods(&self, own_type: &str, methods: impl IntoIterator<Item = TokenStream>) -> Section {
        let mut all = Section::default();
        for method in methods {
            let mut one = self.one(quote!(impl A { #method }), Some(own_type));
            one.text = one.text.trim_start_matches("impl A {\n").strip_suffix("\n}").unwrap_or_default().to_owned();
            all.add(one);
        }
        all
    }

    fn one(&self, item: TokenStream, own_type: Option<&str>) -> Section {
        let (file, mut lints) = (parsed(item), Lints::default());
        let text = self.splice(prettyplease::unparse(&file).trim_end());
        // Lints see the user's code in its place.
        syn::parse_file(&text).iter().flat_map(|whole| &whole.items).for_each(|item| lints.look_at(item));
        Section { text, mentions: Mentions::of(own_type, |finder| finder.visit_file(&file)), lints }
    }

    /// The user's items at `span`, at the top level.
    pub fn verbatim(&mut self, span: Span) -> String {
        let text = self.sources.text(span);
        let start = text.len() - text.trim_start().len();
        let placeholder = self.placeholder(span.part(start..text.trim_end().len().max(start)));
        self.splice(&placeholder.to_string())
    }

    fn splice(&self, printed: &str) -> String {
        let mut out = String::new();
        for mut rest in printed.lines() {
            let indent = &rest[..rest.len() - rest.trim_start().len()];
            let mut marks: Vec<String> = Vec::new();
            let end_line = |out: &mut String, marks: &mut Vec<String>| {
                marks.dedup();
                marks.drain(..).for_each(|mark| out.extend([" // ", &mark]));
                out.push('\n');
            };
            while let Some((before, after)) = rest.split_once(&self.prefix) {
                let digits = after.find('_').unwrap_or(0);
                let Ok(number) = after[..digits].parse::<usize>() else { break };
                out += before;
                rest = after[digits..].trim_start_matches('_');
                let mut takes_comment = true;
                for (index, line) in self.lines(self.splices[number]).into_iter().enumerate() {
                    if index > 0 {
                        marks.retain(|_| takes_comment);
                        end_line(&mut out, &mut marks);
                        out += if line.starts_inside || line.text.is_empty() { "" } else { indent };
                    }
                    out += line.text;
                    marks.extend(line.mark);
                    takes_comment = line.takes_comment;
                }
            }
            out += rest;
            end_line(&mut out, &mut marks);
        }
        out.pop();
        out
    }

    /// The lines of the code at `span`, less the indentation that they share.
    fn lines(&self, span: Span) -> Vec<Line<'a>> {
        let text = self.sources.text(span);
        let mut opaque = pieces::split(text);
        let docs = opaque.iter().filter(|piece| piece.text.starts_with("///") || piece.text.starts_with("//!"));
        let doc_ends = docs.map(|piece| piece.end()).collect_vec();
        opaque.retain(|piece| piece.kind == PieceKind::Opaque && piece.text.contains('\n'));
        let is_inside = |offset: usize| {
            opaque.get(opaque.partition_point(|piece| piece.end() <= offset)).is_some_and(|piece| piece.start < offset)
        };
        let (file, first_line) = (self.sources.short_name(span.file), self.sources.line(span));
        let mut start = 0;
        let line = |(index, text): (usize, &'a str)| {
            let (starts_inside, ends_inside) = (is_inside(start), is_inside(start + text.len()));
            let takes_comment = !ends_inside && doc_ends.binary_search(&(start + text.len())).is_err();
            start += text.len() + 1;
            let is_code = starts_inside || !(text.trim().is_empty() || text.trim_start().starts_with("//"));
            let mark = (is_code && takes_comment).then(|| format!("{file}:{}", first_line + index));
            Line { text: if ends_inside { text } else { text.trim_end() }, starts_inside, takes_comment, mark }
        };
        let mut lines = text.split('\n').enumerate().map(line).collect_vec();
        let is_movable = |line: &Line| !line.starts_inside && !line.text.is_empty();
        let indent = |line: &Line| line.text.len() - line.text.trim_start_matches([' ', '\t']).len();
        let shared = lines.iter().skip(1).filter(|line| is_movable(line)).map(indent).min().unwrap_or(0);
        lines.iter_mut().skip(1).filter(|line| is_movable(line)).for_each(|line| line.text = &line.text[shared..]);
        lines
    }
}

fn parsed(items: TokenStream) -> syn::File {
    syn::parse2(items).expect("the writer's own Rust is valid, and the user's types were checked")
}

pub(crate) fn allow(lints: &[&str]) -> TokenStream {
    code(&format!("#[allow({})]", lints.join(", ")))
}

/// Forces inlining, but not in an unoptimised build, where that would only make frames large.
pub(crate) fn hot() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}

/// The text, one level deeper. It must hold no string of several lines.
pub(crate) fn indented(text: &str) -> String {
    text.lines()
        .map(|line| if line.is_empty() { String::new() } else { format!("    {line}") })
        .collect_vec()
        .join("\n")
}

/// A doc comment of these lines.
pub(crate) fn docs(lines: impl IntoIterator<Item = impl AsRef<str>>) -> TokenStream {
    let line = |line: &str| if line.is_empty() || line.starts_with(' ') { line.to_owned() } else { format!(" {line}") };
    let lines = lines.into_iter().map(|text| crate::source::printable(&line(text.as_ref()).replace('\t', "    ")));
    quote!(#(#[doc = #lines])*)
}

/// A number without a type suffix.
pub(crate) fn number(value: impl Into<usize>) -> proc_macro2::Literal {
    proc_macro2::Literal::usize_unsuffixed(value.into())
}

/// Parses Rust that the writer has spelled as text.
pub(crate) fn code(text: &str) -> TokenStream {
    text.parse().expect("the writer's own Rust is valid")
}
