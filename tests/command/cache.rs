//! The cache, and cargo: what they save, and how they survive faults.

use std::fs;
use std::process::Stdio;
use std::thread;
use std::time::Duration;

use crate::project::Project;
use crate::support::{self, finish};

const RUN: &[&str] = &["run", "main.sps"];
const INTERPRET: &[&str] = &["run", "--interpret", "main.sps"];

/// A program with a library, whose image goes into the cache.
fn with_library() -> Project {
    let library = "(library (one) (export x) (import (rnrs)) (define x 1))";
    Project::new(&[("main.sps", "(import (rnrs) (one)) (display x)"), ("one.sls", library)])
}

fn damage(file: &std::path::Path) {
    let bytes = fs::read(file).unwrap();
    fs::write(file, &bytes[..bytes.len() / 2]).unwrap();
}

#[test]
fn only_a_changed_program_needs_cargo() {
    let project = Project::unseen();
    let text = project.unique_text();
    project.without_cargo(RUN).assert_ends(1, &["cargo", "rustup", "--interpret"]);
    project.without_cargo(INTERPRET).assert_prints(&text);
    project.scm2rs(RUN).assert_prints(&text);
    project.without_cargo(RUN).assert_prints(&text);
}

#[test]
fn an_edit_is_noticed_whatever_the_clock_says() {
    let project = Project::new(&[]);
    for digit in ["1", "2"] {
        project.write("main.sps", format!("(import (rnrs)) (display {digit})"));
        let file = fs::File::options().write(true).open(project.path("main.sps")).unwrap();
        file.set_modified(std::time::UNIX_EPOCH).unwrap();
        project.scm2rs(RUN).assert_prints(digit);
    }
}

#[test]
fn concurrent_runs_share_the_cache() {
    let projects = [Project::unseen(), Project::unseen()];
    thread::scope(|scope| {
        for project in projects.iter().cycle().take(6) {
            scope.spawn(|| project.scm2rs(RUN).assert_prints(&project.unique_text()));
        }
    });
}

#[test]
fn a_killed_build_does_no_harm() {
    let project = Project::unseen();
    for milliseconds in [20, 150, 400] {
        let mut build = project.command(RUN).stdout(Stdio::null()).spawn().unwrap();
        thread::sleep(Duration::from_millis(milliseconds));
        build.kill().unwrap();
        build.wait().unwrap();
    }
    project.scm2rs(RUN).assert_prints(&project.unique_text());
}

#[test]
fn a_damaged_executable_is_built_again() {
    let project = Project::unseen();
    let text = project.unique_text();
    project.scm2rs(&["build", "main.sps", "-o", "copy"]).assert_prints("");
    let copy = fs::read(project.path("copy")).unwrap();
    let mut files = project.cached_files();
    files.retain(|file| file.metadata().is_ok_and(|file| file.len() == copy.len() as u64));
    files.retain(|file| fs::read(file).is_ok_and(|bytes| bytes == copy));
    assert_eq!(files.len(), 1);
    damage(&files[0]);
    project.scm2rs(RUN).assert_prints(&text);
}

#[test]
fn damaged_records_are_made_again() {
    let project = with_library().with_own_cache();
    project.scm2rs(INTERPRET).assert_prints("1");
    assert!(!project.cached_files().is_empty());
    project.cached_files().iter().for_each(|file| damage(file));
    project.scm2rs(INTERPRET).assert_prints("1");
}

#[test]
#[ignore = "builds the runtime twice"]
fn a_damaged_runtime_is_built_again() {
    let project = with_library().with_own_cache();
    project.scm2rs(RUN).assert_prints("1");
    let mut files = project.cached_files();
    files.retain(|file| file.extension().is_some_and(|e| e == "rlib" || e == "rmeta"));
    files.iter().for_each(|file| damage(file));
    project.write("main.sps", "(import (rnrs) (one)) (display (- x))");
    project.scm2rs(RUN).assert_prints("-1");
    project.cached_files().iter().for_each(|file| damage(file));
    project.scm2rs(RUN).assert_prints("-1");
}

