//! syn's `Visit`, with one walk for all visitors.
//!
//! rustc compiles syn's two hundred functions afresh for each type that implements its trait. Every user's clean
//! build would pay for that, so the only such type is `Walk`.

/// A visitor as a trait object, which the provided methods of [`Visit`] cannot make of `Self`.
pub(crate) trait AsVisitor {
    fn as_visitor(&mut self) -> &mut dyn Visit;
}

impl<V: Visit> AsVisitor for V {
    fn as_visitor(&mut self) -> &mut dyn Visit {
        self
    }
}

struct Walk<'v>(&'v mut dyn Visit);

macro_rules! nodes {
    ($($visit:ident: $node:ident,)*) => {
        /// Each method visits the node's children, as the function of its name does.
        pub(crate) trait Visit: AsVisitor {
            $(fn $visit(&mut self, node: &syn::$node) {
                $visit(self.as_visitor(), node);
            })*
        }

        $(pub(crate) fn $visit(visitor: &mut dyn Visit, node: &syn::$node) {
            syn::visit::$visit(&mut Walk(visitor), node);
        })*

        impl syn::visit::Visit<'_> for Walk<'_> {
            $(fn $visit(&mut self, node: &syn::$node) {
                self.0.$visit(node);
            })*
        }
    };
}

nodes! {
    visit_arm: Arm,
    visit_attribute: Attribute,
    visit_block: Block,
    visit_expr: Expr,
    visit_expr_call: ExprCall,
    visit_expr_match: ExprMatch,
    visit_expr_method_call: ExprMethodCall,
    visit_expr_path: ExprPath,
    visit_file: File,
    visit_generics: Generics,
    visit_impl_item: ImplItem,
    visit_impl_item_fn: ImplItemFn,
    visit_item: Item,
    visit_item_enum: ItemEnum,
    visit_item_fn: ItemFn,
    visit_lifetime: Lifetime,
    visit_lifetime_param: LifetimeParam,
    visit_local: Local,
    visit_local_init: LocalInit,
    visit_macro: Macro,
    visit_parenthesized_generic_arguments: ParenthesizedGenericArguments,
    visit_pat: Pat,
    visit_pat_ident: PatIdent,
    visit_path: Path,
    visit_signature: Signature,
    visit_stmt: Stmt,
    visit_trait_item: TraitItem,
    visit_type: Type,
    visit_type_fn_ptr: TypeFnPtr,
    visit_type_impl_trait: TypeImplTrait,
    visit_type_param_bound: TypeParamBound,
    visit_type_reference: TypeReference,
    visit_use_rename: UseRename,
    visit_where_predicate: WherePredicate,
}
