//! A set of tours: those that keep to some edges, and use all that are required.

use super::one_tree::OneTree;
use super::{City, Distances};

#[derive(Clone, Copy)]
pub struct Edge {
    /// The lesser of its two cities.
    pub a: City,
    pub b: City,
    pub length: f64,
    /// Its rank in the last 1-tree: its length with penalties, or least of all if it is required.
    pub weight: f64,
    /// The share of recent 1-trees that had it, which estimates its value in the linear relaxation.
    pub usage: f32,
    pub required: bool,
}

impl Edge {
    pub fn new(a: City, b: City, length: f64) -> Self {
        Self { a: a.min(b), b: a.max(b), length, weight: length, usage: 0.0, required: false }
    }

    pub fn ends(&self) -> [usize; 2] {
        [self.a as usize, self.b as usize]
    }
}

#[derive(Clone)]
pub struct Subproblem {
    pub edges: Vec<Edge>,
    /// The penalty of each city that gave `bound`.
    pub penalties: Vec<f64>,
    /// A length that none of its tours is below.
    pub bound: f64,
}

impl Subproblem {
    /// Every tour.
    pub fn whole(distances: &Distances) -> Self {
        let edge = |a: usize, b: usize| Edge::new(a as City, b as City, distances.between(a, b));
        let edges = (0..distances.cities).flat_map(|b| (0..b).map(move |a| edge(a, b))).collect();
        Self { edges, penalties: vec![0.0; distances.cities], bound: 0.0 }
    }

    /// The tours that use an edge, or those that do not. `None` if there are plainly none.
    pub fn with(&self, edge: usize, used: bool) -> Option<Self> {
        let mut part = self.clone();
        if used {
            part.edges[edge].required = true;
        } else {
            part.edges.remove(edge);
        }
        part.propagate()
    }

    /// Drops the edges that no tour shorter than `limit` has, and requires those that every such tour has.
    /// `tree` is the last one spanned over these edges.
    pub fn tighten(mut self, tree: &OneTree, limit: f64) -> Option<Self> {
        let costs = tree.exchange_costs(&self.edges);
        let mut settled = costs.iter().map(|cost| tree.bound + cost >= limit).enumerate();
        self.edges.retain_mut(|edge| match settled.next() {
            Some((index, true)) => {
                edge.required = tree.edges.binary_search(&index).is_ok();
                edge.required
            }
            _ => true,
        });
        self.propagate()
    }

    /// Draws what follows from each city's having two edges.
    fn propagate(mut self) -> Option<Self> {
        loop {
            let (mut possible, mut required) = (vec![0; self.penalties.len()], vec![0; self.penalties.len()]);
            for edge in &self.edges {
                for city in edge.ends() {
                    possible[city] += 1;
                    required[city] += u32::from(edge.required);
                }
            }
            if possible.iter().any(|&count| count < 2) || required.iter().any(|&count| count > 2) {
                return None;
            }
            let mut changed = false;
            self.edges.retain_mut(|edge| {
                let [needed, spare] = [&possible, &required].map(|of| edge.ends().iter().any(|&city| of[city] == 2));
                changed |= !edge.required && (needed || spare);
                edge.required |= needed;
                edge.required || !spare
            });
            if !changed {
                return Some(self);
            }
        }
    }
}
