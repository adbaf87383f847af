//! The scout's automaton, as the tables of numbers that `runtime/scout` reads.

use super::packing::{SparseRow, pack};
use crate::write::shared::print::Section;
use ll1_core::lists::{CollectVec, PushAll};
use ll1_core::plan::{GuardTest, Move, PhraseId, Plan, Scout};
use ll1_core::{Id, IndexVec, TokenId, TokenSet, order};
use std::collections::HashMap;

/// The width to which the numbers of a table are wrapped.
const MARGIN: usize = 92;

const MAX_UNPACKED_CELLS: usize = 8_192;

const REDUCE: &str = "#[cfg_attr(not(debug_assertions), inline(always))]\n\
    fn reduce(run: &mut Run, number: usize, here: Symbol) -> Option<Cell> {";

struct Encoder<'a> {
    scout: &'a Scout,
    /// The number of each token's variant.
    columns: IndexVec<TokenId, usize>,
    /// The phrases that a row has a successor for, sorted. Any greater number ends a run.
    phrases: Vec<PhraseId>,
    sets: Vec<TokenSet>,
    set_numbers: HashMap<TokenSet, usize>,
    tries: Vec<Vec<usize>>,
    greatest: usize,
}

/// `tokens` are in the order of the first of the `variants`, and a set of them has `words` words.
pub(crate) fn definitions(plan: &Plan, scout: &Scout, tokens: &[TokenId], variants: usize, words: usize) -> Section {
    let mut columns: IndexVec<_, _> = tokens.iter().map(|_| 0).collect();
    tokens.iter().enumerate().for_each(|(column, &token)| columns[token] = column);
    let phrases =
        order::distinct(scout.rows.values().flat_map(|row| &row.gotos).map(|(phrase, _)| *phrase).collect_vec());
    let (sets, set_numbers, tries) = Default::default();
    let mut encoder = Encoder { scout, columns, phrases, sets, set_numbers, tries, greatest: words * 64 };
    encoder.greatest = encoder.greatest.max(scout.rows.len());
    let mut tables = encoder.moves();
    tables.extend(encoder.reductions());
    tables.extend(encoder.endings());
    tables.push(encoder.sets(words));
    tables.extend(encoder.guards(plan, words));
    let tries = encoder.tries.iter().map(|steps| format!("&{steps:?}")).collect_vec();
    tables.push(table("The moves that each `Move::Try` chooses among.", "TRIES", "&[Cell]", tries));
    let cell = if encoder.greatest < usize::from(u16::MAX) { "u16" } else { "u32" };
    let mut readers = format!("/// A number in the scout's tables.\npub type Cell = {cell};\n\n");
    readers += &if is_small(scout, tokens.len()) {
        format!(
            "/// The number of variants of `Token`.\nconst TOKENS: usize = {variants};\n\n\
             use {{unpacked_goto as goto_in, unpacked_move as move_in}};\n\n{}",
            reductions_by_constants(scout)
        )
    } else {
        format!(
            "use {{packed_goto as goto_in, packed_move as move_in}};\n\n{REDUCE}\n    run.reduce_and_rename(number, here)\n}}"
        )
    };
    let mut section = Section::of_text(readers);
    section.text = [section.text].into_iter().chain(tables).collect_vec().join("\n\n");
    section.mentions.items.extend((!plan.guards.is_empty()).then(|| "GuardTest".into()));
    section.lints.add_all(&["clippy::unreadable_literal"]);
    section
}

/// Whether the automaton, unpacked, fits well into a first-level cache. Speed is then worth more than size.
fn is_small(scout: &Scout, tokens: usize) -> bool {
    let phrases =
        order::distinct(scout.rows.values().flat_map(|row| &row.gotos).map(|(phrase, _)| *phrase).collect_vec());
    scout.rows.len() * (tokens + phrases.len()) <= MAX_UNPACKED_CELLS
}

fn reductions_by_constants(scout: &Scout) -> String {
    let arms = (0..scout.reductions.len())
        .map(|number| format!("        {number} => run.reduce({number}, here),\n"))
        .collect_vec();
    format!(
        "/// Gives each reduction code of its own, with its numbers as constants.\n\
         {REDUCE}\n    \
         match number {{\n{}        _ => None,\n    }}\n}}",
        arms.concat()
    )
}

