//! What can be set on a scene in code, and the values that each setting may take.

use super::{Scene, Task};
use crate::engine::{Monitor, Recording};
use crate::formats::Role;
use crate::geometry::Shape;
use crate::{Error, Result};
use glam::DVec2;
use std::path::PathBuf;
use std::time::Duration;

const MOST_TRIALS: usize = 1_000_000;

/// Coordinates and lengths are the input's: longitude, latitude and metres if it is in degrees.
/// A value that makes no sense is refused by [`solve`](Self::solve).
impl Scene {
    /// Reads the map from these files, in place of the scene's `map`.
    pub fn maps(mut self, paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        self.sources.maps = paths.into_iter().map(Into::into).collect();
        self.sources.inline.retain(|(role, _)| !matches!(role, Role::Map));
        self
    }

    /// Adds polygons to the map. With no map, all of the plane is free.
    pub fn area(self, shape: Shape) -> Self {
        self.with(Role::Map, Task::new(shape))
    }

    /// Adds an obstacle.
    pub fn obstacle(self, shape: Shape) -> Self {
        self.with(Role::Obstacle, Task::new(shape))
    }

    /// Adds files in which every shape is an obstacle. Of a ROS map or mask, the occupied pixels are.
    pub fn obstacle_files(mut self, paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        self.sources.obstacles.extend(paths.into_iter().map(Into::into));
        self
    }

    /// Keeps the route inside this shape, as well as inside the map and every other such shape.
    pub fn within(self, shape: Shape) -> Self {
        self.with(Role::Within, Task::new(shape))
    }

    /// Keeps the route inside the free space of each of these files too.
    pub fn within_files(mut self, paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        self.sources.within.extend(paths.into_iter().map(Into::into));
        self
    }

    /// Adds a track that was already travelled. The goals that it touched, to within the
    /// [`accuracy`](Self::accuracy), and what it saw are left out.
    pub fn done(mut self, track: impl IntoIterator<Item = DVec2>) -> Self {
        self.sources.done.lines.push(track.into_iter().collect());
        self
    }

    /// Adds files of such [tracks](Self::done).
    pub fn done_files(mut self, paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        self.sources.done.files.extend(paths.into_iter().map(Into::into));
        self
    }

    /// Adds files of goals.
    pub fn goal_files(mut self, paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        self.sources.goals.extend(paths.into_iter().map(Into::into));
        self
    }

    /// Gives the contents of a file, such as an upload. Wherever the scene names that path, for a map, goals or a
    /// route, these are read and the disk is not.
    ///
    /// ```
    /// use ringroute::prelude::*;
    ///
    /// let scene = Scene::new(&Registry::builtin()).file_in_memory("stops.csv", "x,y\n0,0\n3,4\n");
    /// assert_eq!(scene.goal_files(["stops.csv"]).solve()?.length, 10.0);
    /// # Ok::<(), ringroute::Error>(())
    /// ```
    pub fn file_in_memory(mut self, path: impl Into<PathBuf>, contents: impl AsRef<[u8]>) -> Self {
        let path = path.into();
        self.sources.in_memory.retain(|(earlier, _)| *earlier != path);
        self.sources.in_memory.push((path, contents.as_ref().into()));
        self
    }

    /// Adds a goal.
    pub fn goal(self, shape: Shape) -> Self {
        self.task(Task::new(shape))
    }

    /// Adds a goal with a name, which its visit will bear.
    pub fn named_goal(self, name: impl Into<String>, shape: Shape) -> Self {
        self.task(Task::new(shape).named(name))
    }

    /// Adds a goal that may have a hold or a reward of its own.
    pub fn task(self, task: Task) -> Self {
        self.with(Role::Goal, task)
    }

    fn with(mut self, role: Role, item: Task) -> Self {
        let source = format!("shape {} of the scene", self.sources.inline.len() + 1);
        self.sources.inline.push((role, item.into_feature(source)));
        self
    }

    /// Says whether coordinates are planar, or else longitude and latitude. By default the files decide.
    pub fn planar(mut self, planar: bool) -> Self {
        self.sources.planar = Some(planar);
        self
    }

    /// Keeps the route this far from every wall.
    pub fn clearance(mut self, distance: f64) -> Self {
        self.sources.clearance = distance;
        self
    }

    /// Fixes the route's first point.
    pub fn start(mut self, point: DVec2) -> Self {
        self.sources.starts = vec![point];
        self
    }

    /// Ends the route at this point, and not at its first.
    pub fn end(mut self, point: DVec2) -> Self {
        (self.sources.end, self.sources.open) = (Some(point), false);
        self
    }

