use scm2rs::{Result, Scheme, scheme};

struct Unknown;

fn main() -> Result<()> {
    let mut vm = Scheme::new();
    let (total, unknown) = (1, Unknown);
    let () = scheme!(vm, { (+ 1 $totl) })?;
    let () = scheme!(vm, { (set! $total 2) })?;
    scheme!(vm, { (list $total $unknown) })
}
