//! `ll1 transform`: the plan of a grammar, read back as a grammar.
//!
//! Each branch of a function becomes a rule, whose alternatives run up to the next branch.

use super::check;
use super::outcome::{Outcome, Stop};
use crate::check::model::Model;
use crate::pipeline::Job;
use crate::source::spelling::{Namespace, snake_case};
use crate::source::{Sources, printable};
use ll1_core::plan::{Block, BlockId, Exit, Function, Plan, Product, Rewrite, Step, Test};
use ll1_core::{Alternative, Element, ElementKind, Grammar, IndexVec, RuleId, graph};
use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use std::path::Path;

/// A rule's name and alternatives.
type Definition = (String, Vec<String>);

pub(super) fn transform(job: &mut Job, shows_steps: bool, out: &mut impl Write) -> Outcome {
    let model = job.model.as_mut().ok_or(Stop::Reported)?;
    strip_values(&mut model.grammar);
    // Right recursion is best left as it is, unless only a loop makes it deterministic.
    let mut recursive = model.grammar.clone();
    recursive.loops_right_recursion = false;
    let plan =
        Plan::new(&recursive, Product::Values).ok().or_else(|| job.plan(Product::Values)).ok_or(Stop::Reported)?;
    let model = job.model.as_mut().ok_or(Stop::Reported)?;
    name_instances(model);
    let (model, sources) = job.checked()?;
    let mut rewritten: BTreeSet<_> =
        plan.functions().filter(|(_, function)| is_reshaped(function)).map(|(rule, _)| rule).collect();
    let mut kept = BTreeSet::new();
    // Some choices have no spelling as plain rules, such as those by lookahead or by level. A rule
    // whose new form would conflict stays as written, and so do the rules that it opens.
    let mut to_keep: Vec<_> = plan
        .functions()
        .filter(|(_, function)| {
            let is_by_token = |block: &Block| !matches!(&block.exit, Exit::Branch(branch) if !matches!(branch.test(), Test::Token(_)));
            function.rewrites.contains(&Rewrite::Precedence) || !function.blocks.values().all(is_by_token)
        })
        .map(|(rule, _)| rule)
        .collect();
    loop {
        while let Some(rule) = to_keep.pop() {
            let parts = plan.functions[rule]
                .iter()
                .flat_map(|function| &function.rewrites)
                .filter_map(|rewrite| if let Rewrite::Inlined(part) = rewrite { Some(*part) } else { None });
            if rewritten.remove(&rule) {
                kept.insert(rule);
                to_keep.extend(parts.chain(left_cycle(&model.grammar, rule)));
            }
        }
        let (text, owners) = Writer { model, sources, plan: &plan, shows_steps }.grammar(&rewritten, &kept);
        let again = Job::load(Path::new(""), Path::new("transformed.ll1"), Some(&text)).model;
        let conflicts =
            again.as_ref().map(|again| (again, Plan::new(&again.grammar, Product::Values).err().unwrap_or_default()));
        match conflicts {
            Some((again, conflicts)) if !conflicts.is_empty() && !rewritten.is_empty() => {
                to_keep = conflicts
                    .iter()
                    .filter_map(|conflict| owners.get(&again.grammar.rules[conflict.rule].name).copied())
                    .collect();
                if to_keep.is_empty() {
                    to_keep.extend(&rewritten);
                }
            }
            _ => return Ok(out.write_all(text.as_bytes())?),
        }
    }
}

fn is_reshaped(function: &Function) -> bool {
    function.rewrites.iter().any(|rewrite| matches!(rewrite, Rewrite::LeftRecursion | Rewrite::Factored))
}

/// The left-recursive rules that `rule` leads to and that lead back to it.
fn left_cycle(grammar: &Grammar, rule: RuleId) -> Vec<RuleId> {
    let first_rule = |alternative: &Alternative| {
        alternative
            .elements
            .first()
            .and_then(|first| if let ElementKind::Rule(rule) = first.kind { Some(rule) } else { None })
    };
    let components =
        graph::Components::new(&grammar.rules.map(|rule| rule.alternatives.iter().filter_map(first_rule).collect()));
    components.members[components.of[rule]].clone()
}

