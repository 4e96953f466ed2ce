//! Chained Lin-Kernighan, with Helsgaun's steps of several edges.
//!
//! A *step* takes out an edge, adds a candidate at its loose end, takes out an edge there, and so on for up to four
//! edges. If closing the tour gains, that is a move. If not, the step that is furthest ahead is made, and the *chain*
//! goes on from its closing edge. A chain that never gains is taken back. A *kick* is a double bridge, which no chain
//! undoes at once, and the chains that follow it.

use super::City;
use super::candidates::Candidates;
use super::cycle::{Cycle, FIXED, Link, Mark};
use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};
use std::collections::VecDeque;

/// The most edges that one step exchanges, and the most steps in a chain.
const STEP_EDGES: usize = 4;
const CHAIN_STEPS: usize = 50;
/// A kick cuts the tour at the ends of random walks along candidates, of up to this many edges.
const LONGEST_WALK: usize = 100;

/// The costs of edges, which are the same both ways.
pub trait Metric {
    /// A quick lower bound on the cost of an edge.
    fn at_least(&self, a: City, b: City) -> f64;

    /// The cost of an edge, if it is less than `limit`.
    fn cost_below(&mut self, a: City, b: City, limit: f64) -> Option<f64>;
}

/// The edges that a step exchanges: it takes out those between each two `ends`, and joins the second of each pair to
/// the first of the next.
#[derive(Clone, Copy, Default)]
struct Step {
    ends: [City; 2 * STEP_EDGES],
    /// The cost of each edge added. The last closes the tour.
    costs: [f64; STEP_EDGES],
}

pub struct Search {
    candidates: Candidates,
    cycle: Cycle,
    /// Smaller gains are rounding.
    least_gain: f64,
    /// The cities at which a chain may yet gain.
    pending: VecDeque<City>,
    is_pending: Vec<bool>,
    /// The number of the present chain, which goes on the edges that it adds.
    chain: u32,
    chain_start: Mark,
    kick_start: Mark,
    /// The step being built; and of those that leave a tour, the one that is furthest ahead, with its gain.
    step: Step,
    best_step: Step,
    best_gain: f64,
    /// How many edges have been tried, which measures the work done.
    pub tried: u64,
}

impl Search {
    /// Starts from a tour of five cities or more. `cost` gives the cost of its edges, or [`FIXED`].
    pub fn new(candidates: Candidates, cities: &[City], least_gain: f64, cost: impl Fn(City, City) -> f64) -> Self {
        Self {
            cycle: Cycle::new(cities, |a, b| cost(a, b) + candidates.penalty(a, b)),
            candidates,
            least_gain,
            pending: cities.iter().copied().collect(),
            is_pending: vec![true; cities.len()],
            chain: 0,
            chain_start: Mark::default(),
            kick_start: Mark::default(),
            step: Step::default(),
            best_step: Step::default(),
            best_gain: 0.0,
            tried: 0,
        }
    }

    /// The cities in order.
    pub fn tour(&self) -> Vec<City> {
        self.cycle.order.cities()
    }

    /// Goes on from another tour with the same fixed edges, if that is shorter.
    pub fn adopt_if_shorter(&mut self, metric: &mut impl Metric, cities: &[City]) {
        let mut new_ends = Vec::new();
        let other = Cycle::new(cities, |a, b| match self.cycle.link(a, b) {
            Some(link) => link.cost,
            None => {
                new_ends.extend([a, b]);
                self.cost_below(metric, a, b, f64::INFINITY).unwrap_or(f64::INFINITY)
            }
        });
        if other.cost() < self.cycle.cost() - self.least_gain {
            self.cycle = other;
            new_ends.into_iter().for_each(|city| self.wake(city));
        }
    }

    /// Makes one small advance: a chain from a city at which one may gain, or if there is none, a kick.
    pub fn advance(&mut self, metric: &mut impl Metric, random: &mut impl Rng) {
        match self.next_pending() {
            Some(city) => drop(self.improve(metric, city, 0)),
            None => self.kick(metric, random),
        }
        self.cycle.keep();
    }

    /// Whether no chain gains, so that only kicks are left.
    pub fn has_descended(&self) -> bool {
        self.pending.is_empty()
    }

    fn wake(&mut self, city: City) {
        if !std::mem::replace(&mut self.is_pending[city as usize], true) {
            self.pending.push_back(city);
        }
    }

