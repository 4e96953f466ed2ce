//! Free space as clean polygons on the lattice: the map's union, less the obstacles', less the clearance.

mod clearance;
mod outline;
mod seal;

pub(crate) use outline::self_crossing;

use crate::geometry::{Lattice, Polygon, Shape};
use glam::{DVec2, IVec2};
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;
use seal::Side;

/// A ring of lattice points with its area on the left.
type Ring = Vec<DVec2>;

/// The union of `map` less that of `obstacles`. With no `map` it starts from the lattice's box.
pub(crate) fn free_space(lattice: &Lattice, map: &[&Shape], obstacles: &[&Shape]) -> Vec<Polygon> {
    let mut floor: Vec<Ring> = map.iter().flat_map(|shape| outline::of_floor(lattice, shape)).collect();
    if map.is_empty() {
        floor.push(lattice.bounds.corners().to_vec());
    } else if map.iter().map(|shape| shape.polygons.len()).sum::<usize>() > 1 {
        // Rooms that share a slanted wall must not be parted by a sliver of rounding.
        let seams: Vec<Ring> = seal::gaps(lattice, &floor, Side::Outside);
        floor.extend(seams);
    }
    let blocked: Vec<Ring> = obstacles.iter().flat_map(|shape| outline::of_obstacle(lattice, shape)).collect();
    sealed(lattice, subtract(lattice, &floor, &blocked, FillRule::NonZero))
}

/// What is left of `space` at least `clearance` from every wall.
pub(crate) fn shrunk(lattice: &Lattice, space: &[Polygon], clearance: f64) -> Vec<Polygon> {
    if clearance <= 0.0 {
        return space.to_vec();
    }
    // Rounding moves a vertex by less than a step when it is made, and again where outlines cross.
    let moved = clearance::moved_walls(space, clearance + 1.5 * lattice.step);
    sealed(lattice, subtract(lattice, &moved, &[], FillRule::Positive))
}

/// Closes the gaps that are narrower than the tolerance.
fn sealed(lattice: &Lattice, space: Vec<Polygon>) -> Vec<Polygon> {
    let rings: Vec<Ring> = space.iter().flat_map(|polygon| polygon.rings.iter().cloned()).collect();
    match seal::gaps(lattice, &rings, Side::Inside) {
        plugs if plugs.is_empty() => space,
        plugs => subtract(lattice, &rings, &plugs, FillRule::NonZero),
    }
}

/// `kept` less `removed`, as polygons whose outlines run counter-clockwise and whose holes run clockwise.
fn subtract(lattice: &Lattice, kept: &[Ring], removed: &[Ring], fill: FillRule) -> Vec<Polygon> {
    let mut overlay = Overlay::<i32>::new(kept.iter().chain(removed).map(Vec::len).sum());
    for (rings, role) in [(kept, ShapeType::Subject), (removed, ShapeType::Clip)] {
        for ring in rings {
            overlay.add_path_iter(ring.iter().map(|&p| lattice.index(p)).map(|p| IntPoint::new(p.x, p.y)), role);
        }
    }
    let ring = |ring: &Vec<IntPoint<i32>>| ring.iter().map(|p| lattice.point(IVec2::new(p.x, p.y))).collect();
    let shapes = overlay.overlay(OverlayRule::Difference, fill);
    shapes.iter().map(|rings| Polygon::new(rings.iter().map(ring).collect())).collect()
}
