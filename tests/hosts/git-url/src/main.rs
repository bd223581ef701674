//! Uses all three routes in one instance.

use scm2rs::{Result, Scheme, scheme};

include!(concat!(env!("OUT_DIR"), "/scheme.rs"));

fn main() -> Result<()> {
    let mut vm = Scheme::new();
    let built: i32 = built::answer(&mut vm)?;
    let imported: i32 = scheme!(vm, { (import (imported)) (answer) })?;
    let area: f64 = geo::shapes::plane::circle_area(&mut vm, 1.0)?;
    println!("{built} {imported} {area:.2}");
    Ok(())
}
