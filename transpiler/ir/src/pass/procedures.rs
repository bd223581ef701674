//! What the closure passes need to know about local procedures.

use std::collections::BTreeSet;

use crate::flow::{self, FunctionId, Step, Unit, Use, Variable};
use crate::hash::{Map, Set};

/// Procedures that one step binds together.
pub type Group = Vec<(Variable, FunctionId)>;

pub struct Procedures {
    /// Every group, after those whose variables are in scope in it.
    pub groups: Vec<Group>,
    /// The free variables of each procedure, its own and its siblings' variables included.
    pub free: Map<Variable, BTreeSet<Variable>>,
    /// The variables that are used as values, not just called.
    pub escaping: Set<Variable>,
}

impl Procedures {
    pub fn survey(unit: &mut Unit) -> Procedures {
        let mut survey =
            Procedures { groups: Vec::new(), free: Map::default(), escaping: Set::default() };
        let mut is_root = vec![true; unit.functions.len()];
        for function in &unit.functions {
            function.next.inspect(|next| is_root[next.index()] = false);
            function.body.for_each_closure(|closure| is_root[closure.function.index()] = false);
        }
        for (first, _) in (0..).map(FunctionId).zip(is_root).filter(|&(_, is_root)| is_root) {
            survey.visit(unit, first);
        }
        survey
    }

    /// The free variables of the procedure that starts with `first`.
    fn visit(&mut self, unit: &mut Unit, first: FunctionId) -> BTreeSet<Variable> {
        let mut free = BTreeSet::new();
        for id in flow::clauses(&unit.functions, first).collect::<Vec<_>>() {
            let function = &mut unit.functions[id.index()];
            // A closure that `lift_lambdas` has made a parameter is a value, even in unused code.
            self.escaping.extend(&function.parameters);
            let mut used = Set::default();
            function.body.for_each_use(&mut |operand| {
                used.extend(operand.variable());
                if let Use::Atom(atom) = operand {
                    self.escaping.extend(atom.variable());
                }
            });
            let (mut bound, mut groups) = (function.parameters.clone(), Vec::<Group>::new());
            function.body.walk(&mut |block| {
                for step in &block.steps {
                    step.for_each_definition(|variable| bound.push(variable));
                    if let Step::Procedures(closures) = step {
                        groups.push(
                            closures
                                .iter()
                                .map(|closure| (closure.variable, closure.function))
                                .collect(),
                        );
                    }
                }
            });
            for group in groups {
                self.groups.push(group.clone());
                for (variable, function) in group {
                    let inner = self.visit(unit, function);
                    used.extend(&inner);
                    self.free.insert(variable, inner);
                }
            }
            bound.iter().for_each(|variable| _ = used.remove(variable));
            free.extend(used);
        }
        free
    }
}
