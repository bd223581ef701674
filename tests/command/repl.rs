//! The REPL on input that is no terminal.

use std::fs::File;

use crate::project::Project;
use crate::support::{Finished, finish};

fn repl_in(project: &Project, options: &[&str], input: impl AsRef<[u8]>) -> Finished {
    project.write("input", input);
    let mut command = project.command(&[&["repl"], options].concat());
    finish(command.env("SCM2RS_MAX_HEAP", "16M").stdin(File::open(project.path("input")).unwrap()))
}

fn repl(input: &str) -> Finished {
    repl_in(&Project::new(&[]), &[], input)
}

#[test]
fn each_value_is_written_on_its_own_line() {
    let input =
        "\u{feff}(define x 1) x \"two\"\r\n(values 3\n 'four) (values)\n(display 5) 6 ; end";
    repl(input).assert_prints("1\n\"two\"\n3\nfour\n5\n6\n");
    repl("'#0=(a . #0#)").assert_prints("#0=(a . #0#)\n");
    repl("").assert_prints("");
}

#[test]
fn errors_keep_the_state_and_set_the_status() {
    let finished = repl(
        "(define total 1)
(set! total (car total))
(if)
)
(let deeper () (+ 1 (deeper)))
(parameterize ((current-output-port (open-output-string))) (raise 'oops))
(display total)
(unfinished",
    );
    finished.assert_ends(
        70,
        &["car: expected a pair: 1", "<entry 2>:1:13", "1 | (if)", "heap", "oops", "<entry 8>:1:1"],
    );
    assert_eq!(finished.stdout, "1\n");
    repl("(if)").assert_ends(1, &["`if`"]);
    repl("(if)\n(exit 3)\n(exit 4)").assert_ends(3, &[]);
}

#[test]
fn a_misspelt_name_gets_a_suggestion() {
    repl("(dispaly 1)").assert_ends(70, &["unbound variable", "did you mean `display`?"]);
    assert!(!repl("dispaly").stderr.contains("backtrace"), "there are no calls to show");
    repl("(fold-left + 0 '())").assert_ends(70, &["it is exported by (rnrs)"]);
}

#[test]
fn definitions_can_come_late_and_be_replaced() {
    let input = "(define (f) (g))\n(define (g) 1)\n(f)\n(define (g) 2)\n(f)
(define-syntax twice (syntax-rules () ((_ e) (list e e))))\n(twice (f))";
    repl(input).assert_prints("1\n2\n(2 2)\n");
}

#[test]
fn a_continuation_outlasts_its_entry() {
    let input = "(define k #f)\n(+ 1 (call/cc (lambda (c) (set! k c) 1)))\n(k 10)\n(k 20)";
    repl(input).assert_prints("2\n11\n21\n");
}

#[test]
fn libraries_come_from_the_current_folder_and_the_search_path() {
    let project = Project::new(&[
        ("here.sls", "(library (here) (export a) (import (rnrs)) (define a 1))"),
        (
            "lib/there.sld",
            "(define-library (there) (export b) (import (rnrs)) (begin (define b 2)))",
        ),
    ]);
    let finished =
        repl_in(&project, &["-L", "lib"], "(import (nowhere))\n(import (here) (there))\n(+ a b)");
    finished.assert_ends(1, &["cannot find the library (nowhere)"]);
    assert_eq!(finished.stdout, "3\n");
}

#[test]
fn the_dialect_decides_names_and_spelling() {
    let finished = repl_in(&Project::new(&[]), &["--dialect", "r6rs"], "(make-bytevector 1 7)");
    finished.assert_prints("#vu8(7)\n");
}

#[test]
fn the_program_and_the_repl_share_stdin() {
    repl("(read-line)\nsome (data\n(+ 1 2)").assert_prints("\"some (data\"\n3\n");
}

#[test]
fn input_is_decoded_as_a_file_is() {
    let (project, input) = (Project::new(&[]), b"; caf\xe9\n\"caf\xe9\"\n(+ 1 2)");
    repl_in(&project, &["--encoding", "latin1"], input).assert_prints("\"café\"\n3\n");
    let finished = repl_in(&project, &[], input);
    finished.assert_ends(1, &["<entry 2>:1:1", "--encoding"]);
    assert_eq!(finished.stdout, "3\n");
}
