//! An exact solver for the symmetric travelling salesman problem, in place of the paper's Concorde (§4.1).
//!
//! Chained Lin-Kernighan finds a tour, which is nearly always the shortest. Branch and bound on Held and Karp's
//! 1-trees then proves that, or finds a shorter one.

mod branch;
mod lin_kernighan;
mod one_tree;
mod subproblem;
#[cfg(test)]
mod tests;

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
    branch::prove(distances, lin_kernighan::tour(distances, is_up), budget, is_up)
}
