//! Magnitudes as slices of 64-bit limbs, least significant first.
//!
//! These are the operations that cost less than copying a bignum from the heap into a `BigUint`.
//! Inputs have no leading zero limbs; outputs may.

use std::cmp::Ordering;

use num_bigint::BigUint;

/// Lends `length` zeroed limbs, from the stack if they are few.
#[inline(always)]
pub fn with_scratch<R>(length: usize, work: impl FnOnce(&mut [u64]) -> R) -> R {
    let (mut few, mut many);
    work(if length <= 32 {
        few = [0; 32];
        &mut few[..length]
    } else {
        many = vec![0; length];
        &mut many
    })
}

#[inline]
pub fn trimmed(mut limbs: &[u64]) -> &[u64] {
    while let [rest @ .., 0] = limbs {
        limbs = rest;
    }
    limbs
}

#[inline]
pub fn to_u128(limbs: &[u64]) -> Option<u128> {
    match *limbs {
        [] => Some(0),
        [low] => Some(low.into()),
        [low, high] => Some(join(high, low)),
        _ => None,
    }
}

#[inline(always)]
pub fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

pub fn to_biguint(limbs: &[u64]) -> BigUint {
    if let Some(small) = to_u128(limbs) {
        return small.into();
    }
    let halves: Vec<[u32; 2]> =
        limbs.iter().map(|&limb| [limb as u32, (limb >> 32) as u32]).collect();
    BigUint::from_slice(halves.as_flattened())
}

pub fn bit_length(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |top| limbs.len() as u64 * 64 - u64::from(top.leading_zeros()))
}

pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// Runs `step` over the limbs of both operands with a carry, and returns the last carry.
#[inline(always)]
fn ripple(
    result: &mut [u64],
    long: &[u64],
    short: &[u64],
    step: impl Fn(u64, u64, bool) -> (u64, bool),
) -> bool {
    let mut carry = false;
    let (low, high) = result.split_at_mut(short.len());
    for ((limb, &a), &b) in low.iter_mut().zip(long).zip(short) {
        (*limb, carry) = step(a, b, carry);
    }
    for (limb, &a) in high.iter_mut().zip(&long[short.len()..]) {
        (*limb, carry) = step(a, 0, carry);
    }
    carry
}

/// `sum` has one limb more than `long`.
pub fn add(sum: &mut [u64], long: &[u64], short: &[u64]) {
    sum[long.len()] = ripple(sum, long, short, u64::carrying_add).into();
}

pub fn subtract(difference: &mut [u64], larger: &[u64], smaller: &[u64]) {
    ripple(difference, larger, smaller, u64::borrowing_sub);
}

/// Long multiplication into zeroed limbs, as many as both operands have.
pub fn multiply(product: &mut [u64], long: &[u64], short: &[u64]) {
    for (offset, &factor) in short.iter().enumerate() {
        let mut carry = 0;
        for (limb, &a) in product[offset..].iter_mut().zip(long) {
            (*limb, carry) = a.carrying_mul_add(factor, *limb, carry);
        }
        product[offset + long.len()] = carry;
    }
}

/// Hands each limb of the quotient and its index to `emit`, and returns the remainder.
#[inline(always)]
pub fn divide_by_limb(dividend: &[u64], divisor: u64, mut emit: impl FnMut(usize, u64)) -> u64 {
    let mut remainder = 0;
    for (index, &limb) in dividend.iter().enumerate().rev() {
        let quotient = (join(remainder, limb) / u128::from(divisor)) as u64;
        remainder = limb.wrapping_sub(quotient.wrapping_mul(divisor));
        emit(index, quotient);
    }
    remainder
}

pub fn remainder_by_limb(dividend: &[u64], divisor: u64) -> u64 {
    divide_by_limb(dividend, divisor, |_, _| ())
}
