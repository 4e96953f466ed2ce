//! Systems that build the first route.

mod route_from_ring;

pub fn register(registry: &mut ringroute::prelude::Registry) {
    route_from_ring::register(registry);
}
