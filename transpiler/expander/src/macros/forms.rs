//! The two kinds of thing that patterns take apart and templates build: the expander's own forms,
//! and the Scheme values of a `syntax-case` transformer.

use scm2rs_ir::Span;
use scm2rs_ir::core::Constant;
use scm2rs_kernel::{Cx, Value};

use crate::scope::Env;
use crate::syntax::{Datum, Identifier, Renamer, Syntax, SyntaxObject};

pub trait Forms {
    type Form: Clone;

    /// Whether a template that ends in `x ...` may use the list that `x` matched as it is.
    const SHARES_TAILS: bool;

    fn split(&self, form: &Self::Form) -> Option<(Self::Form, Self::Form)>;
    /// How many pairs `form` starts with and whether `()` follows; `None` if they never end.
    fn spine(&self, form: &Self::Form) -> Option<(usize, bool)>;
    /// A vector's elements, as a list.
    fn elements(&mut self, form: &Self::Form) -> Option<Self::Form>;
    fn constant(&self, form: &Self::Form) -> Option<Constant>;
    fn is_null(&self, form: &Self::Form) -> bool;
    /// Whether `form` is an identifier that means what `literal` does in `env`.
    fn is_literal(&self, form: &Self::Form, literal: &Identifier, env: &Env) -> bool;

    /// A part of a template that was written in `env`.
    fn introduce(&mut self, form: &Syntax, env: &Env) -> Self::Form;
    fn null(&mut self) -> Self::Form;
    fn list(&mut self, items: Vec<Self::Form>, tail: Self::Form, span: Span) -> Self::Form;
    fn vector(&mut self, items: Vec<Self::Form>, span: Span) -> Option<Self::Form>;
}

fn constant_of(form: &Syntax) -> Option<Constant> {
    match form.datum() {
        Datum::Constant(constant) => Some(constant.clone()),
        _ => None,
    }
}

fn elements_of(form: &Syntax) -> Option<Syntax> {
    match form.datum() {
        Datum::Vector(elements) => Some(elements.clone()),
        _ => None,
    }
}

/// The forms of one `syntax-rules` step.
pub struct Trees<'a> {
    /// Where the macro is used.
    pub env: &'a Env,
    pub renamer: Renamer,
    /// How many pairs it has built.
    pub work: usize,
}

impl Forms for Trees<'_> {
    type Form = Syntax;

    const SHARES_TAILS: bool = true;

    fn split(&self, form: &Syntax) -> Option<(Syntax, Syntax)> {
        form.as_pair().map(|(car, cdr)| (car.clone(), cdr.clone()))
    }

    fn spine(&self, form: &Syntax) -> Option<(usize, bool)> {
        Some((form.length(), form.is_list()))
    }

    fn elements(&mut self, form: &Syntax) -> Option<Syntax> {
        elements_of(form)
    }

    fn constant(&self, form: &Syntax) -> Option<Constant> {
        constant_of(form)
    }

    fn is_null(&self, form: &Syntax) -> bool {
        form.is_null()
    }

    fn is_literal(&self, form: &Syntax, literal: &Identifier, env: &Env) -> bool {
        form.as_identifier().is_some_and(|own| self.env.means_same(own, env, literal))
    }

    fn introduce(&mut self, form: &Syntax, env: &Env) -> Syntax {
        self.renamer.rename(form, env)
    }

    fn null(&mut self) -> Syntax {
        Syntax::null(self.renamer.span)
    }

    fn list(&mut self, items: Vec<Syntax>, tail: Syntax, span: Span) -> Syntax {
        self.work += items.len();
        Syntax::dotted(items, tail, span.or(self.renamer.span))
    }

    fn vector(&mut self, items: Vec<Syntax>, span: Span) -> Option<Syntax> {
        let null = self.null();
        let elements = self.list(items, null, span);
        Some(Syntax::new(Datum::Vector(elements), span.or(self.renamer.span)))
    }
}

/// A Scheme value. The parts of a syntax object reach the heap only if they are kept.
#[derive(Clone)]
pub enum Object {
    Plain(Value),
    /// With the value that holds it, if there is one yet.
    Wrapped(SyntaxObject, Option<Value>),
}

