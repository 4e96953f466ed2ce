//! What makes paths quick once many are asked for: the best kind of index that a map's size allows.
//!
//! The index is built when it is first needed, and then serves every thread and every later plan. So that no result
//! depends on who built it or when, each [`Paths`](super::Paths) goes over to it after a fixed amount of its own
//! searching, even if it was there all along, and none counts the building as work.

mod elimination;
mod graph;
mod hubs;
mod landmarks;
mod table;

pub(super) use graph::Graph;
pub(super) use hubs::Hubs;
pub(super) use landmarks::Landmarks;
pub(super) use table::Table;

use super::corners::Corners;
use super::mesh::Mesh;
use std::sync::OnceLock;

#[derive(Debug)]
pub(super) enum Index {
    /// For a small map, the distance between every two corners.
    Table(Graph, Table),
    /// For a large one, the distances from each corner to the few that its long paths must pass.
    Hubs(Graph, Hubs),
    /// For a map too large for either, lower bounds that guide a search.
    Landmarks(Landmarks),
}

/// The sizes at which one kind of index gives way to the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    /// Up to this many corners the index is built at once, as that takes a few milliseconds.
    pub corners_at_once: usize,
    pub corners_in_table: usize,
    /// The most beams in a [`Graph`], at 20 bytes each.
    pub beams: usize,
    /// The most distances that hubs may come to hold, at 10 bytes each.
    pub hub_distances: usize,
}

impl Limits {
    pub const USUAL: Self =
        Self { corners_at_once: 600, corners_in_table: 2500, beams: 8_000_000, hub_distances: 48_000_000 };
}

#[derive(Debug)]
pub(super) struct LazyIndex {
    index: OnceLock<Index>,
    limits: Limits,
    /// The work that a `Paths` spends on searches before it turns to the index.
    pub worth_after: u64,
}

impl LazyIndex {
    pub fn new(mesh: &Mesh, corners: &Corners, limits: Limits) -> Self {
        let mut lazy = Self { index: OnceLock::new(), limits, worth_after: 0 };
        if corners.count() <= limits.corners_at_once {
            lazy.get(mesh, corners);
        } else {
            // Some hundredth of the cost of building. Every plan on the map pays this, and only the first builds.
            let count = corners.count() as u64;
            lazy.worth_after = count * (count / 16).clamp(50, 1000);
        }
        lazy
    }

    #[inline]
    pub fn get(&self, mesh: &Mesh, corners: &Corners) -> &Index {
        self.index.get_or_init(|| Index::new(mesh, corners, self.limits))
    }

    #[cfg(test)]
    pub fn is_built(&self) -> bool {
        self.index.get().is_some()
    }
}

impl Index {
    fn new(mesh: &Mesh, corners: &Corners, limits: Limits) -> Self {
        if let Some(mut graph) = Graph::new(mesh, corners, limits.beams) {
            if corners.count() <= limits.corners_in_table {
                let table = Table::new(&graph);
                return Self::Table(graph, table);
            }
            if let Some(hubs) = Hubs::new(corners, &mut graph, limits.hub_distances) {
                return Self::Hubs(graph, hubs);
            }
        }
        Self::Landmarks(Landmarks::new(mesh, corners))
    }

    pub fn graph(&self) -> Option<&Graph> {
        match self {
            Self::Table(graph, _) | Self::Hubs(graph, _) => Some(graph),
            Self::Landmarks(_) => None,
        }
    }
}

/// Lists that one query after another reuses.
#[derive(Default)]
pub(super) struct Scratch {
    /// For the table, the tangents at the two ends of the path.
    candidates: [Vec<table::Candidate>; 2],
    hubs: hubs::Scratch,
}

/// The positions of the set bits of a word.
#[inline]
fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = word.trailing_zeros() as usize;
        word &= word.checked_sub(1)?;
        Some(lowest)
    })
}

/// `f64::min` without its care for NaN, which costs three instructions more.
#[inline]
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}
