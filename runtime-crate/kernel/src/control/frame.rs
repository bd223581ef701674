//! Frames: what a procedure leaves on the heap when the stack unwinds through it.
//!
//! A frame is a header, the address of the code, the next frame and the live variables. Its
//! *site* is an offset into the code's steps, where the source position and the way to go on are
//! found. Frames never change once the unwinding is over, so continuations share them.

use super::Code;
use crate::value::{Header, tag};
use crate::{Cx, Fault, Kind, Value};

pub(super) const CODE: usize = 1;
pub(super) const NEXT: usize = 2;
pub(super) const VARIABLES: usize = 3;

/// The site of a call that has not started; the variables are its arguments.
pub(super) const BEFORE_CALL: usize = 0;
/// The site of a frame whose code is a *sequel*: a native function that takes the awaited value, and
/// has the frame's variables as its free ones.
pub(super) const BEFORE_SEQUEL: usize = 1;

#[derive(Clone, Copy)]
pub(crate) struct Frame(pub(super) Value);

impl Frame {
    /// The first frame of a continuation, which is a frame or the empty list.
    #[inline(always)]
    pub fn first(frames: Value) -> Option<Frame> {
        frames.has_tag(tag::OBJECT).then_some(Frame(frames))
    }

    /// Unlike [`Frame::first`], this takes a value of any kind.
    #[inline(always)]
    pub fn of(value: Value) -> Option<Frame> {
        value.is(Kind::Frame).then_some(Frame(value))
    }

    /// `first` and the frames that follow it, outwards.
    pub fn chain(first: Option<Frame>) -> impl Iterator<Item = Frame> {
        std::iter::successors(first, |frame| Frame::first(frame.next()))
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

    /// The size of the whole frame.
    #[inline(always)]
    pub fn words(self) -> usize {
        1 + self.header().frame_length()
    }

    #[inline(always)]
    pub fn variables(&self) -> &[Value] {
        let count = self.words() - VARIABLES;
        // SAFETY: the header counts the variables.
        unsafe { std::slice::from_raw_parts(self.0.word(tag::OBJECT, VARIABLES), count) }
    }
}

impl Cx {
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
}
