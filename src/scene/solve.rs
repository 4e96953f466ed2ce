//! From a prepared problem to a checked solution.

use super::prepare::Errands;
use super::verify::Verified;
use super::{Prepared, Scene};
use crate::engine::{CellLayer, Clock, Demand, Frame, Job, Profile, Recording, Shared, Span, Trials};
use crate::export::{Report, SharedReport};
use crate::geometry::Polygon;
use crate::problem::{Problem, Route, Score};
use crate::report::trace::Step;
use crate::solution::{PLAN_VERSION, ROUTE_VERSION};
use crate::{CellValues, Error, GoalVisit, Result, Seconds, Solution, Sortie};
use glam::DVec2;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// What a run needs besides the scene.
#[derive(Clone, Default)]
pub(crate) struct Run {
    pub deadline: Option<Instant>,
    /// Runs of one problem and one schedule may have this in common, and so build their tables once.
    pub shared: Shared,
}

/// A solution, and what reports need besides, in local coordinates.
#[derive(Default)]
pub(crate) struct Outcome {
    pub solution: Solution,
    /// Their goals are numbered as in the input.
    pub routes: Vec<Route>,
    pub score: Score,
    /// What a watchman route does not see.
    pub unseen: Option<Vec<Polygon>>,
    pub recording: Recording,
    pub profile: Option<Profile>,
    /// Loading, preparing and solving.
    pub steps: Vec<Step>,
    pub trace: Vec<Span>,
    /// Of the trial that gave the route.
    pub frames: Vec<Frame>,
    /// What its systems had recorded on the cells by the end.
    pub cells: Vec<CellLayer>,
}

impl Scene {
    /// Reads the files, plans a route, and checks it against the input.
    pub fn solve(&self) -> Result<Solution> {
        let run = Run { deadline: self.deadline(Instant::now()), ..Run::default() };
        let (report, warnings) = Error::gather_warnings(|warnings| {
            self.check_settings()?;
            let reading = self.read_files(&[], warnings)?;
            let prepared = match self.prepare_on_site(&reading, Errands::Needed, warnings) {
                Some(prepared) => prepared,
                None => self.prepare_in_full(reading, Errands::Needed, warnings)?,
            };
            let outcome = apart_from_others(|| self.run(&prepared, &run, warnings))?;
            Ok(self.report(prepared, outcome))
        })?;
        Ok(self.solution(report, warnings))
    }

    /// All that the files and the summary of an outcome are made from.
    pub(crate) fn report(&self, Prepared { problem, files, .. }: Prepared, outcome: Outcome) -> Report {
        let preset = (!outcome.solution.trials.is_empty()).then(|| self.preset_name().to_owned());
        Report { problem, outcome, fault: None, title: self.title(), preset, extras: self.extras, files }
    }

    /// The solution that a report is of, which can then be written.
    pub(super) fn solution(&self, report: Report, mut warnings: Vec<String>) -> Solution {
        if let Some(site) = &self.site {
            warnings.retain(|warning| !site.warnings().contains(warning));
        }
        let solution = report.outcome.solution.clone();
        Solution { warnings, report: Some(SharedReport(Arc::new(report))), ..solution }
    }

    /// When the time limit ends, if it counts from `started`.
    pub(crate) fn deadline(&self, started: Instant) -> Option<Instant> {
        started.checked_add(self.time_limit?)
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
            recording: self.recording,
            shared: run.shared.clone(),
        };
        let started = Instant::now();
        let clock = Clock::new(run.deadline, self.monitor.clone());
        let Trials { best, all, profile, trace } = job.run(&clock, use_all_time)?;
        let seconds = Seconds { solve: started.elapsed().as_secs_f64(), ..prepared.seconds };

        let mut routes = best.routes;
        if prepared.has_nothing_left() {
            warnings.push("nothing is left to do: the tracks of the option `done` have done it all".into());
            routes = problem.resting_route().map_or(routes, |resting| vec![resting]);
        }
        crate::track::check_points(problem, &routes)?;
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
        let steps = vec![
            ("load", prepared.started, seconds.load),
            ("prepare", prepared.started + Duration::from_secs_f64(seconds.load), seconds.prepare),
            ("solve", started, seconds.solve),
        ];
        Ok(Outcome {
            solution,
            routes,
            score: best.score,
            unseen,
            recording: self.recording,
            profile,
            steps,
            trace,
            frames: best.frames,
            cells,
        })
    }
}

/// Does `work` on the caller's pool, or if there is none, on threads of its own. Trials hold on to their threads, so on
/// rayon's global pool they would wait for those of another caller while their own time runs out.
fn apart_from_others<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    if rayon::current_thread_index().is_some() {
        return work();
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(rayon::current_num_threads()).build();
    pool.map_err(|error| Error::other(format!("cannot start threads: {error}")))?.install(work)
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
