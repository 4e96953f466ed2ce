//! Free space as clean polygons on the lattice: the map's union, less the obstacles', less the clearance.
//!
//! Each is worked out at full precision, and then rounded once.

mod clearance;
mod outline;
mod round;
#[cfg(test)]
mod tests;

pub(crate) use outline::self_crossing;

use crate::geometry::area::{self, Ring};
use crate::geometry::{Lattice, Polygon, Shape};

/// The union of `map` less that of `obstacles`. With no `map` it starts from the lattice's box.
pub(crate) fn free_space(lattice: &Lattice, map: &[&Shape], obstacles: &[&Shape]) -> Vec<Polygon> {
    let touching = area::touching(map, obstacles);
    let mut floor = area::rings(area::union(map, touching));
    floor.extend(map.iter().flat_map(|shape| outline::of_rim(lattice, shape)));
    if map.is_empty() {
        floor.push(lattice.bounds.corners().to_vec());
    }
    let blocked: Vec<Ring> =
        obstacles.iter().flat_map(|shape| outline::of_obstacle(lattice, shape, touching)).collect();
    round::to_lattice(lattice, area::subtract(&floor, &blocked))
}

/// What is left of `space` at least `clearance` from every wall.
pub(crate) fn shrunk(lattice: &Lattice, space: &[Polygon], clearance: f64) -> Vec<Polygon> {
    if clearance <= 0.0 {
        return space.to_vec();
    }
    // Rounding has moved each wall by less than a step, and does so again.
    let moved = clearance::moved_walls(space, clearance + 1.5 * lattice.step);
    round::to_lattice(lattice, area::positive(&moved))
}
