//! Evaluated code, which is freed when a major collection finds no closure or frame of it.

use std::any::Any;
use std::cell::Cell;

use crate::{Cx, Value};

/// What an allocator spends on each allocation, roughly.
const OVERHEAD_BYTES: usize = 64;

/// What the functions of one evaluation share. Those of others reach them only as values.
pub struct Constants {
    /// Whether the major collection under way has come across any of the functions.
    is_reached: Cell<bool>,
    pub values: *mut [Value],
}

impl Constants {
    /// Says whether this is the first time in this collection.
    #[inline(always)]
    pub(super) fn mark(&self) -> bool {
        !self.is_reached.replace(true)
    }

    pub(super) fn is_marked(&self) -> bool {
        self.is_reached.get()
    }
}

/// The memory of one evaluation's functions.
#[derive(Default)]
pub struct Batch {
    allocations: Vec<Box<dyn Any>>,
    bytes: usize,
}

impl Batch {
    /// The items stay at this address for as long as the batch lasts.
    pub fn keep<T: 'static>(&mut self, mut items: Vec<T>) -> *mut [T] {
        let address = std::ptr::slice_from_raw_parts_mut(items.as_mut_ptr(), items.len());
        if !items.is_empty() {
            self.bytes += items.capacity() * size_of::<T>() + OVERHEAD_BYTES;
            self.allocations.push(Box::new(items));
        }
        address
    }
}

#[derive(Default)]
pub struct Loaded(Vec<(Batch, *const Constants)>);

impl Loaded {
    pub(super) fn bytes(&self) -> usize {
        self.0.iter().map(|(batch, _)| batch.bytes).sum()
    }

    /// # Safety
    /// A major collection has traced everything, and will not look at dead objects again.
    pub(super) unsafe fn sweep(&mut self) {
        // SAFETY: the constants are part of their batch.
        self.0.retain(|&(_, constants)| unsafe { (*constants).is_reached.replace(false) });
    }
}

impl Cx {
    /// Lets `fill` make code whose memory is in a new batch.
    ///
    /// # Safety
    /// Only that code keeps the reference to its constants, and only the heap refers to the code.
    pub(crate) unsafe fn load_batch(
        &mut self,
        constants: &[Value],
        fill: impl FnOnce(&mut Batch, &'static Constants) -> Value,
    ) -> Value {
        let mut batch = Batch::default();
        let values = batch.keep(vec![Value::FALSE; constants.len()]);
        let shared = batch
            .keep(vec![Constants { is_reached: Cell::new(false), values }])
            .cast::<Constants>();
        // SAFETY: both have just been allocated, and last at least until the next major collection,
        // which empties the remembered set.
        let procedure = unsafe {
            for (index, &constant) in constants.iter().enumerate() {
                self.store(values.cast::<Value>().add(index), constant);
            }
            fill(&mut batch, &*shared)
        };
        self.note_external_bytes(batch.bytes);
        self.heap.loaded.0.push((batch, shared));
        procedure
    }
}
