//! Systems that end the refinement.

mod crossover;
mod length_settled;
mod merge_trials;
mod polish_best;
mod stop_after_work;

pub fn register(registry: &mut ringroute::prelude::Registry) {
    merge_trials::register(registry);
    polish_best::register(registry);
    stop_after_work::register(registry);
    length_settled::register(registry);
}
