//! Maps made of pixels, and the polygons that stand for them.

mod layers;
mod simplify;
#[cfg(test)]
mod tests;
mod trace;

pub(super) use layers::trace_layers;

use super::layer::Role;
use super::limits;
use crate::geometry::{Polygon, Shape};
use crate::{Error, Result};
use glam::{DAffine2, DVec2};

/// Outlines with no more corners than this cost little, and are left exact.
const FEW_CORNERS: usize = 2000;
/// How much of a goal's radius, in pixels, is kept clear of simplified walls.
const MOST_KEPT_RADIUS: f64 = 16.0;

/// Some of the pixels of an image, row by row, as runs.
#[derive(Clone, Debug, Default)]
pub(super) struct Runs {
    /// The column at which each run starts, then that at which it has ended.
    edges: Vec<u32>,
    /// Where each row ends in `edges`.
    row_ends: Vec<usize>,
}

impl Runs {
    fn push_row(&mut self, chosen: impl IntoIterator<Item = bool>) -> Result<()> {
        let mut inside = false;
        for (column, is_chosen) in (0..).zip(chosen.into_iter().chain([false])) {
            if is_chosen != inside {
                self.edges.push(column);
                inside = is_chosen;
            }
        }
        self.row_ends.push(self.edges.len());
        limits::PIXEL_EDGES.check(self.edges.len())
    }

    pub fn is_empty(&self) -> bool {
        self.edges.is_empty()
    }

    /// The edges of one row.
    fn row(&self, row: usize) -> &[u32] {
        let from = row.checked_sub(1).map_or(0, |before| self.row_ends[before]);
        &self.edges[from..self.row_ends[row]]
    }

    fn holds(&self, column: u32, row: usize) -> bool {
        self.row(row).partition_point(|&edge| edge <= column) % 2 == 1
    }
}

/// What a map says of one pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pixel {
    Free,
    Occupied,
    /// Unexplored, transparent, or of a cost between the two others.
    Unknown,
}

/// All pixels of an image.
#[derive(Clone, Debug, Default)]
pub(super) struct Pixels {
    pub free: Runs,
    occupied: Runs,
    width: usize,
}

impl Pixels {
    /// Refuses an image by its header, before any memory is spent on it.
    pub fn check_size(width: usize, height: usize) -> Result<()> {
        if width == 0 || height == 0 {
            return Err(Error::input("the width or the height is 0; save the map again"));
        }
        let checked = limits::PIXELS.check(width.saturating_mul(height)).and(limits::SIDE.check(width.max(height)));
        checked.map_err(|error| error.at(format_args!("{width} × {height} pixels")))
    }

    pub fn push_row(&mut self, row: impl IntoIterator<Item = Pixel>) -> Result<()> {
        let row: Vec<Pixel> = row.into_iter().collect();
        self.width = row.len();
        self.free.push_row(row.iter().map(|&pixel| pixel == Pixel::Free))?;
        self.occupied.push_row(row.iter().map(|&pixel| pixel == Pixel::Occupied))
    }

    pub fn height(&self) -> usize {
        self.free.row_ends.len()
    }

    /// The pixel at a column and row, if that is in the image.
    fn at(&self, point: DVec2) -> Option<Pixel> {
        let size = DVec2::new(self.width as f64, self.height() as f64);
        if !(point.cmpge(DVec2::ZERO) & point.cmplt(size)).all() {
            return None;
        }
        let holds = |runs: &Runs| runs.holds(point.x as u32, point.y as usize);
        Some(if holds(&self.free) {
            Pixel::Free
        } else if holds(&self.occupied) {
            Pixel::Occupied
        } else {
            Pixel::Unknown
        })
    }
}

/// An image placed in the plane.
#[derive(Clone, Debug)]
pub(super) struct Raster {
    pub pixels: Pixels,
    /// From column and row, counted at the pixels' corners, to the user's coordinates. It keeps angles.
    pub placement: DAffine2,
    /// What messages call it.
    pub source: String,
    /// What it was given as: map, obstacle or a zone to stay within.
    pub role: Role,
}

impl Raster {
    /// Polygons that lie within the free pixels. They leave open every passage that `clearance` does, and are exact
    /// around the discs in `kept`, each a centre and a radius.
    fn free_space(&self, kept: &[(DVec2, f64)], clearance: f64) -> Shape {
        self.placed(trace::outlines(&self.pixels.free), kept, clearance)
    }

    /// Polygons that hold the occupied pixels, with the same care.
    fn walls(&self, kept: &[(DVec2, f64)], clearance: f64) -> Shape {
        let mut polygons = trace::outlines(&self.pixels.occupied);
        polygons.iter_mut().flat_map(|polygon| &mut polygon.rings).for_each(|ring| ring.reverse());
        self.placed(polygons, kept, clearance)
    }

    /// Simplifies and places polygons that have free space to the left of every ring.
    fn placed(&self, polygons: Vec<Polygon>, kept: &[(DVec2, f64)], clearance: f64) -> Shape {
        let mut shape = Shape { polygons, ..Shape::default() };
        if shape.vertices().count() > FEW_CORNERS {
            let pixel = self.placement.matrix2.x_axis.length();
            let to_pixels = self.placement.inverse();
            let kept = kept
                .iter()
                .map(|&(centre, radius)| (to_pixels.transform_point2(centre), (radius / pixel).min(MOST_KEPT_RADIUS)));
            simplify::fill_notches(&mut shape.polygons, kept, clearance / pixel);
        }
        shape.vertices_mut().for_each(|vertex| *vertex = self.placement.transform_point2(*vertex));
        shape
    }
}
