//! The front end: source text in, core units out.

mod diagnostic;
mod dialect;
pub mod files;
mod loader;
mod stack;

pub use diagnostic::{Diagnostic, Note, Severity};
pub use dialect::Dialect;
pub use loader::{Loader, Lookup, Source, library_paths};
pub use stack::with_stack;