fn strip_values(grammar: &mut Grammar) {
    grammar.tokens.values_mut().for_each(|token| token.action = None);
    let is_placeholder =
        |element: &Element| matches!(element.kind, ElementKind::Token(token) if grammar.tokens[token].placeholder);
    for rule in grammar.rules.values_mut() {
        rule.has_value = false;
        rule.alternatives.retain(|alternative| !alternative.elements.iter().any(is_placeholder));
        for alternative in &mut rule.alternatives {
            alternative.action = None;
            alternative.elements.retain(|element| !matches!(element.kind, ElementKind::Action(_)));
        }
    }
}

/// A declaration that cannot steer a terminal. Literals and regexes read the escapes as what they stand for.
fn escaped(declaration: &str) -> String {
    let escape = |mark: char| if matches!(mark, '\n' | '\t') { mark.to_string() } else { printable(&mark.to_string()) };
    declaration.chars().map(escape).collect()
}

fn namespace(model: &Model, sources: &Sources) -> Namespace {
    let declared = model
        .declarations
        .iter()
        .flat_map(|&span| sources.text(span).split(|mark: char| !mark.is_alphanumeric() && mark != '_'));
    Namespace::with(model.grammar.rules.values().map(|rule| rule.name.as_str()).chain(declared))
}

/// Gives each instance of a parameterised rule a plain name.
fn name_instances(model: &mut Model) {
    let mut names = Namespace::with(
        model
            .grammar
            .rules
            .values()
            .map(|rule| rule.name.as_str())
            .chain(model.tokens.values().filter_map(|token| token.name.as_deref())),
    );
    for rule in model.grammar.rules.values_mut().filter(|rule| rule.name.contains('<')) {
        rule.name = names.claim(&snake_case(&rule.name), "_").to_string();
    }
}

struct Writer<'a> {
    model: &'a Model,
    sources: &'a Sources,
    plan: &'a Plan,
    shows_steps: bool,
}

