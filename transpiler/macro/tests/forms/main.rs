//! What `scheme!` makes of correct input.

mod expressions;
mod modules;
