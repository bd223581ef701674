//! The passes, in order.

use scm2rs_ir::pass::{self, Globals};
use scm2rs_ir::print::{print_core, print_flow, print_tree};
use scm2rs_ir::{core, flow};

use crate::dependencies::Dependencies;
use crate::{Options, optimise};

/// The points at which a unit can be printed.
pub const STAGES: &[&str] = &[
    "expand",
    "check-definitions",
    "fix-letrec",
    "convert-assignments",
    "simplify",
    "cheapen-escapes",
    "flatten",
    "resolve-calls",
    "lift-lambdas",
    "convert-closures",
    "split-functions",
    "find-loops",
    "infer-fixnums",
    "compute-liveness",
    "add-sequels",
    "rust",
];

/// Told the name of each stage, and given a way to print the unit as it is then.
pub type Observer<'a> = dyn FnMut(&str, &dyn Fn() -> String) + 'a;

pub fn lower(
    unit: &core::Unit,
    dependencies: &Dependencies,
    options: &Options,
    after: &mut Observer,
) -> flow::Unit {
    let mut unit = unit.clone();
    after("expand", &|| print_core(&unit));
    pass::check_definitions(&mut unit, &mut |_| false);
    after("check-definitions", &|| print_core(&unit));
    pass::fix_letrec(&mut unit);
    after("fix-letrec", &|| print_core(&unit));

    let mut unit = pass::convert_assignments(unit, Globals::Compiled);
    after("convert-assignments", &|| print_tree(&unit));
    if options.optimise {
        unit = optimise::simplify(&unit, dependencies);
    }
    after("simplify", &|| print_tree(&unit));
    if options.optimise {
        optimise::cheapen_escapes(&mut unit);
    }
    after("cheapen-escapes", &|| print_tree(&unit));

    let mut unit = pass::flatten(unit, dependencies);
    after("flatten", &|| print_flow(&unit));
    pass::resolve_calls(&mut unit, dependencies);
    after("resolve-calls", &|| print_flow(&unit));
    pass::lift_lambdas(&mut unit);
    after("lift-lambdas", &|| print_flow(&unit));
    pass::convert_closures(&mut unit);
    after("convert-closures", &|| print_flow(&unit));
    optimise::split_functions(&mut unit);
    after("split-functions", &|| print_flow(&unit));
    pass::find_loops(&mut unit);
    after("find-loops", &|| print_flow(&unit));
    if options.optimise {
        optimise::infer_fixnums(&mut unit);
    }
    after("infer-fixnums", &|| print_flow(&unit));
    pass::compute_liveness(&mut unit);
    after("compute-liveness", &|| print_flow(&unit));
    if options.optimise {
        optimise::add_sequels(&mut unit);
    }
    after("add-sequels", &|| print_flow(&unit));
    unit
}
