//! Inlines procedures, across units too; propagates copies, folds constants and drops what is
//! unused. Tree to tree.
//!
//! ```scheme
//! (for-each (lambda (p) (show (point-x p))) l)
//!   =>  (let loop ((l l)) ... (show (%record-ref (car l) point 0 'point-x)) ... (loop (cdr l)))
//! ```
//!
//! The pass copies its input, giving every variable a new identity. A local procedure is copied at
//! the end of its block, and only if some mention of it was not inlined, so each piece of source
//! is normally visited once. Whether to inline is settled beforehand from [`Sources::cost`].

use std::collections::HashMap;

use scm2rs_ir::tree::{Clause, Constant, Expr, Global, Lambda, Statement, Unit, Variable};
use scm2rs_ir::{Name, Span};
use scm2rs_kernel::{Primitive, Value};

use super::fold::{Folder, is_boolean, keep_effects};
use super::source::{SMALL, Source, Sources, WORTH_SPECIALISING, importable};
use crate::dependencies::Dependencies;

/// Bounds copies within copies, which self-application would make endless.
const DEEPEST_COPY: u32 = 10;

pub fn simplify(unit: &Unit, dependencies: &Dependencies) -> Unit {
    let imports: Vec<Unit> =
        dependencies.units.values().map(|dependency| importable(&dependency.unit)).collect();
    let sources: Vec<Source> = imports.iter().chain([unit]).map(Source::new).collect();
    let mut simplifier = Simplifier {
        sources: Sources::new(&sources),
        folder: Folder::default(),
        scopes: Vec::new(),
        bindings: HashMap::new(),
        procedures: Vec::new(),
        names: Vec::new(),
        mentioned: Vec::new(),
        bundles: HashMap::new(),
        active: Vec::new(),
        copy_depth: 0,
        runs_once: true,
    };
    // Going through a body records its aliases.
    let mut body = Expr::UNSPECIFIED;
    for source in &sources {
        let scope = simplifier.open_scope(source, None, Span::NONE);
        body = simplifier.expr(&source.unit.body, scope, Context::Value);
    }
    let scope = simplifier.open_scope(&sources[imports.len()], None, Span::NONE);
    let procedures = unit
        .procedures
        .iter()
        .map(|(index, lambda)| (*index, simplifier.lambda(lambda, scope)))
        .collect();
    Unit {
        id: unit.id.clone(),
        requires: unit.requires.clone(),
        globals: unit.globals.clone(),
        variables: simplifier.names,
        procedures,
        body,
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Context {
    Value,
    /// Only the truth of the value matters.
    Test,
}

/// One copy of a piece of source.
struct Scope<'a> {
    source: &'a Source<'a>,
    parent: Option<ScopeId>,
    /// The position of the call, for code that has none of its own.
    call_site: Span,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct ScopeId(usize);

/// What a source variable stands for.
#[derive(Clone)]
enum Meaning {
    /// An expression that is free to repeat.
    Atom(Expr),
    /// An index into `procedures`; `sole` if this is the only way to reach it.
    Procedure { index: usize, sole: bool },
}

impl Meaning {
    fn is_procedure(&self) -> bool {
        matches!(
            self,
            Meaning::Procedure { .. } | Meaning::Atom(Expr::Primitive(_) | Expr::Global(_))
        )
    }
}

/// A local procedure that may yet be inlined away.
struct Procedure<'a> {
    lambda: &'a Lambda,
    scope: ScopeId,
    variable: Variable,
    was_inlined: bool,
}

enum Operand<'a> {
    Source(&'a Expr, ScopeId),
    Simplified(Expr),
}

/// A statement of a block that is still open.
enum Pending {
    Done(Statement),
    Group(std::ops::Range<usize>),
}

struct Simplifier<'a> {
    sources: Sources<'a>,
    folder: Folder,
    scopes: Vec<Scope<'a>>,
    bindings: HashMap<(ScopeId, Variable), Meaning>,
    procedures: Vec<Procedure<'a>>,
    /// The names of the new variables, and whether the output mentions each.
    names: Vec<Name>,
    mentioned: Vec<bool>,
    /// The parts of the new variables that hold the result of `values`.
    bundles: HashMap<Variable, Vec<Meaning>>,
    /// The clauses that are being copied, outermost first, and how many of them inline.
    active: Vec<&'a Clause>,
    copy_depth: u32,
    /// Whether this is top-level code, where copying gains nothing.
    runs_once: bool,
}

