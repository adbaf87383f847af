//! Spells each alternative as symbols that parse it and leave its value on a stack.

use super::operators::Operand;
use super::program::{ChoiceId, GuardCode, Program, StackOp, Symbol, SymbolId, TokenUse, Way};
use super::{left, lists, right};
use crate::analysis::Analysis;
use crate::analysis::bnf::PartId;
use crate::grammar::{
    Action, Alternative, Conversion, Element, ElementKind, Grammar, LevelId, Place, RuleId, TokenId, TokenSet,
};
use crate::graph::Components;
use crate::index::Id;
use crate::index::IndexVec;
use crate::lists::CollectVec;
use crate::order;
use crate::plan::{Op, Product, ValueType};

/// What the strategy has found out about a grammar.
#[derive(Clone, Copy, Default)]
pub(crate) struct Findings<'a> {
    pub needless_greed: &'a [TokenUse],
    /// A rule of each left recursion that cannot be a loop: it is hidden behind tokens, or is a cycle.
    pub knots: &'a [RuleId],
    /// Whether a middle operand can take every operator without making the grammar ambiguous.
    pub frees_middle_operands: bool,
    /// Whether a tree's nodes keep their turns, as actions do, and are told where they end.
    pub orders_nodes: bool,
}

/// Fails with a rule whose left recursion is too large.
pub(crate) fn lower<'g>(
    grammar: &'g Grammar,
    analysis: &Analysis,
    product: Product,
    findings: Findings,
) -> Result<Program<'g>, RuleId> {
    let mut program = Program::empty(grammar, product, findings.needless_greed);
    let corners = Components::new(&analysis.starts.corners);
    let effects = analysis.bnf.effects();
    for (id, rule) in grammar.rules.iter() {
        let value = program.type_id(if rule.has_value { ValueType::Rule(id) } else { ValueType::Unit });
        let code = &mut program.rules[id];
        code.value = value;
        code.height = corners.of[id.into()];
        code.is_knotted = findings.knots.iter().any(|&knot| corners.of[knot.into()] == code.height);
        code.is_left_recursive = analysis.is_left_recursive(id) && !code.is_knotted;
        code.has_effects = if product == Product::Values { effects[id.into()] } else { findings.orders_nodes };
    }
    for guard in grammar.guards.ids() {
        let [holds, fails] = analysis.sure_verdicts(grammar, guard);
        program.guards.push(GuardCode { holds, fails, ..GuardCode::default() });
    }
    let rule_levels = &grammar.rules.ids().map(|rule| grammar.levels_of(&rule.into())).collect();
    let right_recursion = &Components::new(&analysis.starts.ends(&analysis.bnf)).of;
    for rule in grammar.rules.ids().filter(|&rule| analysis.is_needed(rule)) {
        Lowering { program: &mut program, analysis, findings, rule_levels, right_recursion, rule }.rule();
    }
    if grammar.loops_right_recursion {
        right::find_tail_loops(&mut program, analysis);
    }
    left::remove_left_recursion(&mut program, analysis)?;
    program.compute_starts();
    left::find_operators(&mut program);
    Ok(program)
}

/// The elements whose values go to an action, or into the alternative's own if that `is_read`.
fn read_elements(alternative: &Alternative, is_read: bool) -> Vec<usize> {
    let has_actions = !alternative.actions().is_empty();
    let mut elements = alternative.value_elements();
    elements.retain(|&index| is_read || (has_actions && alternative.elements[index].labelled));
    elements
}

/// Where an element stands, for precedence and recovery.
#[derive(Clone, Copy, Default)]
struct Position {
    /// Whether all after it in the rule's alternative can be empty.
    is_last: bool,
    /// The level of the alternative so far.
    level: Option<LevelId>,
    /// Whether tokens leave that level alone.
    level_is_fixed: bool,
    /// Whether a plan for values keeps its value.
    is_read: bool,
    /// Whether it is in the separator of a list, which is dropped only with an item.
    is_separator: bool,
}

struct Lowering<'a, 'g> {
    program: &'a mut Program<'g>,
    analysis: &'a Analysis,
    findings: Findings<'a>,
    /// The levels that a call of each rule can give its alternative.
    rule_levels: &'a IndexVec<RuleId, Vec<Option<LevelId>>>,
    /// Equal for parts that can end in each other.
    right_recursion: &'a IndexVec<PartId, usize>,
    rule: RuleId,
}

