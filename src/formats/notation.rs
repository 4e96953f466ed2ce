//! Numbers in the notation of a spreadsheet's locale: decimal commas, and marks between thousands.

use super::number::number;
use super::text::quoted;
use crate::{Error, Result};

/// What only ever stands between thousands.
const GAPS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '\u{2019}'];
const MARKS: [char; 2] = ['.', ','];

/// What the numbers of one file show of its notation. It decides those such as `1,234`, which could be either.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Notation {
    /// Whether each of `MARKS` has been seen before decimals, and between thousands.
    decimal: [bool; 2],
    grouping: [bool; 2],
    semicolons: bool,
}

impl Notation {
    /// Files that part their cells with `semicolons` do so because commas mark decimals.
    pub fn new(semicolons: bool) -> Self {
        Self { semicolons, ..Self::default() }
    }

    pub fn observe(&mut self, word: &str) {
        let Some(mark) = last_mark(word).filter(|_| !is_ambiguous(word)) else { return };
        if word.matches(MARKS[mark]).count() > 1 {
            self.grouping[mark] = true;
        } else {
            self.decimal[mark] = true;
            self.grouping[1 - mark] |= word.contains(MARKS[1 - mark]);
        }
    }

    pub fn number(&self, word: &str) -> Result<f64> {
        let Some(mark) = last_mark(word) else { return number(&ungrouped(word, &GAPS).unwrap_or_else(|| word.into())) };
        let is_decimal = if is_ambiguous(word) {
            self.marks_decimals(mark).ok_or_else(|| ambiguous(word))?
        } else {
            word.matches(MARKS[mark]).count() == 1
        };
        let plain = match word.rsplit_once(MARKS[mark]).filter(|_| is_decimal) {
            Some((whole, rest)) => {
                let whole = ungrouped(whole, &GAPS).and_then(|whole| ungrouped(&whole, &[MARKS[1 - mark]]));
                whole.map(|whole| format!("{whole}.{rest}"))
            }
            None => ungrouped(word, &[MARKS[mark]]),
        };
        plain.and_then(|plain| number(&plain).ok()).map_or_else(|| number(word), Ok)
    }

    fn marks_decimals(&self, mark: usize) -> Option<bool> {
        match (self.decimal[mark], self.grouping[mark]) {
            (true, false) => Some(true),
            (false, true) => Some(false),
            (false, false) if !self.decimal[1 - mark] && (MARKS[mark] == '.' || self.semicolons) => Some(true),
            _ => None,
        }
    }
}

fn last_mark(word: &str) -> Option<usize> {
    word.chars().rev().find_map(|c| MARKS.iter().position(|&mark| mark == c))
}

fn is_ambiguous(word: &str) -> bool {
    word.matches(MARKS).count() == 1 && !word.contains(GAPS) && ungrouped(word, &MARKS).is_some()
}

fn ambiguous(word: &str) -> Error {
    let (small, large) = (word.replace(',', "."), word.replace(MARKS, ""));
    let remedy = "write every number with a decimal point and no mark between thousands";
    Error::input(format!("{} could be {small} or {large}; {remedy}", quoted(word)))
}

/// A whole number without the `marks` in it, provided that they stand between thousands.
fn ungrouped(whole: &str, marks: &[char]) -> Option<String> {
    let mut groups = whole.trim_start_matches(['-', '+', '\u{2212}']).split(marks);
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let leads =
        groups.next().is_some_and(|first| matches!(first.len(), 1..=3) && is_digits(first) && !first.starts_with('0'));
    let is_sound = !whole.contains(marks) || leads && groups.all(|group| group.len() == 3 && is_digits(group));
    is_sound.then(|| whole.replace(marks, ""))
}
