//! `search_until_seen`: runs a few searches, and follows each with short ones until the route sees enough.
//!
//! The shortest route that sees some points leaves ever thinner slivers between them. So each short search gives its
//! new witnesses a wider margin than the last, until the slivers close.
//!
//! Runs in `until`. Reads the shortfall, and writes `Halt`, the `Cooling`, the `Progress` and the margin.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

/// The widest margin, and the most short searches after a long one.
const WIDEST_MARGIN: f64 = 0.05;
const MOST_CLOSINGS: u32 = 60;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// For each search, its share of the usual work or of the time left, and the coldness that it starts from.
    searches: Vec<(f64, f64)>,
    /// The same for a route with lanes, which starts in a good order and has little left to find.
    with_lanes: Vec<(f64, f64)>,
    /// That share for the first short search. Those that follow get less.
    closing: f64,
    /// The margin of witnesses during a search, as a share of the range.
    margin: f64,
    /// The factor by which each short search widens it.
    widening: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self {
            searches: vec![(0.1, 0.0), (0.6, 0.0), (0.7, 0.5)],
            with_lanes: vec![(0.05, 0.5)],
            closing: 0.003,
            margin: 1e-4,
            widening: 1.25,
        }
    }
}

/// How many searches have begun, and how many short ones since the last.
#[derive(Default)]
struct Begun {
    searches: usize,
    closings: u32,
    /// How many goals there were before this iteration.
    goals: usize,
    has_lanes: Option<bool>,
}

fn search_until_seen(
    InRef(p): InRef<Parameters>,
    mut lookout: Lookout,
    (mut halt, mut cooling, mut progress): (ResMut<Halt>, ResMut<Cooling>, ResMut<Progress>),
    goals: Res<Goals>,
    mut begun: Local<Begun>,
) {
    let has_new_goals = std::mem::replace(&mut begun.goals, goals.len()) < goals.len();
    let has_lanes = *begun.has_lanes.get_or_insert_with(|| (0..goals.len()).any(|goal| goals.partner(goal).is_some()));
    let searches = if has_lanes { &p.with_lanes } else { &p.searches };
    *progress = Progress::default();
    progress.set(share_done(searches, begun.searches, cooling.coldness()));
    if begun.searches > 0 && !halt.is_set() {
        return;
    }
    if begun.searches > 0 && lookout.shortfall() > 0.0 && has_new_goals && begun.closings < MOST_CLOSINGS {
        begun.closings += 1;
        let haste = p.widening.powi(begun.closings as i32);
        lookout.set_margin((p.margin * haste).min(WIDEST_MARGIN));
        cooling.restart(p.closing / haste.sqrt(), 1.0);
        halt.clear();
    } else if let Some(&(portion, from)) = searches.get(begun.searches) {
        (begun.searches, begun.closings) = (begun.searches + 1, 0);
        lookout.set_margin(p.margin);
        cooling.restart(portion, from);
        halt.clear();
    }
}

/// How far all the searches together have come, in place of how far the present one has.
fn share_done(searches: &[(f64, f64)], begun: usize, coldness: f64) -> f64 {
    let Some((&(share, from), over)) = searches[..begun].split_last() else { return 0.0 };
    let total = |searches: &[(f64, f64)]| searches.iter().map(|&(share, _)| share).sum::<f64>();
    (total(over) + share * ((coldness - from) / (1.0 - from)).min(1.0)) / total(searches)
}

pub fn register(registry: &mut Registry) {
    let help = "Restarts the search, with ever wider margins for new witnesses, until the route sees enough.";
    registry
        .add_with("search_until_seen", Stage::Until, help, search_until_seen)
        .needs("unseen")
        .require(
            "searches and with_lanes must each list at least one pair of a share above 0 and a coldness from 0 to 1",
            |p: &Parameters| {
                let is_sound =
                    |&(share, from): &(f64, f64)| share > 0.0 && share.is_finite() && (0.0..=1.0).contains(&from);
                [&p.searches, &p.with_lanes].iter().all(|list| !list.is_empty() && list.iter().all(is_sound))
            },
        )
        .require("closing and margin must be above 0 and at most 1", |p: &Parameters| {
            [p.closing, p.margin].iter().all(|&share| share > 0.0 && share <= 1.0)
        })
        .require("widening must be 1 or more", |p: &Parameters| p.widening >= 1.0);
}
