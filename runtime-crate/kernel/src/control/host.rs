//! What the host API needs that safe Rust cannot say: closures as procedures, borrowed payloads
//! and a view of an instance that cannot be moved.

use std::any::Any;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use super::{Arity, Code, Entry};
use crate::{Cx, Fault, Outcome, Payload, Root, Stop, Value};

/// A [`HostFunction`](super::HostFunction) with state. It takes the list of its arguments.
pub type HostClosure<'a> = dyn Fn(&mut Cx, Value) -> Outcome<Value> + 'a;

/// Shared with the calls in progress, during which the procedure may be collected.
struct Closure(Rc<HostClosure<'static>>);

// SAFETY: every other reference to what it holds is on the stack of a call that borrows the
// instance, which cannot change threads meanwhile. A closure that is not `Send` is only lent.
unsafe impl Send for Closure {}

impl Payload for Closure {
    fn describe(&self) -> String {
        "closure".to_owned()
    }
}

static HOST_PROCEDURE: Code =
    Code::primitive(&HOST_PROCEDURE, "", Arity::at_least(0), Entry::Args1(leave_scheme))
        .capturing(1);

fn leave_scheme(cx: &mut Cx, arguments: Value) -> Value {
    // SAFETY: the callee is a closure of `HOST_PROCEDURE`, which captures one value.
    let closure = unsafe { cx.callee.free(0) };
    let call = cx.cons(closure, arguments);
    cx.call_host(run_closure, call)
}

fn run_closure(cx: &mut Cx, call: Value) -> Outcome<Value> {
    let call = call.as_pair().expect("`leave_scheme` made a pair");
    let object = call.car().as_foreign().expect("the procedure holds its closure");
    let closure = Rc::clone(&object.payload::<Closure>().expect("it is a closure").0);
    cx.check_nesting()?;
    // A call into Scheme has ended by the time that its caller can panic, so nothing is half done.
    catch_unwind(AssertUnwindSafe(|| closure(cx, call.cdr())))
        .unwrap_or_else(|panic| Err(Stop::Panic(panic).into()))
}

/// Ends a loan when dropped.
struct Loan(Rc<Cell<Option<&'static HostClosure<'static>>>>);

impl Drop for Loan {
    fn drop(&mut self) {
        self.0.set(None);
    }
}

impl Cx {
    /// A procedure that owns `closure`. A panic in it ends the run with [`Stop::Panic`].
    pub fn host_procedure(
        &mut self,
        closure: impl Fn(&mut Cx, Value) -> Outcome<Value> + Send + 'static,
    ) -> Value {
        self.wrap(Rc::new(closure))
    }

    /// Gives `borrower` a procedure that calls `closure` until `borrower` returns, and from then on
    /// raises a condition that blames `name`.
    pub fn lend<R>(
        &mut self,
        name: &'static str,
        closure: &HostClosure<'_>,
        borrower: impl FnOnce(&mut Cx, Value) -> R,
    ) -> R {
        // SAFETY: the loan ends before this function does, and so does every call made under it.
        let closure: &'static HostClosure<'static> = unsafe { std::mem::transmute(closure) };
        let loan = Loan(Rc::new(Cell::new(Some(closure))));
        let lent = Rc::clone(&loan.0);
        let procedure = self.wrap(Rc::new(move |cx, arguments| match lent.get() {
            Some(closure) => closure(cx, arguments),
            None => {
                let message = "this Rust closure was borrowed by a call that has finished; \
                               make one that lasts with `Context::procedure`";
                Err(Fault::assertion(message, &[]).blame(name))
            }
        }));
        borrower(self, procedure)
    }

    fn wrap(&mut self, closure: Rc<HostClosure<'static>>) -> Value {
        let object = self.foreign(Closure(closure), &[]).value();
        // SAFETY: the code captures one value.
        unsafe { self.closure(&HOST_PROCEDURE, [object]) }
    }

    /// The payload of a rooted object, for as long as this instance runs nothing.
    pub fn rooted_payload<T: Payload>(&self, root: &Root) -> Option<&T> {
        let owner = self.try_rooted(root)?.as_foreign()?.owner();
        // SAFETY: only a collection frees a payload, and that needs the `Cx` that is borrowed.
        (unsafe { &*(*owner).payload } as &dyn Any).downcast_ref()
    }

    /// As [`Cx::rooted_payload`]. No view of the same object may be in use.
    pub fn rooted_payload_mut<T: Payload>(&mut self, root: &Root) -> Option<&mut T> {
        let owner = self.try_rooted(root)?.as_foreign()?.owner();
        // SAFETY: as above, and the borrow of the `Cx` is exclusive.
        (unsafe { &mut *(*owner).payload } as &mut dyn Any).downcast_mut()
    }
}

/// Declares a view of a [`Cx`] that has no size, so that whoever borrows it mutably can neither
/// swap nor drop the instance.
#[macro_export]
macro_rules! immovable_view {
    ($(#[$attribute:meta])* pub struct $name:ident;) => {
        $(#[$attribute])*
        #[repr(transparent)]
        pub struct $name([$crate::Cx]);

        #[allow(unsafe_code)]
        impl $name {
            #[inline(always)]
            pub(crate) fn view(cx: &$crate::Cx) -> &$name {
                // SAFETY: the view is transparent over the slice.
                unsafe { &*(::std::ptr::from_ref(::std::slice::from_ref(cx)) as *const $name) }
            }

            #[inline(always)]
            pub(crate) fn view_mut(cx: &mut $crate::Cx) -> &mut $name {
                // SAFETY: as above.
                unsafe { &mut *(::std::ptr::from_mut(::std::slice::from_mut(cx)) as *mut $name) }
            }

            #[inline(always)]
            pub(crate) fn kernel(&self) -> &$crate::Cx {
                &self.0[0]
            }

            #[inline(always)]
            pub(crate) fn kernel_mut(&mut self) -> &mut $crate::Cx {
                &mut self.0[0]
            }
        }
    };
}
