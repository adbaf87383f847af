//! The variables of a function that is being written, and their names.

use crate::source::spelling::{ident, numbered, snake_case};
use crate::syntax::tree::Edge;
use crate::write::shared::print::number;
use crate::write::shared::writer::Writer;
use ll1_core::plan::{Exit, Function, Op, Step, Stmt, TypeId, Value, ValueType, Var};
use ll1_core::{IndexVec, RuleId, TokenId, TokenSet};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::{HashSet, VecDeque};

/// The statements in which a variable that is being declared will be in scope.
pub(crate) type Scope<'s, 'plan> = &'s [&'s [Stmt<'plan>]];

pub(crate) struct FunctionWriter<'w, 'a> {
    pub writer: &'w mut Writer<'a>,
    pub rule: RuleId,
    pub function: &'a Function,
    pub(super) variables: IndexVec<Var, Variable>,
    /// The names in scope, innermost last.
    pub in_scope: Vec<String>,
    /// The names that the actions written in this function use for things of their own.
    free_names: HashSet<&'a str>,
    /// What [`Value::End`] stands for in the deferred work that is being written.
    pub unwinding_end: Option<Var>,
    /// What the tests that led here have seen of each of the next tokens.
    pub seen: VecDeque<Option<TokenSet>>,
}

#[derive(Clone, Default)]
pub(super) struct Variable {
    /// The label that an action knows it by.
    pub label: Option<String>,
    /// The token whose text it is, unless that is a literal.
    token: Option<TokenId>,
    pub name: Option<Ident>,
    /// What it stands for, if it is a size that needs no name.
    pub sum: Option<Sum>,
    /// The rule whose size it is.
    callee: Option<RuleId>,
    pub is_mutable: bool,
    pub uses: usize,
    /// How many of the uses are by an action that does not name it.
    ignored: usize,
}

/// So many tokens, and the sizes in these variables.
#[derive(Clone, Default)]
pub(super) struct Sum {
    pub tokens: usize,
    pub variables: Vec<Var>,
}

impl Sum {
    pub const ONE_TOKEN: Self = Self { tokens: 1, variables: Vec::new() };
}

pub(crate) struct Expression {
    pub tokens: TokenStream,
    /// The same without its final `?`, if it is a call.
    pub call: Option<TokenStream>,
    /// Whether rustc must be told which type to expect of it.
    pub needs_type: bool,
}

impl Expression {
    pub fn plain(tokens: TokenStream) -> Self {
        Self { tokens, call: None, needs_type: false }
    }

    pub fn typed(tokens: TokenStream) -> Self {
        Self { tokens, call: None, needs_type: true }
    }

    pub fn call(call: TokenStream) -> Self {
        Self { tokens: quote!(#call?), call: Some(call), needs_type: false }
    }
}

/// A list of statements being written.
#[derive(Default)]
pub(crate) struct Code {
    pub statements: Vec<TokenStream>,
    /// The last definition, held back in case the next statement can take it in.
    pub(super) held: Option<(Var, Expression)>,
}

impl Code {
    /// The value of `var` in place of its definition, if that is the last.
    pub fn take_definition(&mut self, var: Var) -> Option<TokenStream> {
        self.held.take_if(|(held, _)| *held == var).map(|(_, value)| value.tokens)
    }
}

impl<'w, 'a> FunctionWriter<'w, 'a> {
    pub fn new(writer: &'w mut Writer<'a>, rule: RuleId, function: &'a Function) -> Self {
        let mut variables = function.vars.map(|_| Variable::default());
        let mut free_names = HashSet::new();
        for step in function.steps() {
            step.reads().for_each(|var| variables[var].uses += 1);
            if let Step::Take { token, out: Some(out), .. } = *step {
                variables[out].token = Some(token).filter(|&token| writer.model.tokens[token].literal.is_none());
            }
            match *step {
                Step::Take { out: Some(out), .. } if writer.writes_nodes => variables[out].sum = Some(Sum::ONE_TOKEN),
                Step::Call { rule, out: Some(out), .. } | Step::Apply { op: Op::Node(rule, _), out: Some(out), .. } => {
                    variables[out].callee = Some(rule).filter(|_| writer.writes_nodes);
                }
                _ => {}
            }
            let Step::Apply { op, inputs, .. } = step else { continue };
            match *op {
                _ if writer.writes_nodes => {}
                Op::Push | Op::Defer(_) => {
                    inputs[0].var().into_iter().for_each(|list| variables[list].is_mutable = true)
                }
                Op::Action(action, _) | Op::Statement(action) => {
                    let info = &writer.model.actions[action.id];
                    let unread = info
                        .yields_edge
                        .and_then(|edge| if edge == Edge::Left { inputs.last() } else { inputs.first() });
                    unread.and_then(|input| input.var()).into_iter().for_each(|var| variables[var].ignored += 1);
                    free_names.extend(
                        info.code
                            .mentions
                            .union(&info.code.in_items)
                            .map(String::as_str)
                            .filter(|name| info.needs_name(name)),
                    );
                    for (label, input) in info.labels.iter().zip(&inputs[usize::from(action.needs_span)..]) {
                        let Some(var) = input.var() else { continue };
                        let is_losable = writer.plan.unless_lost(function.vars[var]).is_some();
                        variables[var].is_mutable |= is_losable && matches!(op, Op::Statement(_));
                        if label.name.text == "_" {
                            variables[var].ignored += usize::from(!writer.methods.is_shared(action.id));
                            continue;
                        }
                        let is_named_so =
                            *variables[var].label.get_or_insert_with(|| label.name.text.clone()) == label.name.text;
                        let is_borrowed = matches!(op, Op::Statement(_));
                        variables[var].is_mutable |=
                            (label.is_mut && is_named_so && !writer.methods.is_shared(action.id))
                                || (is_borrowed && !is_named_so);
                    }
                }
                _ => {}
            }
        }
        for (id, block) in function.blocks.iter().rev() {
            block.exit.reads().into_iter().for_each(|var| variables[var].uses += 1);
            let Exit::Goto(target, args) = &block.exit else { continue };
            for (&param, &arg) in function.blocks[*target].params.iter().zip(args) {
                variables[param].is_mutable |= *target <= id && param != arg;
                variables[arg].label = variables[arg].label.clone().or_else(|| variables[param].label.clone());
            }
        }
        function.resumes.values().filter_map(|resume| resume.value.var()).for_each(|var| variables[var].uses += 1);
        Self {
            writer,
            rule,
            function,
            variables,
            in_scope: Vec::new(),
            free_names,
            unwinding_end: None,
            seen: VecDeque::new(),
        }
    }

    pub fn type_of(&self, var: Var) -> TokenStream {
        self.writer.value_type(self.function.vars[var], self.function)
    }

    pub(super) fn is_losable(&self, value: Value) -> bool {
        value.var().is_some_and(|var| self.writer.plan.unless_lost(self.function.vars[var]).is_some())
    }

    /// Its type once it is known not to be lost.
    pub(super) fn sound_type(&self, var: Var) -> TypeId {
        self.writer.plan.unless_lost(self.function.vars[var]).unwrap_or(self.function.vars[var])
    }

    pub fn name(&self, var: Var) -> TokenStream {
        let Variable { name, sum, .. } = &self.variables[var];
        sum.as_ref().map_or_else(|| quote!(#name), |sum| self.written_sum(sum))
    }

    pub(super) fn written_sum(&self, Sum { tokens, variables }: &Sum) -> TokenStream {
        let tokens = (*tokens > 0 || variables.is_empty()).then(|| number(*tokens)).map(|count| quote!(#count));
        let terms = variables.iter().map(|&var| self.name(var)).chain(tokens);
        quote!(#(#terms)+*)
    }

    /// Gives a variable a name that hides nothing, and returns its pattern.
    pub fn declare(&mut self, var: Var, scope: Scope) -> TokenStream {
        let of_callee = self.variables[var].callee.map(ValueType::Rule);
        let by_type = match of_callee.as_ref().unwrap_or(&self.writer.plan.types[self.sound_type(var)]) {
            ValueType::Tree if self.writer.writes_nodes => if self.is_mark(var) { "end" } else { "size" }.into(),
            ValueType::Rule(rule) => {
                snake_case(self.writer.model.grammar.rules[*rule].name.split('<').next().unwrap_or_default())
            }
            ValueType::Token(token) => snake_case(&self.writer.names.tokens[*token].to_string()),
            ValueType::Text => self.variables[var]
                .token
                .map_or("word".into(), |token| snake_case(&self.writer.names.tokens[token].to_string())),
            ValueType::Lexeme(_) => "lexeme".into(),
            ValueType::Position if self.is_end(var) => "end".into(),
            ValueType::Position => "start".into(),
            ValueType::List(_) => "items".into(),
            ValueType::Deferred(_) => "pending".into(),
            _ => "value".into(),
        };
        let Variable { label, uses, ignored, .. } = &self.variables[var];
        let wanted = label
            .clone()
            .unwrap_or_else(|| if *ignored > 0 && uses == ignored { format!("_{by_type}") } else { by_type.clone() });
        let name = self.fresh(&wanted, &by_type, scope);
        let is_mutable = self.variables[var].is_mutable
            || (self.variables[var].label.as_ref().is_some_and(|label| name != ident(label)) && self.is_borrowed(var));
        self.variables[var].name = Some(name);
        self.pattern(var, is_mutable)
    }

    fn is_end(&self, var: Var) -> bool {
        self.function.steps().any(|step| {
            step.out() == Some(var) && matches!(step, Step::Apply { inputs, .. } if inputs == &[Value::End])
        })
    }

    fn is_mark(&self, var: Var) -> bool {
        self.function.steps().any(|step| matches!(step, Step::Apply { op: Op::Mark, out, .. } if *out == Some(var)))
    }

    fn is_borrowed(&self, var: Var) -> bool {
        self.function.steps().any(|step| {
            let Step::Apply { op: Op::Statement(action), inputs, .. } = step else { return false };
            let mut labelled =
                self.writer.model.actions[action.id].labels.iter().zip(&inputs[usize::from(action.needs_span)..]);
            labelled.any(|(label, input)| label.name.text != "_" && *input == Value::Var(var))
        })
    }

    fn pattern(&mut self, var: Var, is_mutable: bool) -> TokenStream {
        self.variables[var].is_mutable = is_mutable;
        let (name, mutability) = (self.name(var), is_mutable.then(|| quote!(mut)));
        quote!(#mutability #name)
    }

    /// `wanted` if that hides nothing, and otherwise a name that also says what `kind` of value it is.
    pub(super) fn fresh(&mut self, wanted: &str, kind: &str, scope: Scope) -> Ident {
        let is_needed = |name: &str| {
            self.free_names.contains(name) && scope.iter().any(|statements| self.mentions(statements, name))
        };
        let is_free = |name: &String| {
            !self.in_scope.contains(name) && !is_needed(name) && !self.writer.names.is_reserved_local(name)
        };
        let fuller =
            if wanted.contains(kind) { wanted.to_owned() } else { format!("{}_{kind}", wanted.trim_end_matches('_')) };
        let with_word = |word: &str| match fuller.strip_prefix('_') {
            Some(unused) => format!("_{word}_{unused}"),
            None => format!("{word}_{fuller}"),
        };
        let names = [wanted.to_owned(), fuller.clone(), with_word("next"), with_word("later"), with_word("last")];
        let name = names.into_iter().chain(numbered(&fuller, "_")).find(is_free).unwrap_or_default();
        self.in_scope.push(name.clone());
        ident(&name)
    }

    /// Whether an action among the statements uses `name` for something of its own.
    fn mentions(&self, statements: &[Stmt], name: &str) -> bool {
        statements.iter().any(|statement| match statement {
            Stmt::Step(Step::Apply { op: Op::Action(action, _) | Op::Statement(action), .. }) => {
                !self.writer.methods.is_shared(action.id) && self.writer.model.actions[action.id].needs_name(name)
            }
            Stmt::Step(Step::Apply { op: Op::Unwind(_), .. }) => self
                .function
                .resumes
                .values()
                .flat_map(|resume| &resume.steps)
                .any(|step| self.mentions(&[Stmt::Step(step)], name)),
            Stmt::Branch(branch) => branch.targets().any(|arm| self.mentions(arm, name)),
            Stmt::Scope(_, _, body) | Stmt::Loop(_, body) => self.mentions(body, name),
            _ => false,
        })
    }

    /// Defines a variable, which the next statement may yet take in.
    pub fn define(&mut self, code: &mut Code, var: Var, value: Expression, scope: Scope) {
        self.flush(code);
        self.declare(var, scope);
        code.held = Some((var, value));
    }

    /// The same for one that another method has finished changing.
    pub fn define_again(&mut self, code: &mut Code, var: Var, value: Expression, scope: Scope) {
        self.variables[var].is_mutable = false;
        self.define(code, var, value, scope);
    }

    pub fn flush(&mut self, code: &mut Code) {
        if let Some((var, Expression { tokens, needs_type, .. })) = code.held.take() {
            let is_obvious = self.writer.writes_nodes
                || matches!(self.writer.plan.types[self.function.vars[var]], ValueType::Text | ValueType::Position);
            let annotation =
                (needs_type && !is_obvious).then(|| self.type_of(var)).map(|rust_type| quote!(: #rust_type));
            let pattern = self.pattern(var, self.variables[var].is_mutable);
            code.statements.push(quote!(let #pattern #annotation = #tokens;));
        }
    }

    pub fn push(&mut self, code: &mut Code, statement: TokenStream) {
        self.flush(code);
        code.statements.push(statement);
    }

    /// The value, for a statement that evaluates nothing before it. Where `type_is_known`, even a
    /// definition that needs a type can be taken in.
    pub fn operand(&mut self, code: &mut Code, value: Value, type_is_known: bool) -> Expression {
        let fits = |(var, held): &mut (Var, Expression)| {
            Value::Var(*var) == value && self.variables[*var].uses == 1 && (type_is_known || !held.needs_type)
        };
        if let Some((_, held)) = code.held.take_if(fits) {
            self.in_scope.pop();
            return held;
        }
        self.flush(code);
        Expression::plain(self.value(value))
    }

    pub(super) fn value(&self, value: Value) -> TokenStream {
        match value {
            Value::Unit => quote!(()),
            Value::Var(var) => self.name(var),
            Value::Start if self.writer.is_judged => quote!(self.next_start()),
            Value::Start => quote!(self.start),
            Value::End => quote!(self.last_end),
        }
    }
}
