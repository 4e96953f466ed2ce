//! `sample_borders`: the points at which the reference algorithm may visit each goal (§4.2).
//!
//! They are samples of the free border, and the inner point, without which a route that lies wholly inside a goal
//! would have to go out to its border.

use ringroute::Error;
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

/// The paper's 5 cm, as a share of the diagonal of its smaller maps.
const DEFAULT_SHARE: f64 = 1.6e-3;
/// The least spacing, as the same share, and the most points of all goals together.
const LEAST_SHARE: f64 = 1e-5;
const MOST_POINTS: usize = 20_000_000;

/// A goal's representative points, the paper's P. There is at least one.
#[derive(Component)]
pub struct Representatives(pub Vec<Place>);

#[derive(Default, Serialize, Deserialize)]
struct Parameters {
    /// The paper's ρ, in the map's units. `None` scales it to the map.
    spacing: Option<f64>,
}

fn sample_borders(
    InRef(p): InRef<Parameters>,
    goals: Query<(Entity, &Goal)>,
    guide: Res<Guide>,
    clock: Res<Clock>,
    mut commands: Commands,
) -> Result<(), BevyError> {
    let (map, mut total) = (guide.map(), 0);
    let spacing = p.spacing.unwrap_or(DEFAULT_SHARE * map.bounds().diagonal());
    let too_fine =
        || Error::input(format!("a spacing of {spacing} gives too many points on this map; raise `spacing`"));
    if spacing < LEAST_SHARE * map.bounds().diagonal() {
        return Err(too_fine().into());
    }
    for (entity, goal) in &goals {
        let region = goal.region();
        let border = if clock.is_up() { Vec::new() } else { region.border_points(spacing) };
        let free = border.into_iter().filter_map(|point| map.locate(point));
        let points: Vec<_> = free.filter(|place| region.contains(place.pos())).chain([region.inner()]).collect();
        total += points.len();
        if total > MOST_POINTS {
            return Err(too_fine().into());
        }
        commands.entity(entity).insert(Representatives(points));
    }
    Ok(())
}

pub fn register(registry: &mut Registry) {
    let help = "Gives each goal representative points: samples of its free border, and its inner point.";
    registry
        .add_with("sample_borders", Stage::Extract, help, sample_borders)
        .require("spacing must be above 0", |p: &Parameters| p.spacing.is_none_or(|spacing| spacing > 0.0))
        .provides("representatives");
}
