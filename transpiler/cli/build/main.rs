//! Embeds the runtime's crates and the lock file, so that the command needs no checkout.
//!
//! Each of those crates has a `links` key, and a build script that names its folder (`sources`)
//! and, if it generates code, the folder of that (`generated`). This works from a checkout and
//! from packaged archives alike.

mod manifest;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use walkdir::WalkDir;

fn main() {
    let mut variables: Vec<String> =
        env::vars_os().filter_map(|(name, _)| name.into_string().ok()).collect();
    variables.sort();
    let mut table = String::from("&[");
    for variable in variables.iter().filter(|name| name.starts_with("DEP_SCM2RS")) {
        if let Some(prefix) = variable.strip_suffix("_SOURCES") {
            let generated = folder_in(&format!("{prefix}_GENERATED"));
            let sources = folder_in(variable).expect("the variable is set");
            table += &bundle_crate(&sources, generated.as_deref());
        }
    }
    table += "]";

    let output = folder_in("OUT_DIR").expect("cargo sets it");
    fs::write(output.join("crates.rs"), table).expect("the table can be written");
    let own_folder = folder_in("CARGO_MANIFEST_DIR").expect("cargo sets it");
    let mut locks = own_folder.ancestors().map(|folder| folder.join("Cargo.lock"));
    let lock = locks.find(|lock| lock.exists()).expect("cargo has written a lock file");
    watch(&lock);
    fs::copy(lock, output.join("Cargo.lock")).expect("the lock file can be copied");
}

/// The crate's entry in the table. Its build script stays behind, and what that generated comes
/// along as plain source.
fn bundle_crate(sources: &Path, generated: Option<&Path>) -> String {
    let manifest = manifest::plain(sources);
    let mut files = format!("(\"Cargo.toml\", {:?}.as_bytes()),", manifest.text);
    let mut embed = |folder: &Path, place: &str| {
        for entry in WalkDir::new(folder).sort_by_file_name() {
            let path = entry.expect("the folder can be read").into_path();
            if path.is_file() {
                let inner = path.strip_prefix(folder).expect("it was found there");
                let name = format!("{place}/{}", inner.display()).replace('\\', "/");
                writeln!(files, "({name:?}, {}),", contents(&path)).expect("strings grow");
            }
        }
    };
    for place in ["src", "scheme"] {
        if sources.join(place).exists() {
            watch(&sources.join(place));
            embed(&sources.join(place), place);
        }
    }
    if let Some(generated) = generated {
        embed(generated, "generated");
    }
    let (name, dependencies) = (manifest.name, manifest.bundled_dependencies);
    format!("Crate {{ name: {name:?}, dependencies: &{dependencies:?}, files: &[{files}] }},\n")
}

/// An expression for the file's bytes.
fn contents(path: &Path) -> String {
    const BUILT: &str = "env!(\"OUT_DIR\")";
    const BUNDLED: &str = "env!(\"CARGO_MANIFEST_DIR\"), \"/generated\"";
    match fs::read_to_string(path) {
        Ok(text) if text.contains(BUILT) => {
            format!("{:?}.as_bytes()", text.replace(BUILT, BUNDLED))
        }
        _ => format!("include_bytes!({path:?})"),
    }
}

fn folder_in(variable: &str) -> Option<PathBuf> {
    env::var_os(variable).map(PathBuf::from)
}

fn watch(path: &Path) {
    println!("cargo::rerun-if-changed={}", path.display());
}
