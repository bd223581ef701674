//! Lists every file under `scheme/` for the crate to embed, and tells the command's build where
//! to find them.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn collect(folder: &Path, prefix: &str, paths: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            collect(&entry.path(), &format!("{path}/"), paths)?;
        } else {
            paths.push(path);
        }
    }
    Ok(())
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=scheme");
    let mut paths = Vec::new();
    collect(Path::new("scheme"), "", &mut paths)?;
    paths.sort();
    let entry = |path| {
        let file = format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/scheme/\", {path:?})");
        format!("({path:?}, include_str!({file})),\n")
    };
    let entries: String = paths.iter().map(entry).collect();
    let output = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let sources = env::var("CARGO_MANIFEST_DIR").expect("cargo sets it");
    // By its whole path, so that a checkout that has moved runs this again.
    println!("cargo::rerun-if-changed={sources}/build.rs");
    println!("cargo::metadata=sources={sources}");
    println!("cargo::metadata=generated={}", output.display());
    fs::write(output.join("files.rs"), format!("&[\n{entries}]\n"))
}
