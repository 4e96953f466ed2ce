//! The free space of an input, before any goal or start is laid over it.

use super::{Feature, Input};
use crate::geometry::{Lattice, Polygon};
use crate::map::space::{self, Circles};
use crate::map::{Map, Mesh};
use crate::{Error, Result};
use glam::DVec2;
use hashbrown::HashMap;
use rayon::prelude::*;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// The most self-crossing rings that are reported one by one.
const MOST_WARNINGS: usize = 10;

/// Free space, prepared once for any number of problems that have the same walls and clearance.
#[derive(Debug)]
pub(crate) struct Site {
    /// All of the free space, before clearance.
    pub space: Arc<[Polygon]>,
    /// Every part that the clearance leaves.
    pub whole: Arc<Map>,
    /// The mesh of `space`. Only docks and messages need it.
    bare: OnceLock<Result<Mesh>>,
    /// The maps of those sets of parts that problems have kept to.
    maps: Mutex<HashMap<Vec<usize>, Arc<Map>>>,
}

impl Site {
    /// Round walls are drawn exactly beside the input's goals, starts and end, and beside the points in `extra`. If the
    /// map has no border, it has room for just these.
    pub fn new(input: &Input, extra: &[DVec2], warnings: &mut Vec<String>) -> Result<Self> {
        if let Some(flat) = input.map.iter().find(|part| part.shape.polygons.is_empty() && part.shape.radius <= 0.0) {
            let cause =
                "a piece of the map must be a polygon; give this one the role \"obstacle\" or \"goal\", or remove it";
            return Err(Error::input(cause).at(&flat.source));
        }
        let lattice = Lattice::covering(input.extent(extra));
        let (map, obstacles) = input.shapes();
        let (space, crossings) = rayon::join(
            || space::free_space_with(&lattice, &map, &obstacles, &circles(input, extra)),
            || self_crossings(input, input.map.par_iter().chain(&input.obstacles)),
        );
        warnings.extend(crossings);
        let mesh = Mesh::new(lattice, &space::shrunk(&lattice, &space, input.clearance))?;
        Ok(Self { space: space.into(), whole: Arc::new(Map::new(mesh)), bare: OnceLock::new(), maps: Mutex::default() })
    }

    /// The mesh of every part that the clearance leaves.
    pub(super) fn cleared(&self) -> &Mesh {
        self.whole.mesh()
    }

    /// The mesh of the free space with no clearance.
    pub(super) fn bare(&self) -> Result<&Mesh> {
        self.bare.get_or_init(|| Mesh::new(self.cleared().lattice, &self.space)).as_ref().map_err(Error::clone)
    }

    /// The map of some parts of [`Self::cleared`], which are in rising order.
    pub(super) fn map_of(&self, parts: &[usize]) -> Arc<Map> {
        if parts.len() == self.cleared().part_count() {
            return self.whole.clone();
        }
        let maps = || self.maps.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(map) = maps().get(parts) {
            return map.clone();
        }
        // It is built with the lock open, since a thread that waits for others may take up a problem of its own.
        let map = Arc::new(Map::new(self.cleared().only_parts(parts)));
        maps().entry(parts.to_vec()).or_insert(map).clone()
    }
}

fn circles(input: &Input, extra: &[DVec2]) -> Circles {
    if input.map.iter().chain(&input.obstacles).all(|wall| wall.shape.radius <= 0.0) {
        return Circles::default();
    }
    let goals = input.goals.iter().flat_map(|goal| goal.shape.vertices());
    Circles::exact_at(goals.chain(input.starts.iter().chain(extra).copied()).chain(input.end()), input.clearance)
}

/// A warning for each feature with a ring that crosses itself.
pub(super) fn self_crossings<'a>(input: &Input, features: impl ParallelIterator<Item = &'a Feature>) -> Vec<String> {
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
