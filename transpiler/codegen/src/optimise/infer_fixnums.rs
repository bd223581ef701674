//! Finds the variables that can only hold fixnums, across the known calls of a unit, so that their
//! arithmetic needs no type test and no general case. Flow, after `find_loops`, to flow.
//!
//! ```text
//! f(v):       tail-call loop 0 v            loop(i, v): [i is a fixnum]
//! loop(i, v): ... j = + i 1; repeat j v  =>             ... j = fx+ i 1; repeat j v
//! ```
//!
//! A *counter* starts no larger than a length and moves by small literals. To leave the fixnums it
//! would need 2^56 steps, which is years, so its steps become `fx+` and `fx-`.

use std::collections::VecDeque;

use scm2rs_ir::flow::{
    self, Atom, Block, Call, Callee, Exit, FunctionId, Label, Operation, Step, Target, Test, Unit,
    Variable,
};
use scm2rs_ir::hash::{Map, Set};
use scm2rs_ir::primitives;
use scm2rs_kernel::operator::{self, Domain, Operator};

const LARGEST_START: u64 = 1 << 40;
const LARGEST_STEP: u64 = 8;

/// Each includes those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    /// No value has been seen to arrive.
    Nothing,
    Counter,
    Fixnum,
    Any,
}

/// What a function receives and returns.
struct Signature {
    parameters: Vec<Kind>,
    result: Kind,
    /// The functions that were analysed on the basis of `result`.
    dependants: Set<FunctionId>,
}

pub fn infer_fixnums(unit: &mut Unit) {
    let open = open_functions(unit);
    let ids = || (0..).map(FunctionId).take(unit.functions.len());
    let signatures = ids().zip(&unit.functions).map(|(id, function)| {
        let given = if open.contains(&id) { Kind::Any } else { Kind::Nothing };
        let parameters = vec![given; function.parameters.len()];
        Signature { parameters, result: Kind::Nothing, dependants: Set::default() }
    });
    let mut inference = Inference {
        signatures: signatures.collect(),
        queue: ids().collect(),
        is_queued: vec![true; unit.functions.len()],
    };
    while let Some(id) = inference.queue.pop_front() {
        inference.is_queued[id.index()] = false;
        inference.analyse(unit, id, false);
    }
    for id in (1..unit.functions.len() as u32).map(FunctionId) {
        inference.analyse(unit, id, true);
    }
}

/// The functions that may have callers other than the unit's known calls.
fn open_functions(unit: &mut Unit) -> Set<FunctionId> {
    let firsts: Vec<FunctionId> =
        unit.functions.iter_mut().flat_map(|function| function.body.procedure_values()).collect();
    let clauses = firsts.into_iter().flat_map(|first| flow::clauses(&unit.functions, first));
    clauses.chain(unit.exported_clauses()).collect()
}

struct Inference {
    signatures: Vec<Signature>,
    queue: VecDeque<FunctionId>,
    is_queued: Vec<bool>,
}

impl Inference {
    /// Goes through one function. Once the signatures are `settled`, it records what it finds.
    fn analyse(&mut self, unit: &mut Unit, id: FunctionId, settled: bool) {
        let function = &mut unit.functions[id.index()];
        let given = self.signatures[id.index()].parameters.clone();
        let mut walk = Walk {
            inference: self,
            id,
            settled,
            kinds: function.parameters.iter().copied().zip(given).collect(),
            narrowed: Vec::new(),
            joins: Map::default(),
        };
        walk.block(&mut function.body);
        if settled {
            let fixnums = walk.kinds.into_iter().filter(|&(_, kind)| is_fixnum(kind));
            function.fixnums = fixnums.map(|(variable, _)| variable).collect();
        }
    }

    fn revisit(&mut self, id: FunctionId) {
        if !std::mem::replace(&mut self.is_queued[id.index()], true) {
            self.queue.push_back(id);
        }
    }
}

fn is_fixnum(kind: Kind) -> bool {
    matches!(kind, Kind::Counter | Kind::Fixnum)
}

struct Walk<'a> {
    inference: &'a mut Inference,
    id: FunctionId,
    settled: bool,
    kinds: Map<Variable, Kind>,
    /// The earlier kinds of the variables that have passed a check in the enclosing blocks.
    narrowed: Vec<(Variable, Kind)>,
    joins: Map<Label, Kind>,
}

