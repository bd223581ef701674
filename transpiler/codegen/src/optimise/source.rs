//! The code that `simplify` copies from, and what it costs to copy.

use std::cell::RefCell;

use scm2rs_ir::core::{self, UnitId};
use scm2rs_ir::hash::{Map, Set};
use scm2rs_ir::pass::{self, Globals};
use scm2rs_ir::tree::{Clause, Constant, Expr, Global, Lambda, Statement, Unit, Variable};
use scm2rs_kernel::Effect;

/// Costs count the steps that a copy adds. This much is about the cost of the call itself.
pub const SMALL: usize = 7;
/// The limit for a copy that gets a procedure to specialise on.
pub const WORTH_SPECIALISING: usize = 70;
const CALL: usize = 3;
const CLOSURE: usize = 8;
/// The cost of a clause while it is being worked out.
const UNKNOWN: usize = usize::MAX / 4;
/// No procedure of another unit with more nodes than this could pass the limits above.
const LARGEST_IMPORT: usize = 400;

/// A unit, indexed for the simplifier.
pub struct Source<'a> {
    pub unit: &'a Unit,
    /// How often each variable is mentioned.
    pub mentions: Vec<u32>,
    /// Whether each variable is ever called.
    pub called: Vec<bool>,
    locals: Map<Variable, &'a Lambda>,
    procedures: Map<u32, &'a Lambda>,
    /// The immutable globals that are just a constant or another name for something.
    pub aliases: RefCell<Map<u32, Expr>>,
}

impl<'a> Source<'a> {
    pub fn new(unit: &'a Unit) -> Source<'a> {
        let (mut mentions, mut called) =
            (vec![0; unit.variables.len()], vec![false; unit.variables.len()]);
        let mut locals = Map::default();
        for root in unit.roots() {
            root.walk(&mut |expr| match expr {
                Expr::Local(variable) => mentions[variable.index()] += 1,
                Expr::Call(operator, operands, _) => {
                    let calls_first = matches!(**operator, Expr::Primitive(primitive) if primitive.effect == Effect::Control);
                    if let Some(Expr::Local(variable)) = if calls_first { operands.first() } else { Some(&**operator) } {
                        called[variable.index()] = true;
                    }
                }
                Expr::Block(statements, _) => {
                    for statement in statements {
                        if let Statement::Fix(procedures) = statement {
                            locals.extend(procedures.iter().map(|(variable, lambda)| (*variable, lambda)));
                        }
                    }
                }
                _ => {}
            });
        }
        let procedures = unit.procedures.iter().map(|(index, lambda)| (*index, lambda)).collect();
        Source { unit, mentions, called, locals, procedures, aliases: RefCell::default() }
    }
}

/// The part of another unit that might be inlined: its small procedures, and in its body, the
/// definitions of aliases.
pub fn importable(unit: &core::Unit) -> Unit {
    fn fits(expr: &core::Expr, budget: &mut usize) -> bool {
        // A copy of a literal would not be the same object; those of errors do not matter.
        let is_literal =
            |expr: &core::Expr| matches!(expr, core::Expr::Constant(Constant::Encoded(_)));
        let mut all = !is_literal(expr) && *budget > 0;
        *budget = budget.saturating_sub(1);
        let raises = matches!(expr, core::Expr::Call(operator, ..) if matches!(**operator, core::Expr::Primitive(primitive) if primitive.effect == Effect::Raises));
        expr.for_each_child(|child| {
            all = all && ((raises && is_literal(child)) || fits(child, budget))
        });
        all
    }
    let is_importable = |statement: &&core::Expr| match statement {
        core::Expr::DefineGlobal(global, value)
            if unit.info(global).is_some_and(|info| !info.mutable) =>
        {
            match &**value {
                core::Expr::Lambda(_)
                | core::Expr::Constant(_)
                | core::Expr::Primitive(_)
                | core::Expr::Global(..) => fits(value, &mut { LARGEST_IMPORT }),
                _ => false,
            }
        }
        _ => false,
    };
    let body = unit.body.iter().filter(is_importable).cloned().collect();
    let mut part = core::Unit {
        id: unit.id.clone(),
        requires: Vec::new(),
        globals: unit.globals.clone(),
        variables: unit.variables.clone(),
        body,
    };
    pass::fix_letrec(&mut part);
    pass::convert_assignments(part, Globals::Compiled)
}

pub struct Sources<'a> {
    by_id: Map<&'a UnitId, &'a Source<'a>>,
    costs: Map<*const Clause, usize>,
    recursive: Set<*const Clause>,
}

