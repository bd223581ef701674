//! The kernel of the scm2rs runtime: values, heap, control and every primitive.
//!
//! This crate is internal and has no stable interface. Its one rule is that a [`Value`] is valid
//! only in the instance that made it, and only until that instance next runs Scheme code
//! ([`Cx::call`], [`Cx::instantiate`]). Allocation never collects, so a primitive roots nothing;
//! code that does call Scheme keeps its values in [`Root`]s.

// The core: the only modules that may use `unsafe`.
#[allow(unsafe_code)]
pub mod control;
#[allow(unsafe_code)]
pub mod heap;
#[allow(unsafe_code)]
pub mod value;

pub mod constant;
pub mod fault;
pub mod features;
pub mod generated;
pub mod primitive;

pub mod data;
pub mod host_libraries;
pub mod number;
pub mod port;
pub mod printer;
pub mod process;
pub mod reader;
pub mod record;
pub mod text;

pub mod table;

pub use control::{Code, Cx, Instance, Stop, operator};
pub use fault::{Fault, FaultKind, Outcome};
pub use heap::Root;
pub use primitive::{Argument, Effect, IntoValue, Primitive, Rest};
pub use value::{
    Bignum, Bytevector, Foreign, Kind, Object, Pair, Payload, Procedure, Record, RecordType, Str,
    Symbol, Value, Vector,
};
