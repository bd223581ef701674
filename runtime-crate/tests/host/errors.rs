//! Exceptions, mistakes in source and `exit`, as Rust sees them.

use scm2rs::{Context, Error, ErrorKind, Pair, Procedure, Scheme, Symbol};

use crate::callbacks::define;
use crate::{failure, shown, with_call};

fn names(error: &Error) -> Vec<&str> {
    let names = error.backtrace().iter().map(|call| call.procedure.as_str());
    names.filter(|name| ["inner", "outer"].contains(name)).collect()
}

#[test]
fn an_exception_has_a_message_a_position_and_a_backtrace() {
    let vm = &mut Scheme::new();
    let error =
        failure(vm, "(define (inner x) (+ 1 (car x)))\n(define (outer) (+ 1 (inner 5)))\n(outer)");
    assert_eq!((error.kind(), error.message()), (ErrorKind::Raised, "car: expected a pair: 5"));
    let position = error.position().unwrap();
    assert_eq!((position.file.as_str(), position.line, position.column), ("<eval>", 1, 24));
    assert_eq!(names(&error), ["inner", "outer"]);
    assert!(format!("{error:?}").contains("\n  in outer at <eval>:2:22"), "{error:?}");
    assert_eq!(format!("{error:#}"), format!("{error:?}"));

    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert_eq!(boxed.to_string(), "<eval>:1:24: car: expected a pair: 5");
}

#[test]
fn the_raised_object_stays_reachable() {
    let vm = &mut Scheme::new();
    let plain = failure(vm, "(raise (cons 'code \"text\"))");
    let condition = failure(vm, "(error \"too big:\" 1 2)");
    vm.collect_garbage();
    let raised: Pair<Symbol, String> = plain.raised().unwrap().get(vm).unwrap();
    assert_eq!(raised, Pair("code".into(), "text".to_owned()));
    assert_eq!(condition.message(), "too big: 1 2");
    let irritants: Procedure = vm.eval("error-object-irritants").unwrap();
    assert_eq!(irritants.call::<Vec<i32>>(vm, (condition.raised(),)).unwrap(), [1, 2]);
}

#[test]
fn an_exception_passes_through_a_callback() {
    let vm = &mut with_call();
    let source = "(let ((object (list 1)))
                    (guard (caught (#t (eq? caught object))) (call call raise object)))";
    assert_eq!(shown(vm, source), "#t");
    let source = "(define (inner) (+ 1 (car 5))) (define (outer) (+ 1 (call inner))) (outer)";
    assert_eq!(names(&failure(vm, source)), ["inner", "outer"]);
}

#[test]
fn an_exception_from_another_instance_keeps_its_message() {
    let vm = &mut Scheme::new();
    define(vm, "elsewhere", || Scheme::new().eval::<()>("(raise (list 'far))"));
    assert!(failure(vm, "(elsewhere)").message().ends_with("uncaught exception: (far)"));
}

#[test]
fn bad_source_is_a_syntax_error() {
    let vm = &mut Scheme::new();
    let error = failure(vm, "(define x 1)\n  (if)");
    assert_eq!(error.kind(), ErrorKind::Syntax);
    assert_eq!(error.to_string(), "<eval>:2:3: invalid `if` form");
    assert!(format!("{error:#}").contains("\n  help: write (if "), "{error:#}");
    assert_eq!(failure(vm, "(+ 1").kind(), ErrorKind::Syntax);
    assert_eq!(shown(vm, "x"), "1");
}

#[test]
fn exit_ends_only_the_call() {
    let vm = &mut with_call();
    define(vm, "status", |vm: &mut Context, thunk: Procedure| {
        format!("{:?}", thunk.call::<()>(vm, ()).unwrap_err().kind())
    });
    assert_eq!(failure(vm, "(exit 3)").kind(), ErrorKind::Exit(3));
    assert_eq!(failure(vm, "(emergency-exit #f)").kind(), ErrorKind::Exit(1));
    assert_eq!(failure(vm, "(guard (e (#t 0)) (call call exit))").kind(), ErrorKind::Exit(0));
    assert_eq!(shown(vm, "(status (lambda () (exit 4)))"), "\"Exit(4)\"");
}
