//! Systems that choose a winner for the presented goal.

mod find_attraction_point;
mod preselection;
mod select_alternate_goal;
mod select_winner;
mod spawn_winner;
mod weigh_rings;

pub fn register(registry: &mut ringroute::prelude::Registry) {
    find_attraction_point::register(registry);
    select_alternate_goal::register(registry);
    select_winner::register(registry);
    spawn_winner::register(registry);
    weigh_rings::register(registry);
}
