//! An order of lanes, in which each lane goes whichever way is best for the whole.
//!
//! One lane more in a zigzag turns all the later ones round, which no change of a few links can do. So directions are
//! left open, as in Vidal's method for arc routing (2017): a stretch of the order is summed up by its cost for each
//! direction of its first and last lane, and joining a few such stretches prices any move.

use std::ops::RangeInclusive;

/// The least cost of the links from one lane to a later one, by the direction of each: 0 forward, 1 backward.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Passage(pub [[f64; 2]; 2]);

impl Passage {
    /// From a lane to itself.
    const NONE: Self = Self([[0.0, f64::INFINITY], [f64::INFINITY, 0.0]]);

    pub fn from_fn(mut cost: impl FnMut(usize, usize) -> f64) -> Self {
        Self([0, 1].map(|first| [0, 1].map(|last| cost(first, last))))
    }

    #[inline]
    fn then(self, next: Self) -> Self {
        let (a, b) = (self.0, next.0);
        Self::from_fn(|first, last| (a[first][0] + b[0][last]).min(a[first][1] + b[1][last]))
    }

    #[inline]
    pub fn reversed(self) -> Self {
        Self::from_fn(|first, last| self.0[1 - last][1 - first])
    }

    /// The cost of a passage that ends on the lane that it began with.
    fn round_trip(self) -> f64 {
        self.0[0][0].min(self.0[1][1])
    }
}

/// Some lanes that follow each other, to be travelled in that order or the opposite.
#[derive(Clone, Debug)]
pub struct Run {
    pub positions: RangeInclusive<usize>,
    pub is_reversed: bool,
}

/// A cycle of lanes, which are given by their indices.
#[derive(Clone)]
pub struct Sequence {
    /// The first lane is also the last.
    order: Vec<usize>,
    positions: Vec<usize>,
    /// The link that leaves each position.
    links: Vec<Passage>,
    /// For each power of two, the passage between each position and the middle of its block of twice that size.
    halves: Vec<Vec<Passage>>,
    /// The best direction at each position.
    directions: Vec<usize>,
}

impl Sequence {
    /// The lanes from 0 to `count` in order. `link` gives the passage from one lane straight to another.
    pub fn new(count: usize, link: &mut impl FnMut(usize, usize) -> Passage) -> Self {
        let order: Vec<usize> = (0..count).chain([0]).collect();
        let links = order.windows(2).map(|pair| link(pair[0], pair[1])).collect();
        let mut sequence = Self { order, positions: vec![0; count], links, halves: Vec::new(), directions: Vec::new() };
        sequence.index();
        sequence
    }

    pub fn lane_count(&self) -> usize {
        self.links.len()
    }

    pub fn lane_at(&self, position: usize) -> usize {
        self.order[position]
    }

    pub fn position_of(&self, lane: usize) -> usize {
        self.positions[lane]
    }

