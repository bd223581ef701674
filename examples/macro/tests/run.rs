//! Runs the example.

use std::process::Command;

#[test]
fn finds_a_peaceful_plan() {
    let output = Command::new(env!("CARGO_BIN_EXE_seating")).output().unwrap();
    let expected =
        "1. FOX\n2. CAT\n3. DOG\n4. HEN\n5. OWL\n(table (seats 5) (order fox cat dog hen owl))\n";
    assert_eq!(String::from_utf8_lossy(&output.stdout), expected);
}
