//! Finds the calls whose callee is known, and picks the clause. Flow to flow.
//!
//! ```text
//! call f a b c   =>   t = list b c; call f/1 a t        where f is (case-lambda (() ..) ((x . y) ..))
//! ```
//!
//! A known call that no clause accepts stays unknown, and fails at run time.

use scm2rs_kernel::Value;
use scm2rs_kernel::control::Arity;

use super::Imports;
use crate::Span;
use crate::flow::{
    self, Aggregate, Atom, Block, Call, Callee, Exit, FunctionId, Operation, Step, Target, Unit,
    Variable,
};
use crate::hash::Map;

pub fn resolve_calls(unit: &mut Unit, imports: &dyn Imports) {
    let mut resolver = Resolver { imports, locals: Map::default() };
    for function in &unit.functions {
        function.body.for_each_closure(|closure| {
            _ = resolver.locals.insert(closure.variable, closure.function)
        });
    }
    for index in 0..unit.functions.len() {
        let mut body = std::mem::take(&mut unit.functions[index].body);
        body.walk_mut(&mut |block| resolver.resolve_block(unit, block));
        unit.functions[index].body = body;
    }
}

struct Resolver<'a> {
    imports: &'a dyn Imports,
    locals: Map<Variable, FunctionId>,
}

impl Resolver<'_> {
    fn resolve_block(&self, unit: &mut Unit, block: &mut Block) {
        block.rewrite_calls(|call, steps| {
            let clauses = self.clauses(unit, call).unwrap_or_default();
            let Some((target, arity)) =
                clauses.into_iter().find(|(_, arity)| arity.accepts(call.arguments.len()))
            else {
                return;
            };
            call.arguments = match_parameters(arity, std::mem::take(&mut call.arguments), |list| {
                let rest = Variable::fresh(&mut unit.variables, "rest".into());
                steps.push(Step::Bind(rest, list));
                Atom::Variable(rest)
            });
            if let Callee::Unknown(procedure) = &call.callee {
                call.callee = Callee::Known(target, procedure.variable());
            }
        });
        // A tail call that must fail keeps its frame, for the position.
        if matches!(&block.exit, Exit::TailCall(call) if self.clauses(unit, call).is_some()) {
            let result = Variable::fresh(&mut unit.variables, "".into());
            if let Exit::TailCall(call) =
                std::mem::replace(&mut block.exit, Exit::Return(Atom::Variable(result)))
            {
                block.steps.push(Step::Call { result, call, live: Vec::new() });
            }
        }
    }

    /// The clauses of the procedure that an unresolved call goes to, if it is known.
    fn clauses(&self, unit: &Unit, call: &Call) -> Option<Vec<(Target, Arity)>> {
        let first = match &call.callee {
            Callee::Known(..) | Callee::Unknown(Atom::Immediate(_)) => return None,
            Callee::Unknown(Atom::Variable(variable)) => *self.locals.get(variable)?,
            Callee::Unknown(Atom::Procedure(Target::Function(first))) => *first,
            Callee::Unknown(Atom::Procedure(target @ Target::Primitive(primitive))) => {
                return Some(vec![(target.clone(), primitive.code.arity())]);
            }
            Callee::Unknown(Atom::Procedure(Target::Imported(import))) => {
                let arities = self.imports.clauses(&import.0)?.into_iter().enumerate();
                return Some(
                    arities
                        .map(|(clause, arity)| {
                            (Target::Imported(Box::new((import.0.clone(), clause))), arity)
                        })
                        .collect(),
                );
            }
        };
        let clauses = flow::clauses(&unit.functions, first);
        Some(clauses.map(|id| (Target::Function(id), unit.functions[id.index()].arity())).collect())
    }
}

/// One argument for each parameter; `bind` names the operation that builds a rest list.
pub(super) fn match_parameters(
    arity: Arity,
    mut arguments: Vec<Atom>,
    bind: impl FnOnce(Operation) -> Atom,
) -> Vec<Atom> {
    let mut rest = arguments.split_off(arity.positional().min(arguments.len()));
    arguments.resize(arity.positional(), Atom::Immediate(Value::ABSENT));
    if arity.rest {
        rest.push(Atom::Immediate(Value::NULL));
        arguments.push(if rest.len() == 1 {
            rest.remove(0)
        } else {
            bind(Operation::Build(Aggregate::List, rest, Span::NONE))
        });
    }
    arguments
}
