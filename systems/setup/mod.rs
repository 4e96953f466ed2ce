//! Systems that run once, first.

mod set_gain;
mod spawn_ring;
mod spawn_rings;

pub fn register(registry: &mut ringroute::prelude::Registry) {
    set_gain::register(registry);
    spawn_ring::register(registry);
    spawn_rings::register(registry);
}