impl Lowering<'_, '_> {
    fn levels_of(&self, element: &Element) -> Vec<Option<LevelId>> {
        match element.kind {
            ElementKind::Rule(rule) => self.rule_levels[rule].clone(),
            _ => self.program.grammar.levels_of(element),
        }
    }

    fn is_tree(&self) -> bool {
        self.program.product == Product::Tree
    }

    fn rule(&mut self) {
        let rule = &self.program.grammar.rules[self.rule];
        let mut ways = Vec::new();
        for (index, alternative) in rule.alternatives.iter().enumerate() {
            let position = Position { is_last: true, is_read: rule.has_value, ..Position::default() };
            let keep = rule.has_value || self.is_tree();
            let mut way = self.alternative(alternative, keep, position);
            if self.is_tree() {
                self.findings.orders_nodes.then(|| self.emit(StackOp::End, &mut way.symbols));
                let inputs = 1 + usize::from(self.findings.orders_nodes);
                self.apply(Op::Node(self.rule, index), inputs, ValueType::Tree, &mut way.symbols);
            } else if !keep {
                self.emit(StackOp::Unit, &mut way.symbols);
            } else if self.program.grammar.may_lose_value(alternative) && index + 1 < rule.alternatives.len() {
                self.rescue(&mut way.symbols);
            }
            ways.push(way);
        }
        let choice = self.program.add_choice(ways, self.rule);
        let symbol = self.program.symbols.push((Symbol::Choice(choice), rule.place));
        self.program.rules[self.rule].alternatives = choice;
        self.program.rules[self.rule].first_choice = choice;
        self.program.rules[self.rule].body = vec![symbol];
    }

    /// Hands an alternative's value to the action of the rule's placeholder, which runs if that is lost.
    fn rescue(&mut self, symbols: &mut Vec<SymbolId>) {
        let Some(action) = self.program.grammar.rescue(self.rule) else { return };
        let op = Op::Action(Action { needs_span: true, ..action }, self.rule);
        symbols.insert(0, self.program.stack_op(StackOp::Start));
        self.emit(StackOp::End, symbols);
        self.apply(op, 3, ValueType::Rule(self.rule), symbols);
    }

    /// Lets a list be lost if failed actions leave it with fewer items than it must have.
    fn require(&mut self, least: usize, list: &Element, out: &mut Vec<SymbolId>) {
        if least > 0 && !self.is_tree() && self.program.grammar.may_lose(list) {
            let list = self.program.unconverted_type(list);
            self.apply(Op::at_least(least), 1, list, out);
        }
    }

    fn emit(&mut self, op: StackOp, out: &mut Vec<SymbolId>) {
        out.push(self.program.stack_op(op));
    }

    fn apply(&mut self, op: Op, inputs: usize, result: ValueType, out: &mut Vec<SymbolId>) {
        let is_node = matches!(op, Op::Node(..) | Op::Item(_) | Op::Read);
        let op = if self.is_tree() && !is_node { Op::Tuple } else { op };
        let result = self.program.type_id(result);
        if op != Op::Tuple || inputs != 1 {
            self.emit(StackOp::Apply(op, inputs, result), out);
        }
    }

    fn mark_droppable(&mut self, mark: Op, position: Position, out: &mut Vec<SymbolId>) {
        if self.is_tree() && !position.is_separator {
            self.apply(mark, 1, ValueType::Tree, out);
        }
    }

    fn choice(&mut self, ways: Vec<Way>, place: Place) -> SymbolId {
        let choice = self.program.add_choice(ways, self.rule);
        self.program.symbols.push((Symbol::Choice(choice), place))
    }

