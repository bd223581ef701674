//! Frames: what a procedure leaves on the heap when the stack unwinds through it.
//!
//! A frame is a header, the address of the code, the next frame and the live variables. Its
//! *site* is an offset into the code's steps, where the source position and the way to go on are
//! found. Frames never change once the unwinding is over, so continuations share them.

use super::operator::Site;
use super::trampoline::Action;
use super::{Code, Register};
use crate::value::{Header, tag};
use crate::{Cx, Fault, Value};

const CODE: usize = 1;
const NEXT: usize = 2;
const VARIABLES: usize = 3;

/// The site of a call that has not started; the variables are its arguments.
pub(super) const BEFORE_CALL: usize = 0;
/// The site of a frame whose code is a *sequel*: a native function that takes the awaited value, and
/// has the frame's variables as its free ones.
const BEFORE_SEQUEL: usize = 1;

#[derive(Clone, Copy)]
pub(crate) struct Frame(Value);

impl Frame {
    /// The first frame of a continuation, which is a frame or the empty list.
    #[inline(always)]
    pub fn first(frames: Value) -> Option<Frame> {
        frames.has_tag(tag::OBJECT).then_some(Frame(frames))
    }

    #[inline(always)]
    fn header(self) -> Header {
        // SAFETY: a frame has this tag.
        unsafe { self.0.header(tag::OBJECT) }
    }

    /// Where its position is in the code's steps.
    #[inline(always)]
    pub fn site(self) -> usize {
        if self.awaits_sequel() { BEFORE_CALL } else { self.header().frame_site() as usize }
    }

    #[inline(always)]
    fn awaits_sequel(self) -> bool {
        self.header().frame_site() as usize == BEFORE_SEQUEL
    }

    /// Whether its steps can take a value and go on.
    #[inline(always)]
    pub fn is_at_return_point(self) -> bool {
        self.header().frame_site() as usize > BEFORE_SEQUEL && !self.has_failed()
    }

    /// The frame only records where something failed, and cannot be resumed.
    #[inline(always)]
    pub fn has_failed(self) -> bool {
        self.header().has(Header::VARIANT)
    }

    #[inline(always)]
    pub fn code(self) -> &'static Code {
        // SAFETY: every frame has this word.
        unsafe { *self.0.word(tag::OBJECT, CODE).cast::<&'static Code>() }
    }

    #[inline(always)]
    pub fn next(self) -> Value {
        // SAFETY: every frame has this word.
        unsafe { *self.0.word(tag::OBJECT, NEXT) }
    }

    #[inline(always)]
    pub fn variables(&self) -> &[Value] {
        let count = self.header().frame_length() + 1 - VARIABLES;
        // SAFETY: the header counts the variables.
        unsafe { std::slice::from_raw_parts(self.0.word(tag::OBJECT, VARIABLES), count) }
    }
}

/// The state of the unwinding in progress.
#[derive(Default)]
pub(super) struct Saved {
    /// The outermost frame so far; the next goes beneath it.
    last: Option<Frame>,
    /// Variables of the next frame that did not fit its `save` call.
    kept: Vec<Value>,
    /// Escape-only continuations, each with the last frame above it.
    pub marks: Vec<(Value, Option<Frame>)>,
}

impl Saved {
    pub fn mark(&mut self, continuation: Value) {
        self.marks.push((continuation, self.last));
    }
}

macro_rules! save_functions {
    ($($name:ident($($variable:ident),*);)*) => {
        /// Each saves a frame with the given variables after any from [`Cx::keep`], and returns
        /// `UNWIND`.
        impl Cx {$(
            /// # Safety
            /// The variables are those that the steps list for `site`.
            #[cold]
            #[inline(never)]
            pub unsafe fn $name(&mut self, site: Site $(, $variable: Value)*) -> Value {
                self.save(site.0, site.1, [$($variable),*])
            }
        )*}
    };
}

save_functions! {
    save0();
    save1(a);
    save2(a, b);
    save3(a, b, c);
}

impl Cx {
    /// Sets aside five variables for the next frame, so that no call needs stack arguments.
    #[cold]
    #[inline(never)]
    pub fn keep(&mut self, a: Value, b: Value, c: Value, d: Value, e: Value) {
        self.saved.kept.extend([a, b, c, d, e]);
    }

    #[cold]
    #[inline(never)]
    pub fn keep2(&mut self, a: Value, b: Value) {
        self.saved.kept.extend([a, b]);
    }

    #[inline(always)]
    fn save<const N: usize>(
        &mut self,
        code: &'static Code,
        site: u32,
        variables: [Value; N],
    ) -> Value {
        if self.is_throwing() {
            self.saved.kept.clear();
            return Value::UNWIND;
        }
        let kept = self.saved.kept.len();
        let slots = self.push_frame(code, Header::frame(VARIABLES - 1 + kept + N, site));
        // SAFETY: the frame has room for the kept variables and these.
        unsafe {
            if kept != 0 {
                // Volatile, so that these few words do not become a call to `memcpy`.
                for (index, variable) in self.saved.kept.drain(..).enumerate() {
                    slots.add(index).write_volatile(variable);
                }
            }
            slots.add(kept).cast::<[Value; N]>().write(variables);
        }
        Value::UNWIND
    }

