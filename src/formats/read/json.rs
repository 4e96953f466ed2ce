//! What the JSON formats share: bounded parsing, and errors with a place.

use crate::formats::limits;
use crate::formats::text::Text;
use crate::{Error, Result};
use serde::de::DeserializeOwned;
use serde_json::error::Category;

/// Parses `text`, which should be in the named `format`.
pub(super) fn parse<T: DeserializeOwned>(text: &Text, format: &str) -> Result<T> {
    check_size(&text.body).map_err(|error| error.at(&text.name))?;
    serde_json::from_str(&text.body).map_err(|error| {
        let full = error.to_string();
        let cause: String =
            full.rsplit_once(" at line ").map_or(&*full, |(cause, _)| cause).chars().take(160).collect();
        let message = match error.classify() {
            Category::Eof => "the file ends too soon; it may have been cut short, so save or copy it again".into(),
            Category::Data => format!("not {format}: {cause}"),
            _ => format!("not valid JSON: {cause}; correct it, or export the file again"),
        };
        Error::input(message).at(format_args!("{}, column {}", text.place(error.line()), error.column()))
    })
}

/// Counts lists and objects before any is built. Most are positions, but room is left for as many others.
fn check_size(json: &str) -> Result<()> {
    let (mut bytes, mut depth, mut opened) = (json.bytes(), 0_usize, 0);
    while let Some(byte) = bytes.next() {
        match byte {
            b'[' | b'{' => {
                (depth, opened) = (depth + 1, opened + 1);
                limits::NESTING.check(depth)?;
                limits::VERTICES.check(opened / 2)?;
            }
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'"' => {
                while bytes.find(|&byte| byte == b'"' || byte == b'\\') == Some(b'\\') {
                    bytes.next();
                }
            }
            _ => {}
        }
    }
    Ok(())
}
