//! Docks: starts and ends that are free, but nearer to a wall than the clearance.
//!
//! One straight leg joins a dock to its *gate*, a point that has the clearance. The search knows only the gate.

use super::site::Site;
use crate::Result;
use crate::geometry::segment::{approach, nearest, side};
use crate::geometry::{Bounds, Shape, ring_edges};
use crate::map::{Mesh, Place, touched_cells};
use glam::DVec2;

/// The longest leg from a dock, in clearances. It is enough for a corner of 60°.
const LONGEST_LEG: f64 = 2.05;
/// Gates are tried this many times to the clearance along the border of the cleared space.
const TRIES: f64 = 16.0;
/// Gates are also tried parallel to this many of the nearest walls, which is the way out of a niche.
const GUIDING_WALLS: usize = 4;

/// A wall of a mesh, and the cell that it bounds.
#[derive(Clone, Copy)]
struct Wall {
    a: DVec2,
    b: DVec2,
    cell: usize,
}

impl Wall {
    fn distance(&self, point: DVec2) -> f64 {
        nearest(self.a, self.b, point).distance(point)
    }

    /// Where the line through `point` along `direction` meets it.
    fn crossing(&self, point: DVec2, direction: DVec2) -> Option<DVec2> {
        let [at_a, at_b] = [self.a, self.b].map(|end| side(point, point + direction, end));
        (at_a * at_b < 0.0).then(|| self.a.lerp(self.b, at_a / (at_a - at_b)))
    }
}

/// For each part of the cleared space that a leg from `dock` can reach without getting nearer to a wall, the nearest
/// such gate. The nearest of all comes first.
pub(super) fn gates(site: &Site, clearance: f64, dock: DVec2) -> Result<Vec<Place>> {
    if clearance <= 0.0 {
        return Ok(Vec::new());
    }
    let bare = site.bare()?;
    let cleared = site.cleared();
    let tolerance = bare.lattice.tolerance;
    // A dock on a thin wall has a place on each side of it.
    let sides: Vec<Place> =
        touched_cells(bare, &Shape::point(dock)).into_iter().map(|cell| bare.snap_into(dock, cell)).collect();
    let mut walls = walls_near(bare, dock, (LONGEST_LEG + 1.0) * clearance);
    walls.sort_by(|one, other| one.distance(dock).total_cmp(&other.distance(dock)));
    let room = walls.first().map_or(clearance, |wall| wall.distance(dock).min(clearance));
    let is_safe = |gate: DVec2| {
        let keeps_off = |wall: &Wall| approach(dock, gate, wall.a, wall.b).1.sqrt() >= room - tolerance;
        let is_in_sight = |gate: Place| sides.iter().any(|&side| bare.sees(side, gate));
        walls.iter().all(keeps_off) && bare.locate(gate).is_some_and(is_in_sight)
    };

    let guides: Vec<DVec2> = walls.iter().take(GUIDING_WALLS).map(|wall| wall.b - wall.a).collect();
    let mut gates: Vec<Place> = Vec::new();
    for gate in candidates(cleared, clearance, dock, &guides) {
        let is_new = gates.iter().all(|found| cleared.part(found.cell()) != cleared.part(gate.cell()));
        if is_new && is_safe(gate.pos()) {
            gates.push(gate);
        }
    }
    Ok(gates)
}

/// Points on the border of the cleared space that are near enough to `dock`, the nearest first.
fn candidates(cleared: &Mesh, clearance: f64, dock: DVec2, guides: &[DVec2]) -> Vec<Place> {
    let reach = LONGEST_LEG * clearance;
    let steps = (2.0 * LONGEST_LEG * TRIES) as i32;
    let mut places = Vec::new();
    for wall in walls_near(cleared, dock, reach) {
        let foot = nearest(wall.a, wall.b, dock);
        let step = (wall.b - wall.a).normalize_or_zero() * clearance / TRIES;
        let mut points: Vec<DVec2> =
            (-steps..=steps).map(|i| nearest(wall.a, wall.b, foot + step * f64::from(i))).collect();
        points.dedup();
        points.extend(guides.iter().filter_map(|&guide| wall.crossing(dock, guide)));
        points.retain(|point| point.distance(dock) <= reach);
        places.extend(points.into_iter().map(|point| cleared.snap_into(point, wall.cell)));
    }
    places.sort_by(|one, other| one.pos().distance_squared(dock).total_cmp(&other.pos().distance_squared(dock)));
    places
}

fn walls_near(mesh: &Mesh, point: DVec2, reach: f64) -> Vec<Wall> {
    let mut walls = Vec::new();
    for cell in mesh.cells_near(Bounds::of([point]).grown(reach)) {
        let sides = ring_edges(mesh.cell(cell)).zip(mesh.neighbours(cell));
        walls.extend(sides.filter(|(_, beyond)| beyond.is_none()).map(|((a, b), _)| Wall { a, b, cell }));
    }
    walls.retain(|wall| wall.distance(point) <= reach);
    walls
}
