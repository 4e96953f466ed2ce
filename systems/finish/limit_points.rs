//! `limit_points`: brings a route down to the scene's `max_points`, giving up as little as it can.
//!
//! Each point too many gets a price, which rises until there is none. So the points that are cheapest to lose go
//! first, and no more go than have to. Reads and writes the tracks, and draws from `Random`.

use super::anneal_points::{self, anneal};
use super::{drop_points::drop_all, merge_points::merge_all, slide_points::slide_all};
use ringroute::prelude::*;

/// The first price and the last, as shares of what a mean leg costs, and the factor from each to the next.
const FIRST_PRICE: f64 = 1e-4;
const LAST_PRICE: f64 = 30.0;
const RISE: f64 = 2.0;

/// The annealing at each price has this share of the usual moves.
const MOVES_AT_EACH_PRICE: f64 = 0.1;

fn limit_points(mut tracks: Tracks, mut random: ResMut<Random>, clock: Res<Clock>) {
    let routes = tracks.entities().len() as f64;
    let usual = anneal_points::Parameters::default();
    let whole = anneal_points::Parameters { most: usual.most / routes, ..usual };
    let brief = anneal_points::Parameters {
        moves: whole.moves * MOVES_AT_EACH_PRICE,
        most: whole.most * MOVES_AT_EACH_PRICE,
        ..whole
    };
    let seconds = |share: f64| clock.remaining().map(|left| left.as_secs_f64() * share / routes);
    tracks.for_each(|track| {
        if track.excess() == 0 {
            return;
        }
        let mean_leg = track.leg_cost(track.length() / track.point_count() as f64);
        let mut price = FIRST_PRICE;
        while track.excess() > 0 && price <= LAST_PRICE {
            track.set_excess_price(price * mean_leg);
            drop_all(track);
            merge_all(track);
            anneal(track, brief, seconds(MOVES_AT_EACH_PRICE), &mut random);
            price *= RISE;
        }
        if track.excess() == 0 {
            anneal(track, whole, seconds(0.5), &mut random);
            slide_all(track, 2);
        }
    });
}

pub fn register(registry: &mut Registry) {
    let help = "Raises the price of a point until the route has no more than the scene's max_points.";
    registry.add("limit_points", Stage::Finish, help, limit_points);
}
