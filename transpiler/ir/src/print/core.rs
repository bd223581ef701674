//! Prints the core language.

use super::{Form, Leaves, headed, list, procedure, render, word};
use crate::core::{Expr, Unit, Variable};

pub fn print_core(unit: &Unit) -> String {
    let mut leaves = Leaves::new(&unit.variables);
    render(unit.body.iter().map(|statement| form(&mut leaves, statement)))
}

fn form(leaves: &mut Leaves, expr: &Expr) -> Form {
    match expr {
        Expr::Constant(constant) => leaves.constant(constant),
        Expr::Local(variable, _) => leaves.variable(*variable),
        Expr::Global(global, _) => word(&global.name),
        Expr::Primitive(primitive) => word(primitive.name()),
        Expr::SetLocal(variable, value, _) => {
            headed("set!", [leaves.variable(*variable), form(leaves, value)])
        }
        Expr::SetGlobal(global, value, _) => {
            headed("set!", [word(&global.name), form(leaves, value)])
        }
        Expr::DefineGlobal(global, value) => {
            headed("define", [word(&global.name), form(leaves, value)])
        }
        Expr::If(parts) => headed("if", parts.iter().map(|part| form(leaves, part))),
        Expr::Lambda(lambda) => {
            let clauses = lambda.clauses.iter().map(|clause| {
                let parameters = clause.parameters.iter().copied().chain(clause.rest);
                [leaves.formals(parameters, clause.rest.is_some()), form(leaves, &clause.body)]
            });
            procedure(clauses.collect())
        }
        Expr::Call(operator, operands, _) => {
            list([&**operator].into_iter().chain(operands).map(|part| form(leaves, part)))
        }
        Expr::Sequence(parts) => headed("begin", parts.iter().map(|part| form(leaves, part))),
        Expr::Let(bindings, body) => binding_form(leaves, "let*", bindings, body),
        Expr::Letrec(bindings, body) => binding_form(leaves, "letrec*", bindings, body),
    }
}

fn binding_form(
    leaves: &mut Leaves,
    keyword: &str,
    bindings: &[(Variable, Expr)],
    body: &Expr,
) -> Form {
    let bindings = list(
        bindings
            .iter()
            .map(|(variable, value)| list([leaves.variable(*variable), form(leaves, value)])),
    );
    headed(keyword, [bindings, form(leaves, body)])
}
