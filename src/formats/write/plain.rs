//! The formats that are a line of text for each point: CSV, WKT, Nav2 waypoints and TSPLIB tours.

use super::itinerary::Itinerary;
use crate::Sortie;
use crate::formats::escape::inert;
use glam::DVec2;

/// A plan that may have several routes gets a further column, which says which route a point belongs to.
pub(super) fn csv(routes: &[Itinerary], degrees: bool) -> String {
    let mut csv = String::from(if degrees { "lon,lat,name" } else { "x,y,name" });
    csv += if routes.iter().any(|route| route.name.is_some()) { ",route\n" } else { "\n" };
    for route in routes {
        let last_cell = route.name.as_ref().map_or(String::new(), |name| format!(",{}", text_cell(name)));
        for waypoint in &route.waypoints {
            csv += &format!("{},{},{}{last_cell}\n", waypoint.at.x, waypoint.at.y, text_cell(&waypoint.label()));
        }
    }
    csv
}

fn text_cell(text: &str) -> String {
    if text.is_empty() { String::new() } else { format!("\"{}\"", inert(text).replace('"', "\"\"")) }
}

/// One geometry, since that is all that most readers of WKT take.
pub(super) fn wkt(routes: &[Itinerary]) -> String {
    let line = |route: &Itinerary| {
        let points: Vec<String> = route.line().iter().map(|point| format!("{} {}", point.x, point.y)).collect();
        format!("({})", points.join(", "))
    };
    match routes {
        [] => "MULTILINESTRING EMPTY\n".into(),
        [only] if only.name.is_none() => format!("LINESTRING {}\n", line(only)),
        _ => format!("MULTILINESTRING ({})\n", routes.iter().map(line).collect::<Vec<_>>().join(", ")),
    }
}

/// Each pose faces the next point; the last keeps the heading that it arrives with.
pub(super) fn nav2(route: &Itinerary) -> String {
    let mut yaml = String::from("waypoints:\n");
    let mut heading = DVec2::X;
    for (i, waypoint) in route.waypoints.iter().enumerate() {
        if let Some(next) = route.waypoints[i..].iter().find(|next| next.at != waypoint.at) {
            heading = next.at - waypoint.at;
        }
        let (z, w) = (heading.to_angle() / 2.0).sin_cos();
        let [x, y, w, z] = [waypoint.at.x, waypoint.at.y, w, z].map(yaml_float);
        yaml += &format!("  waypoint{i}:\n    pose: [{x}, {y}, 0.0]\n    orientation: [{w}, 0.0, 0.0, {z}]\n");
    }
    yaml
}

/// What Nav2's file cannot say of these routes.
pub(super) fn nav2_warning(routes: &[Itinerary]) -> Option<String> {
    let mut waypoints = routes.iter().flat_map(|route| &route.waypoints);
    waypoints.any(|waypoint| waypoint.hold > 0.0 || waypoint.photos > 0).then(|| {
        "Nav2's file has a pose at each visit, but no holds or pictures; set the waypoint follower's task for those"
            .into()
    })
}

/// YAML 1.1 readers take a number for a float only if it has a point, and ROS messages insist on floats.
fn yaml_float(value: f64) -> String {
    if value.fract() == 0.0 { format!("{value:.1}") } else { value.to_string() }
}

pub(super) fn tour(Sortie { length, visits, .. }: &Sortie) -> String {
    let nodes: String = visits.iter().map(|visit| format!("{}\n", visit.goal + 1)).collect();
    let count = visits.len();
    format!(
        "NAME : ringroute\nCOMMENT : Length {length}\nTYPE : TOUR\nDIMENSION : {count}\nTOUR_SECTION\n{nodes}-1\nEOF\n"
    )
}
