//! What identifiers mean: bindings, lexical frames and top levels.

mod frame;
mod keyword;
mod top;
mod tree;

use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use scm2rs_ir::core::{Global, Variable};
use scm2rs_kernel::Primitive;

pub use frame::Frame;
pub use keyword::Keyword;
pub use top::{Entry, Table, Top};

use crate::macros::Macro;
use crate::syntax::{Identifier, Key, Syntax};

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[derive(Clone, PartialEq)]
pub enum Binding {
    Keyword(Keyword),
    Macro(Arc<Macro>),
    Primitive(&'static Primitive),
    Global(Global),
    Local(Local),
    /// A pattern variable.
    Pattern(Local, Repetition),
    /// A macro whose definition was wrong. Its uses cause no further errors.
    Broken,
}

impl Binding {
    pub fn is_syntax(&self) -> bool {
        matches!(self, Binding::Keyword(_) | Binding::Macro(_) | Binding::Broken)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Local {
    /// Tells apart the pieces of code, such as a program and a transformer inside it.
    pub owner: u64,
    pub variable: Variable,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Repetition {
    /// The number of ellipses that follow the variable in its pattern.
    Depth(u32),
    /// It holds the list of an `unsyntax-splicing`.
    Spliced,
}

#[derive(Clone)]
pub struct Env {
    pub top: Arc<Top>,
    pub frame: Option<Arc<Frame>>,
}

impl PartialEq for Env {
    fn eq(&self, other: &Env) -> bool {
        let frame = |env: &Env| env.frame.as_ref().map(Arc::as_ptr);
        Arc::ptr_eq(&self.top, &other.top) && frame(self) == frame(other)
    }
}

/// The outcome of looking up an identifier.
pub struct Resolution<'a> {
    pub binding: Option<Binding>,
    /// The top level where the search ended, unless it ended in a frame.
    pub top: Option<&'a Arc<Top>>,
    /// The identifier as it is known there.
    pub key: Key,
    pub is_imported: bool,
}

impl Env {
    pub fn of(top: &Arc<Top>) -> Env {
        Env { top: top.clone(), frame: None }
    }

    pub fn empty() -> Env {
        static EMPTY: LazyLock<Arc<Top>> = LazyLock::new(|| Top::new(0));
        Env::of(&EMPTY)
    }

    pub fn resolve<'a>(&'a self, identifier: &'a Identifier) -> Resolution<'a> {
        let (mut env, mut context, mut key) = (self, &identifier.context, identifier.key());
        loop {
            if let binding @ Some(_) = env.frame.as_ref().and_then(|frame| frame.lookup(&key)) {
                return Resolution { binding, top: None, key, is_imported: false };
            }
            match (env.top.lookup(&key), context) {
                (None, Some(renaming)) => {
                    (env, context) = (&renaming.env, &renaming.parent);
                    key.marks = context.as_ref().map_or(0, |context| context.marks);
                }
                (entry, _) => {
                    let is_imported = entry.as_ref().is_some_and(|entry| entry.is_imported);
                    let binding = entry.map(|entry| entry.binding);
                    return Resolution { binding, top: Some(&env.top), key, is_imported };
                }
            }
        }
    }

    /// What `form` is bound to, if it is an identifier.
    pub fn binding(&self, form: &Syntax) -> Option<Binding> {
        self.resolve(form.as_identifier()?).binding
    }

    /// Whether `form` is the auxiliary `keyword`. Its name will do where that is not bound, since
    /// import lists often leave these out.
    pub fn is_keyword(&self, form: &Syntax, keyword: Keyword) -> bool {
        match self.binding(form) {
            Some(binding) => binding == Binding::Keyword(keyword),
            None => form.name() == Some(keyword.name()),
        }
    }

    /// `free-identifier=?`.
    pub fn means_same(&self, own: &Identifier, other_env: &Env, other: &Identifier) -> bool {
        let binding = self.resolve(own).binding;
        binding == other_env.resolve(other).binding && (binding.is_some() || own.name == other.name)
    }
}
