//! Writes out the translated libraries, and tells the command's build what to embed.

use std::{env, fs, io};

fn main() -> io::Result<()> {
    let output = env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::metadata=sources={}", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::metadata=generated={output}");
    fs::write(format!("{output}/stdlib.rs"), scm2rs_standard::STDLIB_RUST)
}