impl<'a> Simplifier<'a> {
    fn open_scope(
        &mut self,
        source: &'a Source<'a>,
        parent: Option<ScopeId>,
        call_site: Span,
    ) -> ScopeId {
        self.scopes.push(Scope { source, parent, call_site });
        ScopeId(self.scopes.len() - 1)
    }

    fn source(&self, scope: ScopeId) -> &'a Source<'a> {
        self.scopes[scope.0].source
    }

    fn fresh(&mut self, name: Name) -> Variable {
        self.mentioned.push(false);
        Variable::fresh(&mut self.names, name)
    }

    fn name(&self, variable: Variable, scope: ScopeId) -> Name {
        self.source(scope).unit.variables[variable.index()].clone()
    }

    fn define(&mut self, variable: Variable, scope: ScopeId, mut meaning: Meaning) {
        if let Meaning::Procedure { sole, .. } = &mut meaning {
            *sole &= self.source(scope).mentions[variable.index()] == 1;
        }
        self.bindings.insert((scope, variable), meaning);
    }

    /// What `expr` stands for, if that is known without running anything.
    fn meaning(&self, expr: &Expr, scope: ScopeId) -> Option<Meaning> {
        match expr {
            Expr::Constant(_) | Expr::Primitive(_) => Some(Meaning::Atom(expr.clone())),
            Expr::Local(variable) => {
                let mut scopes =
                    std::iter::successors(Some(scope), |scope| self.scopes[scope.0].parent);
                Some(
                    scopes
                        .find_map(|scope| self.bindings.get(&(scope, *variable)))
                        .expect("variables are bound before use")
                        .clone(),
                )
            }
            Expr::Global(global) => self.global(global).map(Meaning::Atom),
            _ => None,
        }
    }

    fn global(&self, global: &Global) -> Option<Expr> {
        let alias = self.sources.home(global)?.aliases.borrow().get(&global.index).cloned();
        alias.or_else(|| self.sources.procedure(global).map(|_| Expr::Global(global.clone())))
    }

    fn mention(&mut self, meaning: Meaning) -> Expr {
        let expr = match meaning {
            Meaning::Atom(expr) => expr,
            Meaning::Procedure { index, .. } => Expr::Local(self.procedures[index].variable),
        };
        if let Expr::Local(variable) = expr {
            self.mentioned[variable.index()] = true;
        }
        expr
    }

    fn expr(&mut self, expr: &'a Expr, scope: ScopeId, context: Context) -> Expr {
        if let Some(meaning) = self.meaning(expr, scope) {
            let is_true = meaning.is_procedure() && context == Context::Test;
            return if is_true { Expr::immediate(Value::TRUE) } else { self.mention(meaning) };
        }
        match expr {
            Expr::SetGlobal(global, value) => {
                let value = self.expr(value, scope, Context::Value);
                self.note_definition(global, &value);
                Expr::SetGlobal(global.clone(), Box::new(value))
            }
            Expr::If(parts) => {
                let test = self.expr(&parts[0], scope, Context::Test);
                self.conditional(test, |this, truth| {
                    this.expr(&parts[if truth { 1 } else { 2 }], scope, context)
                })
            }
            Expr::Lambda(lambda) => Expr::Lambda(Box::new(self.lambda(lambda, scope))),
            Expr::Call(operator, operands, span) => self.call(
                operator,
                operands,
                span.or(self.scopes[scope.0].call_site),
                scope,
                context,
            ),
            Expr::Block(statements, result) => self.block(statements, result, scope, context),
            _ => expr.clone(),
        }
    }

