//! Numbers and names as people read them.

pub(crate) use crate::formats::{markup, printable};

/// `text`, cut to at most `limit` letters.
pub(crate) fn shortened(text: &str, limit: usize) -> String {
    let text = printable(text);
    if text.chars().count() <= limit { text } else { text.chars().take(limit - 1).chain(['…']).collect() }
}

/// `value` to `digits` significant digits, but with all of its whole part, and no trailing zeros.
pub(crate) fn rounded(value: f64, digits: i32) -> String {
    let whole_digits = if value == 0.0 { 1 } else { value.abs().log10().floor().clamp(-12.0, 20.0) as i32 + 1 };
    let text = format!("{value:.*}", (digits - whole_digits).max(0) as usize);
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').to_owned() } else { text }
}

/// A length: in metres if it is known to be, else in the input's own units.
pub(crate) fn distance(value: f64, metres: bool) -> String {
    let number = rounded(value, 5);
    let unit = match (metres, number.as_str()) {
        (true, _) => "m",
        (false, "1") => "unit",
        (false, _) => "units",
    };
    format!("{number} {unit}")
}

/// An area, in the square of the unit of [`distance`].
pub(crate) fn area(value: f64, metres: bool) -> String {
    rounded(value, 4) + if metres { " m²" } else { " square units" }
}

/// A span of time, in the units that suit it.
pub(crate) fn duration(seconds: f64) -> String {
    let whole = seconds.round() as u64;
    match seconds {
        ..1e-6 => format!("{} ns", (seconds * 1e9).round()),
        ..0.001 => format!("{} µs", rounded(seconds * 1e6, 3)),
        ..1.0 => format!("{} ms", rounded(seconds * 1e3, 3)),
        ..59.5 => format!("{} s", rounded(seconds, 3)),
        ..3599.5 => format!("{} min {} s", whole / 60, whole % 60),
        _ => format!("{} h {} min", whole.saturating_add(30) / 3600, whole.saturating_add(30) / 60 % 60),
    }
}

/// A share as a percentage. It is rounded down, so that only the whole reads as 100%.
pub(crate) fn percent(share: f64) -> String {
    rounded((share * 1e4 + 1e-6).floor() / 100.0, 5) + "%"
}

/// A count and its noun: `1 goal`, `2 goals`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_their_whole_part_and_lose_trailing_zeros() {
        let shown = [0.0, 10.0, 29.298221, 1234567.8, 0.000123456].map(|value| rounded(value, 5));
        assert_eq!(shown, ["0", "10", "29.298", "1234568", "0.00012346"]);
    }

    #[test]
    fn durations_carry_into_the_larger_unit() {
        let shown = [0.0000123, 0.25, 59.7, 754.2, 3599.8, 7190.0].map(duration);
        assert_eq!(shown, ["12.3 µs", "250 ms", "1 min 0 s", "12 min 34 s", "1 h 0 min", "2 h 0 min"]);
    }

    #[test]
    fn only_the_whole_is_a_hundred_percent() {
        assert_eq!([1.0, 0.99999, 0.98, 0.0].map(percent), ["100%", "99.99%", "98%", "0%"]);
    }

    #[test]
    fn long_names_are_cut_between_letters() {
        assert_eq!(shortened("Žluťoučký\nkůň", 11), "Žluťoučký …");
    }
}
