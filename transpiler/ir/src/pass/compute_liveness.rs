//! Lists the variables that each call must save, and drops steps whose result nobody needs. Flow,
//! after `find_loops`, to flow.
//!
//! Saving nothing else is what makes programs safe for space.

use std::collections::BTreeSet;

use scm2rs_kernel::Effect;

use crate::flow::{Aggregate, Block, Exit, Label, Operation, Step, Unit, Variable};
use crate::hash::Map;

type Live = BTreeSet<Variable>;

pub fn compute_liveness(unit: &mut Unit) {
    for function in &mut unit.functions {
        Liveness { closure: function.closure, after_joins: Map::default() }
            .live_before(&mut function.body);
    }
}

struct Liveness {
    closure: Option<Variable>,
    after_joins: Map<Label, Live>,
}

impl Liveness {
    fn live_before(&mut self, block: &mut Block) -> Live {
        let mut live = match &block.exit {
            Exit::Jump(label, _) => self.after_joins[label].clone(),
            Exit::Repeat(_) => self.closure.into_iter().collect(),
            Exit::Return(_) | Exit::TailCall(_) | Exit::Fail(..) => Live::new(),
        };
        block.exit.for_each_use(|operand| live.extend(operand.variable()));
        let mut kept = Vec::with_capacity(block.steps.len());
        while let Some(mut step) = block.steps.pop() {
            let mut is_used = false;
            step.for_each_definition(|variable| is_used |= live.remove(&variable));
            match &mut step {
                Step::Bind(_, operation) if !is_used && is_removable(operation) => continue,
                Step::Procedures(_) if !is_used => continue,
                Step::Bind(..) | Step::Procedures(_) => {}
                Step::Call { live: saved, .. } => *saved = live.iter().copied().collect(),
                Step::When { then, .. } => live.extend(self.live_before(then)),
                Step::Join { label, body, .. } => {
                    self.after_joins.insert(*label, live);
                    live = self.live_before(body);
                    self.after_joins.remove(label);
                }
            }
            step.for_each_use(|operand| live.extend(operand.variable()));
            // The closures of a group capture each other.
            step.for_each_definition(|variable| _ = live.remove(&variable));
            kept.push(step);
        }
        kept.reverse();
        block.steps = kept;
        live
    }
}

fn is_removable(operation: &Operation) -> bool {
    match operation {
        Operation::Constant(_) | Operation::Load(_) | Operation::Free(..) => true,
        Operation::Build(aggregate, ..) => *aggregate != Aggregate::Record,
        Operation::Primitive(primitive, ..) => {
            matches!(primitive.effect, Effect::Total | Effect::Allocates)
        }
        Operation::Operate(..) | Operation::Store(..) => false,
    }
}