    fn next_pending(&mut self) -> Option<City> {
        self.pending.pop_front().inspect(|&city| self.is_pending[city as usize] = false)
    }

    /// As the metric's, but with the penalties.
    #[inline]
    fn cost_below(&self, metric: &mut impl Metric, a: City, b: City, limit: f64) -> Option<f64> {
        let penalty = self.candidates.penalty(a, b);
        metric.cost_below(a, b, limit - penalty).map(|cost| cost + penalty)
    }

    /// Keeps a double bridge and the chains that follow it, unless they leave the tour longer.
    fn kick(&mut self, metric: &mut impl Metric, random: &mut impl Rng) {
        self.tried += LONGEST_WALK as u64;
        self.cycle.mark(&mut self.kick_start);
        let Some(mut loss) = self.double_bridge(metric, random) else { return };
        let kick = self.chain;
        while let Some(city) = self.next_pending() {
            // With no loss left, the chains have all but surely led back to the same tour.
            if loss.abs() > self.least_gain {
                loss -= self.improve(metric, city, kick);
            }
        }
        if loss > self.least_gain {
            self.cycle.undo_to(&self.kick_start);
        }
    }

    /// Swaps two stretches, and gives what that adds to the cost; or does nothing, if chance gives no four edges.
    fn double_bridge(&mut self, metric: &mut impl Metric, random: &mut impl Rng) -> Option<f64> {
        let mut city = random.random_range(0..self.cycle.len() as City);
        let walk = random.random_range(5..=LONGEST_WALK);
        let mut cuts = [(0, 0, 0, 0.0); 4];
        for cut in &mut cuts {
            let position = self.cycle.order.position(city);
            let next = (position + 1) % self.cycle.len() as u32;
            let link = self.cycle.links(city).into_iter().find(|link| self.cycle.order.position(link.to) == next)?;
            *cut = (position, city, link.to, link.cost);
            for _ in 0..walk {
                let along_tour = self.cycle.links(city)[usize::from(random.random::<bool>())].to;
                let candidate = self.candidates.of(city).choose(random).filter(|_| random.random_ratio(7, 8));
                city = candidate.map_or(along_tour, |candidate| candidate.to);
            }
        }
        cuts.sort_unstable_by_key(|&(position, ..)| position);
        if cuts.windows(2).any(|pair| pair[0].0 == pair[1].0) || cuts.iter().any(|&(.., cost)| cost == FIXED) {
            return None;
        }

        // Each bridge joins the cities before two opposite cuts to the cities after each other's.
        let pairs = [0, 2, 1, 3].map(|cut| [cuts[cut].1, cuts[cut].2]);
        let ends = pairs.as_flattened();
        let mate = |end: usize| end ^ 3;
        self.chain = self.chain.wrapping_add(1);
        let mut joins = [Link { to: 0, added_by: self.chain, cost: 0.0 }; 8];
        let mut loss = -cuts.iter().map(|&(.., cost)| cost).sum::<f64>();
        for end in (0..8).step_by(2) {
            let cost = self.cost_below(metric, ends[end], ends[mate(end)], f64::INFINITY)?;
            joins[end] = Link { to: ends[mate(end)], cost, ..joins[end] };
            joins[mate(end)] = Link { to: ends[end], ..joins[end] };
            loss += cost;
        }
        self.cycle.order.plan(ends, mate).then_some(())?;
        self.cycle.exchange(ends, &joins);
        ends.iter().for_each(|&city| self.wake(city));
        Some(loss)
    }

    /// Makes a chain that gains, from an edge of `first` that was added by chain `since` or later, and gives its gain.
    fn improve(&mut self, metric: &mut impl Metric, first: City, since: u32) -> f64 {
        for link in self.cycle.links(first).into_iter().filter(|link| link.added_by >= since && link.cost != FIXED) {
            self.chain = self.chain.wrapping_add(1);
            self.cycle.mark(&mut self.chain_start);
            if let Some(gain) = self.follow_chain(metric, first, link) {
                let changed: Vec<City> = self.cycle.changed_since(&self.chain_start).collect();
                changed.into_iter().for_each(|city| self.wake(city));
                return gain;
            }
            self.cycle.undo_to(&self.chain_start);
        }
        0.0
    }

