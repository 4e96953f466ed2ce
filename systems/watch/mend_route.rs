//! `mend_route`: after a look, leads the route to the new witnesses.
//!
//! A change of goals leaves annealing no length to compare with, so that it would accept whatever came next. This
//! gives it one.
//!
//! Runs in `until`. Reads and writes the route.

use ringroute::prelude::*;

fn mend_route(lookout: Lookout, mut tour: Tour) {
    if lookout.has_looked() {
        let mut route = tour.edit();
        route.repair();
        // What has changed is left for the next iteration to improve, which then takes nothing out.
        if route.changed().next().is_none() {
            route.commit();
        }
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Inserts the new witnesses into the route, so that the search goes on from there.";
    registry.add("mend_route", Stage::Until, help, mend_route).needs("unseen");
}