    /// Each lane in order, and whether it is travelled backward.
    pub fn lanes(&self) -> impl Iterator<Item = (usize, bool)> + '_ {
        (0..self.lane_count()).map(|position| (self.order[position], self.directions[position] == 1))
    }

    /// The cost of all links.
    pub fn cost(&self) -> f64 {
        self.passage(0, self.lane_count()).round_trip()
    }

    /// The cost of the link that leaves a position.
    pub fn link_cost(&self, position: usize) -> f64 {
        self.links[position].0[self.directions[position]][self.directions[position + 1]]
    }

    /// The cost that the cycle would have if it were made of these runs. They begin and end with its first lane.
    #[inline]
    pub fn cost_of(&self, runs: &[Run], link: &mut impl FnMut(usize, usize) -> Passage) -> f64 {
        let mut whole = Passage::NONE;
        for (i, run) in runs.iter().enumerate() {
            if i > 0 {
                whole = whole.then(link(self.ends(&runs[i - 1])[1], self.ends(run)[0]));
            }
            let inside = self.passage(*run.positions.start(), *run.positions.end());
            whole = whole.then(if run.is_reversed { inside.reversed() } else { inside });
        }
        whole.round_trip()
    }

    /// Makes the cycle of these runs.
    pub fn rearrange(&mut self, runs: &[Run], link: &mut impl FnMut(usize, usize) -> Passage) {
        let mut order: Vec<usize> = Vec::with_capacity(self.order.len());
        let mut links = Vec::with_capacity(self.links.len());
        for run in runs {
            links.extend(order.last().map(|&last| link(last, self.ends(run)[0])));
            let lanes = &self.order[run.positions.clone()];
            let inside = &self.links[*run.positions.start()..*run.positions.end()];
            if run.is_reversed {
                order.extend(lanes.iter().rev());
                links.extend(inside.iter().rev().map(|link| link.reversed()));
            } else {
                order.extend(lanes);
                links.extend(inside);
            }
        }
        self.order = order;
        self.links = links;
        self.index();
    }

    /// The first lane that a run travels, and the last.
    fn ends(&self, run: &Run) -> [usize; 2] {
        let low = self.order[*run.positions.start()];
        let high = self.order[*run.positions.end()];
        if run.is_reversed { [high, low] } else { [low, high] }
    }

    /// The passage from a position to one that is no earlier.
    #[inline]
    fn passage(&self, from: usize, to: usize) -> Passage {
        if from == to {
            return Passage::NONE;
        }
        let halves = &self.halves[(from ^ to).ilog2() as usize];
        halves[from].then(halves[to])
    }

    /// Works out all that follows from the order and the links.
    fn index(&mut self) {
        let count = self.lane_count();
        for position in 0..count {
            self.positions[self.order[position]] = position;
        }
        self.halves.resize(count.ilog2() as usize + 1, vec![Passage::NONE; count + 1]);
        for (power, halves) in self.halves.iter_mut().enumerate() {
            let size = 1 << power;
            for middle in (size..=count).step_by(2 * size) {
                halves[middle] = Passage::NONE;
                for position in (middle - size..middle).rev() {
                    halves[position] = self.links[position].then(halves[position + 1]);
                }
                for position in middle + 1..(middle + size).min(count + 1) {
                    halves[position] = halves[position - 1].then(self.links[position - 1]);
                }
            }
        }
        let whole = self.passage(0, count).0;
        let first = usize::from(whole[1][1] < whole[0][0]);
        self.directions = vec![first; count + 1];
        for position in 1..count {
            let arriving = self.links[position - 1].0[self.directions[position - 1]];
            let rest = self.passage(position, count).0;
            self.directions[position] = usize::from(arriving[1] + rest[1][first] < arriving[0] + rest[0][first]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::rngs::Xoshiro256PlusPlus;
    use ringroute::prelude::{DVec2, RngExt};

    #[test]
    fn costs_are_those_of_the_best_directions_by_brute_force() {
        for seed in 0..40 {
            let mut rng: Xoshiro256PlusPlus = rand::SeedableRng::seed_from_u64(seed);
            let count = rng.random_range(3..10);
            let lanes: Vec<[DVec2; 2]> =
                (0..count).map(|_| [(); 2].map(|()| DVec2::new(rng.random(), rng.random()))).collect();
            let mut link = |a: usize, b: usize| Passage::from_fn(|i, j| lanes[a][1 - i].distance(lanes[b][j]));
            let mut sequence = Sequence::new(count, &mut link);
            for _ in 0..5 {
                let first = rng.random_range(0..count - 2);
                let second = rng.random_range(first + 1..count - 1);
                let mut run = |positions, may_turn: bool| Run { positions, is_reversed: may_turn && rng.random() };
                let runs = [
                    run(0..=first, false),
                    run(second + 1..=count - 1, true),
                    run(first + 1..=second, true),
                    run(count..=count, false),
                ];
                let predicted = sequence.cost_of(&runs, &mut link);
                sequence.rearrange(&runs, &mut link);

                let with_directions = |bits: usize| {
                    let passage = |i: usize| link(sequence.lane_at(i), sequence.lane_at(i + 1));
                    (0..count).map(|i| passage(i).0[bits >> i & 1][bits >> ((i + 1) % count) & 1]).sum::<f64>()
                };
                let least = (0..1 << count).map(with_directions).fold(f64::INFINITY, f64::min);
                let chosen: f64 = (0..count).map(|position| sequence.link_cost(position)).sum();
                for cost in [predicted, sequence.cost(), chosen] {
                    assert!((cost - least).abs() < 1e-9, "seed {seed}: {cost} is not {least}");
                }
            }
        }
    }
}
