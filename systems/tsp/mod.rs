//! The symmetric travelling salesman problem: a search for short tours, and an exact solver in place of the paper's
//! Concorde (§4.1).
//!
//! Chained Lin-Kernighan finds a tour, which is nearly always the shortest. Branch and bound on Held and Karp's
//! 1-trees then proves that, or finds a shorter one.

mod branch;
mod candidates;
mod cycle;
mod lin_kernighan;
mod neighbour_pairs;
mod one_tree;
mod order;
mod subproblem;
#[cfg(test)]
mod tests;

pub use candidates::Candidates;
pub use cycle::FIXED;
pub use lin_kernighan::{Metric, Search};
pub use neighbour_pairs::neighbour_pairs;
pub use order::Order;
pub use subproblem::Edge;

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

/// Cities are numbered from 0.
pub type City = u32;

/// Fewer cities leave no room for the search's moves.
pub const FEWEST_CITIES: usize = 8;

/// Before a proof: of how many nearest cities the candidates are chosen, the steps of their ascent, and the kicks.
const NEAREST: usize = 12;
const ASCENT_STEPS: usize = 50;
const KICKS_PER_CITY: usize = 1;
const MOST_KICKS: usize = 2000;

/// The distance between every two cities.
pub struct Distances {
    cities: usize,
    table: Vec<f64>,
}

impl Distances {
    /// Asks `measure` once for each pair, the greater index first, in rising order of that.
    pub fn new(cities: usize, mut measure: impl FnMut(usize, usize) -> f64) -> Self {
        let mut table = vec![0.0; cities * cities];
        for a in 0..cities {
            for b in 0..a {
                let distance = measure(a, b);
                (table[a * cities + b], table[b * cities + a]) = (distance, distance);
            }
        }
        Self { cities, table }
    }

    #[inline]
    fn between(&self, a: usize, b: usize) -> f64 {
        self.table[a * self.cities + b]
    }

    fn around(&self, order: &[usize]) -> f64 {
        order.iter().zip(order.iter().cycle().skip(1)).map(|(&a, &b)| self.between(a, b)).sum()
    }

    fn nearest(&self, city: City) -> Vec<City> {
        let mut others: Vec<City> = (0..self.cities as City).filter(|&other| other != city).collect();
        let count = NEAREST.min(others.len());
        let distance = |other: City| self.between(city as usize, other as usize);
        others.select_nth_unstable_by(count - 1, |&a, &b| distance(a).total_cmp(&distance(b)).then(a.cmp(&b)));
        others[..count].to_vec()
    }

    fn nearest_neighbour_tour(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.cities).collect();
        for i in 1..order.len() {
            let reach = |&j: &usize| self.between(order[i - 1], order[j]);
            let next = (i..order.len()).min_by(|a, b| reach(a).total_cmp(&reach(b))).unwrap_or(i);
            order.swap(i, next);
        }
        order
    }
}

/// A closed tour of all cities.
pub struct Answer {
    pub order: Vec<usize>,
    /// Whether no tour is shorter, by more than a part in ten million.
    pub proven: bool,
}

/// The shortest tour, or the best one found when the proof has weighed `budget` edges or `is_up` says to stop.
pub fn solve(distances: &Distances, budget: u64, is_up: &dyn Fn() -> bool) -> Answer {
    if distances.cities <= 3 {
        return Answer { order: (0..distances.cities).collect(), proven: true };
    }
    branch::prove(distances, short_tour(distances, is_up), budget, is_up)
}

impl Metric for &Distances {
    #[inline]
    fn at_least(&self, a: City, b: City) -> f64 {
        self.between(a as usize, b as usize)
    }

    fn cost_below(&mut self, a: City, b: City, limit: f64) -> Option<f64> {
        Some(self.at_least(a, b)).filter(|&cost| cost < limit)
    }
}

/// A short tour, which is the same for every seed.
fn short_tour(mut distances: &Distances, is_up: &dyn Fn() -> bool) -> Vec<usize> {
    let first = distances.nearest_neighbour_tour();
    if distances.cities < FEWEST_CITIES {
        return first;
    }
    let least_gain = 1e-12 * distances.around(&first);
    let first: Vec<City> = first.into_iter().map(|city| city as City).collect();
    let mut pairs: Vec<[City; 2]> = edges_of(&first).collect();
    pairs.extend(first.iter().flat_map(|&city| distances.nearest(city).into_iter().map(move |near| [city, near])));
    let edges = distinct(pairs).into_iter().map(|[a, b]| Edge::new(a, b, distances.at_least(a, b))).collect();
    let candidates = Candidates::new(first.len(), edges, ASCENT_STEPS, is_up);

    let mut search = Search::new(candidates, &first, least_gain, |a, b| distances.at_least(a, b));
    let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut kicks = (KICKS_PER_CITY * first.len()).min(MOST_KICKS);
    while kicks > 0 && !is_up() {
        kicks -= usize::from(search.has_descended());
        search.advance(&mut distances, &mut random);
    }
    search.tour().into_iter().map(|city| city as usize).collect()
}

/// The edges of a closed tour.
pub fn edges_of(tour: &[City]) -> impl Iterator<Item = [City; 2]> + '_ {
    tour.iter().zip(tour.iter().cycle().skip(1)).map(|(&a, &b)| [a, b])
}

/// Each pair once, the lesser city first.
pub fn distinct(mut pairs: Vec<[City; 2]>) -> Vec<[City; 2]> {
    pairs.iter_mut().for_each(|pair| pair.sort_unstable());
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}
