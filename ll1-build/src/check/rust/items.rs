//! `use` items and `%code` blocks: the names that they define, and the imports that they repeat.

use super::macros::{is_conditional, plain};
use crate::check::checker::Checker;
use crate::check::model::{UserItem, UserNames};
use crate::syntax::tree::{Item, ItemKind, Text};
use ll1_core::lists::CollectVec;
use std::collections::HashSet;
use syn::UseTree;
use syn::parse::ParseStream;

impl Checker<'_> {
    /// Two files may well both import one name, so a plain `use` gives up what another item imports.
    pub(crate) fn rust_items(&mut self, items: &[Item]) {
        let (mut imported, mut blocks) = (HashSet::new(), Vec::new());
        for item in items {
            let (code, what) = match &item.kind {
                ItemKind::Use(code) => (code.clone(), "an import"),
                ItemKind::Code(block) => {
                    let inside = 1..block.text.len() - 1;
                    (Text { text: block.text[inside.clone()].to_owned(), span: block.span.part(inside) }, "`%code`")
                }
                _ => continue,
            };
            let Some((items, _)) = self.rust(&code, what, all_items) else { continue };
            let paths = items.iter().flat_map(|item| note(item, &mut self.model.user_names)).collect_vec();
            let is_plain = matches!(items.as_slice(), [syn::Item::Use(only)]
                if only.attrs.is_empty() && matches!(only.vis, syn::Visibility::Inherited));
            imported.extend(paths.iter().filter(|_| !is_plain).cloned());
            blocks.push((code.span, if is_plain { paths } else { Vec::new() }));
        }
        for (span, mut paths) in blocks {
            let count = paths.len();
            paths.retain(|path| imported.insert(path.clone()));
            if paths.len() < count {
                self.model.items.extend(paths.into_iter().map(UserItem::Import));
            } else {
                self.model.items.push(UserItem::AsWritten(span));
            }
        }
    }
}

fn all_items(input: ParseStream) -> syn::Result<Vec<syn::Item>> {
    std::iter::from_fn(|| (!input.is_empty()).then(|| input.parse())).collect()
}

/// Notes what the item defines, and returns the paths that it imports whatever the configuration.
fn note(item: &syn::Item, names: &mut UserNames) -> Vec<String> {
    let name = match item {
        syn::Item::Use(item) => {
            let paths = leaves(&item.tree, if item.leading_colon.is_some() { "::" } else { "" }, names);
            return if item.attrs.iter().any(is_conditional) { Vec::new() } else { paths };
        }
        syn::Item::Fn(syn::ItemFn { sig, .. }) => {
            let never_returns =
                matches!(&sig.output, syn::ReturnType::Type(_, of) if matches!(**of, syn::Type::Never(_)));
            names.returning.extend((!never_returns).then(|| plain(&sig.ident)));
            &sig.ident
        }
        syn::Item::ExternCrate(item) => item.rename.as_ref().map_or(&item.ident, |(_, name)| name),
        syn::Item::Const(syn::ItemConst { ident, .. })
        | syn::Item::Enum(syn::ItemEnum { ident, .. })
        | syn::Item::Mod(syn::ItemMod { ident, .. })
        | syn::Item::Static(syn::ItemStatic { ident, .. })
        | syn::Item::Struct(syn::ItemStruct { ident, .. })
        | syn::Item::Trait(syn::ItemTrait { ident, .. })
        | syn::Item::Type(syn::ItemType { ident, .. })
        | syn::Item::Union(syn::ItemUnion { ident, .. }) => ident,
        _ => return Vec::new(),
    };
    names.defined.insert(plain(name));
    Vec::new()
}

/// The paths in a tree. `before` is empty, or ends in `::`.
fn leaves(tree: &UseTree, before: &str, names: &mut UserNames) -> Vec<String> {
    let parent = before.trim_end_matches("::");
    let last = parent.rsplit("::").next().unwrap_or_default();
    let path = |name: &syn::Ident| {
        if name == "self" && !parent.is_empty() { parent.to_owned() } else { format!("{before}{name}") }
    };
    match tree {
        UseTree::Path(step) => leaves(&step.tree, &format!("{before}{}::", step.ident), names),
        UseTree::Group(group) => group.items.iter().flat_map(|tree| leaves(tree, before, names)).collect_vec(),
        UseTree::Name(syn::UseName { ident }) => {
            names.defined.insert(if ident == "self" { last.to_owned() } else { plain(ident) });
            vec![path(ident)]
        }
        UseTree::Rename(syn::UseRename { ident, rename, .. }) => {
            names.defined.insert(plain(rename));
            vec![format!("{} as {rename}", path(ident))]
        }
        UseTree::Glob(_) => {
            names.imports_all = true;
            names.imports_variants |= last.starts_with(char::is_uppercase);
            vec![format!("{before}*")]
        }
    }
}
