//! Forms as Scheme code sees them.

use scm2rs_kernel::{Cx, Payload, Value};

use super::Syntax;
use crate::scope::Env;

/// A form with the environment that gives its identifiers their meaning.
#[derive(Clone)]
pub struct SyntaxObject {
    pub form: Syntax,
    pub env: Env,
    /// The mark of the macro step whose input it is part of, or zero. That step renames all of its
    /// output but this.
    pub input_of: u64,
}

impl Payload for SyntaxObject {
    fn describe(&self) -> String {
        format!("syntax {}", self.form)
    }
}

impl SyntaxObject {
    pub fn new(form: Syntax, env: &Env) -> SyntaxObject {
        SyntaxObject { form, env: env.clone(), input_of: 0 }
    }

    pub fn from_value(value: Value) -> Option<SyntaxObject> {
        value.as_foreign()?.payload().cloned()
    }

    /// `form` as if it were a part of this object.
    pub fn with_form(&self, form: Syntax) -> SyntaxObject {
        SyntaxObject { form, env: self.env.clone(), input_of: self.input_of }
    }

    /// The empty list is left bare, so that `null?` finds the end of any list.
    pub fn into_value(self, cx: &mut Cx) -> Value {
        if self.form.is_null() { Value::NULL } else { cx.foreign(self, &[]).value() }
    }
}
