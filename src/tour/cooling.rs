//! How far the search has come, which annealing follows.

use bevy_ecs::prelude::Resource;
use std::time::Duration;

/// The course of one search, from hot at 0 to cold at 1. An `until` system advances it, and may start another.
#[derive(Resource, Clone, Copy, Debug)]
pub struct Cooling {
    from: f64,
    portion: f64,
    /// The share of the usual work that is done.
    worked: f64,
    /// The time that was left when the search began.
    time: Option<Duration>,
    done: f64,
    /// The iterations that systems have counted besides, and which no step has taken yet.
    iterations: f64,
}

impl Default for Cooling {
    fn default() -> Self {
        Self { from: 0.0, portion: 1.0, worked: 0.0, time: None, done: 0.0, iterations: 0.0 }
    }
}

impl Cooling {
    /// Begins a new search, which cools from `from` to 1. It gets `portion` of the usual work, or of the time left.
    pub fn restart(&mut self, portion: f64, from: f64) {
        *self = Self { from: from.clamp(0.0, 1.0), portion: portion.max(f64::MIN_POSITIVE), ..Self::default() };
    }

    /// How cold the search is, from 0 to 1.
    #[inline]
    pub fn coldness(&self) -> f64 {
        self.from + (1.0 - self.from) * self.done
    }

    /// The value that has come as far from `hot` toward `cold`, by equal ratios, as the search has.
    #[inline]
    pub fn between(&self, hot: f64, cold: f64) -> f64 {
        if hot > 0.0 { hot * libm::pow(cold / hot, self.coldness()) } else { 0.0 }
    }

    /// Lets this iteration count for so many more, as a system has done the work of that many in it.
    pub fn count_iterations(&mut self, iterations: f64) {
        self.iterations += iterations;
    }

    /// How many iterations the present one counts for. Asking again gives 1.
    pub fn take_iterations(&mut self) -> f64 {
        1.0 + std::mem::take(&mut self.iterations)
    }

    /// Adds a step, as a share of the usual work, and notes the time left. Returns the share of the search that is
    /// over: of its work or of its time, whichever runs out first.
    pub fn advance(&mut self, step: f64, time_left: Option<Duration>) -> f64 {
        self.worked += step;
        self.time = self.time.or(time_left);
        let used =
            |(left, all): (Duration, Duration)| if left.is_zero() { 1.0 } else { 1.0 - left.div_duration_f64(all) };
        let of_time = time_left.zip(self.time).map_or(0.0, used);
        self.done = (self.worked / self.portion).max(of_time / self.portion.min(1.0)).clamp(self.done, 1.0);
        self.done
    }
}