    /// Saves a frame that `sequel` will carry on from, and returns `UNWIND`. This is for the calls
    /// that are expected to unwind.
    ///
    /// # Safety
    /// `sequel` takes one argument, and reads these as its free variables before it calls anything.
    #[inline(always)]
    pub unsafe fn save_for<const N: usize>(
        &mut self,
        sequel: &'static Code,
        variables: [Value; N],
    ) -> Value {
        if !self.is_throwing() {
            let slots = self.save_uninitialised(sequel, BEFORE_SEQUEL, N);
            // SAFETY: the frame has room for them.
            unsafe { slots.cast::<[Value; N]>().write(variables) };
        }
        Value::UNWIND
    }

    /// Saves a frame whose `count` variables the caller writes at the returned address.
    #[inline(always)]
    pub(super) fn save_uninitialised(
        &mut self,
        code: &'static Code,
        site: usize,
        count: usize,
    ) -> *mut Value {
        self.push_frame(code, Header::frame(VARIABLES - 1 + count, site as u32))
    }

    #[inline(always)]
    fn push_frame(&mut self, code: &'static Code, header: Header) -> *mut Value {
        let object = self.allocate(1 + header.frame_length());
        let frame = Frame(Value::tagged(object, tag::OBJECT));
        // SAFETY: the new frame has these words, and the last one is newer than any collection.
        unsafe {
            object.write(header.word());
            object.add(CODE).write(Value(&raw const *code as u64));
            let link = match self.saved.last.replace(frame) {
                Some(last) => last.0.word(tag::OBJECT, NEXT),
                None => &raw mut self.registers[Register::Frames as usize],
            };
            object.add(NEXT).write(link.replace(frame.0));
            object.add(VARIABLES)
        }
    }

    /// Whether the frames that are being unwound are about to be dropped.
    #[inline(always)]
    pub(super) fn is_throwing(&self) -> bool {
        matches!(self.action, Action::Throw { .. })
    }

    /// Whether a primitive has just failed, and no caller has said where.
    pub(super) fn has_unplaced_fault(&self) -> bool {
        matches!(self.action, Action::Fault(_)) && self.saved.last.is_none()
    }

    /// Records where the pending fault happened.
    pub(super) fn save_failure(&mut self, code: &'static Code, site: u32) -> Value {
        self.push_frame(code, Header::frame(VARIABLES - 1, site).with(Header::VARIANT));
        Value::UNWIND
    }

    #[inline(always)]
    pub(super) fn finish_unwinding(&mut self) {
        self.saved.last = None;
        while let Some((continuation, above)) = self.saved.marks.pop() {
            let frames = above.map_or(self.get(Register::Frames), Frame::next);
            super::continuation::complete(continuation, frames);
        }
    }

    /// Delivers `value` to a frame, with nothing on the native stack.
    #[inline(always)]
    pub(super) fn resume(&mut self, frame: Frame, value: Value) -> Value {
        if frame.awaits_sequel() {
            // Seen from its word before the variables, a frame has the layout of a closure.
            self.callee = Value::tagged(frame.0.word(tag::OBJECT, VARIABLES - 1), tag::PROCEDURE);
            // SAFETY: by the promise made to `save_for`.
            unsafe { (frame.code().calls.call1)(self, value) }
        } else if frame.is_at_return_point() {
            // SAFETY: as just tested.
            unsafe { self.resume_steps(frame, value) }
        } else {
            self.restart(frame)
        }
    }

    #[inline(never)]
    fn restart(&mut self, frame: Frame) -> Value {
        if frame.has_failed() {
            return self.fail(Fault::assertion("cannot continue after an error", &[]));
        }
        let variables = frame.variables();
        self.arguments[..variables.len()].copy_from_slice(variables);
        self.callee = variables.last().copied().unwrap_or(Value::FALSE);
        self.enter(frame.code())
    }

    /// Makes `fault` the reason for unwinding, and returns `UNWIND`.
    #[cold]
    #[inline(never)]
    pub fn fail(&mut self, fault: Fault) -> Value {
        self.action = Action::Fault(fault);
        Value::UNWIND
    }

    #[cold]
    #[inline(never)]
    pub fn fail_in(&mut self, code: &'static Code, fault: Fault) -> Value {
        self.fail(fault);
        self.blame(code)
    }

    /// Names `code` in the pending fault, if there is one that names nobody.
    #[inline]
    pub fn blame(&mut self, code: &'static Code) -> Value {
        if matches!(self.action, Action::Fault(_)) {
            self.blame_fault(code);
        }
        Value::UNWIND
    }

    #[cold]
    #[inline(never)]
    fn blame_fault(&mut self, code: &'static Code) {
        // The name of evaluated code lasts no longer than that code.
        let who = code.public_name();
        if let Action::Fault(fault) = std::mem::replace(&mut self.action, Action::Resume) {
            self.fail(if who.is_empty() { fault } else { fault.blame(who.to_owned()) });
        }
    }
}
