//! A till whose pricing rules are Scheme libraries, which `build.rs` compiles into this crate.
//! The rules call back into Rust for prices. Arguments are products, each with a quantity.

use std::collections::HashMap;
use std::env;
use std::process::ExitCode;

use scm2rs::{Error, Result, Scheme};

include!(concat!(env!("OUT_DIR"), "/scheme.rs"));

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let Err(error) = print_bill(&arguments) else { return ExitCode::SUCCESS };
    eprintln!("error: {}", error.message());
    ExitCode::FAILURE
}

fn print_bill(arguments: &[String]) -> Result<()> {
    let prices = HashMap::from([("tea", 350), ("eggs", 40), ("kettle", 4500)]);
    let mut vm = Scheme::new();
    vm.library(&["shop", "catalogue"]).procedure("unit-price", move |product: String| {
        prices.get(&*product).copied().ok_or_else(|| Error::new(format!("we sell no {product}")))
    })?;

    let basket =
        arguments.iter().map(|argument| parse_line(argument)).collect::<Result<Vec<_>>>()?;
    let (due, savings): (u32, Vec<(String, u32)>) = shop::pricing::price_basket(&mut vm, basket)?;
    for (title, saving) in savings {
        println!("{title}: -{}", money(saving));
    }
    println!("due: {}", money(due));
    if due >= shop::pricing::free_delivery_from(&mut vm)? {
        println!("delivery is free");
    }
    Ok(())
}

/// `tea=3`, or just `tea`.
fn parse_line(argument: &str) -> Result<(&str, u32)> {
    let (product, quantity) = argument.split_once('=').unwrap_or((argument, "1"));
    let quantity =
        quantity.parse().map_err(|_| Error::new(format!("{quantity} is no quantity")))?;
    Ok((product, quantity))
}

fn money(cents: u32) -> String {
    format!("{}.{:02}", cents / 100, cents % 100)
}
