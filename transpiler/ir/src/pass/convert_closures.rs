//! Gives the remaining local procedures flat closures. Flow, after `lift_lambdas`, to flow.
//!
//! ```text
//! f(n): procedures g; return g       f(n): procedures g[n]; return g
//! g(x): return (+ x n)           =>  g(x) in g: n' = free g 0; return (+ x n')
//! ```
//!
//! Procedures of one group that are only ever called share a single closure. Afterwards no function
//! mentions a variable of another.

use std::collections::BTreeSet;

use super::procedures::Procedures;
use crate::Name;
use crate::flow::{self, Atom, Block, Operation, Step, Unit, Use, Variable};
use crate::hash::Map;

pub fn convert_closures(unit: &mut Unit) {
    let procedures = Procedures::survey(unit);
    // The variable whose closure each procedure uses.
    let mut owners: Map<Variable, Variable> = Map::default();
    let mut captures: Map<Variable, Vec<Variable>> = Map::default();
    for group in &procedures.groups {
        let shares = |member: &Variable| !procedures.escaping.contains(member);
        let shared = group.iter().map(|&(member, _)| member).find(shares);
        owners.extend(
            group
                .iter()
                .map(|&(member, _)| (member, shared.filter(|_| shares(&member)).unwrap_or(member))),
        );
    }
    let owner = |variable: Variable| owners.get(&variable).copied().unwrap_or(variable);
    for group in &procedures.groups {
        let mut needed: Map<Variable, BTreeSet<Variable>> = Map::default();
        for &(member, _) in group {
            let free = procedures.free[&member].iter().map(|&variable| owner(variable));
            needed
                .entry(owner(member))
                .or_default()
                .extend(free.filter(|&variable| variable != owner(member)));
        }
        captures.extend(
            needed.into_iter().map(|(closure, needed)| (closure, needed.into_iter().collect())),
        );
    }

    for &(member, first) in procedures.groups.iter().flatten() {
        for id in flow::clauses(&unit.functions, first).collect::<Vec<_>>() {
            let function = &mut unit.functions[id.index()];
            function.closure = Some(owner(member));
            // Only constant procedures have no free variables, so an empty closure gets a filler.
            function.free_count = captures[&owner(member)].len().max(1);
        }
    }
    for function in &mut unit.functions {
        function.body.walk_mut(&mut |block| {
            for step in &mut block.steps {
                let Step::Procedures(closures) = step else { continue };
                closures.retain(|closure| owner(closure.variable) == closure.variable);
                for closure in closures {
                    closure.captured =
                        captures[&closure.variable].iter().copied().map(Atom::Variable).collect();
                    closure.captured.resize(closure.captured.len().max(1), Atom::UNSPECIFIED);
                }
            }
        });
        function.body.for_each_use(&mut |operand| {
            if let Use::Closure(closure) = operand {
                *closure = owner(*closure);
            }
        });
        if let Some(closure) = function.closure {
            let mut loader =
                Loader { closure, captured: &captures[&closure], names: &mut unit.variables };
            function.body.walk_mut(&mut |block| loader.load_before_uses(block));
        }
    }
}

/// Reads each free variable just before it is used, so that only the closure stays live.
struct Loader<'a> {
    closure: Variable,
    /// In ascending order.
    captured: &'a [Variable],
    names: &'a mut Vec<Name>,
}

impl Loader<'_> {
    fn load_before_uses(&mut self, block: &mut Block) {
        for mut step in std::mem::take(&mut block.steps) {
            step.for_each_use(|operand| self.load(operand, &mut block.steps));
            block.steps.push(step);
        }
        block.exit.for_each_use(|operand| self.load(operand, &mut block.steps));
    }

    fn load(&mut self, operand: Use, steps: &mut Vec<Step>) {
        let Some(Ok(index)) =
            operand.variable().map(|variable| self.captured.binary_search(&variable))
        else {
            return;
        };
        let name = self.names[self.captured[index].index()].clone();
        let copy = Variable::fresh(self.names, name);
        steps.push(Step::Bind(copy, Operation::Free(self.closure, index)));
        match operand {
            Use::Atom(atom) => *atom = Atom::Variable(copy),
            Use::Closure(variable) => *variable = copy,
        }
    }
}
