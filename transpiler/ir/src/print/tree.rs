//! Prints the tree language.

use super::{Form, Leaves, headed, list, procedure, render, word};
use crate::tree::{Expr, Lambda, Statement, Unit};

pub fn print_tree(unit: &Unit) -> String {
    let mut leaves = Leaves::new(&unit.variables);
    let definition = |(index, value): &(u32, Lambda)| {
        headed("define", [word(&unit.globals[*index as usize].name), lambda(&mut leaves, value)])
    };
    let mut forms: Vec<Form> = unit.procedures.iter().map(definition).collect();
    forms.push(form(&mut leaves, &unit.body));
    render(forms)
}

fn form(leaves: &mut Leaves, expr: &Expr) -> Form {
    match expr {
        Expr::Constant(constant) => leaves.constant(constant),
        Expr::Local(variable) => leaves.variable(*variable),
        Expr::Global(global) => word(&global.name),
        Expr::Primitive(primitive) => word(primitive.name()),
        Expr::SetGlobal(global, value) => headed("set!", [word(&global.name), form(leaves, value)]),
        Expr::If(parts) => headed("if", parts.iter().map(|part| form(leaves, part))),
        Expr::Lambda(value) => lambda(leaves, value),
        Expr::Call(operator, operands, _) => {
            list([&**operator].into_iter().chain(operands).map(|part| form(leaves, part)))
        }
        Expr::Block(statements, result) => {
            let mut items: Vec<Form> =
                statements.iter().map(|item| statement(leaves, item)).collect();
            items.push(form(leaves, result));
            headed("block", items)
        }
    }
}

fn statement(leaves: &mut Leaves, statement: &Statement) -> Form {
    match statement {
        Statement::Bind(variable, value) => {
            headed("bind", [leaves.variable(*variable), form(leaves, value)])
        }
        Statement::Effect(expr) => form(leaves, expr),
        Statement::Fix(procedures) => headed(
            "fix",
            procedures
                .iter()
                .map(|(variable, value)| list([leaves.variable(*variable), lambda(leaves, value)])),
        ),
    }
}

fn lambda(leaves: &mut Leaves, lambda: &Lambda) -> Form {
    let clauses = lambda.clauses.iter().map(|clause| {
        [leaves.formals(clause.parameters.iter().copied(), clause.rest), form(leaves, &clause.body)]
    });
    procedure(clauses.collect())
}
