//! The list of all primitives. Only the expander refers to it, so a compiled program links just
//! the primitives that it calls.

use crate::Primitive;

static MODULES: &[&[Primitive]] = &[
    // Control and records.
    crate::control::continuation::PRIMITIVES,
    crate::control::procedures::PRIMITIVES,
    crate::record::PRIMITIVES,
    // Numbers.
    crate::number::arithmetic::PRIMITIVES,
    crate::number::comparison::PRIMITIVES,
    // Data structures and text.

    // Ports, reader and printer.

    // The process.
];

/// Every primitive of the kernel.
pub fn all() -> impl Iterator<Item = &'static Primitive> {
    MODULES.iter().copied().flatten()
}
