//! `draw_lanes`: turns each layout into lanes on the map, and leaves to witnesses the ground where those do better.
//!
//! Runs in `extract`. Reads the `Layout` entities, and gives each its `Lanes`.

use super::rows::Span;
use super::zone::{Estimating, Estimator, Layout, Zone};
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

/// A route through witnesses bends about once in this many ranges.
const WITNESS_LEG: f64 = 2.5;

/// The next stack is the nearest of this many.
const STACKS_COMPARED: usize = 200;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// How many times as long as the least possible a route through witnesses is taken to be. A stack of lanes that
    /// would cost more than such a route is left to witnesses. The true figure is about 1.3; more favours straight lanes.
    witnesses: f64,
    /// A layout has no lanes at all unless some stack has this many of them side by side,
    abreast: usize,
    /// or some lane is this many ranges long.
    long: f64,
    /// A lane is at least this many ranges long.
    shortest: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { witnesses: 2.0, abreast: 3, long: 24.0, shortest: 0.5 }
    }
}

/// One end of a lane.
#[derive(Clone, Copy, Debug)]
pub struct End {
    pub place: Place,
    /// How far the corner of floor reaches that a slanting wall leaves beyond it, as a vector along the lane.
    corner: DVec2,
    /// What it costs to go and see that corner.
    hook: f64,
}

impl End {
    /// An end with no corner beyond it.
    pub fn bare(place: Place) -> Self {
        Self { place, corner: DVec2::ZERO, hook: 0.0 }
    }

    /// What the corner adds to a link from here. One that leads on past the end follows the wall, and so sees it.
    pub fn hook_toward(&self, other: Place) -> f64 {
        let passes = (other.pos() - self.place.pos()).dot(self.corner) > 0.5 * self.corner.length_squared();
        if passes { 0.0 } else { self.hook }
    }
}

/// A straight leg that the route has to follow, either way.
#[derive(Clone, Copy, Debug)]
pub struct Lane {
    pub ends: [End; 2],
    /// The floor that it is there to see.
    pub area: f64,
    /// An estimate, with its share of the links.
    cost: f64,
}

impl Lane {
    pub fn reversed(self) -> Self {
        Self { ends: [self.ends[1], self.ends[0]], ..self }
    }

    pub fn length(&self) -> f64 {
        self.at(0).distance(self.at(1))
    }

    fn at(&self, end: usize) -> DVec2 {
        self.ends[end].place.pos()
    }
}

/// The lanes of a layout, in the order of travel.
#[derive(Component, Clone, Debug)]
pub struct Lanes {
    pub lanes: Vec<Lane>,
    /// An estimate of what it costs to see the ground that has no lane.
    pub left_to_witnesses: f64,
    /// That with the lanes and their links.
    pub cost: f64,
    /// Whether the order has been searched. If not, the cost of the links is a guess.
    pub is_ordered: bool,
}

fn draw_lanes(
    InRef(p): InRef<Parameters>,
    layouts: Query<(Entity, &Layout)>,
    mut estimating: Estimating,
    mut commands: Commands,
) {
    let estimator = estimating.estimator();
    let range = estimator.range;
    let goals = estimator.route.goals();
    let start = goals.start().map(Place::pos);
    let witness_rate = p.witnesses * estimator.leg(WITNESS_LEG * range) / (WITNESS_LEG * range * 2.0 * range);
    let gain = |stack: &[Lane]| stack.iter().map(|lane| witness_rate * lane.area - lane.cost).sum::<f64>();
    // Where the sorties see what they can, the search weighs each lane itself, and far better than it does witnesses.
    let pays = |stack: &Vec<Lane>| !stack.is_empty() && (goals.are_optional() || gain(stack) > 0.0);
    for (entity, layout) in &layouts {
        let of_zones = layout.zones.iter().flat_map(|zone| stacks(zone, &estimator, p.shortest * range));
        let (mut stacks, dear): (Vec<Vec<Lane>>, Vec<Vec<Lane>>) = of_zones.partition(pays);
        let is_open =
            |stack: &Vec<Lane>| stack.len() >= p.abreast || stack.iter().any(|lane| lane.length() >= p.long * range);
        if !stacks.iter().any(is_open) {
            continue;
        }
        let area = |stacks: &[Vec<Lane>]| stacks.iter().flatten().map(|lane| lane.area).sum::<f64>();
        let cost = |stacks: &[Vec<Lane>]| stacks.iter().flatten().map(|lane| lane.cost).sum::<f64>();
        let left_to_witnesses = (layout.cost() - cost(&stacks) - cost(&dear)).max(0.0) + witness_rate * area(&dear);
        let ground: f64 = layout.zones.iter().map(|zone| zone.ground.area()).sum();
        let spare = estimator.allowance - (ground - area(&stacks)).max(0.0);
        drop_dearest(&mut stacks, spare);
        if !stacks.is_empty() {
            let cost = cost(&stacks) + left_to_witnesses;
            let lanes = zigzag(stacks, start);
            commands.entity(entity).insert(Lanes { lanes, left_to_witnesses, cost, is_ordered: false });
        }
    }
}

