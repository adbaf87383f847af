//! The Rust of an action.

use crate::syntax::pieces::{self, Piece, PieceKind};

/// The longest action that fits on a line under its alternative.
const MAX_INLINE: usize = 108;

/// The words that are not fields, methods or the ends of paths.
fn free_words(code: &str) -> Vec<(Piece<'_>, Option<&str>)> {
    let mut all = pieces::split(code);
    all.retain(|piece| !piece.is_comment());
    let is_free = |&index: &usize| {
        let before = code[..all[index].start].trim_end();
        all[index].kind == PieceKind::Word
            && !before.ends_with("::")
            && (!before.ends_with('.') || before.ends_with(".."))
    };
    (0..all.len()).filter(is_free).map(|index| (all[index], all.get(index + 1).map(|next| next.text))).collect()
}

/// With those that a format string captures.
pub(super) fn words(code: &str) -> impl Iterator<Item = &str> {
    let strings = pieces::split(code).into_iter().filter(|it| it.kind == PieceKind::Opaque && !it.is_comment());
    let captured = strings.flat_map(|it| it.text.split('{').skip(1)).filter_map(|hole| hole.split(['}', ':']).next());
    free_words(code)
        .into_iter()
        .map(|(word, _)| word.text)
        .chain(captured.filter(|name| syn::parse_str::<syn::Ident>(name).is_ok()))
}

pub(super) fn mentions(code: &str, name: &str) -> bool {
    words(code).any(|word| word == name)
}

pub(super) fn returns_early(code: &str) -> bool {
    pieces::split(code).iter().any(|piece| matches!(piece.text, "return" | "?"))
}

/// One `<>` stands for all the values. Several stand for one each, unless the values have names.
pub(super) fn fill(code: &str, values: &[String], are_named: bool) -> String {
    if !are_named && code.matches("<>").count() == values.len() {
        values.iter().fold(code.to_owned(), |code, value| code.replacen("<>", value, 1))
    } else {
        code.replace("<>", &values.join(", "))
    }
}

/// A function called `span` or `text` would be hidden by what our actions see.
pub(super) fn unhide(code: &str, is_bound: impl Fn(&str) -> bool) -> String {
    let mut result = code.to_owned();
    let is_local = |name: &str| ["let", "fn"].iter().any(|word| code.contains(&format!("{word} {name}")));
    for (word, next) in free_words(code).into_iter().rev() {
        if matches!(word.text, "span" | "text") && next == Some("(") && !is_bound(word.text) && !is_local(word.text) {
            result.insert_str(word.start, "self::");
        }
    }
    result
}

/// What stands between the braces, if the code is one block.
fn inside(code: &str) -> Option<&str> {
    let (all, mut depth) = (pieces::split(code), 0);
    let closer = all.iter().position(|piece| {
        depth += i32::from(piece.text == "{") - i32::from(piece.text == "}");
        depth == 0
    });
    code.strip_prefix('{')?.strip_suffix('}').filter(|_| closer == Some(all.len() - 1))
}

/// Without the statements that mention a name. `None` if its value needs that too.
pub(super) fn without(code: &str, name: &str) -> Option<String> {
    let Some(inside) = inside(code) else { return (!mentions(code, name)).then(|| code.to_owned()) };
    let (mut kept, mut start, mut depth) = (String::new(), 0, 0);
    for piece in pieces::split(inside) {
        depth += i32::from(matches!(piece.text, "(" | "[" | "{")) - i32::from(matches!(piece.text, ")" | "]" | "}"));
        if piece.text == ";" && depth == 0 {
            let statement = &inside[start..piece.end()];
            let is_needed = ["let", "return"].iter().any(|word| mentions(statement, word));
            kept.extend((is_needed || !mentions(statement, name)).then_some(statement));
            start = piece.end();
        }
    }
    Some(format!("{{{kept}{}}}", &inside[start..])).filter(|rest| !mentions(rest, name))
}

/// Moves all lines but the first by as much as takes the least indented to `margin`. Strings stay as they are.
fn moved(code: &str, margin: usize) -> String {
    let texts: Vec<_> =
        pieces::split(code).into_iter().filter(|it| it.kind == PieceKind::Opaque && !it.is_comment()).collect();
    let starts = code.match_indices('\n').map(|(at, _)| at + 1);
    let starts: Vec<_> =
        starts.filter(|&at| !texts.iter().any(|text| (text.start..text.end()).contains(&(at - 1)))).collect();
    let indent = |at: usize| code[at..].len() - code[at..].trim_start_matches([' ', '\t']).len();
    let is_blank = |at: usize| code[at + indent(at)..].starts_with('\n');
    let least = starts.iter().filter(|&&at| !is_blank(at)).map(|&at| indent(at)).min().unwrap_or(0);
    let mut result = code.to_owned();
    for &at in starts.iter().rev() {
        let (old, new) = if is_blank(at) { (indent(at), 0) } else { (least, margin) };
        result.replace_range(at..at + old, &" ".repeat(new));
    }
    result
}

/// As a block whose closing brace stands at `margin`, after these statements.
pub(super) fn block(code: &str, statements: &str, margin: usize) -> String {
    let code = inside(code).unwrap_or(code);
    if !code.trim().contains('\n') && !code.contains("//") && statements.len() + code.len() < MAX_INLINE {
        return if statements.is_empty() && code.trim().is_empty() {
            "{}".into()
        } else {
            format!("{{ {statements}{} }}", code.trim())
        };
    }
    let indent = " ".repeat(margin + 4);
    let lines = match code.trim_start_matches([' ', '\t']) {
        lines if lines.starts_with('\n') => moved(lines.trim_end(), margin + 4),
        // Unless the last line closes what the first has opened, the others go on from it.
        lines => {
            let closes =
                lines.trim_end().rsplit('\n').next().is_some_and(|last| last.trim_start().starts_with([')', ']', '}']));
            format!("\n{indent}{}", moved(lines.trim_end(), margin + if closes { 4 } else { 8 }))
        }
    };
    let statements = if statements.is_empty() {
        String::new()
    } else {
        format!("\n{indent}{}", statements.trim_end().replace("; let ", &format!(";\n{indent}let ")))
    };
    format!("{{{statements}{lines}\n{}}}", &indent[4..])
}
