//! Holds routes against a prepared problem, be they the solver's or from elsewhere.

use super::Prepared;
use super::solve::in_user_coordinates;
use crate::check::{self, Claims, Plan};
use crate::geometry::Polygon;
use crate::problem::{Route, StoredRoute};
use crate::{Error, Solution};
use glam::DVec2;

/// The share of the ground that rounding may leave unseen.
const ROUNDING: f64 = 1e-6;

/// What the checker makes of some routes.
pub(crate) struct Verified {
    /// Their goals are numbered as in the input.
    pub routes: Vec<Route>,
    /// The routes and their figures, in the user's coordinates.
    pub solution: Solution,
    /// What a watchman route does not see.
    pub unseen: Option<Vec<Polygon>>,
    pub fault: Option<Error>,
}

impl Prepared {
    /// Measures and checks routes that list their visits.
    pub(crate) fn verify(&self, routes: Vec<Route>) -> Verified {
        let problem = &self.problem;
        let lines: Vec<_> = routes.iter().map(|route| &route.points).collect();
        let report = self.survey.as_ref().map(|survey| survey.report(problem, &lines));
        let mut solution = in_user_coordinates(problem, &routes);
        solution.coverage = report.as_ref().map(|report| report.coverage);
        let plan = Plan { reported: Some(&solution), ..Plan::of(problem, &routes) };
        // The sensor's own verdict is exact, and the checker's is a second opinion.
        let fault = check::plan(&problem.input, &plan).err().or_else(|| report.as_ref()?.fault.clone());
        Verified { routes, solution, unseen: report.map(|report| report.unseen), fault }
    }

    /// As [`Self::verify`], for routes that were read from files.
    pub(crate) fn verify_stored(&self, stored: Vec<StoredRoute>) -> Verified {
        self.verify(check::numbered_routes(&self.problem.input, &Claims::of(&self.problem), stored))
    }

    /// Whether the tracks that were already travelled have left nothing to visit or to see.
    pub(super) fn has_nothing_left(&self) -> bool {
        let problem = &self.problem;
        if problem.input.done.is_empty() || !problem.goals.is_empty() {
            return false;
        }
        let Some((survey, watch)) = self.survey.as_ref().zip(problem.input.watch) else { return true };
        let no_routes: [Vec<DVec2>; 0] = [];
        let report = survey.report(problem, &no_routes);
        report.fault.is_none() && report.coverage.seen_of_visible >= watch.coverage - ROUNDING
    }
}
