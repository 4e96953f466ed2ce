//! Numbers as people write them.

use super::limits;
use super::text::quoted;
use crate::{Error, Result};
use glam::DVec2;

/// A finite number of sensible size, with a decimal point.
pub(super) fn number(word: &str) -> Result<f64> {
    match word.parse().or_else(|_| word.replace('\u{2212}', "-").parse::<f64>()) {
        Ok(value) if value.is_finite() => in_range(value),
        Ok(_) => Err(Error::input(format!("{} is not a finite number; correct or remove it", quoted(word)))),
        Err(_) => Err(Error::input(format!("{} is not a number; write one such as -12.5", quoted(word)))),
    }
}

pub(super) fn in_range(value: f64) -> Result<f64> {
    if value.abs() <= limits::MAGNITUDE {
        return Ok(value);
    }
    Err(Error::input(format!("{value:e} is not a number within ±{:e}; correct or remove it", limits::MAGNITUDE)))
}

pub(super) fn point_in_range(point: DVec2) -> Result<DVec2> {
    Ok(DVec2::new(in_range(point.x)?, in_range(point.y)?))
}

/// A count, or the number of something.
pub(super) fn whole(value: f64) -> Result<usize> {
    if value >= 0.0 && value.fract() == 0.0 {
        return Ok(value as usize);
    }
    Err(Error::input(format!("{value} must be a whole number, 0 or more")))
}
