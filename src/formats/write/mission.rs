//! MAVLink missions: QGroundControl's `.plan` and the `QGC WPL 110` text file. Home is the route's first point.

use crate::Solution;
use serde_json::json;

/// `MAV_CMD_NAV_WAYPOINT`.
const WAYPOINT: u32 = 16;
/// `MAV_FRAME_GLOBAL_RELATIVE_ALT`.
const ABOVE_HOME: u32 = 3;
/// `MAV_AUTOPILOT_GENERIC` and `MAV_TYPE_GENERIC`.
const GENERIC: u32 = 0;
/// The most points that a mission may have without a warning; small flight controllers store little more.
const COMMON_CAPACITY: usize = 500;

/// A warning, if the vehicle may not be able to store the mission.
pub(super) fn too_long(solution: &Solution) -> Option<String> {
    let count = solution.route.len();
    (count > COMMON_CAPACITY).then(|| {
        format!(
            "the mission has {count} waypoints, and many autopilots store only {COMMON_CAPACITY} to 700; \
             check your vehicle's limit, or split the goals"
        )
    })
}

pub(super) fn plan(solution: &Solution, altitude: f64, speed: Option<f64>) -> String {
    let items = solution.route.iter().zip(1..).map(|(point, id)| {
        json!({
            "type": "SimpleItem", "command": WAYPOINT, "frame": ABOVE_HOME, "autoContinue": true, "doJumpId": id,
            "params": [0, 0, 0, null, point.y, point.x, altitude],
        })
    });
    let home = solution.route[0];
    let plan = json!({
        "fileType": "Plan", "version": 1, "groundStation": "ringroute",
        "mission": {
            "version": 2, "firmwareType": GENERIC, "vehicleType": GENERIC, "globalPlanAltitudeMode": 1,
            // Where no speed is given, these are QGroundControl's own defaults.
            "cruiseSpeed": speed.unwrap_or(15.0), "hoverSpeed": speed.unwrap_or(5.0),
            "plannedHomePosition": [home.y, home.x, 0], "items": items.collect::<Vec<_>>(),
        },
        "geoFence": {"version": 2, "polygons": [], "circles": []},
        "rallyPoints": {"version": 2, "points": []},
    });
    format!("{plan:#}\n")
}

pub(super) fn waypoints(solution: &Solution, altitude: f64) -> String {
    let home = solution.route[0];
    let header = format!("QGC WPL 110\n0\t1\t0\t{WAYPOINT}\t0\t0\t0\t0\t{}\t{}\t0\t1\n", home.y, home.x);
    solution.route.iter().zip(1..).fold(header, |rows, (point, index)| {
        rows + &format!("{index}\t0\t{ABOVE_HOME}\t{WAYPOINT}\t0\t0\t0\t0\t{}\t{}\t{altitude}\t1\n", point.y, point.x)
    })
}
