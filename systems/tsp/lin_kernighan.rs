//! Chained Lin-Kernighan: chains of 2-opt moves, restarted from small double-bridge kicks.

use super::Distances;

const NEIGHBOURS: usize = 10;
/// How many moves are tried at each depth of a chain.
const BREADTH: [usize; 8] = [5, 3, 1, 1, 1, 1, 1, 1];
const KICKS_PER_CITY: usize = 10;
const MOST_KICKS: usize = 10_000;
/// The most cities in each of the stretches that a kick reorders.
const LONGEST_STRETCH: usize = 30;

/// A short tour of four cities or more. It uses no chance, so it is the same for every seed.
pub fn tour(distances: &Distances, is_up: &dyn Fn() -> bool) -> Vec<usize> {
    let cities = distances.cities;
    let neighbours: Vec<_> = (0..cities).map(|city| nearest(distances, city)).collect();
    let mut best = nearest_neighbour_tour(distances);
    let mut shortest = distances.around(&best);
    let mut search = Search {
        distances,
        neighbours: &neighbours,
        order: best.clone(),
        position: vec![0; cities],
        pending: best.clone(),
        least_gain: 1e-12 * shortest,
    };
    for kick in 1..=(KICKS_PER_CITY * cities).min(MOST_KICKS) {
        search.descend(is_up);
        let length = distances.around(&search.order);
        if length <= shortest {
            shortest = length;
            best.copy_from_slice(&search.order);
        }
        if is_up() {
            break;
        }
        search.order.copy_from_slice(&best);
        search.kick(kick);
    }
    best
}

fn nearest(distances: &Distances, city: usize) -> Vec<usize> {
    let mut others: Vec<usize> = (0..distances.cities).filter(|&other| other != city).collect();
    let nearer = |a: &usize, b: &usize| distances.between(city, *a).total_cmp(&distances.between(city, *b));
    let count = NEIGHBOURS.min(others.len());
    others.select_nth_unstable_by(count - 1, |a, b| nearer(a, b).then(a.cmp(b)));
    let mut nearest = others[..count].to_vec();
    nearest.sort_by(nearer);
    nearest
}

fn nearest_neighbour_tour(distances: &Distances) -> Vec<usize> {
    let mut order: Vec<usize> = (0..distances.cities).collect();
    for i in 1..order.len() {
        let reach = |&j: &usize| distances.between(order[i - 1], order[j]);
        let next = (i..order.len()).min_by(|a, b| reach(a).total_cmp(&reach(b))).unwrap_or(i);
        order.swap(i, next);
    }
    order
}

struct Search<'a> {
    distances: &'a Distances,
    neighbours: &'a [Vec<usize>],
    order: Vec<usize>,
    /// Where each city is in `order`.
    position: Vec<usize>,
    /// The cities at which a chain may yet gain.
    pending: Vec<usize>,
    least_gain: f64,
}

impl Search<'_> {
    fn descend(&mut self, is_up: &dyn Fn() -> bool) {
        self.order.iter().enumerate().for_each(|(i, &city)| self.position[city] = i);
        while let Some(base) = self.pending.pop().filter(|_| !is_up()) {
            for loose in [self.beside(base, true), self.beside(base, false)] {
                if self.extend(base, loose, self.distances.between(base, loose), 0) {
                    self.pending.push(base);
                    break;
                }
            }
        }
    }

    /// Carries on a chain that has gained `gain` with the edge from `base` to `loose` left out. If it leads to no
    /// shorter tour, it is undone.
    fn extend(&mut self, base: usize, loose: usize, gain: f64, depth: usize) -> bool {
        let Some(&breadth) = BREADTH.get(depth) else { return false };
        let (distances, mut tried) = (self.distances, 0);
        for &joined in &self.neighbours[loose] {
            let gain = gain - distances.between(loose, joined);
            if gain <= self.least_gain || tried == breadth {
                break;
            }
            let freed = self.beside(joined, self.beside(base, false) == loose);
            if joined == base || freed == loose {
                continue;
            }
            tried += 1;
            let gain = gain + distances.between(joined, freed);
            self.reverse(base, loose, freed);
            if gain - distances.between(base, freed) > self.least_gain || self.extend(base, freed, gain, depth + 1) {
                self.pending.extend([loose, joined, freed]);
                return true;
            }
            self.reverse(base, freed, loose);
        }
        false
    }

    fn beside(&self, city: usize, forward: bool) -> usize {
        let (at, last) = (self.position[city], self.order.len() - 1);
        self.order[match forward {
            true if at == last => 0,
            true => at + 1,
            false => at.checked_sub(1).unwrap_or(last),
        }]
    }

    /// Reverses the stretch that leads away from `base`, from its neighbour `first` as far as `last`.
    fn reverse(&mut self, base: usize, first: usize, last: usize) {
        let cities = self.order.len();
        let ends = if self.beside(base, true) == first { [first, last] } else { [last, first] };
        let [mut i, mut j] = ends.map(|city| self.position[city]);
        let mut count = (j + cities - i) % cities + 1;
        // Reversing the rest of the tour makes the same cycle.
        if 2 * count > cities {
            (i, j, count) = ((j + 1) % cities, (i + cities - 1) % cities, cities - count);
        }
        for _ in 0..count / 2 {
            self.order.swap(i, j);
            (self.position[self.order[i]], self.position[self.order[j]]) = (i, j);
            (i, j) = (if i + 1 == cities { 0 } else { i + 1 }, j.checked_sub(1).unwrap_or(cities - 1));
        }
    }

    /// Puts three stretches in the opposite order, which no chain undoes. Irrational strides spread the kicks evenly.
    fn kick(&mut self, number: usize) {
        let cities = self.order.len();
        let pick = |prime: f64, below: usize| ((number as f64 * prime.sqrt()).fract() * below as f64) as usize;
        let [a, b, c] = [2.0, 3.0, 5.0].map(|prime| 1 + pick(prime, LONGEST_STRETCH.min((cities - 1) / 3)));
        self.order.rotate_left(pick(7.0, cities));
        let cuts = [0, a, a + b, a + b + c];
        self.pending.extend(cuts.iter().flat_map(|&cut| [self.order[cut], self.order[(cut + cities - 1) % cities]]));
        self.order[..a + b + c].rotate_left(a + b);
        self.order[c..a + b + c].rotate_left(a);
    }
}
