//! Says which macro is to blame when expansion seems to hang. A transformer is an ordinary
//! program, so one that loops cannot be told from one that is slow, and is left to run.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use scm2rs_expander::{Expander, RunningMacro};

use crate::report;

const PATIENCE: Duration = Duration::from_secs(3);
const INTERVAL: Duration = Duration::from_millis(250);

/// Does `work`, and warns of the first transformer that takes long meanwhile.
pub fn watching<T>(expander: &Expander, work: impl FnOnce() -> T) -> T {
    let (_working, finished) = mpsc::channel();
    let expander = expander.clone();
    // Without a thread there is only no warning.
    let _ = thread::Builder::new().spawn(move || watch(&expander, &finished));
    work()
}

fn watch(expander: &Expander, finished: &Receiver<()>) {
    while finished.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
        let slow = expander.running_macro().filter(|running| running.since.elapsed() >= PATIENCE);
        if let Some(RunningMacro { name, span, .. }) = slow {
            let _ = writeln!(
                io::stderr(),
                "{}: the macro `{name}` has been running for {} seconds\n --> {}:{}:{}\n  \
                 = help: if its transformer never returns, press Ctrl-C\n",
                report::highlight("warning", anstyle::AnsiColor::Yellow),
                PATIENCE.as_secs(),
                span.file.name(),
                span.line,
                span.column,
            );
            return;
        }
    }
}
