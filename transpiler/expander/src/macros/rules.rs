//! `syntax-rules` and `identifier-syntax`, which run without the evaluator.

use scm2rs_ir::Span;

use super::Forms;
use super::pattern::{Matcher, Notation};
use super::template::Template;
use crate::failure::{Failure, Result};
use crate::hash::Map;
use crate::scope::{Env, Keyword, Repetition};
use crate::syntax::{Identifier, Syntax};

pub struct Rules {
    rules: Vec<Rule>,
    /// What an identifier macro stands for, alone or at the head of a list.
    reference: Option<Rule>,
}

struct Rule {
    matcher: Matcher,
    template: Template<usize>,
    pattern: Syntax,
    /// A `syntax-rules` pattern ignores the keyword.
    skips_keyword: bool,
}

impl Rule {
    fn new(pattern: &Syntax, template: &Syntax, notation: &Notation) -> Result<Rule> {
        let matcher = Matcher::new(pattern, notation)?;
        let variables = matcher.variables.iter().enumerate();
        let indices: Map<_, _> =
            variables.map(|(index, variable)| (&variable.key, index)).collect();
        let find = |form: &Syntax| {
            let index = *indices.get(&form.as_identifier()?.key())?;
            Some((index, Repetition::Depth(matcher.variables[index].depth)))
        };
        let template = Template::new(template, notation, &find)?;
        Ok(Rule { matcher, template, pattern: pattern.clone(), skips_keyword: false })
    }

    fn apply<F: Forms>(&self, forms: &mut F, form: F::Form, env: &Env) -> Option<Output<F>> {
        let form = if self.skips_keyword { forms.split(&form)?.1 } else { form };
        let found = self.matcher.run(forms, form, env)?;
        let slots = self.template.slots.iter().map(|&index| found[index].clone()).collect();
        Some(self.template.fill(forms, slots, env))
    }
}

type Output<F> = Result<<F as Forms>::Form, &'static str>;

fn pattern_and_template(clause: &Syntax) -> Result<[Syntax; 2]> {
    clause.to_array().ok_or_else(|| Failure::of(clause, "expected (pattern template)"))
}

impl Rules {
    /// `None` if `operands` have the wrong shape.
    pub fn syntax_rules(operands: &[Syntax], env: &Env) -> Option<Result<Rules>> {
        let ellipsis = operands.first()?.as_identifier().map(Identifier::key);
        let (literals, clauses) = operands[usize::from(ellipsis.is_some())..].split_first()?;
        Some(Notation::with_literals(env, literals).and_then(|notation| {
            let notation = Notation { ellipsis, ..notation };
            let rules = clauses.iter().map(|clause| {
                let [pattern, template] = pattern_and_template(clause)?;
                let Some((_, operands)) = pattern.as_pair() else {
                    return Err(Failure::of(&pattern, "a pattern must be a list"));
                };
                let rule = Rule::new(operands, &template, &notation)?;
                Ok(Rule { pattern: pattern.clone(), skips_keyword: true, ..rule })
            });
            Ok(Rules { rules: rules.collect::<Result<_>>()?, reference: None })
        }))
    }

    pub fn identifier_syntax(operands: &[Syntax], env: &Env) -> Option<Result<Rules>> {
        let notation = Notation::standard(env);
        match operands {
            [template] => {
                let anything = Identifier::temporary("_".into(), 1).into_syntax(template.span());
                let reference = Rule::new(&anything, template, &notation);
                Some(reference.map(|rule| Rules { rules: Vec::new(), reference: Some(rule) }))
            }
            [reference, assignment] => {
                let [name, template] = pattern_and_template(reference).ok()?;
                let [pattern, assigned] = pattern_and_template(assignment).ok()?;
                let [set, target, _] = &pattern.to_list()?[..] else { return None };
                name.as_identifier().and(target.as_identifier())?;
                if !env.is_keyword(set, Keyword::Set) {
                    return None;
                }
                let literals = set.as_identifier().map(Identifier::key).into_iter().collect();
                let assignment = Rule::new(&pattern, &assigned, &Notation { literals, ..notation });
                Some(assignment.and_then(|assignment| {
                    let reference = Some(Rule::new(&name, &template, &Notation::standard(env))?);
                    Ok(Rules { rules: vec![assignment], reference })
                }))
            }
            _ => None,
        }
    }

    /// Whether it also expands `(set! keyword expression)`.
    pub fn is_variable_transformer(&self) -> bool {
        self.reference.is_some() && !self.rules.is_empty()
    }

    pub fn patterns(&self) -> impl Iterator<Item = &Syntax> {
        self.rules.iter().map(|rule| &rule.pattern)
    }

    /// `None` if no rule matches. `env` is where the rules were written.
    pub fn apply<F: Forms>(&self, forms: &mut F, form: &F::Form, env: &Env) -> Option<Output<F>> {
        let output = self.rules.iter().find_map(|rule| rule.apply(forms, form.clone(), env));
        output.or_else(|| {
            let reference = self.reference.as_ref()?;
            let Some((keyword, operands)) = forms.split(form) else {
                return reference.apply(forms, form.clone(), env);
            };
            let operator = reference.apply(forms, keyword, env)?;
            Some(operator.map(|operator| forms.list(vec![operator], operands, Span::NONE)))
        })
    }
}
