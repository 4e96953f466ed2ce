//! Lines of numbers parted by blanks, as the research formats have them.

use crate::Result;
use crate::formats::limits;
use crate::formats::notation::Notation;
use crate::formats::text::Text;

/// Reads the lines of one file.
pub(super) struct Fields<'a> {
    text: &'a Text,
    notation: Notation,
}

impl<'a> Fields<'a> {
    pub fn of(text: &'a Text) -> Self {
        let mut notation = Notation::new(text.body.contains(';'));
        let data = text.lines().filter(|(_, line)| starts_with_number(line));
        data.flat_map(|(_, line)| words(line)).take(3 * limits::VERTICES.most).for_each(|word| notation.observe(word));
        Self { text, notation }
    }

    /// The numbers in `line`, which is all or part of the line numbered `at`.
    pub fn numbers(&self, at: usize, line: &str) -> Result<Vec<f64>> {
        let number = |(column, word)| limits::COLUMNS.check(column).and_then(|()| self.notation.number(word));
        (1..).zip(words(line)).map(number).collect::<Result<_>>().map_err(|error| error.at(self.text.place(at)))
    }

    /// The numbers of a line that must have one for each of `names`.
    pub fn exactly<const N: usize>(&self, at: usize, line: &str, names: [&str; N]) -> Result<[f64; N]> {
        self.numbers(at, line)?.try_into().map_err(|found: Vec<f64>| {
            self.text.fault(at, format!("expected `{}`, but the line has {} numbers", names.join(" "), found.len()))
        })
    }
}

/// Commas part the words only where nothing else does.
pub(super) fn words(line: &str) -> impl Iterator<Item = &str> {
    let is_gap = |c: char| c.is_whitespace() || c == ';';
    let has_gaps = line.trim().contains(is_gap);
    let words = line.split(move |c| is_gap(c) || c == ',' && !has_gaps);
    words.map(|word| word.trim_end_matches(',')).filter(|word| !word.is_empty())
}

pub(super) fn starts_with_number(line: &str) -> bool {
    line.trim_start_matches(['-', '+', '\u{2212}', '.']).starts_with(|c: char| c.is_ascii_digit())
}

/// Whether a line is a remark, or all that is left of a spreadsheet's empty row.
pub(super) fn is_remark(line: &str) -> bool {
    line.starts_with('#') || line.starts_with("//") || words(line).next().is_none()
}

/// Whether a line above the data could be a title: it has words, and no two numbers in a row.
pub(super) fn is_title(line: &str) -> bool {
    let words = line.split([' ', '\t', ',', ';', '(', ')']).filter(|word| !word.is_empty());
    let numeric = words.map(|word| word.parse::<f64>().is_ok());
    numeric.clone().any(|is| !is) && !numeric.clone().zip(numeric.skip(1)).any(|(one, next)| one && next)
}
