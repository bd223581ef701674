//! Runs steps, under the same protocol as compiled code: polls on entry, and on `UNWIND` saves a
//! frame for each of its activations.
//!
//! Registers live on a stack of their own, which the collector never sees, since it is empty
//! whenever the native stack is. A call from steps to steps puts the caller's [`Activation`] just
//! below the callee's registers.
#![allow(unsafe_op_in_unsafe_fn)]

use std::mem::MaybeUninit;

use super::position::POSITION_BYTES;
use super::store::Store;
use super::{Activation, Cursor, HEADER_BYTES, Opcode};
use crate::control::frame::Frame;
use crate::control::operator::{self, fast};
use crate::control::{Entry, MAX_ARGUMENTS, Register};
use crate::value::tag;
use crate::{Code, Cx, Fault, Value};

const CALLER_WORDS: usize = size_of::<Activation>() / size_of::<Value>();
/// Room beyond an activation's registers for the caller record and arguments of its calls.
const CALL_ROOM: usize = CALLER_WORDS + MAX_ARGUMENTS + 1;
const FIRST_STACK_WORDS: usize = 1024;
const LARGEST_STACK_WORDS: usize = 1024 * 1024;

#[derive(Default)]
pub struct Machine {
    stack: Box<[MaybeUninit<Value>]>,
    start: *mut Value,
    /// Where the next activation entered from native code goes.
    top: *mut Value,
    /// No activation's registers may end beyond this.
    end: *mut Value,
    overflowed: bool,
    pub(super) store: Store,
}

impl Machine {
    /// Whether an activation of `code` at `registers` fits.
    #[inline(always)]
    unsafe fn fits(&self, code: &Code, registers: *mut Value) -> bool {
        registers.wrapping_add(Activation::register_count(code)) <= self.end
    }

    /// Whether there is room for `code` at the top, growing the stack if nothing is on it.
    #[inline(always)]
    unsafe fn make_room(&mut self, code: &Code) -> bool {
        if self.top == self.start
            && (self.overflowed || self.start.is_null() || !self.fits(code, self.top))
        {
            self.grow(Activation::register_count(code));
        }
        self.fits(code, self.top)
    }

    #[cold]
    fn grow(&mut self, registers: usize) {
        let words = (4 * self.stack.len())
            .clamp(FIRST_STACK_WORDS, LARGEST_STACK_WORDS)
            .max(registers + CALL_ROOM);
        if words != self.stack.len() {
            self.stack = Box::new_uninit_slice(words);
        }
        self.start = self.stack.as_mut_ptr().cast();
        (self.top, self.end) = (self.start, self.start.wrapping_add(words - CALL_ROOM));
        self.overflowed = false;
    }
}

impl Cx {
    /// Runs `code` on the parameters in `arguments` and the closure in `callee`.
    #[inline(never)]
    pub(in crate::control) fn enter_steps(&mut self, code: &'static Code) -> Value {
        let count = code.arity.parameters();
        self.arguments[count] = self.callee;
        // SAFETY: the registers fit, and start with what the steps expect.
        unsafe {
            if !self.machine.make_room(code) || self.poll() {
                let arguments = self.arguments;
                return self.suspend(code, arguments.as_ptr());
            }
            let registers = self.machine.top;
            for index in 0..=count {
                registers.add(index).write_volatile(self.arguments[index]);
            }
            self.execute(
                Activation { code, cursor: Cursor::at(code, HEADER_BYTES), registers },
                false,
            )
        }
    }

    /// Delivers `value` to a frame, with nothing on the native stack.
    #[inline(always)]
    pub(in crate::control) fn resume(&mut self, frame: Frame, value: Value) -> Value {
        let (code, variables) = (frame.code(), frame.variables());
        if frame.has_failed() {
            return self.fail(Fault::assertion("cannot continue after an error", &[]));
        }
        if frame.site() == 0 {
            self.arguments[..variables.len()].copy_from_slice(variables);
            self.callee = variables.last().copied().unwrap_or(Value::FALSE);
            return self.enter(code);
        }
        // SAFETY: the stack is empty, so there is room.
        unsafe {
            self.machine.make_room(code);
            let activation = Activation::resuming(frame, value, self.machine.top);
            self.execute(activation, true)
        }
    }

    /// Takes the next heap frame, if it can be resumed at `registers` without the trampoline.
    #[inline(always)]
    unsafe fn take_plain_frame(&mut self, registers: *mut Value) -> Option<Frame> {
        let frame = Frame::first(self.get(Register::Frames))?;
        let is_plain = !frame.has_failed() && frame.site() != 0;
        if !is_plain || self.is_tripped() || !self.machine.fits(frame.code(), registers) {
            return None;
        }
        self.set(Register::Frames, frame.next());
        Some(frame)
    }

