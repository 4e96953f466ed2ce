//! Maps made of pixels, and the polygons that stand for them.

mod simplify;
#[cfg(test)]
mod tests;
mod trace;

use super::limits;
use crate::geometry::Shape;
use crate::{Error, Result};
use glam::{DAffine2, DVec2};

/// Outlines with no more corners than this cost little, and are left exact.
const FEW_CORNERS: usize = 2000;
/// How much of a goal's radius, in pixels, is kept clear of simplified walls.
const MOST_KEPT_RADIUS: f64 = 16.0;

/// The free pixels of an image, row by row, as runs.
#[derive(Debug, Default)]
pub(super) struct Runs {
    /// The column at which each run starts, then that at which it has ended.
    edges: Vec<u32>,
    /// Where each row ends in `edges`.
    row_ends: Vec<usize>,
}

impl Runs {
    /// Refuses an image by its header, before any memory is spent on it.
    pub fn check_size(width: usize, height: usize) -> Result<()> {
        if width == 0 || height == 0 {
            return Err(Error::input("the width or the height is 0; save the map again"));
        }
        let checked = limits::PIXELS.check(width.saturating_mul(height)).and(limits::SIDE.check(width.max(height)));
        checked.map_err(|error| error.at(format_args!("{width} × {height} pixels")))
    }

    pub fn push_row(&mut self, free: impl IntoIterator<Item = bool>) -> Result<()> {
        let mut inside = false;
        for (column, is_free) in (0..).zip(free.into_iter().chain([false])) {
            if is_free != inside {
                self.edges.push(column);
                inside = is_free;
            }
        }
        self.row_ends.push(self.edges.len());
        limits::PIXEL_EDGES.check(self.edges.len())
    }

    pub fn height(&self) -> usize {
        self.row_ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.edges.is_empty()
    }
}

/// An image placed in the plane.
#[derive(Debug)]
pub(super) struct Raster {
    pub runs: Runs,
    /// From column and row, counted at the pixels' corners, to the user's coordinates. It keeps angles.
    pub placement: DAffine2,
    /// What messages call it.
    pub source: String,
}

impl Raster {
    /// Polygons that lie within the free pixels. They leave open every passage that `clearance` does, and are exact
    /// around the discs in `kept`, each a centre and a radius.
    pub fn free_space(&self, kept: &[(DVec2, f64)], clearance: f64) -> Shape {
        let mut shape = Shape { polygons: trace::outlines(&self.runs), ..Shape::default() };
        if shape.vertices().count() > FEW_CORNERS {
            let (pixel, to_pixels) = (self.placement.matrix2.x_axis.length(), self.placement.inverse());
            let kept = kept
                .iter()
                .map(|&(centre, radius)| (to_pixels.transform_point2(centre), (radius / pixel).min(MOST_KEPT_RADIUS)));
            simplify::fill_notches(&mut shape.polygons, kept, clearance / pixel);
        }
        shape.vertices_mut().for_each(|vertex| *vertex = self.placement.transform_point2(*vertex));
        shape
    }
}
