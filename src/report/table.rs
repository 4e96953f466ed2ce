//! Aligned columns, for a terminal or a page.

use super::text::{markup, printable};
use std::fmt::{self, Display, Formatter};

/// Rows of cells. The first columns hold words and are aligned left; the rest hold numbers and are aligned right.
pub(crate) struct Table {
    word_columns: usize,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(word_columns: usize) -> Self {
        Self { word_columns, rows: Vec::new() }
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) {
        self.rows.push(cells.into_iter().map(|cell| printable(cell.as_ref())).collect());
    }

    pub(super) fn html(&self) -> String {
        let cell = |(column, text): (usize, &String)| {
            let class = if column < self.word_columns { "" } else { " class=\"number\"" };
            format!("<td{class}>{}</td>", markup(text))
        };
        let row = |row: &Vec<String>| format!("<tr>{}</tr>\n", row.iter().enumerate().map(cell).collect::<String>());
        format!("<table>\n{}</table>\n", self.rows.iter().map(row).collect::<String>())
    }
}

impl Display for Table {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let columns = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        let width =
            |column| self.rows.iter().filter_map(|row| row.get(column)).map(|cell: &String| cell.chars().count()).max();
        let widths: Vec<usize> = (0..columns).filter_map(width).collect();
        for row in &self.rows {
            let mut line = String::new();
            for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
                let padding = " ".repeat(width - cell.chars().count());
                let (left, right) = if column < self.word_columns { (cell, &padding) } else { (&padding, cell) };
                line.extend([left.as_str(), right.as_str(), "  "]);
            }
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_align_left_and_numbers_right() {
        let mut table = Table::new(1);
        table.row(["system", "time"]);
        table.row(["a", "3 µs"]);
        table.row(["longer one", "5"]);
        assert_eq!(table.to_string(), "system      time\na           3 µs\nlonger one     5\n");
    }
}
