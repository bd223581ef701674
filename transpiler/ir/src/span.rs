//! Source positions.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

/// A source file's name, interned for the life of the process so that spans are `Copy`. The
/// number differs between runs: store and order by the name.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct FileId(u32);

struct FileNames {
    names: Vec<&'static str>,
    ids: HashMap<&'static str, FileId>,
}

fn file_names() -> MutexGuard<'static, FileNames> {
    static NAMES: LazyLock<Mutex<FileNames>> = LazyLock::new(|| {
        Mutex::new(FileNames { names: vec![""], ids: HashMap::from([("", FileId(0))]) })
    });
    NAMES.lock().unwrap_or_else(PoisonError::into_inner)
}

impl FileId {
    /// `name` is how messages show the file.
    pub fn new(name: &str) -> FileId {
        let mut files = file_names();
        files.ids.get(name).copied().unwrap_or_else(|| {
            let (name, id) = (&*name.to_owned().leak(), FileId(files.names.len() as u32));
            files.names.push(name);
            files.ids.insert(name, id);
            id
        })
    }

    pub fn name(self) -> &'static str {
        file_names().names[self.0 as usize]
    }
}

/// A stretch of source. Lines and columns count from one, and columns and lengths in characters.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Span {
    pub file: FileId,
    pub line: u32,
    pub column: u32,
    pub length: u32,
    /// Which of its unit's inlined calls this is a part of, counting from one; zero for none.
    pub inlining: u32,
}

/// A call that the optimiser replaced by the procedure's body, and that backtraces still show.
#[derive(Clone, Debug)]
pub struct Inlining {
    pub procedure: crate::Name,
    pub call: Span,
}

impl Default for Span {
    fn default() -> Span {
        Span::NONE
    }
}

impl Span {
    /// For code that the user did not write: bundled libraries, and data given to `eval`.
    pub const NONE: Span = Span { file: FileId(0), line: 0, column: 0, length: 0, inlining: 0 };

    pub fn is_none(self) -> bool {
        self.line == 0
    }

    pub fn or(self, fallback: Span) -> Span {
        if self.is_none() { fallback } else { self }
    }
}
