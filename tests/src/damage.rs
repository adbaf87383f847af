//! Seeded damage of the kinds that people leave behind as they type, and what recovery makes of it.

use crate::random::Rng;
use std::collections::HashSet;
use std::fmt;
use std::ops::Range;

const PROSE: [&str; 6] = [
    "wrong, and we don't",
    "This is where the old code was, but it is not needed any more.",
    "TODO: check if the list can be empty (see the note above)",
    "Note that for large inputs we return early or fail",
    "see also the function below, which does the same in 2 steps!",
    "while it works, do not touch it",
];

/// What a concrete tree shows of a text.
pub struct Outline {
    /// The messages, each with its offset.
    pub errors: Vec<(usize, String)>,
    /// Each top-level item's span, and a hash of its tree.
    pub items: Vec<(Range<usize>, u64)>,
    /// The spans of the leaves, and whether each is a token.
    pub leaves: Vec<(Range<usize>, bool)>,
}

/// Makes a function from a text to its [`Outline`]. The items are the nodes so many levels below the root.
#[macro_export]
macro_rules! outliner {
    ($module:path, $parse:ident, $level:expr) => {
        |text: &str| {
            use std::hash::{DefaultHasher, Hash, Hasher};
            use $module as g;
            let (tree, errors) = g::$parse(text);
            assert_eq!(tree.leaves().map(g::Node::text).collect::<String>(), text);
            let item = |node: g::Node| {
                let (mut hasher, start) = (DefaultHasher::new(), node.span().start);
                // Where layout ends a block depends on the line after it.
                let solid = || {
                    node.descendants().filter(|inner| {
                        matches!(inner.kind(), g::NodeKind::Token(_)) && !inner.text().trim().is_empty()
                    })
                };
                node.descendants().filter(|inner| inner.kind() != g::NodeKind::Skipped).for_each(|inner| {
                    (inner.kind(), inner.children().filter(|child| child.kind() != g::NodeKind::Skipped).count())
                        .hash(&mut hasher)
                });
                solid().for_each(|token| (token.span().start - start, token.text()).hash(&mut hasher));
                (start..solid().last().map_or(start, |last| last.span().end), hasher.finish())
            };
            let nodes =
                (0..$level).fold(vec![tree.root()], |nodes, _| nodes.into_iter().flat_map(g::Node::children).collect());
            $crate::damage::Outline {
                errors: errors.iter().map(|error| (error.span().start, error.to_string())).collect(),
                items: nodes.into_iter().filter(|node| matches!(node.kind(), g::NodeKind::Rule(_))).map(item).collect(),
                leaves: tree.leaves().map(|leaf| (leaf.span(), leaf.kind() != g::NodeKind::Skipped)).collect(),
            }
        }
    };
}

/// A kind of damage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// A line on which a token starts.
    LineDeleted,
    /// At any byte among its tokens.
    LineCutShort,
    /// A string or block comment loses what closes it.
    LeftOpen,
    /// Before a line, and indented as that is or not at all.
    ProsePasted,
    /// Two or three in a row.
    ClosersMissing,
    /// Any two of one top-level item.
    ClosersMissingApart,
    /// At any byte.
    FileCut,
}

/// The bytes that are replaced, in order, and by what.
type Change = Vec<(Range<usize>, String)>;

impl Kind {
    /// Every kind.
    pub const ALL: [Self; 7] = [
        Self::LineDeleted,
        Self::LineCutShort,
        Self::LeftOpen,
        Self::ProsePasted,
        Self::ClosersMissing,
        Self::ClosersMissingApart,
        Self::FileCut,
    ];

