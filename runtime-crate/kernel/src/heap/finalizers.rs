//! The foreign objects, whose payloads must be dropped when they die.

use crate::{Foreign, Payload, Value};

#[derive(Default)]
pub struct Finalizers {
    objects: Vec<Foreign>,
    /// The objects before this index have been through a collection.
    settled: usize,
}

impl Finalizers {
    pub fn register(&mut self, object: Foreign) {
        self.objects.push(object);
    }

    pub fn objects(&self) -> impl Iterator<Item = Foreign> {
        self.objects.iter().copied()
    }

    /// Returns the payloads of dead objects, to be dropped once the heap is consistent again.
    ///
    /// # Safety
    /// `survivor` gives `None` only for dead objects, whose memory is still intact.
    pub unsafe fn sweep(
        &mut self,
        major: bool,
        survivor: impl Fn(Value) -> Option<Value>,
    ) -> Vec<Box<dyn Payload>> {
        let mut dead = Vec::new();
        for object in self.objects.split_off(if major { 0 } else { self.settled }) {
            match survivor(object.0) {
                Some(moved) => self.objects.push(Foreign(moved)),
                // SAFETY: the object is dead, and has just left the list.
                None => dead.push(unsafe { object.take_payload() }),
            }
        }
        self.settled = self.objects.len();
        dead
    }

    /// # Safety
    /// Every object is dead, with its memory intact.
    pub unsafe fn finalize_all(&mut self) {
        // SAFETY: by the caller's promise.
        drop(unsafe { self.sweep(true, |_| None) });
    }
}
