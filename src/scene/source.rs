//! The text of a scene, and errors that point into it.
//!
//! A scene is read in fragments, each a slice of the text, so that any value can be traced to its line.

use crate::engine::fields::{Fields, parse};
use crate::{Error, Result, formats};
use ron::error::SpannedError;
use ron::value::RawValue;
use serde::Deserialize;
use std::path::{Path, PathBuf};

/// The longest scene, in bytes. Large maps and lists of goals belong in files of their own.
const MOST_BYTES: usize = 4 << 20;

pub(super) fn is_scene(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron"))
}

pub(super) struct Source {
    pub name: String,
    /// What the paths in it are relative to.
    pub folder: PathBuf,
    /// What there was to say about its encoding.
    pub warnings: Vec<String>,
    text: String,
    line_starts: Vec<usize>,
}

impl Source {
    pub fn open(path: &Path) -> Result<Self> {
        let mut warnings = Vec::new();
        let source = Self::new(&path.display().to_string(), formats::read_text(path, &mut warnings)?)?;
        Ok(Self { folder: path.parent().unwrap_or(path).into(), warnings, ..source })
    }

    pub fn new(name: &str, text: String) -> Result<Self> {
        if text.len() > MOST_BYTES {
            let message = format!("a scene may hold {} MB; move the map and goals to files", MOST_BYTES >> 20);
            return Err(Error::input(message).at(name));
        }
        let line_starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Ok(Self { name: name.into(), folder: PathBuf::new(), warnings: Vec::new(), text, line_starts })
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The file, and the line on which a fragment begins.
    pub fn place(&self, fragment: &str) -> String {
        self.place_within(fragment, 1)
    }

    fn place_within(&self, fragment: &str, line: usize) -> String {
        let offset = fragment.as_ptr().addr() - self.text.as_ptr().addr();
        format!("{}, line {}", self.name, self.line_starts.partition_point(|&start| start <= offset) + line - 1)
    }

    pub fn error(&self, fragment: &str, message: impl Into<String>) -> Error {
        Error::input(message).at(self.place(fragment))
    }

    /// Reads a fragment, which messages call `what`.
    pub fn value<'a, T: Deserialize<'a>>(&self, fragment: &'a str, what: &str) -> Result<T> {
        parse(fragment).map_err(|error| {
            Error::input(format!("in {what}: {}", explain(&error))).at(self.place_within(fragment, error.span.end.line))
        })
    }

    /// The fields of a struct, which must all be among `known`. Messages call one a `kind`.
    pub fn fields<'a>(&self, fragment: &'a str, what: &str, kind: &str, known: &[&str]) -> Result<Fields<'a>> {
        let fields: Fields = self.value(fragment, what)?;
        match fields.0.iter().find(|(name, _)| !known.contains(name)) {
            Some((name, _)) => Err(self.error(name, format!("in {what}: {}", unknown(kind, name, known)))),
            None => Ok(fields),
        }
    }

    /// The items of a list; anything else is a list of one.
    pub fn items<'a>(&self, fragment: &'a str, what: &str) -> Result<Vec<&'a str>> {
        if !fragment.starts_with('[') {
            return Ok(vec![fragment]);
        }
        Ok(self.value::<Vec<&RawValue>>(fragment, what)?.into_iter().map(|item| item.trim().get_ron()).collect())
    }
}

/// What the parser found wrong, in a scene writer's terms.
pub(super) fn explain(error: &SpannedError) -> String {
    match &error.code {
        ron::Error::NoSuchEnumVariant { expected, found, .. } => unknown("choice", found, expected),
        ron::Error::NoSuchStructField { expected, found, .. } => unknown("field", found, expected),
        ron::Error::ExpectedString => "expected a name in double quotes".into(),
        ron::Error::ExceededRecursionLimit => "brackets are nested too deep; look for some that are not closed".into(),
        ron::Error::ExpectedNamedStructLike(_) | ron::Error::ExpectedDifferentStructName { .. } => {
            "expected fields in round brackets, as in `(name: value)`".into()
        }
        other => {
            let text = other.to_string();
            let mut letters = text.chars();
            letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
        }
    }
}

/// Says that there is no `kind` called `name`, and what was probably meant.
pub(super) fn unknown(kind: &str, name: &str, known: &[&str]) -> String {
    const MOST_LISTED: usize = 12;
    let name: String = name.chars().take(80).collect();
    let likeness = |other: &str| strsim::jaro_winkler(&name.to_lowercase(), &other.to_lowercase());
    let Some(nearest) = known.iter().rev().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) else {
        return format!("there is no {kind} `{name}`, nor any other; remove it");
    };
    let all =
        if (2..=MOST_LISTED).contains(&known.len()) { format!(" (one of: {})", known.join(", ")) } else { "".into() };
    format!("there is no {kind} `{name}`; did you mean `{nearest}`?{all}")
}
