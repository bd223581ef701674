//! Control: direct native calls above one trampoline.
//!
//! A procedure returns its result, or [`Value::UNWIND`]. On seeing that, each caller saves its
//! live variables in a heap frame and returns `UNWIND` in turn. The trampoline then holds the
//! whole continuation as a list, does what was asked for, and resumes the frames one at a time.

mod backtrace;
mod code;
pub mod continuation;
pub(crate) mod detour;
mod dispatch;
mod frame;
mod host;
mod instance;
pub mod names;
pub mod operator;
mod prefix;
pub mod procedures;
mod raising;
mod runs;
mod saving;
mod service;
mod slots;
pub mod steps;
mod stop;
mod trampoline;
mod unit;

pub use code::{Arity, Code, Entry, Link, MAX_ARGUMENTS, REGISTER_ARGUMENTS};
pub(crate) use frame::Frame;
pub use host::HostClosure;
pub use instance::{Instance, Interrupter};
pub use slots::StaticSlots;
pub use stop::{Call, Position, Raised, Stop};
pub use trampoline::HostFunction;
pub use unit::{Exports, Unit};

use std::any::{Any, TypeId};

use crate::Value;
use crate::heap::Heap;
use runs::Runs;
use saving::Saved;
use service::Service;
use trampoline::Action;

/// The values that the collector starts from.
#[derive(Clone, Copy)]
enum Register {
    /// The continuation beneath the native stack.
    Frames,
    Winders,
    Handlers,
    Parameters,
    /// The four registers above, and this one, as the enclosing run left them.
    OuterRun,
    /// The value on its way to `Frames`.
    Result,
    /// The vector of the variables and constants of compiled units.
    Slots,
    /// The vector of the variables of evaluated code.
    Cells,
    FaultHook,
    RaiseHook,
    RewindHook,
}

const REGISTER_COUNT: usize = Register::RewindHook as usize + 1;

/// The state of one Scheme instance, passed to every procedure. It only exists inside an
/// [`Instance`].
#[repr(C)]
pub struct Cx {
    /// The closure being called; its code reads this first.
    pub callee: Value,
    slots: *mut Value,
    pub heap: Heap,
    /// Arguments that are not in machine registers, at their own positions.
    pub arguments: [Value; MAX_ARGUMENTS],
    registers: [Value; REGISTER_COUNT],
    action: Action,
    saved: Saved,
    /// How many continuations have been captured, as a fixnum that wraps.
    captures: Value,
    runs: Runs,
    service: Service,
    machine: steps::Machine,
    extensions: Vec<(TypeId, Box<dyn Any + Send>)>,
}

impl Cx {
    fn new() -> Cx {
        let mut registers = [Value::FALSE; REGISTER_COUNT];
        registers[..=Register::OuterRun as usize].fill(Value::NULL);
        Cx {
            callee: Value::FALSE,
            slots: std::ptr::null_mut(),
            heap: Heap::new(),
            arguments: [Value::FALSE; MAX_ARGUMENTS],
            registers,
            action: Action::Resume,
            saved: Saved::default(),
            captures: Value::fixnum(0),
            runs: Runs::default(),
            service: Service::default(),
            machine: steps::Machine::default(),
            extensions: Vec::new(),
        }
    }

    #[inline(always)]
    fn get(&self, register: Register) -> Value {
        self.registers[register as usize]
    }

    #[inline(always)]
    fn set(&mut self, register: Register, value: Value) {
        self.registers[register as usize] = value;
    }

    /// This instance's one `T`, made on first use. It keeps Scheme values in roots.
    #[inline]
    pub fn extension<T: Any + Send + Default>(&mut self) -> &mut T {
        let found = self.extensions.iter().position(|(type_id, _)| *type_id == TypeId::of::<T>());
        let index = found.unwrap_or_else(|| self.add_extension::<T>());
        // SAFETY: it was found by its type.
        unsafe { &mut *(&raw mut *self.extensions[index].1).cast::<T>() }
    }

    #[cold]
    fn add_extension<T: Any + Send + Default>(&mut self) -> usize {
        self.extensions.push((TypeId::of::<T>(), Box::<T>::default()));
        self.extensions.len() - 1
    }
}
