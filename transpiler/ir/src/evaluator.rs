//! Turns core units into procedures of a running instance, without rustc.

use std::collections::HashMap;

use scm2rs_kernel::{Code, Cx, Value, control};

use crate::LimitError;
use crate::core::{Unit, UnitId};

/// How evaluated code reaches the globals of a compiled unit. Generated code has one, `NATIVE`,
/// beside each `UNIT`.
pub type NativeUnit = control::Exports;

/// Belongs to one instance. Globals of units that are not native get a cell when first mentioned,
/// so a top level can grow one form at a time.
#[derive(Default)]
pub struct Evaluator {
    native: HashMap<UnitId, &'static NativeUnit>,
}

impl Evaluator {
    /// Makes references to the globals of `id` go to compiled code.
    pub fn add_native(&mut self, id: UnitId, unit: &'static NativeUnit) {
        self.native.insert(id, unit);
    }

    pub fn native(&self, id: &UnitId) -> Option<&'static NativeUnit> {
        self.native.get(id).copied()
    }

    /// A thunk that runs the body of `unit`. The caller runs the units that it requires first,
    /// native ones by [`Cx::instantiate`]. Compiling does not collect.
    pub fn compile(&mut self, _cx: &mut Cx, _unit: Unit) -> Result<Value, LimitError> {
        let _: Option<&Code> = None;
        Err(LimitError {
            message: "the evaluator cannot compile yet".into(),
            span: crate::Span::NONE,
        })
    }
}
