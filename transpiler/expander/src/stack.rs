//! Native stack for the code that recurses on a program's nesting.

const MEGABYTE: usize = 1 << 20;

/// Runs `work` with room for any pass to recurse over the deepest program that expands. The
/// memory is only reserved until it is used, and nested calls share it.
pub fn with_stack<R>(work: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(768 * MEGABYTE, 1024 * MEGABYTE, work)
}

/// Guards one level of a recursion that may start on any stack.
pub(crate) fn deeper<R>(work: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(MEGABYTE / 8, 16 * MEGABYTE, work)
}
