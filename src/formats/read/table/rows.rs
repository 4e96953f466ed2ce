//! Finds the separator and the header of a table, and gives the rows below it.

use crate::formats::limits;
use crate::formats::notation::Notation;
use crate::formats::text::{Text, quoted};
use crate::{Error, Result};
use csv::{ReaderBuilder, StringRecord};

const SEPARATORS: [u8; 5] = *b"\t;,| ";
/// The most rows of titles and remarks that may stand above the header.
const MOST_TITLES: usize = 100;
/// A line of more bytes than this is no header.
const LONGEST_HEADER: usize = 1_000_000;

/// A line's number and its cells.
pub(super) struct Row {
    pub line: usize,
    cells: StringRecord,
}

impl Row {
    /// A cell without the blanks around it; empty if the row is too short.
    pub fn cell(&self, column: usize) -> &str {
        let cell = self.cells.get(column).unwrap_or_default().trim();
        // A blank after the separator hides the quotes from the CSV reader.
        let is_padded = self.cells.get(column).is_some_and(|raw| raw.starts_with(' '));
        cell.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).filter(|_| is_padded).unwrap_or(cell)
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.cells.len()).map(|column| self.cell(column))
    }

    fn is_blank_or_remark(&self) -> bool {
        let mut filled = self.cells().filter(|cell| !cell.is_empty());
        let is_numeric = |cell: &str| cell.replace(',', ".").parse::<f64>().is_ok();
        filled.next().is_none_or(|first| (first == "#" || first.starts_with("# ")) && !filled.any(is_numeric))
    }
}

pub(super) struct Table<'a> {
    text: &'a Text,
    separator: u8,
    /// Where the header starts: the byte, and the lines before it.
    start: (usize, usize),
    pub header: Row,
}

impl<'a> Table<'a> {
    /// The table under the first line that `is_header`, with whichever separator makes it so.
    pub fn find(text: &'a Text, is_header: impl Fn(&Row) -> bool) -> Result<Option<Self>> {
        let (mut offset, mut titles) = (0, 0);
        for (before, line) in text.body.split_inclusive('\n').enumerate() {
            if line.trim().is_empty() || line.len() > LONGEST_HEADER {
                offset += line.len();
                continue;
            }
            // A single column counts as parted by tabs, which leaves the commas of WKT alone.
            let separators = SEPARATORS.into_iter().filter(|&mark| mark == b'\t' || line.as_bytes().contains(&mark));
            separators.clone().try_for_each(|separator| check_width(text, before + 1, line, separator))?;
            // Blanks part the cells only if nothing else could: a title may well speak of x and y.
            let is_plausible = |&separator: &u8| separator != b' ' || Self::is_over_numbers(&text.body[offset..]);
            let mut headers = separators.filter_map(|separator| {
                let header = rows(line, separator, before).next().filter(&is_header)?;
                is_plausible(&separator).then_some(Self { text, separator, start: (offset, before), header })
            });
            if let Some(first) = headers.next() {
                let table = headers.fold(first, Self::finer);
                check_width(text, before + 1, &text.body[offset..], table.separator)?;
                return Ok(Some(table));
            }
            (offset, titles) = (offset + line.len(), titles + 1);
            if titles > MOST_TITLES {
                break;
            }
        }
        Ok(None)
    }

    /// The reading that gives more columns, unless it takes blanks to do so.
    fn finer(self, other: Self) -> Self {
        if other.separator != b' ' && other.header.cells.len() > self.header.cells.len() { other } else { self }
    }

    /// Whether the second line of `body` has two numbers or more between blanks.
    fn is_over_numbers(body: &str) -> bool {
        let below = body.lines().skip(1).find(|line| !line.trim().is_empty()).unwrap_or_default();
        below.split(' ').filter(|word| word.replace(',', ".").parse::<f64>().is_ok() && !word.ends_with(',')).count()
            > 1
    }

    /// The rows that hold data.
    pub fn rows(&self) -> impl Iterator<Item = Result<Row>> {
        let below = rows(&self.text.body[self.start.0..], self.separator, self.start.1);
        let data = below.filter(|row| !row.is_blank_or_remark() && !row.cells().eq(self.header.cells()));
        data.map(|row| self.check(&row).map_err(|error| error.at(self.text.place(row.line))).map(|()| row))
    }

    /// Refuses a row whose cells have slipped, or that has swallowed the rows below.
    fn check(&self, row: &Row) -> Result<()> {
        let (separator, columns) = (char::from(self.separator), self.header.cells.len());
        if row.cells().skip(columns).any(|cell| !cell.is_empty()) {
            return Err(Error::input(format!(
                "the row has more cells than the header's {columns}; put quotes around a name or a number \
                 (such as one with a decimal comma) that holds {separator:?}"
            )));
        }
        let is_row = |line: &str| {
            let numbers = line.split(separator).filter(|cell| cell.trim().replace(',', ".").parse::<f64>().is_ok());
            separator != ' ' && numbers.count() > 1
        };
        if row.cells().any(|cell| cell.lines().skip(1).any(is_row)) {
            return Err(Error::input("a quote opens here and is not closed before the next row; close or remove it"));
        }
        Ok(())
    }

    /// The notation of the numbers in some columns.
    pub fn notation(&self, columns: &[usize]) -> Notation {
        let mut notation = Notation::new(self.separator == b';');
        for row in self.rows().map_while(Result::ok).take(limits::SHAPES.most) {
            columns.iter().for_each(|&column| notation.observe(row.cell(column)));
        }
        notation
    }

    /// Reads a cell, and says where it is if that fails.
    pub fn read<T>(&self, row: &Row, column: usize, read: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        let value = match row.cell(column) {
            "" => Err(Error::input("the cell is empty; fill it in, or remove the row")),
            cell => read(cell),
        };
        let heading = quoted(self.header.cell(column));
        value.map_err(|error| error.at(format_args!("{}, column {heading}", self.text.place(row.line))))
    }
}

/// Counts the cells of each row before any is stored. `body` starts on the line numbered `line`.
fn check_width(text: &Text, mut line: usize, body: &str, separator: u8) -> Result<()> {
    let (mut cells, mut is_quoted, mut may_open) = (1, false, true);
    for byte in body.bytes() {
        let is_quote = byte == b'"' && (is_quoted || may_open);
        is_quoted ^= is_quote;
        may_open = is_quote || byte == b'\n' || byte == separator;
        line += usize::from(byte == b'\n');
        if may_open && !is_quote && !is_quoted {
            cells = if byte == b'\n' { 1 } else { cells + 1 };
            limits::COLUMNS.check(cells).map_err(|error| error.at(text.place(line)))?;
        }
    }
    Ok(())
}

/// The rows of `body`, which has `before` lines above it.
fn rows(body: &str, separator: u8, before: usize) -> impl Iterator<Item = Row> {
    let reader =
        ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(body.as_bytes());
    // Valid text in memory, in rows of any length, cannot fail to be read.
    reader.into_records().map_while(Result::ok).map(move |cells| {
        let (byte, line) = cells.position().map_or((0, 1), |at| (at.byte() as usize, at.line() as usize));
        let line = before + line + body.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
        let cells = if separator == b' ' { cells.iter().filter(|cell| !cell.is_empty()).collect() } else { cells };
        Row { line, cells }
    })
}
