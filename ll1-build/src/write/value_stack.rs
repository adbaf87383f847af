//! The table back end's own code: the type of the values on its stack, and the steps that compute them.

use super::Writer;
use super::entries::allow;
use super::print::number;
use super::steps::{Code, FunctionWriter};
use super::tables::{is_act, slot};
use ll1_core::plan::{Exit, Function, Op, Step, Stmt, TypeId, ValueType, Var};
use ll1_core::{RuleId, graph};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::BTreeMap;

/// The variants of the value type. Two types have one variant if a value moves from one to the
/// other, which makes them the same Rust type however they are spelled.
struct Variants {
    /// By the type's spelling.
    numbers: BTreeMap<String, usize>,
    /// Each variant's type, and whether it is `Copy`.
    types: Vec<(TokenStream, bool)>,
}

impl Variants {
    fn new(writer: &Writer) -> Self {
        let mut all: Vec<(TokenStream, bool)> = Vec::new();
        let mut ids = BTreeMap::new();
        let mut links: graph::Graph<TypeId> = graph::Graph::default();
        let mut node = |tokens: TokenStream, is_copy: bool, links: &mut graph::Graph<TypeId>| {
            let id = *ids.entry(tokens.to_string()).or_insert_with(|| {
                all.push((tokens, false));
                links.push(Vec::new())
            });
            all[ll1_core::Id::index(id)].1 |= is_copy;
            id
        };
        for (rule, function) in writer.plan.functions() {
            let is_copy = |of: TypeId| matches!(writer.plan.types[of], ValueType::Text | ValueType::Position);
            let nodes = function.vars.map(|&of| node(writer.value_type(of, function), is_copy(of), &mut links));
            let result = node(writer.rule_type(rule), false, &mut links);
            for block in function.blocks.values() {
                let pairs: Vec<_> = match &block.exit {
                    Exit::Goto(target, args) => function.blocks[*target]
                        .params
                        .iter()
                        .zip(args)
                        .map(|(&param, &arg)| (nodes[param], nodes[arg]))
                        .collect(),
                    exit => exit.reads().into_iter().map(|var| (result, nodes[var])).collect(),
                };
                for (a, b) in pairs {
                    links[a].push(b);
                    links[b].push(a);
                }
            }
        }
        let components = graph::Components::new(&links);
        let of = |member: &TypeId| &all[ll1_core::Id::index(*member)];
        let types = components
            .members
            .iter()
            .map(|members| (of(&members[0]).0.clone(), members.iter().any(|member| of(member).1)))
            .collect();
        Self { numbers: ids.into_iter().map(|(text, id)| (text, components.of[id])).collect(), types }
    }

    fn of(&self, rust_type: &TokenStream) -> Ident {
        format_ident!("Type{}", self.numbers[&rust_type.to_string()])
    }
}

impl<'a> Writer<'a> {
    pub(super) fn value_stack(&mut self) -> String {
        let variants = Variants::new(self);
        let (value, parsed, module) = (self.names.own("Slot"), self.names.own("Parsed"), self.names.module.clone());
        let (lifetimes, bounded, ok) = (self.lifetimes(), self.lifetimes_with_bounds(), self.names.standard("Ok"));
        let mut methods: Vec<_> = self.model.grammar.entries().map(|rule| self.table_entry(rule, &variants)).collect();
        let mut arms = Vec::new();
        for (rule, function) in self.plan.functions() {
            arms.extend(self.acts(rule, function, &variants));
        }
        let (numbers, slots, act) = ((0..arms.len()).map(number), self.names.fresh("slots"), self.names.fresh("act"));
        let unused = allow(&[
            "unused_mut",
            "clippy::match_same_arms",
            "clippy::match_single_binding",
            "clippy::no_effect_underscore_binding",
        ]);
        let body = if arms.is_empty() {
            quote!(let _ = (#act, #slots);)
        } else {
            quote!(match #act { #(#numbers => { #arms })* _ => unreachable!("the table has no other act") })
        };
        methods.push(quote! {
            /// The steps of the table that compute values.
            #unused
            fn act(&mut self, #act: usize, #slots: &mut [#value<#(#lifetimes),*>]) -> #parsed<()> {
                #body
                #ok(())
            }
        });
        methods.extend(self.methods.definitions());

        let names: Vec<_> = (0..variants.types.len()).map(|index| format_ident!("Type{index}")).collect();
        let types = variants.types.iter().map(|(rust_type, _)| rust_type);
        let copies = names.iter().zip(&variants.types).filter(|(_, (_, is_copy))| *is_copy).map(|(name, _)| name);
        let allowed = allow(&[
            "dead_code",
            "clippy::large_enum_variant",
            "clippy::pedantic",
            "clippy::type_complexity",
            "clippy::match_single_binding",
        ]);
        let definitions = [
            quote! {
                /// A value on the parser's stack.
                #allowed
                #[derive(Default)]
                enum #value<#(#bounded),*> {
                    #[default]
                    Empty,
                    Lifetimes(#(&#lifetimes ()),*),
                    #(#names(#types),)*
                }
            },
            quote! {
                #allowed
                impl<#(#bounded),*> #module::StackValue for #value<#(#lifetimes),*> {
                    fn fetch(&mut self) -> Self {
                        match *self { #(Self::#copies(copy) => Self::#copies(copy),)* _ => ::core::mem::take(self) }
                    }
                }
            },
        ];
        format!("{}\n\n{}", self.printer.block(&self.impl_header(), methods), self.printer.items(definitions))
    }

    fn table_entry(&self, rule: RuleId, variants: &Variants) -> TokenStream {
        let names = &self.names;
        let (function, variant, module, parsed, value) =
            (&names.functions[rule], &names.rule_variants[rule], &names.module, names.own("Parsed"), names.own("Slot"));
        let (rust_type, docs, ok) = (self.rule_type(rule), self.rule_docs(rule), names.standard("Ok"));
        let (drive, case) = (quote!(self.drive(#module::Rule::#variant, Self::act)?), variants.of(&rust_type));
        let body = if self.model.grammar.rules[rule].has_value {
            quote!(let #value::#case(value) = #drive else { unreachable!("a rule yields its own type") }; #ok(value))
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
            let place =
                |writer: &FunctionWriter, var: Var| (variants.of(&writer.type_of(var)), number(slot(Some(var))));
            let mut code = Code::default();
            let mut inputs: Vec<_> = step.reads().collect();
            inputs.sort();
            inputs.dedup();
            for &var in &inputs {
                let (pattern, (case, slot)) = (writer.declare(var, &[&[Stmt::Step(step)]]), place(&writer, var));
                code.statements
                    .push(quote!(let #value::#case(#pattern) = #module::fetch(#slots, #slot) else { unreachable!() };));
            }
            writer.step(&mut code, step, &[]);
            writer.flush(&mut code);
            let kept = match step {
                Step::Apply { op: Op::Statement(_), .. } => inputs,
                Step::Apply { op: Op::Push | Op::Defer(_), .. } => step.reads().take(1).collect(),
                _ => Vec::from_iter(step.out()),
            };
            for var in kept {
                let (name, (case, slot)) = (writer.name(var), place(&writer, var));
                code.statements.push(quote!(#slots[#slot] = #value::#case(#name);));
            }
            writer.in_scope.clear();
            code.statements.into_iter().collect()
        };
        function.blocks.values().flat_map(|block| &block.steps).filter(|step| is_act(step)).map(act).collect()
    }
}
