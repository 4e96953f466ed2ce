//! Splitting a RON struct into its fields, whatever their types.

use ron::error::SpannedResult;
use ron::extensions::Extensions;
use ron::value::RawValue;
use serde::de::{Deserialize, Deserializer, Error, MapAccess, Visitor};
use std::fmt;

const MOST_FIELDS: usize = 256;

/// Parses RON as scenes write it: `Some` may be left out.
pub(crate) fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> SpannedResult<T> {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME).from_str(text)
}

/// The names and unparsed values of `(name: value, ...)` or `Scene(name: value, ...)`, as slices of the text.
#[derive(Default)]
pub(crate) struct Fields<'a>(pub Vec<(&'a str, &'a str)>);

impl<'a> Fields<'a> {
    pub fn get(&self, name: &str) -> Option<&'a str> {
        self.0.iter().find(|&&(given, _)| given == name).map(|&(_, value)| value)
    }
}

impl<'de> Deserialize<'de> for Fields<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct("Scene", &[], Fields(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Fields<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("fields such as `(name: value)`")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(Key::Any(name)) = map.next_key()? {
            if self.0.len() >= MOST_FIELDS {
                return Err(A::Error::custom(format!("there are over {MOST_FIELDS} fields; remove some")));
            } else if self.get(name).is_some() {
                return Err(A::Error::custom(format!("`{name}` is given twice; remove one")));
            }
            self.0.push((name, map.next_value::<&RawValue>()?.trim().get_ron()));
        }
        Ok(self)
    }
}

#[derive(serde::Deserialize)]
#[serde(field_identifier)]
enum Key<'a> {
    Any(&'a str),
}
