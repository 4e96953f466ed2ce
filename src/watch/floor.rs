//! Some of the site's floor, as convex patches filed by cell.
//!
//! A cell's patches start in one tile, which is halved only when cuts have crowded it. So the work of sweeping a floor
//! follows the legs and what they leave behind, however large the floor is.

use super::patch::{self, Cutter, HalfPlane, Patch};
use crate::geometry::Bounds;
use crate::map::Mesh;
use glam::DVec2;

/// Patches thinner than this many tolerances are left by rounding.
const SLIVER: f64 = 4.0;

/// A tile with more patches than this is halved.
const CROWDED: usize = 16;

/// A patch that is shorter than this share of the range is never cut in two just to halve a tile.
const GRAIN: f64 = 0.25;

/// Patches that lie near each other.
#[derive(Clone, Debug)]
struct Tile {
    /// The box around the patches; empty if there are none.
    bounds: Bounds,
    content: Content,
}

#[derive(Clone, Debug)]
enum Content {
    Patches(Vec<Patch>),
    Halves(Box<[Tile; 2]>),
}

impl Tile {
    fn new(patches: Vec<Patch>, grain: f64) -> Self {
        let mut tile = Self { bounds: Bounds::default(), content: Content::Patches(patches) };
        tile.tidy(grain);
        tile
    }

    /// Fits the box to the content, and halves the tile if it is crowded.
    fn tidy(&mut self, grain: f64) {
        match &mut self.content {
            Content::Halves(halves) => self.bounds = halves[0].bounds.union(halves[1].bounds),
            Content::Patches(patches) => {
                self.bounds = patches.iter().fold(Bounds::default(), |all, patch| all.union(patch.bounds));
                if patches.len() > CROWDED && self.bounds.size().max_element() > 2.0 * grain {
                    let halves = halve(std::mem::take(patches), self.bounds, grain);
                    self.content = Content::Halves(Box::new(halves.map(|half| Self::new(half, grain))));
                }
            }
        }
    }

    /// Calls `edit` with the patches of each tile whose box is `wanted`.
    fn edit(&mut self, grain: f64, wanted: &impl Fn(Bounds) -> bool, edit: &mut impl FnMut(&mut Vec<Patch>)) {
        if self.bounds.is_empty() || !wanted(self.bounds) {
            return;
        }
        match &mut self.content {
            Content::Patches(patches) => edit(patches),
            Content::Halves(halves) => halves.iter_mut().for_each(|half| half.edit(grain, wanted, edit)),
        }
        self.tidy(grain);
    }

    /// The patches that overlap `bounds`.
    fn near(&self, bounds: Bounds) -> impl Iterator<Item = &Patch> {
        let mut first = Some(self);
        let mut pending = Vec::new();
        let lists = std::iter::from_fn(move || {
            loop {
                let tile = first.take().or_else(|| pending.pop())?;
                match &tile.content {
                    _ if !tile.bounds.overlaps(bounds) => {}
                    Content::Patches(patches) => return Some(patches),
                    Content::Halves(halves) => pending.extend(halves.iter().rev()),
                }
            }
        });
        lists.flatten().filter(move |patch| patch.bounds.overlaps(bounds))
    }

    fn drain_into(self, all: &mut Vec<Patch>) {
        match self.content {
            Content::Patches(mut patches) => all.append(&mut patches),
            Content::Halves(halves) => halves.into_iter().for_each(|half| half.drain_into(all)),
        }
    }
}

