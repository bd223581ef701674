//! Uninitialised memory from the global allocator.

use std::alloc::{Layout, alloc, dealloc, handle_alloc_error};

use crate::Value;

pub const WORD: usize = size_of::<Value>();

#[repr(C)]
pub struct Block {
    start: *mut Value,
    bytes: usize,
}

impl Block {
    pub fn new(words: usize) -> Block {
        Block::try_new(words).unwrap_or_else(|| handle_alloc_error(Layout::new::<Value>()))
    }

    pub fn try_new(words: usize) -> Option<Block> {
        let layout = Layout::array::<Value>(words.max(1)).ok()?;
        // SAFETY: the size is not zero.
        let start = unsafe { alloc(layout) }.cast::<Value>();
        (!start.is_null()).then(|| Block { start, bytes: layout.size() })
    }

    #[inline(always)]
    pub fn start(&self) -> *mut Value {
        self.start
    }

    pub fn end(&self) -> *mut Value {
        self.start.wrapping_byte_add(self.bytes)
    }

    pub fn words(&self) -> usize {
        self.bytes / WORD
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    #[inline(always)]
    pub fn contains(&self, address: usize) -> bool {
        address.wrapping_sub(self.start as usize) < self.bytes
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        // SAFETY: this is the layout that the block was allocated with.
        unsafe {
            dealloc(
                self.start.cast(),
                Layout::from_size_align_unchecked(self.bytes, align_of::<Value>()),
            )
        }
    }
}
