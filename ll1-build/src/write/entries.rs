//! The public functions.

use crate::check::model::{Backend, Passing};
use crate::check::rust_type::lifetimes;
use crate::source::spelling::ident;
use crate::write::shared::print::{Section, docs};
use crate::write::shared::writer::{Writer, takes_min_power};
use ll1_core::RuleId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

impl Writer<'_> {
    /// `lexer` makes the generated lexer.
    pub(super) fn entry_points(&self, lexer: &TokenStream) -> Section {
        let mut all = Section::default();
        for rule in self.model.grammar.entries() {
            for (index, entry) in self.entries_of(rule, lexer).into_iter().enumerate() {
                all.add(self.printer.each_linted([entry], &self.entry_lints(rule, index == 0)));
            }
        }
        let of_patterns =
            ["unreachable_patterns", "unused_variables", "clippy::needless_lifetimes", "clippy::pedantic"];
        all.add(self.printer.each_linted(self.classifier(), &of_patterns));
        all
    }

    /// An entry point may go unused, and its name, types and parameters are the grammar's.
    fn entry_lints(&self, rule: RuleId, returns_result: bool) -> Vec<&'static str> {
        let (model, name) = (self.model, &self.model.grammar.rules[rule].name);
        let has_params = !model.params.is_empty() || model.external.is_some();
        let mut names = model.params.iter().map(|param| param.name.clone()).chain([format!("parse_{name}_tree")]);
        let value = self.rule_type(rule);
        let lints = [
            ("dead_code", true),
            ("private_interfaces", has_params || value.to_string().contains(char::is_uppercase)),
            ("non_snake_case", names.any(|name| name.contains("__") || name != name.to_lowercase())),
            ("clippy::complexity", has_params),
            ("clippy::pedantic", has_params),
            ("clippy::must_use_candidate", !has_params && !returns_result),
            ("clippy::elidable_lifetime_names", !has_params && !lifetimes(&value).is_empty()),
            ("clippy::needless_lifetimes", !has_params && !lifetimes(&value).is_empty()),
            ("clippy::redundant_closure_for_method_calls", !has_params && !returns_result && self.nodes.is_some()),
            ("clippy::option_option", !has_params && value.to_string().contains("Option")),
        ];
        lints.into_iter().filter_map(|(lint, is_due)| is_due.then_some(lint)).collect()
    }

    fn entries_of(&self, rule: RuleId, lexer: &TokenStream) -> Vec<TokenStream> {
        let (names, name) = (&self.names, &self.model.grammar.rules[rule].name);
        let (module, parser, error) = (&names.module, names.own("Parser"), names.own("ParseError"));
        let unused = |wanted: &str| {
            if self.model.params.iter().any(|param| param.name == wanted) { names.fresh(wanted) } else { ident(wanted) }
        };
        let (input, tokens) = (unused("input"), unused("tokens"));
        let (token_param, source) = match &self.model.external {
            Some(token) => {
                let classify = names.fresh("token_kind");
                (
                    quote!(#tokens: impl IntoIterator<Item = impl #module::SpannedToken<#token>>,),
                    quote!(#module::External::new(#tokens, #classify)),
                )
            }
            None if self.model.is_contextual() => {
                let variant = &names.rule_variants[rule];
                (quote!(), quote!(#module::lexer_for(#module::Rule::#variant)))
            }
            None => (quote!(), lexer.clone()),
        };
        let params = self
            .model
            .params
            .iter()
            .map(|param| (ident(&param.name), &param.rust_type))
            .map(|(name, rust_type)| quote!(#name: #rust_type));
        let params = quote!(#token_param #(#params),*);
        let stored = self.model.params.iter().map(|param| (ident(&param.name), param.passing, names.standard("Some")));
        let stored = stored
            .map(|(name, passing, some)| if passing == Passing::Owned { quote!(#some(#name)) } else { quote!(#name) });
        let stored = quote!((#(#stored,)*));
        let (value, variant) = (self.rule_type(rule), &names.rule_variants[rule]);
        let body = self.parse_of(rule);
        let of_nodes = self.nodes.as_ref().map(|nodes| {
            let (start, any) = (self.start_of(&nodes.names[rule], takes_min_power(nodes.plan, rule)), &nodes.any);
            let [rule, power] = ["rule", "power"].map(|name| names.fresh(name));
            quote!(#start, |parser, #rule, #power| parser.#any(#rule, #power))
        });
        let signature = |suffix: &str, params: &TokenStream, result: TokenStream| {
            let function = format_ident!("parse_{name}{suffix}");
            if !lifetimes(&quote!(fn(#params) -> #result)).is_empty() {
                let lifetimes = self.lifetimes_with_bounds();
                quote!(pub fn #function<#(#lifetimes),*>(#input: &'input str, #params) -> #result)
            } else {
                quote!(pub fn #function(#input: &str, #params) -> #result)
            }
        };

        let own_docs = &self.model.rules[rule].docs;
        let summary =
            if own_docs.is_empty() { docs([format!("Parses the whole input as `{name}`.")]) } else { docs(own_docs) };
        let errors = docs([
            "",
            "# Errors",
            "At the first token that no valid input could have there, or where an action fails.",
        ]);
        let head = signature("", &params, quote!(::core::result::Result<#value, #error>));
        let parse = if self.plan.looks_ahead() {
            quote!(parse_ahead(#module::Rule::#variant, #body))
        } else {
            quote!(parse(#body))
        };
        let mut entries = vec![quote!(#summary #errors #head { #parser::new(#input, #source, #stored).#parse })];
        let (option, list) = (names.standard("Option"), names.standard("Vec"));
        if self.model.has_recovery {
            let summary = docs([format!(
                "Like [`parse_{name}`], but goes on after errors. Returns the value of what was sound, and every \
                 error."
            )]);
            let head = signature("_recovering", &params, quote!((#option<#value>, #list<#error>)));
            let call = match &of_nodes {
                Some(check) => {
                    quote!(recover((#input, #source, #stored), #module::Rule::#variant, #check, #body, #body))
                }
                None => quote!(repair_and_run((#input, #source, #stored), #module::Rule::#variant, #body)),
            };
            entries.push(quote!(#summary #head { #module::#call }));
        }
        if self.model.has_tree {
            let (summary, tree) = (
                docs([format!("The concrete tree of any input as `{name}`, and every error. No action runs.")]),
                names.own("Tree"),
            );
            let head = signature("_tree", &token_param, quote!((#tree, #list<#error>)));
            let call = match &of_nodes {
                Some(write) => quote!(tree((#input, #source), #module::Rule::#variant, #write)),
                None => quote!(repaired_tree((#input, #source), #module::Rule::#variant)),
            };
            entries.push(quote!(#summary #head { #module::#call }));
        }
        entries
    }

    /// What computes the value of an entry point, given the parser.
    fn parse_of(&self, rule: RuleId) -> TokenStream {
        let (names, model) = (&self.names, self.model);
        let takes_min_power = model.backend == Backend::Descent && takes_min_power(self.plan, rule);
        if !self.may_lose(rule) && !self.is_judged && !model.has_skip_actions() {
            return self.start_of(&names.functions[rule], takes_min_power);
        }
        let (function, power, module) = (&names.functions[rule], takes_min_power.then(|| quote!(0)), &names.module);
        let sound = self.may_lose(rule).then(|| quote!(?.map_err(|_| #module::Stop)));
        let (call, parser, judge) = (quote!(parser.#function(#power) #sound), names.own("Parser"), self.judge_name());
        let judged = self.is_judged.then(|| quote!(parser.judge = #judge;));
        match (model.has_skip_actions(), judged) {
            (true, judged) => quote! {
                |parser| {
                    #judged
                    parser.on_skip = #parser::skipped;
                    #call.inspect(|_| { parser.next(); parser.pass_skips(); })
                }
            },
            (false, Some(judged)) => quote!(|parser| { #judged #call }),
            (false, None) => quote!(|parser| #call),
        }
    }

    /// What runs the function of an entry point, given the parser.
    fn start_of(&self, function: &Ident, takes_min_power: bool) -> TokenStream {
        let parser = self.names.own("Parser");
        if takes_min_power { quote!(|parser| parser.#function(0)) } else { quote!(#parser::#function) }
    }

    /// Says which of the grammar's tokens a token of the user's lexer is.
    fn classifier(&self) -> Option<TokenStream> {
        let token_type = self.model.external.as_ref()?;
        let (function, kind) = (self.names.fresh("token_kind"), self.names.own("Token"));
        let arms = self.model.tokens.iter().filter_map(|(token, info)| {
            let pattern = &info.pattern.as_ref()?.borrowing;
            let token = self.names.token(token);
            Some(quote!(#pattern => #token,))
        });
        let lifetimes = self.lifetimes_in(token_type);
        Some(quote! {
            fn #function<#(#lifetimes),*>(token: &#token_type) -> #kind {
                match *token { #(#arms)* _ => #kind::Undeclared }
            }
        })
    }
}
