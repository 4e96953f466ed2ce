//! The one error type, and the exit code that each kind of failure maps to.
//!
//! A message is written `cause; remedy`, and is given its place with [`Error::at`]. It names no flag: it says
//! ``the option `skip_unreachable` ``, which suits a scene, a method and a keyword alike, and which the command line
//! prints as its flag. Warnings name options in the same way.

use std::fmt;
use std::path::{Path, PathBuf};

/// The result of anything in ringroute that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong, in the terms of the command line's exit codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file, scene or option is wrong (exit code 2).
    Input,
    /// The input is sound, but no route exists (exit code 3).
    NoRoute,
    /// Anything else: a failed write, a faulty system, a failed check (exit code 1).
    Other,
}

/// A failure. It is displayed as `place: cause; remedy`, and each of those can be had alone.
///
/// ```
/// use ringroute::prelude::*;
///
/// let error = Scene::parse("Scene(\n  goals: [Disc((0, 0), -1)])", &Registry::builtin()).unwrap_err();
/// assert_eq!(error.place(), Some("scene, line 2"));
/// assert_eq!(error.line(), Some(2));
/// assert!(error.cause().contains("radius"));
/// ```
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    cause: String,
    remedy: Option<String>,
    place: Option<String>,
    file: Option<PathBuf>,
    line: Option<usize>,
    feature: Option<usize>,
    goals: Vec<usize>,
    warnings: Vec<String>,
}

impl Error {
    /// A fault in a file, scene or option. A system returns one for a parameter that does not suit the problem.
    /// What follows the first semicolon of the message is the remedy.
    pub fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn no_route(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::NoRoute, message)
    }

    pub(crate) fn other(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Other, message)
    }

    fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        let (cause, remedy) = match end_of_cause(&message) {
            Some(end) => (message[..end].to_owned(), Some(message[end + BEFORE_REMEDY.len()..].to_owned())),
            None => (message, None),
        };
        Self(Box::new(Details {
            kind,
            cause,
            remedy,
            place: None,
            file: None,
            line: None,
            feature: None,
            goals: Vec::new(),
            warnings: Vec::new(),
        }))
    }

    /// Puts the place of the fault before the message, and before any narrower place that it has.
    /// The narrowest place of the form `FILE, line N` or `FILE, feature N` is also kept in its parts.
    pub(crate) fn at(mut self, place: impl fmt::Display) -> Self {
        let place = place.to_string();
        let details = &mut *self.0;
        if details.line.is_none() && details.feature.is_none() {
            details.line = number_after(&place, ", line ");
            details.feature = number_after(&place, ", feature ");
        }
        details.place = Some(match details.place.take() {
            Some(narrower) => format!("{place}: {narrower}"),
            None => place,
        });
        self
    }

    /// Records the file at fault, unless one that this file names is recorded already. The message stays as it is.
    pub(crate) fn in_file(mut self, path: &Path) -> Self {
        self.0.file.get_or_insert_with(|| path.into());
        self
    }

    /// Records the goals at fault, by their indices in the input. The message stays as it is.
    pub(crate) fn about_goals(mut self, goals: impl IntoIterator<Item = usize>) -> Self {
        self.0.goals.extend(goals);
        self
    }

    /// Does `work`, and gives its warnings along with its result, or else in its error.
    pub(crate) fn gather_warnings<T>(work: impl FnOnce(&mut Vec<String>) -> Result<T>) -> Result<(T, Vec<String>)> {
        let mut warnings = Vec::new();
        match work(&mut warnings) {
            Ok(result) => Ok((result, warnings)),
            Err(mut error) => {
                error.0.warnings.extend(warnings);
                Err(error)
            }
        }
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What is wrong, without its place or remedy.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// What to do about it.
    pub fn remedy(&self) -> Option<&str> {
        self.0.remedy.as_deref()
    }

    /// Where the fault is, in words, such as `stops.csv, line 7`.
    pub fn place(&self) -> Option<&str> {
        self.0.place.as_deref()
    }

    /// The file that could not be read or written.
    pub fn file(&self) -> Option<&Path> {
        self.0.file.as_deref()
    }

    /// The line of a file or scene that is at fault, from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The number of the feature at fault, as the message gives it, in a file such as GeoJSON that is not read by lines.
    pub fn feature(&self) -> Option<usize> {
        self.0.feature
    }

    /// The goals at fault, such as those out of reach, by their indices in the input.
    pub fn goals(&self) -> &[usize] {
        &self.0.goals
    }

    /// What there was to warn of before the failure, which may be why.
    pub fn warnings(&self) -> &[String] {
        &self.0.warnings
    }

    pub(crate) fn exit_code(&self) -> u8 {
        match self.kind() {
            ErrorKind::Input => 2,
            ErrorKind::NoRoute => 3,
            ErrorKind::Other => 1,
        }
    }
}

const BEFORE_REMEDY: &str = "; ";

/// The offset of the first semicolon that is not part of a quoted name.
fn end_of_cause(message: &str) -> Option<usize> {
    let mut open_quote = None;
    let mut letters = message.char_indices();
    while let Some((offset, letter)) = letters.next() {
        match open_quote {
            Some('"') if letter == '\\' => drop(letters.next()),
            Some(quote) if letter == quote => open_quote = None,
            None if letter == '"' || letter == '`' => open_quote = Some(letter),
            None if message[offset..].starts_with(BEFORE_REMEDY) => return Some(offset),
            _ => {}
        }
    }
    None
}

fn number_after(place: &str, label: &str) -> Option<usize> {
    let (_, rest) = place.rsplit_once(label)?;
    rest.split(|letter: char| !letter.is_ascii_digit()).next()?.parse().ok()
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = self.place() {
            write!(f, "{place}: ")?;
        }
        f.write_str(&self.0.cause)?;
        if let Some(remedy) = self.remedy() {
            write!(f, "{BEFORE_REMEDY}{remedy}")?;
        }
        Ok(())
    }
}

impl std::error::Error for Error {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_parts_add_up_to_the_message() {
        let message = r#"goal "a\"; b" is in `c; d`; move it; or not"#;
        let error = Error::input(message).at("stops.csv, line 7").at("site.ron, line 2");
        assert_eq!(error.to_string(), format!("site.ron, line 2: stops.csv, line 7: {message}"));
        assert_eq!(error.cause(), r#"goal "a\"; b" is in `c; d`"#);
        assert_eq!(error.remedy(), Some("move it; or not"));
        assert_eq!((error.line(), error.feature()), (Some(7), None));
    }
}
