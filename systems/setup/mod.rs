//! Systems that run once, first.

mod set_gain;
mod spawn_ring;

pub fn register(registry: &mut ringroute::prelude::Registry) {
    set_gain::register(registry);
    spawn_ring::register(registry);
}
