//! The members of GeoJSON that matter here. All others are passed over without being stored.

use crate::formats::number::number;
use crate::formats::read::properties::{Key, Properties};
use glam::DVec2;
use serde::Deserialize;
use serde::de::{Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::Value;
use std::fmt;

/// A collection, a feature or a geometry.
#[derive(Deserialize)]
#[serde(expecting = "an object with a \"type\"")]
pub(super) struct Object {
    #[serde(rename = "type")]
    pub kind: Option<String>,
    pub features: Option<Vec<Object>>,
    pub geometry: Option<Box<Object>>,
    pub geometries: Option<Vec<Object>>,
    pub coordinates: Option<Nest>,
    pub properties: Option<Box<Properties>>,
    pub id: Option<Value>,
    pub crs: Option<Box<Crs>>,
    /// Ours: what a file that ringroute wrote says of its coordinates.
    pub degrees: Option<Scalar>,
}

#[derive(Deserialize)]
#[serde(expecting = "a crs with \"properties\" that hold its \"name\"")]
pub(super) struct Crs {
    pub properties: CrsProperties,
}

#[derive(Deserialize)]
pub(super) struct CrsProperties {
    pub name: Option<String>,
    pub code: Option<Scalar>,
}

/// A string, number or boolean, as text.
pub(super) struct Scalar(pub String);

impl<'de> Deserialize<'de> for Scalar {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ScalarVisitor).map(Self)
    }
}

struct ScalarVisitor;

impl Visitor<'_> for ScalarVisitor {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a string or a number")
    }

    fn visit_str<E>(self, value: &str) -> Result<String, E> {
        Ok(value.trim().to_owned())
    }

    fn visit_bool<E>(self, value: bool) -> Result<String, E> {
        Ok(value.to_string())
    }

    fn visit_i64<E>(self, value: i64) -> Result<String, E> {
        Ok(value.to_string())
    }

    fn visit_u64<E>(self, value: u64) -> Result<String, E> {
        Ok(value.to_string())
    }

    fn visit_f64<E>(self, value: f64) -> Result<String, E> {
        Ok(value.to_string())
    }
}

/// A name, which OpenStreetMap and Overture give in several languages: then the main or English one, or else the first.
pub(super) fn as_name(value: &Value) -> Option<String> {
    match value {
        Value::Null => None,
        Value::Object(names) => {
            let preferred = ["primary", "default", "en"].into_iter().filter_map(|language| names.get(language));
            preferred.chain(names.values()).find_map(as_name)
        }
        Value::Array(names) => names.iter().find_map(as_name),
        Value::String(text) => Some(text.clone()),
        other => Some(other.to_string()),
    }
}

impl<'de> Deserialize<'de> for Properties {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self::default())
    }
}

impl<'de> Visitor<'de> for Properties {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object of properties")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            let Some(key) = Key::of(&key) else {
                map.next_value::<IgnoredAny>()?;
                continue;
            };
            match map.next_value()? {
                Value::Null => {}
                Value::String(text) => self.set(key, &text),
                other if key == Key::Name => self.set(key, &as_name(&other).unwrap_or_default()),
                other => self.set(key, &other.to_string()),
            }
        }
        Ok(self)
    }

    /// PHP writes an empty object as an empty list.
    fn visit_seq<A: SeqAccess<'de>>(self, _: A) -> Result<Self, A::Error> {
        Ok(self)
    }
}

/// Coordinates, nested to any depth.
pub(super) enum Nest {
    Number(f64),
    Position(DVec2),
    List(Vec<Nest>),
}

impl<'de> Deserialize<'de> for Nest {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NestVisitor)
    }
}

struct NestVisitor;

impl<'de> Visitor<'de> for NestVisitor {
    type Value = Nest;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("coordinates, which are numbers in brackets")
    }

    fn visit_i64<E>(self, value: i64) -> Result<Nest, E> {
        Ok(Nest::Number(value as f64))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Nest, E> {
        Ok(Nest::Number(value as f64))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Nest, E> {
        Ok(Nest::Number(value))
    }

    fn visit_str<E: Error>(self, value: &str) -> Result<Nest, E> {
        number(value.trim()).map(Nest::Number).map_err(E::custom)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Nest, A::Error> {
        let mut list = Vec::new();
        while let Some(item) = seq.next_element()? {
            let Nest::Number(x) = item else {
                list.push(item);
                continue;
            };
            let (true, Some(Nest::Number(y))) = (list.is_empty(), seq.next_element()?) else {
                return Err(A::Error::custom("a position needs two numbers, as in [x, y]"));
            };
            while seq.next_element::<Option<Scalar>>()?.is_some() {}
            return Ok(Nest::Position(DVec2::new(x, y)));
        }
        Ok(Nest::List(list))
    }
}
