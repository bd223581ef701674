//! Runs a command and measures it.

use std::fs::File;
use std::io::{Read, Seek};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

pub struct Measurement {
    pub seconds: f64,
    /// The peak resident size.
    pub megabytes: f64,
    pub stdout: String,
}

#[derive(Clone, Copy)]
pub struct Stopwatch {
    pub runs: u32,
    pub cpu_time: bool,
}

impl Stopwatch {
    /// It is an error for the command to fail.
    pub fn once(self, command: &mut Command, input: Option<&Path>) -> Result<Measurement> {
        let (stdout, stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
        command.stdin(input.map(File::open).transpose()?.map_or(Stdio::null(), Stdio::from));
        command.stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);
        let started = Instant::now();
        let used = command.spawn().with_context(|| format!("cannot start {command:?}"))?.wait4()?;
        let elapsed = started.elapsed();
        ensure!(used.status.success(), "{command:?}: {}\n{}", used.status, contents(stderr)?);
        let time = if self.cpu_time { used.rusage.utime + used.rusage.stime } else { elapsed };
        Ok(Measurement {
            seconds: time.as_secs_f64(),
            megabytes: used.rusage.maxrss as f64 / 1e6,
            stdout: contents(stdout)?,
        })
    }

    /// Runs the commands in turn, so that a change in the machine's load falls on all alike, and
    /// keeps the least time and the most memory of each. Every run must print the same.
    pub fn alternate<const N: usize>(
        self,
        mut commands: [Command; N],
        input: Option<&Path>,
    ) -> Result<[Measurement; N]> {
        let mut best = [(); N].map(|()| Measurement {
            seconds: f64::INFINITY,
            megabytes: 0.0,
            stdout: String::new(),
        });
        let mut first_output = None;
        for _ in 0..self.runs {
            for (command, best) in commands.iter_mut().zip(&mut best) {
                let run = self.once(command, input)?;
                let expected = first_output.get_or_insert_with(|| run.stdout.clone());
                ensure!(
                    run.stdout == *expected,
                    "{command:?} printed\n{}\nbut the first run printed\n{expected}",
                    run.stdout
                );
                *best = Measurement {
                    seconds: best.seconds.min(run.seconds),
                    megabytes: best.megabytes.max(run.megabytes),
                    stdout: run.stdout,
                };
            }
        }
        Ok(best)
    }
}

fn contents(mut file: File) -> Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
