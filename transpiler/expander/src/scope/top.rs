//! The top level of a library, a program or an environment for `eval`.

use std::sync::{Arc, Mutex, Weak};

use scm2rs_ir::core::{Global, UnitId};
use scm2rs_ir::{Name, Span};
use scm2rs_kernel::Value;

use super::{Binding, Frame, lock};
use crate::hash::{Map, fingerprint};
use crate::image::Image;
use crate::macros::Literal;
use crate::syntax::Key;

pub struct Top {
    /// Identifies it, and makes its marks differ from those of all others. It fits a fixnum.
    pub seed: u64,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// `None` until it is needed, if it comes from `image`.
    table: Option<Table>,
    image: Weak<Image>,
}

#[derive(Clone)]
pub struct Entry {
    pub binding: Binding,
    pub is_imported: bool,
}

#[derive(Default)]
pub struct Table {
    pub bindings: Map<Key, Entry>,
    /// The variable for each name that has had or awaits a definition here.
    pub variables: Map<Key, Global>,
    /// The name and place of each variable that was not in the image, by index.
    pub globals: Vec<(Name, Span)>,
    /// `None` for one that is still in the image.
    pub literals: Vec<Option<Arc<Literal>>>,
    /// The changes that a script makes to the meaning of keywords, to be replayed as it runs.
    pub rebindings: Vec<(Key, Binding)>,
    /// The frames that bind macros.
    pub macro_frames: Vec<Weak<Frame>>,
    /// How many marks it has made.
    pub marks: u64,
}

impl Top {
    pub fn new(seed: u64) -> Arc<Top> {
        Arc::new(Top { seed: seed & Value::FIXNUM_MAX as u64, state: Mutex::default() })
    }

    /// The unit of the variables that are being defined, until an image gives them a final one.
    pub fn working_unit(&self) -> UnitId {
        UnitId { name: Arc::default(), fingerprint: self.seed }
    }

    pub fn image(&self) -> Option<Arc<Image>> {
        lock(&self.state).image.upgrade()
    }

    /// Drops the table, whose macros refer back to it, in favour of the one in `image`.
    pub fn reset(&self, image: Weak<Image>) {
        let old = std::mem::replace(&mut *lock(&self.state), State { table: None, image });
        let frames = old.table.iter().flat_map(|table| &table.macro_frames);
        frames.filter_map(Weak::upgrade).for_each(|frame| frame.clear());
    }

    /// `work` must not use this top level in any other way.
    pub fn with_table<R>(&self, work: impl FnOnce(&mut Table) -> R) -> R {
        let State { table, image } = &mut *lock(&self.state);
        let load = || image.upgrade().map(|image| image.table()).unwrap_or_default();
        work(table.get_or_insert_with(load))
    }

    pub fn lookup(&self, key: &Key) -> Option<Entry> {
        self.with_table(|table| table.bindings.get(key).cloned())
    }

    /// A number that no other call returns, and that is the same in every expansion of a text.
    pub fn fresh_mark(&self) -> u64 {
        let count = self.with_table(|table| {
            table.marks += 1;
            table.marks
        });
        fingerprint((self.seed, count))
    }

    /// The variable that a definition of `key` here assigns, if there is one yet.
    pub fn variable(&self, key: &Key) -> Option<Global> {
        self.with_table(|table| match table.bindings.get(key) {
            Some(Entry { binding: Binding::Global(own), is_imported: false }) => Some(own.clone()),
            _ => table.variables.get(key).cloned(),
        })
    }

    pub fn new_global(&self, name: Name, span: Span) -> Global {
        let index = self.with_table(|table| {
            table.globals.push((name.clone(), span));
            table.globals.len() - 1
        });
        Global { unit: self.working_unit(), index: index as u32, name }
    }

    pub fn add_literal(&self, literal: Literal) -> usize {
        self.with_table(|table| {
            table.literals.push(Some(Arc::new(literal)));
            table.literals.len() - 1
        })
    }

    pub fn literal(&self, index: usize) -> Option<Arc<Literal>> {
        self.with_table(|table| table.literals.get(index).cloned())?.or_else(|| {
            let literal = Arc::new(self.image()?.literal(index));
            self.with_table(|table| table.literals[index] = Some(literal.clone()));
            Some(literal)
        })
    }
}
