//! The built-in systems, one to a file, in a folder for each stage. They use only the public API, as a plug-in does.

mod adapt;
mod begin_epoch;
mod end_epoch;
mod extract;
mod finish;
mod fleet;
mod kd_tree;
mod lanes;
mod neighbourhood;
mod refine;
mod select;
mod setup;
mod terminate;
mod tsp;
mod until;
mod watch;

use ringroute::prelude::Registry;

/// Registers every family of systems.
pub fn register(registry: &mut Registry) {
    setup::register(registry);
    begin_epoch::register(registry);
    select::register(registry);
    adapt::register(registry);
    end_epoch::register(registry);
    terminate::register(registry);
    extract::register(registry);
    lanes::register(registry);
    refine::register(registry);
    fleet::register(registry);
    until::register(registry);
    watch::register(registry);
    finish::register(registry);
}
