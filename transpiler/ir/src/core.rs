//! The core language: what the expander produces. Macros are gone and every name is resolved.

use std::sync::Arc;

use scm2rs_kernel::{Cx, Outcome, Primitive, Root, Value, constant};

use crate::{Name, Span};

/// Tells units apart: a library's name and a fingerprint of all that it was made from.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct UnitId {
    /// The parts of the library's name; empty for a program.
    pub name: Arc<[Name]>,
    pub fingerprint: u64,
}

/// A library, a program, or one form for the evaluator.
#[derive(Clone, Debug)]
pub struct Unit {
    pub id: UnitId,
    /// The units to run first, in order. Every unit that `body` refers to is among them.
    pub requires: Vec<UnitId>,
    /// Indexed by [`Global::index`]. The evaluator does not need it.
    pub globals: Vec<GlobalInfo>,
    /// The name of each [`Variable`].
    pub variables: Vec<Name>,
    /// Run in order; the last one's value is the unit's. Only these may be `DefineGlobal`s.
    pub body: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub struct GlobalInfo {
    pub name: Name,
    /// False only if it has exactly one definition and nothing anywhere can assign it.
    pub mutable: bool,
    /// Whether other units or `eval` can refer to it, directly or through a macro.
    pub visible: bool,
    /// The comment above its definition.
    pub documentation: Option<Arc<str>>,
}

/// A top-level variable.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Global {
    pub unit: UnitId,
    pub index: u32,
    pub name: Name,
}

/// A local variable. Each is bound exactly once in its unit.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct Variable(pub u32);

#[derive(Clone, Debug)]
pub enum Expr {
    Constant(Constant),
    Local(Variable, Span),
    Global(Global, Span),
    Primitive(&'static Primitive),
    SetLocal(Variable, Box<Expr>, Span),
    SetGlobal(Global, Box<Expr>, Span),
    DefineGlobal(Global, Box<Expr>),
    /// Test, consequent and alternative.
    If(Box<[Expr; 3]>),
    Lambda(Box<Lambda>),
    Call(Box<Expr>, Vec<Expr>, Span),
    /// Never empty.
    Sequence(Vec<Expr>),
    /// Binds one variable after another, so it serves both `let` and `let*`.
    Let(Vec<(Variable, Expr)>, Box<Expr>),
    /// `letrec*`; using a variable before its initialiser has run is caught at run time. An
    /// expression between definitions binds a variable that nothing uses.
    Letrec(Vec<(Variable, Expr)>, Box<Expr>),
}

#[derive(Clone, Debug)]
pub struct Lambda {
    /// The variable that it initialises, if any.
    pub name: Option<Name>,
    pub clauses: Vec<Clause>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub parameters: Vec<Variable>,
    pub rest: Option<Variable>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub enum Constant {
    /// A value that is not on the heap.
    Immediate(Value),
    /// An interned symbol.
    Symbol(Name),
    /// Any other datum, as [`constant::encode`] writes it. Clones stand for the same object.
    Encoded(Arc<[u8]>),
    /// An object of the evaluator's own instance. Only the evaluator takes these.
    Live(Arc<Root>),
}

impl Constant {
    pub const UNSPECIFIED: Constant = Constant::Immediate(Value::UNSPECIFIED);

    /// A copy of `value`, or the part of it that is not a datum.
    pub fn from_value(value: Value) -> Result<Constant, Value> {
        match value.as_symbol() {
            Some(symbol) if symbol.is_interned() => Ok(Constant::Symbol(symbol.name().into())),
            _ if value.is_pointer() => Ok(Constant::Encoded(constant::encode(value)?.into())),
            _ => Ok(Constant::Immediate(value)),
        }
    }

    pub fn to_value(&self, cx: &mut Cx) -> Outcome<Value> {
        Ok(match self {
            Constant::Immediate(value) => *value,
            Constant::Symbol(name) => cx.symbol(name).value(),
            Constant::Encoded(bytes) => {
                constant::decode(cx, bytes)?.pop().unwrap_or(Value::UNSPECIFIED)
            }
            Constant::Live(root) => cx.rooted(root),
        })
    }
}