    fn note_definition(&mut self, global: &Global, value: &Expr) {
        let is_alias = match value {
            Expr::Constant(Constant::Immediate(_) | Constant::Symbol(_)) | Expr::Primitive(_) => {
                true
            }
            Expr::Global(other) => self.sources.procedure(other).is_some(),
            _ => false,
        };
        if let Some(home) =
            self.sources.home(global).filter(|_| is_alias && self.sources.is_immutable(global))
        {
            home.aliases.borrow_mut().insert(global.index, value.clone());
        }
    }

    fn conditional(&mut self, test: Expr, mut arm: impl FnMut(&mut Self, bool) -> Expr) -> Expr {
        match test {
            Expr::Block(statements, test) => Expr::block(statements, self.conditional(*test, arm)),
            _ if let Some(truth) = test.truth() => arm(self, truth),
            _ => Expr::conditional(test, arm(self, true), arm(self, false)),
        }
    }

    fn lambda(&mut self, lambda: &'a Lambda, scope: ScopeId) -> Lambda {
        let outer = std::mem::replace(&mut self.runs_once, false);
        let clauses = lambda.clauses.iter().map(|clause| {
            let parameters = clause.parameters.iter().map(|&parameter| {
                let copy = self.fresh(self.name(parameter, scope));
                self.define(parameter, scope, Meaning::Atom(Expr::Local(copy)));
                copy
            });
            let parameters = parameters.collect();
            self.active.push(clause);
            let body = self.expr(&clause.body, scope, Context::Value);
            self.active.pop();
            Clause { parameters, rest: clause.rest, body }
        });
        let copy = Lambda {
            name: lambda.name.clone(),
            clauses: clauses.collect(),
            span: lambda.span.or(self.scopes[scope.0].call_site),
        };
        self.runs_once = outer;
        copy
    }

    fn block(
        &mut self,
        statements: &'a [Statement],
        result: &'a Expr,
        scope: ScopeId,
        context: Context,
    ) -> Expr {
        let mut pending = Vec::new();
        for (index, statement) in statements.iter().enumerate() {
            match statement {
                Statement::Effect(expr) => pending
                    .push(Pending::Done(Statement::Effect(self.expr(expr, scope, Context::Value)))),
                Statement::Bind(variable, value) => {
                    let operand = match self
                        .alternative_of_or(*variable, result, scope)
                        .filter(|_| index + 1 == statements.len())
                    {
                        None => Operand::Source(value, scope),
                        Some(alternative) => match self.expr(value, scope, context) {
                            first if context == Context::Test || is_boolean(&first) => {
                                let arm = |this: &mut Self, truth| {
                                    if truth {
                                        Expr::immediate(Value::TRUE)
                                    } else {
                                        this.expr(alternative, scope, context)
                                    }
                                };
                                let result = self.conditional(first, arm);
                                return self.close_block(pending, result);
                            }
                            first => Operand::Simplified(first),
                        },
                    };
                    let meaning = self.evaluate(operand, self.name(*variable, scope), &mut pending);
                    self.define(*variable, scope, meaning);
                }
                Statement::Fix(procedures) => {
                    let start = self.procedures.len();
                    for (variable, lambda) in procedures {
                        let meaning = self.postpone(lambda, scope, self.name(*variable, scope));
                        self.define(*variable, scope, meaning);
                    }
                    pending.push(Pending::Group(start..self.procedures.len()));
                }
            }
        }
        let result = self.expr(result, scope, context);
        self.close_block(pending, result)
    }

