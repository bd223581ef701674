//! The passes that only compiled code goes through.

mod add_sequels;
mod cheapen_escapes;
mod fold;
mod infer_fixnums;
mod simplify;
mod source;
mod split_functions;

pub use add_sequels::add_sequels;
pub use cheapen_escapes::cheapen_escapes;
pub use infer_fixnums::infer_fixnums;
pub use simplify::simplify;
pub use split_functions::split_functions;
