//! The passes that only compiled code goes through.

mod cheapen_escapes;
mod fold;
mod simplify;
mod source;
mod split_functions;

pub use cheapen_escapes::cheapen_escapes;
pub use simplify::simplify;
pub use split_functions::split_functions;
