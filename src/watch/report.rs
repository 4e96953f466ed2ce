//! What finished routes see, as the user is told.

use super::floor::Floor;
use super::patch;
use super::problem::{ROUNDING, WatchProblem};
use crate::geometry::{Polygon, area};
use crate::problem::Problem;
use crate::{Coverage, Error};
use glam::DVec2;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::simplify::SimplifyShape;

/// With a clearance, this share of the floor may be seen only along beams too thin to aim for, and count as hidden.
const UNATTAINABLE: f64 = 2e-5;

/// Patches overlap by this many tolerances when they are merged for a picture, so that no crack shows between them.
const SEAM: f64 = 50.0;

/// What some routes see.
pub(crate) struct CoverageReport {
    pub coverage: Coverage,
    /// What they do not see, whether or not other routes could.
    pub unseen: Vec<Polygon>,
    /// Why that is not enough, if it is not.
    pub fault: Option<Error>,
}

impl WatchProblem {
    /// Measures what some routes see, and holds that against what was asked.
    pub fn report(&self, problem: &Problem, routes: &[impl AsRef<[DVec2]>]) -> CoverageReport {
        let mut missed = self.missed(routes);
        if missed.area() <= self.negligible {
            missed = Floor::of(self.sensor.mesh.cell_count(), self.sensor.range, []);
        }
        let [hidden, forgone] = [&self.hidden, &self.forgone].map(|floor| {
            let mut floor = floor.clone();
            if floor.patches().next().is_some() {
                self.sensor.sweep(routes, &mut floor);
            }
            floor
        });
        let area = self.area;
        let unseen_area = missed.area() + forgone.area() + hidden.area();
        let unattainable = if self.negligible > 0.0 { UNATTAINABLE * area } else { 0.0 };
        let missed_area = forgone.area() + if missed.area() > unattainable { missed.area() } else { 0.0 };
        let hidden_area = unseen_area - missed_area;
        let allowance = self.allowance + self.forgone.area();
        let coverage = Coverage {
            range: self.asked.range.is_finite().then_some(self.asked.range),
            seen: 1.0 - unseen_area / area,
            seen_of_visible: if missed_area > 0.0 { 1.0 - missed_area / self.visible_area } else { 1.0 },
            area,
            unseen_area,
            hidden_area: if hidden_area > ROUNDING * area { hidden_area } else { 0.0 },
        };
        let is_enough = self.is_optional || missed_area <= allowance + ROUNDING * area;
        let fault = patch::largest(missed.patches()).filter(|_| !is_enough).map(|patch| {
            Error::other(format!(
                "the route leaves unseen {}% of what can be seen, where {}% is allowed; it never sees {}",
                three_digits(100.0 * missed_area / self.visible_area),
                three_digits(100.0 * allowance / self.visible_area),
                problem.input.spell(patch.centre())
            ))
        });
        CoverageReport { coverage, unseen: self.outlines([&missed, &forgone, &hidden]), fault }
    }

    /// The outlines of some floors together, to draw.
    fn outlines(&self, floors: [&Floor; 3]) -> Vec<Polygon> {
        let patches = floors.into_iter().flat_map(Floor::patches);
        let grown = patches.filter_map(|patch| patch.grown(SEAM * self.sensor.slack()));
        let rings: Vec<Vec<_>> = grown.map(|patch| patch.points.iter().map(DVec2::to_array).collect()).collect();
        area::polygons(rings.simplify_shape_as::<i64>(FillRule::NonZero))
    }
}

pub(super) fn three_digits(number: f64) -> f64 {
    format!("{number:.2e}").parse().unwrap_or(number)
}
