//! Handles that keep values alive, and find them again, across collections.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::Heap;
use crate::{Cx, Value};

const LEAST_ROOTS: usize = 64;

/// The indices of dropped roots. Shared, because a root can be dropped without its instance.
#[derive(Default, Debug)]
struct Released(Mutex<Vec<usize>>);

impl Released {
    fn lock(&self) -> MutexGuard<'_, Vec<usize>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Keeps a value alive until dropped.
#[derive(Debug)]
pub struct Root {
    index: usize,
    released: Arc<Released>,
}

impl Drop for Root {
    fn drop(&mut self) {
        self.released.lock().push(self.index);
    }
}

#[derive(Default)]
pub struct Roots {
    pub values: Vec<Value>,
    /// The indices of the values that are in the nursery.
    pub young: Vec<usize>,
    /// Values outside the heap that are written through the barrier, like the old generation.
    pub statics: Vec<*mut [Value]>,
    free: Vec<usize>,
    released: Arc<Released>,
}

impl Roots {
    /// Lets go of the values whose roots were dropped.
    pub fn reclaim(&mut self) {
        for index in self.released.lock().drain(..) {
            self.values[index] = Value::FALSE;
            self.free.push(index);
        }
    }
}

impl Heap {
    pub(crate) fn has_static_roots(&self, values: *mut [Value]) -> bool {
        self.roots.statics.contains(&values)
    }

    /// # Safety
    /// The values are valid for ever, point to nothing in the nursery, and belong to this heap alone.
    pub(crate) unsafe fn add_static_roots(&mut self, values: *mut [Value]) {
        self.roots.statics.push(values);
    }
}

impl Cx {
    pub fn root(&mut self, value: Value) -> Root {
        let is_young = self.heap.is_young(value);
        let roots = &mut self.heap.roots;
        // Reclaiming takes a lock, so it waits until the table would have to grow.
        if roots.free.is_empty() && roots.values.len() == roots.values.capacity() {
            roots.reclaim();
        }
        let index = roots.free.pop().unwrap_or_else(|| {
            roots.values.reserve(LEAST_ROOTS.saturating_sub(roots.values.len()));
            roots.values.push(Value::FALSE);
            roots.values.len() - 1
        });
        roots.values[index] = value;
        let root = Root { index, released: Arc::clone(&roots.released) };
        if is_young {
            roots.young.push(index);
            if roots.young.len() >= super::REMEMBERED_LIMIT {
                self.request_collection();
            }
        }
        root
    }

    /// The rooted value, or `None` if the root belongs to another instance.
    #[inline]
    pub fn try_rooted(&self, root: &Root) -> Option<Value> {
        let roots = &self.heap.roots;
        Arc::ptr_eq(&root.released, &roots.released).then(|| roots.values[root.index])
    }

    /// The value of a root that this instance made.
    #[inline]
    pub fn rooted(&self, root: &Root) -> Value {
        self.try_rooted(root).expect("the root belongs to this instance")
    }
}