/// The stacks of a zone, each from its lowest row up, with all lanes pointing the same way.
fn stacks(zone: &Zone, estimator: &Estimator, shortest: f64) -> Vec<Vec<Lane>> {
    let rows = &zone.rows;
    let map = estimator.map;
    let draw = |index: usize| {
        let stretch = rows.stretches[index];
        let Span { low, high } = stretch.lane?;
        let at = |x: f64| rows.grid.point(DVec2::new(x, rows.grid.middle(stretch.row)));
        // Walking out from the middle finds the ends on the right side of any wall, however they round.
        let first = map.advance(map.locate(at(0.5 * (low + high)))?, at(low));
        let last = map.advance(first, at(high));
        let mut lane = Lane { ends: [first, last].map(End::bare), area: stretch.area, cost: zone.costs[index] };
        for other in rows.in_line(index).filter(|&other| rows.stretches[other].lane.is_none()) {
            let corner = rows.stretches[other];
            // A corner between two lanes is the first one's.
            if other > index || !rows.in_line(other).any(|before| before < other) {
                let (end, outward) = if other < index { (0, -rows.grid.along) } else { (1, rows.grid.along) };
                lane.ends[end].corner = outward * corner.floor.length();
                lane.ends[end].hook = estimator.hook(corner);
                lane.area += corner.area;
                lane.cost += zone.costs[other];
            }
        }
        (lane.length() >= shortest && map.sees(first, last)).then_some(lane)
    };
    rows.stacks().into_iter().map(|stack| stack.into_iter().filter_map(draw).collect()).collect()
}

/// Drops the lanes that cost most for their area, as long as they see no more than `spare` together.
fn drop_dearest(stacks: &mut Vec<Vec<Lane>>, mut spare: f64) {
    let price = |stack: usize, row: usize| stacks[stack][row].cost / stacks[stack][row].area;
    let all = stacks.iter().enumerate().flat_map(|(stack, lanes)| (0..lanes.len()).map(move |row| (stack, row)));
    let mut dearest: Vec<(usize, usize)> = all.collect();
    // Prices that differ only by rounding must tie, so that neighbouring lanes go together.
    dearest.sort_by(|a, b| (price(b.0, b.1) as f32).total_cmp(&(price(a.0, a.1) as f32)));
    let mut dropped = Vec::new();
    for (stack, row) in dearest {
        spare -= stacks[stack][row].area;
        if spare < 0.0 {
            break;
        }
        dropped.push((stack, row));
    }
    dropped.sort_unstable();
    for (stack, row) in dropped.into_iter().rev() {
        stacks[stack].remove(row);
    }
    stacks.retain(|stack| !stack.is_empty());
}

/// The lanes of one stack after another, to and fro, entering each stack at its nearest corner.
fn zigzag(mut stacks: Vec<Vec<Lane>>, start: Option<DVec2>) -> Vec<Lane> {
    let mut lanes: Vec<Lane> = Vec::new();
    stacks.reverse();
    while let Some(next) = stacks.last() {
        let here = lanes.last().map(|lane| lane.at(1)).or(start).unwrap_or(next[0].at(0));
        let distance = |lane: &Lane| here.distance(lane.at(0)).min(here.distance(lane.at(1)));
        let to_stack =
            |index: &usize| distance(&stacks[*index][0]).min(distance(&stacks[*index][stacks[*index].len() - 1]));
        let compared = stacks.len().saturating_sub(STACKS_COMPARED)..stacks.len();
        let nearest = compared.min_by(|a, b| to_stack(a).total_cmp(&to_stack(b))).unwrap_or_default();
        let mut stack = stacks.remove(nearest);
        if distance(&stack[stack.len() - 1]) < distance(&stack[0]) {
            stack.reverse();
        }
        let mut is_backward = here.distance(stack[0].at(1)) < here.distance(stack[0].at(0));
        for lane in stack {
            lanes.push(if is_backward { lane.reversed() } else { lane });
            is_backward = !is_backward;
        }
    }
    lanes
}

pub fn register(registry: &mut Registry) {
    let help =
        "Draws the lanes of each layout, but for those that cost more than witnesses or that coverage can spare.";
    registry
        .add_with("draw_lanes", Stage::Extract, help, draw_lanes)
        .needs("zones")
        .provides("drawn lanes")
        .require("witnesses and shortest must be above 0", |p: &Parameters| p.witnesses > 0.0 && p.shortest > 0.0);
}
