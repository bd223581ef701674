//! Register allocation for steps. All jumps go forward, so a variable can give up its register
//! after the last step in the text that mentions it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::flow::{Block, Exit, Function, Step, Variable};
use crate::hash::Map;

pub struct Registers {
    /// The number of the last step or exit that needs each variable.
    last_uses: Map<Variable, usize>,
    assigned: Map<Variable, u16>,
    /// Registers in use, by the step after which they are free.
    busy: BinaryHeap<Reverse<(usize, u16)>>,
    free: Vec<u16>,
    count: usize,
    now: usize,
}

impl Registers {
    /// The inputs get the first registers, in order.
    pub fn new(function: &mut Function) -> Registers {
        let mut uses = LastUses { closure: function.closure, last_uses: Map::default(), now: 0 };
        uses.visit(&mut function.body);
        let mut registers = Registers {
            last_uses: uses.last_uses,
            assigned: Map::default(),
            busy: BinaryHeap::new(),
            free: Vec::new(),
            count: 0,
            now: 0,
        };
        function.inputs().for_each(|input| _ = registers.define(input));
        registers
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// Moves on to the next step or exit.
    pub fn advance(&mut self) {
        self.now += 1;
        while let Some(&Reverse((until, register))) = self.busy.peek()
            && until < self.now
        {
            self.busy.pop();
            self.free.push(register);
        }
    }

    pub fn get(&self, variable: Variable) -> u16 {
        self.assigned[&variable]
    }

    pub fn define(&mut self, variable: Variable) -> u16 {
        let register = self.take(self.last_uses.get(&variable).copied().unwrap_or(self.now));
        self.assigned.insert(variable, register);
        register
    }

    /// A register for the current step alone.
    pub fn scratch(&mut self) -> u16 {
        self.take(self.now)
    }

    fn take(&mut self, until: usize) -> u16 {
        let register = self.free.pop().unwrap_or_else(|| {
            self.count += 1;
            (self.count - 1) as u16
        });
        self.busy.push(Reverse((until, register)));
        register
    }
}

struct LastUses {
    closure: Option<Variable>,
    last_uses: Map<Variable, usize>,
    now: usize,
}

impl LastUses {
    fn note(&mut self, variable: Option<Variable>) {
        self.last_uses.extend(variable.map(|variable| (variable, self.now)));
    }

    fn visit(&mut self, block: &mut Block) {
        for step in &mut block.steps {
            self.now += 1;
            step.for_each_use(|operand| self.note(operand.variable()));
            if let Some(nested) = step.nested_mut() {
                self.visit(nested);
            }
            if let Step::Join { result, .. } = step {
                self.note(*result);
            }
        }
        self.now += 1;
        block.exit.for_each_use(|operand| self.note(operand.variable()));
        if matches!(block.exit, Exit::Repeat(_)) {
            self.note(self.closure);
        }
    }
}
