//! Rust source cut into its items and their members, each of which a parser gets whole or not at all.

use super::lints::Lints;
use super::mentions::Mentions;
use crate::visit::Visit;
use ll1_core::lists::CollectVec;
use syn::spanned::Spanned;

/// An item, or a member of an `impl` block or a trait.
pub(crate) struct Part {
    /// What mentions it. A part without a name comes with its block.
    pub names: Vec<String>,
    pub block: Option<Block>,
    pub is_public: bool,
    /// As it was written, with its comments.
    pub text: String,
    pub mentions: Mentions,
    pub lints: Lints,
}

/// An `impl` block or a trait.
#[derive(Clone)]
pub(crate) struct Block {
    /// Up to and with the opening brace.
    pub head: String,
    pub own_type: Option<String>,
    pub own_trait: Option<String>,
}

/// The parts of a file, less its imports from other files. `lints` says what each sets off.
pub(crate) fn split(source: &str, lints: fn(&mut Lints, &syn::Item)) -> Vec<Part> {
    let file = syn::parse_file(source).expect("the support code is valid Rust");
    let mut cutter = Cutter { source, done: file.attrs.last().map_or(0, |docs| docs.span().byte_range().end) };
    let mut parts = Vec::new();
    for item in &file.items {
        let first = parts.len();
        match item {
            syn::Item::Impl(item) => cutter.implementation(item, &mut parts),
            syn::Item::Trait(item) => cutter.declaration(item, &mut parts),
            _ => {
                let (text, mentions) = (cutter.through(item), Mentions::of(None, |finder| finder.visit_item(item)));
                let names = names_of(item);
                parts.extend((!names.is_empty()).then(|| Part::new(names, None, text, mentions)));
            }
        }
        parts[first..].iter_mut().for_each(|part| lints(&mut part.lints, item));
    }
    parts
}

impl Part {
    fn new(names: Vec<String>, block: Option<&Block>, text: String, mentions: Mentions) -> Self {
        Self { names, block: block.cloned(), is_public: false, text, mentions, lints: Lints::default() }
    }
}

struct Cutter<'a> {
    source: &'a str,
    done: usize,
}

impl Cutter<'_> {
    /// The text since the last cut. All of it is to stand in one module, where nothing needs `pub(crate)`.
    fn through(&mut self, last: &impl Spanned) -> String {
        let start = std::mem::replace(&mut self.done, last.span().byte_range().end);
        self.source[start..self.done].trim_start_matches(['\r', '\n']).replace("pub(crate) ", "").replace('\r', "")
    }

    fn implementation(&mut self, item: &syn::ItemImpl, parts: &mut Vec<Part>) {
        let last_name = |path: &syn::Path| path.segments.last().map(|segment| segment.ident.to_string());
        let block = Block {
            head: self.through(&item.brace_token.span.open()),
            own_type: if let syn::Type::Path(own) = owner(item) { last_name(&own.path) } else { None },
            own_trait: item.trait_.as_ref().and_then(|(path, _)| last_name(path)),
        };
        let of_head = Mentions::of(None, |finder| {
            finder.visit_generics(&item.generics);
            finder.visit_type(&item.self_ty);
        });
        parts.extend(block.own_trait.as_ref().map(|_| Part::new(vec![], Some(&block), String::new(), of_head.clone())));
        for member in &item.items {
            let (name, visibility) = match member {
                syn::ImplItem::Fn(function) => (Some(&function.sig.ident), Some(&function.vis)),
                syn::ImplItem::Const(constant) => (Some(&constant.ident), Some(&constant.vis)),
                _ => (None, None),
            };
            let mut mentions = Mentions::of(block.own_type.as_deref(), |finder| finder.visit_impl_item(member));
            mentions.add(&of_head);
            let part =
                Part::new(Vec::from_iter(name.map(ToString::to_string)), Some(&block), self.through(member), mentions);
            parts.push(Part { is_public: matches!(visibility, Some(syn::Visibility::Public(_))), ..part });
        }
        self.through(&item.brace_token.span.close());
    }

    fn declaration(&mut self, item: &syn::ItemTrait, parts: &mut Vec<Part>) {
        let head = self.through(&item.brace_token.span.open());
        let block = Block { head, own_type: None, own_trait: Some(item.ident.to_string()) };
        let bounds =
            Mentions::of(None, |finder| item.supertraits.iter().for_each(|it| finder.visit_type_param_bound(it)));
        parts.push(Part::new(vec![], Some(&block), String::new(), bounds));
        for member in &item.items {
            let name =
                if let syn::TraitItem::Fn(function) = member { Some(function.sig.ident.to_string()) } else { None };
            let mentions = Mentions::of(None, |finder| finder.visit_trait_item(member));
            parts.push(Part::new(Vec::from_iter(name), Some(&block), self.through(member), mentions));
        }
        self.through(&item.brace_token.span.close());
    }
}

/// The type with which a block comes. A conversion comes with what it converts.
fn owner(item: &syn::ItemImpl) -> &syn::Type {
    let from = item.trait_.as_ref().and_then(|(path, _)| path.segments.last()).filter(|last| last.ident == "From");
    if let Some(syn::PathArguments::AngleBracketed(list)) = from.map(|from| &from.arguments)
        && let Some(syn::GenericArgument::Type(source)) = list.args.first()
    {
        return source;
    }
    &item.self_ty
}

fn names_of(item: &syn::Item) -> Vec<String> {
    match item {
        syn::Item::Use(item) => imported(&item.tree),
        syn::Item::Const(syn::ItemConst { ident, .. })
        | syn::Item::Enum(syn::ItemEnum { ident, .. })
        | syn::Item::ExternCrate(syn::ItemExternCrate { ident, .. })
        | syn::Item::Fn(syn::ItemFn { sig: syn::Signature { ident, .. }, .. })
        | syn::Item::Static(syn::ItemStatic { ident, .. })
        | syn::Item::Struct(syn::ItemStruct { ident, .. })
        | syn::Item::Type(syn::ItemType { ident, .. }) => vec![ident.to_string()],
        _ => Vec::new(),
    }
}

fn imported(tree: &syn::UseTree) -> Vec<String> {
    match tree {
        syn::UseTree::Path(step) if step.ident == "super" || step.ident == "crate" => Vec::new(),
        syn::UseTree::Path(step) => {
            let own = |name: String| if name == "self" { step.ident.to_string() } else { name };
            imported(&step.tree).into_iter().map(own).collect_vec()
        }
        syn::UseTree::Group(group) => group.items.iter().flat_map(imported).collect_vec(),
        syn::UseTree::Name(syn::UseName { ident: name })
        | syn::UseTree::Rename(syn::UseRename { rename: name, .. }) => {
            vec![name.to_string()]
        }
        syn::UseTree::Glob(_) => Vec::new(),
    }
}
