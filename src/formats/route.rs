//! Reads routes back, and the ends of path queries.

use super::coordinates::Claim;
use super::file::{Fetch, extension, read_file};
use super::layer::{Layer, Role};
use super::read;
use super::text::Text;
use crate::problem::{Feature, Finish, Input};
use crate::{Error, Result};
use glam::DVec2;
use std::path::Path;

/// The points of the route in a file, in the local coordinates of `input`.
pub(crate) fn read_route(path: &Path, input: &Input) -> Result<Vec<DVec2>> {
    read_route_with(path, input, &read_file)
}

pub(super) fn read_route_with(path: &Path, input: &Input, fetch: Fetch) -> Result<Vec<DVec2>> {
    if extension(path) == "tour" {
        let nodes = read::read_tour(&Text::open(path, fetch, &mut Vec::new())?)?;
        return route_through(&nodes, input).map_err(|error| error.at(path.display()));
    }
    let layer = read::open(path, Role::Route, fetch, &mut Vec::new())?;
    layer.claim.iter().try_for_each(|claim| claim.agree(&Claim::of_frame(&input.frame)))?;
    let points = route_in(&layer).map_err(|error| error.at(path.display()))?;
    if let Some(p) = points.iter().find(|p| input.frame.is_degrees() && p.y.abs() > 90.0) {
        let message = format!("({}, {}) is not a longitude and a latitude, as the input's coordinates are", p.x, p.y);
        return Err(Error::input(message).at(path.display()));
    }
    Ok(points.into_iter().map(|point| input.frame.to_local(point)).collect())
}

/// The straight legs between goals that are counted from 1.
fn route_through(nodes: &[usize], input: &Input) -> Result<Vec<DVec2>> {
    let is_point = |goal: &Feature| goal.shape.radius == 0.0 && goal.shape.vertices().count() == 1;
    if !(input.map.is_empty() && input.obstacles.is_empty() && input.goals.iter().all(is_point)) {
        let cause = "a .tour holds only an order, which is a route only for point goals with no map";
        return Err(Error::input(format!("{cause}; check the .json, .geojson or .csv of the route instead")));
    }
    let mut route = Vec::from_iter(input.start_of(0));
    for &node in nodes {
        let unknown = || Error::input(format!("has node {node}, but the goals are 1 to {}", input.goals.len()));
        route.extend(input.goals.get(node.wrapping_sub(1)).ok_or_else(unknown)?.shape.vertices());
    }
    route.extend(if input.finish == Finish::Closed { route.first().copied() } else { input.end() });
    Ok(route)
}

/// What is marked as the route, or else what has no role: one line, or points in order.
fn route_in(layer: &Layer) -> Result<Vec<DVec2>> {
    let wanted = layer.features.iter().map(|(role, _)| *role).find(|role| *role == Some(Role::Route)).flatten();
    let shapes: Vec<_> = layer.features.iter().filter(|(role, _)| *role == wanted).map(|(_, it)| &it.shape).collect();
    let lines: Vec<_> = shapes.iter().flat_map(|shape| &shape.lines).collect();
    match lines[..] {
        [line] => Ok(line.clone()),
        [] if !shapes.is_empty() && shapes.iter().all(|shape| shape.polygons.is_empty()) => {
            Ok(shapes.iter().flat_map(|shape| shape.vertices()).collect())
        }
        _ => Err(Error::input("holds no single route; give one line, or its points in order")),
    }
}

/// The two ends of each query in a table with the columns `x1,y1,x2,y2`, in the user's coordinates.
pub(crate) fn read_queries(path: &Path) -> Result<Vec<[DVec2; 2]>> {
    read::read_queries(&Text::open(path, &read_file, &mut Vec::new())?)
}
