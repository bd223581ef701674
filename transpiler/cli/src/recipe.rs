//! What an executable was made from, so that an unchanged program starts without being expanded.

use std::fs;
use std::path::{self, Path, PathBuf};

use scm2rs_expander::files::Journal;

use crate::arguments::CompileOptions;
use crate::cache::{Cache, Key};
use crate::front_end;

pub struct Recipe {
    /// The files that were read, and those whose absence mattered, in order.
    pub paths: Vec<PathBuf>,
    contents: Key,
}

impl Recipe {
    pub fn new(journal: &Journal) -> Recipe {
        let entries = journal.entries();
        let contents = Key::of(entries.values().collect::<Vec<_>>());
        Recipe { paths: entries.keys().cloned().collect(), contents }
    }

    /// Names the record for one way of compiling `file`. Paths count as they were spelled, since
    /// the program's messages show them so.
    pub fn key(cache: &Cache, options: &CompileOptions, file: &Path) -> Key {
        let loader = front_end::file_loader(&options.source, file);
        let paths = loader.search_path.iter().map(PathBuf::as_path).chain([file]);
        let paths: Vec<_> =
            paths.map(|path| (path.as_os_str(), path::absolute(path).ok())).collect();
        let settings = (options.source.dialect, loader.encoding.map(|encoding| encoding.name()));
        cache.key((
            "recipe",
            paths,
            options.source.library_folders.len(),
            settings,
            options.unoptimised,
        ))
    }

    /// The recipe and its executable, if no file has changed.
    pub fn load(cache: &Cache, key: Key) -> Option<(Recipe, Key)> {
        let record = cache.record(key)?;
        let (executable, rest) = Key::read(&record)?;
        let (contents, paths) = Key::read(rest)?;
        let paths: Vec<PathBuf> = str::from_utf8(paths).ok()?.split('\0').map(Into::into).collect();
        // Reading a pipe would use up its text.
        let read =
            |path: &PathBuf| if path.is_file() { fs::read(path).map(Some) } else { Ok(None) };
        let present: Vec<Option<Vec<u8>>> =
            paths.iter().map(read).collect::<Result<_, _>>().ok()?;
        (Key::of(present) == contents).then_some((Recipe { paths, contents }, executable))
    }

    pub fn store(&self, cache: &Cache, key: Key, executable: Key) {
        if let Some(paths) = self.paths.iter().map(|path| path.to_str()).collect::<Option<Vec<_>>>()
        {
            let parts =
                [&executable.bytes()[..], &self.contents.bytes(), paths.join("\0").as_bytes()]
                    .concat();
            cache.set_record(key, &parts);
        }
    }
}