    /// Pushes one value if `keep` is set, and none otherwise.
    fn alternative(&mut self, alternative: &Alternative, keep: bool, mut position: Position) -> Way {
        let actions = if self.is_tree() { Vec::new() } else { alternative.actions() };
        let kept: Vec<usize> = if self.is_tree() {
            (0..alternative.elements.len()).filter(|&index| alternative.elements[index].takes_input()).collect_vec()
        } else {
            read_elements(alternative, keep)
        };
        let fixed = self.program.grammar.fixed_level(alternative);
        if alternative.level.is_some() || (fixed.is_some() && !position.level_is_fixed) {
            position = Position { level: fixed, level_is_fixed: true, ..position };
        }
        let mut symbols = Vec::new();
        let mut has_start = actions.iter().any(|action| action.needs_span);
        if has_start {
            self.emit(StackOp::Start, &mut symbols);
        }
        self.sequence(alternative, 0, &kept, position, &mut symbols);
        let mut values = kept.len();
        if let Some(action) = alternative.action.filter(|_| !self.is_tree()) {
            if action.needs_span {
                self.emit(StackOp::End, &mut symbols);
                (values, has_start) = (values + 2, false);
            }
            let rule = alternative.yields.unwrap_or(self.rule);
            self.emit(StackOp::Apply(Op::Action(action, rule), values, self.program.rules[rule].value), &mut symbols);
            values = 1;
        }
        match (keep, values) {
            (false, _) => (0..values).for_each(|_| self.emit(StackOp::Drop, &mut symbols)),
            (true, 1) => {}
            (true, 0) if !self.is_tree() => self.emit(StackOp::Unit, &mut symbols),
            (true, _) => {
                let tuple = self.program.alternative_type(alternative);
                self.apply(Op::Tuple, values, tuple, &mut symbols);
            }
        }
        if has_start {
            self.emit(if keep { StackOp::DropUnder } else { StackOp::Drop }, &mut symbols);
        }
        Way { symbols, place: alternative.place, level: self.program.grammar.level_of(alternative) }
    }

    /// Lowers the elements from `from` on, and pushes the values of the `kept` ones.
    fn sequence(
        &mut self,
        alternative: &Alternative,
        from: usize,
        kept: &[usize],
        mut position: Position,
        out: &mut Vec<SymbolId>,
    ) {
        let elements = &alternative.elements;
        let last_solid = elements.iter().rposition(|element| !self.is_nullable(element)).unwrap_or(0);
        let last_levelled = elements.iter().rposition(|element| self.levels_of(element).iter().any(Option::is_some));
        let read = read_elements(alternative, position.is_read);
        let item =
            self.is_tree().then(|| lists::recursive_item(self.program.grammar, self.rule, alternative)).flatten();
        for (index, element) in elements.iter().enumerate().skip(from) {
            let keep = kept.binary_search(&index).is_ok();
            let here = Position {
                is_last: position.is_last && index >= last_solid,
                is_read: read.contains(&index),
                ..position
            };
            if let ElementKind::Action(action) = element.kind {
                let start_depth = kept.partition_point(|&kept| kept < index);
                let labels = elements[..index].iter().filter(|element| element.labelled).count();
                if !self.is_tree() {
                    self.emit(StackOp::Statement { action, labels, start_depth }, out);
                }
                continue;
            }
            let levels = self.levels_of(element);
            if levels.len() > 1
                && last_levelled == Some(index)
                && position.is_last
                && !here.is_last
                && !position.level_is_fixed
                && self.ends_in_operand(&elements[last_solid..])
            {
                let mut ways =
                    self.ways_by_level(element, keep, Position { is_read: here.is_read, ..Position::default() });
                for way in &mut ways {
                    let position = Position { level: way.level.or(position.level), ..position };
                    self.sequence(alternative, index + 1, kept, position, &mut way.symbols);
                }
                out.push(self.choice(ways, element.place));
                return;
            }
            self.element(element, keep, here, out);
            if let Some(token) = self.closes_inner_operand(alternative, index) {
                let call = out[out.len() - 1 - usize::from(!keep)];
                self.program.symbols[call].0 = Symbol::Call(self.rule, Operand::Before(token));
            }
            if let Some((item, mark)) = item.clone().filter(|(item, _)| item.end == index + 1) {
                let values = kept.iter().filter(|kept| item.contains(kept)).count();
                // Guards alone are no item.
                (values > 0).then(|| self.apply(mark, values, ValueType::Tree, out));
                // The alternative still counts on one value for each element.
                (1..values).for_each(|_| self.apply(Op::Tuple, 0, ValueType::Tree, out));
            }
            if let ([Some(level)], false) = (levels.as_slice(), position.level_is_fixed) {
                position.level = Some(*level);
            }
        }
    }

    /// A token or a call, with the level that it gives its alternative.
    fn solid(&mut self, symbol: Symbol, element: &Element, position: Position) -> SymbolId {
        let is_operand =
            matches!(symbol, Symbol::Call(rule, Operand::Last(_)) if self.program.rules[rule].is_left_recursive);
        let level = match self.levels_of(element).as_slice() {
            _ if position.level_is_fixed || is_operand => position.level,
            [only] => *only,
            _ => None,
        };
        let id = self.program.symbols.push((symbol, element.place));
        self.program.levels.extend(level.map(|level| (id, level)));
        id
    }

