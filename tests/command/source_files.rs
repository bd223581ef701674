//! Files as people save them.

use crate::project::Project;

const CLEAN: &str = "(import (rnrs))\n; a comment\n(write (string->list \"é\n\"))\n";
const PRINTED: &str = "(#\\é #\\newline)";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_result() {
    let project = Project::new(&[]);
    for bytes in [
        CLEAN.into(),
        format!("\u{feff}{CLEAN}").into_bytes(),
        utf16(CLEAN, u16::to_le_bytes),
        utf16(&CLEAN.replace('\n', "\r\n"), u16::to_be_bytes),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace('\n', "\r").into(),
        format!("\x0c\n{CLEAN}\x0c").into(),
        format!("#!/usr/bin/env -S scm2rs run\n{CLEAN}").into(),
        CLEAN.trim_end().into(),
        [&latin1("; café\n#| naïve |#"), CLEAN.as_bytes()].concat(),
    ] {
        project.write("main.sps", bytes);
        project.scm2rs(&["run", "--interpret", "main.sps"]).assert_prints(PRINTED);
    }
}

#[test]
fn errors_count_lines_however_they_end() {
    let project = Project::new(&[]);
    for ending in ["\n", "\r\n", "\r"] {
        project.write("main.sps", "\u{feff}(import (rnrs))\n\n(car oops)\n".replace('\n', ending));
        project
            .scm2rs(&["check", "main.sps"])
            .assert_ends(1, &["main.sps:3:6", "3 | (car oops)\n"]);
    }
}

#[test]
fn other_encodings_have_to_be_named() {
    let project = Project::new(&[]);
    project.write("main.sps", latin1(CLEAN));
    project.scm2rs(&["check", "main.sps"]).assert_ends(1, &["main.sps:3:", "--encoding"]);
    project.assert_both_print(&["--encoding", "latin1", "main.sps"], PRINTED);
}

#[cfg(unix)]
#[test]
fn awkward_names_stay_text() {
    let folder = "mes \"idées\" */ \u{202e}```";
    let library = "(define-library (fn |a \"b\"|) (export self) (import (scheme base))
      (begin (define (self x) (vector-ref x 0))))";
    let program = "(import (scheme base) (scheme write) (fn |a \"b\"|)) (display (self #(1)))";
    let main = format!("{folder}/1 main.scm");
    let project = Project::new(&[(&format!("{folder}/fn/a \"b\".sld"), library), (&main, program)]);
    project.assert_both_print(&[&main], "1");
}
