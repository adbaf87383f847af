//! The measure of the stack.

/// How far the stack has grown, as an address.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn stack_position() -> usize {
    let local = core::mem::MaybeUninit::<u8>::uninit();
    local.as_ptr() as usize
}

/// A tree that is in no other yet.
#[derive(Clone, Copy)]
pub(crate) struct Summit {
    pub(crate) start: usize,
    /// The bytes of stack that it may take to drop, clone, compare, print or visit it.
    pub(crate) height: usize,
}
