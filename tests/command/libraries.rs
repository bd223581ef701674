//! Finding libraries, and compiling them separately.

use crate::project::Project;
use crate::support::finish;

const SHOW_X: &str = "(import (rnrs) (a b)) (display x)";

fn library(name: &str, x: &str) -> String {
    format!("(library {name} (export x) (import (rnrs)) (define x {x}))")
}

#[test]
fn file_names_are_tried_in_order() {
    let project = Project::new(&[("main.sps", SHOW_X)]);
    let last_to_first =
        ["b/main.scm", "b/main.sls", "b.scm", "b.ss", "b.sld", "b.sls", "b.scm2rs.sls"];
    for file in last_to_first {
        project.write(&format!("a/{file}"), library("(a b)", &format!("{file:?}")));
        project.scm2rs(&["run", "--interpret", "main.sps"]).assert_prints(file);
    }
}

#[test]
fn folders_are_searched_in_order() {
    let project = Project::new(&[("own/main.sps", SHOW_X)]);
    let arguments = ["run", "--interpret", "-L", "first", "-Lsecond", "own/main.sps"];
    for folder in ["own", "variable", "second", "first"] {
        project.write(&format!("{folder}/a/b.sls"), library("(a b)", &format!("'{folder}")));
        finish(project.command(&arguments).env("SCM2RS_PATH", "variable")).assert_prints(folder);
    }
}

#[test]
fn the_search_path_wins_except_over_the_standards() {
    let project = Project::new(&[
        ("main.sps", "(import (rnrs) (srfi :1)) (display x)"),
        ("srfi/%3a1.sls", &library("(srfi :1)", "'mine")),
        ("rnrs.sls", "not a library"),
    ]);
    project.scm2rs(&["run", "--interpret", "main.sps"]).assert_prints("mine");
}

#[test]
fn a_new_file_takes_over_from_a_bundled_srfi_that_a_cached_library_imports() {
    let project = Project::new(&[
        ("main.sps", SHOW_X),
        ("a/b.sls", "(library (a b) (export x) (import (rnrs) (srfi :31)) (define x (rec y 1)))"),
    ]);
    let arguments = ["run", "--interpret", "main.sps"];
    project.scm2rs(&arguments).assert_prints("1");
    project.write(
        "srfi/%3a31.sls",
        "(library (srfi :31) (export rec) (import (rnrs)) (define-syntax rec (lambda (form) 2)))",
    );
    project.scm2rs(&arguments).assert_prints("2");
}

#[test]
fn every_change_is_noticed() {
    let macros = |factor: &str| {
        format!(
            "(library (macros) (export scale) (import (rnrs))
               (define-syntax scale (syntax-rules () ((_ n) (* n {factor})))))"
        )
    };
    let includer = "(define-library (a b) (export x) (import (scheme base) (macros))
      (include \"body.scm\")
      (cond-expand ((library (extra)) (begin (define x (- y)))) (else (begin (define x y)))))";
    let project = Project::new(&[
        ("main.sps", SHOW_X),
        ("a/b.sld", includer),
        ("a/body.scm", "(define y (scale 1))"),
        ("macros.sls", &macros("10")),
    ]);
    project.assert_both_print(&["main.sps"], "10");
    project.write("a/body.scm", "(define y (scale 2))");
    project.assert_both_print(&["main.sps"], "20");
    project.write("macros.sls", macros("11"));
    project.assert_both_print(&["main.sps"], "22");
    project.write("extra.sls", library("(extra)", "0"));
    project.assert_both_print(&["main.sps"], "-22");
    project.write("a/b.sls", library("(a b)", "'nearer"));
    project.assert_both_print(&["main.sps"], "nearer");
}

#[test]
fn an_unchanged_library_is_neither_expanded_nor_compiled_again() {
    let project = Project::new(&[("main.sps", SHOW_X)]);
    let text = project.unique_text();
    let marking = "(lambda (form) (call-with-output-file \"expanded\" newline) 0)";
    let x = format!("(let-syntax ((mark {marking})) (mark) {text:?})");
    project.write("a/b.sls", library("(a b)", &x));
    let compiled_libraries = || {
        let mut files = project.cached_files();
        files.retain(|file| {
            file.to_string_lossy().contains("a_b_") && file.extension().is_some_and(|e| e == "rlib")
        });
        files.retain(|file| crate::support::read(file).contains(&text));
        files.iter().map(|file| file.metadata().unwrap().modified().unwrap()).collect::<Vec<_>>()
    };

    project.scm2rs(&["run", "main.sps"]).assert_prints(&text);
    std::fs::remove_file(project.path("expanded")).unwrap();
    let before = compiled_libraries();
    assert!(!before.is_empty());

    project.write("main.sps", "(import (rnrs) (a b)) (display (list x))");
    project.assert_both_print(&["main.sps"], &format!("({text})"));
    assert!(!project.path("expanded").exists());
    assert_eq!(compiled_libraries(), before);
}

#[test]
fn eval_shares_the_libraries_of_the_program() {
    let program = "(import (rnrs) (rnrs eval) (counter))
      (count!)
      (display (eval '(list (count!) x) (environment '(rnrs) '(counter) '(a b))))
      (display (count!))";
    let counter = "(library (counter) (export count!) (import (rnrs))
      (define n 0) (define (count!) (set! n (+ n 1)) n))";
    let project = Project::new(&[
        ("main.sps", program),
        ("lib/counter.sls", counter),
        ("lib/a/b.sls", &library("(a b)", "'found")),
    ]);
    project.assert_both_print(&["-L", "lib", "main.sps"], "(2 found)3");
}