    fn follow_chain(&mut self, metric: &mut impl Metric, first: City, link: Link) -> Option<f64> {
        let (mut loose, mut gain) = (link.to, link.cost);
        for _ in 0..CHAIN_STEPS {
            self.step.ends[..2].copy_from_slice(&[first, loose]);
            self.best_gain = f64::NEG_INFINITY;
            if let Some(gain) = self.extend(metric, 1, gain) {
                return Some(gain);
            }
            if self.best_gain == f64::NEG_INFINITY {
                break;
            }
            // The next step takes the closing edge out again, so its cost is never needed.
            self.step = self.best_step;
            self.leaves_a_tour(STEP_EDGES);
            self.make_step(STEP_EDGES);
            (loose, gain) = (self.step.ends[2 * STEP_EDGES - 1], self.best_gain);
        }
        None
    }

    /// Goes on with a step that has taken out so many `edges`, and is ahead by `gain`. If it can be closed with a
    /// gain, it is made and that is given.
    fn extend(&mut self, metric: &mut impl Metric, edges: usize, gain: f64) -> Option<f64> {
        let known = 2 * edges;
        let (first, loose) = (self.step.ends[0], self.step.ends[known - 1]);
        let beside = self.cycle.links(loose).map(|link| link.to);
        for index in 0..self.candidates.of(loose).len() {
            let added = self.candidates.of(loose)[index];
            let gain = gain - added.cost;
            if gain <= self.least_gain || beside.contains(&added.to) || self.has_edge(1..known - 1, loose, added.to) {
                continue;
            }
            for cut in self.cycle.links(added.to) {
                if cut.cost == FIXED || self.has_edge(0..known, added.to, cut.to) {
                    continue;
                }
                self.tried += 1;
                self.step.ends[known] = added.to;
                self.step.ends[known + 1] = cut.to;
                self.step.costs[edges - 1] = added.cost;
                let gain = gain + cut.cost;
                let least_closing = metric.at_least(cut.to, first) + self.candidates.penalty(cut.to, first);
                if gain - least_closing > self.least_gain
                    && let Some(gain) = self.close(metric, edges + 1, gain)
                {
                    return Some(gain);
                }
                if edges + 1 < STEP_EDGES {
                    if let Some(gain) = self.extend(metric, edges + 1, gain) {
                        return Some(gain);
                    }
                } else if gain > self.best_gain && cut.added_by != self.chain && self.leaves_a_tour(STEP_EDGES) {
                    (self.best_step, self.best_gain) = (self.step, gain);
                }
            }
        }
        None
    }

    /// Whether the pairs of the step's ends in a range hold an edge.
    #[inline]
    fn has_edge(&self, ends: std::ops::Range<usize>, a: City, b: City) -> bool {
        self.step.ends[ends].chunks_exact(2).any(|pair| pair == [a, b] || pair == [b, a])
    }

    fn close(&mut self, metric: &mut impl Metric, edges: usize, gain: f64) -> Option<f64> {
        self.leaves_a_tour(edges).then_some(())?;
        let cost = self.cost_below(metric, self.step.ends[2 * edges - 1], self.step.ends[0], gain - self.least_gain)?;
        self.step.costs[edges - 1] = cost;
        self.make_step(edges);
        Some(gain - cost)
    }

    #[inline]
    fn leaves_a_tour(&mut self, edges: usize) -> bool {
        let ends = &self.step.ends[..2 * edges];
        ends[0] != ends[2 * edges - 1] && self.cycle.order.plan(ends, |end| sequential_mate(end, edges))
    }

    /// Makes the step, which has just been found to leave a tour.
    fn make_step(&mut self, edges: usize) {
        let Step { ends, costs } = self.step;
        let join = |end: usize| {
            let mate = sequential_mate(end % (2 * edges), edges);
            Link { to: ends[mate], added_by: self.chain, cost: costs[if end % 2 == 1 { end / 2 } else { mate / 2 }] }
        };
        let joins: [Link; 2 * STEP_EDGES] = std::array::from_fn(join);
        self.cycle.exchange(&ends[..2 * edges], &joins);
    }
}

/// The end that a step of so many edges joins to this one.
#[inline]
fn sequential_mate(end: usize, edges: usize) -> usize {
    let last = 2 * edges - 1;
    match end {
        0 => last,
        _ if end == last => 0,
        _ if end % 2 == 1 => end + 1,
        _ => end - 1,
    }
}
