//! The first word of a vector or other object.
//!
//! From the low end: a marker byte that no value has, the kind, a byte of flags and a 40-bit
//! length. The marker lets the collector scan memory that mixes objects with headerless pairs.

use super::Value;

/// What an object is. Kinds before [`Kind::String`] hold values; the others hold raw bytes.
#[repr(u8)]
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Kind {
    Vector,
    /// The location of an assigned variable.
    Box,
    /// Zero or several values on their way to a continuation.
    Values,
    /// Numerator and denominator.
    Ratnum,
    /// Real and imaginary part.
    Compnum,
    RecordType,
    Hashtable,
    /// Its first field is cleared to `#f` once nothing else refers to that object.
    WeakPair,
    /// Owns a Rust value.
    Foreign,
    /// A suspended procedure activation.
    Frame,
    String,
    Bytevector,
    Symbol,
    Flonum,
    Bignum,
}

#[derive(Clone, Copy)]
pub(crate) struct Header(pub u64);

impl Header {
    pub const MARKER: u8 = 0xfe;
    pub const MAX_LENGTH: usize = (1 << 40) - 1;

    /// The object has a block of its own and never moves.
    pub const LARGE: u64 = 1 << 16;
    /// A large object that the running major collection has reached.
    pub const MARKED: u64 = 1 << 17;
    /// An immutable string, a negative bignum, an uninterned symbol or a failed frame.
    pub const VARIANT: u64 = 1 << 18;

    #[inline(always)]
    pub const fn new(kind: Kind, length: usize) -> Header {
        Header((length as u64) << 24 | (kind as u64) << 8 | Header::MARKER as u64)
    }

    /// A frame keeps its 16-bit length and its 24-bit site in the length field.
    #[inline(always)]
    pub const fn frame(length: usize, site: u32) -> Header {
        Header::new(Kind::Frame, length | (site as usize) << 16)
    }

    #[inline(always)]
    pub const fn frame_site(self) -> u32 {
        (self.0 >> 40) as u32
    }

    #[inline(always)]
    pub const fn frame_length(self) -> usize {
        self.length() & 0xffff
    }

    #[inline(always)]
    pub const fn with(self, flag: u64) -> Header {
        Header(self.0 | flag)
    }

    #[inline(always)]
    pub const fn with_variant(self, variant: bool) -> Header {
        if variant { self.with(Header::VARIANT) } else { self }
    }

    #[inline(always)]
    pub const fn has(self, flag: u64) -> bool {
        self.0 & flag != 0
    }

    #[inline(always)]
    pub const fn word(self) -> Value {
        Value(self.0)
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        // SAFETY: headers are only made by `new`, from a `Kind`.
        unsafe { std::mem::transmute::<u8, Kind>((self.0 >> 8) as u8) }
    }

    /// The number of elements: values, characters, bytes or limbs.
    #[inline(always)]
    pub const fn length(self) -> usize {
        (self.0 >> 24) as usize
    }

    #[inline(always)]
    pub fn holds_values(self) -> bool {
        (self.kind() as u8) < Kind::String as u8
    }

    /// The size of the whole object.
    #[inline(always)]
    pub fn words(self) -> usize {
        1 + match self.kind() {
            Kind::Frame => self.frame_length(),
            Kind::String => self.length().div_ceil(2),
            Kind::Bytevector => self.length().div_ceil(8),
            Kind::Symbol => 1 + self.length().div_ceil(8),
            _ => self.length(),
        }
    }
}
