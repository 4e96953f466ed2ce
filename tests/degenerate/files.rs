//! A case as GeoJSON: in several files for the solver, and in one for a report.

use crate::case::Case;
use glam::DVec2;
use ringroute::prelude::{Scene, Shape};
use serde_json::{Value, json};
use std::fs;
use std::path::Path;

/// Gives the map and the obstacles of a placed case in two files each, and its zone in another.
pub fn add_walls(scene: Scene, case: &Case, folder: &Path) -> Scene {
    let spread = |role: &str, name: &str, shapes: &[Shape]| {
        let write = |(index, shapes): (usize, &[Shape])| {
            let path = folder.join(format!("{name}-{index}.geojson"));
            fs::write(&path, collection(shapes.iter().map(|shape| feature(role, shape))).to_string()).unwrap();
            path
        };
        shapes.chunks(shapes.len().div_ceil(2).max(1)).enumerate().map(write).collect::<Vec<_>>()
    };
    let scene = scene.maps(spread("map", "map", &case.map)).obstacle_files(spread("", "obstacles", &case.obstacles));
    scene.within_files(spread("", "zone", case.within.as_slice()))
}

/// The placed case as a file that `ringroute run` reads, with the options that it needs under `options`.
pub fn geojson(case: &Case) -> Value {
    let Case { map, obstacles, within, goals, rewards, starts, end, vehicle, fleet, .. } = case.placed();
    let Case { clearance, open, skip_unreachable, watch, algorithm, seed, placement, .. } = case.placed();
    let points = |points: &[DVec2]| points.iter().copied().map(Shape::point).collect();
    let roles = [
        ("map", map),
        ("obstacle", obstacles),
        ("goal", goals),
        ("start", points(&starts)),
        ("end", points(end.as_slice())),
    ];
    let mut file = collection(roles.iter().flat_map(|(role, shapes)| shapes.iter().map(|shape| feature(role, shape))));
    file["options"] = json!({
        "planar": placement.origin.is_none(), "clearance": clearance, "open": open,
        "skip_unreachable": skip_unreachable, "watch": watch.map(|range| range.to_string()),
        "within": within.map(|zone| feature("map", &zone)), "vehicle": format!("{vehicle:?}"),
        "fleet": format!("{fleet:?}"), "rewards": rewards, "scene": algorithm, "seed": seed,
    });
    file
}

fn collection(features: impl Iterator<Item = Value>) -> Value {
    json!({ "type": "FeatureCollection", "features": features.collect::<Vec<_>>() })
}

fn feature(role: &str, shape: &Shape) -> Value {
    let part = |kind: &str, coordinates: Value| json!({ "type": kind, "coordinates": coordinates });
    let closed = |ring: &Vec<DVec2>| [ring.as_slice(), &ring[..1]].concat();
    let mut parts: Vec<Value> = shape.points.iter().map(|point| part("Point", json!(point))).collect();
    parts.extend(shape.lines.iter().map(|line| part("LineString", json!(line))));
    parts.extend(
        shape.polygons.iter().map(|area| part("Polygon", json!(Vec::from_iter(area.rings.iter().map(closed))))),
    );
    let geometry =
        if parts.len() == 1 { parts.remove(0) } else { json!({ "type": "GeometryCollection", "geometries": parts }) };
    let properties =
        if shape.radius > 0.0 { json!({ "role": role, "radius": shape.radius }) } else { json!({ "role": role }) };
    json!({ "type": "Feature", "properties": properties, "geometry": geometry })
}
