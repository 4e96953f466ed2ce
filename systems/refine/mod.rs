//! Systems that shorten the route. Each works where the route has changed since the last commit.

mod accept_annealed;
mod cities;
mod drop_waypoints;
mod lin_kernighan;
mod move_points;
mod optimise_points;
mod reinsert_goals;
mod remove_strings;
mod swap_stretches;
mod three_opt;
mod tour_polygons;
mod two_opt;
mod walk;
mod worklist;

pub fn register(registry: &mut ringroute::prelude::Registry) {
    accept_annealed::register(registry);
    drop_waypoints::register(registry);
    lin_kernighan::register(registry);
    move_points::register(registry);
    optimise_points::register(registry);
    reinsert_goals::register(registry);
    remove_strings::register(registry);
    swap_stretches::register(registry);
    three_opt::register(registry);
    two_opt::register(registry);
    tour_polygons::register(registry);
}