impl Walk<'_> {
    fn kind(&self, atom: &Atom) -> Kind {
        match (atom, literal(atom)) {
            (_, Some(n)) if n.unsigned_abs() <= LARGEST_START => Kind::Counter,
            (_, Some(_)) => Kind::Fixnum,
            (Atom::Variable(variable), _) => self.kinds.get(variable).copied().unwrap_or(Kind::Any),
            _ => Kind::Any,
        }
    }

    fn block(&mut self, block: &mut Block) {
        let outer = self.narrowed.len();
        block.steps.iter_mut().for_each(|step| self.step(step));
        match &block.exit {
            Exit::Return(atom) => self.give(self.kind(atom)),
            Exit::TailCall(call) => {
                let result = self.call(call);
                self.give(result);
            }
            Exit::Repeat(arguments) => self.pass(self.id, arguments),
            Exit::Jump(label, Some(atom)) => {
                let kind = self.kind(atom);
                self.joins
                    .entry(*label)
                    .and_modify(|known| *known = kind.max(*known))
                    .or_insert(kind);
            }
            Exit::Jump(_, None) | Exit::Fail(..) => {}
        }
        self.kinds.extend(self.narrowed.drain(outer..).rev());
    }

    fn step(&mut self, step: &mut Step) {
        let (result, kind) = match step {
            Step::Bind(result, Operation::Operate(operator, operands, _)) => {
                (*result, self.operate(operator, operands))
            }
            Step::Bind(result, Operation::Primitive(primitive, ..))
                if primitive.name() == "length" =>
            {
                (*result, Kind::Counter)
            }
            Step::Call { result, call, .. } => (*result, self.call(call)),
            Step::When { test, then, .. } => {
                if let Test::Operate(operator, operands, _) = test {
                    self.operate(operator, operands);
                }
                return self.block(then);
            }
            Step::Join { label, result, body } => {
                self.block(body);
                let Some(result) = result else { return };
                (*result, self.joins.remove(label).unwrap_or(Kind::Nothing))
            }
            Step::Bind(..) | Step::Procedures(_) => return,
        };
        self.kinds.insert(result, kind);
    }

    fn call(&mut self, call: &Call) -> Kind {
        let Callee::Known(Target::Function(callee), _) = call.callee else { return Kind::Any };
        self.pass(callee, &call.arguments);
        // The body may call every function, and is not worth going through again for each.
        if self.id == FunctionId::BODY {
            return Kind::Any;
        }
        let signature = &mut self.inference.signatures[callee.index()];
        signature.dependants.insert(self.id);
        signature.result
    }

    fn pass(&mut self, callee: FunctionId, arguments: &[Atom]) {
        for (position, argument) in arguments.iter().enumerate() {
            let kind = self.kind(argument);
            let known = &mut self.inference.signatures[callee.index()].parameters[position];
            if *known < kind {
                *known = kind;
                self.inference.revisit(callee);
            }
        }
    }

    fn give(&mut self, kind: Kind) {
        let signature = &mut self.inference.signatures[self.id.index()];
        if signature.result < kind {
            signature.result = kind;
            std::mem::take(&mut signature.dependants)
                .into_iter()
                .for_each(|id| self.inference.revisit(id));
        }
    }

    /// Notes that `atom` is at most `kind` for the rest of the block, since it has passed a check.
    fn narrow(&mut self, atom: &Atom, kind: Kind) {
        let before = self.kind(atom);
        if let Some(variable) = atom.variable().filter(|_| kind < before) {
            self.narrowed.push((variable, before));
            self.kinds.insert(variable, kind);
        }
    }

    fn operate(&mut self, operator: &mut &'static Operator, operands: &[Atom]) -> Kind {
        match operator.domain {
            Domain::Elements => self.narrow(&operands[1], Kind::Counter),
            Domain::Fixnums => operands.iter().for_each(|atom| self.narrow(atom, Kind::Fixnum)),
            _ => {}
        }
        let kinds: Vec<Kind> = operands.iter().map(|operand| self.kind(operand)).collect();
        let result = result_kind(operator, operands, &kinds);
        if self.settled && is_fixnum(result) && matches!(operator.function, "add" | "subtract") {
            let name = format!("fx{}", operator.primitive);
            *operator = operator::find(primitives::named(&name).code, 2)
                .expect("fx+ and fx- are operators");
        }
        result
    }
}

fn literal(atom: &Atom) -> Option<i64> {
    let Atom::Immediate(value) = atom else { return None };
    value.as_fixnum()
}

/// What `operator` gives if it succeeds. Greater `kinds` never make it less.
fn result_kind(operator: &Operator, operands: &[Atom], kinds: &[Kind]) -> Kind {
    let widest = kinds.iter().copied().max().unwrap_or(Kind::Any);
    let has_literal = |test: fn(i64) -> bool| operands.iter().filter_map(literal).any(test);
    let is_step = has_literal(|n| n.unsigned_abs() <= LARGEST_STEP);
    let divisor = operands.get(1).and_then(literal);
    let general = match operator.function {
        _ if operator.is_test => Kind::Any,
        "add" | "subtract" | "fx_add" | "fx_subtract" | "negate" | "abs" => match widest {
            Kind::Counter if operands.len() == 2 && !is_step => Kind::Fixnum,
            Kind::Fixnum => Kind::Any,
            kind => kind,
        },
        "min" | "max" | "fx_min" | "fx_max" => widest,
        "quotient" | "floor_quotient" | "fx_div" if divisor.is_some_and(|n| n > 0) => kinds[0],
        "shift_right" | "fx_shift_right" => widest,
        "remainder" | "modulo" | "fx_mod" if widest < Kind::Any => kinds[1],
        "bitwise_and" | "fx_and" if has_literal(|n| (0..=LARGEST_START as i64).contains(&n)) => {
            Kind::Counter
        }
        "bitwise_and" | "bitwise_or" | "bitwise_xor" | "bitwise_not" => widest.max(Kind::Fixnum),
        "bytevector_u8_ref" => Kind::Counter,
        _ if operator.domain == Domain::Measures => Kind::Counter,
        _ => Kind::Any,
    };
    if operator.domain == Domain::Fixnums && !operator.is_test {
        general.min(Kind::Fixnum)
    } else {
        general
    }
}
