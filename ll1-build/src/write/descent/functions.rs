//! The method of each rule.

use super::control::{Descent, Tail};
use super::leaves::inlined_rules;
use super::pieces::asks_min_power;
use crate::source::spelling::snake_case;
use crate::write::shared::mentions::Member;
use crate::write::shared::print::{Section, hot};
use crate::write::shared::writer::{NodeFunctions, Writer};
use ll1_core::lists::{CollectVec, PushAll};
use ll1_core::plan::{BlockId, Function, Plan, Var};
use ll1_core::{IndexVec, RuleId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl<'a> Writer<'a> {
    pub(crate) fn rule_functions(&mut self) -> Section {
        let (functions, is_inlined) = (self.plan.functions(), inlined_rules(self.plan));
        let mut methods =
            functions.flat_map(|(rule, function)| self.rule_function(rule, function, is_inlined[rule])).collect_vec();
        methods.extend(self.skip_actions());
        methods.push_all(self.methods.definitions());
        let in_pieces = self.plan.functions().filter(|(_, function)| !function.pieces.is_empty());
        let mut section = self.rules_block(methods);
        let types = in_pieces.map(|(rule, _)| self.next_definition(rule));
        section.add(self.printer.each_linted(types, &["clippy::large_enum_variant"]));
        section
    }

    /// The functions of the plan for the concrete tree.
    pub(crate) fn node_functions(&mut self, tree: &'a Plan) -> Section {
        let stems: IndexVec<RuleId, _> = self.model.grammar.rules.ids().map(|rule| self.stem(rule)).collect();
        let names = stems.map(|stem| self.names.methods.claim(&format!("{stem}_node"), "_"));
        let any = self.names.methods.claim("any_node", "_");
        let of_values = std::mem::replace(&mut self.plan, tree);
        (self.nodes, self.writes_nodes) = (Some(NodeFunctions { plan: tree, names, any: any.clone() }), true);
        let mut methods =
            tree.functions().flat_map(|(rule, function)| self.rule_function(rule, function, false)).collect_vec();
        methods.push(self.any_node(&any));
        (self.plan, self.writes_nodes) = (of_values, false);
        let (module, parser, source) = (&self.names.module, self.names.own("Parser"), self.names.fresh("S"));
        let mut section = self.printer.methods(&parser.to_string(), methods);
        section.mentions.members.insert(Member { name: "Source".into(), owner: Some(module.to_string()) });
        section.text = format!(
            "/// The rules again, with no action: they write the concrete tree of a sound input, or only check it.\n\
             {}impl<{source}: {module}::Source> {parser}<'_, (), {source}> {{\n{}\n}}",
            std::mem::take(&mut section.lints).attribute(),
            section.text
        );
        section
    }

    /// The method by which a repair calls the others.
    fn any_node(&self, name: &Ident) -> TokenStream {
        let (module, parsed) = (&self.names.module, self.names.own("Parsed"));
        let [rule, min_power] = ["rule", "min_power"].map(|name| self.names.fresh(name));
        let arms = self.plan.functions().map(|(rule, function)| {
            let (variant, callee) = (&self.names.rule_variants[rule], self.callee(rule).0);
            let argument = function.takes_min_power.then_some(&min_power);
            quote!(#module::Rule::#variant => self.#callee(#argument),)
        });
        let is_called = |rule: RuleId| self.plan.functions[rule].is_some() || !self.analysis.is_reachable(rule);
        let error = self.names.standard("Err");
        let rest = (!self.model.grammar.rules.ids().all(is_called)).then(|| quote!(_ => #error(#module::Stop),));
        let has_powers = self.plan.functions().any(|(_, function)| function.takes_min_power);
        let power = if has_powers { quote!(#min_power) } else { quote!(_) };
        quote! {
            /// By this, a repair hands over the stretches that are sound.
            fn #name(&mut self, #rule: #module::Rule, #power: u8) -> #parsed<usize> { match #rule { #(#arms)* #rest } }
        }
    }

    fn rule_function(&mut self, rule: RuleId, function: &'a Function, is_inlined: bool) -> Vec<TokenStream> {
        let (body, mut methods) = if function.pieces.is_empty() {
            let mut descent =
                Descent { keeps_only_leaves: is_inlined, ..Descent::new(self.result_type(rule), self, rule, function) };
            (descent.block(&function.structured(), Tail::Return), descent.parts)
        } else {
            let variants = self.piece_variants(rule);
            let name = |variant: Ident| {
                let name = format!("{}_at_{}", self.stem(rule), snake_case(&variant.to_string()));
                self.names.methods.claim(name.trim_end_matches('_'), "_")
            };
            let names = variants.into_iter().map(name).collect_vec();
            let (methods, params): (Vec<_>, Vec<_>) =
                function.pieces.iter().zip(&names).map(|(piece, name)| self.piece(rule, piece, name)).unzip();
            (self.piece_loop(rule, &names, &params), methods.concat())
        };
        let (name, parsed, value, docs) = (
            self.callee(rule).0,
            self.names.own("Parsed"),
            self.result_type(rule),
            (!self.writes_nodes).then(|| self.rule_docs(rule)),
        );
        let min_power = self.min_power_param(function.takes_min_power);
        let errand = function.errand.as_ref().map(|_| {
            let (module, errand) = (self.names.fresh("way"), self.errand_name(rule));
            quote!(self.scout(&#module::#errand);)
        });
        let inline = is_inlined.then(hot);
        methods.insert(0, quote!(#docs #inline fn #name(&mut self, #min_power) -> #parsed<#value> { #errand #body }));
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
        let params = piece.blocks[BlockId::default()].params.iter().map(param).collect_vec();
        let names = piece.blocks[BlockId::default()].params.iter().map(|&var| descent.steps.name(var)).collect_vec();
        let body = descent.block(&statements, Tail::Return);
        let mut methods = descent.parts;
        let (parsed, min_power) = (self.names.own("Parsed"), self.min_power_param(asks_min_power(piece)));
        methods.insert(0, quote!(fn #name(&mut self, #(#params,)* #min_power) -> #parsed<#next> { #body }));
        (methods, names)
    }
}
