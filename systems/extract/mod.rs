//! Systems that build the first route.

mod pick_representatives;
mod route_by_insertion;
mod route_from_ring;
mod route_from_tsp;
mod route_from_warm;
mod routes_from_rings;
mod sample_borders;
mod share_route;

pub use sample_borders::Representatives;

pub fn register(registry: &mut ringroute::prelude::Registry) {
    route_by_insertion::register(registry);
    route_from_ring::register(registry);
    route_from_tsp::register(registry);
    route_from_warm::register(registry);
    routes_from_rings::register(registry);
    share_route::register(registry);
    sample_borders::register(registry);
    pick_representatives::register(registry);
}
