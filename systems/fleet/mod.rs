//! Systems of the refinement that matter only to several routes, limits and optional goals. With one route they return at once.

mod adjust_prices;
mod offer_goals;
mod shed_goals;
mod trade_stretches;

pub fn register(registry: &mut ringroute::prelude::Registry) {
    adjust_prices::register(registry);
    offer_goals::register(registry);
    shed_goals::register(registry);
    trade_stretches::register(registry);
}
