//! Readers for the numbers in flags. Each refuses what it cannot use, and says what it wants.

use glam::DVec2;
use std::ops::RangeInclusive;
use std::time::Duration;

type Parsed<T> = Result<T, String>;

fn number(text: &str, wanted: &str, fits: impl Fn(f64) -> bool) -> Parsed<f64> {
    match text.trim().parse() {
        Ok(value) if fits(value) => Ok(value),
        Err(_) if text.replace(',', ".").parse::<f64>().is_ok() => Err(format!("give {wanted}, with a decimal point")),
        _ => Err(format!("give {wanted}")),
    }
}

pub(super) fn finite(text: &str) -> Parsed<f64> {
    number(text, "a number", f64::is_finite)
}

pub(super) fn positive(text: &str) -> Parsed<f64> {
    number(text, "a number above 0", |value| value > 0.0 && value.is_finite())
}

pub(super) fn not_negative(text: &str) -> Parsed<f64> {
    number(text, "a number, 0 or more", |value| value >= 0.0 && value.is_finite()).map(f64::abs)
}

/// How far a sensor sees.
pub(super) fn range(text: &str) -> Parsed<f64> {
    number(text, "a number above 0, or inf", |value| value > 0.0)
}

pub(super) fn share(text: &str) -> Parsed<f64> {
    number(text, "a share above 0 and at most 1, such as 0.98", |value| value > 0.0 && value <= 1.0)
}

pub(super) fn seconds(text: &str) -> Parsed<Duration> {
    const MONTH: f64 = 31.0 * 86400.0;
    number(text, "a number of seconds above 0, up to a month", |value| value > 0.0 && value <= MONTH)
        .map(Duration::from_secs_f64)
}

/// A reader of whole numbers within `limits`.
pub(super) fn count(limits: RangeInclusive<usize>) -> impl Fn(&str) -> Parsed<usize> + Clone {
    move |text| {
        let count = text.trim().parse().ok().filter(|count| limits.contains(count));
        count.ok_or_else(|| format!("give a whole number from {} to {}", limits.start(), limits.end()))
    }
}

pub(super) fn seed(text: &str) -> Parsed<u64> {
    text.trim().parse().map_err(|_| format!("give a whole number from 0 to {}", u64::MAX))
}

pub(super) fn point(text: &str) -> Parsed<DVec2> {
    match text.split(',').map(finite).collect::<Parsed<Vec<_>>>().as_deref() {
        Ok(&[x, y]) => Ok(DVec2::new(x, y)),
        _ => Err("give two numbers joined by a comma, such as 4.5,-2; in degrees, longitude comes first".into()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn points_take_signs_exponents_and_blanks() {
        assert_eq!(point("-4.5, 2e1"), Ok(DVec2::new(-4.5, 20.0)));
        for text in ["1", "1,2,3", "1;2", "nan,1", "1,inf", "1,", ""] {
            assert!(point(text).is_err(), "{text}");
        }
    }

    #[test]
    fn only_a_range_may_be_infinite_and_nothing_may_be_nan() {
        assert_eq!(range("inf"), Ok(f64::INFINITY));
        for read in [finite, positive, not_negative, share] {
            assert!(read("inf").is_err() && read("1e999").is_err() && read("NaN").is_err());
        }
        assert!(range("nan").is_err() && seconds("nan").is_err() && seconds("1e300").is_err());
    }

    #[test]
    fn a_decimal_comma_is_named() {
        assert!(positive("0,5").unwrap_err().contains("decimal point"));
    }
}
