//! The code and variables of evaluated procedures. Both last as long as the instance.

use std::any::Any;
use std::mem::MaybeUninit;

use crate::control::{Arity, Entry, Link, Register};
use crate::{Code, Cx, Stop, Value};

/// A function as the assembler leaves it.
pub struct Assembled {
    pub name: Box<str>,
    pub arity: Arity,
    pub free_count: u16,
    /// The position of the next clause among the functions loaded together.
    pub next: Option<usize>,
    pub links: Vec<PendingLink>,
    pub steps: Vec<u8>,
}

#[derive(Clone, Copy)]
pub enum PendingLink {
    Ready(Link),
    /// One of the functions loaded together.
    Function(usize),
}

#[derive(Default)]
pub struct Store {
    cells: usize,
    /// Keeps alive what loaded code points to.
    memory: Vec<Box<dyn Any>>,
}

impl Store {
    /// # Safety
    /// The result is not used once the instance is gone.
    unsafe fn keep<T: 'static>(&mut self, items: Vec<T>) -> *mut [T] {
        let mut items = items;
        // Moving the vector does not move its elements.
        let address = std::ptr::slice_from_raw_parts_mut(items.as_mut_ptr(), items.len());
        self.memory.push(Box::new(items));
        address
    }
}

impl Cx {
    /// A new variable or constant for evaluated code.
    pub fn new_cell(&mut self, value: Value) -> Result<usize, Stop> {
        let index = self.machine.store.cells;
        self.grow_table(Register::Cells, index + 1)?;
        self.machine.store.cells += 1;
        self.set_entry(Register::Cells, index, value);
        Ok(index)
    }

    pub fn cell_value(&self, index: usize) -> Option<Value> {
        self.get(Register::Cells).as_vector()?.get(index)
    }

    /// Loads functions that may refer to each other, and returns the first as a procedure.
    ///
    /// They must be the assembler's output, made for this instance's cells and for units that it
    /// loads before running them: steps are not verified.
    pub fn load(&mut self, functions: Vec<Assembled>, files: Vec<&'static str>) -> Value {
        let store = &mut self.machine.store;
        let places: Vec<MaybeUninit<Code>> =
            functions.iter().map(|_| MaybeUninit::uninit()).collect();
        // SAFETY: only the instance's own heap refers to the code, and every place is filled before
        // any is read.
        unsafe {
            let (codes, files) = (store.keep(places).cast::<Code>(), &*store.keep(files));
            (0..functions.len()).for_each(|index| {
                codes.add(index).write(Code::new(
                    codes,
                    "",
                    Arity::exactly(0),
                    Entry::Steps,
                    &[],
                    &[],
                    &[],
                ))
            });
            for (index, function) in functions.into_iter().enumerate() {
                let resolve = |link: &PendingLink| match *link {
                    PendingLink::Ready(link) => link,
                    PendingLink::Function(other) => Link::Code(&*codes.add(other)),
                };
                let links = &*store.keep(function.links.iter().map(resolve).collect());
                let name = str::from_utf8_unchecked(
                    &*store.keep(function.name.into_boxed_bytes().into_vec()),
                );
                let steps = &*store.keep(function.steps);
                let mut code = Code::new(
                    codes.add(index),
                    name,
                    function.arity,
                    Entry::Steps,
                    files,
                    links,
                    steps,
                );
                code.next = function.next.map(|next| &*codes.add(next));
                codes.add(index).write(code.capturing(function.free_count));
            }
            (*codes).value()
        }
    }
}
