//! The files of the support code, read once.

use super::parts::{Part, split};
use ll1_core::lists::CollectVec;
use std::sync::LazyLock;

macro_rules! files {
    ($($name:literal),* $(,)?) => { [$(include_str!(concat!("../../runtime/", $name, ".rs"))),*] };
}

fn parts_of(files: &[&str]) -> Vec<Part> {
    files.iter().flat_map(|file| split(file, |_, _| {})).collect_vec()
}

/// The imports that every parser has.
pub(crate) static PRELUDE: LazyLock<Vec<Part>> = LazyLock::new(|| parts_of(&files!["prelude"]));

static FOR_TEXT: LazyLock<Vec<Part>> = LazyLock::new(|| parts_for("str", FILES));
static FOR_BYTES: LazyLock<Vec<Part>> = LazyLock::new(|| parts_for("[u8]", &[&files!["bytes"], FILES].concat()));

/// The support code for an input of text or of bytes.
pub(crate) fn library(reads_bytes: bool) -> &'static [Part] {
    if reads_bytes { &FOR_BYTES } else { &FOR_TEXT }
}

/// With this type in place of `Input`.
fn parts_for(input: &str, files: &[&str]) -> Vec<Part> {
    let spelled = |file: &&str| {
        let replace =
            |text: String, before: &&str| text.replace(&format!("{before}Input"), &format!("{before}{input}"));
        ["&", "&'a ", "&'input ", "&'tree ", "Box<"].iter().fold((*file).to_owned(), replace)
    };
    files.iter().map(spelled).flat_map(|file| split(&file, |_, _| {})).collect_vec()
}

/// In the order in which a parser has them.
const FILES: &[&str] = &files![
    "parser/stop",
    "parser/tokens",
    "parser/ahead",
    "parser/guards",
    "parser/nesting",
    "parser/stack",
    "parser/heights",
    "parser/actions",
    "parser/losses",
    "parser/failures",
    "parser/hooks",
    "parser/nodes",
    "parser/driver",
    "parser/partial",
    "tokens/guard",
    "tokens/lexeme",
    "tokens/pieces",
    "tokens/set",
    "lexer/source",
    "lexer/anchors",
    "lexer/rivals",
    "lexer/notes",
    "repair/context",
    "repair/memo",
    "repair/guarded_context",
    "lexer/extents",
    "lexer/excerpt",
    "lexer/external",
    "lexer/first_byte",
    "lexer/keywords",
    "lexer/layout",
    "lexer/plain",
    "lexer/queued",
    "lexer/resumable",
    "lexer/scanning",
    "lexer/trail",
    "error/parse_error",
    "error/causes",
    "error/openers",
    "error/partial",
    "error/phrase",
    "error/render",
    "error/text",
    "error/width",
    "table/steps",
    "table/machine",
    "table/question",
    "table/replay",
    "scout/automaton",
    "scout/cells",
    "scout/first_error",
    "scout/moves",
    "scout/probe",
    "scout/renamings",
    "scout/run",
    "scout/guards",
    "scout/lookout",
    "scout/precedents",
    "scout/matcher",
    "scout/doubts",
    "scout/stacks",
    "repair/prefix",
    "repair/recovery",
    "repair/mending",
    "repair/walk",
    "repair/window",
    "repair/candidates",
    "repair/costs",
    "repair/lines",
    "repair/trials",
    "repair/margins",
    "repair/endings",
    "repair/closers",
    "repair/stream",
    "repair/verdicts",
    "repair/guarding",
    "repair/feed",
    "repair/leaps",
    "repair/known",
    "repair/by_probe",
    "repair/by_replay",
    "repair/building",
    "repair/drops",
    "repair/repaired",
    "tree/records",
    "tree/node",
    "tree/entry",
    "tree/recorder",
    "tree/subtrees",
    "tree/skips",
    "tree/repaired",
];

/// Only their names are of use: they are those that the writer gives to what it generates.
static STAND_INS: LazyLock<Vec<Part>> = LazyLock::new(|| parts_of(&files!["lexer/generated", "parser/generated"]));

/// The names of the members of `own_type`, or for `None` those of the items.
pub(crate) fn names_in(own_type: Option<&'static str>) -> impl Iterator<Item = &'static str> {
    let is_inside = move |part: &&Part| part.block.as_ref().map(|it| it.own_type.as_deref()) == own_type.map(Some);
    FOR_TEXT.iter().chain(&*STAND_INS).filter(is_inside).flat_map(|part| &part.names).map(String::as_str)
}

#[cfg(test)]
mod tests {
    /// A parser has them all in one module, and would silently get the first.
    #[test]
    fn no_two_items_have_one_name() {
        let items = super::library(false).iter().filter(|part| part.block.is_none() && !part.text.starts_with("use "));
        let mut seen = std::collections::HashSet::new();
        let repeated: Vec<_> = items.flat_map(|part| &part.names).filter(|&name| !seen.insert(name)).collect();
        assert!(repeated.is_empty() && seen.len() > 100, "{repeated:?}");
    }
}
