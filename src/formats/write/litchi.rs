//! The CSV that Litchi's Mission Hub imports, for DJI drones. Take-off and landing are the app's, not the file's.

use super::itinerary::{Itinerary, Waypoint};
use super::mission::placement_warnings;
use crate::problem::Input;
use geographiclib_rs::{Geodesic, InverseGeodesic};
use glam::DVec2;
use std::ops::RangeInclusive;

// The limits of DJI's waypoint missions. Lengths are in metres.
const MOST_WAYPOINTS: usize = 99;
const LEG: RangeInclusive<f64> = 0.6..=1999.0;
const LONGEST_ROUTE: f64 = 30_000.0;
const ALTITUDE: RangeInclusive<f64> = -200.0..=500.0;
const TOP_SPEED: f64 = 15.0;
const MOST_ACTIONS: usize = 15;
const LONGEST_STAY_MS: u64 = 32_000;

/// What the drone does at a waypoint, as a type and a parameter.
#[derive(Clone, Copy)]
enum Action {
    None,
    /// In milliseconds.
    Stay(u64),
    Photo,
}

impl Action {
    fn cells(self) -> String {
        match self {
            Self::None => "-1,0".into(),
            Self::Stay(milliseconds) => format!("0,{milliseconds}"),
            Self::Photo => "1,0".into(),
        }
    }
}

/// The hold, in as many stays as it takes, and then the pictures.
fn actions(waypoint: &Waypoint) -> impl Iterator<Item = Action> {
    let hold = (waypoint.hold * 1000.0).round() as u64;
    let stays = (0..hold).step_by(LONGEST_STAY_MS as usize).map(move |spent| (hold - spent).min(LONGEST_STAY_MS));
    stays.map(Action::Stay).chain(std::iter::repeat_n(Action::Photo, waypoint.photos))
}

struct Leg {
    metres: f64,
    /// Degrees clockwise from north.
    heading: f64,
}

fn legs(route: &Itinerary) -> Vec<Leg> {
    let earth = Geodesic::wgs84();
    let leg = |from: DVec2, to: DVec2| {
        let (metres, azimuth, _, _): (f64, f64, f64, f64) = earth.inverse(from.y, from.x, to.y, to.x);
        Leg { metres, heading: azimuth.round().rem_euclid(360.0).abs() }
    };
    route.waypoints.windows(2).map(|ends| leg(ends[0].at, ends[1].at)).collect()
}

pub(super) fn csv(route: &Itinerary, altitude: f64, speed: Option<f64>) -> String {
    let action_headings: String = (1..=MOST_ACTIONS).map(|n| format!("actiontype{n},actionparam{n},")).collect();
    let mut csv = format!(
        "latitude,longitude,altitude(m),heading(deg),curvesize(m),rotationdir,gimbalmode,gimbalpitchangle,\
         {action_headings}altitudemode,speed(m/s),poi_latitude,poi_longitude,poi_altitude(m),poi_altitudemode,\
         photo_timeinterval,photo_distinterval\n"
    );
    // A speed of 0 stands for the mission's cruising speed.
    let speed = speed.unwrap_or(0.0);
    let legs = legs(route);
    for (index, waypoint) in route.waypoints.iter().enumerate() {
        let heading = legs.get(index).or(legs.last()).map_or(0.0, |leg| leg.heading);
        let actions = actions(waypoint).chain(std::iter::repeat(Action::None)).take(MOST_ACTIONS);
        let actions = actions.map(Action::cells).collect::<Vec<_>>().join(",");
        let DVec2 { x: longitude, y: latitude } = waypoint.at;
        // No curve, no gimbal, a height above the take-off, no point of interest and no pictures at intervals.
        csv += &format!("{latitude},{longitude},{altitude},{heading},0,0,0,0,{actions},0,{speed},0,0,0,0,-1,-1\n");
    }
    csv
}

/// Each of Litchi's limits that a route passes, and what its file cannot say.
pub(super) fn warnings(routes: &[Itinerary], input: &Input, altitude: f64) -> Vec<String> {
    let mut warnings = placement_warnings(routes, input);
    let lengths: Vec<f64> = routes.iter().flat_map(legs).map(|leg| leg.metres).collect();
    let most_waypoints = routes.iter().map(|route| route.waypoints.len()).max().unwrap_or(0);
    if most_waypoints > MOST_WAYPOINTS {
        warnings.push(format!(
            "the mission has {most_waypoints} waypoints, and a DJI drone holds {MOST_WAYPOINTS}, past which Litchi \
             needs a radio link to go on; set the option `max_points` to {MOST_WAYPOINTS}"
        ));
    }
    if let Some(short) = lengths.iter().find(|&length| length < LEG.start()) {
        warnings.push(format!(
            "a leg is {short:.2} m long, and Litchi refuses those under {} m; the option `acceleration` gives fewer \
             and longer ones",
            LEG.start()
        ));
    }
    if let Some(long) = lengths.iter().find(|&length| length > LEG.end()) {
        warnings.push(format!(
            "a leg is {long:.0} m long, and Litchi refuses those over {} m; add a goal along it",
            LEG.end()
        ));
    }
    if routes.iter().any(|route| route.sortie.length > LONGEST_ROUTE) {
        warnings.push(format!("Litchi refuses a mission of over {LONGEST_ROUTE} m; set the option `max_length`"));
    }
    if !ALTITUDE.contains(&altitude) {
        let (low, high) = ALTITUDE.into_inner();
        warnings.push(format!("Litchi takes heights from {low} to {high} m; change the option `altitude`"));
    }
    if input.motion.speed.is_some_and(|speed| speed > TOP_SPEED) {
        warnings.push(format!("Litchi flies at {TOP_SPEED} m/s at most; lower the option `speed`"));
    }
    if routes.iter().flat_map(|route| &route.waypoints).any(|waypoint| actions(waypoint).nth(MOST_ACTIONS).is_some()) {
        warnings.push(format!(
            "Litchi takes {MOST_ACTIONS} actions at a waypoint, each a picture or a stay of {} s, and the rest are \
             left out; lower the option `hold`",
            LONGEST_STAY_MS / 1000
        ));
    }
    if routes.iter().any(|route| route.first() != route.last()) {
        warnings.push(
            "the route does not return, and the way home is not planned; set Litchi's finish action to None or Land"
                .into(),
        );
    }
    warnings
}
