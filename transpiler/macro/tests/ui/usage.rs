use scm2rs::scheme;

scheme!(mod bare;);

fn main() {
    let _ = scheme!((+ 1 2));
    let _ = scheme!(vm, (+ 1 2));
}
