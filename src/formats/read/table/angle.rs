//! Longitudes and latitudes as people write them: `-76.43`, `76,43 W` or `76°25'48"W`.

use crate::formats::number::number;
use crate::formats::text::quoted;
use crate::{Error, Result};

/// The letters of the positive and the negative hemisphere.
pub(super) const EAST_WEST: [char; 2] = ['E', 'W'];
pub(super) const NORTH_SOUTH: [char; 2] = ['N', 'S'];

pub(super) fn degrees(cell: &str, hemispheres: [char; 2]) -> Result<f64> {
    let plain = cell.to_uppercase().replace(',', ".").replace('\u{2212}', "-");
    number(&plain).ok().or_else(|| sexagesimal(&plain, hemispheres)).ok_or_else(|| {
        let example = format!("write one such as -12.5 or 12°30'00\"{}", hemispheres[1]);
        Error::input(format!("{} is not a number of degrees; {example}", quoted(cell)))
    })
}

fn sexagesimal(cell: &str, hemispheres: [char; 2]) -> Option<f64> {
    let negative = ['-', hemispheres[1]];
    let digits = cell.strip_prefix(hemispheres).or(cell.strip_suffix(hemispheres)).or(cell.strip_prefix('-'));
    let parts = digits.unwrap_or(cell).split(['°', 'º', '\'', '"', '′', '″', '’', '”', ':', ' ']);
    let parts: Vec<f64> = parts.filter(|part| !part.is_empty()).map(|part| number(part).ok()).collect::<Option<_>>()?;
    let (_, leading) = parts.split_last().filter(|_| parts.len() <= 3)?;
    let is_sound = leading.iter().all(|part| part.fract() == 0.0)
        && parts.iter().all(|part| part.is_sign_positive())
        && parts[1..].iter().all(|&part| part < 60.0);
    let size = parts.iter().rev().fold(0.0, |finer, part| part + finer / 60.0);
    is_sound.then_some(if cell.contains(negative) { -size } else { size })
}
