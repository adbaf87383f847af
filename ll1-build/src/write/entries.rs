//! The public functions.

use crate::check::model::{Backend, Passing};
use crate::check::rust_type::lifetimes;
use crate::source::spelling::ident;
use crate::write::shared::print::{Section, docs};
use crate::write::shared::writer::{Writer, takes_min_power};
use ll1_core::RuleId;
use ll1_core::lists::{CollectVec, PushAll};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The entry points that a `pub` rule may have.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Entry {
    Whole,
    Partial,
    Recovering,
    Tree,
}

impl Writer<'_> {
    /// `lexer` makes the generated lexer.
    pub(super) fn entry_points(&self, lexer: &TokenStream) -> Section {
        let (mut all, model) = (Section::default(), self.model);
        let kinds = [
            (Entry::Whole, true),
            (Entry::Partial, model.has_partial),
            (Entry::Recovering, model.has_recovery),
            (Entry::Tree, model.has_tree),
        ];
        for rule in model.grammar.entries() {
            for (kind, _) in kinds.into_iter().filter(|(_, is_wanted)| *is_wanted) {
                let (docs, head) = (self.entry_docs(rule, kind), self.entry_head(rule, kind));
                let body = self.entry_body(rule, kind, lexer);
                all.add(self.printer.each_linted([quote!(#docs #head { #body })], &self.entry_lints(rule, kind)));
            }
        }
        let of_patterns =
            ["unreachable_patterns", "unused_variables", "clippy::needless_lifetimes", "clippy::pedantic"];
        all.add(self.printer.each_linted(self.classifier(), &of_patterns));
        all
    }

    /// An entry point may go unused, and its name, types and parameters are the grammar's.
    fn entry_lints(&self, rule: RuleId, kind: Entry) -> Vec<&'static str> {
        let (model, name) = (self.model, &self.model.grammar.rules[rule].name);
        let has_params = !model.params.is_empty() || model.external.is_some() || self.marker_type().is_some();
        let mut names = model.params.iter().map(|param| param.name.clone()).chain([format!("parse_{name}_tree")]);
        let value = self.rule_type(rule);
        let returns_result = matches!(kind, Entry::Whole | Entry::Partial);
        let borrows = kind == Entry::Partial || !lifetimes(&value).is_empty();
        let lints = [
            ("dead_code", true),
            ("private_interfaces", has_params || value.to_string().contains(char::is_uppercase)),
            ("non_snake_case", names.any(|name| name.contains("__") || name != name.to_lowercase())),
            ("clippy::complexity", has_params),
            ("clippy::pedantic", has_params),
            ("private_bounds", self.marker_type().is_some()),
            ("clippy::must_use_candidate", !has_params && !returns_result),
            ("clippy::elidable_lifetime_names", !has_params && borrows),
            ("clippy::needless_lifetimes", !has_params && borrows),
            ("clippy::redundant_closure_for_method_calls", !has_params && !returns_result && self.nodes.is_some()),
            ("clippy::option_option", !has_params && value.to_string().contains("Option")),
        ];
        lints.into_iter().filter_map(|(lint, is_due)| is_due.then_some(lint)).collect_vec()
    }

    /// The name of one of an entry point's own parameters.
    fn argument(&self, wanted: &str) -> Ident {
        if self.model.params.iter().any(|param| param.name == wanted) {
            self.names.fresh(wanted)
        } else {
            ident(wanted)
        }
    }

    fn entry_docs(&self, rule: RuleId, kind: Entry) -> TokenStream {
        let (name, own) = (&self.model.grammar.rules[rule].name, &self.model.rules[rule].docs);
        let summary = match kind {
            Entry::Whole if !own.is_empty() => own.clone(),
            Entry::Whole => vec![format!("Parses the whole input as `{name}`.")],
            Entry::Partial => vec![
                format!("Like [`parse_{name}`], but starts at the byte `start` and takes every token that it can."),
                "Also returns where the last of them ends. Any text may follow.".into(),
            ],
            Entry::Recovering => vec![format!(
                "Like [`parse_{name}`], but goes on after errors. Returns the value of what was sound, and every error."
            )],
            Entry::Tree => {
                vec![format!("The concrete tree of any input as `{name}`, and every error. No action runs.")]
            }
        };
        let errors =
            ["", "# Errors", "At the first token that no valid input could have there, or where an action fails."];
        let errors = errors.into_iter().filter(|_| matches!(kind, Entry::Whole | Entry::Partial));
        docs(summary.iter().map(String::as_str).chain(errors))
    }

    fn entry_head(&self, rule: RuleId, kind: Entry) -> TokenStream {
        let (names, model, value) = (&self.names, self.model, self.rule_type(rule));
        let [error, partial, tree] = ["ParseError", "PartialError", "Tree"].map(|name| names.own(name));
        let (module, option, list) = (&names.module, names.standard("Option"), names.standard("Vec"));
        let (suffix, result) = match kind {
            Entry::Whole => ("", quote!(::core::result::Result<#value, #error>)),
            Entry::Partial => ("_at", quote!(::core::result::Result<(#value, usize), #partial<'input>>)),
            Entry::Recovering => ("_recovering", quote!((#option<#value>, #list<#error>))),
            Entry::Tree => ("_tree", quote!((#tree, #list<#error>))),
        };
        let [input, start, tokens] = ["input", "start", "tokens"].map(|name| self.argument(name));
        let mut params = Vec::from_iter((kind == Entry::Partial).then(|| quote!(#start: usize)));
        let of_tokens = |token| quote!(#tokens: impl IntoIterator<Item = impl #module::SpannedToken<#token>>);
        params.push_all(model.external.iter().map(of_tokens));
        for param in model.params.iter().filter(|_| kind != Entry::Tree) {
            let (name, rust_type) = (ident(&param.name), &param.rust_type);
            params.push(quote!(#name: #rust_type));
        }
        let (function, input_type) =
            (format_ident!("parse_{}{suffix}", model.grammar.rules[rule].name), names.input_type());
        // No action runs for a tree, so only the user's tokens can need generics there.
        let is_generic = match kind {
            Entry::Tree => model.external.iter().any(|token| !model.generics.of(token).params.is_empty()),
            _ => self.marker_type().is_some(),
        };
        let generics = if is_generic { self.declared_generics() } else { self.lifetimes_with_bounds() };
        if is_generic || !lifetimes(&quote!(fn(#(#params),*) -> #result)).is_empty() {
            let clause = model.generics.where_clause().filter(|_| is_generic);
            quote!(pub fn #function<#(#generics),*>(#input: &'input #input_type, #(#params),*) -> #result #clause)
        } else {
            quote!(pub fn #function(#input: &#input_type, #(#params),*) -> #result)
        }
    }

    fn entry_body(&self, rule: RuleId, kind: Entry, lexer: &TokenStream) -> TokenStream {
        let (names, model) = (&self.names, self.model);
        let (module, parser, variant) = (&names.module, names.own("Parser"), &names.rule_variants[rule]);
        let ([input, start, tokens], entry) =
            (["input", "start", "tokens"].map(|name| self.argument(name)), quote!(#module::Rule::#variant));
        let classify = names.fresh("token_kind");
        let source = match &model.external {
            Some(_) => quote!(#module::External::new(#tokens, #classify)),
            None if model.is_contextual() => quote!(#module::lexer_for(#entry)),
            None => lexer.clone(),
        };
        let stored = model.params.iter().map(|param| (ident(&param.name), param.passing, names.standard("Some")));
        let stored = stored
            .map(|(name, passing, some)| if passing == Passing::Owned { quote!(#some(#name)) } else { quote!(#name) })
            .chain(self.marker_value());
        let (stored, body) = (quote!((#(#stored,)*)), self.parse_of(rule, kind));
        let of_nodes = self.nodes.as_ref().map(|nodes| {
            let (start, any) = (self.start_of(&nodes.names[rule], takes_min_power(nodes.plan, rule)), &nodes.any);
            let [rule, power] = ["rule", "power"].map(|name| names.fresh(name));
            quote!(#start, |parser, #rule, #power| parser.#any(#rule, #power))
        });
        let call = match (kind, self.plan.looks_ahead(), of_nodes) {
            (Entry::Whole, false, _) => quote!(parse(#body)),
            (Entry::Whole, true, _) => quote!(parse_ahead(#entry, #body)),
            (Entry::Partial, false, _) => quote!(parse_at(#start, #body)),
            (Entry::Partial, true, _) => quote!(parse_prefix(#start, #entry, #body)),
            (Entry::Recovering, _, Some(check)) => {
                quote!(recover((#input, #source, #stored), #entry, #check, #body, #body))
            }
            (Entry::Recovering, _, None) => quote!(repair_and_run((#input, #source, #stored), #entry, #body)),
            (Entry::Tree, _, Some(write)) => quote!(tree((#input, #source), #entry, #write)),
            (Entry::Tree, _, None) => quote!(repaired_tree((#input, #source), #entry)),
        };
        // Both kinds of parse have one type of source, so that the rules are compiled once.
        let (excerpt, error) =
            (quote!(#parser::new(#input, #module::Excerpt::new(#source), #stored).#call), names.fresh("fault"));
        match (kind, model.has_partial) {
            (Entry::Whole, false) => quote!(#parser::new(#input, #source, #stored).#call),
            (Entry::Whole, true) => quote!(#excerpt.map_err(|#error| #module::located(#error, #input))),
            (Entry::Partial, _) => excerpt,
            (_, false) => quote!(#module::#call),
            (_, true) => quote!(#module::all_located(#module::#call, #input)),
        }
    }

    /// What computes the value of an entry point, given the parser.
    fn parse_of(&self, rule: RuleId, kind: Entry) -> TokenStream {
        let (names, model) = (&self.names, self.model);
        let takes_min_power = model.backend == Backend::Descent && takes_min_power(self.plan, rule);
        if !self.may_lose(rule) && !self.is_judged && !model.has_skip_actions() {
            return self.start_of(&names.functions[rule], takes_min_power);
        }
        let (function, power, module) = (&names.functions[rule], takes_min_power.then(|| quote!(0)), &names.module);
        let sound = self.may_lose(rule).then(|| quote!(?.map_err(|_| #module::Stop)));
        let (call, parser, judge) = (quote!(parser.#function(#power) #sound), names.own("Parser"), self.judge_name());
        let judged = self.is_judged.then(|| quote!(parser.judge = #judge;));
        // What is skipped after a partial parse is left to the next.
        let last_skips =
            (kind != Entry::Partial).then(|| quote!(.inspect(|_| { parser.next(); parser.pass_skips(); })));
        match (model.has_skip_actions(), judged) {
            (true, judged) => quote!(|parser| { #judged parser.on_skip = #parser::skipped; #call #last_skips }),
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
        let generics = self.model.generics.of(token_type);
        let (declared, clause) = (generics.declared(), generics.where_clause());
        let lifetimes = if generics.lifetimes.is_empty() { self.lifetimes_in(token_type) } else { self.lifetimes() };
        Some(quote! {
            fn #function<#(#lifetimes,)* #(#declared),*>(token: &#token_type) -> #kind #clause {
                match *token { #(#arms)* _ => #kind::Undeclared }
            }
        })
    }
}
