//! Systems that lay straight lanes where the ground is open. Witnesses see to the rest.
//!
//! All run in `extract`. The floor that the cells hold becomes `OpenGround`. Each way to divide that into zones, with
//! one direction of lanes in each, is a `Layout` entity. The layouts get their `Lanes` and an order for them, and the
//! cheapest is laid: its lanes become goals of the route.

mod aim_zones;
mod carve;
mod draw_lanes;
mod find_open_ground;
mod follow_lanes;
mod ground;
mod lay_lanes;
mod order_lanes;
mod peel_headlands;
mod rows;
mod sequence;
mod split_zones;
mod zone;

pub fn register(registry: &mut ringroute::prelude::Registry) {
    find_open_ground::register(registry);
    aim_zones::register(registry);
    split_zones::register(registry);
    peel_headlands::register(registry);
    draw_lanes::register(registry);
    order_lanes::register(registry);
    lay_lanes::register(registry);
    follow_lanes::register(registry);
}
