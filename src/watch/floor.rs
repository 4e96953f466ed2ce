//! Some of the site's floor, as convex patches filed by cell.

use super::patch::{self, Cutter, HalfPlane, Patch};
use crate::geometry::Bounds;
use crate::map::Mesh;
use std::ops::Range;

/// Patches thinner than this many tolerances are left by rounding.
const SLIVER: f64 = 4.0;

/// So few tiles are quicker to scan than to search.
const FEW_TILES: usize = 16;

/// The patches in one grid square of one cell. Tiles keep a cut in a large cell from looking at all of its patches.
#[derive(Clone, Debug)]
struct Tile {
    bounds: Bounds,
    patches: Vec<Patch>,
}

/// Patches that do not overlap, each within one cell of a mesh.
#[derive(Clone, Debug)]
pub(super) struct Floor {
    /// The tiles of each cell, row by row from the bottom.
    cells: Vec<Vec<Tile>>,
    pitch: f64,
}

impl Floor {
    /// All of the mesh, in tiles of at most `pitch` a side, each cut up by `cut`.
    pub fn new(mesh: &Mesh, pitch: f64, cut: impl Fn(Patch) -> Vec<Patch>) -> Self {
        let tiles = |cell: usize| {
            let whole = Patch::new(mesh.cell(cell).to_vec());
            let is_small = whole.bounds.size().max_element() <= pitch;
            let pieces = if is_small { vec![whole] } else { whole.diced(pitch).collect() };
            pieces.into_iter().map(|piece| Tile { bounds: piece.bounds, patches: cut(piece) }).collect()
        };
        Self { cells: (0..mesh.cell_count()).map(tiles).collect(), pitch }
    }

    /// Every patch, with its cell.
    pub fn located(&self) -> impl Iterator<Item = (usize, &Patch)> {
        let tiles = self.cells.iter().enumerate().flat_map(|(cell, tiles)| tiles.iter().map(move |tile| (cell, tile)));
        tiles.flat_map(|(cell, tile)| tile.patches.iter().map(move |patch| (cell, patch)))
    }

    pub fn patches(&self) -> impl Iterator<Item = &Patch> {
        self.located().map(|(_, patch)| patch)
    }

    pub fn into_patches(self) -> impl Iterator<Item = Patch> {
        self.cells.into_iter().flatten().flat_map(|tile| tile.patches)
    }

    pub fn area(&self) -> f64 {
        patch::area(self.patches())
    }

    /// Whether nothing is left of a cell.
    #[inline]
    pub fn is_bare(&self, cell: usize) -> bool {
        self.cells[cell].iter().all(|tile| tile.patches.is_empty())
    }

    /// The tiles of a cell that are in the rows which `bounds` reaches, and a few more.
    #[inline]
    fn rows(&self, cell: usize, bounds: Bounds) -> Range<usize> {
        let tiles = &self.cells[cell];
        if tiles.len() <= FEW_TILES {
            return 0..tiles.len();
        }
        let below = |row: f64| tiles.partition_point(|tile| tile.bounds.centre().y < row * self.pitch);
        let first = below((bounds.min.y / self.pitch - 0.01).floor());
        first..below((bounds.max.y / self.pitch + 0.01).ceil()).max(first)
    }

    /// The patches of a cell that overlap `bounds`.
    pub fn near(&self, cell: usize, bounds: Bounds) -> impl Iterator<Item = &Patch> {
        let tiles = self.cells[cell][self.rows(cell, bounds)].iter().filter(move |tile| tile.bounds.overlaps(bounds));
        tiles.flat_map(|tile| &tile.patches).filter(move |patch| patch.bounds.overlaps(bounds))
    }

    /// The lists that hold those patches.
    pub fn near_mut(&mut self, cell: usize, bounds: Bounds) -> impl Iterator<Item = &mut Vec<Patch>> {
        let rows = self.rows(cell, bounds);
        self.cells[cell][rows].iter_mut().filter(move |tile| tile.bounds.overlaps(bounds)).map(|tile| &mut tile.patches)
    }

    pub fn erase(&mut self, cell: usize, cutter: &Cutter) {
        self.near_mut(cell, cutter.bounds).for_each(|patches| cutter.erase(patches));
    }

    /// Takes a convex polygon out of some cells.
    pub fn erase_patch(&mut self, cells: impl IntoIterator<Item = usize>, patch: &Patch, slack: f64) {
        let cutter = Cutter { planes: &HalfPlane::around(&patch.points), bounds: patch.bounds, slack };
        cells.into_iter().for_each(|cell| self.erase(cell, &cutter));
    }

    /// Drops what rounding has left, given the tolerance.
    pub fn drop_slivers(&mut self, slack: f64) {
        for tiles in &mut self.cells {
            tiles.retain_mut(|tile| {
                tile.patches.retain(|patch| patch.is_wider_than(SLIVER * slack));
                !tile.patches.is_empty()
            });
        }
    }
}
