//! The steps from a scene to a checked route: load, prepare, run.

use super::Scene;
use super::items::check_shape;
use super::vehicle::check_vehicles;
use super::verify::Verified;
use crate::engine::{CellLayer, Clock, Demand, Frame, Job, Monitor, Profile, Recording, Shared, Span, Trials};
use crate::formats::{self, Loaded};
use crate::geometry::Polygon;
use crate::problem::{Problem, Route, Score, Watch};
use crate::solution::{PLAN_VERSION, ROUTE_VERSION};
use crate::watch::WatchProblem;
use crate::{CellValues, Error, GoalVisit, Result, Seconds, Solution, Sortie};
use glam::DVec2;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Instant;

/// A problem that is ready for any number of runs.
pub(crate) struct Prepared {
    pub problem: Problem,
    /// What there is to see, if the problem is to watch.
    pub survey: Option<Arc<WatchProblem>>,
    pub seconds: Seconds,
}

/// What a run needs besides the scene.
#[derive(Clone, Default)]
pub(crate) struct Run {
    pub deadline: Option<Instant>,
    pub monitor: Monitor,
    pub recording: Recording,
    /// Runs of one problem and one schedule may have this in common, and so build their tables once.
    pub shared: Shared,
}

/// A solution, and what reports need besides, in local coordinates.
pub(crate) struct Outcome {
    pub solution: Solution,
    /// Their goals are numbered as in the input.
    pub routes: Vec<Route>,
    pub score: Score,
    /// What a watchman route does not see.
    pub unseen: Option<Vec<Polygon>>,
    pub profile: Option<Profile>,
    pub trace: Vec<Span>,
    /// Of the trial that gave the route.
    pub frames: Vec<Frame>,
    /// What its systems had recorded on the cells by the end.
    pub cells: Vec<CellLayer>,
}

impl Scene {
    /// Reads the files, plans a route, and checks it against the input.
    pub fn solve(&self) -> Result<Solution> {
        let run = Run {
            deadline: self.deadline(Instant::now()),
            monitor: self.monitor.clone(),
            recording: Recording { profile: self.profile, ..Recording::default() },
            shared: Shared::default(),
        };
        let mut warnings = Vec::new();
        let prepared = self.prepare(&mut warnings)?;
        let solution = self.run(&prepared, &run, &mut warnings)?.solution;
        Ok(Solution { warnings, ..solution })
    }

    /// When the time limit ends, if it counts from `started`.
    pub(crate) fn deadline(&self, started: Instant) -> Option<Instant> {
        started.checked_add(self.time_limit?)
    }

    /// Reads the files. `extra` are further points, in the user's coordinates, that the frame must suit.
    pub(crate) fn load(&self, extra: &[DVec2], warnings: &mut Vec<String>) -> Result<Loaded> {
        self.check_settings()?;
        self.sources.inline.iter().try_for_each(|(_, feature)| check_shape(feature))?;
        warnings.extend_from_slice(&self.warnings);
        let mut sources = self.sources.clone();
        let opened_as = if self.watch.is_some() { &mut sources.maps } else { &mut sources.goals };
        opened_as.splice(..0, self.input.clone());
        sources.opened = self.input.clone();
        sources.extra = extra.into();
        let mut loaded = formats::load(&sources, warnings)?;
        loaded.input.skip_unreachable = self.skip_unreachable;
        loaded.input.watch = self.watch.map(|range| Watch { range, coverage: self.coverage.unwrap_or(1.0) });
        check_vehicles(&loaded.input)?;
        warnings.extend(self.battery_warning(&loaded.input));
        if let (Some(area), None) = (loaded.input.areas.first(), self.watch) {
            warnings.push(format!("{}: an area to see is ignored without the option `watch`", area.source));
            loaded.input.areas.clear();
        }
        loaded.files.extend(self.file.iter().chain(self.preset_files()).cloned());
        Ok(loaded)
    }

    pub(crate) fn prepare(&self, warnings: &mut Vec<String>) -> Result<Prepared> {
        let started = Instant::now();
        let loaded = self.load(&[], warnings)?;
        self.prepare_loaded(loaded, started.elapsed().as_secs_f64(), warnings)
    }

    /// Builds the map and fits the goals to it. `load` is the seconds that loading took.
    pub(crate) fn prepare_loaded(&self, loaded: Loaded, load: f64, warnings: &mut Vec<String>) -> Result<Prepared> {
        let started = Instant::now();
        self.algorithm()?;
        let problem = Problem::prepare(loaded.input, warnings)?;
        let survey = WatchProblem::new(&problem, warnings)?;
        let seconds = Seconds { load, prepare: started.elapsed().as_secs_f64(), solve: 0.0 };
        Ok(Prepared { problem, survey, seconds })
    }

