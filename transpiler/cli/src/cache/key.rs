//! The hashes that name things in the cache.

use std::fmt;
use std::hash::Hash;

use xxhash_rust::xxh3::Xxh3Default;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Key(u128);

impl Key {
    pub fn of(value: impl Hash) -> Key {
        let mut hasher = Xxh3Default::new();
        value.hash(&mut hasher);
        Key(hasher.digest128())
    }

    pub fn bytes(self) -> [u8; 16] {
        self.0.to_le_bytes()
    }

    /// The key at the start of `bytes`, and what follows it.
    pub fn read(bytes: &[u8]) -> Option<(Key, &[u8])> {
        let (key, rest) = bytes.split_first_chunk()?;
        Some((Key(u128::from_le_bytes(*key)), rest))
    }
}

impl fmt::Display for Key {
    /// Half of the bits keep paths short, and are plenty for the names in one cache.
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:016x}", self.0 as u64)
    }
}
