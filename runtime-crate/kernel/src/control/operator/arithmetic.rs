//! Generic arithmetic with only the fixnum case inline. Fixnums are added, compared and divided
//! with their zero tags in place, so the machine's overflow flag is the range check.

use super::Site;
use crate::value::tag;
use crate::{Cx, Kind, Value, number};

#[inline(always)]
pub(super) fn are_fixnums(a: Value, b: Value) -> bool {
    (a.0 | b.0) & tag::MASK == 0
}

/// The value of a flonum or fixnum, as mixed arithmetic sees it.
#[inline(always)]
fn as_float(value: Value) -> Option<f64> {
    value.as_immediate_flonum().or_else(|| value.as_fixnum().map(|n| n as f64))
}

macro_rules! combinations {
    ($($name:ident, $general:ident, $operator:tt, |$a:ident, $b:ident| $on_fixnums:expr;)*) => {
        /// Everything but the fixnum case.
        pub(super) mod general {
            use super::*;
            $(
                #[cold]
                #[inline(never)]
                pub fn $name(cx: &mut Cx, a: Value, b: Value, site: Site) -> Value {
                    if !are_fixnums(a, b) && let (Some(x), Some(y)) = (as_float(a), as_float(b)) {
                        return cx.flonum(x $operator y);
                    }
                    number::$general(cx, a, b).unwrap_or_else(|_| site.defer2(cx, a, b))
                }
            )*
        }

        /// The fixnum case, which gives `None` when the result is no fixnum.
        pub(super) mod exact {
            use super::*;
            $(
                #[inline(always)]
                pub fn $name(a: Value, b: Value) -> Option<Value> {
                    let ($a, $b) = (a.0 as i64, b.0 as i64);
                    let (word, overflow): (i64, bool) = $on_fixnums;
                    if overflow { None } else { Some(Value(word as u64)) }
                }
            )*
        }

        $(
            #[inline(always)]
            pub fn $name(cx: &mut Cx, a: Value, b: Value, site: Site) -> Option<Value> {
                if are_fixnums(a, b) && let Some(result) = exact::$name(a, b) {
                    return Some(result);
                }
                general::$name(cx, a, b, site).returned()
            }
        )*
    };
}

combinations! {
    add, add, +, |a, b| a.overflowing_add(b);
    subtract, subtract, -, |a, b| a.overflowing_sub(b);
    multiply, multiply, *, |a, b| (a >> 3).overflowing_mul(b);
    divide, divide, /, |_a, _b| (0, true);
}

macro_rules! comparisons {
    ($($name:ident $operator:tt;)*) => {
        pub(super) mod general_comparison {
            use super::*;
            $(
                #[cold]
                #[inline(never)]
                pub fn $name(cx: &mut Cx, a: Value, b: Value, site: Site) -> Value {
                    if let (Some(x), Some(y)) = (a.as_immediate_flonum(), b.as_immediate_flonum()) {
                        return Value::boolean(x $operator y);
                    }
                    match number::compare(a, b) {
                        Ok(order) => Value::boolean(order.is_some_and(|order| (order as i8) $operator 0)),
                        Err(_) => site.defer2(cx, a, b),
                    }
                }
            )*
        }

        $(
            #[inline(always)]
            pub fn $name(cx: &mut Cx, a: Value, b: Value, site: Site) -> Option<bool> {
                if are_fixnums(a, b) {
                    return Some((a.0 as i64) $operator (b.0 as i64));
                }
                general_comparison::$name(cx, a, b, site).returned_truth()
            }
        )*
    };
}

comparisons! { equal ==; less <; greater >; at_most <=; at_least >=; }

macro_rules! fixnum_tests {
    ($($name:ident |$word:ident| $test:expr;)*) => {$(
        #[inline(always)]
        pub fn $name(cx: &mut Cx, value: Value, site: Site) -> Option<bool> {
            let $word = value.0 as i64;
            if value.is_fixnum() { Some($test) } else { site.defer1(cx, value).returned_truth() }
        }
    )*};
}

fixnum_tests! {
    is_zero |word| word == 0;
    is_positive |word| word > 0;
    is_negative |word| word < 0;
    is_even |word| word & 8 == 0;
    is_odd |word| word & 8 != 0;
    is_integer |_word| true;
    is_exact_integer |_word| true;
}

#[inline(always)]
pub fn is_number(_: &mut Cx, value: Value) -> bool {
    value.is_fixnum()
        || value.has_tag(tag::FLONUM)
        || matches!(value.kind(), Some(Kind::Flonum | Kind::Bignum | Kind::Ratnum | Kind::Compnum))
}

/// Each body computes a tagged word from tagged words, or `None` to defer.
macro_rules! fixnum_cases {
    ($($name:ident |$a:ident| $word:expr;)* + $($binary:ident |$x:ident, $y:ident| $binary_word:expr;)*) => {
        $(
            #[inline(always)]
            pub fn $name(cx: &mut Cx, value: Value, site: Site) -> Option<Value> {
                let $a = value.0 as i64;
                if value.is_fixnum() && let Some::<i64>(word) = $word {
                    return Some(Value(word as u64));
                }
                site.defer1(cx, value).returned()
            }
        )*
        $(
            #[inline(always)]
            pub fn $binary(cx: &mut Cx, a: Value, b: Value, site: Site) -> Option<Value> {
                let ($x, $y) = (a.0 as i64, b.0 as i64);
                if are_fixnums(a, b) && let Some::<i64>(word) = $binary_word {
                    return Some(Value(word as u64));
                }
                site.defer2(cx, a, b).returned()
            }
        )*
    };
}

fixnum_cases! {
    negate |a| a.checked_neg();
    abs |a| a.checked_abs();
    bitwise_not |a| Some(a ^ !7);
    +
    quotient |a, b| (b > 0).then(|| (a / b) << 3);
    remainder |a, b| (b > 0).then(|| a % b);
    modulo |a, b| (b > 0).then(|| a.rem_euclid(b));
    floor_quotient |a, b| (b > 0).then(|| a.div_euclid(b) << 3);
    min |a, b| Some(a.min(b));
    max |a, b| Some(a.max(b));
    bitwise_and |a, b| Some(a & b);
    bitwise_or |a, b| Some(a | b);
    bitwise_xor |a, b| Some(a ^ b);
    shift_left |a, b| shifted_left(a, b >> 3);
    shift_right |a, b| shifted_right(a, b >> 3);
    shift |a, b| if b >= 0 { shifted_left(a, b >> 3) } else { shifted_right(a, -(b >> 3)) };
}

#[inline(always)]
pub(super) fn shifted_left(word: i64, count: i64) -> Option<i64> {
    if (count as u64) < Value::FIXNUM_BITS.into() && word << count >> count == word {
        Some(word << count)
    } else {
        None
    }
}

#[inline(always)]
pub(super) fn shifted_right(word: i64, count: i64) -> Option<i64> {
    if (count as u64) < Value::FIXNUM_BITS.into() { Some(word >> count & !7) } else { None }
}

#[inline(always)]
pub fn inexact(cx: &mut Cx, value: Value, site: Site) -> Option<Value> {
    match as_float(value) {
        Some(x) => Some(cx.flonum(x)),
        None => site.defer1(cx, value).returned(),
    }
}

#[inline(always)]
pub fn sqrt(cx: &mut Cx, value: Value, site: Site) -> Option<Value> {
    match value.as_immediate_flonum() {
        Some(x) if x >= 0.0 => Some(cx.flonum(x.sqrt())),
        _ => site.defer1(cx, value).returned(),
    }
}
