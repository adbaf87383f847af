//! Gives the scout its starts, and writes it into the plans.
//!
//! The scout reads as little as it can. A question whose answer cannot depend on what follows starts it
//! at the question. Any other is covered from the start of a rule around it, at worst the entry point.

use super::cores::Cores;
use super::deciders::{self, GuardedClash, Roles};
use super::items::{ItemId, Items};
use super::judge::{Judge, Searches};
use super::needs::Needs;
use super::phrases::{Element, Kind, Phrases, Production};
use super::row::Action;
use super::rows::{Lalr, Rows};
use super::sifting::sift;
use super::solve::{MAX_MOVES, MAX_WORK, Solution};
use super::trying::Trial;
use crate::analysis::Analysis;
use crate::analysis::bnf::{PartId, Starts};
use crate::analysis::sentences::Sentences;
use crate::grammar::{GuardId, RuleId, TokenId, TokenSet};
use crate::index::{Id, IndexVec};
use crate::lists::CollectVec;
use crate::plan::{
    Ending, Errand, GuardTest, Move, Note, PhraseId, Plan, Question, QuestionId, Reduction, ReductionId, Rewrite, Row,
    RowId, Scout,
};
use crate::planner::lower::program::{FALLBACK_LOOKAHEAD, GuardCode, Program};
use crate::planner::lower::questions::{Fork, Questions};
use crate::{graph, order};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sender {
    Entry(RuleId),
    Subject(RuleId),
    Rule(RuleId),
    Question(QuestionId),
}

/// A place from which the scout might be sent.
struct Root {
    sender: Sender,
    start: PhraseId,
    /// The tokens that may follow it, and those of them that always can.
    follow: TokenSet,
    certain: TokenSet,
}

pub(crate) struct Tables<'a> {
    pub program: &'a Program<'a>,
    pub analysis: &'a Analysis,
    pub solution: &'a Solution,
    pub questions: &'a Questions,
    /// Whether recovery will need the endings.
    pub has_endings: bool,
}

