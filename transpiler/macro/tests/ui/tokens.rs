use scm2rs::{Result, Scheme, scheme};

fn main() -> Result<()> {
    let mut vm = Scheme::new();
    let () = scheme!(vm, { (display (string->lst "abc")) (vector-lenght #()) })?;
    let () = scheme!(vm, { (if) })?;
    let () = scheme!(vm, { (list 1 #what) })?;
    let () = scheme!(vm, { (import (only (scheme base) kar)) 1 })?;
    let () = scheme!(vm, {
        (define-syntax one (syntax-rules () ((_ x) x)))
        (one 1 2)
    })?;
    let () = scheme!(vm, { (define x 1) })?;
    scheme!(vm, {})
}
