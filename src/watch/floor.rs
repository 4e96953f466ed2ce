//! Some of the site's floor, as convex patches filed by cell.

use super::patch::{self, Cutter, HalfPlane, Patch};
use crate::geometry::Bounds;
use crate::map::Mesh;

/// Patches thinner than this many tolerances are left by rounding.
const SLIVER: f64 = 4.0;

/// The patches in one grid square of one cell. Tiles keep a cut in a large cell from looking at all of its patches.
#[derive(Clone, Debug)]
struct Tile {
    bounds: Bounds,
    patches: Vec<Patch>,
}

/// Patches that do not overlap, each within one cell of a mesh.
#[derive(Clone, Debug)]
pub(super) struct Floor {
    cells: Vec<Vec<Tile>>,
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
        Self { cells: (0..mesh.cell_count()).map(tiles).collect() }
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

    /// The patches of a cell that overlap `bounds`.
    pub fn near(&self, cell: usize, bounds: Bounds) -> impl Iterator<Item = &Patch> {
        let tiles = self.cells[cell].iter().filter(move |tile| tile.bounds.overlaps(bounds));
        tiles.flat_map(|tile| &tile.patches).filter(move |patch| patch.bounds.overlaps(bounds))
    }

    /// The lists that hold those patches.
    pub fn near_mut(&mut self, cell: usize, bounds: Bounds) -> impl Iterator<Item = &mut Vec<Patch>> {
        self.cells[cell].iter_mut().filter(move |tile| tile.bounds.overlaps(bounds)).map(|tile| &mut tile.patches)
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
