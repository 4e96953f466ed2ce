//! Finds vertices that all but touch an edge, so that they can be made to touch it.

use super::Ring;
use crate::geometry::segment::{nearest, side};
use crate::geometry::{Buckets, Lattice, ring_edges};
use glam::DVec2;

/// The side of an edge to look on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Inside,
    Outside,
}

/// For each vertex within the tolerance of an edge, the counter-clockwise sliver between the two.
pub(super) fn gaps(lattice: &Lattice, rings: &[Ring], look: Side) -> Vec<Ring> {
    let turned = |(a, b): (DVec2, DVec2)| if look == Side::Inside { [a, b] } else { [b, a] }.map(|p| lattice.snap(p));
    let edges: Vec<[DVec2; 2]> = rings.iter().flat_map(|ring| ring_edges(ring)).map(turned).collect();
    let grid = Buckets::new(lattice.bounds, lattice.tolerance, edges.len(), |i| edges[i]);
    let mut slivers = Vec::new();
    for &[vertex, _] in &edges {
        for [a, b] in grid.at(vertex).iter().map(|&i| edges[i as usize]) {
            if side(a, b, vertex) > 0.0 && nearest(a, b, vertex).distance(vertex) < lattice.tolerance {
                slivers.push(vec![a, b, vertex]);
            }
        }
    }
    slivers
}
