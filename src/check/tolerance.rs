//! Every tolerance of the checker.

use crate::geometry::Bounds;
use crate::problem::Input;
use glam::DVec2;

/// Lengths in local units, from the greatest to the least.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tolerance {
    /// How far a route may graze a wall or miss a goal.
    pub slack: f64,
    /// How far the polygon that stands for a round part of the map may fall short of it.
    pub sagitta: f64,
    /// Walls that are this close touch. The solver closes wider gaps, so the two never disagree on one.
    pub seal: f64,
    /// Half the thickness that a wall is given, to keep its two sides apart despite rounding.
    pub hair: f64,
}

impl Tolerance {
    pub fn of(input: &Input, points: impl Iterator<Item = DVec2>) -> Self {
        let site = input.extent(&[]);
        let largest = |bounds: Bounds| bounds.min.abs().max(bounds.max.abs()).max_element();
        // Far from their origin, the user's coordinates are themselves too coarse for the usual slack.
        let from_origin = if input.frame.is_degrees() {
            const HALF_THE_EQUATOR: f64 = 2e7;
            HALF_THE_EQUATOR
        } else {
            largest(Bounds::of(site.corners().map(|corner| input.frame.to_user(corner))))
        };
        let scale = site.diagonal().max(2e-9 * from_origin).max(1e-6 * largest(site));
        let obstacles = input.obstacles.iter().map(|obstacle| obstacle.shape.bounds());
        let drawn = obstacles.fold(site, Bounds::union).union(Bounds::of(points));
        Self {
            slack: 5e-7 * scale,
            sagitta: 5e-8 * scale,
            seal: 1e-8 * scale,
            hair: 128.0 * f64::EPSILON * largest(drawn).max(scale),
        }
    }
}

/// Whether sums and products of a point's coordinates stay finite.
pub(super) fn is_measurable(point: DVec2) -> bool {
    point.abs().cmplt(DVec2::splat(1e100)).all()
}
