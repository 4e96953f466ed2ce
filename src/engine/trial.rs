//! One trial: a world for each searcher, the schedule run on it, and a name for whatever goes wrong.

use super::node::Chains;
use super::profile::Meter;
use super::replay::Recorder;
use super::runner::{Failure, Runner};
use super::searchers::Team;
use super::winner::Current;
use super::{
    Clock, Coordinates, Frame, Gain, Guide, Halt, Handicap, Notes, Order, PathKind, Profile, Progress, Random, Record,
    Rounds, Schedule, Searchers, Shared, Span, TrialInfo, Winner, cell, guard,
};
use crate::problem::{Problem, Route, Score};
use crate::tour::{self, Goal, Navigator, Vehicle};
use crate::track::CoverageGuard;
use crate::{Error, Phase, Result, Trial};
use bevy_ecs::prelude::World;
use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

/// How to solve: the part of a scene that a preset gives.
#[derive(Clone)]
pub(crate) struct Algorithm {
    pub schedule: Schedule,
    pub paths: PathKind,
}

/// What to record of a trial, besides its route.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Recording {
    pub profile: bool,
    pub trace: bool,
    pub replay: bool,
}

/// Something that a problem asks of the route besides touching its goals.
pub(crate) trait Demand: Sync {
    /// Adds to a new world what the demand's systems need.
    fn begin(&self, world: &mut World);

    /// After the last system, gives routes that meet the demand.
    fn complete(&self, world: &mut World) -> Vec<Route>;

    /// What keeps the demand met while the `finish` stage changes these routes.
    fn guard(&self, routes: &[Route]) -> Box<dyn CoverageGuard>;

    /// The reward that these routes lose by what they leave of the demand, where that is allowed.
    fn lost(&self, routes: &[Route]) -> f64;
}

/// What the trials of a run have in common.
pub(crate) struct Job<'a> {
    pub problem: &'a Problem,
    pub demand: Option<&'a dyn Demand>,
    pub algorithm: &'a Algorithm,
    /// The seed of trial 0.
    pub seed: u64,
    /// How many trials are planned, to divide the progress and the trace among.
    pub trials: usize,
    pub recording: Recording,
    pub shared: Shared,
}

/// What a trial found. The routes are in local coordinates, with goals numbered as in the input, and not yet checked.
pub(crate) struct Finished {
    pub trial: Trial,
    pub routes: Vec<Route>,
    pub score: Score,
    /// Whether time ran out before the schedule had built a route.
    pub hasty: bool,
    /// Whether a route is over its limit, as the goals that have to be visited would not fit.
    pub is_over: bool,
    pub warnings: Vec<String>,
    pub profile: Option<Profile>,
    pub trace: Vec<Span>,
    pub frames: Vec<Frame>,
    pub record: Record,
}

impl Finished {
    /// Whether this result is better: it keeps the limits, or else was not hasty, or else scores better.
    pub fn beats(&self, other: &Self) -> bool {
        (self.is_over, self.hasty, self.score) < (other.is_over, other.hasty, other.score)
    }
}

/// Sets the seeds of a trial's searchers far apart from those of other trials.
const SEARCHER_STRIDE: u64 = 0x9e37_79b9_7f4a_7c15;
const SEARCHER_STACK: usize = 8 << 20;

/// The most calls in a trace, and the most trials that they are drawn from.
const TRACED_CALLS: usize = 40_000;
const TRACED_TRIALS: usize = 64;

