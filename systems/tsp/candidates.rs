//! The few edges at each city that a short tour is likely to use: Helsgaun's α-nearness.
//!
//! An edge's α is how much longer the least 1-tree gets if it must have that edge. Penalties on the cities, found by
//! subgradient ascent, first make that tree nearly a tour. Unlike nearest neighbours, these lists link clusters.

use super::City;
use super::one_tree::OneTree;
use super::subproblem::Edge;

/// How many candidates a city has at most.
const BREADTH: usize = 5;
/// The first and the last step of the ascent, as shares of the length of the edges around a city.
const PACE: [f64; 2] = [0.4, 0.01];
/// The weight of the newest 1-tree in the direction of ascent.
const BLEND: f64 = 0.2;

#[derive(Clone, Copy, Default)]
pub struct Candidate {
    pub to: City,
    /// With the penalties of both cities.
    pub cost: f64,
}

pub struct Candidates {
    /// The likeliest first.
    lists: Vec<([Candidate; BREADTH], u8)>,
    /// They add the same to every tour, but make the gains of an unfinished move a better guide.
    penalties: Vec<f64>,
}

impl Candidates {
    /// Chooses among `edges`, which hold some tour and no edge twice, after so many `steps` of ascent.
    pub fn new(cities: usize, mut edges: Vec<Edge>, steps: usize, is_up: &dyn Fn() -> bool) -> Self {
        let mut tree = OneTree::default();
        let penalties = ascend(&mut tree, cities, &mut edges, steps, is_up);
        tree.span(&mut edges, &penalties);
        let mut alphas = tree.exchange_costs(&edges);
        tree.edges.iter().for_each(|&edge| alphas[edge] = 0.0);

        // The edges are sorted by weight, which so breaks ties.
        let mut likeliest: Vec<(&Edge, f64)> = edges.iter().zip(alphas).filter(|(edge, _)| !edge.required).collect();
        likeliest.sort_by(|a, b| a.1.total_cmp(&b.1));
        let mut lists = vec![([Candidate::default(); BREADTH], 0); cities];
        for (edge, _) in likeliest {
            for (from, to) in [(edge.a, edge.b), (edge.b, edge.a)] {
                let (list, count) = &mut lists[from as usize];
                if let Some(slot) = list.get_mut(usize::from(*count)) {
                    *slot = Candidate { to, cost: edge.weight };
                    *count += 1;
                }
            }
        }
        Self { lists, penalties }
    }

    #[inline]
    pub fn of(&self, city: City) -> &[Candidate] {
        let (list, count) = &self.lists[city as usize];
        &list[..usize::from(*count)]
    }

    /// What the penalties add to the cost of an edge.
    #[inline]
    pub fn penalty(&self, a: City, b: City) -> f64 {
        self.penalties[a as usize] + self.penalties[b as usize]
    }
}

/// The penalties of the best bound found.
fn ascend(tree: &mut OneTree, cities: usize, edges: &mut [Edge], steps: usize, is_up: &dyn Fn() -> bool) -> Vec<f64> {
    let mut penalties = vec![0.0; cities];
    tree.span(edges, &penalties);
    let scales = scales(tree, edges);
    let mut direction = tree.excess.clone();
    let mut best = (tree.bound, penalties.clone());
    let slowing = libm::pow(PACE[1] / PACE[0], 1.0 / steps.max(1) as f64);
    let mut pace = PACE[0];
    for _ in (0..steps).take_while(|_| !is_up()) {
        for city in 0..cities {
            direction[city] += BLEND * (tree.excess[city] - direction[city]);
            penalties[city] += pace * scales[city] * direction[city];
        }
        pace *= slowing;
        tree.span(edges, &penalties);
        if tree.bound > best.0 {
            best.0 = tree.bound;
            best.1.copy_from_slice(&penalties);
        }
    }
    best.1
}

/// The length of the edges around each city. Cities lie far denser in some places than in others.
fn scales(tree: &OneTree, edges: &[Edge]) -> Vec<f64> {
    let free = || tree.edges.iter().map(|&edge| &edges[edge]).filter(|edge| !edge.required);
    let mean = free().map(|edge| edge.length).sum::<f64>() / free().count().max(1) as f64;
    let mut longest = vec![0.0_f64; tree.excess.len()];
    free().for_each(|edge| edge.ends().into_iter().for_each(|city| longest[city] = longest[city].max(edge.length)));
    longest.into_iter().map(|longest| (longest * mean).sqrt().max(0.1 * mean)).collect()
}
