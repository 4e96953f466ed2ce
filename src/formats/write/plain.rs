//! The formats that are a line of text for each point: CSV, WKT, Nav2 waypoints and TSPLIB tours.

use super::labels::labels;
use crate::Solution;
use crate::geometry::Frame;
use glam::DVec2;

pub(super) fn csv(solution: &Solution, frame: &Frame) -> String {
    let header = if solution.degrees { "lon,lat,name\n" } else { "x,y,name\n" };
    let rows = solution.route.iter().zip(labels(solution, frame));
    rows.fold(header.to_owned(), |csv, (point, label)| {
        csv + &format!("{},{},{}\n", point.x, point.y, text_cell(&label))
    })
}

fn text_cell(text: &str) -> String {
    if text.is_empty() { String::new() } else { format!("\"{}\"", inert(text).replace('"', "\"\"")) }
}

/// Users' text in a form that a spreadsheet shows as it is, and never runs as a formula.
pub(crate) fn inert(text: &str) -> String {
    let is_formula = text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula { format!("'{text}") } else { text.to_owned() }
}

pub(super) fn wkt(solution: &Solution) -> String {
    let mut points: Vec<String> = solution.route.iter().map(|point| format!("{} {}", point.x, point.y)).collect();
    points.resize(points.len().max(2), points[0].clone());
    format!("LINESTRING ({})\n", points.join(", "))
}

/// Each pose faces the next point; the last keeps the heading that it arrives with.
pub(super) fn nav2(solution: &Solution) -> String {
    let (mut yaml, mut heading) = (String::from("waypoints:\n"), DVec2::X);
    for (i, &point) in solution.route.iter().enumerate() {
        heading = solution.route[i..].iter().find(|&&next| next != point).map_or(heading, |&next| next - point);
        let (z, w) = (heading.to_angle() / 2.0).sin_cos();
        let [x, y, w, z] = [point.x, point.y, w, z].map(yaml_float);
        yaml += &format!("  waypoint{i}:\n    pose: [{x}, {y}, 0.0]\n    orientation: [{w}, 0.0, 0.0, {z}]\n");
    }
    yaml
}

/// YAML 1.1 readers take a number for a float only if it has a point, and ROS messages insist on floats.
fn yaml_float(value: f64) -> String {
    if value.fract() == 0.0 { format!("{value:.1}") } else { value.to_string() }
}

pub(super) fn tour(solution: &Solution) -> String {
    let nodes: String = solution.visits.iter().map(|visit| format!("{}\n", visit.goal + 1)).collect();
    let (length, count) = (solution.length, solution.visits.len());
    format!(
        "NAME : ringroute\nCOMMENT : Length {length}\nTYPE : TOUR\nDIMENSION : {count}\nTOUR_SECTION\n{nodes}-1\nEOF\n"
    )
}
