//! The names and the features of the bundled SRFIs.

use std::sync::Arc;

use scm2rs_ir::Name;

use super::{exported_names, spelled};

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The name that a library is bundled under. SRFI 97 spells `(srfi 41 primitive)` as
/// `(srfi :41 streams primitive)`, where the third part is only a reminder.
pub fn bundled_name(name: &Arc<[Name]>) -> Arc<[Name]> {
    if let [first, second, rest @ ..] = &name[..]
        && &**first == "srfi"
        && let Some(number) = second.strip_prefix(':').filter(|number| is_number(number))
    {
        return [first.clone(), number.into()]
            .into_iter()
            .chain(rest.iter().skip(1).cloned())
            .collect();
    }
    name.clone()
}

/// The bundled file whose presence makes a feature such as `srfi-1` hold.
pub fn file_of_feature(feature: &str) -> Option<String> {
    let number = feature.strip_prefix("srfi-").filter(|number| is_number(number))?;
    Some(format!("srfi/{number}.sls"))
}

/// The number and the source of each bundled SRFI, by rising number.
fn sources() -> impl Iterator<Item = (u32, &'static str)> {
    let number = |path: &str| path.strip_prefix("srfi/")?.strip_suffix(".sls")?.parse().ok();
    let files = scm2rs_prelude::FILES.iter();
    let mut sources: Vec<_> =
        files.filter_map(|&(path, text)| Some((number(path)?, text))).collect();
    sources.sort_unstable();
    sources.into_iter()
}

/// What may help someone who asked for the missing library `name`, if they meant a SRFI.
pub fn advice(name: &[Name]) -> Option<String> {
    let spelling = name.join("-");
    let wanted = spelling.strip_prefix("srfi")?.split(['-', ':']).find(|part| is_number(part))?;
    let bundled: Vec<String> = sources().map(|(number, _)| number.to_string()).collect();
    Some(match bundled.iter().any(|number| number == wanted) {
        true => format!("did you mean (srfi {wanted})?"),
        false => format!("the bundled SRFIs are {}", bundled.join(", ")),
    })
}

pub fn features() -> Vec<String> {
    sources().map(|(number, _)| format!("srfi-{number}")).collect()
}

/// The SRFIs whose export clause mentions `name`, found without expanding any.
pub fn likely_exporters(name: &str) -> impl Iterator<Item = Arc<[Name]>> {
    let likely = sources().filter(move |(_, text)| exported_names(text).any(|word| word == name));
    likely.map(|(number, _)| spelled(&format!("srfi {number}")))
}
