//! Native stack for the code that recurses on a program's nesting.

const MEGABYTE: usize = 1 << 20;

/// The address space that [`with_stack`] reserves.
pub const STACK_SIZE: usize = 1024 * MEGABYTE;

/// Runs `work` with room for any pass to recurse over the deepest program that expands. The
/// memory is only reserved until it is used, and nested calls share it.
pub fn with_stack<R>(work: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(STACK_SIZE / 4 * 3, STACK_SIZE, work)
}

/// Guards one level of a recursion that may start on any stack.
pub(crate) fn deeper<R>(work: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(MEGABYTE / 8, 16 * MEGABYTE, work)
}
