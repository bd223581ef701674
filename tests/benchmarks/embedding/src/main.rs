//! Times the host API beside mlua's, and checks that memory stays flat.
//!
//! Run it with `cargo run --release`. It fails if scm2rs is slower at making an instance or at a
//! small call, or if memory grows. Memory is read from `/proc`, so that part needs Linux.

use std::error::Error;
use std::fs;
use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use mlua::{Function, Lua};
use scm2rs::{Procedure, Scheme};

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

/// Many short rounds, so that some run undisturbed even on a busy machine.
const ROUNDS: usize = 501;
/// The allocator's own drift, in kB.
const MEMORY_SLACK: u64 = 512;

fn main() -> Result<ExitCode> {
    let is_fast = compare_speed()?;
    let is_flat = check_memory()?;
    Ok(if is_fast && is_flat { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn scheme_add(vm: &mut Scheme) -> Result<Procedure> {
    Ok(vm.eval("(lambda (a b) (+ a b))")?)
}

fn scheme_greet(vm: &mut Scheme) -> Result<Procedure> {
    Ok(vm.eval(r#"(lambda (name) (string-append "hello, " name))"#)?)
}

fn lua_function(lua: &Lua, source: &str) -> Result<Function> {
    Ok(lua.load(source).eval()?)
}

fn compare_speed() -> Result<bool> {
    const LUA_ADD: &str = "function(a, b) return a + b end";
    println!("| median of {ROUNDS} rounds | scm2rs | mlua | ratio |\n|---|--:|--:|--:|");
    let new = compare(
        "make and drop an instance",
        10,
        |_| discard(Scheme::new()),
        |_| discard(Lua::new()),
    )?;
    compare(
        "the same, calling a Rust closure",
        10,
        |n| {
            let mut vm = Scheme::new();
            expect(vm.procedure("double", |n: i64| 2 * n)?.call(&mut vm, (n,))?, 2 * n)
        },
        |n| {
            let lua = Lua::new();
            expect(lua.create_function(|_, n: i64| Ok(2 * n))?.call(n)?, 2 * n)
        },
    )?;
    compare(
        "the same, evaluating and calling a function",
        2,
        |n| {
            let mut vm = Scheme::new();
            expect(scheme_add(&mut vm)?.call(&mut vm, (n, 1))?, n + 1)
        },
        |n| {
            let lua = Lua::new();
            expect(lua_function(&lua, LUA_ADD)?.call((n, 1))?, n + 1)
        },
    )?;

    let (mut vm, lua) = (Scheme::new(), Lua::new());
    let (ours, theirs) = (scheme_add(&mut vm)?, lua_function(&lua, LUA_ADD)?);
    let call = compare(
        "call `(+ a b)`",
        5000,
        |n| expect(ours.call(&mut vm, (n, 1))?, n + 1),
        |n| expect(theirs.call((n, 1))?, n + 1),
    )?;

    let ours = scheme_greet(&mut vm)?;
    let theirs = lua_function(&lua, "function(name) return 'hello, ' .. name end")?;
    compare(
        "call with a string in and out",
        2000,
        |_| expect(ours.call::<String>(&mut vm, ("world",))?.len(), 12),
        |_| expect(theirs.call::<String>("world")?.len(), 12),
    )?;

    let ours: Procedure = vm.eval("(lambda (f n) (- (f n) 1))")?;
    let our_callback = vm.procedure("double", |n: i64| 2 * n)?;
    let theirs = lua_function(&lua, "function(f, n) return f(n) - 1 end")?;
    let their_callback = lua.create_function(|_, n: i64| Ok(2 * n))?;
    compare(
        "call that calls a Rust closure",
        2000,
        |n| expect(ours.call(&mut vm, (&our_callback, n))?, 2 * n - 1),
        |n| expect(theirs.call((&their_callback, n))?, 2 * n - 1),
    )?;
    Ok(new && call)
}

fn discard<T>(value: T) -> Result {
    drop(black_box(value));
    Ok(())
}

fn expect<T: PartialEq>(actual: T, expected: T) -> Result {
    if actual == expected { Ok(()) } else { Err("a call gave the wrong result".into()) }
}

/// Prints a row, and says whether ours is no slower. The two take turns, so that both meet the same
/// conditions.
fn compare(
    label: &str,
    count: i64,
    mut ours: impl FnMut(i64) -> Result,
    mut theirs: impl FnMut(i64) -> Result,
) -> Result<bool> {
    let (mut our_times, mut their_times) = (Vec::new(), Vec::new());
    for _ in 0..ROUNDS {
        our_times.push(nanoseconds_each(count, &mut ours)?);
        their_times.push(nanoseconds_each(count, &mut theirs)?);
    }
    let (ours, theirs) = (median(our_times), median(their_times));
    println!("| {label} | {ours:.0} ns | {theirs:.0} ns | {:.2} |", ours / theirs);
    Ok(ours <= theirs)
}

fn nanoseconds_each(count: i64, work: impl FnMut(i64) -> Result) -> Result<f64> {
    let start = Instant::now();
    (0..count).map(black_box).try_for_each(work)?;
    Ok(start.elapsed().as_nanos() as f64 / count as f64)
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn check_memory() -> Result<bool> {
    println!("\n| resident memory | after a tenth | at the end |\n|---|--:|--:|");
    let mut vm = Scheme::new();
    let (add, greet) = (scheme_add(&mut vm)?, scheme_greet(&mut vm)?);
    let numbers = stays_flat("10 million calls with numbers", 10_000_000, |n| {
        expect(add.call(&mut vm, (n, 1))?, n + 1)
    })?;
    let strings = stays_flat("10 million calls with strings", 10_000_000, |_| {
        expect(greet.call::<String>(&mut vm, ("world",))?.len(), 12)
    })?;
    let instances = stays_flat("10,000 instances, each called once", 10_000, |n| {
        let mut vm = Scheme::new();
        expect(scheme_add(&mut vm)?.call(&mut vm, (n, 1))?, n + 1)
    })?;
    Ok(numbers && strings && instances)
}

fn stays_flat(label: &str, count: i64, mut work: impl FnMut(i64) -> Result) -> Result<bool> {
    (0..count / 10).try_for_each(&mut work)?;
    let early = resident_kilobytes()?;
    (count / 10..count).try_for_each(&mut work)?;
    let late = resident_kilobytes()?;
    println!("| {label} | {early} kB | {late} kB |");
    Ok(late <= early + MEMORY_SLACK)
}

fn resident_kilobytes() -> Result<u64> {
    let status = fs::read_to_string("/proc/self/status")?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:"));
    Ok(line.ok_or("the system gives no VmRSS")?.trim_end_matches("kB").trim().parse()?)
}
