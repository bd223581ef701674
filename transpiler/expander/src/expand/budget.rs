//! Stops a macro that recurses for ever while each step leaves more to expand. Its steps on the way
//! to any one form may then be few, so this counts what is done beside them.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::syntax::Syntax;

// Costs are in proportion to the time taken.
/// A form that is expanded, or looked at for definitions.
pub const FORM: usize = 200;
/// A pair that a procedural transformer builds, or a node of a literal or of a macro's definition.
pub const NODE: usize = 10;
/// Compiling a procedural transformer.
pub const TRANSFORMER: usize = 20 * FORM;

/// What recursion may cost within one macro use in the source, and for each node of that use.
const ALLOWANCE: usize = 250_000 * FORM;
const ALLOWANCE_PER_NODE: usize = 100 * FORM;

/// Shared by all that one macro use in the source expands into.
#[derive(Clone)]
pub struct Budget(Arc<AtomicUsize>);

impl Budget {
    pub fn of(source: &Syntax) -> Budget {
        let budget = Budget(Arc::new(ALLOWANCE.into()));
        budget.allow_for(source);
        budget
    }

    pub fn allow_for(&self, source: &Syntax) {
        self.0.fetch_add(source.size() as usize * ALLOWANCE_PER_NODE, Relaxed);
    }

    /// Whether there was enough.
    pub fn spend(&self, cost: usize) -> bool {
        self.0.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(cost)).is_ok()
    }
}
