//! The user's actions, with all that they may see put in scope.

use crate::check::model::{ActionInfo, Passing};
use crate::source::spelling::ident;
use crate::syntax::pieces;
use crate::syntax::tree::Edge;
use crate::write::shared::print::{docs, number};
use crate::write::shared::writer::Writer;
use ll1_core::lists::CollectVec;
use ll1_core::{ActionId, TokenId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// One run of an action.
pub(crate) struct Run<'a> {
    pub action: &'a ActionInfo,
    /// Evaluates to its span, as often as needed.
    pub span: TokenStream,
    /// Its type, unless that is `()`.
    pub value_type: Option<TokenStream>,
    /// Whether a value that it ends in is dropped, and no mistake.
    pub is_statement: bool,
    /// Statements that give the labels their names, and that undo it.
    pub bind: TokenStream,
    pub unbind: TokenStream,
    /// Whether `text` is in scope already.
    pub has_text: bool,
}

impl<'a> Run<'a> {
    pub fn new(action: &'a ActionInfo, span: TokenStream, value_type: Option<TokenStream>) -> Self {
        Self { action, span, value_type, is_statement: false, bind: quote!(), unbind: quote!(), has_text: false }
    }
}

/// Statements, and the expression that they end in.
#[derive(Default)]
pub(crate) struct Body {
    pub statements: TokenStream,
    pub value: Option<TokenStream>,
    /// Whether `value` is a `Parsed` that has yet to be unwrapped.
    pub can_fail: bool,
}