    /// Runs the trials and checks the shortest route.
    pub(crate) fn run(&self, prepared: &Prepared, run: &Run, warnings: &mut Vec<String>) -> Result<Outcome> {
        self.check_settings()?;
        let (problem, algorithm) = (&prepared.problem, &self.algorithm()?);
        let use_all_time = self.trials.is_none() && run.deadline.is_some();
        let job = Job {
            problem,
            demand: prepared.survey.as_ref().map(|survey| survey as &dyn Demand),
            algorithm,
            seed: self.seed,
            trials: self.trials.unwrap_or_else(|| if use_all_time { rayon::current_num_threads() } else { 1 }),
            recording: run.recording,
            shared: run.shared.clone(),
        };
        let started = Instant::now();
        let clock = Clock::new(run.deadline, run.monitor.clone());
        let Trials { best, all, profile, trace } = job.run(&clock, use_all_time)?;
        let seconds = Seconds { solve: started.elapsed().as_secs_f64(), ..prepared.seconds };

        let mut routes = best.routes;
        if prepared.has_nothing_left() {
            warnings.push("nothing is left to do: the tracks of the option `done` have done it all".into());
            routes = problem.resting_route().map_or(routes, |resting| vec![resting]);
        }
        let Verified { routes, solution, unseen, fault } = prepared.verify(routes);
        if let Some(fault) = fault {
            return Err(Error::other(format!("the route of seed {} failed the final check: {fault}", best.trial.seed)));
        }
        warnings.extend(best.warnings);
        let cells = best.record.layers().to_vec();
        let solution = Solution {
            seed: self.seed,
            seconds,
            trials: all,
            quantities: best.record.quantities(),
            cells: cell_values(problem, &cells),
            profile: profile.as_ref().map(|profile| profile.systems.clone()),
            ..solution
        };
        Ok(Outcome { solution, routes, score: best.score, unseen, profile, trace, frames: best.frames, cells })
    }
}

/// The cells that have a value in any of `layers`.
fn cell_values(problem: &Problem, layers: &[CellLayer]) -> Vec<CellValues> {
    let mut cells = Vec::new();
    for cell in 0..layers.first().map_or(0, |layer| layer.values.len()) {
        let set = layers.iter().filter(|layer| layer.values[cell].is_finite());
        let values: BTreeMap<_, _> = set.map(|layer| (layer.name.clone(), layer.values[cell])).collect();
        if !values.is_empty() {
            let corners = problem.map.cell(cell).iter();
            let outline = corners.map(|&corner| problem.input.frame.to_user(problem.restored(corner))).collect();
            cells.push(CellValues { cell, outline, values });
        }
    }
    cells
}

pub(super) fn in_user_coordinates(problem: &Problem, routes: &[Route]) -> Solution {
    let input = &problem.input;
    let visit = |&(goal, at): &(usize, DVec2)| GoalVisit {
        goal,
        name: input.goals[goal].name.clone(),
        at: input.frame.to_user(at),
    };
    let measures: Vec<_> = routes.iter().map(|route| input.measure(route)).collect();
    let sorties = routes.iter().zip(&measures).map(|(route, measures)| Sortie {
        vehicle: route.vehicle,
        sortie: route.sortie,
        route: route.points.iter().map(|&point| input.frame.to_user(point)).collect(),
        length: measures.length,
        duration: measures.duration,
        visits: route.visits.iter().map(visit).collect(),
    });
    let mut solution = Solution {
        version: PLAN_VERSION,
        length: measures.iter().fold(0.0, |sum, route| sum + route.length),
        routes: sorties.collect(),
        duration: input.motion.speed.map(|_| measures.iter().filter_map(|route| route.duration).sum::<f64>() + 0.0),
        longest: input.longest(routes, &measures),
        closed: problem.closed,
        degrees: input.frame.is_degrees(),
        clearance: input.given_clearance,
        done: problem.done.clone(),
        skipped: problem.skipped.clone(),
        ..Solution::default()
    };
    if input.fleet.sorties.is_some() {
        let mut is_visited = vec![false; input.goals.len()];
        routes.iter().flat_map(|route| &route.visits).for_each(|&(goal, _)| is_visited[goal] = true);
        solution.left_out =
            Some(problem.goals.iter().map(|goal| goal.index).filter(|&goal| !is_visited[goal]).collect());
        solution.reward = Some(measures.iter().fold(0.0, |sum, route| sum + route.reward));
    }
    if let ([only], true) = (solution.routes.as_slice(), input.asks_for_one_route()) {
        solution.version = ROUTE_VERSION;
        solution.route = only.route.clone();
        solution.visits = only.visits.clone();
    }
    solution
}