impl Tables<'_> {
    /// `None` if the automaton is too large.
    pub fn write_into(&self, plans: &mut [&mut Plan]) -> Option<()> {
        let mut phrases = self.solution.phrases.clone();
        let mut roots = phrases
            .entries
            .iter()
            .map(|&(rule, start)| Root {
                sender: Sender::Entry(rule),
                start,
                follow: TokenSet::single(TokenId::END),
                certain: TokenSet::single(TokenId::END),
            })
            .collect_vec();
        for &(rule, start) in &phrases.subjects {
            roots.push(Root {
                sender: Sender::Subject(rule),
                start,
                follow: TokenSet::default(),
                certain: TokenSet::default(),
            });
        }
        let entries = roots.len();
        self.add_local_roots(&mut phrases, plans, &mut roots);
        self.write_from(&phrases, &roots, plans).or_else(|| self.write_from(&phrases, &roots[..entries], plans))
    }

    fn add_local_roots(&self, phrases: &mut Phrases, plans: &[&mut Plan], roots: &mut Vec<Root>) {
        let (written, bnf) = (&self.solution.written, self.solution.written.bnf());
        let (starts, entries) = (Starts::new(&bnf), written.entry_starts().into_iter().map(PartId::from).collect_vec());
        let follows = starts.follow(&bnf, &graph::reachable(&bnf.uses(), entries.iter().copied()), entries);
        let mut homes = self.questions.asked.map(|_| Vec::new());
        for (id, phrase) in written.all.iter().filter(|(_, phrase)| !phrase.is_narrowed) {
            for (index, production) in phrase.productions.iter().enumerate() {
                let first = production.marks.first().filter(|(offset, _)| *offset == 0);
                if let Some((question, _)) = first.and_then(|&(_, fork)| self.questions.find(fork)) {
                    homes[question].push((id, index));
                }
            }
        }
        for (question, ways) in
            homes.iter().filter(|(question, ways)| ways.len() == self.questions.asked[*question].ways.len())
        {
            let heads = order::distinct(ways.iter().map(|(head, _)| *head).collect_vec());
            let mut certain = TokenSet::default();
            if let [head] = heads[..] {
                let own = written.all[head].productions.iter().zip(&bnf.parts[head.into()].productions);
                let growing =
                    own.filter(|(production, _)| production.grows && production.body[0].sym.phrase() == Some(head));
                growing.for_each(|(_, production)| certain.add(&starts.first_of(&production.terms[1..])));
            }
            let productions =
                ways.iter().map(|&(head, index)| phrases.all[head].productions[index].clone()).collect_vec();
            let (rule, place) = (phrases.all[heads[0]].rule, productions[0].place);
            let body = vec![Element::phrase(phrases.add(Kind::Rule, rule, productions), place)];
            let start = phrases.add(Kind::Start, rule, vec![Production { body, place, ..Production::default() }]);
            let follow = heads.iter().map(|&head| &follows[head.into()]).collect();
            roots.push(Root { sender: Sender::Question(question), start, follow, certain });
        }
        let mut leads_to_question = self.program.rules.map(|_| false);
        for plan in plans {
            let asks = |rewrite: &Rewrite| matches!(rewrite, Rewrite::Scouted(_));
            let asking =
                plan.functions().filter(|(_, function)| function.rewrites.iter().any(asks)).map(|(rule, _)| rule);
            graph::postorder(&graph::reversed(&plan.calls()), asking)
                .into_iter()
                .for_each(|rule| leads_to_question[rule] = true);
        }
        // After an empty match, the parser could not tell whether the scout has been there.
        for rule in leads_to_question.ids().filter(|&rule| leads_to_question[rule] && !self.analysis.nullable(rule)) {
            let (follow, certain) = (self.analysis.follow(rule).clone(), TokenSet::default());
            roots.extend(phrases.rule_starts[rule].map(|start| Root {
                sender: Sender::Rule(rule),
                start,
                follow,
                certain,
            }));
        }
    }

    fn write_from(&self, phrases: &Phrases, roots: &[Root], plans: &mut [&mut Plan]) -> Option<()> {
        let starts = roots.iter().map(|root| root.start).collect_vec();
        let items = Items::new(self.program, phrases, &starts);
        let mut searches = Searches::default();
        let mut judge = Judge::new(&items, &self.solution.precedents, &mut searches);
        let follows = roots.iter().map(|root| root.follow.clone()).collect_vec();
        let lalr = Lalr::new(&items, Cores::new(&items, &starts, MAX_WORK)?, &follows, &mut judge);
        let mut questions: IndexVec<_, _> =
            self.questions.asked.ids().map(|id| self.questions.describe(id, self.program)).collect();
        let sensitive =
            |index: usize| lalr.sensitive(index).intersection(&roots[index].follow).without(&roots[index].certain);
        let mut usable = (0..roots.len()).collect_vec();
        usable.retain(|&index| match roots[index].sender {
            Sender::Rule(rule) => {
                !(self.program.grammar.rules[rule].is_entry && sensitive(index).contains(TokenId::END))
            }
            _ => sensitive(index).is_empty(),
        });
        loop {
            let position = |among: &[usize], sender| among.iter().position(|&index| roots[index].sender == sender);
            let needs = Needs {
                program: self.program,
                analysis: self.analysis,
                questions: &questions,
                stands_alone: questions.ids().map(|id| position(&usable, Sender::Question(id)).is_some()).collect(),
                sensitive: self
                    .program
                    .rules
                    .ids()
                    .map(|rule| Some(sensitive(usable[position(&usable, Sender::Rule(rule))?])))
                    .collect(),
            };
            let senders = plans.iter().map(|plan| needs.senders(plan)).collect_vec();
            let mut used = usable.clone();
            used.retain(|&index| match roots[index].sender {
                Sender::Rule(rule) => senders.iter().flatten().any(|(sender, _)| *sender == rule),
                _ => true,
            });
            let contexts =
                used.iter().map(|&index| (index, roots[index].follow.without(&sensitive(index)))).collect_vec();
            let mut rows = lalr.split(&contexts, &mut judge, MAX_MOVES)?;
            let guarded = deciders::set_aside(&lalr, &mut rows);
            let (lookahead, spoilt) =
                self.check_trials(&items, &mut rows, &guarded, &used.iter().map(|&index| &roots[index]).collect_vec())?;
            if !spoilt.is_empty() {
                usable.retain(|&index| !spoilt.contains(&roots[index].start));
                continue;
            }
            let row = |sender| position(&used, sender).map(RowId::new);
            questions.ids().for_each(|id| questions[id].start = row(Sender::Question(id)));
            let scout = self.scout((&lalr, &rows), used.len(), questions, lookahead)?;
            for (plan, senders) in plans.iter_mut().zip(senders) {
                for (rule, tokens) in senders {
                    let local = row(Sender::Rule(rule));
                    let start = local.or(row(Sender::Entry(rule)))?;
                    plan.functions[rule].as_mut()?.errand = Some(Errand { start, tokens, is_whole: local.is_none() });
                }
                plan.scout = Some(scout.clone());
                plan.guards = self.guards(&|subject| row(Sender::Subject(subject)));
            }
            return Some(());
        }
    }

    /// None, unless one is in use.
    fn guards(&self, start: &dyn Fn(RuleId) -> Option<RowId>) -> IndexVec<GuardId, GuardTest> {
        let (grammar, used) = (self.program.grammar, self.analysis.guards());
        let test = |(id, code): (GuardId, &GuardCode)| {
            let (guard, is_used) = (grammar.guards[id], used.contains(&id));
            GuardTest {
                start: start(guard.subject).unwrap_or_default(),
                is_negated: guard.is_negated,
                holds: code.holds.clone(),
                unsure: grammar.tokens_where(|_| is_used).without(&code.holds).without(&code.fails),
                decides: code.decides.clone(),
            }
        };
        self.program.guards.iter().filter(|_| !used.is_empty()).map(test).collect()
    }

    /// Gives the guards their roles. Returns the tokens that the clashes need, or else some of the starts from which
    /// they cannot be decided. `None` for an entry point's.
    fn check_trials(
        &self,
        items: &Items,
        rows: &mut Rows,
        guarded: &[GuardedClash],
        roots: &[&Root],
    ) -> Option<(usize, Vec<PhraseId>)> {
        // These need no trial, which saves most of the work of a round.
        let spoilt = spoilt_starts(rows, roots, deciders::resting_on_context(items, guarded), &[]);
        if !spoilt.is_empty() {
            return Some((1, spoilt));
        }
        let roles = Roles::assign(items, rows, guarded);
        let (mut lookahead, mut overrun, mut undecided) = (roles.lookahead, roles.overrun, Vec::new());
        for open in &rows.open {
            let mut trial = Trial::new(items, rows);
            match trial.tokens_needed(open, self.program.grammar.lookahead.max(FALLBACK_LOOKAHEAD)) {
                Some(needed) => lookahead = lookahead.max(needed),
                None => undecided.push(open.row),
            }
            overrun.append(&mut trial.overrun);
        }
        let spoilt = spoilt_starts(rows, roots, [&undecided[..], &roles.in_doubt].concat(), &overrun);
        (undecided.is_empty() || !spoilt.is_empty()).then_some((lookahead, spoilt))
    }

    fn scout(
        &self,
        (lalr, rows): (&Lalr, &Rows),
        roots: usize,
        questions: IndexVec<QuestionId, Question>,
        lookahead: usize,
    ) -> Option<Scout> {
        let items = lalr.items;
        let entries =
            items.phrases.entries.iter().enumerate().map(|(index, (rule, _))| (*rule, RowId::new(index))).collect_vec();
        let mut scout = Scout { questions, entries, lookahead, ..Scout::default() };
        let mut answers = FxHashMap::default();
        for (question, asked) in self.questions.asked.iter() {
            answers.extend(
                asked
                    .ways
                    .iter()
                    .enumerate()
                    .map(|(answer, &way)| (Fork { family: asked.family, way }, (question, answer))),
            );
        }
        let mut known = FxHashMap::default();
        // Each guard has two reductions, of which the second decides.
        for guard in self.program.guards.ids().filter(|_| !items.phrases.subjects.is_empty()) {
            let reduction = Reduction { length: 0, phrase: items.phrases.phrase_of(guard), notes: Vec::new() };
            known.insert(reduction.clone(), scout.reductions.push(reduction.clone()));
            scout.reductions.push(reduction);
        }
        let mut reduction = |item: ItemId, all: &mut IndexVec<ReductionId, Reduction>| {
            let note = |(offset, fork): &(usize, Fork)| {
                answers.get(fork).map(|&(question, answer)| Note { offset: *offset, question, answer })
            };
            let notes = items.production(item).marks.iter().rev().filter_map(note).collect_vec();
            let reduction = Reduction { length: items.all[item].dot, phrase: result(items, item), notes };
            *known.entry(reduction).or_insert_with_key(|reduction| all.push(reduction.clone()))
        };
        let sentences =
            self.has_endings.then(|| Sentences::of(self.program.grammar, &items.bnf, &items.starts, Vec::new()));
        let endings = |kernel: &[ItemId]| sentences.as_ref().map(|it| endings(items, kernel, it)).unwrap_or_default();
        for row in rows.all.values() {
            let mut moves: Vec<(TokenSet, Move)> = Vec::new();
            for (tokens, actions) in &row.actions {
                let step = |action: &Action| match *action {
                    Action::Shift(target) => Move::Shift(target),
                    Action::Reduce(item) => Move::Reduce(reduction(item, &mut scout.reductions)),
                    Action::Decide(item) => {
                        Move::Reduce(ReductionId::new(reduction(item, &mut scout.reductions).index() + 1))
                    }
                };
                let mut steps = actions.iter().map(step).collect_vec();
                moves.push((tokens.clone(), if steps.len() == 1 { steps.remove(0) } else { Move::Try(steps) }));
            }
            let endings = endings(&lalr.cores.all[row.core].kernel);
            scout.rows.push(Row { moves, gotos: row.gotos.clone(), endings });
        }
        if items.phrases.failed_sieve.is_some() {
            sift(&mut scout, (lalr, rows), roots, &endings)?;
        }
        Some(scout)
    }
}

