//! Large sequences: each has a block of its own, and is marked rather than copied.

use std::collections::BTreeMap;

use super::block::Block;
use crate::Value;
use crate::value::Header;

#[derive(Default)]
pub struct LargeSpace {
    blocks: Vec<Block>,
    words: usize,
    /// Objects that the collector has yet to scan.
    pub unscanned: Vec<*mut Value>,
    /// Blocks that died in the last collection, by size, kept because fresh memory costs page faults.
    spare: BTreeMap<usize, Vec<Block>>,
}

/// Rounds up by at most an eighth, so that similar requests can reuse each other's blocks.
fn size_class(words: usize) -> usize {
    words.next_multiple_of(words.next_power_of_two() / 16)
}

impl LargeSpace {
    pub fn allocate(&mut self, header: Header) -> Option<*mut Value> {
        let words = size_class(header.words());
        let block =
            self.spare.get_mut(&words).and_then(Vec::pop).or_else(|| Block::try_new(words))?;
        let object = block.start();
        // SAFETY: the block is not empty.
        unsafe { object.write(header.with(Header::LARGE).word()) };
        if header.holds_values() {
            self.unscanned.push(object);
        }
        self.words += words;
        self.blocks.push(block);
        Some(object)
    }

    pub fn words(&self) -> usize {
        self.words
    }

    /// Frees the unmarked objects, keeping up to `spare_words` for reuse, and unmarks the others.
    pub fn sweep(&mut self, mut spare_words: usize) {
        self.spare.clear();
        for block in std::mem::take(&mut self.blocks) {
            // SAFETY: every block starts with a header.
            let header = unsafe { &mut (*block.start()).0 };
            if *header & Header::MARKED != 0 {
                *header &= !Header::MARKED;
                self.blocks.push(block);
                continue;
            }
            self.words -= block.words();
            if let Some(left) = spare_words.checked_sub(block.words()) {
                spare_words = left;
                self.spare.entry(block.words()).or_default().push(block);
            }
        }
    }
}