    /// Saves a call to `code` that has not started.
    ///
    /// # Safety
    /// `parameters` points to its parameters, followed by its closure.
    #[cold]
    unsafe fn suspend(&mut self, code: &'static Code, parameters: *const Value) -> Value {
        self.machine.overflowed |= !self.poll();
        let count = code.arity.parameters() + usize::from(code.free_count != 0);
        self.save_uninitialised(code, 0, count).copy_from_nonoverlapping(parameters, count);
        Value::UNWIND
    }

    /// Saves the callers of the activation at `registers`, down to the one at `bottom`.
    ///
    /// # Safety
    /// Each of them is at a return point.
    #[cold]
    #[inline(never)]
    unsafe fn save_callers(&mut self, mut registers: *mut Value, bottom: *mut Value) {
        while registers != bottom {
            let caller = caller_of(registers).read();
            self.save_activation(caller);
            registers = caller.registers;
        }
    }

    /// # Safety
    /// The activation is at a return point.
    #[inline(always)]
    unsafe fn save_activation(&mut self, mut activation: Activation) {
        if self.is_throwing() {
            return;
        }
        let site = activation.offset();
        let count = activation.skip_to_saved();
        activation.operands_to(self.save_uninitialised(activation.code, site, count));
    }

    /// With `is_resumed`, only the heap's frames lie beneath, and those may be resumed too.
    ///
    /// # Safety
    /// `here` is at an instruction, at the top of the register stack, with its live registers set.
    #[inline(never)]
    unsafe fn execute(&mut self, mut here: Activation, is_resumed: bool) -> Value {
        let bottom = here.registers;

        macro_rules! unwind {
            () => {{
                self.machine.top = bottom;
                if here.registers != bottom {
                    self.save_callers(here.registers, bottom);
                }
                return Value::UNWIND;
            }};
        }
        /// Starts `$code`, whose parameters and closure are in place.
        macro_rules! start {
            ($code:expr) => {{
                here.code = $code;
                here.cursor = Cursor::at(here.code, HEADER_BYTES);
                if self.poll() || !self.machine.fits(here.code, here.registers) {
                    self.suspend(here.code, here.registers);
                    unwind!();
                }
                continue;
            }};
        }
        /// Calls steps from steps; the cursor is at the operands.
        macro_rules! call_steps {
            ($code:expr, $closure:expr) => {{
                let registers =
                    here.registers.add(Activation::register_count(here.code) + CALLER_WORDS);
                *registers.add(here.operands_to(registers)) = $closure;
                caller_of(registers).write(here);
                here.registers = registers;
                start!($code)
            }};
        }
        macro_rules! tail_call_steps {
            ($code:expr, $closure:expr) => {{
                let scratch = here.registers.add(Activation::register_count(here.code));
                let count = here.operands_to(scratch);
                for index in 0..count {
                    here.registers.add(index).write_volatile(*scratch.add(index));
                }
                *here.registers.add(count) = $closure;
                start!($code)
            }};
        }
        /// Makes a native call; the cursor ends at its return point.
        macro_rules! call_native {
            ($call:expr) => {{
                self.machine.top = here.registers.add(Activation::register_count(here.code));
                let value = $call;
                if value == Value::UNWIND {
                    self.save_activation(here);
                    unwind!();
                }
                here.receive(value);
            }};
        }
        macro_rules! tail_call_native {
            ($call:expr) => {{
                self.machine.top = here.registers;
                let value = $call;
                if value == Value::UNWIND {
                    unwind!();
                }
                finish!(value)
            }};
        }
        macro_rules! finish {
            ($value:expr) => {{
                let value = $value;
                if here.registers == bottom {
                    if is_resumed && let Some(frame) = self.take_plain_frame(bottom) {
                        here = Activation::resuming(frame, value, bottom);
                        continue;
                    }
                    self.machine.top = bottom;
                    return value;
                }
                here = caller_of(here.registers).read();
                here.receive(value);
            }};
        }
        /// The procedure that an unknown call goes to, and whether steps can enter it directly.
        macro_rules! callee {
            () => {{
                let callee = here.operand();
                let count = { here.cursor }.word();
                let Some(procedure) = callee.as_procedure() else {
                    here.cursor.skip(2 + 2 * count);
                    self.not_callable(here.site(), callee);
                    unwind!();
                };
                (procedure, usize::from(procedure.code().stepped_arity) == count)
            }};
        }

        loop {
            let opcode = here.cursor.word() as u16;
            if opcode >= Opcode::COUNT {
                if !operator::run(opcode, self, &mut here) {
                    unwind!();
                }
                continue;
            }
            match std::mem::transmute::<u16, Opcode>(opcode) {
                Opcode::Move => {
                    let value = here.operand();
                    here.set_result(value);
                }
                Opcode::Immediate => {
                    let value = here.cursor.immediate();
                    here.set_result(value);
                }
                Opcode::Procedure => {
                    let code = here.cursor.code(here.code);
                    here.set_result(code.value());
                }
                Opcode::Slot => {
                    let (unit, index) = (here.cursor.unit(here.code), here.cursor.index());
                    here.set_result(self.slot(unit, index));
                }
                Opcode::SetSlot => {
                    let (unit, index) = (here.cursor.unit(here.code), here.cursor.index());
                    self.set_slot(unit, index, here.operand());
                }
                Opcode::Cell => {
                    let cell = self.cell(here.cursor.index());
                    here.set_result(*cell);
                }
                Opcode::SetCell => {
                    let cell = self.cell(here.cursor.index());
                    self.store(cell, here.operand());
                }
                Opcode::Free => {
                    let value = here.operand().free(here.cursor.word());
                    here.set_result(value);
                }
                Opcode::Closure => {
                    let code = here.cursor.code(here.code);
                    let closure = self.allocate(1 + code.free_count());
                    closure.write(Value(&raw const *code as u64));
                    here.operands_to(closure.add(1));
                    here.set_result(Value::tagged(closure, tag::PROCEDURE));
                }
                Opcode::Patch => here.operand().patch_free(here.cursor.word(), here.operand()),
                opcode @ (Opcode::List | Opcode::Vector | Opcode::Values) => {
                    let operands = scratch_operands(&mut here);
                    here.set_result(self.build(opcode, operands));
                }
                Opcode::Record => {
                    let record_type = here.operand();
                    let Some(record) = fast::record(self, record_type, scratch_operands(&mut here))
                    else {
                        self.bad_record(here.site(), record_type);
                        unwind!();
                    };
                    here.cursor.skip(POSITION_BYTES);
                    here.set_result(record);
                }
                Opcode::Primitive => {
                    let code = here.cursor.code(here.code);
                    here.operands_to(self.arguments.as_mut_ptr());
                    let Some(value) = self.enter_outlined(code).returned() else {
                        self.failed(here.site());
                        unwind!();
                    };
                    here.cursor.skip(POSITION_BYTES);
                    here.set_result(value);
                }
                Opcode::Jump => here.jump(),
                Opcode::Branch => {
                    let truth = here.operand().is_true();
                    here.branch(truth);
                }
                Opcode::Return => finish!(here.operand()),
                Opcode::Call => match callee!() {
                    (procedure, true) => call_steps!(procedure.code(), procedure.value()),
                    (procedure, false) => call_native!(self.call_unknown(procedure, &mut here)),
                },
                Opcode::TailCall => match callee!() {
                    (procedure, true) => tail_call_steps!(procedure.code(), procedure.value()),
                    (procedure, false) => {
                        tail_call_native!({
                            let value = self.call_unknown(procedure, &mut here);
                            if value == Value::UNWIND && self.has_unplaced_fault() {
                                self.failed(here.site());
                            }
                            value
                        })
                    }
                },
                Opcode::CallKnown => match (here.cursor.code(here.code), here.operand()) {
                    (code, closure) if matches!(code.entry, Entry::Steps) => {
                        call_steps!(code, closure)
                    }
                    (code, closure) => call_native!(self.call_known(code, closure, &mut here)),
                },
                Opcode::TailCallKnown => match (here.cursor.code(here.code), here.operand()) {
                    (code, closure) if matches!(code.entry, Entry::Steps) => {
                        tail_call_steps!(code, closure)
                    }
                    (code, closure) => tail_call_native!(self.call_known(code, closure, &mut here)),
                },
            }
        }
    }

