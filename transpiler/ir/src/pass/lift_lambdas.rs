//! Removes the closures that are not needed. Flow, after `resolve_calls`, to flow.
//!
//! A procedure without free variables becomes a constant. One that is only ever called takes its
//! free variables as extra parameters, if there are few enough:
//!
//! ```text
//! f(n):    procedures loop; tail-call loop 0       f(n):       tail-call loop 0 n
//! loop(i): ... n ... tail-call loop j          =>  loop(i, n): ... n ... tail-call loop j n
//! ```

use std::collections::BTreeSet;

use scm2rs_kernel::control::{MAX_ARGUMENTS, REGISTER_ARGUMENTS};

use super::procedures::{Group, Procedures};
use crate::flow::{self, Atom, Callee, Exit, FunctionId, Step, Target, Unit, Use, Variable};
use crate::hash::Map;

/// A loop receives its free variables once, so it can take many more than fit in registers.
const MOST_FOR_A_LOOP: usize = 24;
/// This many cost no more to pass than a closure costs to make and read.
const ALWAYS_CHEAP: usize = 2;

struct Lifted {
    function: FunctionId,
    extra: Vec<Variable>,
}

pub fn lift_lambdas(unit: &mut Unit) {
    let procedures = Procedures::survey(unit);
    let mut lifted: Map<Variable, Lifted> = Map::default();
    for group in &procedures.groups {
        let mut needed = BTreeSet::new();
        for variable in group.iter().flat_map(|(member, _)| &procedures.free[member]) {
            match lifted.get(variable) {
                Some(callee) => needed.extend(&callee.extra),
                None => _ = needed.insert(*variable),
            }
        }
        group.iter().for_each(|(member, _)| _ = needed.remove(member));
        let escapes = group.iter().any(|(member, _)| procedures.escaping.contains(member));
        if needed.is_empty() || (!escapes && is_worth_lifting(unit, group, needed.len())) {
            let extra: Vec<Variable> = needed.into_iter().collect();
            lifted.extend(
                group
                    .iter()
                    .map(|&(member, function)| (member, Lifted { function, extra: extra.clone() })),
            );
        }
    }

    for Lifted { function, extra } in
        lifted.values().filter(|procedure| !procedure.extra.is_empty())
    {
        for id in flow::clauses(&unit.functions, *function).collect::<Vec<_>>() {
            let clause = &mut unit.functions[id.index()];
            clause.parameters.extend(extra);
            clause.rest = false;
        }
    }
    for function in &mut unit.functions {
        function.body.walk_mut(&mut |block| {
            block.steps.retain(|step| !matches!(step, Step::Procedures(closures) if lifted.contains_key(&closures[0].variable)));
            block.rewrite_calls(|call, _| {
                if let Callee::Known(_, closure) = &mut call.callee
                    && let Some(callee) = closure.and_then(|variable| lifted.get(&variable))
                {
                    *closure = None;
                    call.arguments.extend(callee.extra.iter().copied().map(Atom::Variable));
                }
            });
        });
        function.body.for_each_use(&mut |operand| {
            if let Some(procedure) = operand.variable().and_then(|variable| lifted.get(&variable))
                && let Use::Atom(atom) = operand
            {
                *atom = Atom::Procedure(Target::Function(procedure.function));
            }
        });
    }
}

fn is_worth_lifting(unit: &Unit, group: &Group, extra: usize) -> bool {
    let clauses: Vec<FunctionId> =
        group.iter().flat_map(|&(_, first)| flow::clauses(&unit.functions, first)).collect();
    let widest =
        clauses.iter().map(|id| unit.functions[id.index()].parameters.len()).max().unwrap_or(0)
            + extra;
    let is_loop = || matches!(clauses[..], [only] if is_plain_loop(unit, only));
    widest < MAX_ARGUMENTS
        && (extra <= ALWAYS_CHEAP
            || widest <= REGISTER_ARGUMENTS
            || (extra <= MOST_FOR_A_LOOP && is_loop()))
}

/// Whether the function calls itself in tail position only, if at all.
fn is_plain_loop(unit: &Unit, id: FunctionId) -> bool {
    let is_self = |callee: &Callee| matches!(callee, Callee::Known(Target::Function(target), _) if *target == id);
    let body = &unit.functions[id.index()].body;
    let mut recurses = false;
    body.walk(&mut |block| {
        recurses |= block
            .steps
            .iter()
            .any(|step| matches!(step, Step::Call { call, .. } if is_self(&call.callee)));
    });
    !recurses && body.any_exit(|exit| matches!(exit, Exit::TailCall(_)))
}
