//! Systems that end the refinement.

mod length_settled;
mod polish_best;
mod stop_after_work;

pub fn register(registry: &mut ringroute::prelude::Registry) {
    polish_best::register(registry);
    stop_after_work::register(registry);
    length_settled::register(registry);
}
