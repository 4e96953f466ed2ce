//! Stopping a run, and following its progress.

use bevy_ecs::prelude::Resource;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Progress is counted in this many parts of a run, so that trials can add to it at the same time.
const WHOLE: f64 = 1e15;

/// A handle on a run for another thread. Its clones share their state.
///
/// ```
/// use ringroute::prelude::*;
///
/// let monitor = Monitor::default();
/// let scene = Scene::parse("Scene(goals: [Point(0, 0), Point(3, 4)], time_limit: 3600)", &Registry::builtin())?;
/// let scene = scene.monitor(monitor.clone());
/// let run = std::thread::spawn(move || scene.solve());
/// monitor.interrupt();
/// assert_eq!(run.join().unwrap()?.visits.len(), 2);
/// # Ok::<(), ringroute::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Monitor {
    interrupted: Arc<AtomicBool>,
    progress: Arc<AtomicU64>,
}

impl Monitor {
    /// Asks the run to return its best route so far, as Ctrl-C does. This cannot be taken back.
    pub fn interrupt(&self) {
        self.interrupted.store(true, Relaxed);
    }

    /// Whether [`interrupt`](Self::interrupt) was called.
    pub fn is_interrupted(&self) -> bool {
        self.interrupted.load(Relaxed)
    }

    /// The share of the trials' work that is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        (self.progress.load(Relaxed) as f64 / WHOLE).min(1.0)
    }

    pub(super) fn restart(&self) {
        self.progress.store(0, Relaxed);
    }

    pub(super) fn advance(&self, share: f64) {
        self.progress.fetch_add((share * WHOLE) as u64, Relaxed);
    }
}

/// The time that this trial has. The runner looks at it between goals and between iterations; a system that can take
/// long should look too.
#[derive(Resource, Clone, Debug, Default)]
pub struct Clock {
    deadline: Option<Instant>,
    pub(super) monitor: Monitor,
}

impl Clock {
    pub(crate) fn new(deadline: Option<Instant>, monitor: Monitor) -> Self {
        Self { deadline, monitor }
    }

    /// Whether the time limit has passed or the run was interrupted.
    #[inline]
    pub fn is_up(&self) -> bool {
        self.monitor.is_interrupted() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// The time left, if there is a limit. Without one, stop by a count of work, so that runs repeat.
    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// This clock with a share of the time that is left.
    pub(super) fn portion(&self, share: f64) -> Self {
        let now = Instant::now();
        let deadline = self.deadline.map(|deadline| now + deadline.saturating_duration_since(now).mul_f64(share));
        Self::new(deadline, self.monitor.clone())
    }
}

/// Set by a `terminate` or `until` system to end its loop. The rest of the stage still runs.
#[derive(Resource, Debug, Default)]
pub struct Halt(bool);

impl Halt {
    /// Ends the loop.
    pub fn set(&mut self) {
        self.0 = true;
    }

    /// Takes back an earlier system's wish to end the loop, because there is new work. Time running out still ends it.
    pub fn clear(&mut self) {
        self.0 = false;
    }

    /// Whether a system has ended the loop.
    pub fn is_set(&self) -> bool {
        self.0
    }
}

/// How far the current loop has come, for the progress bar.
#[derive(Resource, Debug, Default)]
pub struct Progress(pub(super) f64);

impl Progress {
    /// Reports a share from 0 to 1. The greatest report counts.
    pub fn set(&mut self, share: f64) {
        self.0 = self.0.max(share).min(1.0);
    }
}