fn table(summary: &str, name: &str, item_type: &str, items: Vec<String>) -> String {
    let mut text = format!("/// {summary}\nstatic {name}: [{item_type}; {}] = [", items.len());
    let mut width = MARGIN;
    for item in items {
        if width + item.len() > MARGIN {
            (text, width) = (text + "\n    ", 0);
        }
        width += item.len() + 1;
        text.extend([&item, ","]);
    }
    text + "\n];"
}

/// Splits off the value that most columns have.
fn without_usual(mut groups: Vec<(usize, Vec<usize>)>) -> (Option<(usize, Vec<usize>)>, SparseRow) {
    let usual = (0..groups.len()).max_by_key(|&index| groups[index].1.len()).map(|index| groups.swap_remove(index));
    let mut row =
        groups.iter().flat_map(|(value, columns)| columns.iter().map(|&column| (column, *value))).collect_vec();
    order::sort(&mut row);
    (usual, row)
}

impl Encoder<'_> {
    fn numbers<const N: usize>(&mut self, summary: &str, name: &str, rows: &[[usize; N]]) -> String {
        self.greatest = rows.iter().flatten().copied().fold(self.greatest, usize::max);
        let item = |row: &[usize; N]| if N == 1 { row[0].to_string() } else { format!("{row:?}").replace(' ', "") };
        table(
            summary,
            name,
            &if N == 1 { "Cell".into() } else { format!("[Cell; {N}]") },
            rows.iter().map(item).collect_vec(),
        )
    }

    fn set(&mut self, tokens: &TokenSet) -> usize {
        *self.set_numbers.entry(tokens.clone()).or_insert_with(|| {
            self.sets.push(tokens.clone());
            self.sets.len() - 1
        })
    }

    fn phrase(&self, phrase: Option<PhraseId>) -> usize {
        phrase.and_then(|phrase| self.phrases.binary_search(&phrase).ok()).unwrap_or(self.phrases.len())
    }

    fn code(&mut self, step: &Move) -> usize {
        match step {
            Move::Shift(row) => row.index(),
            Move::Reduce(reduction) => self.scout.rows.len() + reduction.index(),
            Move::Try(steps) => {
                let steps = steps.iter().map(|step| self.code(step)).collect_vec();
                let number = self.tries.iter().position(|other| *other == steps).unwrap_or(self.tries.len());
                self.tries.extend((number == self.tries.len()).then_some(steps));
                self.scout.rows.len() + self.scout.reductions.len() + number
            }
        }
    }

    fn moves(&mut self) -> Vec<String> {
        let (mut sparse, mut rows, mut gotos) = (Vec::new(), Vec::new(), Vec::new());
        let mut successors = vec![Vec::new(); self.phrases.len()];
        for (id, row) in self.scout.rows.iter() {
            let usual = row.moves.iter().max_by_key(|(tokens, _)| tokens.len());
            let mut cells = Vec::new();
            for (tokens, step) in row.moves.iter().filter(|own| Some(*own) != usual) {
                let code = self.code(step);
                cells.push_all(tokens.iter().map(|token| (self.columns[token], code)));
            }
            order::sort(&mut cells);
            sparse.push(cells);
            rows.push(match usual {
                Some((tokens, step)) => [0, self.code(step), self.set(tokens)],
                None => [0, 0, self.set(&TokenSet::default())],
            });
            row.gotos
                .iter()
                .for_each(|&(phrase, next)| successors[self.phrase(Some(phrase))].push((next.index(), id.index())));
        }
        for successors in successors {
            let (usual, cells) = without_usual(order::groups(successors));
            sparse.push(cells);
            gotos.push([0, usual.map_or(0, |(row, _)| row)]);
        }
        let (bases, cells) = pack(&sparse);
        rows.iter_mut()
            .map(|row| &mut row[0])
            .chain(gotos.iter_mut().map(|goto| &mut goto[0]))
            .zip(&bases)
            .for_each(|(own, base)| *own = *base);
        // A cell that no row has says that it is in a column which no base puts there.
        let mut is_base = vec![false; cells.len().max(bases.iter().copied().max().unwrap_or(0) + 1)];
        bases.iter().for_each(|&base| is_base[base] = true);
        let unused =
            |position: usize| [(0..=position).find(|column| !is_base[position - column]).unwrap_or(position + 1), 0];
        let cells: Vec<_> = cells
            .iter()
            .enumerate()
            .map(|(position, cell)| cell.map_or_else(|| unused(position), <[_; 2]>::from))
            .collect_vec();
        vec![
            self.numbers(
                "For each state: where its cells start, its most usual move, and the tokens of that.",
                "ROWS",
                &rows,
            ),
            self.numbers(
                "For each phrase: where its cells start, and the state that most others go to.",
                "GOTOS",
                &gotos,
            ),
            self.numbers(
                "Pairs of a token and its move, or of a state and its successor.",
                "CELLS",
                &cells.concat().into_iter().map(|number| [number]).collect_vec(),
            ),
        ]
    }

    fn reductions(&mut self) -> [String; 2] {
        let (mut reductions, mut notes) = (Vec::new(), Vec::new());
        for reduction in self.scout.reductions.values() {
            reductions.push([
                reduction.length,
                self.phrase(reduction.phrase),
                notes.len(),
                notes.len() + reduction.notes.len(),
            ]);
            for note in &reduction.notes {
                notes.push([note.offset, self.set(&self.scout.questions[note.question].tokens), note.answer]);
            }
        }
        [
            self.numbers(
                "How many symbols each reduction replaces, by which phrase, and its notes.",
                "REDUCTIONS",
                &reductions,
            ),
            self.numbers("At which symbol a question is asked, for which tokens, and its answer.", "NOTES", &notes),
        ]
    }

    fn endings(&mut self) -> Vec<String> {
        let (mut firsts, mut endings, mut tokens, mut known) = (vec![[0]], Vec::new(), Vec::new(), HashMap::new());
        for row in self.scout.rows.values() {
            for ending in &row.endings {
                let start = *known.entry(&ending.tokens).or_insert_with(|| {
                    tokens.push_all(ending.tokens.iter().map(|&token| [self.columns[token]]));
                    tokens.len() - ending.tokens.len()
                });
                endings.push([ending.length, self.phrase(ending.phrase), start, start + ending.tokens.len()]);
            }
            firsts.push([endings.len()]);
        }
        if endings.is_empty() {
            return Vec::new();
        }
        vec![
            self.numbers("Where each state's endings start.", "ENDINGS_OF", &firsts),
            self.numbers(
                "How many symbols of which phrase are read, and the tokens that finish it.",
                "ENDINGS",
                &endings,
            ),
            self.numbers("The tokens of the endings.", "ENDING_TOKENS", &tokens),
        ]
    }

    fn literal(&self, tokens: &TokenSet, words: usize) -> String {
        let mut bits = vec![0_u64; words];
        tokens.iter().map(|token| self.columns[token]).for_each(|column| bits[column / 64] |= 1 << (column % 64));
        let word = |bits: &u64| if *bits < 10 { bits.to_string() } else { format!("{bits:#x}") };
        format!("TokenSet([{}])", bits.iter().map(word).collect_vec().join(","))
    }

    fn sets(&self, words: usize) -> String {
        let literals = self.sets.iter().map(|tokens| self.literal(tokens, words)).collect_vec();
        table("The sets of tokens that the other tables name.", "SETS", "TokenSet", literals)
    }

    fn guards(&self, plan: &Plan, words: usize) -> Option<String> {
        let entry = |test: &GuardTest| {
            let [holds, unsure, decides] = [&test.holds, &test.unsure, &test.decides].map(|it| self.literal(it, words));
            let (start, is_negated) = (test.start.index(), test.is_negated);
            format!(
                "GuardTest {{\n        start: {start}, is_negated: {is_negated}, holds: {holds},\n        \
                 unsure: {unsure}, decides: {decides},\n    }}"
            )
        };
        let summary = "Each must hold for two reductions, of which the second decides. Those come first.";
        (!plan.guards.is_empty())
            .then(|| table(summary, "GUARDS", "GuardTest", plan.guards.values().map(entry).collect_vec()))
    }
}
