//! The floor that is to be seen, and the part of it that no route can see.

use super::floor::Floor;
use super::patch::{self, HalfPlane, Patch};
use super::report::three_digits;
use super::sensor::Sensor;
use super::view::SURE_RANGE;
use crate::geometry::{Bounds, Lattice, Polygon, Shape, convex};
use crate::map::{Mesh, space};
use crate::problem::Problem;
use crate::{Error, Result};

/// A place counts as a viewpoint if it has this many tolerances of room, so that a route can be made to reach it.
const ELBOW_ROOM: f64 = 100.0;

/// Less than this share of the areas may lie outside free space without a word, as where they were drawn along a wall.
const OVERHANG: f64 = 1e-3;

/// The free space that is to be seen: what lies in the input's areas, or with none, all of it.
pub(super) fn wanted_floor(sensor: &Sensor, problem: &Problem, warnings: &mut Vec<String>) -> Result<Floor> {
    let Some(first) = problem.input.areas.first() else {
        return Ok(Floor::whole(&sensor.mesh, sensor.range));
    };
    let areas = mesh_of_areas(problem)?;
    let mut inside = Vec::new();
    for piece in (0..areas.cell_count()).map(|piece| Patch::new(areas.cell(piece).to_vec())) {
        for cell in sensor.mesh.cells_near(piece.bounds) {
            let part = piece.clipped(&HalfPlane::around(sensor.mesh.cell(cell)));
            inside.extend(part.map(|part| (cell, part)));
        }
    }
    let mut floor = Floor::of(sensor.mesh.cell_count(), sensor.range, inside);
    floor.drop_slivers(0.1 * sensor.slack());
    let share = floor.area() / areas.outlines().iter().map(Polygon::area).sum::<f64>();
    if share.is_nan() || share <= 0.0 {
        let message = "no part of the area to see lies in free space; check that it is in the map's coordinates";
        return Err(Error::input(message).at(&first.source));
    }
    if share < 1.0 - OVERHANG {
        let outside = three_digits(100.0 * (1.0 - share));
        warnings.push(format!("{outside}% of the area to see lies in an obstacle or outside the map, and is left out"));
    }
    Ok(floor)
}

/// The union of the input's areas in convex cells. They may reach beyond the map, so it has a lattice of its own.
fn mesh_of_areas(problem: &Problem) -> Result<Mesh> {
    let areas = &problem.input.areas;
    if let Some(flat) = areas.iter().find(|area| area.shape.polygons.is_empty() && area.shape.radius <= 0.0) {
        let message = "an area to see must be a polygon; give this one a radius or another role, or remove it";
        return Err(Error::input(message).at(&flat.source));
    }
    let shapes: Vec<&Shape> = areas.iter().map(|area| &area.shape).collect();
    let bounds = shapes.iter().map(|shape| shape.bounds()).fold(Bounds::default(), Bounds::union);
    let lattice = Lattice::covering(bounds);
    Mesh::new(lattice, &space::free_space(&lattice, &shapes, &[]))
}

/// What of a floor is in sight of nowhere on the map. Whatever lies off the map is seen from its border or not at all.
pub(super) fn hidden_floor(sensor: &Sensor, problem: &Problem, wanted: &Floor) -> Floor {
    let map = &problem.map;
    let clearance = problem.input.clearance;
    let slack = sensor.slack();
    if clearance <= 0.0 && sensor.mesh.part_count() == 1 {
        return Floor::of(sensor.mesh.cell_count(), sensor.range, []);
    }
    let mut hidden = wanted.clone();
    for cell in (0..map.cell_count()).map(|cell| Patch::new(map.cell(cell).to_vec())) {
        // A thin wall is thinner than the tolerance, so only the map's own part of the site may be cut.
        let part = sensor.mesh.locate(convex::middle(&cell.points)).map(|place| sensor.mesh.part(place.cell()));
        let near = sensor.mesh.cells_near(cell.bounds).filter(|&near| Some(sensor.mesh.part(near)) == part);
        hidden.erase_patch(near, &cell, slack);
    }
    if clearance > 0.0 {
        let roomy = space::shrunk(&sensor.mesh.lattice, &problem.site, clearance + ELBOW_ROOM * slack);
        let reached = roomy.iter().filter(|part| map.locate(part.rings[0][0]).is_some());
        let borders: Vec<_> = reached.flat_map(|part| &part.rings).map(|ring| [ring, &ring[..1]].concat()).collect();
        sensor.shortened(SURE_RANGE).sweep(&borders, &mut hidden);
    }
    hidden.drop_slivers(slack);
    hidden
}

/// Says how much of `whole` is hidden, and where most of that is.
pub(super) fn hidden_warning(problem: &Problem, hidden: &Floor, whole: f64, from: &str) -> Option<String> {
    let largest = patch::largest(hidden.patches())?;
    let unit = if problem.input.metres { " m²" } else { "" };
    Some(format!(
        "an area of {}{unit}, {}% of the site, cannot be seen {from}, as at {}",
        three_digits(hidden.area()),
        three_digits(100.0 * hidden.area() / whole),
        problem.input.spell(largest.centre())
    ))
}
