//! The command at a pseudo-terminal: the REPL's editor, colour and progress.

use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};

use crate::project::Project;

/// Only there to end a hang.
const DEADLINE: Duration = Duration::from_secs(120);
/// The editor turns bracketed paste on once it is ready for keys.
const READY: &str = "\x1b[?2004h";
const CTRL_A: &str = "\x01";
const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
const UP: &str = "\x1b[A";

struct Terminal {
    child: Child,
    keyboard: File,
    screen: Receiver<Vec<u8>>,
    unread: String,
}

impl Terminal {
    #[allow(unsafe_code, reason = "only a controlling terminal turns Ctrl-C into a signal")]
    fn start(mut command: Command) -> Terminal {
        let master = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        rustix::io::fcntl_setfd(&master, rustix::io::FdFlags::CLOEXEC).unwrap();
        pty::grantpt(&master).and_then(|()| pty::unlockpt(&master)).unwrap();
        let name = pty::ptsname(&master, Vec::new()).unwrap();
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
        let slave = rustix::fs::open(name, flags, Mode::empty()).unwrap();
        let share = || slave.try_clone().unwrap();
        command.stdin(share()).stdout(share()).stderr(share()).env("TERM", "xterm");
        // SAFETY: these are plain system calls, which are safe between fork and exec.
        unsafe {
            command.pre_exec(|| {
                rustix::process::setsid()?;
                Ok(rustix::process::ioctl_tiocsctty(rustix::stdio::stdin())?)
            })
        };
        let (keyboard, (sender, screen)) = (File::from(master), mpsc::channel());
        let mut output = keyboard.try_clone().unwrap();
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = output.read(&mut buffer) {
                let _ = sender.send(buffer[..count].to_vec());
            }
        });
        Terminal { child: command.spawn().unwrap(), keyboard, screen, unread: String::new() }
    }

    /// A REPL that is waiting at its prompt.
    fn repl(project: &Project) -> Terminal {
        let mut command = project.command(&["repl"]);
        command.env("SCM2RS_HISTORY", project.path("state/history")).env("NO_COLOR", "1");
        let mut terminal = Terminal::start(command);
        terminal.wait_for(READY);
        terminal
    }

    fn press(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
    }

    /// What is shown up to the end of `text`.
    #[track_caller]
    fn wait_for(&mut self, text: &str) -> String {
        loop {
            if let Some(start) = self.unread.find(text) {
                return self.unread.drain(..start + text.len()).collect();
            }
            let Ok(bytes) = self.screen.recv_timeout(DEADLINE) else {
                panic!("{text:?} is not in {:?}", self.unread);
            };
            self.unread += &String::from_utf8_lossy(&bytes).replace('\r', "");
        }
    }

    /// Presses `keys`, and checks what is shown before the next prompt.
    #[track_caller]
    fn exchange(&mut self, keys: &str, expected: &str) {
        self.press(keys);
        let shown = self.wait_for(READY);
        assert!(shown.contains(expected), "{expected:?} is not in {shown:?}");
    }

    fn status(&mut self) -> Option<i32> {
        self.child.wait().unwrap().code()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

#[test]
fn lines_can_be_edited_and_continued() {
    let project = Project::new(&[]);
    let mut terminal = Terminal::repl(&project);
    terminal.exchange(&format!("* 6 7){CTRL_A}(\r"), "\n42\n");
    terminal.exchange("(string-length ; )\r\"a)\rb\")\r", "\n4\n");
    terminal.exchange(&format!("(never finished\r{CTRL_C}"), "");
    terminal.exchange("(display (+ 1 2))\r", "\n3\n");
    terminal.press(CTRL_D);
    assert_eq!(terminal.status(), Some(0));
}

#[test]
fn lines_that_arrive_together_are_all_evaluated() {
    let project = Project::new(&[]);
    let mut terminal = Terminal::repl(&project);
    terminal.press("(define x 6)\r(set! x (* x 7))\r(- x)\r");
    terminal.wait_for("\n-42\n");
}

#[test]
fn names_and_files_are_completed() {
    let project = Project::new(&[("definitions.scm", "(define from-the-file 'loaded)")]);
    let mut terminal = Terminal::repl(&project);
    terminal.exchange("(string-upc\t \"abc\")\r", "\n\"ABC\"\n");
    terminal.exchange("(load \"defin\t\")\r", "");
    terminal.exchange("from-th\t\r", "\nloaded\n");
    terminal.exchange("(import (srfi 1))\r", "");
    terminal.exchange("(delete-duplicate\t '(1 1 2))\r", "\n(1 2)\n");
}

#[test]
fn history_outlasts_the_session() {
    let project = Project::new(&[]);
    let mut first = Terminal::repl(&project);
    first.exchange("(+ 40\r2)\r", "\n42\n");
    first.exchange(&format!("{UP}\r"), "\n42\n");
    drop(first);
    Terminal::repl(&project).exchange(&format!("{UP}\r"), "\n42\n");
}

#[test]
fn ctrl_c_stops_a_loop_and_keeps_the_state() {
    let project = Project::new(&[]);
    let mut terminal = Terminal::repl(&project);
    terminal.exchange("(define kept (* 6 7))\r", "");
    for _ in 0..3 {
        terminal.press("(begin (display (* 111 3)) (newline) (let loop () (loop)))\r");
        terminal.wait_for("333\n");
        terminal.exchange(CTRL_C, "interrupted");
    }
    terminal.exchange("(car kept)\r", "error: car: expected a pair: 42");
    terminal.press("(exit kept)\r");
    assert_eq!(terminal.status(), Some(42));
}

#[test]
fn diagnostics_have_colour_unless_it_is_refused() {
    let project = Project::new(&[("main.sps", "(import (rnrs)) oops")]);
    for (no_colour, is_coloured) in [("", true), ("1", false)] {
        let mut command = project.command(&["check", "main.sps"]);
        command.env("NO_COLOR", no_colour);
        let shown = Terminal::start(command).wait_for("^^^^");
        assert_eq!(shown.contains('\x1b'), is_coloured, "{shown:?}");
    }
}

#[test]
fn progress_is_erased_before_the_program_starts() {
    let project = Project::unseen();
    let text = project.unique_text();
    // Builds the runtime, which may take longer than the deadline.
    Project::unseen().scm2rs(&["run", "main.sps"]).assert_ends(0, &[]);
    let shown = Terminal::start(project.command(&["run", "main.sps"])).wait_for(&text);
    assert!(shown.contains("Compiling") && shown.ends_with(&format!("\x1b[K{text}")), "{shown:?}");
    assert_eq!(Terminal::start(project.command(&["run", "main.sps"])).wait_for(&text), text);
}
