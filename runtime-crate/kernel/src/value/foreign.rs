//! Objects that own a Rust value, which is dropped when they are collected.

use std::any::{Any, TypeId};

use super::window::NO_WINDOW;
use super::{Buffered, Header, Kind, Lender, Value, Window, tag, view};
use crate::Cx;

/// A Rust value inside a Scheme object. It must hold no [`Value`]: those go in the object's
/// fields, where the collector sees them.
pub trait Payload: Any + Send {
    /// What the printer shows between `#<` and `>`.
    fn describe(&self) -> String;

    /// The bytes that it holds outside the heap, which count against the heap's limit.
    fn footprint(&self) -> usize {
        0
    }
}

/// Keeps the payload's type at hand, since every use of a port checks it.
pub(crate) struct Owner {
    type_id: TypeId,
    pub payload: Box<dyn Payload>,
}

/// After the header come the addresses of the owner and of a window, and then the fields.
const WINDOW: usize = 2;
const FIELDS: usize = 3;

view!(Foreign, as_foreign, "a foreign object", |value| value.is(Kind::Foreign));

impl Foreign {
    /// The payload's address is aligned, so the collector takes it for a fixnum.
    #[inline(always)]
    pub(crate) fn owner(self) -> *mut Owner {
        // SAFETY: the address follows the header.
        unsafe { *self.0.word(tag::OBJECT, 1) }.0 as *mut _
    }

    #[inline(always)]
    pub(crate) fn window(&self) -> &Window {
        // SAFETY: the window is static or a part of the payload.
        unsafe { &*((*self.0.word(tag::OBJECT, WINDOW)).0 as *const Window) }
    }

    #[inline(always)]
    pub fn any_payload(&self) -> &dyn Payload {
        // SAFETY: the payload lives until the object is found dead.
        unsafe { &*(*self.owner()).payload }
    }

    #[inline(always)]
    pub fn payload<T: Payload>(&self) -> Option<&T> {
        // SAFETY: as above, and the cast is to the payload's own type.
        unsafe {
            let Owner { type_id, payload } = &*self.owner();
            (*type_id == TypeId::of::<T>()).then(|| &*(&raw const **payload).cast::<T>())
        }
    }

    #[inline(always)]
    pub fn fields(&self) -> &[Value] {
        // SAFETY: the header counts the two addresses and the fields.
        unsafe {
            let length = self.0.header(tag::OBJECT).length() + 1 - FIELDS;
            std::slice::from_raw_parts(self.0.word(tag::OBJECT, FIELDS), length)
        }
    }

    pub fn set_field(self, cx: &mut Cx, index: usize, value: Value) {
        assert!(index < self.fields().len());
        // SAFETY: the index is in range.
        unsafe { cx.store(self.0.word(tag::OBJECT, FIELDS + index), value) }
    }

    /// # Safety
    /// The object is dead but its memory is intact, and this is the only call for it.
    pub(crate) unsafe fn take_payload(self) -> Box<dyn Payload> {
        // SAFETY: `Cx::foreign` leaked this box.
        unsafe { Box::from_raw(self.owner()) }.payload
    }
}

impl Cx {
    pub fn foreign<T: Payload>(&mut self, payload: T, fields: &[Value]) -> Foreign {
        self.owned_foreign(Owner { type_id: TypeId::of::<T>(), payload: Box::new(payload) }, fields)
    }

    /// A foreign object whose payload is the [`Lender`] of `contents`.
    pub(crate) fn lending_foreign<T: Buffered>(
        &mut self,
        contents: T,
        fields: &[Value],
    ) -> Foreign {
        let foreign = self.foreign(Lender::new(contents), fields);
        let window = &foreign.payload::<Lender<T>>().expect("that is its payload").window;
        // SAFETY: the object has this word, and its payload never moves.
        unsafe { foreign.0.word(tag::OBJECT, WINDOW).write(Value(&raw const *window as u64)) };
        foreign
    }

    fn owned_foreign(&mut self, owner: Owner, fields: &[Value]) -> Foreign {
        let object = self.allocate(FIELDS + fields.len());
        // SAFETY: the new object has room for the header, the addresses and the fields.
        unsafe {
            object.write(Header::new(Kind::Foreign, FIELDS - 1 + fields.len()).word());
            object.add(1).write(Value(Box::into_raw(Box::new(owner)) as u64));
            object.add(WINDOW).write(Value(&raw const NO_WINDOW.0 as u64));
            object.add(FIELDS).copy_from_nonoverlapping(fields.as_ptr(), fields.len());
        }
        let foreign = Foreign(Value::tagged(object, tag::OBJECT));
        self.heap.finalizers.register(foreign);
        foreign
    }

    /// Every foreign object that has not been collected yet.
    pub fn foreign_objects(&self) -> impl Iterator<Item = Foreign> {
        self.heap.finalizers.objects()
    }
}
