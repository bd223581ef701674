fn main() {
    scm2rs_build::Build::new().source("scheme").compile("scheme.rs");
}
