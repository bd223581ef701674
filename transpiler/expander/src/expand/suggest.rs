//! The message for an unbound variable, with a guess at what was meant.

use scm2rs_ir::Name;

use super::{Expansion, Regime};
use crate::Dialect;
use crate::failure::Failure;
use crate::library::{LibraryName, spelled, srfi};
use crate::scope::Env;
use crate::syntax::Syntax;

/// The insertions, deletions, changes and swaps of neighbours that turn `a` into `b`.
fn distance(a: &[char], b: &[char]) -> usize {
    let (mut older, mut previous) = (Vec::new(), (0..=b.len()).collect::<Vec<_>>());
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let change = previous[j] + usize::from(a[i] != b[j]);
            let is_swap = i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j];
            let swap = if is_swap { older[j - 1] + 1 } else { usize::MAX };
            row.push(change.min(swap).min(previous[j + 1] + 1).min(row[j] + 1));
        }
        older = std::mem::replace(&mut previous, row);
    }
    previous[b.len()]
}

/// The one of `candidates` that `name` is most likely a misspelling of.
pub fn nearest(name: &str, candidates: impl IntoIterator<Item = Name>) -> Option<Name> {
    const MAX_LENGTH: usize = 100;
    let letters: Vec<char> = name.chars().collect();
    let limit = if letters.len() > MAX_LENGTH { 0 } else { (letters.len() / 3).min(3) };
    let scored = candidates.into_iter().filter_map(|candidate| {
        let other: Vec<char> = candidate.chars().collect();
        let is_close = limit > 0 && other.len().abs_diff(letters.len()) <= limit;
        let score = is_close.then(|| distance(&letters, &other))?;
        (1..=limit).contains(&score).then_some((score, candidate))
    });
    scored.min().map(|(_, candidate)| candidate)
}

fn names_in(env: &Env) -> Vec<Name> {
    let frames = std::iter::successors(env.frame.as_ref(), |frame| frame.parent.as_ref());
    let mut names: Vec<_> =
        frames.flat_map(|frame| frame.bindings()).map(|(key, _)| key.name).collect();
    env.top.with_table(|table| names.extend(table.bindings.keys().map(|key| key.name.clone())));
    names
}

impl Expansion<'_> {
    pub(super) fn unbound(&mut self, form: &Syntax, env: &Env) -> Failure {
        let name = form.name().unwrap_or_default();
        let failure = Failure::of(form, format!("unbound variable `{name}`"));
        if self.regime == Regime::Frozen {
            return failure;
        }
        match self.advice(name, env) {
            Some(advice) => failure.help(advice),
            None => failure,
        }
    }

    /// What may help someone who used `name`, which is unbound.
    pub fn advice(&mut self, name: &str, env: &Env) -> Option<String> {
        if name.contains(['“', '”', '‘', '’']) {
            return Some("Scheme's quotes are the straight ones, \" and '".to_owned());
        }
        match self.exporter(name) {
            Some(library) => Some(format!("it is exported by {library}")),
            None => nearest(name, names_in(env)).map(|meant| format!("did you mean `{meant}`?")),
        }
    }

    /// A library that exports `name`: of the standard in use, of the other, or else a SRFI.
    fn exporter(&mut self, name: &str) -> Option<String> {
        let preferred = match self.regime {
            Regime::Bundled => return None,
            Regime::R6rs => "rnrs",
            _ => "scheme",
        };
        let mut libraries: Vec<_> =
            Dialect::R7rs.libraries().chain(Dialect::R6rs.libraries()).collect();
        libraries
            .sort_by_key(|library| (!library.starts_with(preferred), library.ends_with("r5rs")));
        let srfis = srfi::likely_exporters(name);
        libraries.into_iter().map(spelled).chain(srfis).find_map(|parts| {
            let library = self.expander.load(self.cx, &parts, true).ok()?;
            let exports = library.0.exports().iter().any(|(export, _)| &**export == name);
            exports.then(|| LibraryName(&parts).to_string())
        })
    }
}
