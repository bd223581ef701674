//! Backtraces: the calls that the frames of a continuation stand for.
//!
//! They show the user's procedures, and the bundled ones that those called. What a bundled
//! procedure calls in turn is its own affair.

use super::frame::Frame;
use super::{Call, Register};
use crate::Cx;

const BACKTRACE_LIMIT: usize = 64;

impl Call {
    /// Every exception passes through `raise`, whichever procedure the user called.
    fn is_telling(&self) -> bool {
        self.position.is_some() || !matches!(&*self.procedure, "" | "raise")
    }
}

impl Frame {
    fn is_at_same_site(self, other: Frame) -> bool {
        std::ptr::eq(self.code(), other.code()) && self.site() == other.site()
    }

    /// Data given to `eval` has no positions either, but its procedures have names of their own.
    fn is_bundled(self) -> bool {
        !self.code().has_users_name() && self.code().position(self.site()).is_none()
    }
}

impl Cx {
    /// The innermost calls of the continuation, and how many more there are.
    pub(super) fn backtrace(&self) -> (Vec<Call>, usize) {
        let first = Frame::first(self.get(Register::Frames));
        let mut frames =
            std::iter::successors(first, |frame| Frame::first(frame.next())).peekable();
        let mut calls = Vec::new();
        while calls.len() < BACKTRACE_LIMIT {
            let Some(mut frame) = frames.next() else { break };
            let mut repeats = 1;
            if frame.is_bundled() {
                while let Some(outer) =
                    frames.next_if(|outer| outer.is_at_same_site(frame) || outer.is_bundled())
                {
                    frame = outer;
                }
            } else {
                while frames.next_if(|outer| outer.is_at_same_site(frame)).is_some() {
                    repeats += 1;
                }
            }
            let procedure = frame.code().name_in_backtraces().to_owned();
            let call = Call { procedure, position: frame.code().position(frame.site()), repeats };
            calls.extend(Some(call).filter(Call::is_telling));
        }
        (calls, frames.count())
    }
}
