//! The free space of an input, before any goal is laid over it.

use super::{Feature, Input};
use crate::geometry::{Lattice, Polygon};
use crate::map::{Mesh, space};
use crate::{Error, Result};
use glam::DVec2;
use rayon::prelude::*;

/// The most self-crossing rings that are reported one by one.
const MOST_WARNINGS: usize = 10;

pub(super) struct Site {
    pub lattice: Lattice,
    pub space: Vec<Polygon>,
}

impl Site {
    /// `extra` are further points that must lie on the map if it has no border.
    pub fn new(input: &Input, extra: &[DVec2], warnings: &mut Vec<String>) -> Result<Self> {
        if let Some(flat) = input.map.iter().find(|part| part.shape.polygons.is_empty() && part.shape.radius <= 0.0) {
            let cause =
                "a piece of the map must be a polygon; give this one the role \"obstacle\" or \"goal\", or remove it";
            return Err(Error::input(cause).at(&flat.source));
        }
        let lattice = Lattice::covering(input.extent(extra));
        let (map, obstacles) = input.shapes();
        let space = || space::free_space(&lattice, &map, &obstacles);
        let (space, crossings) = rayon::join(space, || crossings(input));
        warnings.extend(crossings);
        Ok(Self { lattice, space })
    }

    /// The mesh of every part that `clearance` leaves.
    pub fn mesh(&self, clearance: f64) -> Result<Mesh> {
        Mesh::new(self.lattice, &space::shrunk(&self.lattice, &self.space, clearance))
    }
}

/// A warning for each ring that crosses itself.
fn crossings(input: &Input) -> Vec<String> {
    let features = input.map.par_iter().chain(&input.obstacles).chain(&input.goals);
    let warn = |feature: &Feature| {
        let mut rings = feature.shape.polygons.iter().flat_map(|polygon| &polygon.rings);
        let at = input.spell(rings.find_map(|ring| space::self_crossing(ring))?);
        Some(format!("{}: a ring crosses itself at {at}; all that it encloses counts as inside", feature.source))
    };
    let mut warnings: Vec<String> = features.filter_map(warn).collect();
    if warnings.len() > MOST_WARNINGS {
        let rest = warnings.drain(MOST_WARNINGS..).count();
        warnings.push(format!("{rest} more shapes cross themselves, and are read the same way"));
    }
    warnings
}