    /// Ends the route wherever is shortest.
    pub fn open_ended(mut self) -> Self {
        (self.sources.end, self.sources.open) = (None, true);
        self
    }

    /// Takes back [`open_ended`](Self::open_ended), as for one job on a site whose routes are otherwise open.
    pub fn not_open_ended(mut self) -> Self {
        self.sources.open = false;
        self
    }

    /// Leaves out the goals that cannot be reached, with a warning in place of an error.
    pub fn skip_unreachable(self, skip: bool) -> Self {
        Self { skip_unreachable: skip, ..self }
    }

    /// Asks for a route that sees all of the map within this range, which may be infinite.
    pub fn watch(self, range: f64) -> Self {
        Self { watch: Some(range), ..self }
    }

    /// With [`watch`](Self::watch), adds to the area that is to be seen, which by default is all of the map. It is no
    /// wall: the route may lie anywhere free.
    pub fn survey_area(self, shape: Shape) -> Self {
        self.with(Role::Area, Task::new(shape))
    }

    /// Reads the [area to see](Self::survey_area) from these files, in place of the scene's `area`.
    pub fn survey_areas(mut self, paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        self.sources.areas = paths.into_iter().map(Into::into).collect();
        self.sources.inline.retain(|(role, _)| !matches!(role, Role::Area));
        self
    }

    /// With [`watch`](Self::watch), the share of the map to see: above 0 and at most 1, the default.
    pub fn coverage(self, share: f64) -> Self {
        Self { coverage: Some(share), ..self }
    }

    /// Sets the seed, which is 1 by default. Trial `i`, counted from 0, uses `seed + i`.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Runs this many trials on the threads of rayon's current pool, and keeps the shortest route. The default is one, or with a time
    /// limit one on each thread, and more as those finish.
    pub fn trials(self, trials: usize) -> Self {
        Self { trials: Some(trials), ..self }
    }

    /// Uses this much time, counted from the call of [`solve`](Self::solve). The route then no longer depends on the
    /// seed alone.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Times every system, for [`Solution::profile`](crate::Solution::profile) and for a `.trace.json` file.
    pub fn profile(mut self, profile: bool) -> Self {
        (self.recording.profile, self.recording.trace) = (profile, profile);
        self
    }

    /// Records the search, so that the solution can [write](crate::Solution::write) an `.html` page that replays it.
    pub fn replay(mut self, replay: bool) -> Self {
        self.recording.replay = replay;
        self
    }

    pub(crate) fn recording(self, recording: Recording) -> Self {
        Self { recording, ..self }
    }

    /// Lets another thread follow and interrupt the run, through a clone of `monitor`.
    pub fn monitor(self, monitor: Monitor) -> Self {
        Self { monitor, ..self }
    }

    /// The first setting that is out of range, by its name in a scene file, and the rule that it breaks.
    pub(super) fn broken_rule(&self) -> Option<(&'static str, String)> {
        let sources = &self.sources;
        let finite = |point: Option<DVec2>| point.is_none_or(DVec2::is_finite);
        let rules = [
            ("clearance", (0.0..f64::INFINITY).contains(&sources.clearance), "a finite number, 0 or more"),
            ("start", sources.starts.iter().all(|start| start.is_finite()), "a pair of finite numbers"),
            ("end", finite(sources.end), "a pair of finite numbers"),
            ("open", !(sources.open && sources.end.is_some()), "left out when there is an `end`"),
            ("watch", self.watch.is_none_or(|range| range > 0.0), "a range above 0, or inf"),
            ("coverage", self.coverage.is_none_or(|share| share > 0.0 && share <= 1.0), "above 0 and at most 1"),
            ("trials", self.trials.is_none_or(|n| (1..=MOST_TRIALS).contains(&n)), &format!("from 1 to {MOST_TRIALS}")),
        ];
        match rules.into_iter().find(|&(_, holds, _)| !holds) {
            Some((name, _, rule)) => Some((name, format!("`{name}` must be {rule}"))),
            None => self.broken_vehicle_rule(),
        }
    }

    pub(super) fn check_ranges(&self) -> Result<()> {
        self.broken_rule().map_or(Ok(()), |(_, rule)| Err(Error::input(rule)))
    }

    /// Also refuses a setting that lacks another.
    pub(super) fn check_settings(&self) -> Result<()> {
        self.check_ranges()?;
        if self.coverage.is_some() && self.watch.is_none() {
            return Err(Error::input("a coverage needs a range to see; add the option `watch`"));
        }
        if !self.sources.areas.is_empty() && self.watch.is_none() {
            return Err(Error::input("an area needs a range to see it with; add the option `watch`"));
        }
        Ok(())
    }
}
