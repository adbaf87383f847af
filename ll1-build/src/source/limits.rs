//! The limits on a grammar. Each keeps a build from hanging or overflowing its stack; `docs/limits.md`
//! lists them with those of `ll1-core`.

/// Bytes in one grammar file.
pub(crate) const FILE_SIZE: usize = 4 << 20;
/// Brackets inside each other, in rules, actions and types.
pub(crate) const NESTING: usize = 64;
/// Openers that stay unclosed, stray ones too.
pub(crate) const UNCLOSED: usize = 4 * NESTING;
/// Operators and keywords in one Rust statement or match arm, each of which can cost syn a frame.
pub(crate) const RUST_CHAIN: usize = 2_000;
/// Instances of parameterised rules.
pub(crate) const INSTANCES: usize = 2_000;
/// Bytes in the name of one instance, which grows without bound if expansion does.
pub(crate) const INSTANCE_NAME: usize = 1_000;
/// Bytes in the type of one instance.
pub(crate) const INSTANCE_TYPE: usize = 10_000;
/// Elements in one alternative.
pub(crate) const ELEMENTS: usize = 500;
/// Items that `x*<n>` may count. Each is written out, and each optional one inside the last.
pub(crate) const COUNT: usize = 64;
/// Literals, classes and operators in one pattern, with its fragments written out.
pub(crate) const PATTERN_SIZE: usize = 100_000;
/// Precedence levels.
pub(crate) const LEVELS: usize = 250;
/// Tokens that `%lookahead` may ask for.
pub(crate) const LOOKAHEAD: usize = 8;
/// Bytes that `%max_stack` may allow. Twice as many must fit into a 32-bit address.
pub(crate) const MAX_STACK: usize = 2_000_000_000;
/// The stack of the thread that does the work, enough for everything within the limits above.
pub(crate) const STACK: usize = 256 << 20;
