//! The lines that repeat how the input was read, and the options that bear on the route.

use super::Summary;
use crate::formats::Extras;
use crate::geometry::Polygon;
use crate::problem::{Fleet, Input, Motion, Problem};
use crate::report::text::{area, counted, distance, duration, rounded};

impl Summary {
    /// The free space and the goals in it.
    pub fn site(&mut self, problem: &Problem) {
        let input = &problem.input;
        let text = if problem.bounded {
            let area = area(problem.site.iter().map(Polygon::area).sum(), input.metres);
            let vertices = problem.site.iter().flat_map(|polygon| &polygon.rings).map(Vec::len).sum::<usize>();
            format!("{area} free, in {}, with {vertices} vertices", counted(problem.site.len(), "part"))
        } else {
            format!("the open plane, with {}", counted(input.obstacles.len(), "obstacle"))
        };
        self.line("Map", text);
        if !input.goals.is_empty() {
            let mut text = format!("{} in reach", problem.goals.len());
            for (goals, what) in [(&problem.done, "done before"), (&problem.skipped, "skipped")] {
                if !goals.is_empty() {
                    text += &format!(", {} {what}", goals.len());
                }
            }
            self.line("Goals", text);
        }
    }

    /// How the coordinates were read, and a line for each group of options that was used.
    pub fn input(&mut self, input: &Input) {
        let length = |value| distance(value, input.metres);
        let coordinates = if input.frame.is_degrees() {
            "degrees (longitude, latitude)"
        } else if input.metres {
            "planar, in metres"
        } else {
            "planar, in the units of the files"
        };
        self.line("Coordinates", coordinates);
        if input.given_clearance > 0.0 {
            self.line("Clearance", length(input.given_clearance));
        }
        if input.motion.accuracy > 0.0 {
            let accuracy = input.motion.accuracy;
            let mut text = format!("{}, so the route keeps {} from walls", length(accuracy), length(input.clearance));
            if let Some(watch) = input.watch.filter(|watch| watch.range.is_finite()) {
                text += &format!(" and counts on a range of {}", length(watch.range - accuracy));
            }
            self.line("Accuracy", text);
        }
        self.list("Obstacles", input.obstacle_files.clone());
        self.list("Within", input.zone_files.clone());
        if !input.mission.fence.is_empty() {
            let zones = counted(input.mission.fence.len(), "zone");
            self.line(
                "Fence",
                format!("{zones}, with up to {} m more for the autopilot's own test", rounded(input.fence_margin, 2)),
            );
        }
        if !input.areas.is_empty() {
            self.line("Area", format!("{} to see", counted(input.areas.len(), "shape")));
        }
        if !input.done.is_empty() {
            let travelled = length(input.done.iter().map(|track| input.frame.length(track)).sum());
            self.line("Travelled", format!("{travelled} before, in {}", counted(input.done.len(), "track")));
        }
        self.list("Stops", stops(input));
        self.list("Limits", limits(input));
    }

    /// The height and the autopilot that missions are written for.
    pub fn mission(&mut self, input: &Input, extras: &Extras) {
        let Some(altitude) = extras.altitude else { return };
        let mut text = if altitude == 0.0 { "on the surface".into() } else { format!("{altitude} m above home") };
        if let Some(autopilot) = extras.autopilot.or(input.mission.autopilot) {
            text += &format!(", for {autopilot}");
        }
        self.line("Mission", text);
    }

    /// A line, unless there is nothing to list.
    fn list(&mut self, label: &str, items: Vec<String>) {
        if !items.is_empty() {
            self.line(label, items.join("; "));
        }
    }
}

/// Where the vehicle comes to rest, and what for.
fn stops(input: &Input) -> Vec<String> {
    let Motion { acceleration, hold, photo, .. } = input.motion;
    let mut stops = Vec::new();
    if let Some(acceleration) = acceleration {
        stops.push(format!("at every point, speeding up at {}/s²", distance(acceleration, input.metres)));
    }
    let own_holds = input.goals.iter().filter(|goal| goal.terms.hold.is_some()).count();
    if own_holds > 0 {
        stops.push(format!("the file's hold at {}", counted(own_holds, "goal")));
    }
    if hold > 0.0 {
        stops.push(format!("{} at each {}goal", duration(hold), if own_holds > 0 { "other " } else { "" }));
    }
    if photo {
        stops.push("a picture at each goal".into());
    }
    stops
}

fn limits(input: &Input) -> Vec<String> {
    let Fleet { max_length, max_duration, sorties, .. } = input.fleet;
    let mut of_route = Vec::new();
    of_route.extend(max_length.map(|length| distance(length, input.metres)));
    of_route.extend(max_duration.map(duration));
    of_route.extend(input.motion.max_points.map(|points| counted(points, "point")));
    let mut limits = Vec::new();
    if !of_route.is_empty() {
        limits.push(format!("{} for each route", of_route.join(" and ")));
    }
    limits.extend(sorties.map(|sorties| format!("{} for each vehicle", counted(sorties, "sortie"))));
    limits
}
