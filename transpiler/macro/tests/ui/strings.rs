use scm2rs::{Result, Scheme, scheme};

fn main() -> Result<()> {
    let mut vm = Scheme::new();
    let () = scheme!(vm, r#"
        (define xs '(1 2))
        (lenght xs)
    "#)?;
    scheme!(vm, "(car '(1 2)")
}
