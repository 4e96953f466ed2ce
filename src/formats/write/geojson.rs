//! Routes and regions as GeoJSON.

use super::colours::route_colour;
use super::itinerary::Itinerary;
use crate::Sortie;
use crate::geometry::{Frame, Polygon, ring_area};
use glam::DVec2;
use serde_json::{Value, json};

/// Each route as a line, then a point for each visit.
pub(super) fn routes(routes: &[Itinerary], closed: bool, frame: &Frame) -> String {
    let mut lines = Vec::new();
    let mut visits = Vec::new();
    for route in routes {
        let Sortie { vehicle, sortie, length, duration, .. } = route.sortie;
        let with_owner = |mut properties: Value| {
            if route.name.is_some() {
                properties["vehicle"] = json!(vehicle);
                properties["sortie"] = json!(sortie);
            }
            properties
        };
        // In a plan that ends elsewhere, all but each vehicle's last sortie still return.
        let closed = closed || route.name.is_some() && route.first() == route.last();
        let mut properties = json!({"role": "route", "length": length, "closed": closed});
        if let Some(duration) = duration {
            properties["duration"] = json!(duration);
        }
        if let Some(name) = &route.name {
            properties["name"] = json!(name);
            // Web viewers draw a line in this colour.
            properties["stroke"] = json!(format!("#{:06x}", route_colour(lines.len())));
        }
        lines.push(feature(with_owner(properties), "LineString", json!(route.line())));
        for (order, visit) in route.sortie.visits.iter().enumerate() {
            let properties = json!({"role": "visit", "order": order, "goal": visit.goal, "name": visit.name});
            visits.push(feature(with_owner(properties), "Point", json!(visit.at)));
        }
    }
    collection(frame, lines.into_iter().chain(visits))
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
    let degrees = frame.is_degrees();
    let crs = crs.unwrap_or_default();
    let features = features.join(",\n");
    format!("{{\"type\":\"FeatureCollection\",\"degrees\":{degrees},{crs}\"features\":[\n{features}\n]}}\n")
}
