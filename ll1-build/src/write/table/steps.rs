//! A plan as tables of steps, for the support code that runs one.

use crate::write::shared::deferrals::{case_of, resumes_of};
use crate::write::shared::print::Section;
use crate::write::shared::writer::Writer;
use ll1_core::lists::{CollectVec, PushAll};
use ll1_core::plan::{BlockId, Branch, Exit, Function, Op, Plan, Step, Test, Value, Var};
use ll1_core::{Element, ElementKind, Grammar, Id, IndexVec, Place, RuleId};
use quote::format_ident;

/// The width to which steps are wrapped.
const MARGIN: usize = 100;

/// What a table does beside recognising.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Recognise,
    BuildNodes,
    /// Each step that touches a value is a piece of generated code, numbered in the plan's order.
    ComputeValues,
}

/// Whether the table back end runs this step as generated code.
pub(crate) fn is_act(step: &Step) -> bool {
    matches!(step, Step::Apply { .. } | Step::Take { out: Some(_), .. })
}

pub(crate) fn slot(var: Option<Var>) -> usize {
    var.map_or(0, |var| var.index() + 1)
}

fn may_be_empty(grammar: &Grammar, list: Place) -> bool {
    let mut is_found = false;
    let is_it = |element: &Element| {
        element.place == list && matches!(element.kind, ElementKind::Repeat { at_least_one: false, .. })
    };
    grammar.rules.values().for_each(|rule| rule.walk(&mut |element| is_found |= is_it(element)));
    is_found
}

/// The machine needs no telling where a node ends.
fn without_ends(step: &Step) -> Option<Step> {
    match step {
        Step::Apply { op: Op::Mark, .. } => None,
        Step::Apply { op: op @ Op::Node(..), inputs, out } => {
            Some(Step::Apply { op: *op, inputs: inputs[..1].into(), out: *out })
        }
        _ => Some(step.clone()),
    }
}

/// A node can take the parts of a run directly, where the run is made just for it.
fn without_runs(steps: &[Step], reads: &IndexVec<Var, usize>) -> Vec<Step> {
    let mut fused: Vec<Step> = Vec::new();
    for mut step in steps.iter().filter_map(without_ends) {
        if let Step::Apply { op: Op::Node(..), inputs, .. } = &mut step
            && let Some(Step::Apply { op: Op::Tuple, inputs: parts, out: Some(run) }) = fused.last_mut()
            && *inputs == [Value::Var(*run)]
            && reads[*run] == 1
        {
            *inputs = std::mem::take(parts);
            fused.pop();
        }
        fused.push(step);
    }
    fused
}

/// A step whose jumps are not yet positions.
enum Entry<'a> {
    Done(String),
    Goto(BlockId),
    Branch(&'a Branch<BlockId>),
}

struct Table<'a> {
    function: &'a Function,
    purpose: Purpose,
    entries: Vec<Entry<'a>>,
    slots: usize,
}

