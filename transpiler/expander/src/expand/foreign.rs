//! Advice on the names that people bring from other Lisps and other languages.

/// The names, whether they are keywords where they come from, and what to write here.
const HABITS: &[(&str, bool, &str)] = &[
    (
        "require use use-modules",
        true,
        "a program names its libraries first, as in (import (scheme base) (srfi 1))",
    ),
    (
        "module define-module provide",
        true,
        "a library is written with `define-library` or `library`",
    ),
    (
        "defun defn def defvar defparameter",
        true,
        "write (define name value) or (define (name parameter ...) body ...)",
    ),
    (
        "define-macro defmacro define-syntax-rule",
        true,
        "write (define-syntax name (syntax-rules () (pattern template) ...))",
    ),
    ("struct define-struct defstruct", true, "records are made with `define-record-type`"),
    ("setq setf", false, "assignment is written `set!`"),
    ("progn", false, "a sequence is written `begin`"),
    ("nil null empty", false, "the empty list is written '(), and false is #f"),
    ("true false True False", false, "the booleans are written #t and #f"),
    ("println displayln printf", false, "use `display` and `newline`"),
    ("quit", false, "use (exit)"),
    ("// /*", false, "a comment starts with `;`, or lies between `#|` and `|#`"),
];

fn habit(name: &str) -> Option<&'static (&'static str, bool, &'static str)> {
    HABITS.iter().find(|(names, ..)| names.split(' ').any(|known| known == name))
}

pub fn advice(name: &str) -> Option<&'static str> {
    habit(name).map(|(.., advice)| *advice)
}

pub fn is_keyword(name: &str) -> bool {
    habit(name).is_some_and(|(_, is_keyword, _)| *is_keyword)
}

/// Advice on a name that holds a character which was hardly meant to be a part of it.
pub fn stray_character(name: &str) -> Option<String> {
    name.chars().find_map(|character| match character {
        '“' | '”' | '‘' | '’' => {
            Some("Scheme's quotes are the straight ones, \" and '".to_owned())
        }
        '–' | '—' | '−' => Some(format!("`{character}` is not the hyphen `-`")),
        '{' | '}' => Some("lists are written with ( ) or [ ]".to_owned()),
        '\u{ad}'
        | '\u{200b}'..='\u{200f}'
        | '\u{202a}'..='\u{202e}'
        | '\u{2060}'..='\u{2069}'
        | '\u{feff}' => {
            Some(format!("it holds the invisible character U+{:04X}", u32::from(character)))
        }
        _ => None,
    })
}
