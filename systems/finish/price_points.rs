//! `price_points`: a watchman route with a few clear turns is worth a little length, even to a vehicle that never stops.
//!
//! Writes the price of a point on each track that has a site to see.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The travel that a point is worth, as a share of the range; of a sixth of the site's diagonal, if that is less.
    share: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { share: 0.01 }
    }
}

/// The length that steps and prices are shares of when watching.
pub fn reach(track: &TrackEdit) -> Option<f64> {
    Some(track.range()?.min(track.map().bounds().diagonal() / 6.0))
}

fn price_points(InRef(p): InRef<Parameters>, mut tracks: Tracks) {
    tracks.for_each(|track| {
        if let Some(reach) = reach(track) {
            let price = track.leg_cost(reach * (1.0 + p.share)) - track.leg_cost(reach);
            track.set_point_price(price);
        }
    });
}

pub fn register(registry: &mut Registry) {
    let help = "Gives each point of a watchman route a small price, so that later systems trade length for fewer.";
    registry
        .add_with("price_points", Stage::Finish, help, price_points)
        .require("share must be from 0 to 10", |p: &Parameters| (0.0..=10.0).contains(&p.share));
}
