//! The token form and the string form.

use std::cell::RefCell;
use std::sync::Mutex;
use std::{env, fs};

use scm2rs::{Context, Procedure, Result, Scheme, Value, scheme};

#[test]
fn tokens_that_touch_are_joined() -> Result<()> {
    let written: String = scheme!(Scheme::new(), {
        (define pair (cons 1 2))
        (set-car! pair (list->string (list 'a' ' ' 'λ')))
        // Rust's comments vanish.
        (define *port* (open-output-string)) ; and Scheme takes this one
        (write (list pair (- 5 -2) 1/2 .5 1e2 #t #(1 x) #u8(7) 'set-x! (<= 1 2) (quote (a . b))) *port*)
        (get-output-string *port*)
    })?;
    assert_eq!(written, r#"(("a λ" . 2) 7 1/2 0.5 100.0 #t #(1 x) #u8(7) set-x! #t (a . b))"#);
    Ok(())
}

#[test]
fn strings_among_tokens_are_rusts() -> Result<()> {
    let texts: Vec<String> = scheme!(Scheme::new(), { (list "\u{3bb}\x41\r\n\"" r"\n;" "$none") })?;
    assert_eq!(texts, ["λA\r\n\"", r"\n;", "$none"]);
    Ok(())
}

#[test]
fn a_string_may_hold_any_scheme() -> Result<()> {
    let (mut vm, n) = (Scheme::new(), 3);
    let found: (char, Vec<i32>) = scheme!(vm, r"(values #\( `(1 ,@'(2) ,$n)) ; not $this")?;
    assert_eq!(found, ('(', vec![1, 2, 3]));
    Ok(())
}

#[test]
fn only_free_names_are_captured() -> Result<()> {
    let (r#type, words) = (2, vec!["a".to_owned()]);
    let found: (i32, String, Vec<String>) = scheme!(Scheme::new(), {
        (let (($bound 5))
          (list (* $bound $type) (symbol->string (quote $quoted)) $words))
    })?;
    assert_eq!(found, (10, "$quoted".to_owned(), words));
    Ok(())
}

#[test]
fn closures_are_borrowed_for_the_call() -> Result<()> {
    let (mut vm, seen) = (Scheme::new(), RefCell::new(Vec::new()));
    let note = |n: i32| seen.borrow_mut().push(n);
    let kept: Procedure = scheme!(vm, { (for-each $note (list 1 2)) $note })?;
    assert!(kept.call::<()>(&mut vm, (3,)).is_err());
    assert_eq!(*seen.borrow(), [1, 2]);
    Ok(())
}

#[test]
fn the_instance_may_be_any_mutable_place() -> Result<()> {
    fn through_reference(vm: &mut Context) -> Result<i32> {
        let first: i32 = scheme!(vm, { 1 })?;
        scheme!(vm, { (+ $first 1) },)
    }
    let mut vm = Scheme::new();
    let context = through_reference(&mut vm)?;
    let third: i32 = scheme!(&mut vm, { (+ $context 1) })?;
    let shared = Mutex::new(vm);
    let fourth: i32 = scheme!(shared.lock().unwrap(), { (+ $third 1) })?;
    assert_eq!(fourth, 4);
    Ok(())
}

#[test]
fn another_macro_may_supply_tokens() -> Result<()> {
    macro_rules! largest {
        ($($form:tt)*) => { scheme!(Scheme::new(), { (apply max (vector->list (vector $($form)*))) }) };
    }
    let n = 7;
    let largest: i32 = largest!(2 (string-length "abc") $n)?;
    assert_eq!(largest, 7);
    Ok(())
}

#[test]
fn a_body_may_define_syntax() -> Result<()> {
    let found: Vec<i32> = scheme!(Scheme::new(), {
        (import (rnrs))
        (define-syntax swap!
          (syntax-rules () ((_ a b) (let ((old a)) (set! a b) (set! b old)))))
        (define-syntax count-of
          (lambda (form)
            (syntax-case form ()
              ((_ item ...) (length (syntax (item ...)))))))
        (let ((old 1) (new 2))
          (swap! old new)
          (list old new (count-of a b c)))
    })?;
    assert_eq!(found, [2, 1, 3]);
    Ok(())
}

#[test]
fn imports_replace_the_default() -> Result<()> {
    let sum: i32 = scheme!(Scheme::new(), {
        (import (rename (only (scheme base) +) (+ lambda)) (srfi 111))
        (lambda 1 (unbox (box 2)))
    })?;
    assert_eq!(sum, 3);
    Ok(())
}

#[test]
fn uses_share_a_library_within_one_instance() -> Result<()> {
    let mut vm = Scheme::new();
    let ticket: Value = scheme!(vm, { (import (tally)) (make-ticket (twice (next!))) })?;
    let read = |vm: &mut Context, ticket: &Value| -> Result<(i32, i32)> {
        scheme!(vm, { (import (scheme base) (tally)) (values (ticket-number $ticket) (next!)) })
    };
    assert_eq!(read(&mut vm, &ticket)?, (2, 3));
    let fresh: i32 = scheme!(Scheme::new(), { (import (tally)) (next!) })?;
    assert_eq!(fresh, 1);
    Ok(())
}

#[test]
fn evaluated_code_reaches_the_compiled_library() -> Result<()> {
    let mut vm = Scheme::new();
    vm.define("kept", 10)?;
    let counts: Vec<i32> = scheme!(
        vm,
        r"
        (import (scheme base) (scheme eval) (tally))
        (let ((first (next!)))
          (list first (eval '(next!) (environment '(tally)))))"
    )?;
    assert_eq!((counts, vm.eval::<i32>("kept")?), (vec![1, 2], 10));
    Ok(())
}

#[test]
fn errors_have_their_place_in_the_rust_file() {
    let (mut vm, wrong) = (Scheme::new(), 5);
    let (line, outcome): (_, Result<i32>) = (line!(), scheme!(vm, { (car $wrong) }));
    let expected = format!("{}:{line}:69: car: expected a pair: 5", file!());
    assert_eq!(outcome.unwrap_err().to_string(), expected);
    let (line, outcome): (_, Result<i32>) = (line!(), scheme!(vm, r#"(car $wrong)"#));
    let expected = format!("{}:{line}:70: car: expected a pair: 5", file!());
    assert_eq!(outcome.unwrap_err().to_string(), expected);
}

#[test]
fn rustc_tells_cargo_of_imported_files() {
    let dependencies = fs::read_to_string(env::current_exe().unwrap().with_extension("d")).unwrap();
    assert!(dependencies.contains("tally.sld") && dependencies.contains("env-dep:SCM2RS_PATH"));
}
