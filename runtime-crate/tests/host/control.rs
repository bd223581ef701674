//! Panics and continuations that cross host frames.

use std::panic::{AssertUnwindSafe, catch_unwind};

use scm2rs::{Context, ErrorKind, Procedure, Scheme, Value};

use crate::callbacks::define;
use crate::{Log, failure, shown, with_call};

/// In `(through thunk)`, the thunk runs inside an extent, a Rust frame and another extent. Each
/// notes when it is left.
fn with_layers() -> (Scheme, Log) {
    let (mut vm, log) = (with_call(), Log::default());
    vm.set_stdout(log.clone());
    let witnessed = log.clone();
    define(&mut vm, "rust-frame", move |vm: &mut Context, thunk: Procedure| {
        let _witness = witnessed.on_drop("rust ");
        thunk.call::<Value>(vm, ())
    });
    vm.eval::<()>(
        r#"(define (noting text thunk) (dynamic-wind values thunk (lambda () (display text))))
           (define (through thunk)
             (noting "outer" (lambda () (rust-frame (lambda () (noting "inner " thunk))))))"#,
    )
    .unwrap();
    (vm, log)
}

#[test]
fn a_continuation_escapes_through_host_frames() {
    let (mut vm, log) = with_layers();
    let source = "(call-with-values
                    (lambda () (call/cc (lambda (k) (through (lambda () (call k 1 2))))))
                    list)";
    assert_eq!(shown(&mut vm, source), "(1 2)");
    assert_eq!(log.take(), "inner rust outer");
}

#[test]
fn an_exception_leaves_each_layer_once() {
    let (mut vm, log) = with_layers();
    assert_eq!(shown(&mut vm, "(guard (e (#t e)) (through (lambda () (raise 1))))"), "1");
    assert_eq!(log.take(), "inner rust outer");
    assert_eq!(failure(&mut vm, "(through (lambda () (raise 1)))").kind(), ErrorKind::Raised);
    assert_eq!(log.take(), "inner rust outer");
}

#[test]
fn exit_leaves_each_layer_once() {
    let (mut vm, log) = with_layers();
    assert_eq!(failure(&mut vm, "(through exit)").kind(), ErrorKind::Exit(0));
    assert_eq!(log.take(), "inner outerrust ");
}

#[test]
fn a_panic_unwinds_through_every_layer() {
    let (mut vm, log) = with_layers();
    define(&mut vm, "explode", || -> bool { std::panic::panic_any(7u8) });
    for _ in 0..2 {
        let call = AssertUnwindSafe(|| vm.eval::<()>("(guard (e (#t 'caught)) (through explode))"));
        assert_eq!(catch_unwind(call).unwrap_err().downcast_ref(), Some(&7u8));
        assert_eq!(log.take(), "inner rust outer");
        assert_eq!(shown(&mut vm, "(call + 1 2)"), "3");
    }
}

#[test]
fn a_callback_may_stop_an_escape() {
    let vm = &mut Scheme::new();
    define(vm, "escapes?", |vm: &mut Context, thunk: Procedure| {
        thunk.call::<()>(vm, ()).is_err_and(|error| error.kind() == ErrorKind::Escape)
    });
    assert_eq!(shown(vm, "(call/cc (lambda (k) (list (escapes? (lambda () (k 1))))))"), "(#t)");
}

#[test]
fn a_finished_call_cannot_be_entered_again() {
    let vm = &mut with_call();
    let finished = "cannot re-enter a call from Rust that has finished";
    vm.eval::<()>("(define k #f) (define (mark) (call/cc (lambda (here) (set! k here) 0)))")
        .unwrap();
    assert!(failure(vm, "(begin (call mark) (k 1))").message().starts_with(finished));

    let [mark, resume]: [Procedure; 2] = vm.eval("(list mark (lambda () (k 1)))").unwrap();
    mark.call::<()>(vm, ()).unwrap();
    assert!(resume.call::<()>(vm, ()).unwrap_err().message().starts_with(finished));

    let within = "(call (lambda () (let ((n (mark))) (if (< n 3) (k (call + n 1)) n))))";
    assert_eq!(shown(vm, within), "3");
}
