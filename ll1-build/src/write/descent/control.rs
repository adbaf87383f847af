//! Sequences, scopes, loops and jumps.

use crate::source::spelling::numbered;
use crate::write::shared::types::tuple;
use crate::write::shared::writer::Writer;
use crate::write::values::variables::{Code, Expression, FunctionWriter, Scope};
use ll1_core::RuleId;
use ll1_core::lists::CollectVec;
use ll1_core::plan::{BlockId, Function, Stmt, Value, Var};
use proc_macro2::TokenStream;
use quote::quote;

/// What running off the end of a list of statements does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tail {
    Return,
    /// Gives the variables of this scope their values.
    Yield(BlockId),
    Repeat(BlockId),
}

/// A construct that a jump can name.
pub(super) struct Frame {
    /// The scope that `break` leaves.
    exit: Option<BlockId>,
    /// The loop that `continue` repeats.
    header: Option<BlockId>,
    label: String,
    is_named: bool,
}

pub(super) struct Descent<'w, 'a> {
    pub steps: FunctionWriter<'w, 'a>,
    pub frames: Vec<Frame>,
    /// The scopes that are left by `return`.
    pub returning: Vec<BlockId>,
    /// The type of what the method that is being written returns, as text.
    pub value_type: String,
    pub steps_in_all: usize,
    /// The arms that have become methods, and whether one is being written.
    pub parts: Vec<TokenStream>,
    pub is_outlining: bool,
    /// Whether the rule is inlined into its callers, for the sake of its leaves.
    pub keeps_only_leaves: bool,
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

impl<'w, 'a> Descent<'w, 'a> {
    pub fn new(value_type: TokenStream, writer: &'w mut Writer<'a>, rule: RuleId, function: &'a Function) -> Self {
        Self {
            value_type: value_type.to_string(),
            steps: FunctionWriter::new(writer, rule, function),
            frames: Vec::new(),
            returning: Vec::new(),
            steps_in_all: function.steps().count(),
            parts: Vec::new(),
            is_outlining: false,
            keeps_only_leaves: false,
        }
    }

    /// The inside of a pair of braces.
    pub fn block(&mut self, statements: &[Stmt<'a>], tail: Tail) -> TokenStream {
        self.block_after(Code::default(), self.steps.in_scope.len(), statements, tail)
    }

    /// The same, where it starts with `code`. `outer` is the number of names that were in scope before that.
    pub fn block_after(&mut self, mut code: Code, outer: usize, statements: &[Stmt<'a>], tail: Tail) -> TokenStream {
        let value = self.statements(&mut code, statements, tail, &[]).map(|value| value.tokens);
        self.steps.flush(&mut code);
        self.steps.in_scope.truncate(outer);
        self.steps.seen.clear();
        let statements = code.statements;
        quote!(#(#statements)* #value)
    }

    /// Writes the statements, and returns the expression that they end in. What they declare stays
    /// in scope for `later`.
    pub fn statements(
        &mut self,
        code: &mut Code,
        statements: &[Stmt<'a>],
        tail: Tail,
        later: Scope,
    ) -> Option<Expression> {
        for (index, statement) in statements.iter().enumerate() {
            let scope = [&statements[index + 1..]].into_iter().chain(later.iter().copied()).collect_vec();
            if !matches!(statement, Stmt::Step(_)) {
                self.steps.seen.clear();
            }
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
                    self.steps.make_room(code, body);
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
        crate::write::shared::print::code(&self.frames[depth].label)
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
            self.enter_test(branch, body);
            let (name, body) = self.framed(frame, body, Tail::Repeat(label));
            return quote!(#name while #condition { #body });
        }
        let (name, body) = self.framed(frame, body, Tail::Repeat(label));
        quote!(#name loop { #body })
    }
}
