//! Cargo packages in memory, and the embedded ones that make up the runtime.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::Path;
use std::rc::Rc;

use anyhow::Result;

use crate::cache::Key;
use crate::files;

/// One crate of the runtime, with a plain manifest that finds the others at `../NAME`.
pub struct Crate {
    pub name: &'static str,
    pub dependencies: &'static [&'static str],
    pub files: &'static [(&'static str, &'static [u8])],
}

pub static CRATES: &[Crate] = include!(concat!(env!("OUT_DIR"), "/crates.rs"));

/// Pins the runtime's dependencies. Cargo drops the entries that it does not need.
pub static LOCK_FILE: &str = include_str!(concat!(env!("OUT_DIR"), "/Cargo.lock"));

/// A package whose folder is named after its contents and those of its dependencies, so that one
/// target folder serves every version of every library and of the runtime.
pub struct Package {
    pub name: String,
    pub key: Key,
    pub dependencies: Vec<Rc<Package>>,
    files: Vec<(&'static str, Cow<'static, [u8]>)>,
}

impl Package {
    fn new(
        name: String,
        dependencies: Vec<Rc<Package>>,
        files: Vec<(&'static str, Cow<'static, [u8]>)>,
    ) -> Rc<Package> {
        Rc::new(Package { name, key: Key::of(&files), dependencies, files })
    }

    pub fn library(
        name: String,
        source: String,
        dependencies: Vec<Rc<Package>>,
        eval: bool,
    ) -> Rc<Package> {
        Package::generated(name, "src/lib.rs", source, dependencies, eval)
    }

    pub fn program(source: String, dependencies: Vec<Rc<Package>>, eval: bool) -> Rc<Package> {
        let keys: Vec<Key> = dependencies.iter().map(|package| package.key).collect();
        let name = format!("program_{}", Key::of((&source, keys)));
        Package::generated(name, "src/main.rs", source, dependencies, eval)
    }

    fn generated(
        name: String,
        file: &'static str,
        source: String,
        dependencies: Vec<Rc<Package>>,
        eval: bool,
    ) -> Rc<Package> {
        let mut manifest =
            format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[dependencies]\n");
        for package in &dependencies {
            let (name, folder) = (&package.name, package.folder());
            let features = if eval && name == "scm2rs" { ", features = [\"eval\"]" } else { "" };
            manifest += &format!("{name} = {{ path = \"../{folder}\"{features} }}\n");
        }
        let files =
            vec![("Cargo.toml", manifest.into_bytes().into()), (file, source.into_bytes().into())];
        Package::new(name, dependencies, files)
    }

    pub fn is_runtime(&self) -> bool {
        CRATES.iter().any(|bundled| bundled.name == self.name)
    }

    pub fn folder(&self) -> String {
        format!("{}-{}", self.name, self.key)
    }

    /// Writes the files that are missing or damaged, leaving the others' times alone.
    pub fn unpack(&self, folder: &Path) -> Result<()> {
        self.files.iter().try_for_each(|(name, bytes)| files::update(&folder.join(name), bytes))
    }
}

/// The runtime's packages, each made when first asked for.
#[derive(Default)]
pub struct Runtime(BTreeMap<&'static str, Rc<Package>>);

impl Runtime {
    pub fn package(&mut self, name: &str) -> Rc<Package> {
        if let Some(package) = self.0.get(name) {
            return Rc::clone(package);
        }
        let bundled = CRATES.iter().find(|bundled| bundled.name == name);
        let bundled = bundled.unwrap_or_else(|| panic!("the command does not embed {name}"));
        let dependencies: Vec<_> =
            bundled.dependencies.iter().map(|name| self.package(name)).collect();
        let files = bundled.files.iter().map(|&(file, bytes)| match file {
            "Cargo.toml" => (file, point_at_folders(bytes, &dependencies).into()),
            _ => (file, bytes.into()),
        });
        let files = files.collect();
        let package = Package::new(name.to_owned(), dependencies, files);
        self.0.insert(bundled.name, Rc::clone(&package));
        package
    }
}

fn point_at_folders(manifest: &[u8], dependencies: &[Rc<Package>]) -> Vec<u8> {
    let mut manifest = String::from_utf8_lossy(manifest).into_owned();
    for package in dependencies {
        let (plain, addressed) = (&package.name, package.folder());
        manifest = manifest.replace(&format!("\"../{plain}\""), &format!("\"../{addressed}\""));
    }
    manifest.into_bytes()
}
