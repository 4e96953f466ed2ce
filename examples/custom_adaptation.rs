//! An adaptation rule of our own: nodes that keep winning grow heavy, and follow their neighbours less.
//!
//! `cargo run --release --example custom_adaptation -- run examples/custom_adaptation.ron --profile`

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

/// How many goals a node has won.
#[derive(Component)]
struct Wins(u32);

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The share of the way that the winner goes.
    rate: f64,
    /// How much each win slows a node when it follows another.
    inertia: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { rate: 0.6, inertia: 0.05 }
    }
}

fn pull_with_inertia(
    InRef(p): InRef<Parameters>,
    goal: Presented,
    gain: Res<Gain>,
    wins: Query<&Wins>,
    mut ring: Ring,
    mut guide: ResMut<Guide>,
    mut commands: Commands,
) {
    let Some(win) = goal.win() else { return };
    let wins_of = |node| wins.get(node).map_or(0, |wins| wins.0);
    let reach = (ring.len() / 5).min((3.0 * gain.0) as usize);
    ring.move_neighbourhood(win.node, reach, |node, l, place| {
        let mass = 1.0 + p.inertia * f64::from(wins_of(node));
        let following = if l == 0 { 1.0 } else { (-(l as f64 / gain.0).powi(2)).exp() / mass };
        guide.toward(place, win.point, p.rate * following)
    });
    commands.entity(win.node).insert(Wins(wins_of(win.node) + 1));
}

/// Records, for the replay, the JSON and the CSV, the most wins of a node, and where the nodes have been.
fn record_wins(wins: Query<&Wins>, ring: Ring, mut record: ResMut<Record>) {
    record.quantity("Most wins of a node", f64::from(wins.iter().map(|wins| wins.0).max().unwrap_or(0)));
    for (_, place) in ring.iter() {
        record.add_to_cell("node visits", place.cell(), 1.0);
    }
}

fn main() -> std::process::ExitCode {
    let mut registry = Registry::builtin();
    let help = "Moves the winner and its neighbours, but those that have often won less far.";
    registry
        .add_with("pull_with_inertia", Stage::Adapt, help, pull_with_inertia)
        .require("rate must be above 0 and at most 1", |p: &Parameters| p.rate > 0.0 && p.rate <= 1.0)
        .require("inertia must be from 0 to 1000", |p| (0.0..=1000.0).contains(&p.inertia))
        .needs("winners")
        .needs("gain");
    registry.add("record_wins", Stage::EndEpoch, "Records the wins, and where the nodes are.", record_wins);
    ringroute::cli::main(registry)
}
