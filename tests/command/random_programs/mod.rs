//! Optimisation never changes meaning: random programs print the same in the evaluator, in
//! unoptimised code and in optimised code, with and without stress.
//!
//! `SCM2RS_RANDOM_SEED` is the first case's seed, and `SCM2RS_RANDOM_CASES` the number of cases.

mod generator;
mod grammar;

use std::fs;
use std::ops::Range;
use std::path::Path;

use crate::project::Project;
use crate::support::finish;

const PREAMBLE: &str = include_str!("preamble.sps");
const CASES_IN_A_PROGRAM: u64 = 100;
const MODES: [&[&str]; 3] = [&["run", "--interpret"], &["run", "--unoptimised"], &["run"]];

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().expect("a setting is a number"))
}

#[test]
fn every_mode_agrees() {
    let first = setting("SCM2RS_RANDOM_SEED", 1);
    let end = first + setting("SCM2RS_RANDOM_CASES", 40);
    for start in (first..end).step_by(CASES_IN_A_PROGRAM as usize) {
        compare_modes(start..end.min(start + CASES_IN_A_PROGRAM));
    }
}

fn compare_modes(seeds: Range<u64>) {
    let cases: Vec<String> = seeds.clone().map(generator::case).collect();
    // The file stays, for whoever has to look into a failure.
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("random-{}.sps", seeds.start));
    fs::write(&file, format!("{PREAMBLE}\n{}\n", cases.join("\n"))).unwrap();

    let (project, mut first_output) = (Project::new(&[]), None);
    for (mode, stress) in MODES.into_iter().flat_map(|mode| [(mode, None), (mode, Some("1"))]) {
        let mut command = project.command(mode);
        command.arg(&file).envs(stress.map(|on| ("SCM2RS_STRESS", on)));
        let (finished, how) = (finish(&mut command), format!("{mode:?}, stress {stress:?}"));
        let expected: &String = first_output.get_or_insert_with(|| finished.stdout.clone());
        let lines = expected.lines().zip(finished.stdout.lines());
        for ((seed, case), (expected, line)) in seeds.clone().zip(&cases).zip(lines) {
            assert_eq!(line, expected, "{how} differs from the evaluator on seed {seed}:\n{case}");
        }
        let outcome = (finished.status, finished.stdout.lines().count());
        assert_eq!(outcome, (Some(0), cases.len()), "{how}, {file:?}:\n{}", finished.stderr);
    }
}
