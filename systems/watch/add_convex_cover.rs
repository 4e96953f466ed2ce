//! `add_convex_cover`: the paper's way to watch (§3). A route that touches every region of a convex cover sees everything.
//!
//! Runs in `setup`, before the ring is spawned. Adds a goal for each region.

use ringroute::prelude::*;

fn add_convex_cover(lookout: Lookout, mut tour: Tour, mut commands: Commands) -> Result<(), BevyError> {
    for region in lookout.convex_cover()? {
        let goal = tour.add_goal(&mut commands, region.clone());
        tour.set_reward(goal, lookout.reward_for(0.5 * region.bounds().size().element_product()));
    }
    Ok(())
}

pub fn register(registry: &mut Registry) {
    let help = "Adds a goal for each region of a convex cover of what is to be seen.";
    registry.add("add_convex_cover", Stage::Setup, help, add_convex_cover).provides("watching");
}
