//! `find_unseen`: now and then, and whenever a search ends, writes what the route leaves unseen to the cells.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// How often to look while a search cools from hot to cold.
    looks: u32,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { looks: 50 }
    }
}

fn find_unseen(
    InRef(p): InRef<Parameters>,
    mut lookout: Lookout,
    mut tour: Tour,
    (cooling, halt): (Res<Cooling>, Res<Halt>),
    mut last: Local<Option<f64>>,
) {
    // New goals lengthen the search, which sets the coldness back a little; a new search sets it back a lot.
    let is_due = last.is_none_or(|last| {
        (cooling.coldness() - last) * f64::from(p.looks) >= 1.0 || (last == 1.0 && cooling.coldness() < 1.0)
    });
    if is_due || halt.is_set() {
        *last = Some(cooling.coldness());
        lookout.look(&mut tour);
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Works out what the route leaves unseen: now and then, and whenever the search stops.";
    registry.add_with("find_unseen", Stage::Until, help, find_unseen).needs("route").needs("stop").provides("unseen");
}
