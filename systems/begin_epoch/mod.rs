//! Systems that run at the start of each epoch.

mod anchor_ends;
mod clear_inhibition;
mod index_ring;
mod sample_goals;
mod shuffle_goals;

pub use index_ring::RingIndex;

pub fn register(registry: &mut ringroute::prelude::Registry) {
    anchor_ends::register(registry);
    clear_inhibition::register(registry);
    index_ring::register(registry);
    sample_goals::register(registry);
    shuffle_goals::register(registry);
}
