//! Lints about signatures and types.

use super::test::Test;
use crate::visit::{self, Visit};
use syn::{FnArg, Signature, Type};

pub(super) const OF_SIGNATURE: &[Test<Signature>] = &[
    ("clippy::too_many_arguments", |it| it.inputs.len() > 7),
    ("clippy::boxed_local", |it| parameters(it).any(|of| is_named(of, &["Box"]))),
    ("clippy::needless_pass_by_value", |it| {
        let known_to_copy = ["u8", "usize", "Token", "TokenSet", "Lexeme", "Match", "Symbol", "S", "P"];
        parameters(it).any(|of| !matches!(of, Type::Reference(_)) && !is_named(of, &known_to_copy))
    }),
    (
        "clippy::unnecessary_box_returns",
        |it| matches!(&it.output, syn::ReturnType::Type(_, of) if is_named(of, &["Box"])),
    ),
    ("clippy::wrong_self_convention", |it| {
        let name = it.ident.to_string();
        it.receiver().is_some() && ["from_", "into_", "to_"].iter().any(|start| name.starts_with(start))
    }),
];

pub(super) const OF_TYPE: &[Test<Type>] = &[
    ("clippy::type_complexity", |it| Complexity::of(it).score > 200),
    ("clippy::option_option", |it| Complexity::of(it).has_double_option),
];

fn parameters(signature: &Signature) -> impl Iterator<Item = &Type> {
    signature.inputs.iter().filter_map(|input| if let FnArg::Typed(typed) = input { Some(&*typed.ty) } else { None })
}

fn is_named(rust_type: &Type, names: &[&str]) -> bool {
    let Type::Path(named) = rust_type else { return false };
    named.path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
}

/// Clippy's measure, whose limit is 250. It also counts types that are only implied.
struct Complexity {
    score: usize,
    depth: usize,
    is_in_option: bool,
    has_double_option: bool,
}

impl Complexity {
    fn of(rust_type: &Type) -> Self {
        let mut complexity = Self { score: 0, depth: 1, is_in_option: false, has_double_option: false };
        complexity.visit_type(rust_type);
        complexity
    }
}

impl Visit for Complexity {
    fn visit_type(&mut self, rust_type: &Type) {
        let (weight, deeper) = match rust_type {
            Type::Reference(_) | Type::Ptr(_) => (1, 0),
            Type::FnPtr(_) | Type::TraitObject(_) => (50 * self.depth, 1),
            _ => (10 * self.depth, 1),
        };
        (self.score, self.depth) = (self.score + weight, self.depth + deeper);
        let outer = std::mem::replace(&mut self.is_in_option, is_named(rust_type, &["Option"]));
        self.has_double_option |= outer && self.is_in_option;
        visit::visit_type(self, rust_type);
        self.is_in_option = outer;
        self.depth -= deeper;
    }
}