    fn element(&mut self, element: &Element, keep: bool, position: Position, out: &mut Vec<SymbolId>) {
        match element.conversion.filter(|_| keep && !self.is_tree()) {
            None => self.unconverted(element, keep, position, out),
            Some(Conversion::Discard) => {
                self.unconverted(element, false, position, out);
                self.emit(StackOp::Unit, out);
            }
            Some(Conversion::Action(action, rule)) => {
                action.needs_span.then(|| self.emit(StackOp::Start, out));
                self.unconverted(element, true, position, out);
                action.needs_span.then(|| self.emit(StackOp::End, out));
                self.apply(Op::Action(action, rule), if action.needs_span { 3 } else { 1 }, ValueType::Rule(rule), out);
            }
        }
    }

    fn unconverted(&mut self, element: &Element, keep: bool, position: Position, out: &mut Vec<SymbolId>) {
        let place = element.place;
        let way = |symbols| Way { symbols, place, level: None };
        let value = self.program.unconverted_type(element);
        if let Some(counted) = element.counted_group().filter(|_| keep && !self.is_tree()) {
            self.apply(Op::NewList, 0, value.clone(), out);
            self.items(counted, &value, position, out);
            return self.require(counted.listed.unwrap_or(0), element, out);
        }
        match &element.kind {
            ElementKind::Action(_) => {}
            &ElementKind::Guard(guard) => {
                out.push(self.program.symbols.push((Symbol::Guard(guard), place)));
                match (keep, self.is_tree()) {
                    (false, _) => {}
                    (true, true) => self.apply(Op::Tuple, 0, value, out),
                    (true, false) => self.emit(StackOp::Unit, out),
                }
            }
            &ElementKind::Token(token) => {
                let has_action = self.program.grammar.tokens[token].action.is_some() && !self.is_tree();
                let text = self.program.type_id(if has_action { ValueType::Lexeme(token) } else { ValueType::Text });
                out.push(self.solid(Symbol::Token(token, (keep || has_action).then_some(text)), element, position));
                if has_action {
                    self.apply(Op::TokenValue(token), 1, value, out);
                    (!keep).then(|| self.emit(StackOp::Drop, out));
                } else if self.is_tree() && position.is_read && element.quoted {
                    self.apply(Op::Read, 1, value, out);
                }
            }
            &ElementKind::Rule(rule) => {
                let operand = if position.is_last { Operand::Last(position.level) } else { Operand::No };
                out.push(self.solid(Symbol::Call(rule, operand), element, position));
                (!keep).then(|| self.emit(StackOp::Drop, out));
            }
            ElementKind::Group(alternatives) => {
                let mut ways =
                    alternatives.iter().map(|alternative| self.alternative(alternative, keep, position)).collect_vec();
                if ways.len() == 1 { out.append(&mut ways[0].symbols) } else { out.push(self.choice(ways, place)) }
            }
            ElementKind::Optional(inner) => {
                let (mut present, mut absent) = (Vec::new(), Vec::new());
                self.element(inner, keep, position, &mut present);
                self.mark_droppable(Op::optional_part(), position, &mut present);
                if keep {
                    self.apply(Op::Some, 1, value.clone(), &mut present);
                    self.apply(Op::None, 0, value, &mut absent);
                }
                out.push(self.choice(vec![way(present), way(absent)], place));
            }
            ElementKind::Repeat { item, separator, at_least_one } => {
                let (mut items, mut again) = (Vec::new(), Vec::new());
                let mut position = position;
                if let Some(separator) = separator {
                    let between = Position { is_separator: true, ..Position::default() };
                    self.element(separator, self.is_tree(), between, &mut again);
                    self.is_tree().then(|| self.apply(Op::Push, 2, ValueType::Tree, &mut again));
                    position.level = position
                        .level
                        .filter(|_| position.level_is_fixed || self.levels_of(separator).iter().all(Option::is_none));
                }
                self.element(item, keep, position, &mut items);
                let mark = if *at_least_one || separator.is_some() { Op::Item(place) } else { Op::loose_item() };
                self.mark_droppable(mark, position, &mut items);
                if keep {
                    self.apply(Op::NewList, 0, value.clone(), out);
                    self.apply(Op::Push, 2, value, &mut items);
                }
                let more = self.choice(Vec::new(), place);
                items.push(more);
                again.extend(&items);
                let loop_choice = ChoiceId::new(self.program.choices.len() - 1);
                self.program.choices[loop_choice].ways = vec![way(again), way(Vec::new())];
                match (at_least_one, separator) {
                    (true, _) => out.extend(items),
                    (false, Some(_)) => out.push(self.choice(vec![way(items), way(Vec::new())], place)),
                    (false, None) => out.push(more),
                }
                self.require(usize::from(keep && *at_least_one), element, out);
            }
        }
    }

