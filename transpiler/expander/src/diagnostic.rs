//! What the expander says about a program that is wrong.

use std::fmt;

use scm2rs_ir::Span;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    /// [`Span::NONE`] if it concerns no place in a file.
    pub span: Span,
    pub notes: Vec<Note>,
    pub help: Option<String>,
}

/// A related place, such as the macro use that produced the form; or, with no span, a detail.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Note {
    pub message: String,
    pub span: Span,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>, span: Span) -> Diagnostic {
        let message = message.into();
        Diagnostic { severity: Severity::Error, message, span, notes: Vec::new(), help: None }
    }

    pub fn with_note(mut self, message: impl Into<String>, span: Span) -> Diagnostic {
        self.notes.push(Note { message: message.into(), span });
        self
    }

    pub fn with_help(mut self, help: impl Into<String>) -> Diagnostic {
        self.help = Some(help.into());
        self
    }
}

/// Shows `file:line:column: `, or nothing.
pub(crate) struct Place(pub Span);

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Span { file, line, column, .. } = self.0;
        if self.0.is_none() { Ok(()) } else { write!(f, "{}:{line}:{column}: ", file.name()) }
    }
}

/// A plain rendering, without excerpts.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let severity = match self.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
        };
        write!(f, "{}{severity}: {}", Place(self.span), self.message)?;
        for note in &self.notes {
            write!(f, "\n  {}note: {}", Place(note.span), note.message)?;
        }
        self.help.iter().try_for_each(|help| write!(f, "\n  help: {help}"))
    }
}
