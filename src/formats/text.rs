//! Text as people save it: any common encoding and any line end.

use super::encoding::{Guess, decode};
use super::file::{Fetch, read_file};
use super::limits;
use crate::{Error, Result};
use std::path::Path;

/// The longest piece of a file that a message repeats.
const LONGEST_QUOTE: usize = 40;

/// The contents of a text file, with `\n` for every line end.
pub(crate) fn read_text(path: &Path, warnings: &mut Vec<String>) -> Result<String> {
    Ok(Text::open(path, &read_file, warnings)?.body)
}

/// A decoded file, with `\n` for every line end.
pub(super) struct Text {
    /// What messages call the file.
    pub name: String,
    pub body: String,
}

impl Text {
    pub fn open(path: &Path, fetch: Fetch, warnings: &mut Vec<String>) -> Result<Self> {
        Self::decode(path.display().to_string(), fetch(path)?, warnings)
    }

    pub fn decode(name: String, bytes: Vec<u8>, warnings: &mut Vec<String>) -> Result<Self> {
        refuse_binary(&bytes).map_err(|error| error.at(&name))?;
        let (body, guess) = decode(bytes);
        let mut text = Self { name, body: tidied(body) };
        if let Some(at) = text.body.find('\0') {
            return Err(text.fault(text.line_at(at), "this is not text; save the file as UTF-8"));
        }
        // Indented JSON spends several lines on a position, and has limits of its own.
        if !text.body.trim_start().starts_with('{') {
            limits::LINES.check(text.line_at(text.body.len()) - 1).map_err(|error| error.at(&text.name))?;
        }
        if text.body.trim().is_empty() {
            return Err(Error::input("the file is empty").at(&text.name));
        }
        if let Some(Guess { name, line }) = guess {
            let place = text.place(line);
            warnings.push(format!("{place}: not UTF-8, so read as {name}; if names look wrong, save it as UTF-8"));
        }
        text.body.shrink_to_fit();
        Ok(text)
    }

    /// The lines that are not blank, trimmed, each with its number.
    pub fn lines(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        (1..).zip(self.body.lines().map(str::trim)).filter(|(_, line)| !line.is_empty())
    }

    /// The number of the line that holds a byte.
    pub fn line_at(&self, offset: usize) -> usize {
        1 + self.body.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count()
    }

    pub fn place(&self, line: usize) -> String {
        format!("{}, line {line}", self.name)
    }

    pub fn fault(&self, line: usize, message: impl Into<String>) -> Error {
        Error::input(message).at(self.place(line))
    }
}

/// A piece of a file as a message shows it: in quotes, escaped and cut short.
pub(super) fn quoted(piece: &str) -> String {
    match piece.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => format!("{:?}...", &piece[..end]),
        None => format!("{piece:?}"),
    }
}

/// Names the binary files that are most often taken for ones that ringroute reads.
fn refuse_binary(bytes: &[u8]) -> Result<()> {
    Err(Error::input(match bytes {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            "this is a workbook or an archive, not text; export it as CSV or GeoJSON"
        }
        [0x1f, 0x8b, ..] => "this file is compressed; unpack it first",
        [b'S', b'Q', b'L', b'i', b't', b'e', b' ', b'f', ..] => {
            "GeoPackages are not read; convert it with `ogr2ogr site.geojson FILE`"
        }
        [0x89, b'P', b'N', b'G', ..] | [b'P', b'2' | b'5', b'\n' | b'\r', ..] => {
            "an image has no scale or origin; give the ROS map's YAML file that names it"
        }
        _ => return Ok(()),
    }))
}

/// Drops byte-order marks (files that were joined hold several) and the DOS end mark, and unifies line ends.
fn tidied(mut body: String) -> String {
    body.truncate(body.trim_end_matches(['\x1a', '\0']).len());
    for (found, wanted) in [("\u{feff}", ""), ("\r\r\n", "\n"), ("\r\n", "\n"), ("\r", "\n")] {
        if body.contains(found) {
            body = body.replace(found, wanted);
        }
    }
    body
}