/// Divides patches at the middle of the longer side of their box. Long ones are cut; others go where their middle is.
fn halve(patches: Vec<Patch>, bounds: Bounds, grain: f64) -> [Vec<Patch>; 2] {
    let axis = if bounds.size().x > bounds.size().y { DVec2::X } else { DVec2::Y };
    let upper = HalfPlane { normal: axis, offset: axis.dot(bounds.centre()) };
    let longest_uncut = (0.25 * axis.dot(bounds.size())).max(grain);
    let mut below = Vec::new();
    let mut above = Vec::new();
    for patch in patches {
        if axis.dot(patch.bounds.size()) > longest_uncut {
            let (over, under) = patch.split(upper, 0.0);
            above.extend(over);
            below.extend(under);
        } else if upper.depth(patch.bounds.centre()) > 0.0 {
            above.push(patch);
        } else {
            below.push(patch);
        }
    }
    [below, above]
}

/// Patches that do not overlap, each within one cell of a mesh.
#[derive(Clone, Debug)]
pub(super) struct Floor {
    cells: Vec<Tile>,
    grain: f64,
}

impl Floor {
    /// These patches, each given with its cell, to be swept by a sensor of about this range.
    pub fn of(cell_count: usize, range: f64, patches: impl IntoIterator<Item = (usize, Patch)>) -> Self {
        let mut lists = vec![Vec::new(); cell_count];
        for (cell, patch) in patches {
            lists[cell].push(patch);
        }
        let grain = GRAIN * range;
        Self { cells: lists.into_iter().map(|patches| Tile::new(patches, grain)).collect(), grain }
    }

    /// All of a mesh.
    pub fn whole(mesh: &Mesh, range: f64) -> Self {
        let cells = (0..mesh.cell_count()).map(|cell| (cell, Patch::new(mesh.cell(cell).to_vec())));
        Self::of(mesh.cell_count(), range, cells)
    }

    /// Every patch, with its cell.
    pub fn located(&self) -> impl Iterator<Item = (usize, &Patch)> {
        let tiles = self.cells.iter().enumerate();
        tiles.flat_map(|(cell, tile)| tile.near(tile.bounds).map(move |patch| (cell, patch)))
    }

    pub fn patches(&self) -> impl Iterator<Item = &Patch> {
        self.located().map(|(_, patch)| patch)
    }

    pub fn into_patches(self) -> Vec<Patch> {
        let mut all = Vec::new();
        self.cells.into_iter().for_each(|tile| tile.drain_into(&mut all));
        all
    }

    pub fn area(&self) -> f64 {
        patch::area(self.patches())
    }

    /// Whether nothing is left of a cell.
    #[inline]
    pub fn is_bare(&self, cell: usize) -> bool {
        self.cells[cell].bounds.is_empty()
    }

    /// The patches of a cell that overlap `bounds`.
    pub fn near(&self, cell: usize, bounds: Bounds) -> impl Iterator<Item = &Patch> {
        self.cells[cell].near(bounds)
    }

    /// Takes a convex area out of a cell.
    pub fn erase(&mut self, cell: usize, cutter: &Cutter) {
        self.erase_some(cell, cutter, |_, _| true);
    }

    /// The same, but `spare` may put some back, as in [`Cutter::erase_some`].
    pub fn erase_some(&mut self, cell: usize, cutter: &Cutter, spare: impl Fn(Patch, &mut Vec<Patch>) -> bool) {
        let wanted = |bounds| cutter.may_cut(bounds);
        self.cells[cell].edit(self.grain, &wanted, &mut |patches| cutter.erase_some(patches, &spare));
    }

    /// Takes a convex polygon out of some cells.
    pub fn erase_patch(&mut self, cells: impl IntoIterator<Item = usize>, patch: &Patch, slack: f64) {
        let cutter = Cutter { planes: &HalfPlane::around(&patch.points), bounds: patch.bounds, slack };
        cells.into_iter().for_each(|cell| self.erase(cell, &cutter));
    }

    /// Drops what rounding has left, given the tolerance.
    pub fn drop_slivers(&mut self, slack: f64) {
        let mut keep_solid = |patches: &mut Vec<Patch>| patches.retain(|patch| patch.is_wider_than(SLIVER * slack));
        for tile in &mut self.cells {
            tile.edit(self.grain, &|_| true, &mut keep_solid);
        }
    }
}
