//! What the reader says about text that it cannot accept.

use std::fmt;

use super::Place;

/// Boxed, so that the reader's results stay small.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct ReadError(Box<Details>);

#[derive(Clone, PartialEq, Eq, Debug)]
struct Details {
    message: String,
    place: Place,
    related: Option<(&'static str, Place)>,
    is_unfinished: bool,
}

impl ReadError {
    #[cold]
    pub(super) fn new(message: impl Into<String>, place: Place) -> ReadError {
        let message = message.into();
        ReadError(Box::new(Details { message, place, related: None, is_unfinished: false }))
    }

    #[cold]
    pub(super) fn unfinished(message: impl Into<String>, start: Place, end: Place) -> ReadError {
        let mut error = ReadError::new(message, start).related_to("the input ends here", end);
        error.0.is_unfinished = true;
        error
    }

    pub(super) fn too_large(place: Place) -> ReadError {
        ReadError::new("this datum is too large to represent", place)
    }

    pub(super) fn related_to(mut self, note: &'static str, place: Place) -> ReadError {
        self.0.related = Some((note, place));
        self
    }

    pub fn message(&self) -> &str {
        &self.0.message
    }

    pub fn place(&self) -> Place {
        self.0.place
    }

    /// A second place that explains the error, and a note about it.
    pub fn related(&self) -> Option<(&'static str, Place)> {
        self.0.related
    }

    /// Whether the text ended inside a datum or a comment, so that more text could mend it.
    pub fn is_unfinished(&self) -> bool {
        self.0.is_unfinished
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}: {}", self.place().line, self.place().column, self.message())?;
        match self.related() {
            Some((note, place)) => write!(f, " ({}:{}: {note})", place.line, place.column),
            None => Ok(()),
        }
    }
}

impl std::error::Error for ReadError {}