impl Body {
    /// As an expression, or as a statement if it has no value.
    pub fn inline(self, is_unit: bool) -> TokenStream {
        let Self { statements, value, can_fail } = self;
        let (unwrap, end) = (can_fail.then(|| quote!(?)), (is_unit && value.is_some()).then(|| quote!(;)));
        if statements.is_empty() { quote!(#value #unwrap #end) } else { quote!({ #statements #value #unwrap #end }) }
    }
}

pub(super) fn maybe_unused(action: &ActionInfo, name: &str) -> Option<TokenStream> {
    action.code.doubtful.contains(name).then(|| quote!(#[allow(unused_variables)]))
}

impl Writer<'_> {
    /// The action's block, without its braces if it is one expression on one line.
    pub(super) fn spliced(&mut self, action: &ActionInfo) -> TokenStream {
        if let Some(build) = &action.build {
            return self.built(action, build);
        }
        let block = self.sources.text(action.span);
        let inside = &block[1..block.len() - 1];
        let start = 1 + inside.len() - inside.trim_start().len();
        let has_line_comment = || pieces::split(inside).iter().any(|piece| piece.text.starts_with("//"));
        let is_bare = action.code.is_expression && !inside.trim().contains('\n') && !has_line_comment();
        let code = self.printer.placeholder(if is_bare {
            action.span.part(start..start + inside.trim().len())
        } else {
            action.span
        });
        // A block with inner attributes may end another, but not stand after `=`.
        if action.code.has_inner_attributes { quote!({ #code }) } else { quote!(#code) }
    }

    /// An offset as the value of an `@L` or `@R`.
    pub(super) fn location(&self, offset: TokenStream) -> TokenStream {
        match &self.model.location {
            Some(own) => quote!(<#own>::from(u32::try_from(#offset).unwrap_or(u32::MAX))),
            None => offset,
        }
    }

    pub(crate) fn run(&mut self, run: Run) -> Body {
        let Run { action, mut span, value_type, is_statement, bind, mut unbind, has_text } = run;
        let mut before = TokenStream::new();
        if action.is_fallible() && !bind.is_empty() {
            let saved = self.names.fresh("matched");
            before.extend(quote!(let #saved = #span;));
            span = quote!(#saved.clone());
        }
        let maybe = |name: &str| maybe_unused(action, name);
        let (maybe_text, maybe_span) = (maybe("text"), maybe("span"));
        before
            .extend((action.uses_free("text") && !has_text).then(|| quote!(#maybe_text let text = self.text(#span);)));
        before.extend(action.uses_free("span").then(|| quote!(#maybe_span let span = #span;)));
        if !action.edges.is_empty() {
            let matched = self.names.fresh("matched");
            before.extend(quote!(let #matched = #span;));
            for (label, edge) in &action.edges {
                let (name, mutability) = (ident(&label.name.text), label.is_mut.then(|| quote!(mut)));
                let end = ident(if *edge == Edge::Left { "start" } else { "end" });
                let (value, maybe) = (self.location(quote!(#matched.#end)), maybe(&label.name.text));
                before.extend(quote!(#maybe let #mutability #name = #value;));
            }
        }
        let module = self.names.module.clone();
        for (index, param) in self.model.params.iter().enumerate().filter(|(_, param)| action.uses_free(&param.name)) {
            let (name, index, some) = (ident(&param.name), number(index), self.names.standard("Some"));
            let maybe = maybe(&param.name);
            before.extend(match param.passing {
                Passing::Shared => quote!(#maybe let #name = self.params.#index;),
                Passing::Exclusive => quote!(#maybe let #name = &mut *self.params.#index;),
                Passing::Owned => quote!(#[allow(unused_mut)] let mut #name = #module::lend(&mut self.params.#index);),
            });
            unbind.extend((param.passing == Passing::Owned).then(|| quote!(self.params.#index = #some(#name);)));
        }
        before.extend(bind);

        let code = self.spliced(action);
        let statement = if action.code.has_tail && !is_statement && !action.code.diverges {
            quote!(let () = #code)
        } else {
            quote!(#code)
        };
        let result = self.names.fresh("outcome");
        if action.is_fallible() {
            let (ok, error) = (self.names.standard("Ok"), self.names.fresh("fault"));
            let failure = match (self.model.survives_failures(), &value_type) {
                (false, _) => quote!(map_err(|#error| self.fail(#error, #span))),
                (true, Some(_)) => quote!(map(#ok).or_else(|#error| self.lose(#error, #span))),
                (true, None) => quote!(or_else(|#error| self.survive(#error, #span))),
            };
            let (argument, body) = value_type.map_or_else(
                || (quote!(()), quote!({ #statement; #ok(()) })),
                |value_type| (value_type, quote!(#ok(#code))),
            );
            let statements = quote!(#before let #result = #module::attempt::<#argument>(|| #body); #unbind);
            return Body { statements, value: Some(quote!(#result.#failure)), can_fail: true };
        }
        match value_type {
            None if before.is_empty() => Body { value: Some(statement), ..Body::default() },
            None => Body { statements: quote!(#before #statement; #unbind), ..Body::default() },
            // Before edition 2024, the temporaries at the end of a block outlive its variables.
            Some(_) if unbind.is_empty() && (!action.code.has_temporaries || action.labels.is_empty()) => {
                Body { statements: before, value: Some(quote!(#code)), can_fail: false }
            }
            Some(value_type) => Body {
                statements: quote!(#before let #result: #value_type = #code; #unbind),
                value: Some(quote!(#result)),
                can_fail: false,
            },
        }
    }

    /// Defines a method for an action once, and returns its name.
    fn method(&mut self, id: ActionId, name: &str, summary: &str, params: &TokenStream, run: Run) -> Ident {
        if let Some((name, _)) = self.methods.written.get(&id) {
            return name.clone();
        }
        let (name, parsed, summary) = (self.names.methods.claim(name, "_"), self.names.own("Parsed"), docs([summary]));
        let may_lose = self.model.grammar.losses.fallible.contains(&id);
        let value_type = run.value_type.as_ref().map(|own| if may_lose { self.losable(own) } else { own.clone() });
        let Body { statements, value, can_fail } = self.run(run);
        let end = (value_type.is_none() && value.is_some() && !can_fail).then(|| quote!(;));
        let result = match value_type {
            value_type if can_fail => {
                value_type.map_or_else(|| quote!(-> #parsed<()>), |value_type| quote!(-> #parsed<#value_type>))
            }
            value_type => value_type.map(|value_type| quote!(-> #value_type)).unwrap_or_default(),
        };
        let definition = quote!(#summary fn #name(&mut self, #params) #result { #statements #value #end });
        self.methods.written.insert(id, (name.clone(), definition));
        name
    }

    /// The method of a shared action, which takes its labels and then its span, if it needs that.
    pub(crate) fn shared_method(
        &mut self,
        action: ll1_core::Action,
        label_types: Vec<TokenStream>,
        value_type: Option<TokenStream>,
    ) -> Ident {
        let (info, module) = (&self.model.actions[action.id], &self.names.module);
        let (rule, index) = info.owner.unwrap_or_default();
        let labels = info.labels.iter().map(|label| (label.is_mut.then(|| quote!(mut)), ident(&label.name.text)));
        let mut params = labels
            .zip(label_types)
            .map(|((mutability, name), rust_type)| quote!(#mutability #name: #rust_type))
            .collect_vec();
        let span = self.names.fresh("matched");
        params.extend(info.needs_span().then(|| quote!(#span: #module::Range<usize>)));
        let name = format!("{}_from_{}", self.stem(rule), self.alternative_title(rule, index));
        let summary = format!("The action of alternative {} of `{}`.", index + 1, self.names.functions[rule]);
        self.method(
            action.id,
            &name,
            &summary,
            &quote!(#(#params),*),
            Run::new(info, quote!(#span.clone()), value_type),
        )
    }

    /// The method that turns a token into its value.
    pub(crate) fn token_method(&mut self, token: TokenId, id: ActionId) -> Ident {
        let (info, module) = (&self.model.tokens[token], &self.names.module);
        let value_type = Some(self.rust_type(&info.value_type));
        let action = &self.model.actions[id];
        let (params, run) = if let (Some(pattern), Some(token_type)) = (&info.pattern, &self.model.external) {
            let (lexeme, pattern) = (self.names.fresh("lexeme"), &pattern.written);
            let bind = quote! {
                #[allow(irrefutable_let_patterns, unused_parens)]
                let (#pattern) = #lexeme.0 else { unreachable!("the token was told by this pattern") };
            };
            (
                quote!(#lexeme: (#token_type, #module::Range<usize>)),
                Run { bind, ..Run::new(action, quote!(#lexeme.1.clone()), value_type) },
            )
        } else {
            let maybe = maybe_unused(action, "text").filter(|_| !action.is_fallible() && !action.uses_free("span"));
            let input = self.names.input_type();
            let text = ident(if action.needs_span() { "text" } else { "_" });
            (
                quote!(#maybe #text: &'input #input),
                Run { has_text: true, ..Run::new(action, quote!(self.span_of(text)), value_type) },
            )
        };
        let variant = self.names.tokens[token].to_string();
        self.method(
            id,
            &format!("{}_value", crate::source::spelling::snake_case(&variant).trim_end_matches('_')),
            &format!("The action of the token `{variant}`."),
            &params,
            run,
        )
    }
}
