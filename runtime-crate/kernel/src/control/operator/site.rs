//! The way from an operator back to its primitive.

use crate::control::steps::Cursor;
use crate::{Code, Cx, Fault, Procedure, Value};

/// A place in a procedure's steps that holds a source position and, for an operator, the link to
/// its primitive.
#[derive(Clone, Copy)]
pub struct Site(pub(in crate::control) &'static Code, pub(in crate::control) u32);

impl Code {
    /// # Safety
    /// The compiler put a site at this offset of the steps.
    #[inline(always)]
    pub unsafe fn at(&'static self, offset: u32) -> Site {
        Site(self, offset)
    }
}

impl Site {
    fn primitive(self) -> Procedure {
        // SAFETY: an operator's site is a position followed by a link.
        let code = unsafe { Cursor::after_position(self.0, self.1 as usize).code(self.0) };
        Procedure(code.value())
    }

    /// The primitive's answer; if it fails, the position has been recorded.
    #[inline(always)]
    fn check(self, cx: &mut Cx, result: Value) -> Value {
        if result == Value::UNWIND { cx.failed(self) } else { result }
    }

    #[cold]
    #[inline(never)]
    pub(super) fn defer1(self, cx: &mut Cx, a: Value) -> Value {
        let result = self.primitive().call1(cx, a);
        self.check(cx, result)
    }

    #[cold]
    #[inline(never)]
    pub(super) fn defer2(self, cx: &mut Cx, a: Value, b: Value) -> Value {
        let result = self.primitive().call2(cx, a, b);
        self.check(cx, result)
    }
}

/// Each of these raises an error at `site`, and returns `UNWIND`.
impl Cx {
    /// After a primitive has failed.
    #[cold]
    #[inline(never)]
    pub fn failed(&mut self, site: Site) -> Value {
        self.save_failure(site.0, site.1)
    }

    #[cold]
    #[inline(never)]
    pub fn not_callable(&mut self, site: Site, value: Value) -> Value {
        self.fail(Fault::assertion("attempt to call something that is not a procedure", &[value]));
        self.failed(site)
    }

    #[cold]
    #[inline(never)]
    pub fn bad_record(&mut self, site: Site, record_type: Value) -> Value {
        self.fail(Fault::assertion("not a record type with that many fields", &[record_type]));
        self.failed(site)
    }

    #[cold]
    #[inline(never)]
    pub(in crate::control) fn reject(&mut self, site: Site, operands: &[Value]) -> Value {
        if site.primitive().call_slice(self, operands) != Value::UNWIND {
            self.fail(Fault::restriction("an inline operation refused these operands", operands));
        }
        self.failed(site)
    }

    #[cold]
    #[inline(never)]
    pub fn reject1(&mut self, site: Site, a: Value) -> Value {
        self.reject(site, &[a])
    }

    #[cold]
    #[inline(never)]
    pub fn reject2(&mut self, site: Site, a: Value, b: Value) -> Value {
        self.reject(site, &[a, b])
    }

    #[cold]
    #[inline(never)]
    pub fn reject3(&mut self, site: Site, a: Value, b: Value, c: Value) -> Value {
        self.reject(site, &[a, b, c])
    }
}

impl Value {
    /// `None` for `UNWIND`.
    #[inline(always)]
    pub fn returned(self) -> Option<Value> {
        if self.0 == Value::UNWIND.0 {
            std::hint::cold_path();
            None
        } else {
            Some(self)
        }
    }

    #[inline(always)]
    pub(super) fn returned_truth(self) -> Option<bool> {
        if self.0 == Value::UNWIND.0 { None } else { Some(self.is_true()) }
    }
}
