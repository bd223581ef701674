//! Pins what rustc shows for wrong input. `TRYBUILD=overwrite` updates the `.stderr` files.

#[test]
fn errors_point_at_their_tokens() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
