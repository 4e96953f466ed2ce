//! Systems that build the first route.

mod route_by_insertion;
mod route_from_ring;

pub fn register(registry: &mut ringroute::prelude::Registry) {
    route_by_insertion::register(registry);
    route_from_ring::register(registry);
}
