//! Ground stations' missions and geofences. In all of these files latitude comes first.

mod outline;
mod plan;
mod waypoints;

pub(super) use outline::{is_outline_header, read_fen, read_poly};
pub(super) use plan::read_plan;
pub(super) use waypoints::{is_header, read_waypoints};

use crate::formats::layer::{Layer, Role};
use crate::formats::limits;
use crate::formats::mavlink::{command, frame};
use crate::formats::route::as_line;
use crate::formats::text::Text;
use crate::geometry::Shape;
use crate::problem::Feature;
use crate::{Error, Result};
use glam::DVec2;

/// One step of a mission.
struct Item {
    source: String,
    /// The number by which a jump names it.
    id: Option<f64>,
    command: u32,
    frame: u32,
    /// The first two of its parameters. One that is not set is NaN.
    params: [f64; 2],
    /// Longitude and latitude. Without them, the vehicle stays where it is.
    position: Option<DVec2>,
}

impl Item {
    /// Where it takes the vehicle, if anywhere.
    fn destination(&self) -> Result<Option<DVec2>> {
        // Older plans give a take-off the frame of commands that have no position.
        let rises_in_place = self.command == command::TAKE_OFF && self.frame == frame::MISSION;
        if !command::MOVES.contains(&self.command) || self.position.is_none() || rises_in_place {
            return Ok(None);
        }
        if !frame::GLOBAL.contains(&self.frame) {
            let message = format!("frame {} is not one of latitude and longitude; use 0, 3 or 10", self.frame);
            return Err(Error::input(message).at(&self.source));
        }
        Ok(self.position)
    }

    /// The seconds for which it makes the vehicle wait.
    fn hold(&self) -> Option<f64> {
        let seconds = self.params[0];
        (command::WAITS.contains(&self.command) && seconds > 0.0).then_some(seconds)
    }
}

/// A position as a mission gives it. To an autopilot 0, 0 means "here", and to a ground station "not set".
fn position(latitude: f64, longitude: f64) -> Option<DVec2> {
    let point = DVec2::new(longitude, latitude);
    (point != DVec2::ZERO && !point.is_nan()).then_some(point)
}

/// Adds the items as the route that they fly, or as goals, or leaves them out where only the fence is wanted.
fn add_items(layer: &mut Layer, text: &Text, items: &[Item], purpose: Role) -> Result<()> {
    let home = layer.mission.home.map(|home| home.truncate());
    // A file that holds only a fence has a home too, but nobody chose it.
    if !items.is_empty() {
        layer.home = home;
    }
    match purpose {
        Role::Goal => add_goals(layer, items),
        Role::Route if items.is_empty() => Ok(()),
        Role::Route => {
            let flown = flown(items, home)?;
            layer.add_unnamed(Some(Role::Route), text.name.clone(), as_line(flown))
        }
        Role::Area if layer.features.is_empty() => {
            Err(Error::input("has no survey or geofence to take the area from; draw one").at(&text.name))
        }
        Role::Area => Ok(()),
        _ if layer.mission.fence.is_empty() => {
            Err(Error::input("has no geofence to use as a map; draw one, or leave the file out").at(&text.name))
        }
        _ => Ok(()),
    }
}

/// Each position is a goal, and keeps the time that the mission waits there. To take off or land at home is none.
fn add_goals(layer: &mut Layer, items: &[Item]) -> Result<()> {
    let mut goals: Vec<Feature> = Vec::new();
    for item in items {
        let is_at_home = matches!(item.command, command::TAKE_OFF | command::LAND) && item.position == layer.home;
        if let Some(point) = item.destination()?.filter(|_| !is_at_home) {
            goals.push(Feature::new(None, item.source.clone(), Shape::point(point)));
        }
        if let (Some(seconds), Some(goal)) = (item.hold(), goals.last_mut()) {
            *goal.terms.hold.get_or_insert(0.0) += seconds;
        }
    }
    goals.into_iter().try_for_each(|goal| layer.add(None, goal))
}

/// Every point that the vehicle passes: it sets out from home, a return to launch takes it straight back there, and
/// each jump is taken once.
fn flown(items: &[Item], home: Option<DVec2>) -> Result<Vec<DVec2>> {
    let mut points = Vec::from_iter(home);
    let mut has_jumped = vec![false; items.len()];
    let mut next = 0;
    let mut steps = 0;
    while let Some(item) = items.get(next) {
        steps += 1;
        limits::VERTICES.check(steps).map_err(|error| error.at(&item.source))?;
        let [target, repeats] = item.params;
        if item.command == command::JUMP && repeats != 0.0 && !has_jumped[next] {
            has_jumped[next] = true;
            let lost = || Error::input(format!("jumps to item {target}, which is not there; correct or remove it"));
            next = items.iter().position(|other| other.id == Some(target)).ok_or_else(|| lost().at(&item.source))?;
            continue;
        }
        if item.command == command::SPLINE_WAYPOINT {
            let fault =
                "the curve to a spline waypoint is the autopilot's own, and not known; make it a plain waypoint";
            return Err(Error::input(fault).at(&item.source));
        }
        if item.command == command::RETURN_TO_LAUNCH {
            points.extend(points.first().copied());
        }
        points.extend(item.destination()?);
        next += 1;
    }
    points.dedup();
    Ok(points)
}
