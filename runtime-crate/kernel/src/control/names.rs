//! What procedures are called in messages.
//!
//! A procedure that the user did not name, such as a loop inside `map`, has a name of the form
//! `next %in map`. Its *owner*, after the marker, is what a backtrace shows, and may be empty.

use super::Code;

const MARKER: &str = " %in ";

/// The full name of the procedure `name`, which is a part of `owner`.
pub fn owned_name(name: &str, owner: &str) -> String {
    format!("{name}{MARKER}{owner}")
}

/// The procedure's own name and its owner, if `name` is an [`owned_name`].
pub fn split_owner(name: &str) -> Option<(&str, &str)> {
    name.split_once(MARKER)
}

/// Primitives and bundled libraries tell variants of a procedure apart by a prefix.
pub fn without_variant(name: &str) -> &str {
    let name = name.trim_start_matches('%');
    ["r6rs:", "r7rs:"].iter().find_map(|prefix| name.strip_prefix(prefix)).unwrap_or(name)
}

impl Code {
    /// The name that users know.
    pub fn public_name(&self) -> &'static str {
        match split_owner(self.name) {
            Some((own, _)) => without_variant(own),
            None if self.is_primitive() => without_variant(self.name),
            None => self.name,
        }
    }

    pub(super) fn name_in_backtraces(&self) -> &'static str {
        split_owner(self.name).map_or_else(|| self.public_name(), |(_, owner)| owner)
    }

    pub(super) fn has_users_name(&self) -> bool {
        !self.name.is_empty() && !self.is_primitive() && split_owner(self.name).is_none()
    }

    fn is_primitive(&self) -> bool {
        self.steps.is_empty()
    }
}
