//! What generated code uses. It is no part of the API, and changes from one version to the next.

mod entry;
#[cfg(feature = "eval")]
mod eval;
mod settings;
mod wrappers;

pub use entry::{SOFTWARE_FAULT, describe_stop, run_main};
#[cfg(feature = "eval")]
pub use eval::*;
#[cfg(feature = "eval")]
pub use scm2rs_expander;
#[cfg(feature = "macros")]
pub use scm2rs_macro::scheme;
pub use scm2rs_stdlib::*;
pub use settings::size_setting;
pub use wrappers::{Capturable, Capture, Chain, Export, Reborrow, instantiate, kernel};
