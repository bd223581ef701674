//! Compiled libraries and programs, and where each instance keeps their variables.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::{Code, Register};
use crate::{Cx, Stop, Value};

/// A compiled library or program. Its *slots* are its variables followed by its constants.
pub struct Unit {
    /// Where its slots start in every instance; zero until some instance loads it.
    base: AtomicUsize,
    variables: usize,
    constant_count: usize,
    constants: &'static [u8],
    requires: &'static [&'static Unit],
    body: &'static Code,
    /// Tells the copies of one library apart from other units.
    fingerprint: Option<u64>,
}

/// The slots that have been given out.
struct Bases {
    used: usize,
    /// By fingerprint, number of variables and constants.
    shared: BTreeMap<(u64, usize, &'static [u8]), usize>,
}

impl Unit {
    /// # Safety
    /// The arguments are the compiler's output for one unit.
    pub const unsafe fn new(
        requires: &'static [&'static Unit],
        body: &'static Code,
        variables: usize,
        constant_count: usize,
        constants: &'static [u8],
    ) -> Unit {
        let base = AtomicUsize::new(0);
        Unit { base, variables, constant_count, constants, requires, body, fingerprint: None }
    }

    /// Gives every copy of a library the same slots, and so the same state and record types.
    /// Separate crates, and separate uses of `scheme!`, each compile a copy of what they import.
    ///
    /// # Safety
    /// Units with this `fingerprint` are the compiler's output for the same library.
    pub const unsafe fn shared(self, fingerprint: u64) -> Unit {
        Unit { fingerprint: Some(fingerprint), ..self }
    }

    fn assign_base(&self) -> usize {
        static BASES: Mutex<Bases> = Mutex::new(Bases { used: 0, shared: BTreeMap::new() });
        BASES.lock().unwrap_or_else(std::sync::PoisonError::into_inner).assign(self);
        self.base.load(Ordering::Acquire)
    }
}

impl Bases {
    /// The slot before the base says whether an instance has loaded the unit.
    fn assign(&mut self, unit: &Unit) {
        if unit.base.load(Ordering::Acquire) != 0 {
            return;
        }
        // Another copy may have run already, and then nothing else loads what this one requires.
        unit.requires.iter().for_each(|required| self.assign(required));
        let fresh = self.used + 1;
        let base = unit.fingerprint.map_or(fresh, |fingerprint| {
            *self.shared.entry((fingerprint, unit.variables, unit.constants)).or_insert(fresh)
        });
        if base == fresh {
            self.used = fresh + unit.variables + unit.constant_count;
        }
        unit.base.store(base, Ordering::Release);
    }
}

impl Cx {
    /// Runs the library's body, after those that it requires, unless this instance has done so.
    /// Like [`Cx::call`], it invalidates values that are not rooted.
    #[inline]
    pub fn instantiate(&mut self, unit: &'static Unit) -> Result<(), Stop> {
        if self.has_loaded(unit) { Ok(()) } else { self.load_unit(unit) }
    }

    #[inline]
    fn has_loaded(&self, unit: &Unit) -> bool {
        let flag = unit.base.load(Ordering::Acquire).checked_sub(1);
        flag.and_then(|flag| self.get(Register::Slots).as_vector()?.get(flag)) == Some(Value::TRUE)
    }

    #[cold]
    fn load_unit(&mut self, unit: &'static Unit) -> Result<(), Stop> {
        // Only with a base can a copy see that another has run.
        unit.assign_base();
        if self.has_loaded(unit) {
            return Ok(());
        }
        self.run_body(unit, |cx, body| cx.call(body, &[]))
    }

    /// The variable, or `None` unless this instance has run its definition.
    #[inline]
    pub fn variable(&self, unit: &Unit, index: usize) -> Option<Value> {
        let base = unit.base.load(Ordering::Acquire);
        let value = self.get(Register::Slots).as_vector()?.get(base + index)?;
        (base != 0 && index < unit.variables && value != Value::UNBOUND).then_some(value)
    }

    /// Runs a program's unit as [`Cx::call_program`] does.
    pub fn run_program(&mut self, unit: &'static Unit) -> Result<(), Stop> {
        self.run_body(unit, Cx::call_program)
    }

