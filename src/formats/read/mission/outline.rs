//! Mission Planner's `.poly` and `.fen`: one outline, with a latitude and a longitude on each line.

use crate::formats::layer::{Layer, Role};
use crate::formats::limits;
use crate::formats::number::number;
use crate::formats::read::fields::{is_remark, is_title, starts_with_number, words};
use crate::formats::text::Text;
use crate::geometry::{Polygon, Shape};
use crate::problem::{Autopilot, Outline, Zone};
use crate::{Error, Result};
use glam::DVec2;

/// Whether a line is the remark with which Mission Planner begins both kinds of file.
pub(in crate::formats::read) fn is_outline_header(line: &str) -> bool {
    let line = line.to_lowercase();
    line.starts_with("#saved by") && line.contains("planner")
}

pub(in crate::formats::read) fn read_poly(text: &Text, purpose: Role) -> Result<Layer> {
    layer(text, points(text)?, purpose)
}

/// The first point is where the vehicle returns to after a breach, and no part of the outline.
pub(in crate::formats::read) fn read_fen(text: &Text, purpose: Role) -> Result<Layer> {
    let points = points(text)?;
    if points.len() > 1 && points.first() == points.last() {
        let cause = "the outline closes on the first line, which in a .fen file is the return point";
        return Err(Error::input(format!("{cause}; add a return point, or rename the file to .poly")).at(&text.name));
    }
    let mut layer = layer(text, points.get(1..).unwrap_or_default().to_vec(), purpose)?;
    layer.mission.breach_return = points.first().map(|&point| (point, None));
    Ok(layer)
}

fn layer(text: &Text, mut ring: Vec<DVec2>, purpose: Role) -> Result<Layer> {
    // The file repeats its first vertex, which a fence on the vehicle does not.
    if ring.first() == ring.last() {
        ring.pop();
    }
    if ring.len() < 3 {
        return Err(Error::input("the outline has fewer than three points; draw and save it again").at(&text.name));
    }
    let mut layer = Layer::degrees(text, "a Mission Planner outline");
    layer.mission.autopilot = Some(Autopilot::ArduPilot);
    if purpose == Role::Area {
        layer.add_unnamed(None, text.name.clone(), Shape::polygon(Polygon::new(vec![ring])))?;
    } else {
        layer.add_zone(text.name.clone(), Zone { is_inclusion: true, outline: Outline::Polygon(ring) })?;
    }
    Ok(layer)
}

fn points(text: &Text) -> Result<Vec<DVec2>> {
    let mut points = Vec::new();
    for (at, line) in text.lines() {
        if is_remark(line) || points.is_empty() && is_title(line) && !starts_with_number(line) {
            continue;
        }
        let [latitude, longitude] = words(line).take(3).collect::<Vec<_>>()[..] else {
            return Err(text.fault(at, "expected `latitude longitude`; of .poly files only Mission Planner's are read"));
        };
        let angle = |word: &str| number(&word.replace(',', ".")).map_err(|error| error.at(text.place(at)));
        points.push(DVec2::new(angle(longitude)?, angle(latitude)?));
        limits::VERTICES.check(points.len()).map_err(|error| error.at(&text.name))?;
    }
    Ok(points)
}
