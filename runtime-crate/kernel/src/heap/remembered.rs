//! The remembered set: the words of old objects that may point into the nursery.

use crate::Value;

const FIRST_CAPACITY: usize = 256;

/// A vector whose push is small enough to inline at every store.
#[repr(C)]
pub struct Remembered {
    /// Always short of `end`.
    next: *mut *mut Value,
    end: *mut *mut Value,
    buffer: Vec<*mut Value>,
}

impl Default for Remembered {
    fn default() -> Remembered {
        let mut buffer = Vec::with_capacity(FIRST_CAPACITY);
        let next: *mut *mut Value = buffer.as_mut_ptr();
        Remembered { next, end: next.wrapping_add(buffer.capacity()), buffer }
    }
}

impl Remembered {
    /// Says whether the set is now full.
    ///
    /// # Safety
    /// If it is, the caller grows it before anything else.
    #[inline(always)]
    pub unsafe fn push(&mut self, slot: *mut Value) -> bool {
        // SAFETY: `next` is inside the buffer.
        unsafe { self.next.write(slot) };
        self.next = self.next.wrapping_add(1);
        self.next == self.end
    }

    pub fn len(&self) -> usize {
        (self.next.addr() - self.buffer.as_ptr().addr()) / size_of::<*mut Value>()
    }

    pub fn grow(&mut self) {
        let length = self.len();
        // SAFETY: that many entries have been written.
        unsafe { self.buffer.set_len(length) };
        self.buffer.reserve(length);
        self.next = self.buffer.as_mut_ptr().wrapping_add(length);
        self.end = self.buffer.as_mut_ptr().wrapping_add(self.buffer.capacity());
    }

    pub fn slots(&self) -> *const [*mut Value] {
        std::ptr::slice_from_raw_parts(self.buffer.as_ptr(), self.len())
    }

    pub fn clear(&mut self) {
        self.next = self.buffer.as_mut_ptr();
    }
}
