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
fn an_unbound_name_gets_advice() {
    for (name, advice) in [
        ("vectr-ref", "did you mean `vector-ref`?"),
        ("set-car!", "it is exported by (rnrs mutable-pairs)"),
        ("iota", "it is exported by (srfi 1)"),
        ("“text”", "quotes are the straight ones"),
    ] {
        assert_source_error(&format!("(import (rnrs)) (list {name})"), &[advice]);
    }
    assert_source_error("(import (scheme bsae))", &["did you mean (scheme base)?"]);
}

#[test]
fn an_error_in_a_template_shows_the_use_of_the_macro() {
    let source = "(import (rnrs))\n(define-syntax m (syntax-rules () ((_) (if))))\n(list (m))";
    let expected = ["main.sps:2:40", "in this use of the macro `m`", "3 | (list (m))"];
    assert_source_error(source, &expected);
}

#[test]
fn an_import_cycle_is_shown() {
    let project = Project::new(&[
        ("main.sps", "(import (a))"),
        ("a.sls", "(library (a) (export) (import (b)))"),
        ("b.sld", "(define-library (b) (import (a)))"),
    ]);
    for finished in project.run_both(&["main.sps"]) {
        finished.assert_ends(1, &["(a) -> (b) -> (a)", "b.sld:1:29"]);
    }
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
fn a_raised_error_shows_its_irritants_and_a_backtrace_through_libraries() {
    let library = "(library (deep) (export descend) (import (rnrs))
(define (descend n)
  (if (= n 0) (error 'descend \"hit bottom\" n \"text\") (list (descend (- n 1))))))";
    let program = "(import (rnrs) (deep))\n(display (descend 100000))";
    let project = Project::new(&[("main.sps", program), ("deep.sls", library)]);
    for finished in project.run_both(&["main.sps"]) {
        let message = "error: descend: hit bottom: 0 \"text\"";
        finished
            .assert_ends(70, &[message, "in descend at deep.sls:3:", "times)", "main.sps:2:10"]);
        assert!(finished.stderr.lines().count() < 20, "repeated calls are counted, not listed");
    }
}

#[test]
fn a_backtrace_shows_the_procedures_that_were_inlined() {
    let source = "(import (rnrs) (heads))
(define (middle x) (+ 1 (head x)))
(define (outer items) (for-each (lambda (x) (display (* 2 (middle x)))) items) 'done)
(outer (list (length (command-line))))";
    let library =
        "(library (heads) (export head) (import (rnrs))\n(define (head x) (+ 1 (car x))))";
    let project = Project::new(&[("main.sps", source), ("heads.sls", library)]);
    let calls = "  in head at heads.sls:2:23\n  in middle at main.sps:2:25\n  at main.sps:3:59\n  in for-each";
    for finished in project.run_both(&["main.sps"]) {
        finished.assert_ends(70, &[calls, "in outer at main.sps:3:23"]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_write_can_be_caught() {
    let source = "(import (rnrs))
(define port (open-file-output-port \"/dev/full\" (file-options no-fail no-truncate)))
(put-u8 port 1)
(guard (c ((i/o-write-error? c) (display 'caught))) (close-port port))";
    Project::new(&[("main.sps", source)]).assert_both_print(&["main.sps"], "caught");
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

#[test]
fn the_interpreter_warns_too_and_of_libraries_as_well() {
    let library = "(library (one) (export one) (import (rnrs))
(define (one x) x)
(define (never) (map car)))";
    let program = "(import (rnrs) (one))\n(define (never) (one))\n(display (one 1))";
    let project = Project::new(&[("main.sps", program), ("one.sls", library)]);
    let expected =
        ["call to `map` will fail", "one.sls:3:17", "call to `one` will", "main.sps:2:17"];
    project.scm2rs(&["check", "main.sps"]).assert_ends(0, &expected);
    let finished = project.scm2rs(&["run", "--interpret", "main.sps"]);
    finished.assert_ends(0, &expected);
    assert_eq!(finished.stdout, "1");
}

#[test]
fn a_backtrace_leaves_out_the_insides_of_bundled_libraries() {
    let source = "(import (rnrs) (srfi 42))
(define (%fail . ignored) (list (error 'fail \"no\")))
(define fail #f)
(set! fail %fail)
(define (sorting) (list (list-sort fail (list 3 2 1))))
(define (guarding) (list (guard (c ((string? c) c)) (fail))))
(define (handling) (list (with-exception-handler fail (lambda () (car (command-line) 1)))))
(define (looping) (do ((n 0 (+ n (fail)))) ((= n 3))))
(define (listing) (list-ec (: n 3) (fail)))
(define all (vector sorting guarding handling looping listing))
((vector-ref all (string->number (cadr (command-line)))))";
    let project = Project::new(&[("main.sps", source)]);
    let expected: [&[&str]; 5] = [
        &["%fail", "list-sort", "sorting"],
        &["%fail", "guarding"],
        &["%fail", "with-exception-handler", "handling"],
        &["%fail", "looping"],
        &["%fail", "listing"],
    ];
    for (index, expected) in expected.into_iter().enumerate() {
        for finished in project.run_both(&["main.sps", &index.to_string()]) {
            let calls = finished.stderr.lines().filter_map(|line| line.strip_prefix("  in "));
            let mut names: Vec<_> = calls.filter_map(|call| call.split(' ').next()).collect();
            names.dedup();
            assert_eq!(names, expected, "{}", finished.stderr);
        }
    }
}

#[test]
fn a_library_finds_the_others_of_its_tree() {
    let project = Project::new(&[
        ("lib/my/one.sls", "(library (my one) (export x) (import (rnrs)) (define x 1))"),
        ("lib/my/two.sld", "(define-library (my two) (export x) (import (my one)))"),
    ]);
    project.scm2rs(&["check", "lib/my/two.sld"]).assert_prints("");
}

#[test]
fn a_file_in_place_of_a_command_gets_a_tip() {
    Project::unseen().scm2rs(&["main.sps"]).assert_ends(2, &["scm2rs run main.sps"]);
}
