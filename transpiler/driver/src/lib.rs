//! What the command, the macro and build scripts share: expanding files, translating the units
//! that result, and showing errors.
//!
//! Units nest as deeply as their source, so callers run inside [`scm2rs_expander::with_stack`].

mod excerpts;
mod session;
mod translator;

pub use excerpts::Excerpts;
pub use session::{ImageStore, Session};
pub use translator::{Layout, Translator, is_standard, is_standard_name, module_name};
