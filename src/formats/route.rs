//! Reads routes back, and the ends of path queries.

use super::coordinates::Claim;
use super::file::{Fetch, extension, read_file};
use super::layer::{Layer, Role};
use super::read;
use super::text::Text;
use crate::geometry::Shape;
use crate::problem::{Feature, Finish, Input, StoredRoute};
use crate::{Error, Result};
use glam::DVec2;
use std::path::Path;

/// Which lines are wanted of a file that has both kinds, as a GPS unit's does.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    Planned,
    Travelled,
}

/// Every route in a file, in its order. There is at least one.
pub(crate) fn read_routes(path: &Path, input: &Input) -> Result<Vec<StoredRoute>> {
    read_routes_with(path, input, Wanted::Planned, &read_file)
}

pub(super) fn read_routes_with(path: &Path, input: &Input, wanted: Wanted, fetch: Fetch) -> Result<Vec<StoredRoute>> {
    if extension(path) == "tour" {
        let nodes = read::read_tour(&Text::open(path, fetch, &mut Vec::new())?)?;
        let points = route_through(&nodes, input).map_err(|error| error.at(path.display()))?;
        return Ok(vec![StoredRoute { points, vehicle: None }]);
    }
    let layer = read::open(path, Role::Route, fetch, &mut Vec::new())?;
    layer.claim.iter().try_for_each(|claim| claim.agree(&Claim::of_frame(&input.frame)))?;
    let mut routes = routes_in(&layer, wanted).map_err(|error| error.at(path.display()))?;
    for point in routes.iter_mut().flat_map(|route| &mut route.points) {
        if input.frame.is_degrees() && point.y.abs() > 90.0 {
            let DVec2 { x, y } = point;
            let message = format!("({x}, {y}) is not a longitude and a latitude, as the input's coordinates are");
            return Err(Error::input(message).at(path.display()));
        }
        *point = input.frame.to_local(*point);
    }
    Ok(routes)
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

/// The lines that are marked as routes, or those that have no role. Failing both, all points in order are one route.
fn routes_in(layer: &Layer, wanted: Wanted) -> Result<Vec<StoredRoute>> {
    let roles = match wanted {
        Wanted::Planned => [Some(Role::Route), None],
        Wanted::Travelled => [None, Some(Role::Route)],
    };
    let with_role = |wanted| layer.features.iter().filter(move |(role, _)| *role == wanted).map(|(_, feature)| feature);
    for role in roles {
        let mut routes = Vec::new();
        for Feature { name, shape, .. } in with_role(role) {
            let vehicle = name.as_deref().and_then(vehicle_in);
            routes.extend(shape.lines.iter().map(|line| StoredRoute { points: line.clone(), vehicle }));
        }
        if !routes.is_empty() {
            return Ok(routes);
        }
    }
    for role in roles {
        let points: Vec<DVec2> = with_role(role).flat_map(|feature| feature.shape.vertices()).collect();
        if !points.is_empty() && with_role(role).all(|feature| feature.shape.polygons.is_empty()) {
            return Ok(vec![StoredRoute { points, vehicle: None }]);
        }
    }
    Err(Error::input("holds no route; give a line for each, or the points of one in order"))
}

/// What files, summaries and pictures call a route. They count from 1, where the arguments count from 0.
pub(super) fn route_name(vehicle: usize, sortie: usize) -> String {
    format!("vehicle {}, sortie {}", vehicle + 1, sortie + 1)
}

/// The vehicle in a [`route_name`].
fn vehicle_in(name: &str) -> Option<usize> {
    name.strip_prefix("vehicle ")?.split_once(", sortie ")?.0.parse::<usize>().ok()?.checked_sub(1)
}

/// A route as a shape. One that stays at a point is a line of no length.
pub(super) fn as_line(mut points: Vec<DVec2>) -> Shape {
    if let [only] = points[..] {
        points.push(only);
    }
    Shape::line(points)
}

/// The two ends of each query in a table with the columns `x1,y1,x2,y2`, in the user's coordinates.
pub(crate) fn read_queries(path: &Path) -> Result<Vec<[DVec2; 2]>> {
    read::read_queries(&Text::open(path, &read_file, &mut Vec::new())?)
}