#[cfg(unix)]
#[test]
#[ignore = "builds the runtime twice"]
fn a_new_toolchain_builds_the_runtime_again() {
    use std::os::unix::fs::PermissionsExt;

    let project = with_library().with_own_cache();
    project.scm2rs(RUN).assert_prints("1");
    let newer = "#!/bin/sh
        if [ \"$1\" = -vV ]; then rustc -vV | sed 's/^release: 1./&9/'; exit; fi
        echo \"$@\" >> \"$0.log\"; exec rustc \"$@\"";
    project.write("newer", newer);
    fs::set_permissions(project.path("newer"), fs::Permissions::from_mode(0o700)).unwrap();
    project.write("main.sps", "(import (rnrs) (one)) (display (- x))");
    finish(project.command(RUN).env("RUSTC", project.path("newer"))).assert_prints("-1");
    assert!(project.read("newer.log").contains("--crate-name scm2rs_kernel"));
}

#[test]
fn the_settings_of_other_projects_change_nothing() {
    let project = Project::unseen();
    project.write("Cargo.toml", "[workspace]\nmembers = [\"absent\"]");
    project.write(".cargo/config.toml", "[build]\nrustc = \"absent\"");
    project.write("rust-toolchain.toml", "[toolchain]\npath = \"/absent\"");
    let mut command = project.command(RUN);
    command.env("CARGO_TARGET_DIR", project.path("target")).env("RUSTFLAGS", "--absent");
    command.env("CARGO_BUILD_TARGET", "absent").env("CARGO_PROFILE_SCHEME_OPT_LEVEL", "absent");
    finish(command.env_remove("RUSTUP_TOOLCHAIN")).assert_prints(&project.unique_text());
    assert!(!project.path("target").exists() && !project.path("Cargo.lock").exists());
}

#[test]
fn clean_deletes_only_what_we_wrote() {
    let project = with_library().with_own_cache();
    project.write("cache/target/thesis.txt", "years of work");
    project.scm2rs(INTERPRET).assert_prints("1");
    assert!(project.cached_files().len() > 1);
    project.scm2rs(&["clean"]).assert_prints("");
    assert_eq!(project.cached_files(), [project.path("cache/target/thesis.txt")]);
    project.scm2rs(&["clean"]).assert_prints("");
}

#[test]
fn the_cache_is_bounded() {
    let project = with_library().with_own_cache();
    for number in 0..30 {
        project.write("main.sps", format!("(import (rnrs) (n{number})) (display x)"));
        let library = format!("(library (n{number}) (export x) (import (rnrs)) (define x 1))");
        project.write(&format!("n{number}.sls"), library);
        finish(project.command(INTERPRET).env("SCM2RS_MAX_CACHE", "40K")).assert_prints("1");
    }
    assert!((2..=12).contains(&project.cached_files().len()), "{:?}", project.cached_files());
}

#[cfg(unix)]
#[test]
fn the_cache_is_private() {
    use std::os::unix::fs::PermissionsExt;

    let project = with_library().with_own_cache();
    project.scm2rs(INTERPRET).assert_prints("1");
    let ours = fs::read_dir(project.path("cache")).unwrap().next().unwrap().unwrap().path();
    let mode = |path: &std::path::Path| path.metadata().unwrap().permissions().mode() & 0o777;
    assert_eq!((mode(&project.path("cache")), mode(&ours)), (0o700, 0o700));
    fs::set_permissions(&ours, fs::Permissions::from_mode(0o777)).unwrap();
    project.scm2rs(INTERPRET).assert_prints("1");
    assert_eq!(mode(&ours), 0o700);
}

#[test]
fn only_compiling_needs_a_usable_cache() {
    let project = with_library().with_own_cache();
    project.write("cache", "a file");
    project.scm2rs(INTERPRET).assert_prints("1");
    project.scm2rs(RUN).assert_ends(1, &["SCM2RS_CACHE"]);
    assert_eq!(support::read(&project.path("cache")), "a file");
}
