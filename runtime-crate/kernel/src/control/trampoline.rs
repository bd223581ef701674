//! The trampoline: the one place where the native stack holds no Scheme values, and so the one
//! place that collects, captures continuations, raises conditions and calls the host.

use super::frame::Frame;
use super::{Call, Raised, Register, procedures};
use crate::fault::{Cause, Report};
use crate::{Cx, Fault, Kind, Outcome, Procedure, Stop, Str, Value};

/// A Rust function that may call back into Scheme. It may return what [`Cx::tail_call`] does.
pub type HostFunction = fn(&mut Cx, Value) -> Outcome<Value>;

/// How deep Rust and Scheme may call each other, since those frames cannot move to the heap.
const MAX_NESTED_RUNS: usize = 200;
/// Leaves most of a 2 MB thread to the host, in debug builds too.
const DEFAULT_STACK_BUDGET: usize = 256 * 1024;

/// Why the stack is unwinding.
pub(super) enum Action {
    /// A poll tripped.
    Resume,
    Apply(Procedure, Value),
    Capture(Procedure),
    Throw {
        continuation: Value,
        value: Value,
    },
    Fault(Fault),
    Uncaught {
        object: Value,
        message: Str,
    },
    Host(HostFunction, Value),
    Collect,
}

/// The calls from Rust that are in progress. Each is a barrier: a continuation belongs to one.
pub(super) struct Runs {
    /// Their serial numbers, as fixnums.
    active: Vec<Value>,
    current: Value,
    started: i64,
    /// Whether the outermost runs all count as one.
    is_session: bool,
    /// The backtrace of the last run that exhausted the heap.
    exhaustion: (Vec<Call>, usize),
    stack_budget: usize,
    /// In stress mode, the state of its random numbers.
    stress: Option<u32>,
}

impl Default for Runs {
    fn default() -> Runs {
        Runs {
            active: Vec::new(),
            current: Value::FALSE,
            started: 0,
            is_session: false,
            exhaustion: Default::default(),
            stack_budget: DEFAULT_STACK_BUDGET,
            stress: None,
        }
    }
}

impl Runs {
    #[inline(always)]
    pub fn current(&self) -> Value {
        self.current
    }

    #[inline(always)]
    pub fn is_active(&self, run: Value) -> bool {
        run == self.current || self.active.contains(&run)
    }

    fn is_full(&self) -> bool {
        self.active.len() >= MAX_NESTED_RUNS
    }
}

#[cold]
fn too_deep() -> String {
    format!("Rust and Scheme have called each other {MAX_NESTED_RUNS} deep")
}

const RUN_STATE: [Register; 5] = [
    Register::Frames,
    Register::Winders,
    Register::Handlers,
    Register::Parameters,
    Register::OuterRun,
];

impl Cx {
    /// Calls `procedure`. If it raises or panics, it first leaves the `dynamic-wind`s that it was in.
    ///
    /// Use this outside Scheme or from a [`HostFunction`], never from a plain primitive. Values
    /// held from before the call are invalid after it.
    #[inline]
    pub fn call(&mut self, procedure: Value, arguments: &[Value]) -> Result<Value, Stop> {
        self.begin_run()?;
        match self.run(procedure, arguments) {
            Ok(value) => {
                self.end_run();
                Ok(value)
            }
            Err(stop) => Err(self.abandon_run(stop)),
        }
    }

    /// Leaves the run's extents, whose thunks may fail in turn, and ends it.
    #[cold]
    fn abandon_run(&mut self, mut stop: Stop) -> Stop {
        while matches!(stop, Stop::Raised(_) | Stop::Panic(_))
            && self.get(Register::Winders) != self.outer(Register::Winders)
        {
            self.set(Register::Frames, Value::NULL);
            let Some(rewind) = self.get(Register::RewindHook).as_procedure() else { break };
            let arguments =
                [self.outer(Register::Winders), procedures::code::values.value(), Value::FALSE];
            if let Err(later) = self.run(rewind.value(), &arguments)
                && !matches!(stop, Stop::Panic(_))
            {
                stop = later;
            }
        }
        self.end_run();
        stop
    }

    /// As [`Cx::call`] for a whole program: an uncaught exception ends it on the spot.
    pub fn call_program(&mut self, body: Value) -> Result<Value, Stop> {
        self.begin_run()?;
        let result = self.run(body, &[]);
        self.end_run();
        result
    }

    /// What a `Control` primitive returns to have `function` called with an empty stack.
    pub fn call_host(&mut self, function: HostFunction, argument: Value) -> Value {
        self.unwind_to(Action::Host(function, argument))
    }

    /// What a [`HostFunction`] returns to have `procedure` called in its place, with no barrier.
    pub fn tail_call(&mut self, procedure: Procedure, arguments: &[Value]) -> Value {
        let list = self.list(arguments);
        self.unwind_to(Action::Apply(procedure, list))
    }

