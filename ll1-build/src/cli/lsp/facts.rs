//! What only the checks and the planner know of each rule and token.

use crate::check::model::{Model, RustType};
use crate::cli::check::rewrites;
use crate::cli::sets::written;
use ll1_core::conflict::Conflict;
use ll1_core::plan::{Plan, Rewrite};
use ll1_core::{Analysis, RuleId};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub(super) struct Facts {
    /// With its arguments, if it is an instance.
    pub name: String,
    pub value_type: String,
    pub rule: Option<RuleFacts>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct RuleFacts {
    pub is_nullable: bool,
    pub first: String,
    pub follow: String,
    pub decision: String,
}

pub(super) fn gather(model: &Model, plan: Result<&Plan, &[Conflict]>) -> Vec<Facts> {
    let analysis = Analysis::new(&model.grammar);
    let rules = model.named_rules().map(|(id, rule)| Facts {
        name: rule.name.clone(),
        value_type: pretty(&model.rules[id].value_type),
        rule: Some(RuleFacts {
            is_nullable: analysis.nullable(id),
            first: written(model, analysis.first(id)),
            follow: written(model, analysis.follow(id)),
            decision: decision(model, plan, id),
        }),
    });
    let tokens = model.tokens.values().filter(|token| !token.is_skipped);
    let tokens =
        tokens.filter_map(|it| Some(Facts { name: it.name.clone()?, value_type: pretty(&it.value_type), rule: None }));
    rules.chain(tokens).collect()
}

fn decision(model: &Model, plan: Result<&Plan, &[Conflict]>, rule: RuleId) -> String {
    let plan = match plan {
        Ok(plan) => plan,
        Err(conflicts) if conflicts.iter().any(|conflict| conflict.rule == rule) => return "it has a conflict".into(),
        Err(_) => return "not known while another rule has a conflict".into(),
    };
    let is_inlined = || plan.functions().any(|(_, function)| function.rewrites.contains(&Rewrite::Inlined(rule)));
    match plan.functions[rule].as_ref().map(|function| rewrites(model, plan, function)) {
        Some(rewrites) if rewrites.is_empty() => "as written, by the next token".into(),
        Some(rewrites) => rewrites.join("; "),
        None if is_inlined() => "in place, by the rules that use it".into(),
        None => "it has no function of its own".into(),
    }
}

fn pretty(rust_type: &RustType) -> String {
    let tokens = rust_type.plain_tokens();
    let alias = syn::parse2(quote::quote!(type T = #tokens;)).map(|file| prettyplease::unparse(&file));
    alias.map_or_else(|_| "()".into(), |text| text.trim().trim_start_matches("type T = ").trim_end_matches(';').into())
}
