//! Running the stages of a schedule on one world.

use super::profile::Meter;
use super::registry::Instance;
use super::replay::Recorder;
use super::winner::Current;
use super::{Clock, Demand, Halt, Notes, Order, Progress, Record, Rounds, Schedule, Stage, Step, guard, omission};
use crate::problem::{Problem, Route};
use crate::tour::{self, Goals};
use crate::{Error, Phase, track};
use bevy_ecs::prelude::World;
use bevy_ecs::system::RunSystemError;
use std::ops::Range;
use std::time::Instant;

/// When a schedule has both loops, the part of the progress bar that the epochs get.
const EPOCHS_SHARE: f64 = 0.1;

/// How many iterations of the refinement pass between reports of progress and other chores.
const CHORES_EVERY: u64 = 16;

/// The most rounds of `mend`: once time is up, and in all, so that a stage which nothing halts still ends.
const MOST_LATE_MENDS: u64 = 200;
const MOST_MENDS: u64 = 10_000;

/// The `finish` stage may use this share of the time that is left to it. The rest is for the final check.
const BEFORE_THE_CHECK: f64 = 0.9;

/// Why a trial failed.
pub(super) enum Failure {
    /// The step that was running returned this.
    Returned(Error),
    /// The step that was running panicked with this message.
    Panicked(String),
    /// The world was damaged in this way; by the step that was running, if the runner is `inspecting`.
    Damaged(String),
}

pub(super) struct Runner<'a> {
    pub world: World,
    pub meter: Option<Meter>,
    pub recorder: Option<Recorder>,
    /// Whether to check the ring after every system, and not only after each epoch.
    pub inspecting: bool,
    /// The index of the step that is running or ran last; none once the route is being completed.
    pub step: Option<usize>,
    /// The part of the run's progress that this trial makes up.
    pub weight: f64,
    /// The share of the time left that this trial may take, as other trials wait for their turn.
    pub time_share: f64,
    /// Whether the epochs were cut short.
    pub hasty: bool,
    problem: &'a Problem,
    schedule: &'a Schedule,
    demand: Option<&'a dyn Demand>,
    systems: Vec<Instance>,
    stages: [Range<usize>; Stage::ALL.len()],
    clock: Clock,
    reported: f64,
}

impl<'a> Runner<'a> {
    pub fn new(world: World, problem: &'a Problem, schedule: &'a Schedule, demand: Option<&'a dyn Demand>) -> Self {
        let steps = schedule.steps();
        let range = |stage| steps.partition_point(|s| s.stage < stage)..steps.partition_point(|s| s.stage <= stage);
        Self {
            clock: world.resource::<Clock>().clone(),
            world,
            meter: None,
            recorder: None,
            inspecting: false,
            step: None,
            weight: 0.0,
            time_share: 1.0,
            hasty: false,
            problem,
            schedule,
            demand,
            systems: Vec::new(),
            stages: Stage::ALL.map(range),
            reported: 0.0,
        }
    }

    /// Runs every stage. When time is up the loops are cut short, but `setup` and `extract` still run.
    pub fn run(&mut self) -> Result<Vec<Route>, Failure> {
        for (index, step) in self.schedule.steps().iter().enumerate() {
            self.step = Some(index);
            self.systems.push((step.entry.instantiate)(&step.parameters, &mut self.world));
        }
        let learns = self.schedule.has_loop(Stage::Terminate);
        let refines = self.schedule.has_loop(Stage::Until);
        let split = if refines { EPOCHS_SHARE * f64::from(learns) } else { 1.0 };
        self.stage(Stage::Setup)?;
        self.guard()?;
        self.hasty = learns && !self.learn(0.0..split)?;
        if self.hasty {
            let cause = if self.clock.monitor.is_interrupted() { "the run was interrupted" } else { "time ran out" };
            let warning = format!("{cause} before there was a route; this one was completed in haste and may be long");
            self.world.resource_mut::<Notes>().warn(warning);
        }
        self.extract()?;
        let was_complete = omission::loose_count(&mut self.world) == 0;
        let whole = self.clock.clone();
        let finishing = if self.lists(Stage::Finish) { track::time_share(self.problem) } else { 0.0 };
        let searching = self.time_share * (1.0 - finishing);
        if refines {
            self.set_clock(whole.portion(searching));
            self.refine(split..1.0)?;
        }
        if self.lists(Stage::Mend) {
            self.set_clock(whole.clone());
            self.mend()?;
        }
        self.guard()?;
        self.step = None;
        if !self.hasty
            && !whole.is_up()
            && let Some(warning) = omission::warning(&mut self.world, self.schedule, was_complete)
        {
            self.world.resource_mut::<Notes>().warn(warning);
        }
        let routes = match self.demand {
            Some(demand) => demand.complete(&mut self.world),
            None => tour::finish_within_limits(&mut self.world, self.problem),
        };
        let of_rest = (self.time_share - searching) / (1.0 - searching).max(f64::MIN_POSITIVE);
        self.set_clock(whole.portion(BEFORE_THE_CHECK * if finishing > 0.0 { of_rest } else { 1.0 }));
        let routes = self.finish(routes)?;
        self.report(1.0..1.0);
        Ok(routes)
    }

