//! Sorts the rings of a shape, which come in any order, into outlines and their holes.

use crate::Result;
use crate::formats::limits;
use crate::geometry::{Bounds, Polygon, ring_area};
use glam::DVec2;

/// How many vertices of a ring vote on whether it lies in another. Rings may touch, so one is not enough.
const VOTES: usize = 5;

struct Ring {
    /// The ring as a polygon with no holes.
    filled: Polygon,
    bounds: Bounds,
    /// Positive if it runs counter-clockwise, as the format says that holes do.
    area: f64,
}

impl Ring {
    fn new(points: Vec<DVec2>) -> Self {
        Self {
            bounds: Bounds::of(points.iter().copied()),
            area: ring_area(&points),
            filled: Polygon::new(vec![points]),
        }
    }

    fn holds(&self, other: &Self) -> bool {
        let points = &other.filled.rings[0];
        let voters = points.iter().step_by(points.len().div_ceil(VOTES));
        2 * voters.clone().filter(|&&point| self.filled.contains(point)).count() > voters.count()
    }
}

/// A ring that lies directly in an outline is a hole of it. Many programs pay no heed to the winding that the format
/// asks for, so that is trusted only where it leaves one reading.
pub(super) fn polygons(rings: Vec<Vec<DVec2>>) -> Result<Vec<Polygon>> {
    limits::RINGS.check(rings.len())?;
    let mut rings: Vec<Ring> = rings.into_iter().filter(|points| !points.is_empty()).map(Ring::new).collect();
    rings.sort_by(|a, b| b.area.abs().total_cmp(&a.area.abs()));

    let mut polygons: Vec<Polygon> = Vec::new();
    // For each ring so far, the polygon of which it is the outline.
    let mut outlined: Vec<Option<usize>> = Vec::new();
    for (index, ring) in rings.iter().enumerate() {
        let surrounds =
            |larger: &Ring| larger.bounds.contains(ring.bounds.min) && larger.bounds.contains(ring.bounds.max);
        let around: Vec<usize> = (0..index).rev().filter(|&larger| surrounds(&rings[larger])).collect();
        let parent = match around[..] {
            [only] if ring.area > 0.0 && rings[only].area < 0.0 => Some(only),
            _ => around.into_iter().find(|&larger| rings[larger].holds(ring)),
        };
        if let Some(polygon) = parent.and_then(|parent| outlined[parent]) {
            polygons[polygon].rings.push(ring.filled.rings[0].clone());
            outlined.push(None);
        } else {
            outlined.push(Some(polygons.len()));
            polygons.push(ring.filled.clone());
        }
    }
    Ok(polygons)
}