impl Writer<'_> {
    pub(super) fn table_name(&self, rule: RuleId, purpose: Purpose) -> proc_macro2::Ident {
        let name = self.names.functions[rule].to_string().trim_start_matches("r#").to_uppercase();
        format_ident!("{}_{name}", if purpose == Purpose::ComputeValues { "TABLE" } else { "STEPS" })
    }

    /// One constant for each function, whose lines each say their first position. `has_repair` if branches say their way out.
    pub(crate) fn tables(&mut self, plan: &Plan, purpose: Purpose, has_repair: bool) -> Section {
        let lengths = (has_repair && plan.scout.is_none()).then(|| plan.ending_lengths(&self.model.grammar));
        let mut acts = 0;
        let mut definitions = Vec::new();
        for (rule, function) in plan.functions() {
            let mut table = Table { function, purpose, entries: Vec::new(), slots: function.vars.len() + 1 };
            let mut positions: IndexVec<BlockId, usize> = IndexVec::default();
            if let Some(errand) = function.errand.as_ref().filter(|_| purpose == Purpose::ComputeValues) {
                table.entries.push(Entry::Done(format!("Scout(&{})", self.errand(rule, errand))));
            }
            let mut reads = function.vars.map(|_| 0);
            let by_exits = function.blocks.values().flat_map(|block| block.exit.reads());
            function.steps().flat_map(Step::reads).chain(by_exits).for_each(|var| reads[var] += 1);
            for (id, block) in function.blocks.iter() {
                positions.push(table.entries.len());
                let steps = if purpose == Purpose::BuildNodes {
                    without_runs(&block.steps, &reads)
                } else {
                    block.steps.clone()
                };
                steps.iter().for_each(|step| self.table_step(&mut table, rule, step, &mut acts));
                table.exit(id, &block.exit);
            }
            let mut text = format!("const {}: (&[Step], usize) = (&[", self.table_name(rule, purpose));
            let line = |entry: &Entry| match entry {
                Entry::Done(text) => text.clone(),
                Entry::Goto(target) => format!("Goto({})", positions[*target]),
                Entry::Branch(branch) => {
                    let shortest = |lengths: &IndexVec<RuleId, IndexVec<BlockId, usize>>| {
                        let targets = branch.targets().copied().collect_vec();
                        targets.into_iter().rev().min_by_key(|&target| lengths[rule][target])
                    };
                    let way_out = lengths.as_ref().and_then(shortest).map_or(0, |target| positions[target]);
                    self.choice_entry(plan, rule, &branch.map(|&target| positions[target]), way_out)
                }
            };
            let mut width = MARGIN;
            for (position, step) in table.entries.iter().map(line).enumerate() {
                if width + step.len() > MARGIN {
                    text += &format!("\n    /* {position} */");
                    width = 0;
                }
                width += step.len() + " Step::,".len();
                text.extend([" Step::", &step, ","]);
            }
            definitions.push(format!("{text}\n], {});", table.slots));
        }
        let mut section = Section { text: definitions.join("\n\n"), ..Section::default() };
        section.mentions.items.insert("Step".into());
        section
    }

    fn choice_entry(&mut self, plan: &Plan, rule: RuleId, branch: &Branch<usize>, way_out: usize) -> String {
        match (branch.test(), &plan.scout) {
            (Test::Question(asked), Some(scout)) => {
                let targets = branch.targets().map(ToString::to_string).collect_vec();
                format!("Ask(&{})", self.question(&scout.questions[asked], &targets))
            }
            (Test::Guard(guard) | Test::Demand(guard), _) => {
                format!("Guard(Guard({}), {}, {:?})", guard.index(), branch.arms[0].target, branch.default)
            }
            _ => self.branch_entry(rule, branch, way_out),
        }
    }

    fn branch_entry(&mut self, rule: RuleId, branch: &Branch<usize>, way_out: usize) -> String {
        let mut set = |tokens| format!("TokenSet::{}", self.set_name(rule, tokens));
        let arms = branch
            .arms
            .iter()
            .map(|arm| format!("({}, {}, {})", set(&arm.tokens), arm.power.unwrap_or(255), arm.target))
            .collect_vec();
        let expected = branch.expected.iter().map(set).collect_vec();
        let (distance, default) = (branch.depth, branch.default);
        format!(
            "Branch(&Branch {{ distance: {distance}, default: {default:?}, way_out: {way_out}, expected: &[{}], arms: &[{}] }})",
            expected.join(", "),
            arms.join(", ")
        )
    }

    fn table_step(&mut self, table: &mut Table, rule: RuleId, step: &Step, acts: &mut usize) {
        let out = if table.purpose == Purpose::Recognise { 0 } else { slot(step.out()) };
        let slots = |inputs: &[Value]| format!("&{:?}", inputs.iter().map(|input| slot(input.var())).collect_vec());
        let entry = match step {
            _ if table.purpose == Purpose::ComputeValues && is_act(step) => {
                *acts += 1;
                format!("Act({})", *acts - 1)
            }
            Step::Take { token, .. } => format!("Take(Token::{}, {out})", self.names.tokens[*token]),
            Step::Call { rule, min_power, nested, .. } => {
                format!("Call(Rule::{}, {min_power}, {out}, {nested})", self.names.rule_variants[*rule])
            }
            Step::Forbid(tokens) => format!("Forbid(TokenSet::{})", self.set_name(rule, tokens)),
            Step::Apply { .. } if table.purpose == Purpose::Recognise => return,
            Step::Apply { op: Op::Unwind(unwound), inputs, .. } => {
                return self.unwind_steps(table, rule, *unwound, inputs, out);
            }
            Step::Apply { op: Op::Node(node, index), inputs, .. } if self.reads_text(*node, *index) => {
                table.entries.push(Entry::Done(format!("Join({out}, Label::Read, {})", slots(inputs))));
                format!("Join({out}, Label::Rule(Rule::{}), &[{out}])", self.names.rule_variants[*node])
            }
            Step::Apply { op, inputs, .. } => {
                let label = match *op {
                    Op::Node(rule, _) => format!("Rule(Rule::{})", self.names.rule_variants[rule]),
                    Op::Item(place) => self.item_label(place),
                    Op::Read => "Read".into(),
                    Op::Defer(resume) => format!("Deferred({})", case_of(table.function, resume)),
                    _ => "Run".into(),
                };
                format!("Join({out}, Label::{label}, {})", slots(inputs))
            }
        };
        table.entries.push(Entry::Done(entry));
    }

    /// How the items of the list at a place may be dropped.
    fn item_label(&self, place: Place) -> String {
        let (rules, reachable) = (&self.model.grammar.rules, || self.reachable_rules());
        let label = |number, may_be_empty| format!("ItemOf(List {{ number: {number}, may_be_empty: {may_be_empty} }})");
        match place {
            _ if Op::Item(place) == Op::loose_item() => "Item".into(),
            _ if Op::Item(place) == Op::optional_part() => "Optional".into(),
            _ => match reachable().position(|rule| rules[rule].place == place) {
                Some(number) => label(number, false),
                None => label(rules.len() + place.index(), may_be_empty(&self.model.grammar, place)),
            },
        }
    }

    /// Whether an action of this alternative uses `text`. A `%recover` expects that to be broken.
    fn reads_text(&self, rule: RuleId, index: usize) -> bool {
        let alternative = &self.model.grammar.rules[rule].alternatives[index];
        let is_placeholder = |element: &Element| matches!(element.kind, ElementKind::Token(token) if self.model.grammar.tokens[token].placeholder);
        !alternative.elements.iter().any(is_placeholder)
            && alternative.actions().iter().any(|action| self.model.actions[action.id].uses_free("text"))
    }

    /// A loop that resumes the deferred nodes, last first, around the value in `out`.
    fn unwind_steps(&mut self, table: &mut Table, rule: RuleId, unwound: RuleId, inputs: &[Value], out: usize) {
        let list = table.temporary();
        table.moves([(list, slot(inputs[0].var())), (out, slot(inputs[1].var()))]);
        let head = table.entries.len();
        table.entries.extend([Entry::Done(String::new()), Entry::Done(String::new())]);
        let mut cases = Vec::new();
        for (_, resume) in resumes_of(table.function, unwound) {
            cases.push(format!(
                "({}, &{:?})",
                table.entries.len(),
                resume.saved.iter().map(|&var| slot(Some(var))).collect_vec()
            ));
            table.moves([(slot(resume.inner), out)]);
            resume.steps.iter().filter_map(without_ends).for_each(|step| self.table_step(table, rule, &step, &mut 0));
            table.moves([(out, slot(resume.value.var()))]);
            table.entries.push(Entry::Done(format!("Goto({head})")));
        }
        table.entries[head] = Entry::Done(format!("Resume({list}, &[{}])", cases.join(", ")));
        table.entries[head + 1] = Entry::Done(format!("Goto({})", table.entries.len()));
    }
}

