//! Backtraces: the calls that the frames of a continuation stand for.

use super::frame::Frame;
use super::{Call, Register};
use crate::Cx;

const BACKTRACE_LIMIT: usize = 64;

impl Cx {
    /// The innermost calls of the continuation, and how many more there are.
    pub(super) fn backtrace(&self) -> (Vec<Call>, usize) {
        let first = Frame::first(self.get(Register::Frames));
        let mut frames =
            std::iter::successors(first, |frame| Frame::first(frame.next())).peekable();
        let mut calls = Vec::new();
        while calls.len() < BACKTRACE_LIMIT {
            let Some(frame) = frames.next() else { break };
            let same = |other: &Frame| {
                std::ptr::eq(other.code(), frame.code()) && other.site() == frame.site()
            };
            let repeats = 1 + std::iter::from_fn(|| frames.next_if(same)).count();
            let (procedure, position) =
                (frame.code().public_name().to_owned(), frame.code().position(frame.site()));
            calls.push(Call { procedure, position, repeats });
        }
        (calls, frames.count())
    }
}
