//! Unicode case mapping. Rust's library has the full upper and lower mappings; the simple
//! mappings, titlecase and folding are derived from those and a few exceptions.

use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

use super::characters::is_titlecase;
use crate::{Cx, Outcome, Str, primitives};

const DOTTED_CAPITAL_I: char = '\u{130}';
const DOTLESS_I: char = '\u{131}';
const CAPITAL_IOTA: char = '\u{399}';
const IOTA_SUBSCRIPT: char = '\u{345}';

/// The result of a full mapping, if it is one character.
fn single(mut mapping: impl ExactSizeIterator<Item = char>) -> Option<char> {
    if mapping.len() == 1 { mapping.next() } else { None }
}

#[inline]
fn upcase(c: char) -> char {
    let shifted = |distance| char::from_u32(c as u32 + distance).unwrap_or(c);
    match c {
        '\0'..='\x7f' => c.to_ascii_uppercase(),
        // Greek letters with an iota subscript, whose full mapping is two letters.
        '\u{1f80}'..='\u{1f87}' | '\u{1f90}'..='\u{1f97}' | '\u{1fa0}'..='\u{1fa7}' => shifted(8),
        '\u{1fb3}' | '\u{1fc3}' | '\u{1ff3}' => shifted(9),
        _ => single(c.to_uppercase()).unwrap_or(c),
    }
}

#[inline]
fn downcase(c: char) -> char {
    if c.is_ascii() { c.to_ascii_lowercase() } else { c.to_lowercase().next().unwrap_or(c) }
}

fn titlecase(c: char) -> char {
    match c {
        // The Latin digraphs have a form of their own.
        '\u{1c4}'..='\u{1c6}' => '\u{1c5}',
        '\u{1c7}'..='\u{1c9}' => '\u{1c8}',
        '\u{1ca}'..='\u{1cc}' => '\u{1cb}',
        '\u{1f1}'..='\u{1f3}' => '\u{1f2}',
        // Georgian does not capitalise words.
        '\u{10d0}'..='\u{10ff}' => c,
        _ => upcase(c),
    }
}

/// Simple case folding.
#[inline]
pub fn fold_char(c: char) -> char {
    match c {
        '\0'..='\x7f' => c.to_ascii_lowercase(),
        DOTTED_CAPITAL_I | DOTLESS_I => c,
        // Cherokee folds to its capitals, which were encoded first.
        '\u{13a0}'..='\u{13fd}' | '\u{ab70}'..='\u{abbf}' => upcase(c),
        // Variant spellings that have no capital to meet at.
        '\u{1fd3}' => '\u{390}',
        '\u{1fe3}' => '\u{3b0}',
        '\u{fb05}' => '\u{fb06}',
        _ => downcase(upcase(c)),
    }
}

/// Full case folding, which may lengthen the text.
pub fn fold(text: impl IntoIterator<Item = char>) -> impl Iterator<Item = char> {
    text.into_iter().flat_map(|c| {
        let stands_alone = c.is_ascii() || c == DOTLESS_I;
        let expansion = (!stands_alone).then(|| c.to_lowercase().flat_map(char::to_uppercase));
        stands_alone.then_some(c).into_iter().chain(expansion.into_iter().flatten()).map(fold_char)
    })
}

fn is_cased(c: char) -> bool {
    c.is_lowercase() || c.is_uppercase() || is_titlecase(c)
}

/// Appends the full titlecase mapping of `c`.
fn push_titlecase(result: &mut String, c: char) {
    if titlecase(c) != c || is_titlecase(c) || c.to_uppercase().len() == 1 {
        return result.push(titlecase(c));
    }
    let mut past_initial = false;
    for part in c.to_uppercase() {
        result.push(match part {
            _ if !past_initial => part,
            CAPITAL_IOTA => IOTA_SUBSCRIPT,
            _ => downcase(part),
        });
        past_initial |= is_cased(part);
    }
}

