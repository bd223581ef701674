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
    crate::number::bitwise::PRIMITIVES,
    crate::number::comparison::PRIMITIVES,
    crate::number::division::PRIMITIVES,
    crate::number::fixnum::PRIMITIVES,
    crate::number::flonum::PRIMITIVES,
    crate::number::forms::PRIMITIVES,
    crate::number::fractions::PRIMITIVES,
    crate::number::power::PRIMITIVES,
    crate::number::predicates::PRIMITIVES,
    crate::number::transcendental::PRIMITIVES,
    // Data structures and text.
    crate::data::binary::PRIMITIVES,
    crate::data::binary::fixed::PRIMITIVES,
    crate::data::bytevectors::PRIMITIVES,
    crate::data::equivalence::PRIMITIVES,
    crate::data::hashing::PRIMITIVES,
    crate::data::hashtables::PRIMITIVES,
    crate::data::lists::PRIMITIVES,
    crate::data::pairs::PRIMITIVES,
    crate::data::pairs::compositions::PRIMITIVES,
    crate::data::traversal::PRIMITIVES,
    crate::data::vectors::PRIMITIVES,
    crate::data::weak_pairs::PRIMITIVES,
    crate::text::case::PRIMITIVES,
    crate::text::categories::PRIMITIVES,
    crate::text::characters::PRIMITIVES,
    crate::text::comparison::PRIMITIVES,
    crate::text::encoding::PRIMITIVES,
    crate::text::normalization::PRIMITIVES,
    crate::text::strings::PRIMITIVES,
    crate::text::symbols::PRIMITIVES,
    // Ports, reader and printer.
    crate::port::console::PRIMITIVES,
    crate::port::custom::PRIMITIVES,
    crate::port::files::PRIMITIVES,
    crate::port::input::PRIMITIVES,
    crate::port::memory::PRIMITIVES,
    crate::port::output::PRIMITIVES,
    crate::port::status::PRIMITIVES,
    crate::port::transcoders::PRIMITIVES,
    crate::printer::PRIMITIVES,
    // The process.
    crate::features::PRIMITIVES,
    crate::host_libraries::PRIMITIVES,
    crate::process::PRIMITIVES,
];

/// Every primitive of the kernel.
pub fn all() -> impl Iterator<Item = &'static Primitive> {
    MODULES.iter().copied().flatten()
}