impl Writer<'_> {
    /// The text, and the rule that each new rule comes from.
    fn grammar(&self, rewritten: &BTreeSet<RuleId>, kept: &BTreeSet<RuleId>) -> (String, BTreeMap<String, RuleId>) {
        let mut names = namespace(self.model, self.sources);
        let mut text: String =
            self.model.declarations.iter().map(|&span| escaped(self.sources.text(span)) + "\n").collect();
        let mut owners = BTreeMap::new();
        let needed = self.needed(rewritten);
        for (rule, info) in self.model.named_rules().filter(|(rule, _)| needed[*rule]) {
            let mut definitions = vec![self.as_written(rule)];
            let mut comments = Vec::from_iter(kept.contains(&rule).then(|| {
                "Left as written: levels, guards or reading ahead decide it, and plain rules cannot say that."
                    .to_owned()
            }));
            if let Some(function) = self.plan.functions[rule].as_ref().filter(|_| rewritten.contains(&rule)) {
                if self.shows_steps {
                    comments.push(format!("Written as: {}", definition_text(&definitions[0], usize::MAX)));
                    comments.extend(
                        (1..)
                            .zip(check::rewrites(self.model, self.plan, function))
                            .map(|(number, rewrite)| format!("Step {number}: {rewrite}")),
                    );
                }
                definitions = self.rules_of(&info.name, function, &mut names);
                owners.extend(definitions.iter().map(|(name, _)| (name.clone(), rule)));
            }
            text += "\n";
            comments.iter().for_each(|comment| text.extend(["// ", comment, "\n"]));
            text += if info.is_entry { "pub " } else { "" };
            definitions.iter().for_each(|definition| text += &(definition_text(definition, 100) + "\n"));
        }
        (text.trim_start().to_owned(), owners)
    }

    /// Leaves out the rules that rewriting has used up.
    fn needed(&self, rewritten: &BTreeSet<RuleId>) -> IndexVec<RuleId, bool> {
        let mut written = self.model.grammar.rules.map(|_| Vec::new());
        for (id, rule) in self.model.grammar.rules.iter() {
            rule.walk(&mut |element| {
                written[id].extend(match element.kind {
                    ElementKind::Rule(used) => Some(used),
                    ElementKind::Guard(guard) => Some(self.model.grammar.guards[guard].subject),
                    _ => None,
                })
            });
        }
        let reached = graph::reachable(&written, self.model.grammar.entries());
        for (rule, function) in self.plan.functions().filter(|(rule, _)| rewritten.contains(rule)) {
            written[rule] = function
                .steps()
                .filter_map(|step| if let Step::Call { rule, .. } = step { Some(*rule) } else { None })
                .collect();
        }
        // An unreachable rule stays, as its literals are reserved words.
        graph::reachable(&written, self.model.grammar.entries().chain(reached.ids().filter(|&rule| !reached[rule])))
    }

    fn as_written(&self, rule: RuleId) -> Definition {
        let rule = &self.model.grammar.rules[rule];
        let alternative = |alternative: &Alternative| {
            let prec =
                alternative.level.map(|level| format!(" %prec {}", self.sources.text(self.model.level_names[level])));
            self.model.written_alternative(alternative) + &prec.unwrap_or_default()
        };
        (rule.name.clone(), rule.alternatives.iter().map(alternative).collect())
    }

    /// The rule, and one more for each branch that comes after a symbol.
    fn rules_of(&self, name: &str, function: &Function, names: &mut Namespace) -> Vec<Definition> {
        let mut definitions = Vec::new();
        let mut helpers: Vec<(BlockId, String)> = Vec::new();
        let (mut own_name, mut to_visit) = (name.to_owned(), vec![BlockId::default()]);
        let arms = |block: BlockId| function.blocks[block].exit.targets().into_iter().rev().collect::<Vec<_>>();
        loop {
            let mut alternatives = Vec::new();
            while let Some(mut block) = to_visit.pop() {
                let mut symbols = Vec::new();
                let exit = loop {
                    symbols.extend(function.blocks[block].steps.iter().filter_map(|step| self.symbol(step)));
                    match &function.blocks[block].exit {
                        Exit::Goto(target, _) => block = *target,
                        exit => break exit,
                    }
                };
                if matches!(exit, Exit::Branch(_)) {
                    if symbols.is_empty() {
                        to_visit.extend(arms(block));
                        continue;
                    }
                    let known = helpers.iter().position(|(other, _)| *other == block).unwrap_or_else(|| {
                        helpers.push((block, names.claim(&format!("{name}_rest"), "").to_string()));
                        helpers.len() - 1
                    });
                    symbols.push(helpers[known].1.clone());
                }
                let alternative = symbols.join(" ");
                alternatives.extend((!alternatives.contains(&alternative)).then_some(alternative));
            }
            definitions.push((own_name, alternatives));
            let Some((block, name)) = helpers.get(definitions.len() - 1) else { return definitions };
            (own_name, to_visit) = (name.clone(), arms(*block));
        }
    }

    fn symbol(&self, step: &Step) -> Option<String> {
        match step {
            Step::Take { token, .. } => Some(self.model.written_token(*token)),
            Step::Call { rule, .. } => Some(self.model.grammar.rules[*rule].name.clone()),
            Step::Forbid(_) | Step::Apply { .. } => None,
        }
    }
}

/// On one line if that is at most `width` long.
fn definition_text((name, alternatives): &Definition, width: usize) -> String {
    let one_line = format!("{name} = {};", alternatives.join(" | "));
    if one_line.len() <= width { one_line } else { format!("{name}\n    = {}\n    ;", alternatives.join("\n    | ")) }
}
