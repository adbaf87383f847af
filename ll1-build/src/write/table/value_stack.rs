//! The table back end's own code: the type of the values on its stack, and the steps that compute them.

use super::steps::{is_act, slot};
use crate::source::spelling::{Namespace, camel_case};
use crate::write::shared::print::{Section, allow, number};
use crate::write::shared::writer::Writer;
use crate::write::values::variables::{Code, FunctionWriter};
use ll1_core::lists::{CollectVec, PushAll};
use ll1_core::plan::{Exit, Function, Op, Step, Stmt, TypeId, ValueType, Var};
use ll1_core::{IndexVec, RuleId, graph, order};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::HashMap;

/// The variants of the value type: one for each spelling of a type. A value keeps its variant while
/// the driver moves it about, and is coerced when a step loads it.
#[derive(Default)]
struct Variants {
    numbers: HashMap<String, TypeId>,
    types: IndexVec<TypeId, TokenStream>,
    names: IndexVec<TypeId, Ident>,
    namespace: Namespace,
    /// The types whose values move into each type.
    sources: graph::Graph<TypeId>,
    /// Text and positions, and what moves into their types, which several steps may read.
    shared: Vec<TypeId>,
    /// The types that may be large. Every open rule has all its slots, so a slot must be small.
    is_boxed: IndexVec<TypeId, bool>,
}

fn may_be_large(writer: &Writer, of: TypeId) -> bool {
    !matches!(writer.plan.types[of], ValueType::Unit | ValueType::Text | ValueType::Position | ValueType::List(_))
}

impl Variants {
    fn new(writer: &Writer) -> Self {
        let mut variants = Self { namespace: Namespace::with(["Empty", "Lifetimes"]), ..Self::default() };
        for (rule, function) in writer.plan.functions() {
            let numbers = function.vars.map(|&of| variants.number(writer.value_type(of, function)));
            let is_shared =
                |&var: &Var| matches!(writer.plan.types[function.vars[var]], ValueType::Text | ValueType::Position);
            variants.shared.push_all(function.vars.ids().filter(is_shared).map(|var| numbers[var]));
            for (var, &of) in function.vars.iter() {
                variants.is_boxed[numbers[var]] &= may_be_large(writer, of);
            }
            let result = variants.number(writer.result_type(rule));
            for block in function.blocks.values() {
                let targets = match &block.exit {
                    Exit::Goto(target, _) => {
                        function.blocks[*target].params.iter().map(|&param| numbers[param]).collect_vec()
                    }
                    _ => vec![result],
                };
                targets
                    .into_iter()
                    .zip(block.exit.reads())
                    .for_each(|(to, from)| variants.sources[to].push(numbers[from]));
            }
        }
        variants.shared = graph::postorder(&variants.sources, variants.shared.iter().copied());
        variants.shared.iter().for_each(|&copy| variants.is_boxed[copy] = false);
        variants
    }

    fn number(&mut self, rust_type: TokenStream) -> TypeId {
        *self.numbers.entry(rust_type.to_string()).or_insert_with(|| {
            let words = rust_type.to_string().replace("'input", "").replace("()", "Unit").replace('(', "Tuple ");
            self.names.push(self.namespace.claim(&camel_case(&words, false), ""));
            self.sources.push(Vec::new());
            self.is_boxed.push(true);
            self.types.push(rust_type)
        })
    }

