//! What a script without an import form sees.

use std::fmt;
use std::str::FromStr;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Default, Debug)]
pub enum Dialect {
    #[default]
    R7rs,
    R6rs,
    R5rs,
    Mit,
    R3rs,
}

struct Description {
    name: &'static str,
    /// Whether it keeps the older habits: folding case, and finding unbound variables late.
    is_traditional: bool,
    /// Groups of library names. Where two libraries export one name, the later one wins.
    libraries: &'static [&'static [&'static str]],
}

const R7RS: &[&str] = &[
    "scheme r5rs",
    "scheme base",
    "scheme case-lambda",
    "scheme char",
    "scheme complex",
    "scheme cxr",
    "scheme eval",
    "scheme file",
    "scheme inexact",
    "scheme lazy",
    "scheme load",
    "scheme process-context",
    "scheme read",
    "scheme repl",
    "scheme time",
    "scheme write",
];

const R6RS: &[&str] = &[
    "scheme load",
    "scheme repl",
    "rnrs",
    "rnrs eval",
    "rnrs mutable-pairs",
    "rnrs mutable-strings",
    "rnrs r5rs",
];

impl Dialect {
    pub const ALL: [Dialect; 5] =
        [Dialect::R7rs, Dialect::R6rs, Dialect::R5rs, Dialect::Mit, Dialect::R3rs];

    fn description(self) -> Description {
        let (name, is_traditional, libraries): (_, _, &[&[&str]]) = match self {
            Dialect::R7rs => ("r7rs", false, &[R7RS]),
            Dialect::R6rs => ("r6rs", false, &[R6RS]),
            Dialect::R5rs => ("r5rs", true, &[R7RS, &["scm2rs dialect r5rs"]]),
            Dialect::Mit => ("mit", true, &[R7RS, &["srfi 1", "scm2rs mit", "scm2rs dialect mit"]]),
            Dialect::R3rs => ("r3rs", true, &[R7RS, &["scm2rs r3rs", "scm2rs dialect r3rs"]]),
        };
        Description { name, is_traditional, libraries }
    }

    pub fn name(self) -> &'static str {
        self.description().name
    }

    pub fn folds_case(self) -> bool {
        self.description().is_traditional
    }

    /// Whether a script may mention a variable that nothing defines, and fail only on reaching it.
    pub(crate) fn binds_late(self) -> bool {
        self.description().is_traditional
    }

    /// Library names, with a space between the parts.
    pub fn libraries(self) -> impl Iterator<Item = &'static str> {
        self.description().libraries.iter().copied().flatten().copied()
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Dialect {
    type Err = String;

    fn from_str(name: &str) -> Result<Dialect, String> {
        Dialect::ALL.into_iter().find(|dialect| dialect.name() == name).ok_or_else(|| {
            format!("the dialects are {}", Dialect::ALL.map(Dialect::name).join(", "))
        })
    }
}
