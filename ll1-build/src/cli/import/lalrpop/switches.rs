//! The conditions of macros. Each test of a parameter becomes a parameter, which is `()` or `%never`.

use super::tree::{Kind, Rule, Symbol, Test};
use crate::source::spelling::camel_case;
use crate::syntax::pieces;
use std::collections::HashMap;

/// What becomes of one parameter of a macro.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Fate {
    /// Those of its own rule, and of the macros that it is handed to.
    pub tests: Vec<Test>,
    /// Whether it is also parsed.
    is_symbol: bool,
}

impl Fate {
    pub fn is_kept(&self) -> bool {
        self.is_symbol || self.tests.is_empty()
    }

    fn add(&mut self, other: &Self) {
        self.is_symbol |= other.is_symbol;
        for test in &other.tests {
            self.tests.extend((!self.tests.contains(test)).then(|| test.clone()));
        }
    }
}

pub(super) type Fates = HashMap<String, Vec<Fate>>;

pub(super) fn fates(rules: &[&Rule]) -> Fates {
    let macros = || rules.iter().filter(|rule| !rule.parameters.is_empty());
    let mut fates: Fates =
        macros().map(|rule| (rule.name.clone(), vec![Fate::default(); rule.parameters.len()])).collect();
    loop {
        let old = fates.clone();
        for rule in macros() {
            for (parameter, fate) in rule.parameters.iter().zip(fates.get_mut(&rule.name).into_iter().flatten()) {
                fate.is_symbol |=
                    pieces::split(rule.value_type.unwrap_or_default()).iter().any(|it| it.text == *parameter);
                for own in &rule.alternatives {
                    let tests = own.condition.iter().filter(|it| it.parameter == *parameter).map(|it| it.test.clone());
                    fate.add(&Fate { tests: tests.collect(), is_symbol: false });
                    own.symbols.iter().for_each(|symbol| follow(symbol, parameter, None, &old, fate));
                }
            }
        }
        if fates == old {
            return fates;
        }
    }
}

/// `place` is the fate of the parameter that this symbol is the argument for.
fn follow(symbol: &Symbol, parameter: &str, place: Option<&Fate>, fates: &Fates, fate: &mut Fate) {
    let callee = if let Kind::Name(name, _) = &symbol.kind { Some(name) } else { None };
    if callee.is_some_and(|name| name == parameter) {
        fate.add(place.unwrap_or(&Fate { tests: Vec::new(), is_symbol: true }));
    }
    for (index, inner) in symbol.inner().iter().enumerate() {
        follow(inner, parameter, callee.and_then(|name| fates.get(name)?.get(index)), fates, fate);
    }
}

impl Test {
    /// That of the parameter which stands for it, as in `GoalIsNotAll`.
    pub fn name(&self, parameter: &str) -> String {
        let verb =
            [["Is", "IsNot"], ["Matches", "DoesNotMatch"]][usize::from(self.is_regex)][usize::from(self.is_negated)];
        format!("{parameter}{verb}{}", camel_case(&self.value, !self.value.contains(char::is_alphanumeric)))
    }

    /// `None` if its regex is faulty.
    pub fn holds(&self, argument: &str) -> Option<bool> {
        let fits = if self.is_regex {
            regex_lite::Regex::new(&self.value).ok()?.is_match(argument)
        } else {
            self.value == argument
        };
        Some(fits != self.is_negated)
    }
}