    /// Collects if that is due, for a host that allocates without running Scheme. It may be used
    /// where [`Cx::call`] may, and invalidates values in the same way.
    #[inline]
    pub fn collect_if_due(&mut self) -> Result<(), Stop> {
        if self.heap.collection_due || self.runs.stress.is_some() {
            self.collect(false)
        } else {
            Ok(())
        }
    }

    /// As [`Cx::collect_if_due`], whether or not it is.
    pub fn collect(&mut self, major: bool) -> Result<(), Stop> {
        // SAFETY: the native stack holds no Scheme values, and `callee` and `arguments` are dead.
        let fits = unsafe { self.heap.collect(&mut self.registers, major) };
        self.locate_slots();
        if fits {
            return Ok(());
        }
        self.runs.exhaustion = self.backtrace();
        Err(Stop::HeapExhausted)
    }

    /// The innermost calls at the last [`Stop::HeapExhausted`], and how many more there were.
    pub fn take_exhaustion(&mut self) -> (Vec<Call>, usize) {
        std::mem::take(&mut self.runs.exhaustion)
    }

    /// Lets an outermost call re-enter the continuations of earlier ones, as at a REPL.
    pub fn begin_session(&mut self) {
        self.runs.is_session = true;
    }

    /// How many bytes of native stack Scheme code may use before its frames move to the heap.
    pub fn set_stack_budget(&mut self, bytes: usize) {
        self.runs.stack_budget = bytes;
    }

    /// Unwinds and collects at nearly every poll, to test the code that survives it.
    pub fn enable_stress(&mut self) {
        self.runs.stress = Some(1);
    }

    #[inline(always)]
    pub(super) fn unwind_to(&mut self, action: Action) -> Value {
        // Only a fault has anything to drop, and none is ever overwritten here.
        std::mem::forget(std::mem::replace(&mut self.action, action));
        Value::UNWIND
    }

    /// Fails, with a condition that Scheme can handle, if no further run could begin.
    pub(super) fn check_nesting(&self) -> Outcome<()> {
        if self.runs.is_full() { Err(Fault::restriction(too_deep(), &[])) } else { Ok(()) }
    }

    #[inline]
    fn begin_run(&mut self) -> Result<(), Stop> {
        if !self.runs.active.is_empty() {
            self.suspend_run()?;
        }
        self.runs.started += 1;
        let continues = self.runs.is_session && self.runs.active.is_empty();
        self.runs.active.push(self.runs.current);
        self.runs.current = Value::fixnum(if continues { 0 } else { self.runs.started });
        Ok(())
    }

    fn suspend_run(&mut self) -> Result<(), Stop> {
        if self.runs.is_full() {
            return Err(self.unhandled(Value::FALSE, too_deep()));
        }
        let state = RUN_STATE.map(|register| self.get(register));
        let outer = self.object(Kind::Values, &state);
        self.set(Register::OuterRun, outer.value());
        self.set(Register::Frames, Value::NULL);
        self.set(Register::Handlers, Value::NULL);
        Ok(())
    }

    /// The register as the enclosing run left it. Outside all runs, each is the empty list.
    #[inline]
    pub(super) fn outer(&self, register: Register) -> Value {
        let state = self.get(Register::OuterRun).as_object(Kind::Values);
        state.map_or(Value::NULL, |state| state.field(register as usize))
    }

    #[inline]
    fn end_run(&mut self) {
        for register in RUN_STATE {
            self.set(register, self.outer(register));
        }
        self.runs.current = self.runs.active.pop().expect("a run is active");
        // The limit belongs to this run's place on the stack; the outer one sets its own again.
        self.trip();
    }

    fn run(&mut self, procedure: Value, arguments: &[Value]) -> Result<Value, Stop> {
        self.reset_stack_limit()?;
        let mut value = match procedure.as_procedure() {
            Some(procedure) => procedure.call_slice(self, arguments),
            None => self.fail(Fault::expected("a procedure", procedure)),
        };
        loop {
            if value == Value::UNWIND {
                self.finish_unwinding();
                value = self.act()?;
                continue;
            }
            if self.is_tripped() {
                value = self.service(value, false)?;
            }
            let Some(frame) = Frame::first(self.get(Register::Frames)) else {
                return Ok(value);
            };
            self.set(Register::Frames, frame.next());
            value = self.resume(frame, value);
        }
    }

    /// Does what the stack was unwound for.
    #[inline(always)]
    fn act(&mut self) -> Result<Value, Stop> {
        // The two actions that generators live on are read in place, which avoids a slow wide copy.
        match self.action {
            Action::Capture(receiver) => {
                self.unwind_to(Action::Resume);
                let continuation = self.continuation(self.get(Register::Frames));
                Ok(receiver.call1(self, continuation))
            }
            Action::Throw { continuation, value } if self.is_of_this_run(continuation) => {
                self.unwind_to(Action::Resume);
                self.throw(continuation, value).or_else(|fault| self.raise(fault))
            }
            _ => self.act_rarely(),
        }
    }

