//! A YAML document as a tree that knows its lines. Aliases are never expanded, so it is no larger than its text.

use crate::formats::limits;
use crate::formats::number::number;
use crate::formats::text::Text;
use crate::{Error, Result};
use yaml_rust2::parser::{Event, Parser};

pub(super) struct Node {
    pub line: usize,
    value: Value,
}

enum Value {
    Scalar(String),
    List(Vec<Node>),
    /// Keys and values in turn.
    Map(Vec<Node>),
    Alias,
}

impl Node {
    pub fn parse(text: &Text) -> Result<Self> {
        let values = || limits::YAML_VALUES.check(text.body.matches([',', ':', '[', '\n']).count());
        limits::MISSION_BYTES.check(text.body.len()).and_then(|()| values()).map_err(|error| error.at(&text.name))?;
        // Text pasted from a web page has no-break spaces.
        let characters = text.body.chars().map(|c| if c == '\u{a0}' { ' ' } else { c });
        let (mut parser, mut open) = (Parser::new(characters), Vec::<Self>::new());
        loop {
            let (event, mark) = parser
                .next_token()
                .map_err(|error| text.fault(error.marker().line(), format!("not valid YAML: {}", error.info())))?;
            let node = |value| Self { line: mark.line(), value };
            let done = match event {
                Event::Scalar(word, ..) => Some(node(Value::Scalar(word))),
                Event::Alias(_) => Some(node(Value::Alias)),
                Event::SequenceEnd | Event::MappingEnd => open.pop(),
                Event::StreamEnd => return Ok(node(Value::Map(Vec::new()))),
                Event::SequenceStart(..) | Event::MappingStart(..) => {
                    let is_list = matches!(event, Event::SequenceStart(..));
                    open.push(node(if is_list { Value::List(Vec::new()) } else { Value::Map(Vec::new()) }));
                    limits::NESTING.check(open.len()).map_err(|error| error.at(text.place(mark.line())))?;
                    None
                }
                _ => None,
            };
            match (done, open.last_mut().map(|parent| &mut parent.value)) {
                (Some(done), Some(Value::List(items) | Value::Map(items))) => items.push(done),
                (Some(root), _) => return Ok(root),
                (None, _) => {}
            }
        }
    }

    /// The keys and values of a mapping, in the order of the file.
    pub fn entries(&self) -> impl Iterator<Item = (&str, &Self)> {
        let items = if let Value::Map(items) = &self.value { &items[..] } else { &[] };
        items.as_chunks().0.iter().map(|[key, value]| (key.word().unwrap_or_default(), value))
    }

    /// The value of a key, whatever its case.
    pub fn get(&self, key: &str, text: &Text) -> Result<Option<&Self>> {
        let mut values = self.entries().filter(|(name, _)| name.eq_ignore_ascii_case(key)).map(|(_, value)| value);
        match (values.next(), values.next()) {
            (_, Some(second)) => Err(text.fault(second.line, format!("`{key}` is given twice; keep one"))),
            (first, None) => Ok(first),
        }
    }

    pub fn word(&self) -> Result<&str> {
        match &self.value {
            Value::Scalar(word) => Ok(word.trim()),
            _ => Err(Error::input("must be a single value, written out")),
        }
    }

    pub fn number(&self) -> Result<f64> {
        let word = self.word()?;
        number(word).or_else(|error| number(&word.replace(',', ".")).map_err(|_| error))
    }

    /// The items of a list that must have exactly those in `form`.
    pub fn triple(&self, form: &str) -> Result<&[Self; 3]> {
        let items = if let Value::List(items) = &self.value { &items[..] } else { &[] };
        items.try_into().map_err(|_| Error::input(format!("must be three numbers with decimal points: {form}")))
    }
}
