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
    /// That share for the first short search. Those that follow get less.
    closing: f64,
    /// The margin of witnesses during a search, as a share of the range.
    margin: f64,
    /// The factor by which each short search widens it.
    widening: f64,
    /// What takes the place of `searches`, `margin` and `widening` on a wide site.
    wide: Wide,
}

/// Where there are lanes or very many witnesses, closing the slivers takes long, so there is one search only.
#[derive(Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Wide {
    /// A site without lanes is wide if it holds this many squares of the range's side.
    squares: f64,
    /// The search's share of the usual work, for one route and where routes have to be shared out.
    work: f64,
    shared_work: f64,
    /// Its share under a time limit.
    time: f64,
    /// The coldness that it starts from.
    from: f64,
    margin: f64,
    widening: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        let searches = vec![(0.1, 0.0), (0.6, 0.0), (0.7, 0.5)];
        Self { searches, closing: 0.003, margin: 1e-4, widening: 1.25, wide: Wide::default() }
    }
}

impl Default for Wide {
    fn default() -> Self {
        Self { squares: 60.0, work: 0.04, shared_work: 0.1, time: 0.7, from: 0.3, margin: 0.002, widening: 1.6 }
    }
}

/// The parameters that hold for one site.
struct Settings {
    searches: Vec<(f64, f64)>,
    margin: f64,
    widening: f64,
}

impl Settings {
    fn new(p: &Parameters, goals: &Goals, squares: f64, is_timed: bool) -> Self {
        let has_lanes = (0..goals.len()).any(|goal| goals.partner(goal).is_some());
        if !has_lanes && squares < p.wide.squares {
            return Self { searches: p.searches.clone(), margin: p.margin, widening: p.widening };
        }
        let work = if goals.need_sharing() { p.wide.shared_work } else { p.wide.work };
        // Witnesses alone need more search, and get it for as long as they are few.
        let of_witnesses = if has_lanes { 0.0 } else { 0.5 * p.wide.squares / squares };
        let share = if is_timed { p.wide.time } else { work.max(of_witnesses) };
        Self { searches: vec![(share, p.wide.from)], margin: p.wide.margin, widening: p.wide.widening }
    }
}

/// How many searches have begun, and how many short ones since the last.
#[derive(Default)]
struct Begun {
    searches: usize,
    closings: u32,
    /// How many goals there were before this iteration.
    goals: usize,
}

fn search_until_seen(
    InRef(p): InRef<Parameters>,
    mut lookout: Lookout,
    (mut halt, mut cooling, mut progress): (ResMut<Halt>, ResMut<Cooling>, ResMut<Progress>),
    (goals, clock): (Res<Goals>, Res<Clock>),
    mut begun: Local<Begun>,
    mut settings: Local<Option<Settings>>,
) {
    let has_new_goals = std::mem::replace(&mut begun.goals, goals.len()) < goals.len();
    let Settings { searches, margin, widening } =
        settings.get_or_insert_with(|| Settings::new(p, &goals, lookout.squares(), clock.remaining().is_some()));
    *progress = Progress::default();
    progress.set(share_done(searches, begun.searches, cooling.coldness()));
    if begun.searches > 0 && !halt.is_set() {
        return;
    }
    if begun.searches > 0 && lookout.shortfall() > 0.0 && has_new_goals && begun.closings < MOST_CLOSINGS {
        begun.closings += 1;
        let haste = widening.powi(begun.closings as i32);
        lookout.set_margin((*margin * haste).min(WIDEST_MARGIN));
        cooling.restart(p.closing / haste.sqrt(), 1.0);
        halt.clear();
    } else if let Some(&(portion, from)) = searches.get(begun.searches) {
        (begun.searches, begun.closings) = (begun.searches + 1, 0);
        lookout.set_margin(*margin);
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
            "searches must list at least one pair of a share above 0 and a coldness from 0 to 1",
            |p: &Parameters| !p.searches.is_empty() && p.searches.iter().all(|&(share, from)| is_sound(share, from)),
        )
        .require(
            "in wide, work, shared_work and time must be above 0, and from must be from 0 to 1",
            |p: &Parameters| {
                [p.wide.work, p.wide.shared_work, p.wide.time].iter().all(|&share| is_sound(share, p.wide.from))
            },
        )
        .require("closing and margin must be above 0 and at most 1", |p: &Parameters| {
            [p.closing, p.margin, p.wide.margin].iter().all(|&share| share > 0.0 && share <= 1.0)
        })
        .require("widening must be 1 or more", |p: &Parameters| p.widening >= 1.0 && p.wide.widening >= 1.0);
}

fn is_sound(share: f64, from: f64) -> bool {
    share > 0.0 && share.is_finite() && (0.0..=1.0).contains(&from)
}
