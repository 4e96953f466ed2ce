//! The polygons that stand for circles. They take a little from free space, but never where the route must go.

use crate::geometry::area::Ring;
use glam::DVec2;
use rstar::RTree;
use std::f64::consts::{PI, TAU};

/// With so many sides a polygon strays from its circle by 0.12% of the radius.
const SIDES: usize = 64;
/// That share, and some more.
const STRAY: f64 = 0.002;
/// Directions that differ by fewer radians are one. It moves the polygon by a billionth of the radius.
const LEAST_ANGLE: f64 = 4e-5;

/// Draws circles so that they are exact beside some points.
#[derive(Default)]
pub(crate) struct Circles {
    exact_at: RTree<[f64; 2]>,
    clearance: f64,
}

impl Circles {
    /// None of `points` is lost to a polygon if it is free of the true circle, or `clearance` away from it.
    pub fn exact_at(points: impl Iterator<Item = DVec2>, clearance: f64) -> Self {
        Self { exact_at: RTree::bulk_load(points.map(|point| point.to_array()).collect()), clearance }
    }

    /// A polygon that holds the circle.
    pub(super) fn around(&self, centre: DVec2, radius: f64) -> Ring {
        let near = self.directions(centre, radius, radius + self.clearance);
        if near.is_empty() {
            return regular(centre, SIDES, radius / (PI / SIDES as f64).cos());
        }
        let tangents = with_regular(near, 0.5);
        let following = tangents[1..].iter().copied().chain([tangents[0] + TAU]);
        let corner = |(&from, to): (&f64, f64)| {
            centre + DVec2::from_angle(from.midpoint(to)) * radius / (0.5 * (to - from)).cos()
        };
        tangents.iter().zip(following).map(corner).collect()
    }

    /// A polygon that lies in the circle.
    pub(super) fn within(&self, centre: DVec2, radius: f64) -> Ring {
        let near = self.directions(centre, radius * (1.0 - STRAY) - self.clearance, radius);
        if near.is_empty() {
            return regular(centre, SIDES, radius);
        }
        with_regular(near, 0.0).into_iter().map(|angle| centre + DVec2::from_angle(angle) * radius).collect()
    }

    /// The angles, from 0 to a full turn, of the points that lie about `least` to `most` from `centre`.
    fn directions(&self, centre: DVec2, least: f64, most: f64) -> Vec<f64> {
        let near = self.exact_at.locate_within_distance(centre.to_array(), (most * (1.0 + STRAY)).powi(2));
        let spokes = near.map(|&point| DVec2::from(point) - centre);
        let outer = spokes.filter(|spoke| spoke.length() > (least * (1.0 - STRAY)).max(0.0));
        outer.map(|spoke| spoke.to_angle().rem_euclid(TAU)).collect()
    }
}

/// A regular polygon whose vertices lie `to_vertex` from its centre.
pub(super) fn regular(centre: DVec2, sides: usize, to_vertex: f64) -> Ring {
    (0..sides).map(|i| centre + DVec2::from_angle(TAU * i as f64 / sides as f64) * to_vertex).collect()
}

/// `angles` in rising order, among evenly spaced ones that begin at `phase` of a side.
fn with_regular(mut angles: Vec<f64>, phase: f64) -> Vec<f64> {
    angles.extend((0..SIDES).map(|i| TAU * (i as f64 + phase) / SIDES as f64));
    angles.sort_by(f64::total_cmp);
    angles.dedup_by(|later, earlier| *later - *earlier < LEAST_ANGLE);
    angles
}
