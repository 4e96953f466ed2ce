//! Branch and bound, with Held and Karp's lower bound.

use super::one_tree::OneTree;
use super::subproblem::{Edge, Subproblem};
use super::{Answer, Distances};

/// Tours that differ by less than this share are equally short. Paths share corners, so exact ties are common.
const TIE: f64 = 1e-7;
/// The 1-trees in one ascent, and the ascents that the whole problem gets before it is split.
const STEPS: usize = 30;
const FIRST_ASCENTS: usize = 20;
/// How many edges are tried for each split.
const CANDIDATES: usize = 6;
/// The weight of the newest 1-tree in the direction of ascent.
const BLEND: f64 = 0.1;

/// Proves `order` the shortest tour, or replaces it with the one that is.
pub fn prove(distances: &Distances, order: Vec<usize>, budget: u64, is_up: &dyn Fn() -> bool) -> Answer {
    // With so many cities that the budget would go on the first bounds, do not begin.
    if (distances.cities.pow(2) * STEPS * FIRST_ASCENTS) as u64 > budget {
        return Answer { order, proven: false };
    }
    let limit = distances.around(&order) * (1.0 - TIE);
    let mut search = Search { order, limit, tree: OneTree::default(), budget, is_up };
    let root = (0..FIRST_ASCENTS).try_fold(Subproblem::whole(distances), |whole, _| search.ascend(whole));
    let mut open = Vec::from_iter(root);
    while search.budget > 0 {
        let Some(next) = open.pop() else { return Answer { order: search.order, proven: true } };
        if next.bound < search.limit {
            open.extend(search.split(&next));
        }
    }
    Answer { order: search.order, proven: false }
}

struct Search<'a> {
    /// The best tour so far.
    order: Vec<usize>,
    /// What a better tour must be shorter than.
    limit: f64,
    tree: OneTree,
    /// How many more edges may be weighed. At zero, what the search returns means nothing.
    budget: u64,
    is_up: &'a dyn Fn() -> bool,
}

impl Search<'_> {
    /// Splits a subproblem on the edge that raises the bounds most, and returns the parts that may hold a better
    /// tour, the likeliest last.
    fn split(&mut self, whole: &Subproblem) -> Vec<Subproblem> {
        let doubt = |edge: &Edge| f64::from(edge.usage * (1.0 - edge.usage)) * edge.length.sqrt();
        let mut free: Vec<usize> = (0..whole.edges.len()).filter(|&edge| !whole.edges[edge].required).collect();
        if free.is_empty() {
            return Vec::from_iter(self.ascend(whole.clone()));
        }
        free.sort_by(|&a, &b| doubt(&whole.edges[b]).total_cmp(&doubt(&whole.edges[a])));
        let (mut best, mut greatest) = (Vec::new(), f64::NEG_INFINITY);
        for &edge in free.iter().take(CANDIDATES) {
            let parts: Vec<_> = [true, false].iter().filter_map(|&used| self.ascend(whole.with(edge, used)?)).collect();
            if parts.len() < 2 {
                return parts;
            }
            let rise: f64 = parts.iter().map(|part| (part.bound - whole.bound).max(TIE * self.limit)).product();
            if rise > greatest {
                (best, greatest) = (parts, rise);
            }
        }
        best.sort_by(|a, b| b.bound.total_cmp(&a.bound));
        best
    }

    /// Raises the bound by moving the penalties toward degree two everywhere, along a running mean of the 1-trees
    /// (the volume algorithm). `None` if the subproblem holds no better tour.
    fn ascend(&mut self, mut problem: Subproblem) -> Option<Subproblem> {
        if (self.is_up)() {
            self.budget = 0;
        }
        problem.bound = self.weigh(&mut problem.edges, &problem.penalties)?;
        let (mut direction, mut trial, mut pace) = (self.tree.excess.clone(), problem.penalties.clone(), 0.5);
        for _ in 0..STEPS {
            let slope: f64 = direction.iter().map(|part| part * part).sum();
            let step = pace * (self.limit - problem.bound) / slope.max(1.0);
            for ((trial, penalty), direction) in trial.iter_mut().zip(&problem.penalties).zip(&direction) {
                *trial = penalty + step * direction;
            }
            let bound = self.weigh(&mut problem.edges, &trial)?;
            direction.iter_mut().zip(&self.tree.excess).for_each(|(mean, excess)| *mean += BLEND * (excess - *mean));
            problem.edges.iter_mut().for_each(|edge| edge.usage *= 1.0 - BLEND as f32);
            self.tree.edges.iter().for_each(|&edge| problem.edges[edge].usage += BLEND as f32);
            if bound > problem.bound {
                problem.bound = bound;
                problem.penalties.copy_from_slice(&trial);
                pace *= 1.2;
            } else {
                pace *= 0.85;
            }
        }
        self.weigh(&mut problem.edges, &problem.penalties)?;
        problem.tighten(&self.tree, self.limit)
    }

    /// The bound for these penalties, unless it settles the subproblem.
    fn weigh(&mut self, edges: &mut [Edge], penalties: &[f64]) -> Option<f64> {
        self.budget = self.budget.saturating_sub(edges.len() as u64);
        if self.budget == 0 || !self.tree.span(edges, penalties) || self.tree.bound >= self.limit {
            return None;
        }
        let Some(tour) = self.tree.as_tour(edges) else { return Some(self.tree.bound) };
        (self.order, self.limit) = (tour, self.tree.bound * (1.0 - TIE));
        None
    }
}
