//! Planning again, from an earlier plan.

use super::Scene;
use super::source::Source;
use super::steps::{self, Listed};
use crate::Result;
use crate::engine::{Registry, Stage};
use crate::formats::Routes;
use glam::DVec2;
use std::path::PathBuf;

const SYSTEM: &str = "route_from_warm";

impl Scene {
    /// Starts the search from earlier routes, after goals, the start or the map have changed. If little has, the search
    /// is far shorter than a fresh one. The routes need not be valid any more. With [`watch`](Self::watch) they are
    /// ignored, with a warning.
    ///
    /// ```
    /// use ringroute::prelude::*;
    ///
    /// let scene = Scene::parse("Scene(goals: [Point(0, 0), Point(3, 0), Point(3, 4)])", &Registry::builtin())?;
    /// let earlier = scene.solve()?;
    /// let again = scene.goal(Shape::point(DVec2::new(0.0, 4.0))).warm(&earlier.routes).solve()?;
    /// assert_eq!(again.length, 14.0);
    /// # Ok::<(), ringroute::Error>(())
    /// ```
    pub fn warm(mut self, routes: impl IntoIterator<Item = impl AsRef<[DVec2]>>) -> Self {
        self.sources.warm = Routes::of_lines(routes);
        self
    }

    /// As [`warm`](Self::warm), from files of any format that routes are written in.
    pub fn warm_files(mut self, paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        self.sources.warm = Routes::of_files(paths);
        self
    }

    /// An earlier plan gives an order of goals, but a route that watches is shaped by lanes and witnesses that it lacks.
    pub(super) fn starts_warm(&self) -> bool {
        !self.sources.warm.is_empty() && self.watch.is_none()
    }

    pub(super) fn warm_warning(&self) -> Option<String> {
        (!self.sources.warm.is_empty() && !self.starts_warm()).then(|| {
            "the option `warm` is ignored, as a route that watches is planned afresh; to leave out what a track has \
             seen, give it with the option `done`"
                .into()
        })
    }
}

/// Drops the epochs, and puts `route_from_warm` in place of the system that builds the first route. A schedule that
/// lists it already is left as it is. The steps are in the order of their stages.
pub(super) fn start_warm(steps: &mut Vec<Listed>, registry: &Registry) -> Result<()> {
    if steps.iter().any(|listed| listed.step.entry.name == SYSTEM) {
        return Ok(());
    }
    let source = Source::new("the option `warm`", format!("(extract: [{SYSTEM:?}])"))?;
    let warm = steps::read(&source, source.text(), "`schedule`", registry)?.into_values().flatten();
    steps.retain(|listed| listed.step.stage.ended_by() != Some(Stage::Terminate));
    let builds = |listed: &Listed| listed.step.stage == Stage::Extract && listed.step.entry.provides.contains(&"route");
    let first_extract = steps.partition_point(|listed| listed.step.stage < Stage::Extract);
    let replaced = steps.iter().position(builds).map_or(first_extract..first_extract, |index| index..index + 1);
    steps.splice(replaced, warm);
    Ok(())
}