    /// `b`, if `result` is `(if t t b)` and nothing else mentions `t`, which is how `or` expands.
    fn alternative_of_or(
        &self,
        variable: Variable,
        result: &'a Expr,
        scope: ScopeId,
    ) -> Option<&'a Expr> {
        let Expr::If(parts) = result else { return None };
        let is_variable = |part: &Expr| matches!(part, Expr::Local(other) if *other == variable);
        (parts[..2].iter().all(is_variable) && self.source(scope).mentions[variable.index()] == 2)
            .then_some(&parts[2])
    }

    fn postpone(&mut self, lambda: &'a Lambda, scope: ScopeId, name: Name) -> Meaning {
        let variable = self.fresh(name);
        self.procedures.push(Procedure { lambda, scope, variable, was_inlined: false });
        Meaning::Procedure { index: self.procedures.len() - 1, sole: true }
    }

    /// Runs `operand` in the open block, and says what stands for its value afterwards.
    fn evaluate(
        &mut self,
        operand: Operand<'a>,
        name: Name,
        pending: &mut Vec<Pending>,
    ) -> Meaning {
        let value = match operand {
            Operand::Source(expr, scope) if let Some(meaning) = self.meaning(expr, scope) => {
                return meaning;
            }
            Operand::Source(Expr::Lambda(lambda), scope) => {
                pending.push(Pending::Group(self.procedures.len()..self.procedures.len() + 1));
                return self.postpone(lambda, scope, name);
            }
            operand => self.operand(operand),
        };
        match value {
            Expr::Constant(_) | Expr::Local(_) | Expr::Primitive(_) => Meaning::Atom(value),
            Expr::Block(statements, result) => {
                pending.extend(statements.into_iter().map(Pending::Done));
                self.evaluate(Operand::Simplified(*result), name, pending)
            }
            mut value => {
                let variable = self.fresh(name.clone());
                if let Expr::Call(operator, operands, _) = &mut value
                    && matches!(**operator, Expr::Primitive(primitive) if primitive.name() == "values")
                {
                    let parts: Vec<Meaning> = operands
                        .drain(..)
                        .map(|part| self.evaluate(Operand::Simplified(part), name.clone(), pending))
                        .collect();
                    operands.extend(parts.iter().map(|part| self.mention(part.clone())));
                    self.bundles.insert(variable, parts);
                }
                pending.push(Pending::Done(Statement::Bind(variable, value)));
                Meaning::Atom(Expr::Local(variable))
            }
        }
    }

    fn operand(&mut self, operand: Operand<'a>) -> Expr {
        match operand {
            Operand::Source(expr, scope) => self.expr(expr, scope, Context::Value),
            Operand::Simplified(expr) => expr,
        }
    }

    /// Keeps what `result` and later statements turned out to need.
    fn close_block(&mut self, pending: Vec<Pending>, result: Expr) -> Expr {
        let mut reversed = Vec::new();
        for item in pending.into_iter().rev() {
            match item {
                Pending::Group(members) => reversed.extend(self.close_group(members)),
                Pending::Done(Statement::Bind(variable, value))
                    if self.mentioned[variable.index()] =>
                {
                    reversed.push(Statement::Bind(variable, value))
                }
                Pending::Done(Statement::Bind(_, expr) | Statement::Effect(expr)) => {
                    let start = reversed.len();
                    keep_effects(expr, &mut |effect| reversed.push(Statement::Effect(effect)));
                    reversed[start..].reverse();
                }
                Pending::Done(fix) => reversed.push(fix),
            }
        }
        reversed.reverse();
        Expr::block(reversed, result)
    }

    fn close_group(&mut self, members: std::ops::Range<usize>) -> Option<Statement> {
        let (mut waiting, mut copies): (Vec<usize>, _) = (members.collect(), Vec::new());
        loop {
            let needed: Vec<usize> = waiting
                .extract_if(.., |index| self.mentioned[self.procedures[*index].variable.index()])
                .collect();
            if needed.is_empty() {
                return (!copies.is_empty()).then_some(Statement::Fix(copies));
            }
            for index in needed {
                let Procedure { lambda, scope, variable, .. } = self.procedures[index];
                let own_scope = self.open_scope(
                    self.source(scope),
                    Some(scope),
                    self.scopes[scope.0].call_site,
                );
                copies.push((variable, self.lambda(lambda, own_scope)));
            }
        }
    }

    fn call(
        &mut self,
        operator: &'a Expr,
        operands: &'a [Expr],
        span: Span,
        scope: ScopeId,
        context: Context,
    ) -> Expr {
        let (mut pending, arguments) =
            (Vec::new(), operands.iter().map(|operand| Operand::Source(operand, scope)).collect());
        let callee = match self.meaning(operator, scope) {
            Some(Meaning::Atom(Expr::Primitive(primitive))) => {
                return self.primitive_call(primitive, operands, span, scope, context);
            }
            Some(callee) => callee,
            None if matches!(operator, Expr::Lambda(_)) => {
                self.evaluate(Operand::Source(operator, scope), "".into(), &mut pending)
            }
            None => {
                let operator = self.expr(operator, scope, Context::Value);
                return self.plain_call(operator, arguments, span);
            }
        };
        let result = self.known_call(callee, arguments, span, context);
        self.close_block(pending, result)
    }

    fn plain_call(&mut self, operator: Expr, operands: Vec<Operand<'a>>, span: Span) -> Expr {
        let count = operands.len();
        let operands = operands.into_iter().map(|operand| self.operand(operand));
        match operator {
            // Inlining a curried procedure, such as a record's protocol, leaves its inner lambda.
            Expr::Lambda(mut lambda) if matches!(&lambda.clauses[..], [only] if !only.rest && only.parameters.len() == count) =>
            {
                let Clause { parameters, body, .. } = lambda.clauses.remove(0);
                let bindings = parameters.into_iter().zip(operands);
                Expr::block(bindings.map(|(to, from)| Statement::Bind(to, from)).collect(), body)
            }
            _ => Expr::Call(Box::new(operator), operands.collect(), span),
        }
    }

    fn primitive_call(
        &mut self,
        primitive: &'static Primitive,
        operands: &'a [Expr],
        span: Span,
        scope: ScopeId,
        context: Context,
    ) -> Expr {
        match (primitive.name(), operands) {
            (
                "eq?",
                [
                    global @ Expr::Global(_),
                    unbound @ Expr::Constant(Constant::Immediate(Value::UNBOUND)),
                ],
            ) => {
                return self.folder.call(primitive, vec![global.clone(), unbound.clone()], span);
            }
            (
                "%values-ref",
                [
                    result,
                    Expr::Constant(Constant::Immediate(count)),
                    Expr::Constant(Constant::Immediate(index)),
                ],
            ) => {
                let size = |value: &Value| value.as_fixnum().map(|n| n as usize);
                if let Some(part) = self
                    .meaning(result, scope)
                    .and_then(|result| self.bundle_part(&result, size(count)?, size(index)?))
                {
                    return self.mention(part);
                }
            }
            ("procedure?", [operand])
                if self.meaning(operand, scope).is_some_and(|meaning| meaning.is_procedure()) =>
            {
                return Expr::immediate(Value::TRUE);
            }
            ("%apply-values", [consumer, producer])
                if let Some(result) =
                    self.apply_values(consumer, producer, span, scope, context) =>
            {
                return result;
            }
            _ => {}
        }
        let context = if primitive.name() == "not" { Context::Test } else { Context::Value };
        let operands = operands.iter().map(|operand| self.expr(operand, scope, context)).collect();
        self.folder.call(primitive, operands, span)
    }

    fn bundle_part(&self, result: &Meaning, count: usize, index: usize) -> Option<Meaning> {
        let Meaning::Atom(Expr::Local(variable)) = result else { return None };
        self.bundles.get(variable).filter(|parts| parts.len() == count)?.get(index).cloned()
    }

    /// Passes the values straight to a consumer that takes a fixed number of them.
    fn apply_values(
        &mut self,
        consumer: &'a Expr,
        producer: &'a Expr,
        span: Span,
        scope: ScopeId,
        context: Context,
    ) -> Option<Expr> {
        let consumer = self.meaning(consumer, scope)?;
        let count = match &self.lambda_of(&consumer)?.1.clauses[..] {
            [Clause { parameters, rest: false, .. }] if !parameters.is_empty() => parameters.len(),
            _ => return None,
        };
        let mut pending = Vec::new();
        let result = self.evaluate(Operand::Source(producer, scope), "values".into(), &mut pending);
        let operands = (0..count).map(|index| {
            Operand::Simplified(match self.bundle_part(&result, count, index) {
                Some(part) => self.mention(part),
                None => Expr::primitive_call(
                    "%values-ref",
                    vec![self.mention(result.clone()), Expr::fixnum(count), Expr::fixnum(index)],
                    span,
                ),
            })
        });
        let operands = operands.collect();
        let result = self.known_call(consumer, operands, span, context);
        Some(self.close_block(pending, result))
    }

    fn lambda_of(&self, meaning: &Meaning) -> Option<(&'a Source<'a>, &'a Lambda)> {
        match meaning {
            Meaning::Procedure { index, .. } => {
                Some((self.source(self.procedures[*index].scope), self.procedures[*index].lambda))
            }
            Meaning::Atom(Expr::Global(global)) => self.sources.procedure(global),
            Meaning::Atom(_) => None,
        }
    }

    fn known_call(
        &mut self,
        callee: Meaning,
        operands: Vec<Operand<'a>>,
        span: Span,
        context: Context,
    ) -> Expr {
        let clause = self
            .lambda_of(&callee)
            .and_then(|(source, lambda)| Some((source, lambda.clause_for(operands.len())?)));
        let (local, is_only_call) = match callee {
            Meaning::Procedure { index, sole } => {
                (Some(index), sole && !self.procedures[index].was_inlined)
            }
            Meaning::Atom(_) => (None, false),
        };
        let is_only_call =
            is_only_call && clause.is_some_and(|(_, clause)| !self.is_active(clause));
        let Some((source, clause)) = clause.filter(|&(source, clause)| {
            is_only_call || self.is_worth_copying(source, clause, &operands)
        }) else {
            let operator = self.mention(callee);
            return self.plain_call(operator, operands, span);
        };

        let home = local.map(|index| self.procedures[index].scope);
        let scope =
            self.open_scope(source, home, home.map_or(span, |home| self.scopes[home.0].call_site));
        let (mut pending, mut operands) = (Vec::new(), operands.into_iter());
        for (position, &parameter) in clause.parameters.iter().enumerate() {
            let operand = if clause.rest && position + 1 == clause.parameters.len() {
                let rest = operands.by_ref().map(|operand| self.operand(operand)).collect();
                Operand::Simplified(Expr::primitive_call("list", rest, span))
            } else {
                operands.next().expect("the clause accepts the operands")
            };
            let meaning = self.evaluate(operand, self.name(parameter, scope), &mut pending);
            self.define(parameter, scope, meaning);
        }
        local.inspect(|&index| self.procedures[index].was_inlined = true);
        self.active.push(clause);
        self.copy_depth += u32::from(!is_only_call);
        let result = self.expr(&clause.body, scope, context);
        self.copy_depth -= u32::from(!is_only_call);
        self.active.pop();
        self.close_block(pending, result)
    }

    fn is_worth_copying(
        &mut self,
        source: &'a Source<'a>,
        clause: &'a Clause,
        operands: &[Operand<'a>],
    ) -> bool {
        if self.runs_once || clause.rest || self.copy_depth >= DEEPEST_COPY {
            return false;
        }
        let specialises = clause.parameters.iter().zip(operands).any(|(parameter, operand)| {
            source.called[parameter.index()] && matches!(operand, Operand::Source(expr, scope) if self.is_inlinable(expr, *scope))
        });
        let cost = self.sources.cost(source, clause);
        if self.sources.is_recursive(clause) {
            return false;
        }
        if specialises {
            cost <= WORTH_SPECIALISING
        } else {
            cost <= SMALL && !self.is_active(clause)
        }
    }

    /// Whether one of the innermost copies in progress is of `clause`.
    fn is_active(&self, clause: &Clause) -> bool {
        let mut innermost = self.active.iter().rev().take(4 * DEEPEST_COPY as usize);
        innermost.any(|&active| std::ptr::eq(active, clause))
    }

    /// Whether calling `expr` directly would save more than an indirect jump.
    fn is_inlinable(&self, expr: &Expr, scope: ScopeId) -> bool {
        matches!(expr, Expr::Lambda(_))
            || matches!(
                self.meaning(expr, scope),
                Some(Meaning::Procedure { sole: true, .. } | Meaning::Atom(Expr::Primitive(_)))
            )
    }
}
