//! Evaluating text a piece at a time, as a REPL does.

use scm2rs_expander::Error;

use crate::{Disk, Session, source, written};

#[test]
fn the_top_level_outlives_errors() {
    let disk = Disk::with(&[("l.sls", "(library (l) (export) (import (rnrs)) (raise 'broken))")]);
    let Session { mut instance, expander } = Session::new(&disk);
    let mut enter = |text| match expander.interact(&mut instance, &source("input", text)) {
        Ok(value) => written(value),
        Err(Error::Source(diagnostics)) => format!("error: {}", diagnostics[0].message),
        Err(Error::Stopped(_)) => "stopped".to_owned(),
    };
    assert_eq!(enter("(define (f) (g)) (define x 1) x"), "1");
    assert_eq!(enter("(f)"), "stopped");
    assert_eq!(enter("(import (l))"), "stopped");
    assert_eq!(enter("(define-syntax x (syntax-rules))"), "error: invalid `syntax-rules` form");
    assert_eq!(enter("(define (g) (+ x 1)) (f)"), "2");
    assert_eq!(enter("(import (only (rnrs) fold-left)) (fold-left - 0 '(1 2))"), "-3");
}
