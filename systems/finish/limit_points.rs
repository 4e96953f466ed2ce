//! `limit_points`: brings a route down to the scene's `max_points`, giving up as little as it can.
//!
//! Each point too many gets a price, which rises until there is none. So the points that are cheapest to lose go
//! first, and no more go than have to. Reads and writes the tracks, and draws from `Random`.

use super::anneal_points::{self, anneal};
use super::{drop_points::drop_all, merge_points::merge_all, refit_points::refit_without_points};
use ringroute::prelude::*;

/// The first price and the last, as shares of what a mean leg costs, and the factor from each to the next.
const FIRST_PRICE: f64 = 1e-4;
const LAST_PRICE: f64 = 30.0;
const RISE: f64 = 2.0;

/// The annealing at each price has this share of the usual moves.
const MOVES_AT_EACH_PRICE: f64 = 0.05;

fn limit_points(mut tracks: Tracks, mut random: ResMut<Random>, clock: Res<Clock>) {
    let routes = tracks.entities().len() as f64;
    let usual = anneal_points::Parameters::default();
    let brief = anneal_points::Parameters {
        moves: usual.moves * MOVES_AT_EACH_PRICE,
        most: usual.most * MOVES_AT_EACH_PRICE / routes,
        ..usual
    };
    tracks.for_each(|track| {
        let mean_leg = track.leg_cost(track.length() / track.point_count() as f64);
        let mut price = FIRST_PRICE;
        while track.excess() > 0 && price <= LAST_PRICE {
            track.set_excess_price(price * mean_leg);
            drop_all(track);
            merge_all(track);
            if track.excess() > 0 {
                let seconds = clock.remaining().map(|left| left.as_secs_f64() * MOVES_AT_EACH_PRICE / routes);
                anneal(track, brief, seconds, &mut random);
            }
            price *= RISE;
        }
        while track.excess() > 0 && refit_without_points(track) {}
    });
}

pub fn register(registry: &mut Registry) {
    let help = "Raises the price of a point until the route has no more than the scene's max_points.";
    registry.add("limit_points", Stage::Finish, help, limit_points);
}
