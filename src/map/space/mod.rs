//! Free space as clean polygons on the lattice: the map's union, less the obstacles', less the clearance.
//!
//! Each is worked out at full precision, and then rounded once.

mod circle;
mod clearance;
mod outline;
mod round;
#[cfg(test)]
mod tests;

pub(crate) use circle::Circles;
pub(crate) use outline::self_crossing;

use crate::geometry::area::{self, Ring};
use crate::geometry::{Lattice, Polygon, Shape};

/// The union of `map` less that of `obstacles`. With no `map` it starts from the lattice's box.
pub(crate) fn free_space(lattice: &Lattice, map: &[&Shape], obstacles: &[&Shape]) -> Vec<Polygon> {
    free_space_with(lattice, map, obstacles, &Circles::default())
}

/// As [`free_space`], with round shapes drawn by `circles`.
pub(crate) fn free_space_with(
    lattice: &Lattice,
    map: &[&Shape],
    obstacles: &[&Shape],
    circles: &Circles,
) -> Vec<Polygon> {
    let touching = area::touching(map, obstacles);
    let mut floor = area::rings(area::union(map, touching));
    floor.extend(map.iter().flat_map(|shape| outline::of_rim(lattice, shape, circles)));
    if map.is_empty() {
        floor.push(lattice.bounds.corners().to_vec());
    }
    let blocked: Vec<Ring> =
        obstacles.iter().flat_map(|shape| outline::of_obstacle(lattice, shape, touching, circles)).collect();
    round::to_lattice(lattice, area::subtract(&floor, &blocked))
}

/// What is left of `space` at least `clearance` from every wall.
pub(crate) fn shrunk(lattice: &Lattice, space: &[Polygon], clearance: f64) -> Vec<Polygon> {
    if clearance <= 0.0 {
        return space.to_vec();
    }
    // Rounding has moved each wall by less than a step, and does so again.
    round::to_lattice(lattice, clearance::cleared(space, clearance + 1.5 * lattice.step))
}