impl<'a> Table<'a> {
    fn temporary(&mut self) -> usize {
        self.slots += 1;
        self.slots - 1
    }

    fn moves(&mut self, moves: impl IntoIterator<Item = (usize, usize)>) {
        let needed = moves.into_iter().filter(|(to, from)| to != from && *to != 0);
        self.entries.push_all(needed.map(|(to, from)| Entry::Done(format!("Move({to}, {from})"))));
    }

    fn exit(&mut self, block: BlockId, exit: &'a Exit) {
        let keeps_values = self.purpose != Purpose::Recognise;
        match exit {
            Exit::Return(value) => {
                self.entries.push(Entry::Done(format!("Return({})", slot(value.var().filter(|_| keeps_values)))))
            }
            Exit::Branch(branch) => self.entries.push(Entry::Branch(branch)),
            Exit::Goto(target, args) => {
                let params = &self.function.blocks[*target].params;
                let mut moves = Vec::new();
                for (&param, &arg) in params.iter().zip(args).filter(|(param, arg)| keeps_values && param != arg) {
                    // All the moves happen at once, so one must not overwrite what another reads.
                    let from = if params.contains(&arg) { self.temporary() } else { slot(Some(arg)) };
                    self.moves([(from, slot(Some(arg)))]);
                    moves.push((slot(Some(param)), from));
                }
                self.moves(moves);
                self.entries.extend((target.index() != block.index() + 1).then_some(Entry::Goto(*target)));
            }
        }
    }
}
