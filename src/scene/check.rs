//! Checks routes from elsewhere against a scene.

use super::prepare::Errands;
use super::verify::Verified;
use super::{Outcome, Prepared, Scene};
use crate::export::Report;
use crate::formats::Routes;
use crate::{Error, Result, Solution};
use glam::DVec2;
use std::path::PathBuf;

/// What the checker makes of some routes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The first thing that is wrong with them; `None` if they are valid.
    pub fault: Option<Error>,
    /// The routes as they were measured, with the goals that each visits. If they have a fault, they can be drawn, but
    /// not written as routes.
    pub solution: Solution,
}

impl Scene {
    /// Checks that routes keep to free space and do all that the scene asks. If it has no goals, nothing to watch and
    /// no start, they may lie between any points. An error means that the scene itself is wrong.
    ///
    /// ```
    /// use ringroute::prelude::*;
    ///
    /// let scene = Scene::parse("Scene(obstacles: [Disc((5, 0), 1)])", &Registry::builtin())?;
    /// let (from, to) = (DVec2::ZERO, DVec2::new(10.0, 0.0));
    /// assert!(scene.check([[from, to]])?.fault.is_some());
    /// assert!(scene.check([[from, DVec2::new(5.0, 2.0), to]])?.fault.is_none());
    /// # Ok::<(), ringroute::Error>(())
    /// ```
    pub fn check(&self, routes: impl IntoIterator<Item = impl AsRef<[DVec2]>>) -> Result<Verdict> {
        self.check_routes(&Routes::of_lines(routes))
    }

    /// As [`check`](Self::check), for the routes in files of any format that routes are written in.
    pub fn check_files(&self, paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Result<Verdict> {
        self.check_routes(&Routes::of_files(paths))
    }

    fn check_routes(&self, routes: &Routes) -> Result<Verdict> {
        if routes.is_empty() {
            return Err(Error::input("there is no route to check; give one"));
        }
        let (report, warnings) = Error::gather_warnings(|warnings| {
            self.check_settings()?;
            let reading = self.read_files(&[], warnings)?;
            let mut raised = Vec::new();
            if let Some(prepared) = self.prepare_on_site(&reading, Errands::Optional, &mut raised) {
                let report = self.judge(prepared, routes)?;
                // A route that fails on a site's walls may yet pass where they are exact.
                if report.fault.is_none() {
                    warnings.extend(raised);
                    return Ok(report);
                }
            }
            self.judge(self.prepare_in_full(reading, Errands::Optional, warnings)?, routes)
        })?;
        Ok(Verdict { fault: report.fault.clone(), solution: self.solution(report, warnings) })
    }

    fn judge(&self, mut prepared: Prepared, routes: &Routes) -> Result<Report> {
        let input = &mut prepared.problem.input;
        let stored = self.sources.read_routes(routes, input)?;
        let are_paths = input.goals.is_empty() && input.watch.is_none() && input.starts.is_empty();
        if are_paths && stored.len() > 1 && input.asks_for_one_route() {
            input.fleet.vehicles = Some(stored.len());
        }
        prepared.files.extend_from_slice(&routes.files);
        let verified = prepared.verify_stored(stored);
        Ok(self.report_of_check(prepared, verified))
    }

    /// The report on routes that no search gave.
    pub(super) fn report_of_check(&self, prepared: Prepared, verified: Verified) -> Report {
        let Verified { routes, solution, unseen, fault } = verified;
        Report { fault, ..self.report(prepared, Outcome { routes, solution, unseen, ..Outcome::default() }) }
    }
}
