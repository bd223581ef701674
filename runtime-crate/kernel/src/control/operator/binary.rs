//! The operators of generic arithmetic, for calls that reach their primitives as values, as in
//! `(fold-left + 0 items)` and `(list-sort < items)`.

use super::arithmetic::{are_fixnums, exact, general, general_comparison};
use crate::{Cx, Value};

macro_rules! combinations {
    ($($name:ident)*) => {$(
        pub fn $name(cx: &mut Cx, a: Value, b: Value) -> Value {
            match are_fixnums(a, b).then(|| exact::$name(a, b)).flatten() {
                Some(result) => result,
                None => general::$name(cx, a, b),
            }
        }
    )*};
}

combinations!(add subtract multiply);

macro_rules! comparisons {
    ($($name:ident $operator:tt;)*) => {$(
        pub fn $name(cx: &mut Cx, a: Value, b: Value) -> Value {
            if are_fixnums(a, b) {
                return Value::boolean((a.0 as i64) $operator (b.0 as i64));
            }
            general_comparison::$name(cx, a, b)
        }
    )*};
}

comparisons! { equal ==; less <; greater >; at_most <=; at_least >=; }
