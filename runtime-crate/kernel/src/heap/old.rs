//! The old generation: a sequence of chunks, filled in order.

use super::block::{Block, HUGE_PAGE, WORD};
use crate::Value;

const CHUNK_WORDS: usize = HUGE_PAGE / WORD;
/// Chunks start this small and double, so that a small heap stays cheap.
const FIRST_CHUNK_WORDS: usize = 4 * 1024;

pub struct Chunk {
    block: Block,
    /// The end of the objects; stale for the chunk that is being filled.
    top: *mut Value,
}

/// A place in the sequence of chunks.
#[derive(Clone, Copy, Default)]
struct Cursor {
    chunk: usize,
    word: usize,
}

#[derive(Default)]
pub struct OldSpace {
    pub next: *mut Value,
    pub end: *mut Value,
    chunks: Vec<Chunk>,
    /// The size of all chunks but the last.
    full_words: usize,
    /// Everything before this has been scanned by a collection.
    scanned: Cursor,
    spare: Vec<Block>,
}

impl OldSpace {
    #[inline(always)]
    pub fn allocate(&mut self, words: usize) -> *mut Value {
        if self.next.wrapping_add(words) > self.end {
            self.add_chunk(words);
        }
        let object = self.next;
        self.next = object.wrapping_add(words);
        object
    }

    #[cold]
    #[inline(never)]
    pub fn add_chunk(&mut self, words: usize) {
        if let Some(last) = self.chunks.last_mut() {
            last.top = self.next;
            self.full_words += last.block.words();
        }
        let spare = if words <= CHUNK_WORDS { self.spare.pop() } else { None };
        let block = spare.unwrap_or_else(|| {
            Block::new(self.full_words.clamp(FIRST_CHUNK_WORDS, CHUNK_WORDS).max(words))
        });
        (self.next, self.end) = (block.start(), block.end());
        self.chunks.push(Chunk { top: block.start(), block });
    }

    pub fn words(&self) -> usize {
        self.full_words
            + self.chunks.last().map_or(0, |last| words_between(last.block.start(), self.next))
    }

    /// The next run of objects that no collection has scanned, which then counts as scanned.
    #[inline]
    pub fn take_unscanned(&mut self) -> Option<(*mut Value, *mut Value)> {
        loop {
            let chunk = self.chunks.get(self.scanned.chunk)?;
            let is_last = self.scanned.chunk + 1 == self.chunks.len();
            let top = if is_last { self.next } else { chunk.top };
            let start = chunk.block.start().wrapping_add(self.scanned.word);
            if start < top {
                self.scanned.word = words_between(chunk.block.start(), top);
                return Some((start, top));
            }
            if is_last {
                return None;
            }
            self.scanned = Cursor { chunk: self.scanned.chunk + 1, word: 0 };
        }
    }

    /// Empties the space, and returns its chunks to be copied from.
    pub fn flip(&mut self) -> Vec<Chunk> {
        let spare = std::mem::take(&mut self.spare);
        std::mem::replace(self, OldSpace { spare, ..OldSpace::default() }).chunks
    }

    /// Keeps dead chunks for reuse, because fresh memory costs page faults.
    pub fn recycle(&mut self, chunks: Vec<Chunk>) {
        let blocks = chunks.into_iter().map(|chunk| chunk.block);
        self.spare.extend(blocks.filter(|block| block.words() == CHUNK_WORDS));
    }

    pub fn trim_spare(&mut self, words: usize) {
        self.spare.truncate(words / CHUNK_WORDS);
    }
}

pub fn words_between(start: *mut Value, end: *mut Value) -> usize {
    (end as usize - start as usize) / size_of::<Value>()
}
