//! Systems that run at the end of each epoch.

mod decay_gain;
mod shed_nodes;

pub fn register(registry: &mut ringroute::prelude::Registry) {
    decay_gain::register(registry);
    shed_nodes::register(registry);
}
