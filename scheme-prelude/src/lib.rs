//! The bundled Scheme libraries, embedded as source.

/// Each file's path below `scheme/`, with `/` between the parts, and its text. Sorted by path.
pub static FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/files.rs"));

pub fn file(path: &str) -> Option<&'static str> {
    let index = FILES.binary_search_by_key(&path, |(path, _)| path).ok()?;
    Some(FILES[index].1)
}
