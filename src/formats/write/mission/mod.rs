//! MAVLink missions: take-off, speed, a waypoint for each point of the route, and landing.

mod plan;
mod waypoints;

use super::itinerary::Itinerary;
use crate::formats::mavlink::{command, frame};
use crate::problem::{Autopilot, Input, VehicleType};
use glam::{DVec2, DVec3};

/// The most items that a mission may have without a warning; small flight controllers store little more.
const COMMON_CAPACITY: usize = 500;
/// Points that are nearer than this, in metres, are one place to a vehicle.
const SAME_PLACE: f64 = 0.5;
/// Within this many metres of the input plan's home, its height above the sea is the best guess there is.
const NEAR_HOME: f64 = 50.0;
/// A parameter that is left to the vehicle.
const UNSET: f64 = f64::NAN;

/// One command. Its last three parameters are latitude, longitude and altitude, if it has a position.
struct Item {
    command: u32,
    frame: u32,
    params: [f64; 7],
}

impl Item {
    fn at(command: u32, [first, second]: [f64; 2], point: DVec2, altitude: f64) -> Self {
        let heading = UNSET;
        Self { command, frame: frame::ABOVE_HOME, params: [first, second, 0.0, heading, point.y, point.x, altitude] }
    }

    fn speed(speed: f64) -> Self {
        const OVER_GROUND: f64 = 1.0;
        const SAME_THROTTLE: f64 = -1.0;
        let params = [OVER_GROUND, speed, SAME_THROTTLE, 0.0, 0.0, 0.0, 0.0];
        Self { command: command::CHANGE_SPEED, frame: frame::MISSION, params }
    }

    /// One picture, from every camera.
    fn photo() -> Self {
        const COUNT: f64 = 1.0;
        let params = [0.0, 0.0, COUNT, 0.0, 0.0, 0.0, 0.0];
        Self { command: command::IMAGE_START_CAPTURE, frame: frame::MISSION, params }
    }
}

/// What all the missions of a plan have in common.
pub(super) struct Flight<'a> {
    input: &'a Input,
    /// Metres above home.
    altitude: f64,
    autopilot: Option<Autopilot>,
    vehicle: VehicleType,
}

impl<'a> Flight<'a> {
    /// The altitude decides whether the vehicle flies, whatever the input's plan says.
    pub fn new(input: &'a Input, altitude: f64, autopilot: Option<Autopilot>) -> Self {
        let usual = if altitude == 0.0 { VehicleType::ROVER } else { VehicleType::QUADROTOR };
        // Below home there may be a submarine, or a drone that set out from a cliff.
        let suits = |named: &VehicleType| altitude < 0.0 || named.flies() == usual.flies();
        let vehicle = input.mission.vehicle.filter(suits).unwrap_or(usual);
        Self { input, altitude, autopilot: autopilot.or(input.mission.autopilot), vehicle }
    }

    /// Whether the mission takes off and lands by itself.
    fn rises_straight_up(&self) -> bool {
        self.altitude > 0.0 && !self.vehicle.has_wings()
    }

    fn items(&self, route: &Itinerary) -> Vec<Item> {
        let mut items = Vec::new();
        if self.rises_straight_up() {
            items.push(Item::at(command::TAKE_OFF, [0.0; 2], route.first(), self.altitude));
        }
        items.extend(self.input.motion.speed.map(Item::speed));
        let acceptance_radius = self.input.motion.accuracy / 2.0;
        for waypoint in &route.waypoints {
            // ArduPilot keeps only the whole seconds, and so would cut a hold short.
            let hold = if self.autopilot == Some(Autopilot::Px4) { waypoint.hold } else { waypoint.hold.ceil() };
            items.push(Item::at(command::WAYPOINT, [hold, acceptance_radius], waypoint.at, self.altitude));
            items.extend((0..waypoint.photos).map(|_| Item::photo()));
        }
        if self.rises_straight_up() && is_given(route.last(), self.input) {
            items.push(Item::at(command::LAND, [0.0; 2], route.last(), 0.0));
        }
        items
    }

    /// The route's first point, and its height above the sea if that is known.
    fn home(&self, route: &Itinerary) -> DVec3 {
        let local = |point| self.input.frame.to_local(point);
        let is_near = |home: &DVec3| local(home.truncate()).distance(local(route.first())) < NEAR_HOME;
        route.first().extend(self.input.mission.home.filter(is_near).map_or(0.0, |home| home.z))
    }

    /// What the pilot should know of these missions, in either format.
    pub fn warnings(&self, routes: &[Itinerary]) -> Vec<String> {
        let mut warnings = placement_warnings(routes, self.input);
        if self.rises_straight_up() && !routes.iter().all(|route| is_given(route.last(), self.input)) {
            warnings.push(
                "the mission ends hovering, as it lands only where it was told that it may; give the option `end`, \
                 or the option `start` and a closed route"
                    .into(),
            );
        }
        if self.input.mission.vehicle.is_some_and(|named| named != self.vehicle) {
            let (named, written) = if self.vehicle.flies() {
                ("a boat or rover", "a multicopter")
            } else {
                ("an aircraft", "a boat or rover")
            };
            warnings.push(format!(
                "the input's plan is for {named}, but at {} m the mission is written for {written}; if that is wrong, \
                 change the option `altitude`",
                self.altitude
            ));
        }
        if self.vehicle.has_wings() {
            warnings.push(
                "the input's plan is for a fixed wing, whose turns are not planned, and the mission has no take-off \
                 or landing; add those, and make the option `clearance` at least its turning radius"
                    .into(),
            );
        } else if self.altitude < 0.0 && self.vehicle.flies() {
            warnings.push("the altitude is below home, so the mission has no take-off or landing; add those".into());
        }
        let longest = routes.iter().map(|route| (self.items(route).len(), route.waypoints.len())).max();
        if let Some((items, waypoints)) = longest.filter(|&(items, _)| items > COMMON_CAPACITY) {
            warnings.push(format!(
                "the mission has {waypoints} waypoints in {items} items, and many autopilots store only \
                 {COMMON_CAPACITY} to 700; check your vehicle's limit, or set the option `max_points`"
            ));
        }
        warnings
    }
}

/// Whether `point` is a start or the end that the user gave.
fn is_given(point: DVec2, input: &Input) -> bool {
    let local = input.frame.to_local(point);
    input.starts.iter().copied().chain(input.end()).any(|given| given.distance(local) < SAME_PLACE)
}

/// What a mission of any kind lacks if it was given no place to start, or none to take pictures at.
pub(super) fn placement_warnings(routes: &[Itinerary], input: &Input) -> Vec<String> {
    let mut warnings = Vec::new();
    if input.starts.is_empty() {
        warnings.push(
            "the mission has no start, so its home is wherever the route begins, and the way there is not planned; \
             give the place of launch as the option `start`"
                .into(),
        );
    }
    if input.motion.photo && routes.iter().all(|route| route.sortie.visits.is_empty()) {
        warnings.push("pictures are taken at goals, and the mission visits none; set the camera's own interval".into());
    }
    warnings
}
