//! Measures plots of land with `geo`, a crate that `scm2rs crate` makes from the folder `scheme`.

use geo::scm2rs::{Result, Scheme, Value};
use geo::shapes::{plane, polygon};

const PLOTS: [(&str, &[(i32, i32)]); 2] = [
    ("meadow", &[(0, 0), (40, 0), (40, 30)]),
    ("orchard", &[(50, 0), (70, 0), (70, 10), (60, 10), (60, 20), (50, 20)]),
];

fn main() -> Result<()> {
    let mut vm = Scheme::new();
    let mut outlines = Vec::new();
    for (name, corners) in PLOTS {
        // The polygon stays in Scheme, behind a handle.
        let outline: Value = polygon::list_to_polygon(&mut vm, corners)?;
        let area: f64 = polygon::area(&mut vm, &outline)?;
        let fence: f64 = polygon::perimeter(&mut vm, &outline)?;
        let shape = if polygon::is_convex(&mut vm, &outline)? { "convex" } else { "concave" };
        println!("{name}: {shape}, {area} m2, {fence} m of fence");
        outlines.push(outline);
    }

    let (width, height): (i32, i32) = polygon::bounds(&mut vm, &outlines[0], &outlines[1..])?;
    println!("the map is {width} by {height} m");

    let well: Value = plane::make_point(&mut vm, 12, 5)?;
    println!("the well is {} m from the gate", plane::distance::<f64>(&mut vm, well, ())?);

    for radius in [2.0, -2.0] {
        match plane::circle_area::<f64>(&mut vm, radius) {
            Ok(area) => println!("the pond takes {area:.1} m2"),
            Err(error) => println!("no pond: {}", error.message()),
        }
    }
    Ok(())
}
