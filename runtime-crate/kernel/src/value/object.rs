//! Procedures, bignums, and the small objects that are just a row of values.

use super::{Header, Kind, Value, tag, view};
use crate::{Code, Cx, Outcome};

view!(Procedure, as_procedure, "a procedure", |value| value.has_tag(tag::PROCEDURE));

impl Procedure {
    /// Whether some clause takes this many arguments.
    pub fn accepts(self, count: usize) -> bool {
        self.code().clauses().any(|clause| clause.arity().accepts(count))
    }

    /// Like the procedure, evaluated code must not be kept across a collection.
    #[inline(always)]
    pub(crate) fn code(self) -> &'static Code {
        // SAFETY: a closure starts with the address of its code, which lasts as long as it does.
        unsafe { *self.0.word(tag::PROCEDURE, 0).cast::<&'static Code>() }
    }
}

view!(
    /// An integer outside the fixnum range: a sign and a magnitude.
    Bignum, as_bignum, "a bignum", |value| value.is(Kind::Bignum)
);

impl Bignum {
    #[inline(always)]
    pub fn is_negative(self) -> bool {
        // SAFETY: the view has this tag.
        unsafe { self.0.header(tag::OBJECT) }.has(Header::VARIANT)
    }

    /// The magnitude, least significant limb first.
    #[inline(always)]
    pub fn limbs(&self) -> &[u64] {
        // SAFETY: the header counts the limbs that follow it.
        unsafe {
            let length = self.0.header(tag::OBJECT).length();
            std::slice::from_raw_parts(self.0.word(tag::OBJECT, 1).cast(), length)
        }
    }
}

/// A box, multiple values, ratnum, compnum, hashtable or weak pair.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Object(pub(crate) Value);

const fn is_row(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Box | Values | Ratnum | Compnum | Hashtable | WeakPair)
}

impl Value {
    #[inline(always)]
    pub fn as_object(self, kind: Kind) -> Option<Object> {
        (is_row(kind) && self.is(kind)).then_some(Object(self))
    }
}

impl Object {
    #[inline(always)]
    pub fn value(self) -> Value {
        self.0
    }

    #[inline(always)]
    pub fn fields(&self) -> &[Value] {
        // SAFETY: the header counts the values that follow it.
        unsafe {
            let length = self.0.header(tag::OBJECT).length();
            std::slice::from_raw_parts(self.0.word(tag::OBJECT, 1), length)
        }
    }

    #[inline(always)]
    pub fn field(self, index: usize) -> Value {
        self.fields()[index]
    }

    #[inline(always)]
    pub fn set_field(self, cx: &mut Cx, index: usize, value: Value) {
        assert!(index < self.fields().len());
        // SAFETY: the index is in range.
        unsafe { cx.store(self.0.word(tag::OBJECT, 1 + index), value) }
    }
}

impl Cx {
    #[inline(always)]
    pub fn object(&mut self, kind: Kind, fields: &[Value]) -> Object {
        assert!(is_row(kind) && (kind != Kind::WeakPair || fields.len() == 2));
        Object(self.allocate_row(tag::OBJECT, Header::new(kind, fields.len()).word(), fields))
    }

    /// What a procedure returns in order to deliver `values` to its continuation.
    #[inline]
    pub fn values(&mut self, values: &[Value]) -> Value {
        match values {
            [only] => *only,
            _ => self.object(Kind::Values, values).value(),
        }
    }

    /// Stores the limbs as they are: the caller has normalised them.
    #[inline(always)]
    pub fn bignum(&mut self, negative: bool, limbs: &[u64]) -> Outcome<Bignum> {
        let object = self.allocate_sequence(Kind::Bignum, limbs.len())?;
        // SAFETY: the new object is a header and room for the limbs.
        unsafe {
            *object = Header((*object).0).with_variant(negative).word();
            object.add(1).cast::<u64>().copy_from_nonoverlapping(limbs.as_ptr(), limbs.len());
        }
        Ok(Bignum(Value::tagged(object, tag::OBJECT)))
    }
}
