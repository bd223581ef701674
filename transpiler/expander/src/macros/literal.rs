//! The patterns, templates and rules in a library. They are stored as source and compiled when
//! first used.

use std::sync::OnceLock;

use super::pattern::{Matcher, Notation};
use super::rules::Rules;
use super::template::Template;
use crate::failure::{Failure, Result};
use crate::scope::{Binding, Env, Keyword, Local};
use crate::syntax::Syntax;

pub struct Literal {
    /// `Syntax` for a template; `SyntaxCase` for a list of literals paired with a pattern; or the
    /// keyword that `form` starts with.
    pub keyword: Keyword,
    pub form: Syntax,
    pub env: Env,
    /// Whether it is in the program itself, rather than in a transformer.
    pub is_in_program: bool,
    compiled: OnceLock<Compiled>,
}

pub enum Compiled {
    Pattern(Matcher),
    /// Its slots are filled by these variables, which these identifiers name.
    Template(Template<(Local, Syntax)>),
    Rules(Rules),
}

impl Literal {
    pub fn new(keyword: Keyword, form: Syntax, env: &Env) -> Literal {
        Literal { keyword, form, env: env.clone(), is_in_program: false, compiled: OnceLock::new() }
    }

    pub fn compiled(&self) -> Result<&Compiled> {
        if let Some(compiled) = self.compiled.get() {
            return Ok(compiled);
        }
        let compiled =
            self.compile().unwrap_or_else(|| Err(Failure::malformed(&self.form, self.keyword)))?;
        Ok(self.compiled.get_or_init(|| compiled))
    }

    pub fn is_variable_transformer(&self) -> Result<bool> {
        Ok(matches!(self.compiled()?, Compiled::Rules(rules) if rules.is_variable_transformer()))
    }

    fn compile(&self) -> Option<Result<Compiled>> {
        let Literal { form, env, .. } = self;
        if self.keyword == Keyword::Syntax {
            let find = |form: &Syntax| match env.binding(form)? {
                Binding::Pattern(local, repetition) => Some(((local, form.clone()), repetition)),
                _ => None,
            };
            return Some(
                Template::new(form, &Notation::standard(env), &find).map(Compiled::Template),
            );
        }
        let (first, rest) = form.as_pair()?;
        Some(match self.keyword {
            Keyword::SyntaxCase => Notation::with_literals(env, first)
                .and_then(|notation| Matcher::new(rest, &notation))
                .map(Compiled::Pattern),
            Keyword::SyntaxRules => {
                Rules::syntax_rules(&rest.to_list()?, env)?.map(Compiled::Rules)
            }
            _ => Rules::identifier_syntax(&rest.to_list()?, env)?.map(Compiled::Rules),
        })
    }
}