    /// Turns `value`, a `rust_type`, into a `value_type`.
    fn store(
        &self,
        value_type: &Ident,
        value: &TokenStream,
        rust_type: &TokenStream,
        boxed: &TokenStream,
    ) -> TokenStream {
        let case = self.numbers[&rust_type.to_string()];
        let name = &self.names[case];
        if self.is_boxed[case] {
            quote!(#value_type::#name(#boxed::new(#value)))
        } else {
            quote!(#value_type::#name(#value))
        }
    }

    /// Turns `fetched`, a `value_type`, into a `rust_type`.
    fn load(&self, value_type: &Ident, fetched: &TokenStream, rust_type: &TokenStream) -> TokenStream {
        let arm = |case: TypeId| {
            let (name, unbox) = (&self.names[case], self.is_boxed[case].then(|| quote!(*)));
            quote!(#value_type::#name(it) => #unbox it,)
        };
        let arms = graph::postorder(&self.sources, [self.numbers[&rust_type.to_string()]]).into_iter().map(arm);
        quote!(match #fetched { #(#arms)* _ => unreachable!() })
    }
}

impl<'a> Writer<'a> {
    pub(crate) fn value_stack(&mut self) -> Section {
        let variants = Variants::new(self);
        let (value, parsed, module) = (self.names.own("Slot"), self.names.own("Parsed"), self.names.module.clone());
        let (used, bounded, ok) = (self.used_generics(), self.declared_generics(), self.names.standard("Ok"));
        let (lifetimes, marker, clause) = (self.lifetimes(), self.marker_type(), self.model.generics.where_clause());
        let mut methods = self.model.grammar.entries().map(|rule| self.table_entry(rule, &variants)).collect_vec();
        let mut arms = Vec::new();
        for (rule, function) in self.plan.functions() {
            arms.extend(self.acts(rule, function, &variants));
        }
        let (numbers, slots, act) = ((0..arms.len()).map(number), self.names.fresh("slots"), self.names.fresh("act"));
        let unused = allow(&[
            "unused_assignments",
            "unused_mut",
            "clippy::manual_let_else",
            "clippy::match_wildcard_for_single_variants",
            "clippy::used_underscore_binding",
            "clippy::redundant_closure_call",
            "clippy::match_single_binding",
            "clippy::no_effect_underscore_binding",
        ]);
        let body = if arms.is_empty() {
            quote!(let _ = #act; #ok(()))
        } else {
            // Without optimisation, the variables of all arms would share one large frame.
            quote!(match #act { #(#numbers => (|| { #arms #ok(()) })(),)* _ => unreachable!("the table has no other act") })
        };
        methods.push(quote! {
            /// The steps of the table that compute values.
            #unused
            fn act(&mut self, #act: usize, #[allow(unused_variables)] #slots: &mut [#value<#(#used),*>]) -> #parsed<()> {
                #body
            }
        });
        methods.extend(self.skip_actions());
        methods.push_all(self.methods.definitions());

        let kept = |(case, own): (TypeId, &TokenStream)| {
            if variants.is_boxed[case] { quote!(#module::Box<#own>) } else { own.clone() }
        };
        let (names, types) = (variants.names.values(), variants.types.iter().map(kept));
        let copies = variants.shared.iter().map(|&copy| &variants.names[copy]);
        let allowed = [
            "dead_code",
            "clippy::perf",
            "clippy::borrowed_box",
            "clippy::pedantic",
            "clippy::type_complexity",
            "clippy::match_single_binding",
        ];
        let definitions = [
            quote! {
                /// A value on the parser's stack.
                #[derive(Default)]
                enum #value<#(#bounded),*> #clause {
                    #[default]
                    Empty,
                    Lifetimes(#(&#lifetimes (),)* #marker),
                    #(#names(#types),)*
                }
            },
            quote! {
                impl<#(#bounded),*> #module::StackValue for #value<#(#used),*> #clause {
                    fn fetch(&mut self) -> Self {
                        match *self { #(Self::#copies(copy) => Self::#copies(copy),)* _ => ::core::mem::take(self) }
                    }
                }
            },
        ];
        let mut section = self.rules_block(methods);
        section.add(self.printer.each_linted(definitions, &allowed));
        section
    }

    fn table_entry(&self, rule: RuleId, variants: &Variants) -> TokenStream {
        let names = &self.names;
        let (function, variant, module, parsed, value) =
            (&names.functions[rule], &names.rule_variants[rule], &names.module, names.own("Parsed"), names.own("Slot"));
        let (rust_type, docs, ok) = (self.result_type(rule), self.rule_docs(rule), names.standard("Ok"));
        let drive = quote!(self.drive(#module::Rule::#variant, Self::act)?);
        let body = if self.model.grammar.rules[rule].has_value {
            let loaded = variants.load(&value, &drive, &rust_type);
            quote!(#ok(#loaded))
        } else {
            quote!(#drive; #ok(()))
        };
        quote!(#docs fn #function(&mut self) -> #parsed<#rust_type> { #body })
    }

    /// Each act loads its inputs from their slots, runs as it would in a rule's function, and stores.
    fn acts(&mut self, rule: RuleId, function: &'a Function, variants: &Variants) -> Vec<TokenStream> {
        let (value, slots, module) = (self.names.own("Slot"), self.names.fresh("slots"), self.names.module.clone());
        let mut writer = FunctionWriter::new(self, rule, function);
        let act = |step: &'a Step| {
            let mut code = Code::default();
            let mut inputs = step.reads().collect_vec();
            order::sort(&mut inputs);
            inputs.dedup();
            for &var in &inputs {
                let (pattern, rust_type, slot) =
                    (writer.declare(var, &[&[Stmt::Step(step)]]), writer.type_of(var), number(slot(Some(var))));
                let loaded = variants.load(&value, &quote!(#module::fetch(#slots, #slot)), &rust_type);
                code.statements.push(quote!(#[allow(unused_variables)] let #pattern: #rust_type = #loaded;));
            }
            writer.step(&mut code, step, &[]);
            let mut made = step.out().and_then(|out| code.take_definition(out));
            writer.flush(&mut code);
            let kept = match step {
                Step::Apply { op: Op::Statement(_), .. } => inputs,
                Step::Apply { op: Op::Push | Op::Defer(_), .. } => step.reads().take(1).collect_vec(),
                _ => Vec::from_iter(step.out()),
            };
            for var in kept {
                let (made, slot) = (made.take().unwrap_or_else(|| writer.name(var)), number(slot(Some(var))));
                let stored = variants.store(&value, &made, &writer.type_of(var), &quote!(#module::Box));
                code.statements.push(quote!(#slots[#slot] = #stored;));
            }
            writer.in_scope.clear();
            code.statements.into_iter().collect()
        };
        function.blocks.values().flat_map(|block| &block.steps).filter(|step| is_act(step)).map(act).collect_vec()
    }
}
