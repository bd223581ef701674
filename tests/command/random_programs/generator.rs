//! Fills the grammar's holes at random.

use super::grammar::{self, Effect, Form, Piece};

/// The types of values, each as often as it should be chosen.
const VALUES: &[u8] = b"NNNNIIFFFBLVRP";

/// What a hole asks for.
#[derive(Clone, Copy)]
struct Request {
    kind: char,
    /// The most that it may have.
    effect: Effect,
    size: usize,
}

struct Generator {
    state: u64,
    names: usize,
    /// The grammar, then the forms that the enclosing holes add, each with whether it is a leaf.
    forms: Vec<(Form, bool)>,
    out: String,
}

/// Top-level forms that print one line.
pub fn case(seed: u64) -> String {
    let mut generator = Generator { state: seed, names: 0, forms: Vec::new(), out: String::new() };
    grammar::forms().into_iter().for_each(|form| generator.offer(form));
    generator.expression(Request { kind: 'D', effect: Effect::Any, size: 1 });
    // The names of one program's cases must differ.
    generator.out.replace('~', &format!("-{seed}-"))
}

impl Generator {
    /// SplitMix64.
    fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.state;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((bits ^ (bits >> 31)) % limit as u64) as usize
    }

    fn offer(&mut self, form: Form) {
        let is_leaf = form.is_leaf();
        self.forms.push((form, is_leaf));
    }

    fn expression(&mut self, request: Request) {
        let mut text = self.choose(request).replace("%T", &request.kind.to_string());
        for placeholder in ["%U", "%V"] {
            let kind = VALUES[self.below(VALUES.len())] as char;
            text = text.replace(placeholder, &kind.to_string());
        }
        self.names += 1;
        let suffix = format!("~{}", self.names);
        let text = with_fresh_names(&text, &suffix).replace("%?", "%T");
        let pieces = grammar::pieces(&text);
        let mut effects = self.operand_effects(&pieces, request.effect).into_iter();
        let holes = pieces.iter().filter_map(|piece| piece.hole()).count();
        for piece in pieces {
            let (hole, effect) = match piece {
                Piece::Text(text) => {
                    self.out += text;
                    continue;
                }
                Piece::Ordered(hole) => (hole, request.effect),
                Piece::Operand(hole) => (hole, effects.next().expect("each operand has one")),
            };
            let share = request.size.saturating_sub(1) / holes;
            let size = share / 2 + self.below(share + 1 + usize::from(request.size > 1));
            let size = size.min(request.size.saturating_sub(1));
            self.hole(hole, &suffix, Request { effect, size, ..request });
        }
    }

    fn choose(&mut self, request: Request) -> String {
        let weight = |(form, is_leaf): &(Form, bool)| {
            let fits = form.kind == request.kind
                || (form.kind == '*' && VALUES.contains(&(request.kind as u8)))
                || (request.kind == 'N' && "IF".contains(form.kind));
            match (fits && form.effect <= request.effect, is_leaf, request.size) {
                (false, ..) | (_, false, 0) => 0,
                (_, true, 3..) => 1,
                _ => form.weight * 10,
            }
        };
        let mut weights: Vec<usize> = self.forms.iter().map(weight).collect();
        (1..weights.len()).for_each(|index| weights[index] += weights[index - 1]);
        let point = self.below(weights[weights.len() - 1]);
        let chosen = weights.partition_point(|&sum| sum <= point);
        let text = self.below(self.forms[chosen].0.texts.len());
        self.forms[chosen].0.texts[text].clone()
    }

    /// Effects for the operands, such that their order cannot matter.
    fn operand_effects(&mut self, pieces: &[Piece], allowed: Effect) -> Vec<Effect> {
        let count = pieces.iter().filter(|piece| matches!(piece, Piece::Operand(_))).count();
        if allowed < Effect::Any || count < 2 {
            return vec![allowed; count];
        }
        if self.below(4) == 0 {
            return vec![Effect::Reads; count];
        }
        let mut effects = vec![Effect::Pure; count];
        effects[self.below(count)] = Effect::Any;
        effects
    }

    fn hole(&mut self, hole: &str, suffix: &str, mut request: Request) {
        let (outer_forms, same) = (self.forms.len(), request.effect);
        let parts = grammar::split(hole, '|');
        let mut words = parts[0].split_whitespace();
        request.kind = words.next().and_then(|kind| kind.parse().ok()).expect("a hole has a type");
        let mut lines: Vec<String> = parts[1..].iter().map(|&line| line.to_owned()).collect();
        for word in words {
            if let Some((name, kind)) = word.split_once('>') {
                lines.push(format!("15 * any (if (spend!) ({name}{suffix} {{{kind}}}) {{%T}})"));
            } else if let Some((name, kind)) = word.split_once(':') {
                lines.extend(match kind.strip_suffix('!') {
                    None => vec![format!("6 {kind} pure {name}{suffix}")],
                    Some(kind) => vec![
                        format!("12 {kind} reads {name}{suffix}"),
                        format!("10 S any (set! {name}{suffix} {{{kind}}})"),
                    ],
                });
            } else {
                match word {
                    "@pure" => request.effect = Effect::Pure,
                    "@any" => request.effect = Effect::Any,
                    size => request.size = size.parse().expect("the rest is a size"),
                }
            }
        }
        lines.iter().for_each(|line| self.offer(Form::parse(line, same)));
        self.expression(request);
        self.forms.truncate(outer_forms);
    }
}

/// Turns each `$name` into `name` and `suffix`.
fn with_fresh_names(text: &str, suffix: &str) -> String {
    let mut parts = text.split('$');
    let mut renamed = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (name, rest) =
            part.split_at(part.find(|c: char| !c.is_alphabetic()).unwrap_or(part.len()));
        renamed.extend([name, suffix, rest]);
    }
    renamed
}
