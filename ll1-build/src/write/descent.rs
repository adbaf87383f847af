//! The recursive-descent back end: one method for each rule, in Rust's own control flow.

use super::Writer;
use super::names::{numbered, snake_case};
use super::pieces::asks_min_power;
use super::print::{docs, number};
use super::scout::questions::QuestionNames;
use super::steps::{Code, Expression, FunctionWriter, Scope};
use super::types::tuple;
use crate::diagnostic::list;
use ll1_core::plan::{Arm, BlockId, Branch, Function, QuestionId, Step, Stmt, Value, Var};
use ll1_core::{RuleId, TokenSet};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::HashMap;

/// A set with more tokens than this is tested by name, and not spelled out in a pattern.
const MAX_PATTERN: usize = 8;

/// In a rule of this many steps, an arm of that many is a method of its own.
const LONG_RULE: usize = 40;
const LONG_ARM: usize = 5;

/// What running off the end of a list of statements does.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Tail {
    Return,
    /// Gives the variables of this scope their values.
    Yield(BlockId),
    Repeat(BlockId),
}

/// A construct that a jump can name.
struct Frame {
    /// The scope that `break` leaves.
    exit: Option<BlockId>,
    /// The loop that `continue` repeats.
    header: Option<BlockId>,
    label: String,
    is_named: bool,
}

struct Descent<'w, 'a> {
    steps: FunctionWriter<'w, 'a>,
    frames: Vec<Frame>,
    /// The scopes that are left by `return`.
    returning: Vec<BlockId>,
    /// The type of what the method that is being written returns, as text.
    value_type: String,
    steps_in_all: usize,
    /// The arms that have become methods, and whether one is being written.
    parts: Vec<TokenStream>,
    is_outlining: bool,
}

impl<'a> Writer<'a> {
    pub(super) fn rule_functions(&mut self) -> String {
        let mut methods: Vec<_> =
            self.plan.functions().flat_map(|(rule, function)| self.rule_function(rule, function)).collect();
        methods.extend(self.methods.definitions());
        let in_pieces = self.plan.functions().filter(|(_, function)| !function.pieces.is_empty());
        let types = self.printer.items(in_pieces.map(|(rule, _)| self.next_definition(rule)));
        format!("{}\n\n{types}", self.printer.block(&self.impl_header(), methods)).trim_end().to_owned()
    }