impl From<Value> for Object {
    fn from(value: Value) -> Object {
        match SyntaxObject::from_value(value) {
            Some(object) => Object::Wrapped(object, Some(value)),
            None => Object::Plain(value),
        }
    }
}

impl Object {
    pub fn into_value(self, cx: &mut Cx) -> Value {
        match self {
            Object::Plain(value) | Object::Wrapped(_, Some(value)) => value,
            Object::Wrapped(object, None) => object.into_value(cx),
        }
    }
}

pub struct Objects<'cx>(pub &'cx mut Cx);

impl Objects<'_> {
    pub fn values(&mut self, items: Vec<Object>) -> Vec<Value> {
        items.into_iter().map(|item| item.into_value(self.0)).collect()
    }
}

impl Forms for Objects<'_> {
    type Form = Object;

    /// Transformers use list procedures on what `(x ...)` builds.
    const SHARES_TAILS: bool = false;

    fn split(&self, form: &Object) -> Option<(Object, Object)> {
        match form {
            Object::Plain(value) => {
                value.as_pair().map(|pair| (pair.car().into(), pair.cdr().into()))
            }
            Object::Wrapped(object, _) => {
                let part = |form: &Syntax| Object::Wrapped(object.with_form(form.clone()), None);
                object.form.as_pair().map(|(car, cdr)| (part(car), part(cdr)))
            }
        }
    }

    fn spine(&self, form: &Object) -> Option<(usize, bool)> {
        let (mut rest, mut landmark, mut length) = match form {
            Object::Plain(value) => (*value, Value::NULL, 0usize),
            Object::Wrapped(object, _) => {
                return Some((object.form.length(), object.form.is_list()));
            }
        };
        while let Some(pair) = rest.as_pair() {
            length += 1;
            if length.is_power_of_two() {
                landmark = rest;
            }
            rest = Some(pair.cdr()).filter(|next| *next != landmark)?;
        }
        let wrapped = SyntaxObject::from_value(rest).map(|object| object.form);
        Some(
            wrapped
                .map_or((length, rest.is_null()), |tail| (length + tail.length(), tail.is_list())),
        )
    }

    fn elements(&mut self, form: &Object) -> Option<Object> {
        Some(match form {
            Object::Plain(value) => Object::Plain(self.0.list(value.as_vector()?.as_slice())),
            Object::Wrapped(object, _) => {
                Object::Wrapped(object.with_form(elements_of(&object.form)?), None)
            }
        })
    }

    fn constant(&self, form: &Object) -> Option<Constant> {
        match form {
            Object::Plain(value) if value.as_pair().is_some() || value.as_vector().is_some() => {
                None
            }
            Object::Plain(value) => Constant::from_value(*value).ok(),
            Object::Wrapped(object, _) => constant_of(&object.form),
        }
    }

    fn is_null(&self, form: &Object) -> bool {
        match form {
            Object::Plain(value) => value.is_null(),
            Object::Wrapped(object, _) => object.form.is_null(),
        }
    }

    fn is_literal(&self, form: &Object, literal: &Identifier, env: &Env) -> bool {
        let Object::Wrapped(object, _) = form else { return false };
        object.form.as_identifier().is_some_and(|own| object.env.means_same(own, env, literal))
    }

    fn introduce(&mut self, form: &Syntax, env: &Env) -> Object {
        Object::Wrapped(SyntaxObject::new(form.clone(), env), None)
    }

    fn null(&mut self) -> Object {
        Object::Plain(Value::NULL)
    }

    fn list(&mut self, items: Vec<Object>, tail: Object, _: Span) -> Object {
        let (items, tail) = (self.values(items), tail.into_value(self.0));
        self.0.list_with_tail(&items, tail).into()
    }

    fn vector(&mut self, items: Vec<Object>, _: Span) -> Option<Object> {
        let items = self.values(items);
        Some(Object::Plain(self.0.vector(&items).ok()?.value()))
    }
}
