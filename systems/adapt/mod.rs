//! Systems that move the ring toward the presented goal.

mod inhibit_winner;
mod pull_neighbourhood;
mod pull_outsiders;

pub fn register(registry: &mut ringroute::prelude::Registry) {
    inhibit_winner::register(registry);
    pull_neighbourhood::register(registry);
    pull_outsiders::register(registry);
}
