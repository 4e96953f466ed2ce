//! The fine grid that every mesh vertex and route point lies on, and the tolerance that goes with it.
//!
//! A map spans at most 2^26 steps, and a step is a power of two. The cross product of two differences of lattice
//! points therefore fits the 53 bits of an `f64`: orientation tests are exact in plain arithmetic.

use super::Bounds;
use glam::{DVec2, IVec2};

/// Features closer than this share of the map's diagonal count as touching.
pub(super) const TOUCHING: f64 = 1e-7;
const STEPS: f64 = (1 << 26) as f64;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lattice {
    /// The box that the map lies in.
    pub bounds: Bounds,
    /// The distance between neighbouring lattice points.
    pub step: f64,
    /// The distance below which features count as touching; more than three steps.
    pub tolerance: f64,
    origin: DVec2,
    /// Adding this to a coordinate pushes everything finer than a step off the end of the mantissa.
    rounder: f64,
}

impl Lattice {
    pub fn covering(bounds: Bounds) -> Self {
        let magnitude = bounds.min.abs().max(bounds.max.abs()).max_element();
        let least = (magnitude * 1e-7).max(1e-30);
        let extent = bounds.size().max_element().max(least);
        let step = (extent * 1.001 / STEPS).log2().ceil().exp2();
        let tolerance = TOUCHING * bounds.diagonal().max(least);
        Self {
            bounds,
            step,
            tolerance,
            origin: (bounds.centre() / step).round() * step,
            rounder: 1.5 * step / f64::EPSILON,
        }
    }

    /// The nearest lattice point.
    #[inline]
    pub fn snap(&self, point: DVec2) -> DVec2 {
        (point + self.rounder) - self.rounder
    }

    /// The nearest lattice point, counted in steps from the middle.
    pub fn index(&self, point: DVec2) -> IVec2 {
        ((self.snap(point) - self.origin) / self.step).as_ivec2()
    }

    pub fn point(&self, index: IVec2) -> DVec2 {
        self.origin + index.as_dvec2() * self.step
    }
}
