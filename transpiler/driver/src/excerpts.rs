//! Shows diagnostics as rustc does, with the source that they point at.

use std::collections::HashMap;
use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use scm2rs_expander::files::{Encoding, Journal, decode_lossily};
use scm2rs_expander::{Diagnostic, Severity};
use scm2rs_ir::{FileId, Span};
use scm2rs_kernel::reader::is_line_ending;

/// The source files of a session, as they were when it read them.
pub struct Excerpts {
    journal: Journal,
    encoding: Option<Encoding>,
    files: HashMap<FileId, Option<Lines>>,
}

/// A file's lines, each with its ending.
struct Lines(Vec<String>);

/// The lines that a span touches, and its bytes within them.
struct Excerpt {
    text: String,
    range: Range<usize>,
}

impl Excerpts {
    pub fn new(journal: Journal, encoding: Option<Encoding>) -> Excerpts {
        Excerpts { journal, encoding, files: HashMap::new() }
    }

    pub fn render(&mut self, diagnostic: &Diagnostic, colour: bool) -> String {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let title = Group::with_title(level.primary_title(&diagnostic.message));
        let mut groups = vec![self.point_at(title, diagnostic.span)];
        let (details, places): (Vec<_>, Vec<_>) =
            diagnostic.notes.iter().partition(|note| note.span.is_none());
        let details = details.iter().map(|note| Level::NOTE.message(printable(&note.message)));
        let help = diagnostic.help.iter().map(|help| Level::HELP.message(printable(help)));
        groups[0] = groups[0].clone().elements(details.chain(help));
        for note in places {
            let title = Group::with_title(Level::NOTE.secondary_title(printable(&note.message)));
            groups.push(self.point_at(title, note.span));
        }
        if colour { Renderer::styled() } else { Renderer::plain() }.render(&groups)
    }

    /// The line and column just after `span`.
    pub fn end(&mut self, span: Span) -> (u32, u32) {
        let Some(Excerpt { text, range }) = self.excerpt(span) else {
            return (span.line, span.column + span.length);
        };
        let lines = text[..range.end].split('\n');
        let column = lines.clone().next_back().map_or(0, |line| line.chars().count());
        (span.line + lines.count() as u32 - 1, column as u32 + 1)
    }

    fn point_at<'a>(&mut self, group: Group<'a>, span: Span) -> Group<'a> {
        let (path, line) = (span.file.name(), span.line as usize);
        match self.excerpt(span) {
            _ if span.is_none() => group,
            Some(Excerpt { text, range }) => {
                let snippet = Snippet::source(text).path(path).line_start(line);
                group.element(snippet.annotation(AnnotationKind::Primary.span(range)))
            }
            None => group.element(Origin::path(path).line(line).char_column(span.column as usize)),
        }
    }

    fn excerpt(&mut self, span: Span) -> Option<Excerpt> {
        let lines = self.files.entry(span.file).or_insert_with(|| {
            let entries = self.journal.entries();
            let bytes = entries.get(Path::new(span.file.name()))?.as_ref()?;
            Some(Lines::new(&decode_lossily(bytes, self.encoding)))
        });
        lines.as_ref()?.excerpt(span)
    }
}

impl Lines {
    /// Lines end where the reader says that they do.
    fn new(text: &str) -> Lines {
        let mut lines = vec![String::new()];
        let mut characters = text.chars().peekable();
        while let Some(character) = characters.next() {
            let line = lines.last_mut().expect("there is always a line");
            line.push(character);
            if character == '\r' {
                line.extend(characters.next_if(|next| matches!(next, '\n' | '\u{85}')));
            }
            if is_line_ending(character) {
                lines.push(String::new());
            }
        }
        Lines(lines)
    }

    /// The excerpt's lines end in a line feed, whatever they ended in.
    fn excerpt(&self, span: Span) -> Option<Excerpt> {
        let start = span.column.checked_sub(1)? as usize;
        let end = start + span.length as usize;
        let mut excerpt = Excerpt { text: String::new(), range: 0..0 };
        let mut passed = 0;
        for line in self.0.get(span.line.checked_sub(1)? as usize..)? {
            let content = line.trim_end_matches(is_line_ending);
            let offset = |wanted: usize| {
                let found = content.char_indices().nth(wanted.saturating_sub(passed));
                excerpt.text.len() + found.map_or(content.len(), |(offset, _)| offset)
            };
            excerpt.range =
                if passed == 0 { offset(start) } else { excerpt.range.start }..offset(end);
            excerpt.text += content;
            excerpt.text.push('\n');
            passed += line.chars().count();
            if passed >= end {
                break;
            }
        }
        Some(excerpt).filter(|excerpt| !excerpt.text.is_empty())
    }
}

/// The renderer passes notes through as they are, and a name may hold a terminal's escape codes.
fn printable(text: &str) -> String {
    text.replace(|character: char| character.is_control() && character != '\n', "\u{fffd}")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn marked(text: &str, line: u32, column: u32, length: u32) -> Option<String> {
        let span = Span { line, column, length, ..Span::NONE };
        let Excerpt { mut text, range } = Lines::new(text).excerpt(span)?;
        text.insert(range.end, '>');
        text.insert(range.start, '<');
        Some(text)
    }

    #[test]
    fn columns_count_characters() {
        assert_eq!(marked("a\réé b\n", 2, 4, 1).unwrap(), "éé <b>\n");
    }

    #[test]
    fn a_span_crosses_lines_of_any_ending() {
        assert_eq!(marked("(a\r\n b) c\r\nd", 1, 1, 7).unwrap(), "<(a\n b)> c\n");
    }

    #[test]
    fn a_span_may_lie_at_or_beyond_the_end() {
        assert_eq!(marked("a\n", 2, 1, 0).unwrap(), "<>\n");
        assert_eq!(marked("a", 1, 5, 5).unwrap(), "a<>\n");
        assert_eq!(marked("a", 2, 1, 1), None);
    }
}
