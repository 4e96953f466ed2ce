//! The grids of the Moving AI benchmarks. A cell is one unit wide, and y counts rows from the top.

use crate::formats::layer::Layer;
use crate::formats::number::{number, whole};
use crate::formats::raster::{Pixel, Pixels};
use crate::formats::text::Text;
use crate::{Error, Result};
use glam::DAffine2;

const FREE: &[u8] = b".GS";
const BLOCKED: &[u8] = b"@OTW";

pub(super) fn read(text: &Text) -> Result<Layer> {
    let (mut lines, mut width, mut height) = (text.lines(), None, None);
    for (at, line) in lines.by_ref().take_while(|(_, line)| !line.eq_ignore_ascii_case("map")) {
        let (key, value) = line.split_once(char::is_whitespace).unwrap_or_default();
        let size = || number(value.trim()).and_then(whole).map_err(|error| error.at(text.place(at)));
        match key.to_lowercase().as_str() {
            "width" => width = Some(size()?),
            "height" => height = Some(size()?),
            _ => {}
        }
    }
    let fault = |cause: String| Error::input(cause).at(&text.name);
    let (Some(width), Some(height)) = (width, height) else {
        return Err(fault(
            "a Moving AI map starts with the lines `type octile`, `height H`, `width W` and `map`".into(),
        ));
    };
    Pixels::check_size(width, height).map_err(|error| error.at(&text.name))?;
    let (mut pixels, mut rows) = (Pixels::default(), 0);
    let is_among = |kinds: &[u8], cell: char| cell.is_ascii() && kinds.contains(&(cell as u8).to_ascii_uppercase());
    for (at, line) in lines {
        if let Some(cell) = line.chars().find(|&cell| !is_among(FREE, cell) && !is_among(BLOCKED, cell)) {
            return Err(
                text.fault(at, format!("{cell:?} is no kind of cell; use . G S for free and @ O T W for blocked"))
            );
        }
        if line.len() != width {
            return Err(text.fault(at, format!("the row has {} cells, but the width is {width}", line.len())));
        }
        rows += 1;
        if rows <= height {
            let pixel = |cell| if is_among(FREE, cell) { Pixel::Free } else { Pixel::Occupied };
            pixels.push_row(line.chars().map(pixel)).map_err(|error| error.at(&text.name))?;
        }
    }
    if rows != height {
        return Err(fault(format!("the height is {height}, but {rows} rows follow the line `map`")));
    }
    if pixels.free.is_empty() {
        return Err(fault("no cell is free; mark free ones with a full stop".into()));
    }
    Ok(Layer::planar(text, "a Moving AI map").with_raster(text, pixels, DAffine2::IDENTITY))
}
