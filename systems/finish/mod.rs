//! Systems that give the finished routes few and well placed points. Where a point costs nothing, they do nothing.

mod anneal_points;
mod budget;
mod drop_points;
mod leave_out_goals;
mod limit_points;
mod merge_points;
mod price_points;
mod refit;
mod refit_points;
mod slide_points;
mod spend_allowance;
mod straighten_runs;

pub fn register(registry: &mut ringroute::prelude::Registry) {
    anneal_points::register(registry);
    drop_points::register(registry);
    leave_out_goals::register(registry);
    limit_points::register(registry);
    merge_points::register(registry);
    price_points::register(registry);
    refit_points::register(registry);
    slide_points::register(registry);
    spend_allowance::register(registry);
    straighten_runs::register(registry);
}