/// The local starts that lead to a row `in_doubt`, or whose end comes before a decision does.
fn spoilt_starts(rows: &Rows, roots: &[&Root], in_doubt: Vec<RowId>, overrun: &[PhraseId]) -> Vec<PhraseId> {
    let leads_there = graph::reachable(&rows.all.map(|row| row.predecessors.clone()), in_doubt);
    let local =
        roots.iter().enumerate().filter(|(_, root)| !matches!(root.sender, Sender::Entry(_) | Sender::Subject(_)));
    local
        .filter(|(index, root)| leads_there[RowId::new(*index)] || overrun.contains(&root.start))
        .map(|(_, root)| root.start)
        .collect_vec()
}

fn result(items: &Items, item: ItemId) -> Option<PhraseId> {
    Some(items.all[item].head).filter(|&head| items.phrases.all[head].kind != Kind::Start)
}

fn endings(items: &Items, kernel: &[ItemId], sentences: &Sentences) -> Vec<Ending> {
    let rest = |item: ItemId| {
        let item = &items.all[item];
        &items.bnf.parts[item.head.into()].productions[item.production].terms[item.dot..]
    };
    let mut kernel = kernel.to_vec();
    // Growing a left recursion comes back to the same state.
    kernel.retain(|&item| {
        items.all[item].dot != 1 || items.production(item).body[0].sym.phrase() != Some(items.all[item].head)
    });
    order::sort_by_key(&mut kernel, |&item| sentences.length(rest(item)));
    let mut endings: Vec<Ending> = Vec::new();
    for item in kernel {
        let (length, phrase) = (items.all[item].dot, result(items, item));
        // One that gets below this state is enough. Those that only replace it may go round in a circle.
        if endings
            .iter()
            .all(|other| other.length == 1 && other.phrase.is_some() && (length, phrase) != (1, other.phrase))
        {
            endings.push(Ending { tokens: sentences.expand(rest(item)), length, phrase });
        }
    }
    endings
}
