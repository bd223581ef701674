#![deny(warnings)]

fn main() -> scm2rs::Result<()> {
    scm2rs::scheme!(scm2rs::Scheme::new(), { (cons 1) })
}
