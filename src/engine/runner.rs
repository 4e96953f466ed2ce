//! Running the stages of a schedule on one world.

use super::profile::Meter;
use super::registry::Instance;
use super::replay::Recorder;
use super::winner::Current;
use super::{Clock, Demand, Halt, Notes, Order, Progress, Record, Rounds, Schedule, Stage, guard};
use crate::problem::Route;
use crate::tour::{self, Goals};
use crate::{Error, Phase};
use bevy_ecs::prelude::World;
use bevy_ecs::system::RunSystemError;
use std::ops::Range;
use std::time::Instant;

/// When a schedule has both loops, the part of the progress bar that the epochs get.
const EPOCHS_SHARE: f64 = 0.1;

/// How many iterations of the refinement pass between reports of progress and other chores.
const CHORES_EVERY: u64 = 16;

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
    /// The share of the time left that the refinement may take, as other trials wait for their turn.
    pub time_share: f64,
    /// Whether the epochs were cut short.
    pub hasty: bool,
    schedule: &'a Schedule,
    demand: Option<&'a dyn Demand>,
    systems: Vec<Instance>,
    stages: [Range<usize>; Stage::ALL.len()],
    clock: Clock,
    reported: f64,
}

impl<'a> Runner<'a> {
    pub fn new(world: World, schedule: &'a Schedule, demand: Option<&'a dyn Demand>) -> Self {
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
        let (learns, refines) = (self.schedule.has_loop(Stage::Terminate), self.schedule.has_loop(Stage::Until));
        let split = if refines { EPOCHS_SHARE * f64::from(learns) } else { 1.0 };
        self.stage(Stage::Setup)?;
        self.guard()?;
        self.hasty = learns && !self.learn(0.0..split)?;
        if self.hasty {
            let cause = if self.clock.monitor.is_interrupted() { "the run was interrupted" } else { "time ran out" };
            let warning = format!("{cause} before there was a route; this one was completed in haste and may be long");
            self.world.resource_mut::<Notes>().warn(warning);
        }
        self.stage(Stage::Extract)?;
        if refines {
            self.refine(split..1.0)?;
        }
        self.guard()?;
        self.step = None;
        let routes = match self.demand {
            Some(demand) => demand.complete(&mut self.world),
            None => tour::finish(&mut self.world),
        };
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

    fn refine(&mut self, progress: Range<f64>) -> Result<(), Failure> {
        self.clock = self.clock.portion(self.time_share);
        self.world.insert_resource(self.clock.clone());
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

    #[inline]
    fn stage(&mut self, stage: Stage) -> Result<(), Failure> {
        for step in self.stages[stage as usize].clone() {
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
