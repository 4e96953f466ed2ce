//! `order_lanes`: puts the lanes of each layout in a good order, with the true cost of the links round obstacles.
//!
//! The layouts race: each gets a short search, and the better half go on to a longer one, until one is left.
//!
//! Runs in `extract`. Reads and writes `Lanes`, and draws from `Random`.

use super::super::kd_tree::KdTree;
use super::draw_lanes::{End, Lane, Lanes};
use super::sequence::{Passage, Run, Sequence};
use super::zone::{Layout, Share};
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;

/// A move links a lane to one with an end among this many nearest to one of its own.
const NEIGHBOURS: usize = 7;

/// A cut falls on the dearest of this many links.
const LINKS_COMPARED: usize = 4;

/// The first temperature of a search, as a share of the mean link. It falls to 0.
const HOT: f64 = 0.5;

/// Making a move takes as long as trying one for each of this many lanes.
const LANES_PER_TRY: usize = 6;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The moves that each round of the race tries, for each lane of a layout. Its layouts share them.
    moves: f64,
    /// The most moves in a round. A million take about two seconds.
    most: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { moves: 250.0, most: 8e4 }
    }
}

fn order_lanes(
    InRef(p): InRef<Parameters>,
    mut layouts: Query<(&Layout, &mut Lanes)>,
    mut tour: Tour,
    (clock, mut random): (Res<Clock>, ResMut<Random>),
) {
    let mut route = tour.edit();
    let time = Share::of(&clock);
    let mut layouts: Vec<_> = layouts.iter_mut().collect();
    layouts.sort_by(|a, b| a.1.cost.total_cmp(&b.1.cost).then(a.0.number.cmp(&b.0.number)));
    let mut racing: Vec<&mut Lanes> = layouts.into_iter().map(|(_, lanes)| lanes.into_inner()).collect();
    while !racing.is_empty() {
        let count = racing.len();
        for lanes in racing.iter_mut().take_while(|_| !time.is_spent()) {
            let moves = (p.moves * lanes.lanes.len() as f64).min(p.most) / count as f64;
            Search::new(lanes, &mut route).improve(lanes, moves as usize, &time, &mut random);
        }
        racing.retain(|lanes| lanes.is_ordered);
        racing.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        racing.truncate(if count > 2 { count.div_ceil(2) } else { 0 });
    }
}

/// The ends of what is put in order: a lane, or the way from the route's end to its start. An end that is none may
/// lie anywhere.
type Ends = [Option<End>; 2];

struct Search<'a, 'b> {
    route: &'a mut Edit<'b>,
    items: Vec<Ends>,
    /// Whether the first item stands for the route's own ends, and is no lane.
    has_base: bool,
    known: HashMap<(usize, usize), Passage>,
}

impl<'a, 'b> Search<'a, 'b> {
    fn new(lanes: &Lanes, route: &'a mut Edit<'b>) -> Self {
        let goals = route.goals();
        let end = if goals.closed() { goals.start() } else { goals.end() };
        let has_base = goals.start().is_some() || !goals.closed();
        let base = has_base.then(|| [end, goals.start()].map(|place| place.map(End::bare)));
        let items = base.into_iter().chain(lanes.lanes.iter().map(|lane| lane.ends.map(Some))).collect();
        Self { route, items, has_base, known: HashMap::new() }
    }

    /// Anneals the order, and writes it back with its cost.
    fn improve(mut self, lanes: &mut Lanes, moves: usize, time: &Share, random: &mut Random) {
        let mut sequence = Sequence::new(self.items.len(), &mut |a, b| self.link(a, b));
        let mut best = sequence.clone();
        let neighbours = self.neighbours();
        let hot = HOT * sequence.cost() / self.items.len() as f64;
        let mut tried = 0;
        while tried < moves && self.items.len() > 2 && !(tried.is_multiple_of(64) && time.is_spent()) {
            let temperature = hot * (1.0 - tried as f64 / moves as f64);
            let limit = sequence.cost() - temperature * libm::log(1.0 - random.random::<f64>());
            tried += 1;
            if let Some(runs) = self.best_move(&sequence, cuts(&sequence, &neighbours, random), limit) {
                sequence.rearrange(&runs, &mut |a, b| self.link(a, b));
                tried += self.items.len() / LANES_PER_TRY;
                if sequence.cost() < best.cost() {
                    best.clone_from(&sequence);
                }
            }
        }
        let skipped = usize::from(self.has_base);
        let directed = |(item, is_backward): (usize, bool)| {
            let lane: Lane = lanes.lanes[item - skipped];
            if is_backward { lane.reversed() } else { lane }
        };
        lanes.lanes = best.lanes().skip(skipped).map(directed).collect();
        let along: f64 = lanes.lanes.iter().map(|lane| self.route.cost_of_straight(lane.length())).sum();
        lanes.cost = along + best.cost() + lanes.left_to_witnesses;
        lanes.is_ordered = true;
    }

