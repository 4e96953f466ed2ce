//! `add_witnesses`: after a look, makes the route see a point of each gap that it has to close.

use ringroute::prelude::*;

fn add_witnesses(mut lookout: Lookout, mut tour: Tour) {
    if lookout.has_looked() {
        for point in lookout.propose_witnesses() {
            lookout.add_witness(&mut tour, point);
        }
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Adds a goal for each gap that the route has to close: the region from which one point of it is seen.";
    registry.add("add_witnesses", Stage::Until, help, add_witnesses).needs("unseen").provides("witnesses");
}
