//! Trials side by side, and how they share a time limit.

use super::{Clock, Finished, Job, Profile, Span};
use crate::{Error, Result, Trial, tour};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// Spare time goes to more trials, but no more than this.
const MOST_TRIALS_IN_SPARE_TIME: usize = 10_000;

/// The outcome of a run's trials.
pub(crate) struct Trials {
    /// The one with the best plan; of equals, the first. Trials that were completed in haste count only if all were.
    pub best: Finished,
    pub all: Vec<Trial>,
    pub profile: Option<Profile>,
    pub trace: Vec<Span>,
}

/// What has come in so far. Only the best route is held, so memory does not grow with the trials.
#[derive(Default)]
struct Tally {
    best: Option<(usize, Finished)>,
    /// Each with its index, and whether it was hasty.
    all: Vec<(usize, bool, Trial)>,
    profile: Option<Profile>,
    trace: Vec<Span>,
    error: Option<(usize, Error)>,
}

impl Tally {
    fn add(&mut self, index: usize, outcome: Result<Finished>) {
        match outcome {
            Ok(mut finished) => {
                self.all.push((index, finished.hasty, finished.trial));
                self.trace.append(&mut finished.trace);
                if let Some(profile) = finished.profile.take() {
                    self.profile.get_or_insert_default().add(profile);
                }
                let wins = |(other, best): &(usize, Finished)| {
                    finished.beats(best) || index < *other && !best.beats(&finished)
                };
                if self.best.as_ref().is_none_or(wins) {
                    self.best = Some((index, finished));
                }
            }
            Err(error) if self.error.as_ref().is_none_or(|(earlier, _)| index < *earlier) => {
                self.error = Some((index, error));
            }
            Err(_) => {}
        }
    }
}

impl Job<'_> {
    /// Runs the planned trials on the current thread pool. They share out the time up to the clock's deadline, and
    /// with `fill`, any that is left over goes to further trials. Once time is up no trial starts, but for the first.
    pub fn run(&self, clock: &Clock, fill: bool) -> Result<Trials> {
        if tour::needs_sharing(self.problem) {
            self.algorithm.schedule.check_for_fleet()?;
        }
        let threads = rayon::current_num_threads().min(self.trials);
        let threads_of_each = rayon::current_num_threads() / threads;
        let most = if fill { self.trials.max(MOST_TRIALS_IN_SPARE_TIME) } else { self.trials };
        let next = AtomicUsize::new(0);
        let tally = Mutex::new(Tally::default());
        let work = || {
            let mut longest = Duration::ZERO;
            loop {
                let index = next.fetch_add(1, Relaxed);
                let no_time = index >= self.trials && clock.remaining().is_none_or(|left| left < longest);
                if index >= most || no_time || index > 0 && clock.is_up() {
                    return;
                }
                let started = Instant::now();
                let turns = self.trials.saturating_sub(index - index % threads).div_ceil(threads).max(1);
                let outcome = self.trial(index, clock, 1.0 / turns as f64, threads_of_each);
                longest = longest.max(started.elapsed());
                if outcome.is_err() {
                    next.store(most, Relaxed);
                }
                tally.lock().unwrap_or_else(PoisonError::into_inner).add(index, outcome);
            }
        };
        clock.monitor.restart();
        if threads == 1 {
            work();
        } else {
            // Not a parallel iterator: a thread that waits inside a system could then steal a whole other trial.
            rayon::broadcast(|thread| (thread.index() < threads).then(work));
        }

        let Tally { best, mut all, profile, trace, error } = tally.into_inner().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, error)) = error {
            return Err(error);
        }
        all.sort_by_key(|&(index, ..)| index);
        let (_, best) = best.expect("the first trial always runs");
        if best.is_over {
            return Err(self.does_not_fit());
        }
        let all = all.into_iter().filter_map(|(_, hasty, trial)| (hasty == best.hasty).then_some(trial)).collect();
        Ok(Trials { best, all, profile, trace })
    }

    fn does_not_fit(&self) -> Error {
        Error::no_route(match self.problem.input.fleet.sorties {
            Some(_) => {
                "no plan was found that fits the required goals into so few sorties; raise the option `sorties` or \
                 the limit, or require fewer goals"
            }
            None => "no plan was found in which every route keeps its limit; raise the limit",
        })
    }
}