    fn rule_function(&mut self, rule: RuleId, function: &'a Function) -> Vec<TokenStream> {
        let (body, mut methods) = if function.pieces.is_empty() {
            let mut descent = Descent::new(self.rule_type(rule), self, rule, function);
            (descent.block(&function.structured(), Tail::Return), descent.parts)
        } else {
            let variants = self.piece_variants(rule);
            let name = |variant: Ident| {
                let name = format!("{}_at_{}", self.stem(rule), snake_case(&variant.to_string()));
                self.names.methods.claim(name.trim_end_matches('_'), "_")
            };
            let names: Vec<_> = variants.into_iter().map(name).collect();
            let (methods, params): (Vec<_>, Vec<_>) =
                function.pieces.iter().zip(&names).map(|(piece, name)| self.piece(rule, piece, name)).unzip();
            (self.piece_loop(rule, &names, &params), methods.concat())
        };
        let (name, parsed, value, docs) =
            (&self.names.functions[rule], self.names.own("Parsed"), self.rule_type(rule), self.rule_docs(rule));
        let min_power = self.min_power_param(function.takes_min_power);
        let errand = function.errand.as_ref().map(|_| {
            let (module, errand) = (self.names.fresh("way"), self.errand_name(rule));
            quote!(self.scout(&#module::#errand);)
        });
        methods.insert(0, quote!(#docs fn #name(&mut self, #min_power) -> #parsed<#value> { #errand #body }));
        methods
    }

    fn min_power_param(&self, is_needed: bool) -> Option<TokenStream> {
        is_needed.then(|| self.names.fresh("min_power")).map(|name| quote!(#name: u8))
    }

    /// The methods of a piece, and the names of its parameters.
    fn piece(&mut self, rule: RuleId, piece: &'a Function, name: &Ident) -> (Vec<TokenStream>, Vec<TokenStream>) {
        let (next, statements) = (self.next_type(rule), piece.structured());
        let mut descent = Descent::new(next.clone(), self, rule, piece);
        let param = |&var: &Var| {
            let (pattern, rust_type) = (descent.steps.declare(var, &[&statements]), descent.steps.type_of(var));
            quote!(#pattern: #rust_type)
        };
        let params: Vec<_> = piece.blocks[BlockId::default()].params.iter().map(param).collect();
        let names = piece.blocks[BlockId::default()].params.iter().map(|&var| descent.steps.name(var)).collect();
        let body = descent.block(&statements, Tail::Return);
        let mut methods = descent.parts;
        let (parsed, min_power) = (self.names.own("Parsed"), self.min_power_param(asks_min_power(piece)));
        methods.insert(0, quote!(fn #name(&mut self, #(#params,)* #min_power) -> #parsed<#next> { #body }));
        (methods, names)
    }

    /// The rule's own documentation, and the rule.
    pub(super) fn rule_docs(&self, rule: RuleId) -> TokenStream {
        let (name, alternatives) = (&self.model.grammar.rules[rule].name, &self.model.grammar.rules[rule].alternatives);
        let alternatives: Vec<_> =
            alternatives.iter().map(|alternative| self.model.written_alternative(alternative)).collect();
        let one_line = format!("{name} = {}", alternatives.join(" | "));
        let mut lines = self.model.rules[rule].docs.clone();
        lines.extend((!lines.is_empty()).then(String::new));
        if one_line.len() <= 80 && !one_line.contains('`') {
            lines.push(format!("`{}`", one_line.trim_end()));
        } else {
            let margin = " ".repeat(name.chars().count());
            let line = |(index, alternative): (usize, &String)| {
                if index == 0 { format!(" {name} = {alternative}") } else { format!(" {margin} | {alternative}") }
            };
            lines.push("```text".into());
            lines.extend(alternatives.iter().enumerate().map(line).map(|line| line.trim_end().to_owned()));
            lines.push("```".into());
        }
        docs(lines)
    }
}

/// Whether the statements leave the scope `label` other than by running off their end or out of a
/// final loop.
fn jumps_out(statements: &[Stmt], label: BlockId, is_tail: bool) -> bool {
    statements.iter().enumerate().any(|(index, statement)| {
        let is_tail = is_tail && index + 1 == statements.len();
        match statement {
            Stmt::Break(target, _) => *target == label && !is_tail,
            Stmt::Branch(branch) => branch.targets().any(|arm| jumps_out(arm, label, is_tail)),
            Stmt::Scope(_, _, body) | Stmt::Loop(_, body) => !is_tail && jumps_out(body, label, false),
            _ => false,
        }
    })
}

fn walk<'a>(statements: &[Stmt<'a>], visit: &mut impl FnMut(&Stmt<'a>)) {
    for statement in statements {
        visit(statement);
        match statement {
            Stmt::Branch(branch) => branch.targets().for_each(|arm| walk(arm, visit)),
            Stmt::Scope(_, _, body) | Stmt::Loop(_, body) => walk(body, visit),
            _ => {}
        }
    }
}

/// The test and the body of an arm that is all one guard.
fn guard_of<'b, 'a>(arm: &'b [Stmt<'a>]) -> Option<(usize, &'b Arm<Vec<Stmt<'a>>>)> {
    if let [Stmt::Branch(branch @ Branch { depth: depth @ 1.., arms, default: None, .. })] = arm
        && branch.question().is_none()
    {
        Some((*depth, arms.first()?))
    } else {
        None
    }
}

impl<'w, 'a> Descent<'w, 'a> {
    fn new(value_type: TokenStream, writer: &'w mut Writer<'a>, rule: RuleId, function: &'a Function) -> Self {
        Self {
            value_type: value_type.to_string(),
            steps: FunctionWriter::new(writer, rule, function),
            frames: Vec::new(),
            returning: Vec::new(),
            steps_in_all: function.steps().count(),
            parts: Vec::new(),
            is_outlining: false,
        }
    }

    /// The inside of a pair of braces.
    fn block(&mut self, statements: &[Stmt<'a>], tail: Tail) -> TokenStream {
        let outer = self.steps.in_scope.len();
        let mut code = Code::default();
        let value = self.statements(&mut code, statements, tail, &[]).map(|value| value.tokens);
        self.steps.flush(&mut code);
        self.steps.in_scope.truncate(outer);
        let statements = code.statements;
        quote!(#(#statements)* #value)
    }

    /// Writes the statements, and returns the expression that they end in. What they declare stays
    /// in scope for `later`.
    fn statements(&mut self, code: &mut Code, statements: &[Stmt<'a>], tail: Tail, later: Scope) -> Option<Expression> {
        for (index, statement) in statements.iter().enumerate() {
            let scope: Vec<_> = [&statements[index + 1..]].into_iter().chain(later.iter().copied()).collect();
            match statement {
                Stmt::Step(step) => self.steps.step(code, step, &scope),
                Stmt::Bind(params, args) => {
                    for (&param, &arg) in params.iter().zip(*args) {
                        let value = self.steps.operand(code, Value::Var(arg), true);
                        self.steps.define(code, param, value, &scope);
                    }
                }
                // Leaving a scope only to return is returning.
                Stmt::Scope(label, params, body) if self.only_returns(*label, params, body, scope[0], tail) => {
                    self.returning.push(*label);
                    return self.statements(code, body, tail, later);
                }
                Stmt::Scope(label, params, body) => self.scope(code, *label, params, body, &scope),
                Stmt::Branch(branch) => return self.branch(code, branch, tail, later),
                Stmt::Break(label, args) if self.returning.contains(label) => {
                    return self.statements(
                        code,
                        &[Stmt::Return(args.first().map_or(Value::Unit, |&arg| Value::Var(arg)))],
                        tail,
                        later,
                    );
                }
                Stmt::Loop(label, body) => {
                    self.steps.flush(code);
                    return Some(Expression::typed(self.repeat(*label, body, tail)));
                }
                Stmt::Break(label, args) => {
                    // After `break` and a label, a block would read as a labelled block.
                    let value = self.arguments(code, args, tail == Tail::Yield(*label));
                    if tail == Tail::Yield(*label) {
                        return value;
                    }
                    let (name, value) =
                        (self.jump_label(|frame| frame.exit == Some(*label)), value.map(|value| value.tokens));
                    self.steps.push(code, quote!(break #name #value;));
                }
                Stmt::Continue(label, params, args) => {
                    let (params, args): (Vec<Var>, Vec<Var>) =
                        params.iter().zip(*args).filter(|(param, arg)| param != arg).unzip();
                    if let Some(Expression { tokens, .. }) = self.arguments(code, &args, true) {
                        let params = tuple(params.iter().map(|&param| self.steps.name(param)));
                        self.steps.push(code, quote!(#params = #tokens;));
                    }
                    if tail != Tail::Repeat(*label) {
                        let name = self.jump_label(|frame| frame.header == Some(*label));
                        self.steps.push(code, quote!(continue #name;));
                    }
                }
                Stmt::Return(value) => {
                    // A value of another type is first made as that, and coerces only inside `Ok`.
                    let fits = value.var().is_none_or(|var| self.steps.type_of(var).to_string() == self.value_type);
                    let (Expression { tokens, call, .. }, ok) =
                        (self.steps.operand(code, *value, fits), self.steps.writer.names.standard("Ok"));
                    let result = call.filter(|_| fits).unwrap_or_else(|| quote!(#ok(#tokens)));
                    if tail == Tail::Return {
                        return Some(Expression::plain(result));
                    }
                    self.steps.push(code, quote!(return #result;));
                }
            }
        }
        None
    }

    /// Whether all that comes `after` a scope is to return its value, and its arms had better do that.
    fn only_returns(&self, label: BlockId, params: &[Var], body: &[Stmt], after: &[Stmt], tail: Tail) -> bool {
        let returns = match after {
            [Stmt::Return(value)] => value.var().as_slice() == params,
            [Stmt::Break(outer, args)] => self.returning.contains(outer) && *args == params,
            _ => false,
        };
        returns && (jumps_out(body, label, true) || (tail == Tail::Return && !params.is_empty()))
    }

    fn arguments(&mut self, code: &mut Code, args: &[Var], takes_blocks: bool) -> Option<Expression> {
        match *args {
            [] => None,
            [only] => Some(self.steps.operand(code, Value::Var(only), takes_blocks)),
            _ => Some(Expression::plain(tuple(args.iter().map(|&arg| self.steps.name(arg))))),
        }
    }

    fn label(&self, depth: usize) -> TokenStream {
        super::print::code(&self.frames[depth].label)
    }

    /// A frame for a loop or a scope, under a label that none around it has.
    fn frame(&self, exit: Option<BlockId>, header: Option<BlockId>) -> Frame {
        let words = self.steps.writer.block_words(self.steps.function, header.or(exit).unwrap_or_default());
        let label = |length: usize| match (words[..length].join("_"), header) {
            (words, Some(_)) => format!("'{}_loop", words.trim_start_matches("before_")),
            (words, None) if words.starts_with("before_") => format!("'{words}"),
            (words, None) => format!("'{words}_done"),
        };
        let longest = label(words.len());
        let mut labels = (1..words.len()).map(label).chain(numbered(&longest, "_"));
        let label = labels.find(|label| self.frames.iter().all(|frame| frame.label != *label)).unwrap_or_default();
        Frame { exit, header, label, is_named: header.is_none() }
    }

    /// The label that a jump to a frame needs: none for the innermost loop.
    fn jump_label(&mut self, is_target: impl Fn(&Frame) -> bool) -> Option<TokenStream> {
        let depth = self.frames.iter().rposition(is_target)?;
        let needs_name = depth + 1 < self.frames.len() || self.frames[depth].header.is_none();
        self.frames[depth].is_named |= needs_name;
        needs_name.then(|| self.label(depth))
    }

    /// Writes a block inside a frame, and returns it with the frame's label if a jump needs that.
    fn framed(&mut self, frame: Frame, body: &[Stmt<'a>], tail: Tail) -> (Option<TokenStream>, TokenStream) {
        self.frames.push(frame);
        let body = self.block(body, tail);
        let label = self.label(self.frames.len() - 1);
        (self.frames.pop().filter(|frame| frame.is_named).map(|_| quote!(#label:)), body)
    }

    fn scope(&mut self, code: &mut Code, label: BlockId, params: &[Var], body: &[Stmt<'a>], scope: Scope) {
        let value = if jumps_out(body, label, true) {
            self.steps.flush(code);
            let (name, body) = self.framed(self.frame(Some(label), None), body, Tail::Yield(label));
            Some(Expression::typed(quote!(#name { #body })))
        } else {
            self.statements(code, body, Tail::Yield(label), scope)
        };
        match (params, value) {
            (_, None) => {}
            ([], Some(value)) => self.steps.push(code, value.tokens),
            (&[only], Some(value)) => self.steps.define(code, only, value, scope),
            (_, Some(Expression { tokens, .. })) => {
                self.steps.flush(code);
                let types = tuple(params.iter().map(|&param| self.steps.type_of(param)));
                let patterns = tuple(params.iter().map(|&param| self.steps.declare(param, scope)));
                self.steps.push(code, quote!(let #patterns: #types = #tokens;));
            }
        }
    }

    fn repeat(&mut self, label: BlockId, body: &[Stmt<'a>], tail: Tail) -> TokenStream {
        let exit = if let Tail::Yield(exit) = tail { Some(exit) } else { None };
        let frame = self.frame(exit, Some(label));
        if let [Stmt::Branch(branch)] = body
            && let Some([Stmt::Break(target, [])]) = branch.default.as_deref()
            && Some(*target) == exit
            && let Some((condition, body)) = self.condition(branch)
        {
            let (name, body) = self.framed(frame, body, Tail::Repeat(label));
            return quote!(#name while #condition { #body });
        }
        let (name, body) = self.framed(frame, body, Tail::Repeat(label));
        quote!(#name loop { #body })
    }

    /// The test of a branch that has one arm, and what is left of that arm after the test.
    fn condition<'b>(&mut self, branch: &'b Branch<Vec<Stmt<'a>>>) -> Option<(TokenStream, &'b [Stmt<'a>])> {
        let [Arm { tokens, power: None, target }] = branch.arms.as_slice() else { return None };
        guard_of(target).is_none().then_some(())?;
        let single = tokens.first().filter(|_| tokens.len() == 1).map(|token| self.steps.writer.names.token(token));
        let distance = number(branch.depth);
        Some(match (single, target.as_slice()) {
            (Some(token), _) if branch.depth > 0 => (quote!(self.peek(#distance) == #token), target),
            _ if branch.depth > 0 => return None,
            _ if branch.expected != [tokens.clone()] => {
                let [expected] = branch.expected.as_slice() else { return None };
                let set = (self.steps.writer.model.with_soft(expected) == *tokens).then(|| self.set(expected))?;
                (quote!(self.at_any_or_soft(#set)), target)
            }
            (Some(token), [Stmt::Step(Step::Take { out: None, certain: true, .. }), rest @ ..]) => {
                (quote!(self.eat(#token)), rest)
            }
            (Some(token), _) => (quote!(self.at(#token)), target),
            (None, _) => {
                let set = self.set(tokens);
                (quote!(self.at_any(#set)), target)
            }
        })
    }

    fn set(&mut self, tokens: &TokenSet) -> TokenStream {
        self.steps.writer.set(self.steps.rule, tokens)
    }

    /// Whether the statements end in a `break`, `continue` or `return` that must be written out.
    fn ends_in_jump(&self, statements: &[Stmt], tail: Tail) -> bool {
        match statements.last() {
            Some(Stmt::Break(label, _)) if !self.returning.contains(label) => tail != Tail::Yield(*label),
            Some(Stmt::Break(..) | Stmt::Return(_)) => tail != Tail::Return,
            Some(Stmt::Continue(label, ..)) => tail != Tail::Repeat(*label),
            _ => false,
        }
    }

    fn branch(
        &mut self,
        code: &mut Code,
        branch: &Branch<Vec<Stmt<'a>>>,
        tail: Tail,
        later: Scope,
    ) -> Option<Expression> {
        self.steps.flush(code);
        if let Some(question) = branch.question() {
            return Some(Expression::typed(self.asking(question, branch, tail)));
        }
        let Some((default, (condition, arm))) =
            branch.default.as_deref().and_then(|default| Some((default, self.condition(branch)?)))
        else {
            return Some(Expression::typed(self.matching(branch, tail)));
        };
        let negated = if branch.depth == 0 {
            quote!(!#condition)
        } else {
            super::print::code(&condition.to_string().replace("==", "!="))
        };
        for (test, leaving, staying) in [(&negated, default, arm), (&condition, arm, default)] {
            if self.ends_in_jump(leaving, tail) {
                let leaving = self.block(leaving, tail);
                code.statements.push(quote!(if #test { #leaving }));
                return self.statements(code, staying, tail, later);
            }
        }
        let (then, otherwise) = (self.block(arm, tail), self.block(default, tail));
        Some(Expression::typed(match (then.is_empty(), otherwise.is_empty()) {
            (true, true) => quote!(#condition;),
            (true, false) => quote!(if #negated { #otherwise }),
            (false, true) => quote!(if #condition { #then }),
            (false, false) => quote!(if #condition { #then } else { #otherwise }),
        }))
    }

    /// Gives a long first arm of a long rule a method of its own. That reads better, and keeps frames
    /// small in unoptimised builds, where every variable of every arm has a place of its own.
    fn outlined(&mut self, tokens: &TokenSet, arm: &[Stmt<'a>], tail: Tail) -> Option<TokenStream> {
        let (rule, function) = (self.steps.rule, self.steps.function);
        let (mut steps, mut returns, mut asks_min_power) = (0, false, false);
        walk(arm, &mut |statement| match statement {
            Stmt::Step(_) => steps += 1,
            Stmt::Return(_) => returns = true,
            Stmt::Break(label, _) => returns |= self.returning.contains(label),
            Stmt::Branch(branch) => asks_min_power |= branch.asks_min_power(),
            _ => {}
        });
        let stands_alone =
            self.frames.is_empty() && self.steps.in_scope.is_empty() && !asks_min_power && !self.is_outlining;
        if !stands_alone || steps < LONG_ARM || self.steps_in_all < LONG_RULE {
            return None;
        }
        let outer = self.returning.len();
        let value_type = match tail {
            Tail::Return => super::print::code(&self.value_type),
            Tail::Yield(label) if !returns && function.blocks[label].params.len() <= 1 => {
                self.returning.push(label);
                tuple(function.blocks[label].params.iter().map(|&param| self.steps.type_of(param)))
            }
            _ => return None,
        };
        self.is_outlining = true;
        let outer_type = std::mem::replace(&mut self.value_type, value_type.to_string());
        let body = self.block(arm, Tail::Return);
        (self.is_outlining, self.value_type) = (false, outer_type);
        self.returning.truncate(outer);
        let writer = &mut *self.steps.writer;
        let first = snake_case(&writer.names.tokens[tokens.first()?].to_string());
        let (name, parsed) = (
            writer.names.methods.claim(&format!("{}_{}", writer.stem(rule), first.trim_end_matches('_')), "_"),
            writer.names.own("Parsed"),
        );
        let starts =
            list(tokens.iter().take(MAX_PATTERN).map(|token| format!("`{}`", writer.names.tokens[token])), "or");
        let summary = docs([format!("The part of `{}` that starts with {starts}.", writer.names.functions[rule])]);
        self.parts.push(quote!(#summary fn #name(&mut self) -> #parsed<#value_type> { #body }));
        Some(if tail == Tail::Return { quote!(self.#name()) } else { quote!(self.#name()?) })
    }

    fn pattern(&self, tokens: &TokenSet) -> TokenStream {
        let patterns = tokens.iter().map(|token| self.steps.writer.names.token(token));
        quote!(#(#patterns)|*)
    }

    fn matching(&mut self, branch: &Branch<Vec<Stmt<'a>>>, tail: Tail) -> TokenStream {
        // Arms that come to the same code are one arm, unless that would overtake a guarded one.
        let mut arms: Vec<(TokenSet, Vec<TokenStream>, TokenStream)> = Vec::new();
        let mut positions = HashMap::new();
        let mut seen = TokenSet::default();
        for Arm { tokens, power, target } in &branch.arms {
            let min_power = self.steps.writer.names.fresh("min_power");
            let mut guards = Vec::from_iter(power.map(number).map(|power| quote!(#min_power <= #power)));
            let ahead = guard_of(target);
            guards.extend(ahead.map(|(depth, ahead)| {
                let (distance, pattern) = (number(depth), self.pattern(&ahead.tokens));
                if ahead.tokens.len() == 1 {
                    quote!(self.peek(#distance) == #pattern)
                } else {
                    quote!(matches!(self.peek(#distance), #pattern))
                }
            }));
            let statements = ahead.map_or(target, |(_, ahead)| &ahead.target);
            let body = self.outlined(tokens, statements, tail).unwrap_or_else(|| self.block(statements, tail));
            let position = *positions.entry(quote!(#(#guards)* => #body).to_string()).or_insert(arms.len());
            match arms.get_mut(position).filter(|_| !seen.overlaps(tokens)) {
                Some(same) => same.0.add(tokens),
                None => arms.push((tokens.clone(), guards, body)),
            }
            seen.add(tokens);
        }
        let arm = |(tokens, mut guards, body): (TokenSet, Vec<_>, _)| {
            let mut pattern = self.pattern(&tokens);
            if tokens.len() > MAX_PATTERN {
                let (set, next) = (self.set(&tokens), self.steps.writer.names.fresh("next_token"));
                guards.insert(0, quote!(#set.contains(#next)));
                pattern = quote!(#next);
            }
            let guard = (!guards.is_empty()).then(|| quote!(if #(#guards)&&*));
            quote!(#pattern #guard => { #body })
        };
        let arms: Vec<_> = arms.into_iter().map(arm).collect();
        let distance = number(branch.depth);
        let has_guard = branch.arms.iter().any(|arm| guard_of(&arm.target).is_some());
        let token = match branch.depth {
            0 if has_guard || seen.overlaps(&self.steps.writer.lazy) => quote!(self.next()),
            0 => quote!(self.token),
            _ => quote!(self.peek(#distance)),
        };
        let otherwise = self.otherwise(branch, tail);
        quote!(match #token { #(#arms)* _ => #otherwise })
    }

    fn asking(&mut self, question: QuestionId, branch: &Branch<Vec<Stmt<'a>>>, tail: Tail) -> TokenStream {
        let bodies: Vec<_> = branch.targets().map(|arm| self.block(arm, tail)).collect();
        // A loop on the way to another rule cannot stop.
        let is_partial = bodies.len() < self.steps.writer.questions[question].answers.len();
        let otherwise = is_partial.then(|| self.otherwise(branch, tail)).into_iter();
        let QuestionNames { constant, answer_type, answers } = &self.steps.writer.questions[question];
        let module = self.steps.writer.names.fresh("way");
        quote!(match self.ask(&#module::#constant)? { #(#module::#answer_type::#answers => { #bodies })* #(_ => #otherwise)* })
    }

    fn otherwise(&mut self, branch: &Branch<Vec<Stmt<'a>>>, tail: Tail) -> TokenStream {
        let expected = match branch.expected.as_slice() {
            [only] if branch.arms.iter().any(|arm| arm.power.is_some()) => {
                Some(self.steps.writer.operator_sets(self.steps.rule, std::slice::from_ref(only)))
            }
            [only] => (!only.is_empty() || branch.default.is_none()).then(|| self.set(only)),
            by_power => {
                let (table, min_power) = (
                    self.steps.writer.operator_sets(self.steps.rule, by_power),
                    self.steps.writer.names.fresh("min_power"),
                );
                Some(quote!(#table[usize::from(#min_power)]))
            }
        };
        let err = self.steps.writer.names.standard("Err");
        match &branch.default {
            Some(default) => {
                let (note, body) =
                    (expected.map(|expected| quote!(self.missed(#expected);)), self.block(default, tail));
                quote!({ #note #body })
            }
            None if tail == Tail::Return => quote!(#err(self.unexpected(#expected)),),
            None => quote!(return #err(self.unexpected(#expected)),),
        }
    }
}
