//! The flow language: a flat list of functions whose every operand is a variable or a constant,
//! and whose control flow maps onto Rust's labelled blocks.

use scm2rs_kernel::control::Arity;
use scm2rs_kernel::operator::Operator;
use scm2rs_kernel::{Primitive, Value};

pub use crate::core::{Constant, Global, Variable};
use crate::core::{GlobalInfo, UnitId};
use crate::hash::Set;
use crate::{Name, Span};

#[derive(Debug)]
pub struct Unit {
    pub id: UnitId,
    pub requires: Vec<UnitId>,
    pub globals: Vec<GlobalInfo>,
    /// Empty names belong to temporaries.
    pub variables: Vec<Name>,
    /// The constants that live on the heap.
    pub constants: Vec<Constant>,
    /// [`FunctionId::BODY`] is the unit's body.
    pub functions: Vec<Function>,
    /// The first clause of each global that is a procedure for good.
    pub procedures: Vec<(u32, FunctionId)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct FunctionId(pub u32);

impl FunctionId {
    pub const BODY: FunctionId = FunctionId(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One clause of a procedure.
#[derive(Default, Debug)]
pub struct Function {
    pub name: Option<Name>,
    pub span: Span,
    pub parameters: Vec<Variable>,
    pub rest: bool,
    /// The procedure's next clause.
    pub next: Option<FunctionId>,
    /// The variable that holds its closure, once closure conversion has given it one.
    pub closure: Option<Variable>,
    pub free_count: usize,
    /// Whether it carries on from the call whose result is its parameter. Its closure is then the
    /// frame that the call saved.
    pub is_sequel: bool,
    /// The variables that are known to hold fixnums.
    pub fixnums: Set<Variable>,
    pub body: Block,
}

#[derive(Clone, Debug)]
pub struct Block {
    pub steps: Vec<Step>,
    pub exit: Exit,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Label(pub u32);

#[derive(Clone, Debug)]
pub enum Step {
    Bind(Variable, Operation),
    /// A call that returns here. `live` is what must be saved if it unwinds.
    Call {
        result: Variable,
        call: Call,
        live: Vec<Variable>,
    },
    /// Binds procedures that may refer to each other.
    Procedures(Vec<Closure>),
    /// Leaves by `then` if `test` comes out as `sense`.
    When {
        test: Test,
        sense: bool,
        then: Block,
    },
    /// Runs `body`, and goes on from here when that jumps to `label`.
    Join {
        label: Label,
        result: Option<Variable>,
        body: Block,
    },
}

#[derive(Clone, Debug)]
pub enum Exit {
    Return(Atom),
    TailCall(Call),
    /// Starts the function again with these arguments.
    Repeat(Vec<Atom>),
    Jump(Label, Option<Atom>),
    /// Calls a primitive that always fails.
    Fail(&'static Primitive, Vec<Atom>, Span),
}

#[derive(Clone, PartialEq, Debug)]
pub enum Atom {
    Variable(Variable),
    Immediate(Value),
    /// A procedure without free variables.
    Procedure(Target),
}

#[derive(Clone, PartialEq, Debug)]
pub enum Target {
    Function(FunctionId),
    /// A clause of a procedure of another compiled unit.
    Imported(Box<(Global, usize)>),
    Primitive(&'static Primitive),
}

#[derive(Clone, Debug)]
pub enum Operation {
    /// An index into [`Unit::constants`].
    Constant(usize),
    Load(Global),
    Store(Global, Atom),
    /// A free variable of a closure.
    Free(Variable, usize),
    /// A primitive's inline form.
    Operate(&'static Operator, Vec<Atom>, Span),
    /// A call with one argument for each of the primitive's parameters.
    Primitive(&'static Primitive, Vec<Atom>, Span),
    Build(Aggregate, Vec<Atom>, Span),
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Aggregate {
    /// The last operand is the tail.
    List,
    Vector,
    Values,
    /// The first operand is the type.
    Record,
}

#[derive(Clone, Debug)]
pub enum Test {
    IsTrue(Atom),
    Operate(&'static Operator, Vec<Atom>, Span),
}

#[derive(Clone, Debug)]
pub struct Call {
    pub callee: Callee,
    pub arguments: Vec<Atom>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Callee {
    Unknown(Atom),
    /// The arguments match the target's parameters one for one. Before closure conversion the
    /// variable is the local procedure's; after it, the closure to pass, if any.
    Known(Target, Option<Variable>),
}

#[derive(Clone, Debug)]
pub struct Closure {
    pub variable: Variable,
    /// Its first clause.
    pub function: FunctionId,
    /// Filled in by closure conversion.
    pub captured: Vec<Atom>,
}

impl Atom {
    pub const UNSPECIFIED: Atom = Atom::Immediate(Value::UNSPECIFIED);

    pub fn variable(&self) -> Option<Variable> {
        match self {
            Atom::Variable(variable) => Some(*variable),
            _ => None,
        }
    }
}

impl Unit {
    pub fn function(&self, id: FunctionId) -> &Function {
        &self.functions[id.index()]
    }

    /// The clauses that other units may call. Those inline the visible procedures, and so reach
    /// the others too.
    pub fn exported_clauses(&self) -> impl Iterator<Item = FunctionId> {
        let is_library =
            self.procedures.iter().any(|(index, _)| self.globals[*index as usize].visible);
        let exported = self.procedures.iter().filter(move |_| is_library);
        exported.flat_map(|&(_, first)| clauses(&self.functions, first))
    }
}

impl Function {
    pub fn loops(&self) -> bool {
        self.body.any_exit(|exit| matches!(exit, Exit::Repeat(_)))
    }

    /// What a frame holds when the function is suspended before it starts.
    pub fn inputs(&self) -> impl Iterator<Item = Variable> {
        self.parameters.iter().copied().chain(self.closure)
    }

    pub fn arity(&self) -> Arity {
        Arity::of_clause(self.parameters.len(), self.rest)
    }
}

/// The clauses of the procedure whose first clause is `first`.
pub fn clauses(functions: &[Function], first: FunctionId) -> impl Iterator<Item = FunctionId> {
    std::iter::successors(Some(first), |id| functions[id.index()].next)
}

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

impl Default for Block {
    fn default() -> Block {
        Block { steps: Vec::new(), exit: Exit::Return(Atom::UNSPECIFIED) }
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

impl Closure {
    /// The variable of `atom`, if it is a closure of the group that is made after number `made`.
    pub fn later_sibling(group: &[Closure], made: usize, atom: &Atom) -> Option<Variable> {
        atom.variable()
            .filter(|&variable| group[made..].iter().any(|closure| closure.variable == variable))
    }
}
