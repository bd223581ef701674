//! How `flatten` turns a call to a primitive into operators, allocations or a direct call.

use scm2rs_kernel::operator::{self, Operator};
use scm2rs_kernel::{Primitive, Value};

use super::Flattener;
use crate::Span;
use crate::flow::{Aggregate, Atom, Operation};
use crate::tree::Expr;

/// With more than two operands these combine from the left.
const FOLDS: &[&str] = &[
    "min",
    "max",
    "fxmin",
    "fxmax",
    "fxxor",
    "+",
    "-",
    "*",
    "/",
    "fl+",
    "fl-",
    "fl*",
    "fl/",
    "fxand",
    "fxior",
    "bitwise-and",
    "bitwise-ior",
    "bitwise-xor",
];

pub fn test_operator(primitive: &Primitive, count: usize) -> Option<&'static Operator> {
    operator::find(primitive.code, count).filter(|operator| operator.is_test)
}

impl Flattener<'_> {
    /// The value of a call that has the right number of operands.
    pub(super) fn primitive(
        &mut self,
        primitive: &'static Primitive,
        mut operands: Vec<Atom>,
        span: Span,
    ) -> Atom {
        if let Some(operator) = operator::find(primitive.code, operands.len()) {
            return self.bind(Operation::Operate(operator, operands, span));
        }
        match (primitive.name(), operands.len()) {
            ("list", _) => self.list(operands, Atom::Immediate(Value::NULL)),
            ("cons*", _) => {
                let tail = operands.pop().expect("cons* takes an operand");
                self.list(operands, tail)
            }
            ("values", 1) => operands.remove(0),
            ("values", _) => self.bind(Operation::Build(Aggregate::Values, operands, span)),
            ("vector", _) => self.bind(Operation::Build(Aggregate::Vector, operands, span)),
            ("%record", _) => self.bind(Operation::Build(Aggregate::Record, operands, span)),
            (name, 3..) if FOLDS.contains(&name) => {
                let folded = operands
                    .into_iter()
                    .reduce(|left, right| self.primitive(primitive, vec![left, right], span));
                folded.expect("there are operands")
            }
            (_, 3) if primitive.code.arity().rest && test_operator(primitive, 2).is_some() => {
                // Both comparisons run, so that every operand's type is checked.
                let [first, second] = [0, 1].map(|start| {
                    let comparison =
                        self.primitive(primitive, operands[start..start + 2].to_vec(), span);
                    self.name(comparison)
                });
                self.value(Expr::conditional(first, second, Expr::immediate(Value::FALSE)))
            }
            _ => {
                let arguments = self.pass_to(primitive, operands);
                self.bind(Operation::Primitive(primitive, arguments, span))
            }
        }
    }

    fn list(&mut self, mut items: Vec<Atom>, tail: Atom) -> Atom {
        if items.is_empty() {
            return tail;
        }
        items.push(tail);
        self.bind(Operation::Build(Aggregate::List, items, Span::NONE))
    }

    /// One argument for each parameter of `primitive`.
    pub(super) fn pass_to(&mut self, primitive: &Primitive, operands: Vec<Atom>) -> Vec<Atom> {
        crate::pass::resolve_calls::match_parameters(primitive.code.arity(), operands, |list| {
            self.bind(list)
        })
    }
}
