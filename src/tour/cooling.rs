//! How far the search has come, which annealing follows.

use bevy_ecs::prelude::Resource;
use std::time::Duration;

/// The course of one search, from hot at 0 to cold at 1. An `until` system advances it, and may start another.
#[derive(Resource, Clone, Copy, Debug)]
pub struct Cooling {
    from: f64,
    portion: f64,
    /// The work done and the time left when the search began.
    began: Option<(u64, Option<Duration>)>,
    done: f64,
}

impl Default for Cooling {
    fn default() -> Self {
        Self { from: 0.0, portion: 1.0, began: None, done: 0.0 }
    }
}

impl Cooling {
    /// Begins a new search, which cools from `from` to 1. It gets `portion` of the usual work, or of the time left.
    pub fn restart(&mut self, portion: f64, from: f64) {
        *self = Self { from: from.clamp(0.0, 1.0), portion: portion.max(0.0), ..Self::default() };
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

    /// Records the [`work`](super::Edit::work) done and the time left, and returns the share of the search that is
    /// over: of `usual_work` or of the time, whichever runs out first.
    pub fn advance(&mut self, work: u64, usual_work: f64, time_left: Option<Duration>) -> f64 {
        let (first_work, first_time) = *self.began.get_or_insert((work, time_left));
        let of_work = work.saturating_sub(first_work) as f64 / usual_work;
        let of_time = time_left.zip(first_time).map_or(0.0, |(left, all)| 1.0 - left.div_duration_f64(all).min(1.0));
        let is_late = time_left.is_some_and(|left| left.is_zero());
        self.done = if is_late { 1.0 } else { (of_work / self.portion).max(of_time / self.portion.min(1.0)).min(1.0) };
        self.done
    }
}
