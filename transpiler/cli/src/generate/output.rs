//! Brings a folder up to date without touching what anyone else has written there.
//!
//! A ledger lists each file that we wrote with a hash of its contents. A file is ours to replace
//! or delete only while it still has that hash.

use std::collections::BTreeMap;
use std::fs;
use std::io::ErrorKind;
use std::path::{Component, Path};

use anyhow::{Context, Result, ensure};
use xxhash_rust::xxh3::xxh3_64;

use crate::files;

const LEDGER: &str = ".scm2rs-files";
const HEADING: &str = "# The files that `scm2rs crate` wrote, and so may replace or delete.\n";

/// By their paths in the folder.
pub type Files = BTreeMap<String, Vec<u8>>;

/// What is at a path.
#[derive(PartialEq)]
enum Found {
    Nothing,
    File(u64),
    /// A folder, a link, or something that cannot be read.
    Other,
}

/// Writes nothing unless it may write everything.
pub fn write(folder: &Path, files: &Files) -> Result<()> {
    ensure!(!folder.exists() || folder.is_dir(), "{} is not a folder", folder.display());
    let before = read_ledger(folder)?;
    let (mut changed, mut obstacles, mut ledger) = (Vec::new(), String::new(), HEADING.to_owned());
    for (name, bytes) in files {
        let (path, hash, written) = (folder.join(name), xxh3_64(bytes), before.get(name));
        match found(&path) {
            Found::Nothing => changed.push((path, bytes)),
            Found::File(present) if present == hash => {}
            Found::File(present) if Some(&present) == written => changed.push((path, bytes)),
            // An edit, say to the manifest, lasts for as long as we have nothing new to write.
            _ if written == Some(&hash) => {}
            _ => obstacles += &format!("\n  {}", path.display()),
        }
        ledger += &format!("{hash:016x} {name}\n");
    }
    ensure!(
        obstacles.is_empty(),
        "these files are in the way, and scm2rs did not write them as they are:{obstacles}\n  \
         help: move them away, or choose another folder; nothing has been changed"
    );

    changed.iter().try_for_each(|(path, bytes)| files::write_source(path, bytes))?;
    for (name, hash) in before.iter().filter(|(name, _)| !files.contains_key(*name)) {
        let path = folder.join(name);
        if found(&path) == Found::File(*hash) {
            fs::remove_file(&path).with_context(|| format!("cannot delete {}", path.display()))?;
            // Only an empty folder can be removed.
            let mut parents = path.ancestors().skip(1).take_while(|parent| *parent != folder);
            let _ = parents.try_for_each(fs::remove_dir);
        }
    }
    let path = folder.join(LEDGER);
    if found(&path) == Found::File(xxh3_64(ledger.as_bytes())) {
        return Ok(());
    }
    files::write_source(&path, ledger.as_bytes())
}

fn found(path: &Path) -> Found {
    match fs::symlink_metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Found::Nothing,
        Ok(metadata) if metadata.is_file() => {
            fs::read(path).map_or(Found::Other, |bytes| Found::File(xxh3_64(&bytes)))
        }
        _ => Found::Other,
    }
}

/// A damaged line is passed over, which makes its file someone else's.
fn read_ledger(folder: &Path) -> Result<BTreeMap<String, u64>> {
    let path = folder.join(LEDGER);
    let text = match fs::read_to_string(&path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(BTreeMap::new()),
        text => text.with_context(|| format!("cannot read {}", path.display()))?,
    };
    let entry = |line: &str| {
        let (hash, name) = line.split_once(' ')?;
        let is_inside =
            Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
        is_inside.then_some((name.to_owned(), u64::from_str_radix(hash, 16).ok()?))
    };
    Ok(text.lines().filter_map(entry).collect())
}
