//! Exact shortest paths on a site.

use super::site::Draft;
use super::{Prepared, Site};
use crate::map::Paths;
use crate::problem::{Finish, Input, Problem, Route};
use crate::{Error, Result, Solution};
use glam::DVec2;
use rayon::prelude::*;

impl Site {
    /// The shortest path between two points, as a checked solution with one open route. If there is none, the error
    /// says which point is at fault and why.
    pub fn path(&self, from: DVec2, to: DVec2) -> Result<Solution> {
        let site = self.suited_to(&[from, to])?;
        site.confirmed([from, to], site.local_paths(&[[from, to]]).pop().flatten())
    }

    /// The length of the shortest path for each pair of points, or `None` where there is no path. The pairs are shared
    /// among the threads of rayon's current pool, and each costs far less than a call of [`path`](Self::path).
    pub fn distances(&self, pairs: &[[DVec2; 2]]) -> Result<Vec<Option<f64>>> {
        let site = self.suited_to(pairs.as_flattened())?;
        let frame = &site.bare().input.frame;
        Ok(site.local_paths(pairs).into_iter().map(|path| Some(frame.length(&path?))).collect())
    }

    /// This site if all `points` are free on it; otherwise one whose walls are exact beside them.
    fn suited_to(&self, points: &[DVec2]) -> Result<Self> {
        let Problem { input, map, .. } = self.bare();
        let starts: Vec<DVec2> = points.iter().map(|&point| input.frame.to_local(point)).collect();
        let are_free = starts.iter().all(|&point| point.is_finite() && map.locate(point).is_some());
        let has_room = || !input.map.is_empty() || self.has_room_for(&Input { starts, ..input.clone() });
        // With no walls there may be no coordinates yet, to centre the plane on.
        if points.is_empty() || (are_free && self.has_walls() && has_room()) {
            return Ok(self.clone());
        }
        let warnings = &mut Vec::new();
        Draft::read(&self.scene(), points, warnings)?.prepare(warnings)
    }

    /// For each pair of the user's points, every bend of the path in local coordinates, if there is one.
    pub(crate) fn local_paths(&self, pairs: &[[DVec2; 2]]) -> Vec<Option<Vec<DVec2>>> {
        let problem = self.bare();
        let solve = |(paths, places): &mut (Paths, Vec<_>), pair: &[DVec2; 2]| {
            let [from, to] = pair.map(|point| problem.input.frame.to_local(point));
            paths.path(problem.map.locate(from)?, problem.map.locate(to)?, places);
            let bends = places.get(1..places.len().checked_sub(1)?)?.iter().map(|place| problem.restored(place.pos()));
            Some([from].into_iter().chain(bends).chain([to]).collect())
        };
        // Each batch builds its own caches, so there are few.
        let batch = pairs.len().div_ceil(2 * rayon::current_num_threads()).max(1);
        pairs.par_iter().with_min_len(batch).map_init(|| (Paths::new(problem.map.clone()), Vec::new()), solve).collect()
    }

    /// Checks one of the [`Self::local_paths`] as any route is checked, or if there is none, says why.
    pub(crate) fn confirmed(&self, pair: [DVec2; 2], path: Option<Vec<DVec2>>) -> Result<Solution> {
        let walls = &self.bare().input;
        let [from, to] = pair.map(|point| walls.frame.to_local(point));
        let input = Input { starts: vec![from], finish: Finish::At(to), ..walls.clone() };
        let Some(points) = path else { return Err(Problem::why_no_path(self.ground(), &input, [from, to])) };
        let prepared = Prepared::of(Problem::without_goals(self.ground(), input), self.files().into());
        let verified = prepared.verify(vec![Route { points, ..Route::default() }]);
        if let Some(fault) = &verified.fault {
            return Err(Error::other(format!("the path failed the final check: {fault}")));
        }
        let scene = self.scene();
        Ok(scene.solution(scene.report_of_check(prepared, verified), Vec::new()))
    }
}
