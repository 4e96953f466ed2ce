//! MAVLink missions: QGroundControl's `.plan` with its geofence, and the `QGC WPL` text file. Latitude comes first.

use super::fields::is_remark;
use super::json;
use crate::formats::layer::{Layer, Role};
use crate::formats::limits;
use crate::formats::number::number;
use crate::formats::text::Text;
use crate::geometry::{Polygon, Shape};
use crate::{Error, Result};
use glam::DVec2;
use serde::Deserialize;

/// The commands that take the vehicle to a position: waypoint, the loiters, land, take-off, spline and VTOL.
const MOVES: [f64; 10] = [16.0, 17.0, 18.0, 19.0, 21.0, 22.0, 31.0, 82.0, 84.0, 85.0];
/// The frames whose positions are latitude and longitude.
const GLOBAL_FRAMES: [f64; 6] = [0.0, 3.0, 5.0, 6.0, 10.0, 11.0];

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Plan {
    #[serde(default)]
    mission: Mission,
    #[serde(default)]
    geo_fence: Fence,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Mission {
    planned_home_position: Vec<Option<f64>>,
    items: Vec<Item>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Item {
    /// None for a survey or another pattern.
    command: Option<f64>,
    frame: f64,
    params: Vec<Option<f64>>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Fence {
    polygons: Vec<FencePolygon>,
    circles: Vec<FenceCircle>,
    /// The one inclusion zone of a fence of version 1.
    polygon: Vec<Position>,
}

#[derive(Deserialize)]
struct FencePolygon {
    inclusion: bool,
    polygon: Vec<Position>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct FenceCircle {
    inclusion: bool,
    circle: Circle,
    #[serde(default)]
    home_centered: bool,
}

#[derive(Deserialize)]
struct Circle {
    center: Option<Position>,
    radius: f64,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "Vec<Option<f64>>")]
struct Position(DVec2);

impl TryFrom<Vec<Option<f64>>> for Position {
    type Error = &'static str;

    fn try_from(numbers: Vec<Option<f64>>) -> Result<Self, Self::Error> {
        match numbers[..] {
            [Some(latitude), Some(longitude), ..] => Ok(Self(DVec2::new(longitude, latitude))),
            _ => Err("a position needs [latitude, longitude]"),
        }
    }
}

/// The fence, unless the file is given as a route, and the waypoints, unless it is given as a map.
pub(super) fn read_plan(text: &Text, purpose: Role) -> Result<Layer> {
    limits::MISSION_BYTES.check(text.body.len()).map_err(|error| error.at(&text.name))?;
    let Plan { mission, geo_fence } = json::parse(text, "a QGroundControl plan")?;
    let mut layer = Layer::degrees(text, "a QGroundControl plan");
    if purpose != Role::Route {
        add_fence(&mut layer, text, geo_fence, mission.planned_home_position.try_into().ok())?;
    }
    if purpose == Role::Map {
        if layer.features.is_empty() {
            return Err(Error::input("has no geofence to use as a map; draw one, or leave the file out").at(&text.name));
        }
        return Ok(layer);
    }
    for (index, Item { command, frame, params }) in (1..).zip(mission.items) {
        let source = format!("{}, mission item {index}", text.name);
        let Some(command) = command else {
            let cause = "surveys and other patterns are not read; remove it, or give the file with --map for its fence";
            return Err(Error::input(cause).at(source));
        };
        if let [_, _, _, _, Some(latitude), Some(longitude), ..] = params[..] {
            add_item(&mut layer, source, [command, frame], DVec2::new(longitude, latitude))?;
        }
    }
    Ok(layer)
}

fn add_fence(layer: &mut Layer, text: &Text, fence: Fence, home: Option<Position>) -> Result<()> {
    let role = |inclusion| Some(if inclusion { Role::Fence } else { Role::Exclusion });
    let old = FencePolygon { inclusion: true, polygon: fence.polygon };
    for (index, FencePolygon { inclusion, polygon }) in (1..).zip(fence.polygons.into_iter().chain([old])) {
        let shape = Shape::polygon(Polygon::new(vec![polygon.iter().map(|position| position.0).collect()]));
        layer.add_unnamed(role(inclusion), format!("{}, fence polygon {index}", text.name), shape)?;
    }
    for (index, FenceCircle { inclusion, circle, home_centered }) in (1..).zip(fence.circles) {
        let source = format!("{}, fence circle {index}", text.name);
        let Some(Position(centre)) = if home_centered { home } else { circle.center }.filter(|_| circle.radius > 0.0)
        else {
            return Err(Error::input("needs a radius above 0, and a center or a planned home position").at(source));
        };
        layer.add_unnamed(role(inclusion), source, Shape::disc(centre, circle.radius))?;
    }
    Ok(())
}

pub(super) fn read_waypoints(text: &Text) -> Result<Layer> {
    let mut lines = text.lines().filter(|(_, line)| !is_remark(line)).skip_while(|(_, line)| !is_header(line));
    let Some((_, header)) = lines.next() else {
        return Err(Error::input("a mission file starts with the line `QGC WPL 110`").at(&text.name));
    };
    let mut layer = Layer::degrees(text, "a mission file");
    for (row, (at, line)) in lines.enumerate() {
        let fields: Vec<&str> = line.split_whitespace().take(13).collect();
        let [_, _, frame, command, _, _, _, _, latitude, longitude, _, _] = fields[..] else {
            return Err(text.fault(at, "a row of a mission has 12 fields, parted by tabs"));
        };
        let value = |word: &str| number(&word.replace(',', ".")).map_err(|error| error.at(text.place(at)));
        let kind = [value(command)?, value(frame)?];
        // Under version 110 the first row is home, which is not flown.
        if (row > 0 || !header.contains("110")) && MOVES.contains(&kind[0]) {
            add_item(&mut layer, text.place(at), kind, DVec2::new(value(longitude)?, value(latitude)?))?;
        }
    }
    Ok(layer)
}

pub(super) fn is_header(line: &str) -> bool {
    line.get(.."QGC WPL".len()).is_some_and(|start| start.eq_ignore_ascii_case("QGC WPL"))
}

/// Adds the position of an item that moves the vehicle. Zeros stand for wherever it is at the time.
fn add_item(layer: &mut Layer, source: String, [command, frame]: [f64; 2], point: DVec2) -> Result<()> {
    if !MOVES.contains(&command) || point == DVec2::ZERO && command != MOVES[0] {
        return Ok(());
    }
    if !GLOBAL_FRAMES.contains(&frame) {
        return Err(
            Error::input(format!("frame {frame} is not one of latitude and longitude; use 0, 3 or 10")).at(source)
        );
    }
    layer.add_unnamed(None, source, Shape::point(point))
}
