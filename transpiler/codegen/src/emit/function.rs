//! Writes one flow function as a Rust function.
//!
//! ```text
//! pub unsafe fn length(cx: &mut Cx, list: Value) -> Value {
//!     if op::is_null(cx, list) { return fix(0); }
//!     if cx.poll() { return cx.save1(LENGTH.at(0), list); }
//!     let Some(t) = op::cdr(cx, list) else { return cx.reject1(LENGTH.at(8), list) };
//!     let Some(t_2) = length(cx, t).returned() else { return cx.save0(LENGTH.at(16)) };
//!     ...
//! ```

use std::collections::HashMap;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use scm2rs_ir::core::UnitId;
use scm2rs_ir::flow::{
    Aggregate, Atom, Block, Call, Callee, Closure, Exit, Function, FunctionId, Label, Operation,
    Step, Target, Test, Variable,
};
use scm2rs_kernel::Value;
use scm2rs_kernel::control::REGISTER_ARGUMENTS;
use scm2rs_kernel::operator::{Fallback, Operator};

use super::floats::{Floats, is_product};
use super::module::Module;
use super::plan::is_worth_unrolling;
use crate::names::{Namespace, rust_name};

pub fn emit(module: &Module, id: FunctionId, sites: &[u32]) -> TokenStream {
    let name = module.function(&Target::Function(id));
    let (parameters, body) = Emitter::new(module, id, sites, name.clone()).definition();
    if !(module.options.optimise && is_worth_unrolling(module.unit, id)) {
        let inline = (module.options.optimise && module.plan.is_inline(id))
            .then(|| quote!(#[inline(always)]));
        return quote! { #inline pub unsafe fn #name(#parameters) -> Value { #body } };
    }
    let (_, outer) = Emitter::new(module, id, sites, quote!(unrolled)).definition();
    quote! {
        pub unsafe fn #name(#parameters) -> Value {
            #[inline(always)]
            unsafe fn unrolled(#parameters) -> Value { #body }
            #outer
        }
    }
}

struct Emitter<'a> {
    module: &'a Module<'a>,
    id: FunctionId,
    function: &'a Function,
    /// What the function calls in order to call itself.
    itself: TokenStream,
    code: TokenStream,
    /// The sites that are still to come, in the assembler's order, which is the order of the text.
    sites: std::slice::Iter<'a, u32>,
    floats: Floats,
    names: HashMap<Variable, Ident>,
    namespace: Namespace,
    joins: HashMap<Label, Variable>,
    /// The statements of the block being written.
    out: TokenStream,
}

fn number(n: usize) -> Literal {
    Literal::usize_unsuffixed(n)
}

fn lifetime(label: Label) -> syn::Lifetime {
    syn::Lifetime::new(&format!("'join{}", label.0), proc_macro2::Span::call_site())
}

impl<'a> Emitter<'a> {
    fn new(module: &'a Module, id: FunctionId, sites: &'a [u32], itself: TokenStream) -> Self {
        let function = module.unit.function(id);
        Emitter {
            module,
            id,
            function,
            itself,
            code: module.code(&Target::Function(id)),
            sites: sites.iter(),
            floats: Floats::of(function, module.options.optimise && module.plan.has_floats),
            names: HashMap::new(),
            namespace: Namespace::default(),
            joins: HashMap::new(),
            out: TokenStream::new(),
        }
    }

    /// The parameter list and the body.
    fn definition(mut self) -> (TokenStream, TokenStream) {
        let in_registers = self.function.parameters.iter().take(REGISTER_ARGUMENTS);
        let parameters: Vec<Ident> = in_registers.map(|&parameter| self.name(parameter)).collect();
        let body = if self.module.plan.is_native(self.id) {
            self.body(self.module.plan.polls(self.id))
        } else {
            let (code, positions) = (&self.code, (0..parameters.len()).map(number));
            quote! { #(cx.arguments[#positions] = #parameters;)* cx.enter_outlined(&#code) }
        };
        (quote!(cx: &mut Cx #(, #parameters: Value)*), body)
    }

    fn fresh(&mut self, wanted: &str) -> Ident {
        format_ident!(
            "{}",
            self.namespace.claim_unless(wanted, |name| self.module.namespace.contains(name))
        )
    }

    fn name(&mut self, variable: Variable) -> Ident {
        if !self.names.contains_key(&variable) {
            let scheme_name = &self.module.unit.variables[variable.index()];
            let name = self.fresh(&if scheme_name.is_empty() {
                "t".to_owned()
            } else {
                rust_name(scheme_name)
            });
            self.names.insert(variable, name);
        }
        self.names[&variable].clone()
    }

    fn site_at(&self, offset: u32) -> TokenStream {
        let (code, offset) = (&self.code, Literal::u32_unsuffixed(offset));
        quote!(#code.at(#offset))
    }

    fn next_site(&mut self) -> TokenStream {
        let offset = *self.sites.next().expect("the assembler made the same sites");
        self.site_at(offset)
    }

    /// The statements that `write` produces, apart from those around them.
    fn nested(&mut self, write: impl FnOnce(&mut Self)) -> TokenStream {
        let outer = std::mem::take(&mut self.out);
        write(self);
        std::mem::replace(&mut self.out, outer)
    }

    fn body(&mut self, polls: bool) -> TokenStream {
        let function = self.function;
        if let Some(closure) = function.closure {
            let closure = self.name(closure);
            self.out.extend(quote!(let #closure = cx.callee;));
        }
        let loops = function.loops();
        for (position, &parameter) in function.parameters.iter().enumerate() {
            let (name, index, mutable) =
                (self.name(parameter), number(position), loops.then(|| quote!(mut)));
            let incoming = if position < REGISTER_ARGUMENTS {
                quote!(#name)
            } else {
                quote!(cx.arguments[#index])
            };
            if self.floats.is_unpacked(parameter) {
                self.out.extend(quote!(let mut #name = real::of(#incoming);));
            } else if position >= REGISTER_ARGUMENTS || (loops && self.changes(position)) {
                self.out.extend(quote!(let #mutable #name = #incoming;));
            }
        }
        // A tripped poll starts the function again, so it can wait until something would be redone.
        let steps = &function.body.steps;
        let (before_poll, after_poll) =
            steps.split_at(steps.iter().take_while(|step| can_be_redone(step)).count());
        let statements = self.nested(|this| {
            before_poll.iter().for_each(|step| this.step(step));
            if polls {
                let suspend = this.save(this.site_at(0), &function.inputs().collect::<Vec<_>>());
                this.out.extend(quote!(if cx.poll() { #suspend }));
            }
            after_poll.iter().for_each(|step| this.step(step));
            this.exit(&function.body.exit);
        });
        self.out.extend(if loops { quote!('repeat: loop { #statements }) } else { statements });
        std::mem::take(&mut self.out)
    }

    fn changes(&self, position: usize) -> bool {
        let parameter = Some(self.function.parameters[position]);
        self.function.body.any_exit(|exit| matches!(exit, Exit::Repeat(arguments) if arguments[position].variable() != parameter))
    }

    /// Statements that save a frame and return.
    fn save(&mut self, site: TokenStream, variables: &[Variable]) -> TokenStream {
        self.nested(|this| {
            let values: Vec<TokenStream> =
                variables.iter().map(|&variable| this.value(&Atom::Variable(variable))).collect();
            let mut rest = &values[..];
            while rest.len() > 3 {
                let (keep, count) =
                    if rest.len() >= 5 { (quote!(keep), 5) } else { (quote!(keep2), 2) };
                let kept = rest.split_off(..count).expect("there are that many");
                this.out.extend(quote!(cx.#keep(#(#kept),*);));
            }
            let save = format_ident!("save{}", rest.len());
            this.out.extend(quote!(return cx.#save(#site #(, #rest)*);));
        })
    }

    fn block(&mut self, block: &Block) -> TokenStream {
        self.nested(|this| {
            block.steps.iter().for_each(|step| this.step(step));
            this.exit(&block.exit);
        })
    }

    fn step(&mut self, step: &Step) {
        let statement = match step {
            Step::Bind(result, operation) => self.operation(*result, operation),
            Step::Call { result, call, live } => {
                let site = self.next_site();
                let (call, save, result) =
                    (self.call(call, &site), self.save(site, live), self.name(*result));
                quote!(let Some(#result) = #call.returned() else { #save };)
            }
            Step::Procedures(closures) => self.closures(closures),
            Step::When { test, sense, then } => {
                let (test, then) = (self.test(test, *sense), self.block(then));
                quote!(if #test { #then })
            }
            Step::Join { label, result, body } => {
                self.joins.extend(result.map(|result| (*label, result)));
                let (label, body) = (lifetime(*label), self.block(body));
                match result.map(|result| self.name(result)) {
                    Some(result) => quote!(let #result = #label: { #body };),
                    None => quote!(#label: { #body }),
                }
            }
        };
        self.out.extend(statement);
    }

    fn exit(&mut self, exit: &Exit) {
        let statement = match exit {
            Exit::Return(atom) => {
                let value = self.value(atom);
                quote!(return #value;)
            }
            Exit::TailCall(call) => {
                let site = if matches!(call.callee, Callee::Unknown(_)) {
                    self.next_site()
                } else {
                    TokenStream::new()
                };
                let call = self.call(call, &site);
                quote!(return #call;)
            }
            Exit::Repeat(arguments) => {
                let changed = self
                    .function
                    .parameters
                    .iter()
                    .zip(arguments)
                    .filter(|(parameter, argument)| argument.variable() != Some(**parameter));
                let (names, values): (Vec<Ident>, Vec<TokenStream>) = changed
                    .map(|(&parameter, argument)| {
                        (self.name(parameter), self.value_for(parameter, argument))
                    })
                    .unzip();
                match names.len() {
                    0 => quote!(continue 'repeat;),
                    1 => quote!(#(#names)* = #(#values)*; continue 'repeat;),
                    _ => quote!((#(#names),*) = (#(#values),*); continue 'repeat;),
                }
            }
            Exit::Jump(label, atom) => {
                let (value, label) = (
                    atom.as_ref().map(|atom| self.value_for(self.joins[label], atom)),
                    lifetime(*label),
                );
                quote!(break #label #value;)
            }
            Exit::Fail(primitive, arguments, _) => {
                let (call, site) =
                    (self.known_call(&Target::Primitive(primitive), arguments), self.next_site());
                quote!(#call; return cx.failed(#site);)
            }
        };
        self.out.extend(statement);
    }

    /// `atom` as a `Value`, after any statement that it takes to pack it.
    fn value(&mut self, atom: &Atom) -> TokenStream {
        match atom {
            Atom::Variable(variable) if self.floats.is_unpacked(*variable) => {
                let name = self.name(*variable);
                let packed =
                    self.fresh(&format!("{}_value", name.to_string().trim_end_matches('_')));
                self.out.extend(quote!(let #packed = #name.value(cx);));
                packed.into_token_stream()
            }
            Atom::Variable(variable) => self.name(*variable).into_token_stream(),
            Atom::Immediate(value) => immediate(*value),
            Atom::Procedure(target) => {
                let code = self.module.code(target);
                quote!(#code.value())
            }
        }
    }

    fn values(&mut self, atoms: &[Atom]) -> Vec<TokenStream> {
        atoms.iter().map(|atom| self.value(atom)).collect()
    }

    /// `atom` as an operand of the arithmetic that keeps flonums unpacked.
    fn real_operand(&mut self, atom: &Atom) -> TokenStream {
        match atom {
            Atom::Variable(variable) => self.name(*variable).into_token_stream(),
            Atom::Immediate(value) if let Some(x) = value.as_flonum() => float(x),
            Atom::Immediate(value) if let Some(Ok(n)) = value.as_fixnum().map(i32::try_from) => {
                Literal::i32_unsuffixed(n).into_token_stream()
            }
            _ => self.value(atom),
        }
    }

    /// `atom` in the form in which `holder` is kept.
    fn value_for(&mut self, holder: Variable, atom: &Atom) -> TokenStream {
        if !self.floats.is_unpacked(holder) {
            return self.value(atom);
        }
        let operand = self.real_operand(atom);
        if atom.variable().is_some_and(|variable| self.floats.is_unpacked(variable)) {
            operand
        } else {
            quote!(real::of(#operand))
        }
    }

    fn slot(&self, unit: &UnitId, index: usize) -> TokenStream {
        let (unit, index) = (self.module.unit_static(unit), number(index));
        quote!(&#unit, #index)
    }

    fn operation(&mut self, result: Variable, operation: &Operation) -> TokenStream {
        let unit = self.module.unit;
        let (expression, failure) = match operation {
            Operation::Constant(index) => {
                let slot = self.slot(&unit.id, unit.globals.len() + index);
                (quote!(cx.slot(#slot)), None)
            }
            Operation::Load(global) => {
                let slot = self.slot(&global.unit, global.index as usize);
                (quote!(cx.slot(#slot)), None)
            }
            Operation::Store(global, atom) => {
                let (slot, value) =
                    (self.slot(&global.unit, global.index as usize), self.value(atom));
                return quote!(cx.set_slot(#slot, #value););
            }
            Operation::Free(closure, index) => {
                let (closure, index) = (self.name(*closure), number(*index));
                (quote!(#closure.free(#index)), None)
            }
            Operation::Operate(operator, operands, _) if operator.is_test => {
                let truth = self.truth(operator, operands);
                (quote!(Value::boolean(#truth)), None)
            }
            Operation::Operate(operator, operands, _) => {
                self.operator(Some(result), operator, operands)
            }
            Operation::Primitive(primitive, arguments, _) => {
                let (call, site) =
                    (self.known_call(&Target::Primitive(primitive), arguments), self.next_site());
                (quote!(#call.returned()), Some(quote!(cx.failed(#site))))
            }
            Operation::Build(aggregate, operands, _) => self.build(*aggregate, operands),
        };
        binding(&self.name(result), expression, failure)
    }

    /// The call, and what to return if it gives `None`.
    fn operator(
        &mut self,
        result: Option<Variable>,
        operator: &Operator,
        operands: &[Atom],
    ) -> (TokenStream, Option<TokenStream>) {
        let function = format_ident!("{}", operator.function);
        let (module, operands) = if self.floats.expects_floats(result, operator, operands) {
            let operands = operands.iter().map(|operand| {
                let is_packed =
                    operand.variable().is_some_and(|variable| !self.floats.is_unpacked(variable));
                let is_mixed = is_packed && is_product(operator) && self.floats.is_integer(operand);
                let operand = self.real_operand(operand);
                if is_mixed { quote!(real::Integer(#operand)) } else { operand }
            });
            (quote!(real), operands.collect())
        } else {
            (quote!(op), self.values(operands))
        };
        match operator.fallback {
            Fallback::Never => (quote!(#module::#function(cx #(, #operands)*)), None),
            Fallback::Rejects => {
                let (reject, site) = (format_ident!("reject{}", operands.len()), self.next_site());
                (
                    quote!(#module::#function(cx #(, #operands)*)),
                    Some(quote!(cx.#reject(#site #(, #operands)*))),
                )
            }
            Fallback::Fails => {
                let site = self.next_site();
                (quote!(#module::#function(cx #(, #operands)*)), Some(quote!(cx.failed(#site))))
            }
            Fallback::Defers => {
                let site = self.next_site();
                (quote!(#module::#function(cx #(, #operands)*, #site)), Some(quote!(UNWIND)))
            }
        }
    }

    /// A `bool` for a test operator.
    fn truth(&mut self, operator: &Operator, operands: &[Atom]) -> TokenStream {
        match self.operator(None, operator, operands) {
            (call, None) => call,
            (call, failure) => {
                let holds = self.fresh(operator.function);
                self.out.extend(binding(&holds, call, failure));
                holds.into_token_stream()
            }
        }
    }

    fn test(&mut self, test: &Test, sense: bool) -> TokenStream {
        let truth = match test {
            Test::Operate(operator, operands, _) => self.truth(operator, operands),
            Test::IsTrue(atom) => {
                let value = self.value(atom);
                quote!(#value.is_true())
            }
        };
        if sense { truth } else { quote!(!#truth) }
    }

    fn build(
        &mut self,
        aggregate: Aggregate,
        operands: &[Atom],
    ) -> (TokenStream, Option<TokenStream>) {
        match (aggregate, &self.values(operands)[..]) {
            (Aggregate::List, [items @ .., tail]) => {
                (quote!(op::list(cx, [#(#items),*], #tail)), None)
            }
            (Aggregate::Record, [record_type, fields @ ..]) => {
                let site = self.next_site();
                (
                    quote!(op::record(cx, #record_type, &[#(#fields),*])),
                    Some(quote!(cx.bad_record(#site, #record_type))),
                )
            }
            (Aggregate::Values, items) => (quote!(op::values(cx, &[#(#items),*])), None),
            (_, items) => (quote!(op::vector(cx, &[#(#items),*])), None),
        }
    }

    fn closures(&mut self, closures: &[Closure]) -> TokenStream {
        let mut patches = TokenStream::new();
        for (made, closure) in closures.iter().enumerate() {
            let (name, mut captured) = (self.name(closure.variable), Vec::new());
            for (index, atom) in closure.captured.iter().enumerate() {
                let sibling =
                    Closure::later_sibling(closures, made, atom).map(|sibling| self.name(sibling));
                captured.push(self.value(if sibling.is_some() {
                    &Atom::UNSPECIFIED
                } else {
                    atom
                }));
                let index = number(index);
                patches.extend(sibling.map(|sibling| quote!(#name.patch_free(#index, #sibling);)));
            }
            let code = self.module.code(&Target::Function(closure.function));
            self.out.extend(quote!(let #name = cx.closure(&#code, [#(#captured),*]);));
        }
        patches
    }

    /// Stores the arguments from position `first` on, and returns those before it.
    fn spill(&mut self, arguments: &[Atom], first: usize) -> Vec<TokenStream> {
        let mut values = self.values(arguments);
        for (position, value) in
            (first..).map(number).zip(values.split_off(first.min(arguments.len())))
        {
            self.out.extend(quote!(cx.arguments[#position] = #value;));
        }
        values
    }

    fn known_call(&mut self, target: &Target, arguments: &[Atom]) -> TokenStream {
        let is_itself = *target == Target::Function(self.id);
        let function = if is_itself { self.itself.clone() } else { self.module.function(target) };
        let arguments = self.spill(arguments, REGISTER_ARGUMENTS);
        quote!(#function(cx #(, #arguments)*))
    }

    fn call(&mut self, call: &Call, site: &TokenStream) -> TokenStream {
        let callee = match &call.callee {
            Callee::Unknown(callee) => self.value(callee),
            Callee::Known(target, closure) => {
                let closure = closure.map(|closure| self.name(closure));
                self.out.extend(closure.map(|closure| quote!(cx.callee = #closure;)));
                return self.known_call(target, &call.arguments);
            }
        };
        let (procedure, count) = (self.fresh("callee"), call.arguments.len());
        self.out.extend(binding(
            &procedure,
            quote!(#callee.as_procedure()),
            Some(quote!(cx.not_callable(#site, #callee))),
        ));
        if count > REGISTER_ARGUMENTS {
            let (_, count) = (self.spill(&call.arguments, 0), number(count));
            return quote!(#procedure.call_spilled(cx, #count));
        }
        let (method, arguments) = (format_ident!("call{count}"), self.values(&call.arguments));
        quote!(#procedure.#method(cx #(, #arguments)*))
    }
}

fn binding(name: &Ident, expression: TokenStream, failure: Option<TokenStream>) -> TokenStream {
    match failure {
        Some(failure) => quote!(let Some(#name) = #expression else { return #failure; };),
        None => quote!(let #name = #expression;),
    }
}

/// Whether `step` makes no call, and either leaves the function or is cheap and harmless to redo.
fn can_be_redone(step: &Step) -> bool {
    match step {
        Step::Bind(_, Operation::Constant(_) | Operation::Load(_) | Operation::Free(..)) => true,
        Step::Bind(_, Operation::Operate(operator, ..)) => {
            operator.is_test
                || (operator.fallback == Fallback::Rejects && !operator.primitive.ends_with('!'))
        }
        Step::Bind(..) | Step::Call { .. } | Step::Procedures(_) => false,
        Step::When { then: block, .. } | Step::Join { body: block, .. } => match block.exit {
            Exit::TailCall(_) | Exit::Repeat(_) => false,
            Exit::Return(_) | Exit::Fail(..)
                if block.steps.iter().all(|step| matches!(step, Step::Bind(..))) =>
            {
                true
            }
            _ => block.steps.iter().all(can_be_redone),
        },
    }
}

fn float(x: f64) -> TokenStream {
    if x.is_finite() {
        return Literal::f64_unsuffixed(x).into_token_stream();
    }
    let bits = Literal::u64_unsuffixed(x.to_bits());
    quote!(f64::from_bits(#bits))
}

fn immediate(value: Value) -> TokenStream {
    if let Some(n) = value.as_fixnum().map(Literal::i64_unsuffixed) {
        return quote!(fix(#n));
    }
    if let Some(c) = value.as_char() {
        return quote!(chr(#c));
    }
    if let Some(x) = value.as_flonum().map(float) {
        return quote!(flo(#x));
    }
    match value {
        Value::FALSE => quote!(FALSE),
        Value::TRUE => quote!(TRUE),
        Value::NULL => quote!(NULL),
        Value::EOF => quote!(EOF),
        Value::UNBOUND => quote!(UNBOUND),
        Value::ABSENT => quote!(ABSENT),
        _ => quote!(UNSPECIFIED),
    }
}
