//! Routes and regions as GeoJSON.

use crate::Solution;
use crate::geometry::{Frame, Polygon, ring_area};
use glam::DVec2;
use serde_json::{Value, json};

/// The route as a line, then a point for each visit.
pub(super) fn route(solution: &Solution, frame: &Frame) -> String {
    let mut line = solution.route.clone();
    line.resize(line.len().max(2), line[0]);
    let properties = json!({"role": "route", "length": solution.length, "closed": solution.closed});
    let visits = solution.visits.iter().enumerate().map(|(order, visit)| {
        let properties = json!({"role": "visit", "order": order, "goal": visit.goal, "name": visit.name});
        feature(properties, "Point", json!(visit.at))
    });
    collection(frame, [feature(properties, "LineString", json!(line))].into_iter().chain(visits))
}

/// Local polygons as a file of goals.
pub(crate) fn regions_geojson(regions: &[Polygon], frame: &Frame) -> Vec<u8> {
    let closed_ring = |(index, ring): (usize, &Vec<DVec2>)| {
        let mut points: Vec<DVec2> = ring.iter().map(|&point| frame.to_user(point)).collect();
        if points.first() != points.last() {
            points.push(points[0]);
        }
        if (ring_area(ring) > 0.0) != (index == 0) {
            points.reverse();
        }
        points
    };
    let region = |polygon: &Polygon| {
        let rings: Vec<_> = polygon.rings.iter().enumerate().map(closed_ring).collect();
        feature(json!({"role": "goal"}), "Polygon", json!(rings))
    };
    collection(frame, regions.iter().map(region)).into_bytes()
}

fn feature(properties: Value, kind: &str, coordinates: Value) -> Value {
    json!({"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": coordinates}})
}

/// A collection with one feature to a line, which says what its coordinates are.
fn collection(frame: &Frame, features: impl Iterator<Item = Value>) -> String {
    let crs = frame.crs().map(|name| format!(r#""crs":{},"#, json!({"type": "name", "properties": {"name": name}})));
    let features: Vec<String> = features.map(|feature| feature.to_string()).collect();
    let (degrees, crs, features) = (frame.is_degrees(), crs.unwrap_or_default(), features.join(",\n"));
    format!("{{\"type\":\"FeatureCollection\",\"degrees\":{degrees},{crs}\"features\":[\n{features}\n]}}\n")
}
