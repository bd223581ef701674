//! Warns of calls that are sure to fail because of their number of arguments.

use std::collections::HashMap;

use scm2rs_ir::core::{Expr, Lambda, Unit, Variable};
use scm2rs_ir::pass::{self, Imports};
use scm2rs_kernel::control::Arity;
use scm2rs_kernel::control::names::without_variant;

use crate::Warning;

pub fn warnings(unit: &Unit, imports: &dyn Imports) -> Vec<Warning> {
    let mut checker = Checker {
        unit,
        imports,
        globals: unit.procedures(),
        locals: HashMap::new(),
        assigned: pass::assigned_variables(unit),
        warnings: Vec::new(),
    };
    unit.body.iter().for_each(|statement| checker.visit(statement));
    checker.warnings
}

struct Checker<'a> {
    unit: &'a Unit,
    imports: &'a dyn Imports,
    globals: Vec<Option<&'a Lambda>>,
    locals: HashMap<Variable, &'a Lambda>,
    assigned: Vec<bool>,
    warnings: Vec<Warning>,
}

impl<'a> Checker<'a> {
    fn visit(&mut self, expr: &'a Expr) {
        match expr {
            Expr::Let(bindings, _) | Expr::Letrec(bindings, _) => {
                let constant =
                    bindings.iter().filter(|(variable, _)| !self.assigned[variable.index()]);
                self.locals.extend(
                    constant.filter_map(|(variable, value)| Some((*variable, value.as_lambda()?))),
                );
            }
            Expr::Call(operator, operands, span) if !span.is_none() => {
                if let Some((name, clauses)) = self.callee(operator)
                    && !clauses.iter().any(|arity| arity.accepts(operands.len()))
                {
                    let message = format!(
                        "this call to `{name}` will fail: {}",
                        Arity::mismatch(&clauses, operands.len())
                    );
                    self.warnings.push(Warning { message, span: *span });
                }
            }
            _ => {}
        }
        expr.for_each_child(|child| self.visit(child));
    }

    fn callee(&self, operator: &'a Expr) -> Option<(&'a str, Vec<Arity>)> {
        let (name, lambda): (&str, &Lambda) = match operator {
            Expr::Primitive(primitive) => {
                return Some((primitive.code.public_name(), vec![primitive.code.arity()]));
            }
            Expr::Global(global, _) if global.unit != self.unit.id => {
                let is_bundled = global.unit.name.first().is_some_and(|part| &**part == "scm2rs");
                let name = if is_bundled { without_variant(&global.name) } else { &global.name };
                return Some((name, self.imports.clauses(global)?));
            }
            Expr::Global(global, _) => (&global.name, (*self.globals.get(global.index as usize)?)?),
            Expr::Local(variable, _) => {
                (&self.unit.variables[variable.index()], self.locals.get(variable)?)
            }
            Expr::Lambda(lambda) => ("lambda", lambda),
            _ => return None,
        };
        Some((name, pass::compiled_arities(lambda)))
    }
}
