//! Systems that make a route see the site. They run in `until`, after the system that cools and stops the search.

mod add_witnesses;
mod find_unseen;
mod mend_route;
mod retire_witnesses;
mod search_until_seen;

pub fn register(registry: &mut ringroute::prelude::Registry) {
    add_witnesses::register(registry);
    find_unseen::register(registry);
    mend_route::register(registry);
    retire_witnesses::register(registry);
    search_until_seen::register(registry);
}
