//! What the rules of all files of an ANTLR grammar say about each other.

use super::tree::{File, Item, Kind, Rule, is_token};
use crate::cli::import::output::Names;
use std::collections::{BTreeMap, HashMap, HashSet};

pub(super) struct Grammar<'g, 'a> {
    /// Of those with one name, that of the importing file.
    pub rules: HashMap<&'a str, &'g Rule<'a>>,
    /// The same, in order.
    pub order: Vec<&'g Rule<'a>>,
    pub names: Names,
    pub ignores_case: bool,
    /// For each token that a pattern uses, the name of the fragment with its text.
    pub fragments: HashMap<&'a str, String>,
    /// For each token, those that `-> type` turns into it.
    pub retyped: BTreeMap<&'a str, Vec<&'a str>>,
    pub entries: HashSet<&'a str>,
}

impl<'g, 'a> Grammar<'g, 'a> {
    /// The importing file comes first.
    pub fn new(files: &[&'g File<'a>]) -> Self {
        let mut seen = HashSet::new();
        let order: Vec<_> = files.iter().flat_map(|file| file.rules()).filter(|rule| seen.insert(rule.name)).collect();
        let rules: HashMap<_, _> = order.iter().map(|rule| (rule.name, *rule)).collect();
        let items = files.iter().flat_map(|file| &file.items);
        let declared = items.flat_map(|(_, item)| if let Item::Tokens(names) = item { &names[..] } else { &[] });
        let mut names = Names::new(order.iter().map(|rule| rule.name).chain(declared.copied()));
        let (mut fragments, mut retyped) = (HashMap::new(), BTreeMap::<_, Vec<_>>::new());
        for rule in order.iter().filter(|rule| is_token(rule.name)) {
            for used in rule
                .uses()
                .into_iter()
                .filter(|used| *used != rule.name && rules.get(used).is_some_and(|it| !it.is_fragment))
            {
                fragments.entry(used).or_insert_with(|| names.fresh(&format!("{used}_TEXT")));
            }
            if let Some(target) = rule.command("type").and_then(|it| it.argument).filter(|_| !rule.is_skipped()) {
                retyped.entry(target).or_default().push(rule.name);
            }
        }
        let parsed: Vec<_> = order.iter().filter(|rule| !is_token(rule.name)).collect();
        let used: HashSet<_> = parsed.iter().flat_map(|rule| rule.uses()).collect();
        let whole = parsed.iter().filter(|rule| rule.uses().contains(&"EOF") && !used.contains(rule.name));
        let mut entries: HashSet<_> = whole.map(|rule| rule.name).collect();
        entries.extend(
            parsed.first().filter(|first| entries.is_empty() || !used.contains(first.name)).map(|first| first.name),
        );
        let ignores_case = files.iter().any(|file| file.option("caseInsensitive") == Some("true"));
        Self { rules, order, names, ignores_case, fragments, retyped, entries }
    }

    pub fn literal(&self, text: &str, ignores_case: bool) -> String {
        format!("{text:?}{}", if ignores_case && text.contains(char::is_alphabetic) { "i" } else { "" })
    }

    /// Those that reach the parser under their own names or another.
    pub fn tokens(&self) -> impl Iterator<Item = &'g Rule<'a>> {
        self.order.iter().copied().filter(|rule| is_token(rule.name) && !rule.is_fragment && !rule.is_skipped())
    }

    /// The token that is just this text.
    pub fn token_for(&self, text: &str) -> Option<&'g Rule<'a>> {
        self.tokens().find(|rule| match &rule.alternatives[..] {
            [only] => matches!(&only.solid()[..], [it] if it.suffix.is_empty() && matches!(&it.kind, Kind::Literal(own) if own == text)),
            _ => false,
        })
    }
}

impl Rule<'_> {
    /// Text that `more` keeps for the next token is skipped too.
    pub fn is_skipped(&self) -> bool {
        let is_hidden =
            self.command("channel").is_some_and(|it| !matches!(it.argument, Some("0" | "DEFAULT_TOKEN_CHANNEL")));
        is_hidden || self.command("skip").or(self.command("more")).is_some()
    }
}