impl Job<'_> {
    /// Runs the trial with this index, its first searcher on the calling thread and no more than `threads` at a time.
    /// Its refinement gets `time_share` of the time then left.
    pub fn trial(&self, index: usize, clock: &Clock, time_share: f64, threads: usize) -> Result<Finished> {
        let started = Instant::now();
        let count = if clock.remaining().is_some() { 1 } else { self.algorithm.schedule.searchers() };
        let team = Team::new(count, threads);
        let search = |searcher: usize| {
            let (searchers, _turn) = team.join(searcher);
            self.search(index, searchers, clock.clone(), time_share)
        };
        if count == 1 {
            return search(0);
        }
        // A pool of their own, as searchers wait for each other, and a system may need a thread of the run's pool.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(count - 1).stack_size(SEARCHER_STACK).build();
        let pool = pool.map_err(|error| Error::other(format!("no thread could be started for a searcher: {error}")))?;
        let others = Mutex::new(Vec::new());
        let first = pool.in_place_scope(|scope| {
            scope.spawn_broadcast(|_, thread| {
                let outcome = search(thread.index() + 1);
                others.lock().unwrap_or_else(PoisonError::into_inner).push((thread.index(), outcome));
            });
            search(0)
        });
        let mut others = others.into_inner().unwrap_or_else(PoisonError::into_inner);
        others.sort_by_key(|&(searcher, _)| searcher);
        let mut best = first?;
        for (_, other) in others {
            let other = other?;
            if other.beats(&best) {
                best = other;
            }
        }
        best.trial.seconds = started.elapsed().as_secs_f64();
        Ok(best)
    }

    /// Runs the schedule on one searcher's world.
    fn search(&self, index: usize, searchers: Searchers, clock: Clock, time_share: f64) -> Result<Finished> {
        let started = Instant::now();
        let (searcher, weight) = (searchers.index(), 1.0 / (self.trials * searchers.count()) as f64);
        let schedule = &self.algorithm.schedule;
        let Recording { profile, trace, replay } = self.recording;
        let traced = self.trials.min(TRACED_TRIALS);
        let room = if trace && index < traced { TRACED_CALLS / traced } else { 0 };

        let mut runner = Runner::new(self.world(index, searchers, clock), self.problem, schedule, self.demand);
        runner.weight = weight;
        runner.time_share = time_share;
        runner.meter = (profile || trace).then(|| Meter::new(schedule, room));
        runner.recorder = replay.then(|| Recorder::new(self.problem.map.clone()));
        let routes: Vec<Route> = match run_caught(&mut runner) {
            Ok(routes) => self.problem.restored_routes(&routes),
            Err(failure) => return Err(self.explain(failure, runner, index, searcher)),
        };
        let Runner { mut world, meter, recorder, hasty, .. } = runner;

        let seconds = started.elapsed().as_secs_f64();
        let profile = meter.as_ref().filter(|_| profile).map(|meter| {
            let (tour, ring) = (world.resource::<Navigator>().counts(), world.resource::<Guide>().counts());
            let (path_queries, sight_tests) = (tour.paths + ring.paths, tour.sight_tests + ring.sight_tests);
            Profile { path_queries, sight_tests, ..meter.profile(schedule, seconds) }
        });
        let length = routes.iter().fold(0.0, |sum, route| sum + self.problem.input.frame.length(&route.points));
        let mut record = world.remove_resource::<Record>().unwrap_or_default();
        record.end_round(Phase::End, 0);
        let mut score = self.problem.input.score(&routes);
        score.lost += self.demand.map_or(0.0, |demand| demand.lost(&routes));
        Ok(Finished {
            record,
            trial: Trial { seed: self.seed_of(index), length, seconds },
            score,
            is_over: !tour::keeps_limits(self.problem, &routes),
            routes,
            hasty,
            warnings: std::mem::take(&mut world.resource_mut::<Notes>().0),
            profile,
            trace: meter.map(|meter| meter.trace(schedule, index, started)).unwrap_or_default(),
            frames: recorder.map(Recorder::into_frames).unwrap_or_default(),
        })
    }

    fn seed_of(&self, index: usize) -> u64 {
        self.seed.wrapping_add(index as u64)
    }

    fn world(&self, index: usize, searchers: Searchers, clock: Clock) -> World {
        let mut world = World::new();
        let seed = self.seed_of(index);
        world.insert_resource(TrialInfo { index, seed });
        world.insert_resource(Random::new(seed ^ SEARCHER_STRIDE.wrapping_mul(searchers.index() as u64)));
        world.insert_resource(searchers);
        world.insert_resource(clock);
        world.insert_resource(self.shared.clone());
        world.insert_resource(Chains::new(self.problem.closed));
        world.insert_resource(Guide::new(&self.problem.map, self.algorithm.paths));
        world.insert_resource(Coordinates(self.problem.input.frame.clone()));
        world.insert_resource(Record::new(self.problem.map.cell_count()));
        world.insert_resource(super::WarmStart::new(self.problem));
        world.init_resource::<Current>();
        world.init_resource::<Gain>();
        world.init_resource::<Halt>();
        world.init_resource::<Notes>();
        world.init_resource::<Order>();
        world.init_resource::<Progress>();
        world.init_resource::<Rounds>();
        world.register_required_components::<Goal, Winner>();
        world.register_required_components::<Vehicle, Handicap>();
        cell::install(&mut world, &self.problem.map);
        tour::install(&mut world, self.problem);
        if let Some(demand) = self.demand {
            demand.begin(&mut world);
        }
        world
    }

    /// Names the system at fault. Damage to the ring shows only later, perhaps as another system's failure, so then
    /// the seeded trial is run again with a check after every system.
    fn explain(&self, failure: Failure, mut failed: Runner, index: usize, searcher: usize) -> Error {
        let world = &mut failed.world;
        let intact = catch_unwind(AssertUnwindSafe(|| guard::fault(world).is_none())).unwrap_or(true);
        let (failure, step) = match failure {
            Failure::Returned(_) | Failure::Panicked(_) if intact => (failure, failed.step),
            _ => {
                // With no time limit, as it must get as far as the trial did.
                let monitor = world.get_resource::<Clock>().map(|clock| clock.monitor.clone()).unwrap_or_default();
                let clock = Clock::new(None, monitor);
                let world = self.world(index, Searchers::alone(searcher), clock);
                let mut replay = Runner::new(world, self.problem, &self.algorithm.schedule, self.demand);
                replay.inspecting = true;
                match run_caught(&mut replay) {
                    Err(again) => (again, replay.step),
                    Ok(_) => (failure, None),
                }
            }
        };
        let culprit = step.map_or("the trial".into(), |step| {
            let step = &self.algorithm.schedule.steps()[step];
            format!("the system `{}` in `{}`", step.entry.name, step.stage)
        });
        let culprit = format!("with seed {}, {culprit}", self.seed_of(index));
        match failure {
            Failure::Returned(error) => error.at(format_args!("{culprit} failed")),
            Failure::Panicked(message) => Error::other(format!("{culprit} panicked: {message}")),
            Failure::Damaged(fault) => Error::other(format!("{culprit} {fault}")),
        }
    }
}

fn run_caught(runner: &mut Runner) -> Result<Vec<Route>, Failure> {
    catch_unwind(AssertUnwindSafe(|| runner.run())).unwrap_or_else(|payload| Err(Failure::Panicked(message(&*payload))))
}

fn message(payload: &(dyn Any + Send)) -> String {
    let literal = payload.downcast_ref::<&str>().copied();
    literal.or(payload.downcast_ref::<String>().map(String::as_str)).unwrap_or("no message").into()
}
