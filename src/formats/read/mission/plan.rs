//! QGroundControl's `.plan`: a mission, a geofence and rally points, as JSON.

use super::{Item, add_items, position};
use crate::formats::layer::{Layer, Role};
use crate::formats::limits;
use crate::formats::mavlink::command;
use crate::formats::read::json;
use crate::formats::text::Text;
use crate::geometry::{Polygon, Shape};
use crate::problem::{Autopilot, Outline, VehicleType, Zone};
use crate::{Error, Result};
use glam::{DVec2, DVec3};
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Plan {
    /// None in the `.mission` files that came before plans, which have its members at the top.
    mission: Option<Mission>,
    #[serde(default)]
    geo_fence: Fence,
    #[serde(default)]
    rally_points: RallyPoints,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Mission {
    firmware_type: f64,
    vehicle_type: f64,
    planned_home_position: Option<Home>,
    items: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "the planned home position needs [latitude, longitude, altitude]")]
enum Home {
    Numbers(Vec<Option<f64>>),
    /// As the oldest plans have it.
    Item {
        coordinate: Vec<Option<f64>>,
    },
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Entry {
    /// None for a survey or another pattern.
    command: Option<f64>,
    frame: f64,
    do_jump_id: Option<f64>,
    /// Seven, of which the last three are the position. Older plans have four and a `coordinate`.
    params: Vec<Option<f64>>,
    coordinate: Option<Vec<Option<f64>>>,
    /// The oldest have a member for each parameter.
    param1: Option<f64>,
    param2: Option<f64>,
    /// The outline of a survey.
    polygon: Vec<Position>,
    /// What the ground station made of a survey or a corridor scan.
    #[serde(rename = "TransectStyleComplexItem")]
    transects: Transects,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "PascalCase")]
struct Transects {
    items: Vec<Entry>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Fence {
    polygons: Vec<FencePolygon>,
    circles: Vec<FenceCircle>,
    /// The one inclusion zone of a fence of version 1.
    polygon: Vec<Position>,
    breach_return: Vec<Option<f64>>,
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

#[derive(Default, Deserialize)]
#[serde(default)]
struct RallyPoints {
    points: Vec<Vec<Option<f64>>>,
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

pub(in crate::formats::read) fn read_plan(text: &Text, purpose: Role) -> Result<Layer> {
    limits::MISSION_BYTES.check(text.body.len()).map_err(|error| error.at(&text.name))?;
    let Plan { mission, geo_fence, rally_points } = json::parse(text, "a QGroundControl plan")?;
    let mission = mission.map_or_else(|| json::parse(text, "a QGroundControl mission"), Ok)?;
    let mut layer = Layer::degrees(text, "a QGroundControl plan");
    let source = |index: usize| format!("{}, mission item {}", text.name, index + 1);
    layer.mission.autopilot = Autopilot::from_code(mission.firmware_type as u32);
    layer.mission.vehicle = (mission.vehicle_type >= 1.0).then_some(VehicleType(mission.vehicle_type as u32));
    if let Some(Home::Numbers(numbers) | Home::Item { coordinate: numbers }) = &mission.planned_home_position {
        layer.mission.home = with_height(numbers);
    }

    if purpose == Role::Area {
        for (index, entry) in mission.items.iter().enumerate().filter(|(_, entry)| !entry.polygon.is_empty()) {
            layer.add_unnamed(None, source(index), Shape::polygon(Polygon::new(vec![ring(&entry.polygon)])))?;
        }
    }
    if purpose != Role::Route {
        layer.mission.rally_points = rally_points.points.iter().filter_map(|point| with_height(point)).collect();
        add_fence(&mut layer, text, geo_fence)?;
    }
    let needs_items = matches!(purpose, Role::Goal | Role::Route);
    let mut items = Vec::new();
    for (index, entry) in mission.items.iter().enumerate() {
        // The lanes of a survey are flown, but their ends are nobody's goals.
        let is_flown_as_lanes = purpose == Role::Route && !entry.transects.items.is_empty();
        for step in if is_flown_as_lanes { &entry.transects.items[..] } else { std::slice::from_ref(entry) } {
            match step.item(source(index)) {
                Ok(item) => items.push(item),
                Err(error) if needs_items => return Err(error.at(source(index))),
                Err(_) => {}
            }
        }
    }
    add_items(&mut layer, text, &items, purpose)?;
    Ok(layer)
}

impl Entry {
    fn item(&self, source: String) -> Result<Item> {
        let Some(command) = self.command.map(|command| command as u32) else {
            return Err(Error::input(
                "surveys and other patterns are not read as waypoints; remove it, or give the file as the option \
                 `map` for its fence, or as the option `area` for the survey's outline",
            ));
        };
        let place = self.coordinate.as_deref().or(self.params.get(4..)).unwrap_or_default();
        if place.len() < 2 && command::MOVES.contains(&command) {
            return Err(Error::input("the item has no position; give it seven `params`, or save the plan again"));
        }
        let param = |index: usize, older: Option<f64>| self.params.get(index).copied().flatten().or(older);
        Ok(Item {
            source,
            id: self.do_jump_id,
            command,
            frame: self.frame as u32,
            params: [param(0, self.param1), param(1, self.param2)].map(|value| value.unwrap_or(f64::NAN)),
            position: with_height(place).map(DVec3::truncate),
        })
    }
}

/// The longitude, latitude and height of `[latitude, longitude, height]`, if it is set.
fn with_height(numbers: &[Option<f64>]) -> Option<DVec3> {
    let number = |index: usize| numbers.get(index).copied().flatten();
    Some(position(number(0)?, number(1)?)?.extend(number(2).unwrap_or(0.0)))
}

fn ring(positions: &[Position]) -> Vec<DVec2> {
    positions.iter().map(|position| position.0).collect()
}

fn add_fence(layer: &mut Layer, text: &Text, fence: Fence) -> Result<()> {
    layer.mission.breach_return = with_height(&fence.breach_return).map(|point| (point.truncate(), Some(point.z)));
    let old = FencePolygon { inclusion: true, polygon: fence.polygon };
    for (index, FencePolygon { inclusion, polygon }) in (1..).zip(fence.polygons.into_iter().chain([old])) {
        if !polygon.is_empty() {
            let zone = Zone { is_inclusion: inclusion, outline: Outline::Polygon(ring(&polygon)) };
            layer.add_zone(format!("{}, fence polygon {index}", text.name), zone)?;
        }
    }
    let home = layer.mission.home.map(DVec3::truncate);
    for (index, FenceCircle { inclusion, circle, home_centered }) in (1..).zip(fence.circles) {
        let source = format!("{}, fence circle {index}", text.name);
        let centre = if home_centered { home } else { circle.center.map(|position| position.0) };
        let Some(centre) = centre.filter(|_| circle.radius > 0.0) else {
            return Err(Error::input("needs a radius above 0, and a center or a planned home position").at(source));
        };
        let outline = Outline::Circle { centre, radius: circle.radius };
        layer.add_zone(source, Zone { is_inclusion: inclusion, outline })?;
    }
    Ok(())
}
