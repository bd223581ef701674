//! The ways to go through the steps and operands of a function.

use super::{
    Atom, Block, Call, Callee, Closure, Exit, FunctionId, Operation, Step, Target, Test, Variable,
};

/// An operand that a step or exit reads.
pub enum Use<'a> {
    Atom(&'a mut Atom),
    /// A place that can only hold a variable.
    Closure(&'a mut Variable),
}

impl Use<'_> {
    pub fn variable(&self) -> Option<Variable> {
        match self {
            Use::Atom(atom) => atom.variable(),
            Use::Closure(variable) => Some(**variable),
        }
    }
}

impl Call {
    fn for_each_use(&mut self, visit: &mut impl FnMut(Use)) {
        match &mut self.callee {
            Callee::Unknown(atom) => visit(Use::Atom(atom)),
            Callee::Known(_, closure) => {
                closure.iter_mut().for_each(|variable| visit(Use::Closure(variable)))
            }
        }
        self.arguments.iter_mut().for_each(|atom| visit(Use::Atom(atom)));
    }
}

impl Step {
    /// Visits the step's own operands, not those of a nested block.
    pub fn for_each_use(&mut self, mut visit: impl FnMut(Use)) {
        let atoms: &mut [Atom] = match self {
            Step::Bind(_, Operation::Constant(_) | Operation::Load(_)) | Step::Join { .. } => {
                &mut []
            }
            Step::Bind(_, Operation::Free(closure, _)) => return visit(Use::Closure(closure)),
            Step::Bind(_, Operation::Store(_, atom))
            | Step::When { test: Test::IsTrue(atom), .. } => std::slice::from_mut(atom),
            Step::Bind(
                _,
                Operation::Operate(_, atoms, _)
                | Operation::Primitive(_, atoms, _)
                | Operation::Build(_, atoms, _),
            )
            | Step::When { test: Test::Operate(_, atoms, _), .. } => atoms,
            Step::Call { call, .. } => return call.for_each_use(&mut visit),
            Step::Procedures(closures) => {
                let captured = closures.iter_mut().flat_map(|closure| &mut closure.captured);
                return captured.for_each(|atom| visit(Use::Atom(atom)));
            }
        };
        atoms.iter_mut().for_each(|atom| visit(Use::Atom(atom)));
    }

    pub fn for_each_definition(&self, mut visit: impl FnMut(Variable)) {
        match self {
            Step::Bind(result, _)
            | Step::Call { result, .. }
            | Step::Join { result: Some(result), .. } => visit(*result),
            Step::Procedures(closures) => {
                closures.iter().for_each(|closure| visit(closure.variable))
            }
            Step::When { .. } | Step::Join { result: None, .. } => {}
        }
    }

    pub fn nested(&self) -> Option<&Block> {
        match self {
            Step::When { then: block, .. } | Step::Join { body: block, .. } => Some(block),
            _ => None,
        }
    }

    pub fn nested_mut(&mut self) -> Option<&mut Block> {
        match self {
            Step::When { then: block, .. } | Step::Join { body: block, .. } => Some(block),
            _ => None,
        }
    }
}

impl Exit {
    pub fn for_each_use(&mut self, mut visit: impl FnMut(Use)) {
        let atoms: &mut [Atom] = match self {
            Exit::Return(atom) => std::slice::from_mut(atom),
            Exit::Jump(_, atom) => atom.as_mut_slice(),
            Exit::Repeat(atoms) | Exit::Fail(_, atoms, _) => atoms,
            Exit::TailCall(call) => return call.for_each_use(&mut visit),
        };
        atoms.iter_mut().for_each(|atom| visit(Use::Atom(atom)));
    }
}

impl Block {
    /// Visits this block and those nested in it, outer ones first.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Block)) {
        visit(self);
        self.steps.iter().filter_map(Step::nested).for_each(|block| block.walk(visit));
    }

    pub fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Block)) {
        visit(self);
        self.steps.iter_mut().filter_map(Step::nested_mut).for_each(|block| block.walk_mut(visit));
    }

    /// Visits every operand, in nested blocks too.
    pub fn for_each_use(&mut self, visit: &mut impl FnMut(Use)) {
        self.walk_mut(&mut |block| {
            block.steps.iter_mut().for_each(|step| step.for_each_use(&mut *visit));
            block.exit.for_each_use(&mut *visit);
        });
    }

    /// Replaces each call of this block, not of nested ones, after steps that `rewrite` may add.
    pub fn rewrite_calls(&mut self, mut rewrite: impl FnMut(&mut Call, &mut Vec<Step>)) {
        for mut step in std::mem::take(&mut self.steps) {
            if let Step::Call { call, .. } = &mut step {
                rewrite(call, &mut self.steps);
            }
            self.steps.push(step);
        }
        if let Exit::TailCall(call) = &mut self.exit {
            rewrite(call, &mut self.steps);
        }
    }

    pub fn for_each_closure(&self, mut visit: impl FnMut(&Closure)) {
        self.walk(&mut |block| {
            for step in &block.steps {
                if let Step::Procedures(closures) = step {
                    closures.iter().for_each(&mut visit);
                }
            }
        });
    }

    /// The first clause of each procedure of this unit that the block makes or uses as a value.
    pub fn procedure_values(&mut self) -> Vec<FunctionId> {
        let mut firsts = Vec::new();
        self.for_each_closure(|closure| firsts.push(closure.function));
        self.for_each_use(&mut |operand| {
            if let Use::Atom(Atom::Procedure(Target::Function(first))) = operand {
                firsts.push(*first);
            }
        });
        firsts
    }

    /// Visits every call, in nested blocks too.
    pub fn for_each_call(&self, mut visit: impl FnMut(&Call)) {
        self.walk(&mut |block| {
            for step in &block.steps {
                if let Step::Call { call, .. } = step {
                    visit(call);
                }
            }
            if let Exit::TailCall(call) = &block.exit {
                visit(call);
            }
        });
    }

    pub fn any_exit(&self, mut test: impl FnMut(&Exit) -> bool) -> bool {
        let mut found = false;
        self.walk(&mut |block| found = found || test(&block.exit));
        found
    }

    /// The number of steps and exits, nested ones included.
    pub fn size(&self) -> usize {
        let mut size = 0;
        self.walk(&mut |block| size += 1 + block.steps.len());
        size
    }
}