    #[cold]
    fn run_body(
        &mut self,
        unit: &'static Unit,
        call: fn(&mut Cx, Value) -> Result<Value, Stop>,
    ) -> Result<(), Stop> {
        unit.requires.iter().try_for_each(|required| self.instantiate(required))?;
        let base = self.reserve_slots(unit)?;
        let first_constant = base + unit.variables;
        let constants =
            crate::constant::decode(self, unit.constants).map_err(|_| Stop::HeapExhausted)?;
        for (index, constant) in constants.into_iter().enumerate() {
            self.set_entry(Register::Slots, first_constant + index, constant);
        }
        self.set_entry(Register::Slots, base - 1, Value::TRUE);
        let result = call(self, unit.body.value());
        self.set_entry(Register::Slots, base - 1, Value::boolean(result.is_ok()));
        result.map(drop)
    }

    /// Makes room for the unit's slots, and returns their base.
    fn reserve_slots(&mut self, unit: &Unit) -> Result<usize, Stop> {
        let base = unit.assign_base();
        self.grow_table(Register::Slots, base + unit.variables + unit.constant_count)?;
        self.locate_slots();
        Ok(base)
    }

    /// Makes the vector in `register` at least `length` long; new entries are unbound.
    pub(super) fn grow_table(&mut self, register: Register, length: usize) -> Result<(), Stop> {
        let old = self.get(register).as_vector();
        let old = old.as_ref().map_or(&[][..], |table| table.as_slice());
        if old.len() < length {
            let padding = vec![Value::UNBOUND; length.max(2 * old.len()) - old.len()];
            let table =
                self.vector_from_parts(&[old, &padding]).map_err(|_| Stop::HeapExhausted)?;
            self.set(register, table.value());
        }
        Ok(())
    }

    #[inline]
    pub(super) fn set_entry(&mut self, register: Register, index: usize, value: Value) {
        self.get(register).as_vector().expect("the table has been made").set(self, index, value);
    }

    /// Finds the slots again after their vector has moved.
    pub(super) fn locate_slots(&mut self) {
        if let Some(slots) = self.get(Register::Slots).as_vector() {
            self.slots = slots.elements();
        }
    }

    #[inline(always)]
    pub(super) fn slot_address(&self, unit: &Unit, index: usize) -> *mut Value {
        // SAFETY: the base is written once, before any instance runs the unit's code. A plain read
        // lets LLVM share it between accesses.
        let base = unsafe { *unit.base.as_ptr() };
        self.slots.wrapping_add(base).wrapping_add(index)
    }

    /// # Safety
    /// This instance has loaded `unit`, which has such a slot.
    #[inline(always)]
    pub unsafe fn slot(&self, unit: &Unit, index: usize) -> Value {
        // SAFETY: by the caller's promise.
        unsafe { *self.slot_address(unit, index) }
    }

    /// # Safety
    /// As for [`Cx::slot`].
    #[inline(always)]
    pub unsafe fn set_slot(&mut self, unit: &Unit, index: usize, value: Value) {
        // SAFETY: by the caller's promise.
        unsafe { self.store(self.slot_address(unit, index), value) }
    }
}

/// How evaluated code reaches a unit's variables. Only programs that use `eval` refer to this,
/// since it keeps every procedure of the unit in the executable.
pub struct Exports {
    unit: &'static Unit,
    /// For each variable, the procedure that stands in for its slot, if any.
    procedures: &'static [Option<&'static Code>],
}

impl Exports {
    pub const fn new(unit: &'static Unit, procedures: &'static [Option<&'static Code>]) -> Exports {
        Exports { unit, procedures }
    }

    pub fn unit(&self) -> &'static Unit {
        self.unit
    }

    /// Whether the unit has such a variable. If so, `cx` has room for it from now on, even before
    /// it loads the unit.
    pub fn has_slot(&self, cx: &mut Cx, index: usize) -> bool {
        index < self.unit.variables && cx.reserve_slots(self.unit).is_ok()
    }

    pub fn procedure(&self, index: usize) -> Option<&'static Code> {
        *self.procedures.get(index)?
    }
}
