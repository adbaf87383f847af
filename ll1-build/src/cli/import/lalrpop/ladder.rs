//! `#[precedence]`, as the ladder of rules that lalrpop makes of it.

use super::tree::{Alternative, Attribute, Kind, Rule, Symbol};
use crate::cli::import::scanning::Range;

/// The rule itself, or else a rule for each level, the tightest first. Fails with a place and a cause.
pub(super) fn rungs(rule: Rule) -> Result<Vec<Rule>, (Range, &'static str)> {
    let setting = |own: &Alternative, name: &str| {
        let Attribute { span, inner, .. } = own.attributes.iter().find(|it| it.name == name)?;
        Some((span.clone(), inner.first().and_then(|it| it.value.clone()).unwrap_or_default()))
    };
    if rule.alternatives.iter().all(|own| setting(own, "precedence").is_none()) {
        return Ok(vec![rule]);
    }
    let (mut level, mut side, mut placed) = (0_u32, None, Vec::new());
    for own in &rule.alternatives {
        if let Some((span, digits)) = setting(own, "precedence") {
            (level, side) = (digits.parse().map_err(|_| (span, "a level is a number in quotes"))?, None);
        }
        side = setting(own, "assoc").or(side);
        placed.push((level, side.clone(), own.clone()));
    }
    placed.sort_by_key(|(level, ..)| *level);
    let (top, mut rungs) = (placed[placed.len() - 1].0, Vec::<Rule>::new());
    for members in placed.chunk_by(|one, other| one.0 == other.0) {
        let name = if members[0].0 == top { rule.name.clone() } else { format!("{}{}", rule.name, members[0].0) };
        let (below, mut alternatives) = (rungs.last().map(|rung| rung.name.clone()), Vec::new());
        for (_, side, own) in members {
            let count =
                own.all_symbols().filter(|it| matches!(&it.kind, Kind::Name(used, _) if *used == rule.name)).count();
            let own_level = match side.as_ref().map(|(span, side)| (span, side.as_str())) {
                None | Some((_, "all")) => 0..count,
                Some((span, _)) if below.is_none() => {
                    return Err((span.clone(), "the tightest level can have no side"));
                }
                Some((_, "left")) => 0..1,
                Some((_, "right")) => count.saturating_sub(1)..count,
                Some((_, "none")) => 0..0,
                Some((span, _)) => return Err((span.clone(), "a side is `left`, `right`, `none` or `all`")),
            };
            let mut names = (0..).map(|index| below.as_ref().filter(|_| !own_level.contains(&index)).unwrap_or(&name));
            let mut own = own.clone();
            rename(&mut own.symbols, &rule.name, &mut names);
            alternatives.push(own);
        }
        alternatives.extend(below.map(|below| {
            let span = alternatives_end(members)..alternatives_end(members);
            let parameter = |name: &&str| Symbol::new(span.clone(), Kind::Name((*name).into(), Vec::new()));
            let symbols =
                vec![Symbol::new(span.clone(), Kind::Name(below, rule.parameters.iter().map(parameter).collect()))];
            Alternative {
                span,
                attributes: Vec::new(),
                symbols,
                condition: None,
                action: None,
                statements: String::new(),
            }
        }));
        rungs.push(Rule { is_public: rule.is_public && name == rule.name, name, alternatives, ..rule.clone() });
    }
    Ok(rungs)
}

fn alternatives_end<T>(members: &[(u32, T, Alternative)]) -> usize {
    members.last().map_or(0, |(.., own)| own.span.end)
}

fn rename(symbols: &mut [Symbol], old: &str, new: &mut dyn Iterator<Item = &String>) {
    for symbol in symbols {
        match &mut symbol.kind {
            Kind::Name(name, arguments) => {
                if name == old {
                    *name = new.next().cloned().unwrap_or_default();
                }
                rename(arguments, old, new);
            }
            Kind::Group(inner) => rename(inner, old, new),
            Kind::Repeat(item, _) => rename(std::slice::from_mut(item), old, new),
            _ => {}
        }
    }
}