    fn change(self, text: &str, clean: &Outline, rng: &mut Rng) -> Option<Change> {
        let is_solid = |(span, is_token): &&(Range<usize>, bool)| *is_token && !text[span.clone()].trim().is_empty();
        let tokens: Vec<_> = clean.leaves.iter().filter(is_solid).map(|(span, _)| span.clone()).collect();
        let line_of = |at: usize| {
            text[..at].rfind('\n').map_or(0, |end| end + 1)..text[at..].find('\n').map_or(text.len(), |end| at + end)
        };
        let mut lines: Vec<_> = tokens.iter().map(|token| line_of(token.start)).collect();
        lines.dedup();
        let line = pick(rng, &lines)?;
        let indent = &text[line.start..line.end - text[line.clone()].trim_start().len()];
        let is_closer = |span: &Range<usize>| matches!(&text[span.clone()], ")" | "]" | "}" | "end");
        let deleted = |spans: Vec<Range<usize>>| spans.into_iter().map(|span| (span, String::new())).collect();
        let byte_in = |rng: &mut Rng, span: Range<usize>| {
            pick(rng, &span.filter(|&at| text.is_char_boundary(at)).collect::<Vec<_>>())
        };
        Some(match self {
            Self::LineDeleted => vec![(line.start..text.len().min(line.end + 1), String::new())],
            Self::LineCutShort => {
                let last = tokens.iter().rfind(|token| token.start < line.end)?.end.min(line.end);
                vec![(byte_in(rng, line.start + indent.len() + 1..last)?..line.end, String::new())]
            }
            Self::LeftOpen => {
                let ends = |(span, is_token): &(Range<usize>, bool)| -> Vec<Range<usize>> {
                    let own = &text[span.clone()];
                    let closer = ["\"\"\"", "'''", "\"", "'", "]]"].into_iter().find(|closer| own.ends_with(closer));
                    let of_comments = ["*/", "]]"].into_iter().flat_map(|closer| own.match_indices(closer));
                    match is_token {
                        true => closer.map(|closer| span.end - closer.len()..span.end).into_iter().collect(),
                        false => of_comments.map(|(at, _)| span.start + at..span.start + at + 2).collect(),
                    }
                };
                deleted(vec![pick(rng, &clean.leaves.iter().flat_map(ends).collect::<Vec<_>>())?])
            }
            Self::ProsePasted => {
                vec![(line.start..line.start, format!("{}{}\n", rng.pick(&[indent, ""]), rng.pick(&PROSE)))]
            }
            Self::ClosersMissing => {
                let others: Vec<_> = tokens.into_iter().filter(|token| &text[token.clone()] != ";").collect();
                let runs = others.windows(2).chain(others.windows(3)).filter(|run| run.iter().all(is_closer));
                deleted(pick(rng, &runs.collect::<Vec<_>>())?.to_vec())
            }
            Self::ClosersMissingApart => {
                let closers: Vec<_> = tokens.into_iter().filter(is_closer).collect();
                let first = pick(rng, &closers)?;
                let item = &clean.items.iter().find(|item| item.0.contains(&first.start))?.0;
                let later: Vec<_> =
                    closers.into_iter().filter(|it| first.end <= it.start && it.end <= item.end).collect();
                deleted(vec![first, pick(rng, &later)?])
            }
            Self::FileCut => vec![(byte_in(rng, 0..text.len())?..text.len(), String::new())],
        })
    }
}

fn pick<T: Clone>(rng: &mut Rng, all: &[T]) -> Option<T> {
    (!all.is_empty()).then(|| rng.pick(all).clone())
}

/// A damaged text that is no longer valid.
pub struct Case {
    /// The text.
    pub text: String,
    /// Where the damage starts.
    pub start: usize,
    /// What recovery made of it.
    pub outline: Outline,
    /// How many top-level items the damage has not touched.
    pub outside: usize,
    /// Where those are that have not come out as they were.
    pub lost: Vec<usize>,
}

impl Case {
    /// `None` if the text has no place for such damage, or stays valid.
    pub fn new(
        kind: Kind,
        (text, clean): (&str, &Outline),
        outline: impl Fn(&str) -> Outline,
        rng: &mut Rng,
    ) -> Option<Self> {
        let change = kind.change(text, clean, rng)?;
        let mut broken = text.to_owned();
        change.iter().rev().for_each(|(old, new)| broken.replace_range(old.clone(), new));
        let outline = Some(outline(&broken)).filter(|outline| !outline.errors.is_empty())?;
        let kept: HashSet<_> = outline.items.iter().map(|(span, hash)| (span.start, *hash)).collect();
        let is_outside =
            |span: &Range<usize>| change.iter().all(|(old, _)| span.end <= old.start || old.end <= span.start);
        let moved = |at: usize| {
            change.iter().filter(|(old, _)| old.end <= at).fold(at, |to, (old, new)| to + new.len() - old.len())
        };
        let outside: Vec<_> = clean
            .items
            .iter()
            .filter(|item| is_outside(&item.0))
            .map(|(span, hash)| (moved(span.start), *hash))
            .collect();
        let lost = outside.iter().filter(|item| !kept.contains(item)).map(|item| item.0).collect();
        Some(Self { text: broken, start: change[0].0.start, outline, outside: outside.len(), lost })
    }

    /// Whether a later string or comment has closed the one that was left open, so that the lexer saw no fault there.
    pub fn is_closed_later(&self, clean_leaves: &Outline) -> bool {
        let end_of = |outline: &Outline, at: usize| {
            outline.leaves.iter().map(|leaf| leaf.0.clone()).find(|span| span.contains(&at))
        };
        let (Some(old), Some(new)) = (end_of(clean_leaves, self.start - 1), end_of(&self.outline, self.start - 1))
        else {
            return false;
        };
        self.outline.errors[0].0 > old.end
            && new.start == old.start
            && self.text[old.end.min(new.end)..new.end].contains('\n')
    }
}

/// The sums over the cases of one kind.
#[derive(Default)]
pub struct Score {
    /// How many there are.
    pub cases: usize,
    /// How many have at most two errors.
    pub quiet: usize,
    /// The top-level items outside the damage.
    pub outside: usize,
    /// How many of them are as they were.
    pub kept: usize,
}

impl Score {
    /// Counts a case.
    pub fn add(&mut self, case: &Case) {
        self.cases += 1;
        self.quiet += usize::from(case.outline.errors.len() <= 2);
        self.outside += case.outside;
        self.kept += case.outside - case.lost.len();
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let percent = |part: usize, whole: usize| (1000 * part / whole.max(1)) as f64 / 10.0;
        let Self { cases, quiet, outside, kept } = *self;
        write!(f, "{:.1}% of {cases} cases, {:.1}% of {outside} items", percent(quiet, cases), percent(kept, outside))
    }
}
