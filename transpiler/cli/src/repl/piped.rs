//! The REPL on a pipe or a file: no prompts, and an exit status that tells of errors.

use std::io::{self, BufRead, Read};

use anyhow::{Context, Result};
use scm2rs_kernel::port;

use super::{Repl, is_unfinished};

/// Stdin, a line at a time, so that `read-line` leaves the later forms to the REPL.
struct LineByLine;

impl Read for LineByLine {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut stdin = io::stdin().lock();
        let mut line =
            stdin.fill_buf()?.split_inclusive(|&byte| byte == b'\n').next().unwrap_or(&[]);
        let count = line.read(buffer)?;
        stdin.consume(count);
        Ok(count)
    }
}

pub fn consume(repl: &mut Repl) -> Result<i32> {
    port::set_stdin(repl.instance, LineByLine);
    let mut text = String::new();
    loop {
        let is_at_end = io::stdin().read_line(&mut text).context("cannot read stdin")? == 0;
        let entry = text.trim_start_matches('\u{feff}');
        if is_at_end || !is_unfinished(repl.instance, entry) {
            if !entry.trim().is_empty()
                && let Some(status) = repl.enter(entry.to_owned())?
            {
                return Ok(status);
            }
            text.clear();
        }
        if is_at_end {
            return Ok(repl.first_failure.unwrap_or(0));
        }
    }
}
