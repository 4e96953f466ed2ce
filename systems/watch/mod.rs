//! Systems that make a route see the site by witnesses, or by a convex cover.
//!
//! Those in `until` run after the system that cools and stops the search. Those in `mend` close what it leaves.

mod add_convex_cover;
mod add_witnesses;
mod complete_route;
mod find_unseen;
mod fit_sorties;
mod mend_route;
mod retire_witnesses;
mod search_until_seen;
mod stop_when_seen;
mod witness_gaps;

pub fn register(registry: &mut ringroute::prelude::Registry) {
    add_convex_cover::register(registry);
    add_witnesses::register(registry);
    complete_route::register(registry);
    find_unseen::register(registry);
    fit_sorties::register(registry);
    mend_route::register(registry);
    retire_witnesses::register(registry);
    search_until_seen::register(registry);
    stop_when_seen::register(registry);
    witness_gaps::register(registry);
}
