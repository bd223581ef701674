//! The item form, and through it the wrappers that every route generates.

use scm2rs::{Procedure, Result, Scheme, Value, scheme};

scheme! {
    #[path = "../../scheme/tally.sld"]
    mod tally;
}

scheme! {
    mod shapes = r#"
        (library (helper) (export half) (import (rnrs))
          (define (half n) (div n 2)))

        (library (shapes)
          (export (rename (half halve)) cons list map vm match sum greet split wide counter
                  first-of unit scaled reverse reverse!)
          (import (except (rnrs) reverse) (helper))
          (define (vm vm self) (- vm self))
          (define (match type) type)
          (define (sum first . others) (apply + first others))
          (define greet
            (case-lambda ((name title) (string-append title " " name))
                         ((name) (greet name "Dear"))))
          (define (split n) (values (half n) (mod n 2)))
          (define (wide a b c d e f g h i j k l m n) (list a l m n))
          (define counter (let ((n 0)) (lambda (step) (set! n (+ n step)) n)))
          (define first-of car)
          (define unit '(1 2))
          (define scaled (car (list (lambda (n) (* n 10)))))
          (define (reverse) "plain")
          (define (reverse!) "in place"))"#;
}

#[test]
fn names_and_parameters_are_valid_rust() -> Result<()> {
    let vm = &mut Scheme::new();
    assert_eq!(shapes::vm::<i32>(vm, 5, 3)?, 2);
    assert_eq!(shapes::match_::<char>(vm, 'x')?, 'x');
    assert_eq!(shapes::reverse::<String>(vm)?, "plain");
    assert_eq!(shapes::reverse_mut::<String>(vm)?, "in place");
    Ok(())
}

#[test]
fn any_number_of_arguments_and_values() -> Result<()> {
    let vm = &mut Scheme::new();
    assert_eq!(shapes::sum::<f64>(vm, 1, (2, 0.5))?, 3.5);
    assert_eq!(shapes::sum::<i32>(vm, 1, vec![1; 99])?, 100);
    assert_eq!(shapes::greet::<String>(vm, "Fox", ())?, "Dear Fox");
    assert_eq!(shapes::greet::<String>(vm, "Fox", ("Mr",))?, "Mr Fox");
    assert!(shapes::greet::<String>(vm, "Fox", (1, 2)).is_err());
    assert_eq!(shapes::split::<(i32, i32)>(vm, 7)?, (3, 1));
    let ends: Vec<i32> = shapes::wide(vm, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14)?;
    assert_eq!(ends, [1, 12, 13, 14]);
    Ok(())
}

#[test]
fn procedures_need_not_be_plain_definitions() -> Result<()> {
    let vm = &mut Scheme::new();
    assert_eq!((shapes::counter(vm, 2)?, shapes::counter(vm, 3)?), (2, 5));
    assert_eq!(shapes::halve::<i32>(vm, 9)?, 4);
    let pair: Value = shapes::cons(vm, 1, 2)?;
    assert_eq!(shapes::first_of::<i32>(vm, pair)?, 1);
    let (scaled, unit): (Procedure, Value) = (shapes::scaled(vm)?, shapes::unit(vm)?);
    assert_eq!(shapes::map::<Vec<i32>>(vm, scaled, unit, ())?, [10, 20]);
    assert_eq!(shapes::list::<Vec<i32>>(vm, [1, 2])?, [1, 2]);
    Ok(())
}

#[test]
fn a_module_shares_its_library_with_expressions() -> Result<()> {
    let vm = &mut Scheme::new();
    assert_eq!(tally::next::<i32>(vm)?, 1);
    let ticket: Value = scheme!(vm, { (import (tally)) (make-ticket (next!)) })?;
    assert_eq!(tally::ticket_number::<i32>(vm, ticket)?, 2);
    Ok(())
}

#[test]
fn a_library_runs_before_what_it_passes_on_is_used() -> Result<()> {
    scheme! {
        mod primed {
            (define-library (primed)
              (export next! level raise-level!)
              (import (scheme base) (tally))
              (begin
                (define level (next!))
                (define (raise-level!) (set! level (+ level 10)))))
        }
    }
    let vm = &mut Scheme::new();
    assert_eq!(primed::next::<i32>(vm)?, 2);
    primed::raise_level::<()>(vm)?;
    assert_eq!(primed::level::<i32>(vm)?, 11);
    Ok(())
}
