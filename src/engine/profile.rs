//! Timing the systems: totals for the profile, and a bounded sample of calls for the trace.

use super::{Schedule, Stage};
use crate::SystemTime;
use std::time::{Duration, Instant};

/// Where the time of one or more trials went.
#[derive(Clone, Debug, Default)]
pub(crate) struct Profile {
    /// The scene's systems, in the order in which they run.
    pub systems: Vec<SystemTime>,
    /// The seconds that the trials spent outside systems: building worlds, guards, recording, and completing the route.
    pub overhead: f64,
    pub path_queries: u64,
    pub sight_tests: u64,
}

impl Profile {
    /// Adds another trial of the same schedule.
    pub fn add(&mut self, other: Self) {
        if self.systems.is_empty() {
            return *self = other;
        }
        for (sum, row) in self.systems.iter_mut().zip(other.systems) {
            sum.calls += row.calls;
            sum.seconds += row.seconds;
        }
        self.overhead += other.overhead;
        self.path_queries += other.path_queries;
        self.sight_tests += other.sight_tests;
    }
}

/// One call of a system, or with no stage, a whole trial.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub name: &'static str,
    pub stage: Option<Stage>,
    pub trial: usize,
    /// The index of the thread that ran it.
    pub thread: usize,
    pub start: Instant,
    pub duration: Duration,
}

struct Call {
    step: usize,
    /// Which call of that step it was, from 0.
    number: u64,
    start: Instant,
    duration: Duration,
}

/// Times the steps of one trial.
pub(super) struct Meter {
    totals: Vec<(u64, Duration)>,
    calls: Vec<Call>,
    room: usize,
    /// Of each step, every so many calls are kept. It doubles when they fill the room, so they cover the whole trial.
    stride: u64,
}

impl Meter {
    /// Keeps about `room` single calls for a trace, which may be none.
    pub fn new(schedule: &Schedule, room: usize) -> Self {
        let steps = schedule.steps().len();
        let room = if room == 0 { 0 } else { room.max(2 * steps) };
        Self { totals: vec![(0, Duration::ZERO); steps], calls: Vec::new(), room, stride: 1 }
    }

    #[inline]
    pub fn record(&mut self, step: usize, start: Instant) {
        let duration = start.elapsed();
        let (calls, total) = &mut self.totals[step];
        let number = *calls;
        *calls += 1;
        *total += duration;
        if self.room > 0 && number & (self.stride - 1) == 0 {
            self.calls.push(Call { step, number, start, duration });
            if self.calls.len() > self.room {
                self.stride *= 2;
                self.calls.retain(|call| call.number.is_multiple_of(self.stride));
            }
        }
    }

    /// The profile of a trial that took `seconds` in all, without the counts.
    pub fn profile(&self, schedule: &Schedule, seconds: f64) -> Profile {
        let rows = schedule.steps().iter().zip(&self.totals).map(|(step, &(calls, total))| SystemTime {
            system: step.entry.name.into(),
            stage: step.stage,
            calls,
            seconds: total.as_secs_f64(),
        });
        let systems: Vec<_> = rows.collect();
        let overhead = (seconds - systems.iter().map(|row| row.seconds).sum::<f64>()).max(0.0);
        Profile { systems, overhead, ..Profile::default() }
    }

    /// The span of the trial, then those of the calls that were kept. Empty if there was no room.
    pub fn trace(&self, schedule: &Schedule, trial: usize, start: Instant) -> Vec<Span> {
        let thread = rayon::current_thread_index().unwrap_or(0);
        let whole = Span { name: "trial", stage: None, trial, thread, start, duration: start.elapsed() };
        let calls = self.calls.iter().map(|call| {
            let step = &schedule.steps()[call.step];
            Span { name: step.entry.name, stage: Some(step.stage), start: call.start, duration: call.duration, ..whole }
        });
        (self.room > 0).then_some(whole).into_iter().chain(calls).collect()
    }
}
