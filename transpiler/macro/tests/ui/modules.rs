use scm2rs::scheme;

scheme! {
    mod inline {
        (library (inline) (export missing) (import (rnrs)))
    }
}

scheme! {
    mod importer {
        (library (importer) (export) (import (faulty)))
    }
}

scheme! {
    #[path = "faulty.sls"]
    mod in_a_file;
}

scheme! {
    #[path = "absent.sls"]
    mod absent;
}

scheme! {
    mod not_a_library { (define x 1) }
}

fn main() {}
