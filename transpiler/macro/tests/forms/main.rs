//! What `scheme!` makes of correct input.
#![forbid(unsafe_code)]

mod expressions;
mod modules;
