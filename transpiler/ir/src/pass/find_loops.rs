//! Turns a function's tail calls to itself into `repeat`. Flow, after `convert_closures`, to flow.
//!
//! Loops stay functions of their own, so that code which resumes from a heap frame gets back to
//! native speed at the next turn.

use crate::flow::{Call, Callee, Exit, FunctionId, Target, Unit};

pub fn find_loops(unit: &mut Unit) {
    for (id, function) in (0..).map(FunctionId).zip(&mut unit.functions) {
        let own_closure = function.closure;
        function.body.walk_mut(&mut |block| {
            if let Exit::TailCall(Call {
                callee: Callee::Known(Target::Function(target), closure),
                arguments,
                ..
            }) = &mut block.exit
                && *target == id
                && *closure == own_closure
            {
                block.exit = Exit::Repeat(std::mem::take(arguments));
            }
        });
    }
}
