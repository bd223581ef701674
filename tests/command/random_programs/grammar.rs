//! Reads the notation of `grammar.txt`, which that file describes.

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Effect {
    Pure,
    Reads,
    Any,
}

#[derive(Clone)]
pub struct Form {
    pub weight: usize,
    pub kind: char,
    pub effect: Effect,
    pub texts: Vec<String>,
}

impl Form {
    /// `same` is the effect that the word stands for.
    pub fn parse(line: &str, same: Effect) -> Form {
        let [weight, kind, effect, texts] = line.trim().splitn(4, ' ').collect::<Vec<_>>()[..]
        else {
            panic!("not a form: {line}")
        };
        Form {
            weight: weight.parse().expect("a form starts with its weight"),
            kind: kind.parse().expect("a type is one character"),
            effect: match effect {
                "pure" => Effect::Pure,
                "reads" => Effect::Reads,
                "any" => Effect::Any,
                "same" => same,
                _ => panic!("not an effect: {line}"),
            },
            texts: split(texts, ';').into_iter().map(|text| text.trim().to_owned()).collect(),
        }
    }

    pub fn is_leaf(&self) -> bool {
        let holes = self.texts.iter().flat_map(|text| pieces(text));
        holes.filter_map(Piece::hole).all(|hole| hole.starts_with(char::is_lowercase))
    }
}

pub fn forms() -> Vec<Form> {
    let text = include_str!("grammar.txt").replace("\r\n", "\n").replace("\n ", " ");
    let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with(";;"));
    let tidy = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    lines.map(|line| Form::parse(&tidy(line), Effect::Any)).collect()
}

#[derive(Clone, Copy)]
pub enum Piece<'a> {
    Text(&'a str),
    Ordered(&'a str),
    Operand(&'a str),
}

impl<'a> Piece<'a> {
    pub fn hole(self) -> Option<&'a str> {
        match self {
            Piece::Text(_) => None,
            Piece::Ordered(hole) | Piece::Operand(hole) => Some(hole),
        }
    }
}

pub fn pieces(text: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (at, c) in outermost(text).filter(|(_, c)| "{}[]".contains(*c)) {
        pieces.push(match c {
            '}' => Piece::Ordered(&text[start..at]),
            ']' => Piece::Operand(&text[start..at]),
            _ => Piece::Text(&text[start..at]),
        });
        start = at + 1;
    }
    pieces.push(Piece::Text(&text[start..]));
    pieces
}

/// Splits at each `separator` that is not in a hole.
pub fn split(text: &str, separator: char) -> Vec<&str> {
    let ends = outermost(text).filter(|(_, c)| *c == separator).map(|(at, _)| at);
    let mut start = 0;
    ends.chain([text.len()]).map(|end| &text[std::mem::replace(&mut start, end + 1)..end]).collect()
}

/// The characters that are not in a hole, with the brackets of the outermost holes.
fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0;
    text.char_indices().filter(move |(_, c)| {
        depth -= i32::from("}]".contains(*c));
        let is_outermost = depth == 0;
        depth += i32::from("{[".contains(*c));
        is_outermost
    })
}
