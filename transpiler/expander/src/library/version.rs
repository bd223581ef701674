//! R6RS library versions and the references that select them.

use crate::failure::{Failure, Result};
use crate::stack::deeper;
use crate::syntax::Syntax;

pub fn parse(form: &Syntax) -> Result<Vec<u64>> {
    let numbers: Option<_> = form.items().map(Syntax::as_natural).collect();
    numbers.ok_or_else(|| Failure::of(form, "expected a version, such as (1 2)"))
}

/// Applies `and`, `or` and `not` in `reference`, leaving the rest to `simple`.
fn satisfies(reference: &Syntax, simple: &dyn Fn(&Syntax) -> Option<bool>) -> Option<bool> {
    let Some((operator @ ("and" | "or" | "not"), operands)) = reference.to_clause() else {
        return simple(reference);
    };
    let results: Option<Vec<_>> =
        deeper(|| operands.iter().map(|part| satisfies(part, simple)).collect());
    match (operator, &results?[..]) {
        ("and", results) => Some(!results.contains(&false)),
        ("or", results) => Some(results.contains(&true)),
        (_, [result]) => Some(!result),
        _ => None,
    }
}

fn admits_number(reference: &Syntax, number: u64) -> Option<bool> {
    let Some((operator, operands)) = reference.to_clause() else {
        return reference.as_natural().map(|wanted| wanted == number);
    };
    match (operator, &operands[..]) {
        (">=", [bound]) => Some(number >= bound.as_natural()?),
        ("<=", [bound]) => Some(number <= bound.as_natural()?),
        _ => None,
    }
}

pub fn matches(reference: &Syntax, version: &[u64]) -> Result<bool> {
    let admits_list = |list: &Syntax| {
        let mut is_admitted = list.length() <= version.len();
        for (index, part) in list.to_list()?.iter().enumerate() {
            let number = version.get(index).copied().unwrap_or(0);
            is_admitted &= satisfies(part, &|simple| admits_number(simple, number))?;
        }
        Some(is_admitted)
    };
    satisfies(reference, &admits_list)
        .ok_or_else(|| Failure::of(reference, "invalid version reference"))
}