    /// The cheapest way to join the cycle anew after three cuts, if it differs and costs less than `limit`.
    fn best_move(&mut self, sequence: &Sequence, [i, j, k]: [usize; 3], mut limit: f64) -> Option<[Run; 4]> {
        if i == j || j == k {
            return None;
        }
        let run = |positions, is_reversed| Run { positions, is_reversed };
        let present = sequence.cost();
        let differs = |cost: f64| (cost - present).abs() > 1e-9 * present;
        let mut best = None;
        for is_swapped in [false, true] {
            for turned in [[true, false], [false, true], [true, true], [false, false]] {
                let mut runs = [
                    run(0..=i, false),
                    run(i + 1..=j, turned[0]),
                    run(j + 1..=k, turned[1]),
                    run(k + 1..=sequence.lane_count(), false),
                ];
                if is_swapped {
                    runs.swap(1, 2);
                }
                let is_same = |run: &Run, turned: bool| !turned || run.positions.start() == run.positions.end();
                let is_idle = !is_swapped && is_same(&runs[1], turned[0]) && is_same(&runs[2], turned[1]);
                if is_idle || sequence.cost_of(&runs, &mut |a, b| self.least_link(a, b)) >= limit {
                    continue;
                }
                let cost = sequence.cost_of(&runs, &mut |a, b| self.link(a, b));
                if cost < limit && differs(cost) {
                    limit = cost;
                    best = Some(runs);
                }
            }
        }
        best
    }

    /// The links from one item to another, as the crow flies.
    #[inline]
    fn least_link(&self, a: usize, b: usize) -> Passage {
        Passage::from_fn(|from, to| match (self.items[a][1 - from], self.items[b][to]) {
            (Some(exit), Some(entry)) => self.route.cost_of_straight(exit.place.pos().distance(entry.place.pos())),
            _ => 0.0,
        })
    }

    /// The links from one item to another round obstacles, with the corners that they leave to be seen.
    fn link(&mut self, a: usize, b: usize) -> Passage {
        if a > b {
            return self.link(b, a).reversed();
        }
        let Self { route, items, known, .. } = self;
        *known.entry((a, b)).or_insert_with(|| {
            Passage::from_fn(|from, to| match (items[a][1 - from], items[b][to]) {
                (Some(exit), Some(entry)) => {
                    let travel = route.cost_between(exit.place, entry.place, f64::INFINITY);
                    // Lanes in separate parts of the map go to different vehicles, so any link will do.
                    let apart = || route.cost_of_straight(exit.place.pos().distance(entry.place.pos()));
                    travel.unwrap_or_else(apart) + exit.hook_toward(entry.place) + entry.hook_toward(exit.place)
                }
                _ => 0.0,
            })
        })
    }

    /// For each item, those that have an end near one of its own.
    fn neighbours(&self) -> Vec<Vec<usize>> {
        let ends = |item: usize| self.items[item].into_iter().flatten().map(move |end| (end.place.pos(), item));
        let tree = KdTree::new((0..self.items.len()).flat_map(ends));
        let mut found = Vec::new();
        let near = |item: usize| {
            let mut near = Vec::new();
            for (end, _) in ends(item) {
                tree.nearest(end, NEIGHBOURS, &mut found);
                near.extend(found.iter().map(|&(_, other)| other).filter(|&other| other != item));
            }
            near
        };
        (0..self.items.len()).map(near).collect()
    }
}

/// Three links to cut, by position and in rising order: a dear one, and others near it on the ground or in the order.
fn cuts(sequence: &Sequence, neighbours: &[Vec<usize>], random: &mut Random) -> [usize; 3] {
    let count = sequence.lane_count();
    let dear = |random: &mut Random| {
        let drawn = (0..LINKS_COMPARED).map(|_| random.random_range(0..count));
        drawn.max_by(|&a, &b| sequence.link_cost(a).total_cmp(&sequence.link_cost(b))).unwrap_or_default()
    };
    let near = |link: usize, random: &mut Random| {
        let lane = sequence.lane_at(link + random.random_range(0..2));
        let other = neighbours[lane].choose(random).copied().unwrap_or_else(|| random.random_range(0..count));
        (sequence.position_of(other) + count - random.random_range(0..2)) % count
    };
    let first = dear(random);
    let second = near(first, random);
    let beside = if random.random() { first } else { second };
    let third = match random.random_range(0..4) {
        0 => dear(random),
        1 => (beside + count + random.random_range(0..5) - 2) % count,
        _ => near(beside, random),
    };
    let mut cuts = [first, second, third];
    cuts.sort_unstable();
    cuts
}

pub fn register(registry: &mut Registry) {
    let help = "Puts the lanes of the layouts in order, spending most on those that turn out cheapest.";
    registry
        .add_with("order_lanes", Stage::Extract, help, order_lanes)
        .needs("drawn lanes")
        .require("moves and most must be finite and 0 or more", |p: &Parameters| {
            [p.moves, p.most].iter().all(|&count| count >= 0.0 && count.is_finite())
        });
}
