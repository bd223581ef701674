//! Each crate has its own copy of `(shapes plane)`, and they agree on what a point is.

use awkward::awkward::awkward::shifted;
use geo::scm2rs::{Result, Scheme, Value};
use geo::shapes::plane;

fn main() -> Result<()> {
    let mut vm = Scheme::new();
    let start: Value = plane::make_point(&mut vm, 1, 4)?;
    let end: Value = shifted(&mut vm, start, 2)?;
    println!("{}", plane::distance::<i32>(&mut vm, end, ())?);
    Ok(())
}
