//! The runtime of scm2rs, a Scheme-to-Rust transpiler.

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;