    /// Runs the epochs, and says whether they ended by themselves.
    fn learn(&mut self, progress: Range<f64>) -> Result<bool, Failure> {
        self.begin_loop(Phase::Ring);
        self.world.resource_mut::<Order>().0 = (0..self.world.resource::<Goals>().len()).collect();
        let mut order = Vec::new();
        for epoch in 1.. {
            if self.clock.is_up() {
                break;
            }
            self.stage(Stage::BeginEpoch)?;
            order.clone_from(&self.world.resource::<Order>().0);
            for &goal in &order {
                if self.clock.is_up() {
                    return self.guard().map(|()| false);
                }
                self.world.resource_mut::<Current>().0 = goal;
                self.stage(Stage::Select)?;
                self.stage(Stage::Adapt)?;
            }
            self.stage(Stage::EndEpoch)?;
            self.world.resource_mut::<Rounds>().0 = epoch;
            self.stage(Stage::Terminate)?;
            self.guard()?;
            self.chores(progress.clone());
            let halted = self.world.resource::<Halt>().is_set();
            self.snapshot(Phase::Ring, epoch, halted);
            if halted {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Runs `extract`. Systems in a row that are made for the presented goal run together, for each goal in turn.
    fn extract(&mut self) -> Result<(), Failure> {
        let is_for_each_goal = |step: &Step| matches!(step.entry.stages[0], Stage::Select | Stage::Adapt);
        let stage = self.stages[Stage::Extract as usize].clone();
        let mut first = stage.start;
        for row in self.schedule.steps()[stage].chunk_by(|a, b| is_for_each_goal(a) == is_for_each_goal(b)) {
            let steps = first..first + row.len();
            first = steps.end;
            if is_for_each_goal(&row[0]) {
                for goal in 0..self.world.resource::<Goals>().len() {
                    self.world.resource_mut::<Current>().0 = goal;
                    self.steps(steps.clone())?;
                }
            } else {
                self.steps(steps)?;
            }
        }
        Ok(())
    }

    fn refine(&mut self, progress: Range<f64>) -> Result<(), Failure> {
        self.begin_loop(Phase::Refine);
        let mut done = self.clock.is_up();
        let mut iteration = 0;
        while !done {
            iteration += 1;
            self.stage(Stage::Refine)?;
            self.world.resource_mut::<Rounds>().0 = iteration;
            self.stage(Stage::Until)?;
            if iteration.is_multiple_of(CHORES_EVERY) {
                self.chores(progress.clone());
            }
            done = self.world.resource::<Halt>().is_set() || self.clock.is_up();
            self.snapshot(Phase::Refine, iteration, done);
        }
        Ok(())
    }

    fn mend(&mut self) -> Result<(), Failure> {
        self.world.insert_resource(Halt::default());
        self.world.insert_resource(Rounds::default());
        let mut late_rounds = 0;
        for round in 1..=MOST_MENDS {
            self.stage(Stage::Mend)?;
            self.world.resource_mut::<Rounds>().0 = round;
            late_rounds += u64::from(self.clock.is_up());
            if self.world.resource::<Halt>().is_set() || late_rounds >= MOST_LATE_MENDS {
                break;
            }
        }
        Ok(())
    }

    /// Turns the routes into tracks, runs the stage on them, and turns them back.
    fn finish(&mut self, routes: Vec<Route>) -> Result<Vec<Route>, Failure> {
        let demand = self.demand.filter(|_| self.lists(Stage::Finish));
        let coverage = demand.map(|demand| demand.guard(&routes));
        track::spawn(&mut self.world, self.problem, &routes, coverage);
        self.stage(Stage::Finish)?;
        self.step = None;
        track::collect(&self.world, self.problem, routes).ok_or_else(|| {
            Failure::Damaged("lost a route in `finish`; change a `Track` through `Tracks`, and remove none".into())
        })
    }

    /// Whether a stage has any system.
    fn lists(&self, stage: Stage) -> bool {
        !self.stages[stage as usize].is_empty()
    }

    fn set_clock(&mut self, clock: Clock) {
        self.world.insert_resource(clock.clone());
        self.clock = clock;
    }

    #[inline]
    fn stage(&mut self, stage: Stage) -> Result<(), Failure> {
        self.steps(self.stages[stage as usize].clone())
    }

    #[inline]
    fn steps(&mut self, steps: Range<usize>) -> Result<(), Failure> {
        for step in steps {
            self.step = Some(step);
            let start = self.meter.is_some().then(Instant::now);
            let outcome = self.systems[step](&mut self.world);
            if let (Some(meter), Some(start)) = (&mut self.meter, start) {
                meter.record(step, start);
            }
            if let Err(RunSystemError::Failed(error)) = outcome {
                let own = error.downcast_ref::<Error>().cloned();
                return Err(Failure::Returned(own.unwrap_or_else(|| Error::other(error.to_string().trim_end()))));
            }
            if self.inspecting
                && let Some(fault) = guard::fault(&mut self.world)
            {
                return Err(Failure::Damaged(fault));
            }
        }
        Ok(())
    }

    fn guard(&mut self) -> Result<(), Failure> {
        guard::catch_up(&mut self.world).map_or(Ok(()), |fault| Err(Failure::Damaged(fault)))
    }

    fn begin_loop(&mut self, phase: Phase) {
        self.world.insert_resource(Halt::default());
        self.world.insert_resource(Rounds::default());
        self.world.insert_resource(Progress::default());
        self.snapshot(phase, 0, false);
    }

    #[inline]
    fn snapshot(&mut self, phase: Phase, step: u64, last: bool) {
        self.world.resource_mut::<Record>().end_round(phase, step);
        if let Some(recorder) = &mut self.recorder {
            recorder.offer(&mut self.world, phase, step, last);
        }
    }

    /// What bevy expects of whoever runs a world for long, and the report of progress.
    fn chores(&mut self, progress: Range<f64>) {
        self.world.clear_trackers();
        self.world.check_change_ticks();
        self.report(progress);
    }

    /// Passes on the current loop's progress, which fills the given part of the trial's.
    fn report(&mut self, part: Range<f64>) {
        let share = part.start + (part.end - part.start) * self.world.resource::<Progress>().0;
        if share > self.reported {
            self.clock.monitor.advance((share - self.reported) * self.weight);
            self.reported = share;
        }
    }
}
