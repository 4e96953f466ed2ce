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
}

impl Default for Parameters {
    fn default() -> Self {
        Self { choices: 4, longest: 0.15 }
    }
}

/// The goals at the ends of the lanes that were laid, in order, each with its place.
#[derive(Component)]
pub struct Laid(pub Vec<(usize, Place)>);

fn lay_lanes(
    InRef(p): InRef<Parameters>,
    layouts: Query<(&Layout, &Lanes)>,
    (lookout, mut tour): (Lookout, Tour),
    (cells, trial): (Res<Cells>, Res<TrialInfo>),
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
    let longest = (p.longest * tour.edit().sortie_limit()).max(2.0 * lookout.range());
    let mut visits = Vec::new();
    for lane in &layouts[trial.index % layouts.len()].1.lanes {
        let places = cut(lane, longest, cells.map());
        for piece in places.windows(2) {
            let ends = tour.add_lane(&mut commands, piece[0], piece[1]);
            tour.set_reward(ends[0], lookout.reward_for(lane.area / (places.len() - 1) as f64));
            visits.extend([(ends[0], piece[0]), (ends[1], piece[1])]);
        }
    }
    commands.spawn(Laid(visits));
}

/// The ends of a lane, and between them the places that cut it evenly into pieces no longer than `longest`.
fn cut(lane: &Lane, longest: f64, map: &Map) -> Vec<Place> {
    let [first, last] = lane.ends.map(|end| end.place);
    let pieces = (lane.length() / longest).ceil().max(1.0);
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
        .require("longest must be above 0", |p: &Parameters| p.longest > 0.0);
}