    #[inline(always)]
    unsafe fn call_unknown(&mut self, procedure: crate::Procedure, here: &mut Activation) -> Value {
        let count = here.operands_to(self.arguments.as_mut_ptr());
        procedure.call_spilled(self, count)
    }

    #[inline(always)]
    unsafe fn call_known(
        &mut self,
        code: &'static Code,
        closure: Value,
        here: &mut Activation,
    ) -> Value {
        here.operands_to(self.arguments.as_mut_ptr());
        self.callee = closure;
        self.enter_outlined(code)
    }

    /// Runs `code` on the parameters in `arguments` and the closure in `callee`.
    ///
    /// # Safety
    /// Those are what `code` expects.
    #[inline(never)]
    pub unsafe fn enter_outlined(&mut self, code: &'static Code) -> Value {
        self.enter(code)
    }

    #[inline(always)]
    fn cell(&self, index: usize) -> *mut Value {
        self.get(Register::Cells).word(tag::VECTOR, 1 + index)
    }

    #[inline(never)]
    fn build(&mut self, opcode: Opcode, operands: &[Value]) -> Value {
        match (opcode, operands) {
            (Opcode::List, [items @ .., tail]) => self.list_with_tail(items, *tail),
            (Opcode::Vector, _) => fast::vector(self, operands),
            _ => fast::values(self, operands),
        }
    }
}

#[inline(always)]
unsafe fn caller_of(registers: *mut Value) -> *mut Activation {
    registers.sub(CALLER_WORDS).cast()
}

/// Reads a counted list of operands to the room beyond the registers.
#[inline(always)]
unsafe fn scratch_operands<'a>(here: &mut Activation) -> &'a [Value] {
    let scratch = here.registers.add(Activation::register_count(here.code));
    std::slice::from_raw_parts(scratch, here.operands_to(scratch))
}
