//! One line of progress on stderr, shown only on a terminal and erased afterwards.

use std::io::{Write, stderr};

use crate::report;

const ERASE_LINE: &str = "\r\x1b[K";
/// A line that wraps could not be erased.
const LONGEST_DETAIL: usize = 64;

#[derive(Default)]
pub struct Progress {
    shown: bool,
}

impl Progress {
    pub fn show(&mut self, verb: &str, detail: &str) {
        if report::is_terminal() {
            let verb = report::highlight(&format!("{verb:>12}"), anstyle::AnsiColor::BrightGreen);
            let _ = write!(stderr(), "{ERASE_LINE}{verb} {detail:.LONGEST_DETAIL$}");
            self.shown = true;
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.shown {
            let _ = write!(stderr(), "{ERASE_LINE}");
        }
    }
}
