//! `ll1 report`: one page that needs no script and no other file.

use super::outcome::Outcome;
use super::sets::{or_empty, written};
use super::{check, diagram, table};
use crate::check::model::Model;
use crate::pipeline::Job;
use crate::source::{Sources, printable};
use ll1_core::plan::{Plan, Product};
use ll1_core::{Analysis, Id, RuleId};

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// The page, and whether the grammar has conflicts.
pub(super) fn page(job: &mut Job) -> Outcome<(String, bool)> {
    let plan = job.plan(Product::Values);
    let (model, sources) = job.checked()?;
    let (analysis, title) = (Analysis::new(&model.grammar), escaped(sources.short_name(0)));
    let verdict = plan.as_ref().map_or("has conflicts.", |plan| check::verdict(model, plan));
    let link =
        |rule: RuleId| format!("<a href=\"#rule-{}\">{}</a>", rule.index(), escaped(&model.grammar.rules[rule].name));
    let mut parts = vec![
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" \
             content=\"width=device-width\">\n<title>{title}</title>"
        ),
        format!(
            "<style>\n{}</style>\n<h1>{title}</h1>\n<p>This grammar {verdict} <a href=\"#table\">Parse table</a></p>",
            include_str!("report.css")
        ),
        format!("<nav>{}</nav>", model.named_rules().map(|(rule, _)| link(rule)).collect::<Vec<_>>().join(" ")),
    ];
    if !job.diagnostics.is_empty() {
        parts.push(format!(
            "<h2>{}</h2>\n<pre>{}</pre>",
            if plan.is_some() { "Warnings" } else { "Conflicts" },
            escaped(&job.render_diagnostics(false))
        ));
    }
    parts.push("<h2>Rules</h2>".into());
    parts.extend(model.named_rules().map(|(rule, _)| rule_section(model, &analysis, plan.as_ref(), rule)));
    parts.extend([table_section(model, sources), "</html>\n".into()]);
    Ok((parts.join("\n"), plan.is_none()))
}

fn rule_section(model: &Model, analysis: &Analysis, plan: Option<&Plan>, id: RuleId) -> String {
    let rule = &model.grammar.rules[id];
    let code = |text: String| format!("<code>{}</code>", escaped(&text));
    let predict = |(alternative, tokens)| {
        code(format!("{}  →  {}", written(model, &tokens), or_empty(model.written_alternative(alternative))))
    };
    let rewrites = plan.and_then(|plan| Some(check::rewrites(model, plan, plan.functions[id].as_ref()?).join("; ")));
    let facts = [
        ("Rewrites", escaped(&rewrites.unwrap_or_default())),
        ("Nullable", if analysis.nullable(id) { "yes" } else { "no" }.into()),
        ("FIRST", code(written(model, analysis.first(id)))),
        ("FOLLOW", code(written(model, analysis.follow(id)))),
        ("PREDICT", rule.alternatives.iter().zip(analysis.predict(id)).map(predict).collect::<Vec<_>>().join("<br>")),
    ];
    let facts: Vec<_> = facts
        .iter()
        .filter(|(_, value)| !value.is_empty())
        .map(|(name, value)| format!("<dt>{name}</dt><dd>{value}</dd>"))
        .collect();
    let docs: Vec<_> = model.rules[id].docs.iter().map(|line| escaped(&printable(line.trim()))).collect();
    let (diagram, width) = diagram::svg(model, id);
    format!(
        "<section id=\"rule-{}\">\n<h3>{}{}</h3>\n<p>{}</p>\n<div class=\"scroll\"><div style=\"width: \
         {width}px\">{diagram}</div></div>\n<dl>{}</dl>\n</section>",
        id.index(),
        escaped(&rule.name),
        if rule.is_entry { "<span class=\"entry\">entry point</span>" } else { "" },
        docs.join("\n"),
        facts.concat(),
    )
}

fn table_section(model: &Model, sources: &Sources) -> String {
    let (rows, productions) = table::cells(model, sources);
    let row = |(index, row): (usize, &Vec<String>)| {
        let cell = |(column, text): (usize, &String)| match escaped(text) {
            text if index == 0 || column == 0 => format!("<th title=\"{text}\">{text}</th>"),
            text if text.ends_with(table::CONFLICT) => format!("<td class=\"conflict\">{text}</td>"),
            text => format!("<td>{text}</td>"),
        };
        format!("<tr>{}</tr>\n", row.iter().enumerate().map(cell).collect::<String>())
    };
    let legend: Vec<_> =
        productions.iter().map(|production| format!("<li><code>{}</code></li>\n", escaped(production))).collect();
    format!(
        "<h2 id=\"table\">Parse table</h2>\n<p>Of the grammar as written. A cell holds the numbers of the productions \
         that its token selects; a red one holds several.</p>\n<div \
         class=\"scroll\"><table>\n{}</table></div>\n<ol>\n{}</ol>",
        rows.iter().enumerate().map(row).collect::<String>(),
        legend.concat(),
    )
}
