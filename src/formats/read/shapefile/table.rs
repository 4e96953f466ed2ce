//! The dBASE table of a shapefile, which has a row of text cells for each shape.

use super::{Cursor, cut_short};
use crate::formats::encoding::guess_code_page;
use crate::formats::read::properties::{Key, Properties};
use crate::{Error, Result};
use encoding_rs::{Encoding, UTF_8};
use std::ops::Range;

/// The bytes of the header, and of each column's description after it.
const BLOCK: usize = 32;
const END_OF_COLUMNS: u8 = b'\r';
/// The first byte of a row that was deleted but left in the file.
const DELETED: u8 = b'*';

/// A column that has a meaning.
struct Column {
    key: Key,
    /// Its bytes within a row.
    span: Range<usize>,
    /// `C` for text, `N` and `F` for numbers, `L` for yes or no.
    kind: u8,
}

pub(super) struct Table<'a> {
    columns: Vec<Column>,
    rows: Vec<&'a [u8]>,
    encoding: &'static Encoding,
    is_guessed: bool,
}

impl<'a> Table<'a> {
    /// `cpg` is the file that names the encoding.
    pub fn open(dbf: &'a [u8], cpg: Option<&[u8]>, shape_count: usize) -> Result<Self> {
        let mut header = Cursor(dbf);
        let _version_and_date: [u8; 4] = header.array()?;
        let row_count = header.count()?;
        let header_size = usize::from(u16::from_le_bytes(header.array()?));
        let row_size = usize::from(u16::from_le_bytes(header.array()?));
        if row_count != shape_count {
            let cause = format!("has {row_count} rows, but the .shp has {shape_count} shapes");
            return Err(Error::input(format!("{cause}; export the shapefile again")));
        }
        let columns = columns(dbf.get(BLOCK..header_size).ok_or_else(cut_short)?);
        if row_size == 0 || columns.iter().any(|column| column.span.end > row_size) {
            return Err(cut_short());
        }
        let mut body = Cursor(&dbf[header_size..]);
        let rows = (0..row_count).map(|_| body.bytes(row_size)).collect::<Result<Vec<_>>>()?;

        let cells = rows.iter().flat_map(|row| columns.iter().map(|column| row[column.span.clone()].trim_ascii()));
        let named = cpg.and_then(named_encoding);
        let mut guessed = None;
        if named.is_none() && cells.clone().any(|cell| !is_utf8(cell)) {
            guessed = Some(guess_code_page(&cells.filter(|cell| !cell.is_ascii()).collect::<Vec<_>>().join(&b'\n')));
        }
        Ok(Self { columns, rows, encoding: named.or(guessed).unwrap_or(UTF_8), is_guessed: guessed.is_some() })
    }

    pub fn guessed_encoding(&self) -> Option<&'static str> {
        self.is_guessed.then(|| self.encoding.name())
    }

    pub fn is_deleted(&self, row: usize) -> bool {
        self.rows[row][0] == DELETED
    }

    pub fn properties(&self, row: usize) -> Properties {
        let mut properties = Properties::default();
        for column in &self.columns {
            let cell = self.encoding.decode_without_bom_handling(&self.rows[row][column.span.clone()]).0;
            let cell = cell.trim_matches([' ', '\0']);
            // A number that is not set is written as stars, and such a truth value as a question mark.
            if column.kind == b'C' || !cell.starts_with(['*', '?']) {
                properties.set(column.key, cell);
            }
        }
        properties
    }
}

fn columns(descriptions: &[u8]) -> Vec<Column> {
    let mut columns = Vec::new();
    let mut start = size_of_val(&DELETED);
    for description in descriptions.as_chunks::<BLOCK>().0.iter().take_while(|block| block[0] != END_OF_COLUMNS) {
        let name = description[..11].split(|&byte| byte == 0).next().unwrap_or_default();
        let kind = description[11];
        let end = start + usize::from(description[16]);
        if let Some(key) = Key::of(&String::from_utf8_lossy(name)) {
            columns.push(Column { key, span: start..end, kind });
        }
        start = end;
    }
    columns
}

/// A cell has a fixed width, which may cut its last letter in two.
fn is_utf8(cell: &[u8]) -> bool {
    str::from_utf8(cell)
        .err()
        .is_none_or(|error| error.error_len().is_none() && !cell[..error.valid_up_to()].is_ascii())
}

/// A `.cpg` holds a name such as `UTF-8`, or the number of a code page such as `1252`, `ANSI 1251` or `88591`.
fn named_encoding(cpg: &[u8]) -> Option<&'static Encoding> {
    let label = String::from_utf8_lossy(cpg).to_lowercase();
    let label = label.trim_start_matches('\u{feff}').trim().trim_start_matches("ansi ").trim_start_matches("cp");
    let label = match label {
        "65001" => "utf-8".into(),
        "932" => "shift_jis".into(),
        "936" => "gbk".into(),
        "950" => "big5".into(),
        _ if label.starts_with("8859") => format!("iso-8859-{}", label["8859".len()..].trim_start_matches('-')),
        _ if label.parse::<u32>().is_ok() => format!("windows-{label}"),
        _ => label.to_owned(),
    };
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}
