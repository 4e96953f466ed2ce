//! `lay_lanes`: makes goals of the lanes of the cheapest layout.
//!
//! Runs in `extract`. Reads `Lanes`, adds goals, and spawns `Laid`.

use super::draw_lanes::{Lane, Lanes};
use super::zone::Layout;
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The trials take turns with this many of the cheapest layouts, as their costs are only estimates.
    choices: usize,
    /// A lane is cut into pieces that cost at most this share of a sortie, so that sorties can be filled.
    longest: f64,
    /// Lanes are poor if they cost this many times the least possible, as on ragged ground. A vehicle that does not stop
    /// then does better with turns that witnesses shape, though that takes a long search and many more points. So if a
    /// time limit leaves room for it, even trials trim poor lanes and odd trials do without them.
    poor: f64,
    /// By how many ranges each end is trimmed.
    trim: f64,
    /// The seconds that must be left for it, for each square of the range's side that is to be seen.
    seconds: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { choices: 4, longest: 0.15, poor: 1.2, trim: 3.0, seconds: 0.001 }
    }
}

/// The share of its reward that a lane loses for each sortie's length between it and the nearest start. Of lanes that
/// pay the same the nearer are then seen, which leaves one patch of ground and no stripes.
const REMOTENESS: f64 = 0.5;

/// Where goals are optional, pieces are this much shorter, as what is left of a sortie is then lost.
const FINER: f64 = 0.4;

/// The goals at the ends of the lanes that were laid, in order, each with its place.
#[derive(Component)]
pub struct Laid(pub Vec<(usize, Place)>);

fn lay_lanes(
    InRef(p): InRef<Parameters>,
    layouts: Query<(&Layout, &Lanes)>,
    (lookout, mut tour): (Lookout, Tour),
    (cells, trial, clock): (Res<Cells>, Res<TrialInfo>, Res<Clock>),
    mut commands: Commands,
) {
    let mut layouts: Vec<_> = layouts.iter().collect();
    layouts.sort_by(|(a, of_a), (b, of_b)| {
        of_b.is_ordered.cmp(&of_a.is_ordered).then(of_a.cost.total_cmp(&of_b.cost)).then(a.number.cmp(&b.number))
    });
    layouts.truncate(p.choices);
    if layouts.is_empty() {
        return;
    }
    let (_, chosen) = layouts[trial.index % layouts.len()];
    let range = lookout.range();
    let route = tour.edit();
    let sortie = route.sortie_limit();
    let never_stops = route.cost_of_straight(range) < 1.1 * range;
    let are_optional = route.goals().are_optional();
    let is_poor = chosen.cost > p.poor * 0.5 * range * lookout.squares();
    let has_time = clock.remaining().is_some_and(|left| left.as_secs_f64() > p.seconds * lookout.squares());
    let trusts_witnesses = is_poor && has_time && never_stops && !are_optional;
    if trusts_witnesses && trial.index % 2 == 1 {
        return;
    }
    let trim = if trusts_witnesses { p.trim * range } else { 0.0 };
    let longest = (p.longest * sortie * if are_optional { FINER } else { 1.0 }).max(2.0 * range);
    let mut visits = Vec::new();
    for lane in chosen.lanes.iter().filter(|lane| lane.length() > 2.5 * trim) {
        let places = cut(lane, trim, longest, cells.map());
        for piece in places.windows(2) {
            let remoteness = distance_to_start(tour.goals(), piece[0].pos().midpoint(piece[1].pos())) / sortie;
            let area = lane.area / (places.len() - 1) as f64;
            let ends = tour.add_lane(&mut commands, piece[0], piece[1]);
            tour.set_reward(ends[0], lookout.reward_for(area / (1.0 + REMOTENESS * remoteness)));
            visits.extend([(ends[0], piece[0]), (ends[1], piece[1])]);
        }
    }
    commands.spawn(Laid(visits));
}

/// As the crow flies; 0 if routes may start anywhere.
fn distance_to_start(goals: &Goals, point: DVec2) -> f64 {
    let starts = (0..goals.vehicle_count()).filter_map(|vehicle| goals.start_of(vehicle));
    starts.map(|start| start.pos().distance(point)).reduce(f64::min).unwrap_or_default()
}

/// The ends of a lane, drawn in by `trim`, and the places that cut it evenly into pieces no longer than `longest`.
fn cut(lane: &Lane, trim: f64, longest: f64, map: &Map) -> Vec<Place> {
    let [a, b] = lane.ends.map(|end| end.place);
    let drawn_in = |end: Place, other: Place| {
        if trim > 0.0 { map.advance(end, end.pos().move_towards(other.pos(), trim)) } else { end }
    };
    let first = drawn_in(a, b);
    let last = drawn_in(b, a);
    let pieces = (first.pos().distance(last.pos()) / longest).ceil().max(1.0);
    let at = |cut: u32| map.advance(first, first.pos().lerp(last.pos(), f64::from(cut) / pieces));
    std::iter::once(first).chain((1..pieces as u32).map(at)).chain([last]).collect()
}

pub fn register(registry: &mut Registry) {
    let help = "Adds the lanes of the cheapest layout to the goals.";
    registry
        .add_with("lay_lanes", Stage::Extract, help, lay_lanes)
        .needs("drawn lanes")
        .provides("lanes")
        .require("choices must be 1 or more", |p: &Parameters| p.choices > 0)
        .require("longest must be above 0", |p: &Parameters| p.longest > 0.0)
        .require("poor, trim and seconds must be 0 or more", |p: &Parameters| {
            p.poor >= 0.0 && p.trim >= 0.0 && p.seconds >= 0.0
        });
}