fn is_word_part(c: char) -> bool {
    c.is_alphanumeric()
        || c.general_category_group() == GeneralCategoryGroup::Mark
        || matches!(
            c.general_category(),
            GeneralCategory::ConnectorPunctuation | GeneralCategory::Format
        )
}

/// Whether `c` continues a word when it stands between two letters, as in "who's".
fn joins_letters(c: char) -> bool {
    matches!(c, '\'' | '.' | ':' | '\u{b7}' | '\u{2018}' | '\u{2019}' | '\u{2027}')
}

/// The length of the word that `text` starts with; anything else is a word of one character.
fn word_length(text: &[char]) -> usize {
    let is_letter = |index: usize| text.get(index).is_some_and(|c| c.is_alphabetic());
    let continues = |index: usize| {
        is_word_part(text[index])
            || (index > 0
                && joins_letters(text[index])
                && is_letter(index - 1)
                && is_letter(index + 1))
    };
    (0..text.len()).take_while(|&index| continues(index)).count().max(1)
}

fn push_capitalised(result: &mut String, word: &[char]) {
    let (uncased, rest) = word.split_at(word.iter().take_while(|&&c| !is_cased(c)).count());
    result.extend(uncased);
    if let Some(&initial) = rest.first() {
        push_titlecase(result, initial);
        // The initial is lowered too, because a final sigma depends on what precedes it.
        let lowered = String::from_iter(rest).to_lowercase();
        result.extend(lowered.chars().skip(initial.to_lowercase().len()));
    }
}

/// Maps an ASCII string character by character, and any other as a whole.
#[inline]
fn convert(
    cx: &mut Cx,
    string: Str,
    ascii: impl Fn(&char) -> char,
    unicode: fn(&str) -> String,
) -> Outcome<Str> {
    if !string.as_slice().iter().all(char::is_ascii) {
        return cx.string(&unicode(&string.to_text()));
    }
    cx.string_from_items(string.len(), string.as_slice().iter().map(ascii), ' ')
}

primitives!(
    #[scheme(name = "char-upcase", effect = Pure)]
    fn char_upcase(_cx: &mut Cx, c: char) -> char {
        upcase(c)
    }

    #[scheme(name = "char-downcase", effect = Pure)]
    fn char_downcase(_cx: &mut Cx, c: char) -> char {
        downcase(c)
    }

    #[scheme(name = "char-titlecase", effect = Pure)]
    fn char_titlecase(_cx: &mut Cx, c: char) -> char {
        titlecase(c)
    }

    #[scheme(name = "char-foldcase", effect = Pure)]
    fn char_foldcase(_cx: &mut Cx, c: char) -> char {
        fold_char(c)
    }

    #[scheme(name = "string-upcase", effect = Stateful)]
    fn string_upcase(cx: &mut Cx, string: Str) -> Outcome<Str> {
        convert(cx, string, char::to_ascii_uppercase, str::to_uppercase)
    }

    #[scheme(name = "string-downcase", effect = Stateful)]
    fn string_downcase(cx: &mut Cx, string: Str) -> Outcome<Str> {
        convert(cx, string, char::to_ascii_lowercase, str::to_lowercase)
    }

    #[scheme(name = "string-foldcase", effect = Stateful)]
    fn string_foldcase(cx: &mut Cx, string: Str) -> Outcome<Str> {
        convert(cx, string, char::to_ascii_lowercase, |text| fold(text.chars()).collect())
    }

    #[scheme(name = "string-titlecase", effect = Stateful)]
    fn string_titlecase(cx: &mut Cx, string: Str) -> Outcome<Str> {
        let (mut result, mut text) = (String::new(), string.as_slice());
        while !text.is_empty() {
            let (word, rest) = text.split_at(word_length(text));
            push_capitalised(&mut result, word);
            text = rest;
        }
        cx.string(&result)
    }
);
