//! Rust values that Scheme holds without seeing inside.

use std::any::type_name;
use std::fmt;
use std::marker::PhantomData;

use scm2rs_kernel::Payload;

use crate::contain::Contained;
use crate::value::wrong_instance;
use crate::{Context, Error, FromScheme, Result, ToScheme, Value};

/// A handle on a Rust value that lives in an instance; see [`Context::opaque`].
///
/// The value is dropped when it is collected, or else with the instance. A panic in its `Drop` goes
/// no further than the panic hook. Handles inside it count as reachable for as long as it lives, so
/// a cycle through one lasts as long as the instance.
///
/// ```
/// use scm2rs::{Context, Opaque, Scheme};
///
/// struct Counter(u32);
///
/// let mut vm = Scheme::new();
/// let bump = vm.procedure("bump!", |vm: &mut Context, counter: Opaque<Counter>| {
///     counter.borrow_mut(vm)?.0 += 1;
///     Ok(())
/// })?;
/// let counter = vm.opaque(Counter(0))?;
/// bump.call::<()>(&mut vm, (&counter,))?;
/// assert_eq!(counter.borrow(&vm)?.0, 1);
/// # Ok::<(), scm2rs::Error>(())
/// ```
pub struct Opaque<T>(Value, PhantomData<fn() -> T>);

impl<T: Send + 'static> Payload for Contained<T> {
    fn describe(&self) -> String {
        type_name::<T>().to_owned()
    }
}

impl Context {
    /// Moves `value` into the instance, where Scheme code can store it and pass it to callbacks.
    pub fn opaque<T: Send + 'static>(&mut self, value: T) -> Result<Opaque<T>> {
        let object = Value::build(self, |cx| {
            cx.note_external_bytes(size_of::<T>());
            Ok(cx.foreign(Contained::new(value), &[]).value())
        });
        Ok(Opaque(object?, PhantomData))
    }
}

impl<T: Send + 'static> Opaque<T> {
    /// The value. This fails only if `vm` is another instance.
    pub fn borrow<'vm>(&self, vm: &'vm Context) -> Result<&'vm T> {
        let payload = self.0.root().and_then(|root| vm.kernel().rooted_payload(root));
        payload.map(Contained::get).ok_or_else(wrong_instance)
    }

    /// The value, to be changed. This fails only if `vm` is another instance.
    pub fn borrow_mut<'vm>(&self, vm: &'vm mut Context) -> Result<&'vm mut T> {
        let payload = self.0.root().and_then(|root| vm.kernel_mut().rooted_payload_mut(root));
        payload.map(Contained::get_mut).ok_or_else(wrong_instance)
    }
}

impl<T> ToScheme for Opaque<T> {
    fn to_scheme(&self, vm: &mut Context) -> Result<Value> {
        self.0.to_scheme(vm)
    }
}

impl<T: Send + 'static> FromScheme for Opaque<T> {
    fn from_scheme(value: &Value, vm: &mut Context) -> Result<Opaque<T>> {
        let opaque = Opaque(value.clone(), PhantomData);
        match opaque.borrow(vm) {
            Ok(_) => Ok(opaque),
            Err(_) => Err(Error::expected(vm, format_args!("a `{}`", type_name::<T>()), value)),
        }
    }
}

impl<T> Clone for Opaque<T> {
    fn clone(&self) -> Opaque<T> {
        Opaque(self.0.clone(), PhantomData)
    }
}

impl<T> fmt::Debug for Opaque<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Opaque<{}>", type_name::<T>())
    }
}
