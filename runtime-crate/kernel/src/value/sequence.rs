//! Vectors, strings and bytevectors.
//!
//! An index out of range panics, as it does on a slice: primitives check first. Do not change a
//! sequence while holding its `as_slice`.

use std::ops::Range;

use super::{Header, Kind, Value, tag, view};
use crate::{Cx, Outcome};

view!(Vector, as_vector, "a vector", |value| value.has_tag(tag::VECTOR));
view!(
    /// A string: an array of scalar values, so indexing takes constant time.
    Str, as_string, "a string", |value| value.is(Kind::String)
);
view!(Bytevector, as_bytevector, "a bytevector", |value| value.is(Kind::Bytevector));

macro_rules! sequence {
    ($view:ident, $element:ty, $kind:expr, $tag:expr, $make:ident, $from_parts:ident) => {
        impl $view {
            #[inline(always)]
            pub fn len(self) -> usize {
                // SAFETY: the view has this tag.
                unsafe { self.0.header($tag) }.length()
            }

            #[inline(always)]
            pub fn is_empty(self) -> bool {
                self.len() == 0
            }

            #[inline(always)]
            pub(crate) fn elements(self) -> *mut $element {
                self.0.word($tag, 1).cast()
            }

            #[inline(always)]
            pub fn as_slice(&self) -> &[$element] {
                // SAFETY: `len` initialised elements follow the header.
                unsafe { std::slice::from_raw_parts(self.elements(), self.len()) }
            }

            #[inline(always)]
            pub fn get(self, index: usize) -> Option<$element> {
                self.as_slice().get(index).copied()
            }
        }

        impl Cx {
            /// `length` copies of `fill`; fails if that would not fit the heap limit.
            #[inline]
            pub fn $make(&mut self, length: usize, fill: $element) -> Outcome<$view> {
                let sequence = $view(Value::tagged(self.allocate_sequence($kind, length)?, $tag));
                for index in 0..length {
                    // SAFETY: the new object has room for `length` elements.
                    unsafe { sequence.elements().add(index).write(fill) };
                }
                Ok(sequence)
            }

            /// The concatenation of `parts`; fails if that would not fit the heap limit.
            #[inline]
            pub fn $from_parts(&mut self, parts: &[&[$element]]) -> Outcome<$view> {
                let length =
                    parts.iter().fold(0, |sum: usize, part| sum.saturating_add(part.len()));
                let sequence = $view(Value::tagged(self.allocate_sequence($kind, length)?, $tag));
                let mut next = sequence.elements();
                for part in parts {
                    // SAFETY: the new object has room for all the parts.
                    unsafe {
                        next.copy_from_nonoverlapping(part.as_ptr(), part.len());
                        next = next.add(part.len());
                    }
                }
                Ok(sequence)
            }
        }
    };
}

sequence!(Vector, Value, Kind::Vector, tag::VECTOR, make_vector, vector_from_parts);
sequence!(Str, char, Kind::String, tag::OBJECT, make_string, string_from_parts);
sequence!(Bytevector, u8, Kind::Bytevector, tag::OBJECT, make_bytevector, bytevector_from_parts);

macro_rules! raw_mutation {
    ($view:ident, $element:ty) => {
        impl $view {
            /// Hands the contents to `edit`, which must not look at this object in any other way.
            #[inline(always)]
            pub fn edit<R>(self, edit: impl FnOnce(&mut [$element]) -> R) -> R {
                // SAFETY: `len` elements follow the header, and `edit` has the only reference.
                edit(unsafe { std::slice::from_raw_parts_mut(self.elements(), self.len()) })
            }

            /// Copies `source[range]` to position `at`; the two may be the same object.
            #[inline]
            pub fn copy_from(self, at: usize, source: $view, range: Range<usize>) {
                if self == source {
                    self.edit(|elements| elements.copy_within(range, at));
                } else {
                    let part = &source.as_slice()[range];
                    self.edit(|elements| elements[at..][..part.len()].copy_from_slice(part));
                }
            }
        }
    };
}

raw_mutation!(Str, char);
raw_mutation!(Bytevector, u8);

impl Vector {
    #[inline(always)]
    pub fn set(self, cx: &mut Cx, index: usize, value: Value) {
        assert!(index < self.len());
        // SAFETY: the index is in range.
        unsafe { cx.store(self.elements().add(index), value) }
    }
}

impl Str {
    /// False for literals and for the names of symbols.
    #[inline(always)]
    pub fn is_mutable(self) -> bool {
        // SAFETY: the view has this tag.
        !unsafe { self.0.header(tag::OBJECT) }.has(Header::VARIANT)
    }

    pub fn freeze(self) -> Str {
        // SAFETY: the first word of a string is its header.
        unsafe { (*self.0.word(tag::OBJECT, 0)).0 |= Header::VARIANT };
        self
    }

    pub fn to_text(self) -> String {
        self.as_slice().iter().collect()
    }
}

impl Cx {
    pub fn vector(&mut self, items: &[Value]) -> Outcome<Vector> {
        self.vector_from_parts(&[items])
    }

    pub fn bytevector(&mut self, bytes: &[u8]) -> Outcome<Bytevector> {
        self.bytevector_from_parts(&[bytes])
    }

    pub fn string(&mut self, text: &str) -> Outcome<Str> {
        if text.is_ascii() {
            return self.string_of(text.len(), text.bytes().map(char::from));
        }
        self.string_of(text.chars().count(), text.chars())
    }

    /// `chars` must give exactly `length` characters.
    #[inline(always)]
    fn string_of(&mut self, length: usize, chars: impl Iterator<Item = char>) -> Outcome<Str> {
        let string = Str(Value::tagged(self.allocate_sequence(Kind::String, length)?, tag::OBJECT));
        // SAFETY: the new string has room for that many.
        (0..length)
            .zip(chars)
            .for_each(|(index, c)| unsafe { string.elements().add(index).write(c) });
        Ok(string)
    }
}
