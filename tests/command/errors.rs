//! Mistakes: each gets its place, its cause and its exit status.

use serde_json::Value;

use crate::project::Project;

#[track_caller]
fn assert_source_error(source: &str, expected: &[&str]) {
    let project = Project::new(&[("main.sps", source)]);
    for command in [&["run"][..], &["run", "--interpret"], &["check"], &["emit"]] {
        let finished = project.without_cargo(&[command, &["main.sps"]].concat());
        finished.assert_ends(1, expected);
        assert_eq!(finished.stdout, "");
        assert!(!finished.stderr.contains('\x1b'), "colour belongs on a terminal");
    }
}

#[test]
fn an_unbound_variable_is_shown_in_its_line() {
    let source = "(import (rnrs))\n(display \"é\") (dispaly 1)\n";
    let excerpt = "2 | (display \"é\") (dispaly 1)\n  |                ^^^^^^^";
    assert_source_error(source, &["error: ", "main.sps:2:16", excerpt]);
}

#[test]
fn an_unbalanced_parenthesis_is_found() {
    assert_source_error("(import (rnrs))\n\n  (display (+ 1 2)\n", &["main.sps:3:3"]);
    assert_source_error("(import (rnrs))\n(display 1))", &["main.sps:2:12"]);
}

#[test]
fn one_run_reports_several_errors() {
    let source = "(import (rnrs))\n(display one)\n(display two)\n";
    assert_source_error(source, &["main.sps:2:10", "main.sps:3:10"]);
}

#[test]
fn a_missing_library_lists_the_paths_tried() {
    let expected = ["main.sps:1:16", "(no such)", "no/such.sls", "no/such/main.sld"];
    assert_source_error("(import (rnrs) (no such))", &expected);
}

#[test]
fn a_missing_file_is_named() {
    for finished in Project::new(&[]).run_both(&["absent.sps"]) {
        finished.assert_ends(1, &["absent.sps"]);
    }
}

#[test]
fn wrong_usage_has_its_own_status() {
    let project = Project::unseen();
    project.scm2rs(&["run"]).assert_ends(2, &["FILE"]);
    project.scm2rs(&["build", "main.sps"]).assert_ends(2, &["--output"]);
    project.scm2rs(&["run", "--dialect", "r9rs", "main.sps"]).assert_ends(2, &["r6rs"]);
    project.scm2rs(&["run", "--encoding", "morse", "main.sps"]).assert_ends(2, &["morse"]);
    project.scm2rs(&["emit", "--stage", "none", "main.sps"]).assert_ends(2, &["none"]);
}

#[test]
fn an_uncaught_exception_shows_its_place_and_callers() {
    let source = "(import (rnrs))
(define (first x)
  (+ 1 (car x)))
(display \"so far\")
(display (first 5))";
    for finished in Project::new(&[("main.sps", source)]).run_both(&["main.sps"]) {
        finished.assert_ends(70, &["error: car", "5", "--> main.sps:3:8", "main.sps:5:10"]);
        assert_eq!(finished.stdout, "so far");
    }
}

#[test]
fn a_call_that_must_fail_is_a_warning() {
    let source = "(import (rnrs))\n(define (one x) x)\n(define (never) (one 1 2))\n";
    let finished = Project::new(&[("main.sps", source)]).without_cargo(&["check", "main.sps"]);
    finished.assert_ends(0, &["warning: ", "main.sps:3:17"]);
}

#[test]
fn check_takes_libraries_and_serves_editors() {
    let project = Project::new(&[
        ("good.sls", "(library (good) (export x) (import (rnrs)) (define x 1))"),
        ("bad.sld", "(define-library (bad)\n  (import (scheme base))\n  (begin (car oops)))"),
    ]);
    project.without_cargo(&["check", "good.sls"]).assert_prints("");
    let finished = project.scm2rs(&["check", "--message-format", "json", "bad.sld", "good.sls"]);
    assert_eq!((finished.status, &*finished.stderr), (Some(1), ""));
    let message: Value = serde_json::from_str(&finished.stdout).unwrap();
    assert_eq!(message["level"], "error");
    assert!(message["message"].as_str().unwrap().contains("oops"));
    let span = &message["span"];
    assert_eq!(
        (&span["file"], &span["line"], &span["column"]),
        (&"bad.sld".into(), &3.into(), &15.into())
    );
    assert_eq!((&span["end_line"], &span["end_column"]), (&3.into(), &19.into()));
}