impl<'a> Sources<'a> {
    pub fn new(sources: &'a [Source<'a>]) -> Sources<'a> {
        Sources {
            by_id: sources.iter().map(|source| (&source.unit.id, source)).collect(),
            costs: Map::default(),
            recursive: Set::default(),
        }
    }

    pub fn home(&self, global: &Global) -> Option<&'a Source<'a>> {
        self.by_id.get(&global.unit).copied()
    }

    pub fn is_immutable(&self, global: &Global) -> bool {
        self.home(global)
            .and_then(|home| home.unit.globals.get(global.index as usize))
            .is_some_and(|info| !info.mutable)
    }

    pub fn procedure(&self, global: &Global) -> Option<(&'a Source<'a>, &'a Lambda)> {
        let home = self.home(global)?;
        Some((home, home.procedures.get(&global.index)?))
    }

    /// What a copy of `clause` would cost, with what would be inlined into it.
    pub fn cost(&mut self, source: &'a Source<'a>, clause: &'a Clause) -> usize {
        let key = std::ptr::from_ref(clause);
        if let Some(&cost) = self.costs.get(&key) {
            return cost;
        }
        self.costs.insert(key, UNKNOWN);
        let mut cost = 0;
        self.add_cost(source, clause, &clause.body, &mut cost);
        self.costs.insert(key, cost);
        cost
    }

    /// Whether a clause whose cost is known and modest calls itself.
    pub fn is_recursive(&self, clause: &Clause) -> bool {
        self.recursive.contains(&std::ptr::from_ref(clause))
    }

    fn add_cost(
        &mut self,
        source: &'a Source<'a>,
        within: &'a Clause,
        expr: &'a Expr,
        total: &mut usize,
    ) {
        if *total > WORTH_SPECIALISING {
            return;
        }
        *total += match expr {
            Expr::Constant(_)
            | Expr::Local(_)
            | Expr::Global(_)
            | Expr::Primitive(_)
            | Expr::If(_) => 0,
            Expr::SetGlobal(..) => 1,
            Expr::Lambda(_) => CLOSURE,
            Expr::Block(statements, _) => {
                CLOSURE
                    * statements
                        .iter()
                        .filter(|statement| matches!(statement, Statement::Fix(_)))
                        .count()
            }
            Expr::Call(operator, operands, _) => {
                self.call_cost(source, within, operator, operands.len())
            }
        };
        expr.for_each_child(|child| self.add_cost(source, within, child, total));
    }

    fn call_cost(
        &mut self,
        source: &'a Source<'a>,
        within: &'a Clause,
        operator: &'a Expr,
        count: usize,
    ) -> usize {
        let (callee, is_only_use) = match operator {
            Expr::Primitive(primitive) if primitive.effect != Effect::Control => {
                return 1 + count / 5;
            }
            Expr::Global(global) => (self.procedure(global), false),
            Expr::Local(variable) => (
                source.locals.get(variable).map(|&lambda| (source, lambda)),
                source.mentions[variable.index()] == 1,
            ),
            _ => (None, false),
        };
        let Some((home, clause)) =
            callee.and_then(|(home, lambda)| Some((home, lambda.clause_for(count)?)))
        else {
            return CALL;
        };
        match self.cost(home, clause) {
            _ if std::ptr::eq(clause, within) => {
                self.recursive.insert(within);
                CALL
            }
            cost if (cost <= SMALL && !self.is_recursive(clause))
                || (is_only_use && cost < UNKNOWN) =>
            {
                cost
            }
            _ => CALL,
        }
    }
}
