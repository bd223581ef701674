//! Runs the example.

use std::process::{Command, Output};

fn checkout(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_checkout")).args(arguments).output().unwrap()
}

#[test]
fn each_line_gets_its_best_offer() {
    let bill = checkout(&["tea=12", "eggs=12", "kettle"]).stdout;
    let expected = "three teas for two: -14.00\na tenth off by the dozen: -0.48\ndue: 77.32\ndelivery is free\n";
    assert_eq!(String::from_utf8_lossy(&bill), expected);
}

#[test]
fn an_error_in_the_host_library_comes_back_through_scheme() {
    let output = checkout(&["anvil"]);
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(String::from_utf8_lossy(&output.stderr), "error: unit-price: we sell no anvil\n");
}