    /// Pushes the items of a counted repetition onto the `list` that is on the stack.
    fn items(&mut self, counted: &Alternative, list: &ValueType, position: Position, out: &mut Vec<SymbolId>) {
        let listed = counted.listed.unwrap_or(0);
        for (index, element) in counted.elements.iter().enumerate() {
            let (place, mut more) = (element.place, Vec::new());
            let ways = |more| [more, Vec::new()].map(|symbols| Way { symbols, place, level: None }).into();
            match &element.kind {
                ElementKind::Optional(group) if index == listed => {
                    group.counted_group().into_iter().for_each(|inner| self.items(inner, list, position, &mut more));
                    out.push(self.choice(ways(more), place));
                }
                ElementKind::Repeat { item, .. } if index == listed => {
                    self.element(item, true, position, &mut more);
                    self.apply(Op::Push, 2, list.clone(), &mut more);
                    let again = self.choice(Vec::new(), place);
                    let choice = ChoiceId::new(self.program.choices.len() - 1);
                    more.push(again);
                    self.program.choices[choice].ways = ways(more);
                    out.push(again);
                }
                _ => {
                    self.element(
                        element,
                        true,
                        Position { is_last: position.is_last && index + 1 == listed, ..position },
                        out,
                    );
                    self.apply(Op::Push, 2, list.clone(), out);
                }
            }
        }
    }

    fn is_nullable(&self, element: &Element) -> bool {
        match &element.kind {
            ElementKind::Token(_) => false,
            ElementKind::Rule(rule) => self.analysis.nullable(*rule),
            ElementKind::Group(alternatives) => {
                alternatives.iter().any(|alternative| alternative.elements.iter().all(|inner| self.is_nullable(inner)))
            }
            ElementKind::Repeat { item, at_least_one: true, .. } => self.is_nullable(item),
            ElementKind::Optional(_) | ElementKind::Repeat { .. } | ElementKind::Action(_) | ElementKind::Guard(_) => {
                true
            }
        }
    }

    /// The token after a middle operand, as `AND` is in `e BETWEEN e AND e`, if the operator binds
    /// at least as tightly as that token does.
    fn closes_inner_operand(&self, alternative: &Alternative, index: usize) -> Option<TokenId> {
        let is_self = |element: &Element| matches!(element.kind, ElementKind::Rule(rule) if rule == self.rule);
        let ElementKind::Token(token) = alternative.elements.get(index + 1)?.kind else { return None };
        let inner = !self.findings.frees_middle_operands
            && index > 0
            && is_self(&alternative.elements[0])
            && is_self(&alternative.elements[index]);
        (inner && self.program.grammar.tokens[token].level? <= self.program.grammar.level_of(alternative)?)
            .then_some(token)
    }

    /// Whether the elements hold a left-recursive rule whose operators can also apply to this one.
    fn ends_in_operand(&self, last: &[Element]) -> bool {
        let is_operand = |rule: RuleId| {
            self.program.rules[rule].is_left_recursive
                && self.right_recursion[rule.into()] == self.right_recursion[self.rule.into()]
        };
        let mut found = false;
        for element in last {
            element.walk(&mut |inner| found |= matches!(inner.kind, ElementKind::Rule(rule) if is_operand(rule)));
        }
        found
    }

    /// The ways to match an operator whose level depends on the input, each with one level.
    fn ways_by_level(&mut self, element: &Element, keep: bool, position: Position) -> Vec<Way> {
        let tokens = match (self.program.grammar.single_tokens(element), &element.kind) {
            (None, ElementKind::Group(alternatives)) => {
                return alternatives
                    .iter()
                    .map(|alternative| self.alternative(alternative, keep, position))
                    .collect_vec();
            }
            (tokens, _) => tokens.unwrap_or_default(),
        };
        let by_level =
            order::groups(tokens.iter().map(|token| (self.program.grammar.tokens[token].level, token)).collect_vec());
        let way = |(level, tokens): (_, Vec<_>)| {
            let tokens = TokenSet::from_iter(tokens);
            let mut symbols = vec![self.program.symbols.push((Symbol::Only(tokens), element.place))];
            self.element(element, keep, position, &mut symbols);
            Way { symbols, place: element.place, level }
        };
        by_level.into_iter().map(way).collect_vec()
    }
}
