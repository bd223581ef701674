//! The table of the time to start and to build.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use crate::systems::{Systems, name_of, read};
use crate::table::{compared, number, print_header, print_row};

pub fn report(systems: &Systems, programs: &[PathBuf], large: &[PathBuf]) -> Result<()> {
    print_header(
        "Starting, against `scheme --program` on hello world; building, against `compile-program`.",
        &["task", "time, s", "Chez", "ratio"].map(String::from),
    );
    let (stopwatch, hello) = (systems.stopwatch, systems.hello()?);
    let built = systems.build(&hello)?;
    stopwatch.once(&mut systems.scm2rs(&["run"], &hello), None)?;
    let [chez, run, interpret, executable] = stopwatch.alternate(
        [
            systems.chez_program("scheme", &hello),
            systems.scm2rs(&["run"], &hello),
            systems.scm2rs(&["run", "--interpret"], &hello),
            Command::new(&built.executable),
        ],
        None,
    )?;
    let [check] = stopwatch.alternate([systems.scm2rs(&["check"], &hello)], None)?;
    let megabytes = number(fs::metadata(&built.executable)?.len() as f64 / 1e6);
    let start = |task: &str, seconds| row(task, [seconds, chez.seconds]);
    start("`run` of an unchanged hello world", run.seconds);
    start("`check` of hello world", check.seconds);
    start("`run --interpret` of hello world", interpret.seconds);
    start(&format!("a built hello world ({megabytes} MB)"), executable.seconds);

    let sources = programs.iter().map(|file| read(file)).collect::<Result<Vec<_>>>()?;
    let lines = |source: &str| source.lines().count();
    let typical = sources.iter().min_by_key(|source| lines(source).abs_diff(100));
    let typical = typical.context("there are no programs")?;
    start(&format!("edit {} lines, then `run`", lines(typical)), edit_and_run(systems, typical)?);

    let mut files = Vec::new();
    for copies in [1, 4] {
        files.push(systems.write(&format!("joined-{copies}.sps"), &joined(&sources, copies)?)?);
    }
    for file in files.iter().chain(large) {
        let task = format!("`build` of {}, {} lines", name_of(file), lines(&read(file)?));
        row(&task, systems.build(file)?.seconds);
    }

    let mut first_run = systems.scm2rs(&["run"], &hello);
    first_run.env("SCM2RS_CACHE", systems.scratch("empty-cache"));
    start("the first `run`, with an empty cache", stopwatch.once(&mut first_run, None)?.seconds);
    Ok(())
}

fn row(task: &str, seconds: [f64; 2]) {
    print_row(&[&[task.to_owned()][..], &compared(seconds)].concat());
}

/// The program gets so little work that only the build counts.
fn edit_and_run(systems: &Systems, source: &str) -> Result<f64> {
    let mut best = f64::INFINITY;
    // One more than asked for, as the first also compiles the program's libraries.
    for _ in 0..=systems.stopwatch.runs {
        let mut command = systems.scm2rs(&["run"], &systems.write_edited("typical", source)?);
        best = best.min(systems.stopwatch.once(command.arg("1/1000"), None)?.seconds);
    }
    Ok(best)
}

/// One program that holds `copies` of each, to show how build time grows with size.
fn joined(sources: &[String], copies: usize) -> Result<String> {
    let (mut imports, mut bodies) = (BTreeSet::new(), String::new());
    for source in sources {
        let parts = source.split_once("(import ").and_then(|(_, rest)| rest.split_once(")\n"));
        let (libraries, body) = parts.context("a program's import form must fill one line")?;
        imports.insert(libraries);
        bodies += &format!("(let ()\n{body})\n");
    }
    Ok(format!("(import {})\n{}", Vec::from_iter(imports).join(" "), bodies.repeat(copies)))
}
