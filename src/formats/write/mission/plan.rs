//! A mission as QGroundControl's `.plan`, with the input's fence and rally points, since all three are uploaded at once.

use super::Flight;
use crate::formats::write::itinerary::Itinerary;
use crate::problem::{Autopilot, Outline, Zone};
use glam::{DVec2, DVec3};
use serde_json::{Value, json};

/// `MAV_AUTOPILOT_GENERIC`.
const ANY_AUTOPILOT: u32 = 0;
/// QGroundControl's number for heights above home.
const RELATIVE_ALTITUDE: u32 = 1;
/// QGroundControl's own speeds, in metres a second. They feed only its estimates.
const CRUISE_SPEED: f64 = 15.0;
const HOVER_SPEED: f64 = 5.0;

impl Flight<'_> {
    pub fn plan(&self, route: &Itinerary) -> String {
        let items = self.items(route).into_iter().zip(1..).map(|(item, id)| {
            // JSON has no NaN, and both serde and QGroundControl spell it null.
            json!({
                "type": "SimpleItem", "command": item.command, "frame": item.frame, "autoContinue": true,
                "doJumpId": id, "params": item.params,
            })
        });
        let speed = self.input.motion.speed;
        let rally_points: Vec<_> = self.input.mission.rally_points.iter().copied().map(with_height).collect();
        let plan = json!({
            "fileType": "Plan", "version": 1, "groundStation": "ringroute",
            "mission": {
                "version": 2,
                "firmwareType": self.autopilot.map_or(ANY_AUTOPILOT, Autopilot::code),
                "vehicleType": self.vehicle.0,
                "globalPlanAltitudeMode": RELATIVE_ALTITUDE,
                "cruiseSpeed": speed.unwrap_or(CRUISE_SPEED),
                "hoverSpeed": speed.unwrap_or(HOVER_SPEED),
                "plannedHomePosition": with_height(self.home(route)),
                "items": items.collect::<Vec<_>>(),
            },
            "geoFence": self.fence(),
            "rallyPoints": {"version": 2, "points": rally_points},
        });
        format!("{plan:#}\n")
    }

    fn fence(&self) -> Value {
        let mut polygons = Vec::new();
        let mut circles = Vec::new();
        for Zone { is_inclusion, outline } in &self.input.mission.fence {
            match outline {
                Outline::Polygon(ring) => {
                    let ring: Vec<_> = ring.iter().copied().map(position).collect();
                    polygons.push(json!({"version": 1, "inclusion": is_inclusion, "polygon": ring}));
                }
                Outline::Circle { centre, radius } => {
                    let circle = json!({"center": position(*centre), "radius": radius});
                    circles.push(json!({"version": 1, "inclusion": is_inclusion, "circle": circle}));
                }
            }
        }
        let mut fence = json!({"version": 2, "polygons": polygons, "circles": circles});
        if let Some((point, height)) = self.input.mission.breach_return {
            fence["breachReturn"] = json!(with_height(point.extend(height.unwrap_or(self.altitude))));
        }
        fence
    }

    /// What the pilot should know of a `.plan`, besides [`warnings`](Self::warnings).
    pub fn plan_warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        if self.input.mission.fence.is_empty() {
            warnings.push(
                "the .plan has no fence, so uploading it clears the vehicle's; if that has one, give its file as the \
                 option `map`"
                    .into(),
            );
        }
        if self.autopilot.is_none() {
            warnings.push(
                "the .plan names no autopilot, so QGroundControl will warn of a mismatch; give the option `autopilot`"
                    .into(),
            );
        }
        warnings
    }
}

fn position(point: DVec2) -> [f64; 2] {
    [point.y, point.x]
}

fn with_height(point: DVec3) -> [f64; 3] {
    [point.y, point.x, point.z]
}