    #[inline(never)]
    fn act_rarely(&mut self) -> Result<Value, Stop> {
        let outcome = match std::mem::replace(&mut self.action, Action::Resume) {
            Action::Resume => return self.service(Value::UNSPECIFIED, false),
            Action::Collect => return self.service(Value::UNSPECIFIED, true),
            Action::Capture(_) => unreachable!("`act` deals with it"),
            Action::Throw { continuation, value } => {
                let (continuation, value) = (self.root(continuation), self.root(value));
                return Err(Stop::Escape { continuation, value });
            }
            Action::Apply(procedure, list) => {
                self.reset_stack_limit()?;
                self.apply(procedure, list)
            }
            Action::Host(function, argument) => function(self, argument),
            Action::Fault(fault) => Err(fault),
            Action::Uncaught { object, message } => {
                return Err(self.unhandled(object, message.to_text()));
            }
        };
        outcome.or_else(|fault| self.raise(fault))
    }

    /// Deals with whatever tripped the limit, keeping `value` alive.
    #[inline(never)]
    fn service(&mut self, value: Value, force_major: bool) -> Result<Value, Stop> {
        self.set(Register::Result, value);
        let stress = self.runs.stress.is_some();
        if self.heap.collection_due || force_major || stress {
            self.collect(force_major || (stress && self.heap.collections().is_multiple_of(1024)))?;
        }
        self.reset_stack_limit()?;
        Ok(std::mem::replace(&mut self.registers[Register::Result as usize], Value::FALSE))
    }

    #[inline]
    fn reset_stack_limit(&mut self) -> Result<(), Stop> {
        let budget =
            if self.runs.stress.is_some() { self.stress_budget() } else { self.runs.stack_budget };
        self.set_stack_limit(budget);
        if self.take_interrupt() {
            return Err(Stop::Interrupted);
        }
        if self.heap.collection_due {
            self.trip();
        }
        Ok(())
    }

    /// Room for a frame or two, and now and then for any frame, so that the program advances.
    #[cold]
    fn stress_budget(&mut self) -> usize {
        let random =
            self.runs.stress.unwrap_or(1).wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        self.runs.stress = Some(random);
        if random >> 29 == 0 {
            return self.runs.stack_budget;
        }
        self.heap.exhaust_nursery();
        (random >> 16) as usize % 1024
    }

    /// Hands a fault to the Scheme procedure that raises it.
    #[cold]
    #[inline(never)]
    fn raise(&mut self, fault: Fault) -> Result<Value, Stop> {
        let object = match *fault.0 {
            Cause::Report(report) => return self.raise_report(report),
            Cause::Raise(object) => object,
            Cause::Stop(Stop::Raised(raised)) => match self.try_rooted(&raised.object) {
                Some(object) if self.get(Register::Handlers).as_pair().is_some() => object,
                _ => return Err(self.pass_on(raised)),
            },
            Cause::Stop(Stop::Escape { continuation, value }) => {
                let target = self.try_rooted(&continuation).and_then(Value::as_procedure);
                return match target.zip(self.try_rooted(&value)) {
                    Some((target, value)) => Ok(target.call1(self, value)),
                    None => Err(Stop::Escape { continuation, value }),
                };
            }
            Cause::Stop(stop) => return Err(stop),
        };
        match self.get(Register::RaiseHook).as_procedure() {
            Some(hook) => Ok(hook.call1(self, object)),
            None => Err(self.unhandled(object, "an object was raised".to_owned())),
        }
    }

    fn raise_report(&mut self, report: Report) -> Result<Value, Stop> {
        let Some(hook) = self.get(Register::FaultHook).as_procedure() else {
            let who = report.who.map_or(String::new(), |who| format!("{who}: "));
            return Err(self.unhandled(Value::FALSE, format!("{who}{}", report.message)));
        };
        let kind = self.symbol(report.kind.name()).value();
        let who = report.who.map_or(Value::FALSE, |who| self.symbol(&who).value());
        let message = self.string(&report.message).map_err(|_| Stop::HeapExhausted)?.value();
        let (irritants, details) = (self.list(&report.irritants), self.list(&report.details));
        Ok(hook.call5(self, kind, who, message, irritants, details))
    }

    /// Adds this run's calls to an exception from a nested one.
    fn pass_on(&self, mut raised: Box<Raised>) -> Stop {
        let (calls, omitted) = self.backtrace();
        if raised.omitted_calls == 0 {
            raised.backtrace.extend(calls);
        } else {
            raised.omitted_calls += calls.iter().map(|call| call.repeats).sum::<usize>();
        }
        raised.omitted_calls += omitted;
        Stop::Raised(raised)
    }

    fn unhandled(&mut self, object: Value, message: String) -> Stop {
        let (backtrace, omitted_calls) = self.backtrace();
        Stop::Raised(Box::new(Raised {
            object: self.root(object),
            message,
            backtrace,
            omitted_calls,
        }))
    }
}
