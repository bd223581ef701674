//! Keeps the cache below its limit by dropping what was used longest ago.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;
use std::time::SystemTime;

use walkdir::WalkDir;

use super::{Cache, Lock, PACKAGES, PROGRAMS, RECORDS};
use crate::files;

struct Entry {
    used: SystemTime,
    size: u64,
    path: PathBuf,
}

impl Cache {
    /// `needed` are the executables that this run is about to use.
    pub fn trim(&self, _: &Lock, needed: &[&Path]) {
        let limit = self.limit;
        let mut entries = self.entries();
        let target_size = size_of_tree(&self.target());
        let mut size = target_size + entries.iter().map(|entry| entry.size).sum::<u64>();
        if size <= limit {
            return;
        }
        // Cargo's folder cannot be trimmed in parts, and is the most costly to make again.
        if target_size > limit / 2 && files::remove(&self.target()).is_ok() {
            size -= target_size;
        }
        entries.sort_by_key(|entry| entry.used);
        for entry in entries.iter().filter(|entry| !needed.contains(&&*entry.path)) {
            if size > limit / 4 * 3 && files::remove(&entry.path).is_ok() {
                size -= entry.size;
            }
        }
    }

    /// For a run that only added records. If another run is building, that one will trim.
    pub fn trim_if_grown(&self) {
        if self.grown.load(Ordering::Relaxed)
            && let Some(lock) = self.try_lock()
        {
            self.trim(&lock, &[]);
        }
    }

    fn entries(&self) -> Vec<Entry> {
        let folders =
            [RECORDS, PROGRAMS, PACKAGES].map(|name| fs::read_dir(self.folder.join(name)));
        let entries = folders.into_iter().flatten().flatten().filter_map(|entry| {
            let entry = entry.ok()?;
            let (used, path) = (entry.metadata().ok()?.modified().ok()?, entry.path());
            Some(Entry { used, size: size_of_tree(&path), path })
        });
        entries.collect()
    }
}

/// Counts whole disk blocks, since most records are smaller than one.
fn size_of_tree(path: &Path) -> u64 {
    let files = WalkDir::new(path).into_iter().flatten().flat_map(|entry| entry.metadata());
    files.map(|file| file.len().next_multiple_of(4096)).sum()
}
