//! Least 1-trees: a spanning tree of every city but the first, and two edges to the first. Every tour is a 1-tree.

use super::subproblem::Edge;

#[derive(Default)]
pub struct OneTree {
    /// The indices of its edges.
    pub edges: Vec<usize>,
    /// Each city's degree less two, which is zero everywhere in a tour.
    pub excess: Vec<f64>,
    /// A length that no tour along the given edges is below.
    pub bound: f64,
    leaders: Vec<u32>,
}

impl OneTree {
    /// Kruskal's algorithm, with each city's penalty added to its edges. It sorts `edges`, and returns whether they
    /// hold a 1-tree with all that are required.
    pub fn span(&mut self, edges: &mut [Edge], penalties: &[f64]) -> bool {
        let cities = penalties.len();
        let weight = |edge: &Edge| edge.length + penalties[edge.a as usize] + penalties[edge.b as usize];
        for edge in edges.iter_mut() {
            edge.weight = if edge.required { f64::NEG_INFINITY } else { weight(edge) };
        }
        edges.sort_by(|a, b| a.weight.total_cmp(&b.weight));
        self.edges.clear();
        self.excess.clear();
        self.excess.resize(cities, -2.0);
        self.leaders.clear();
        self.leaders.extend(0..cities as u32);
        self.bound = -2.0 * penalties.iter().sum::<f64>();
        for (index, edge) in edges.iter().enumerate() {
            // City 0 takes its two lightest edges, and the others form a spanning tree.
            let is_taken = if edge.a == 0 { self.excess[0] < 0.0 } else { self.join(edge.a, edge.b) };
            if is_taken {
                self.edges.push(index);
                edge.ends().into_iter().for_each(|city| self.excess[city] += 1.0);
                self.bound += weight(edge);
            } else if edge.required {
                return false;
            } else if self.edges.len() == cities {
                break;
            }
        }
        self.edges.len() == cities
    }

    /// Joins the components of two cities, and returns whether they were apart.
    fn join(&mut self, a: u32, b: u32) -> bool {
        let [a, b] = [a, b].map(|mut city| {
            while self.leaders[city as usize] != city {
                let above = self.leaders[self.leaders[city as usize] as usize];
                (self.leaders[city as usize], city) = (above, above);
            }
            city
        });
        self.leaders[a.max(b) as usize] = a.min(b);
        a != b
    }

    /// The cities in order, if the 1-tree is a tour.
    pub fn as_tour(&self, edges: &[Edge]) -> Option<Vec<usize>> {
        if self.excess.iter().any(|&excess| excess != 0.0) {
            return None;
        }
        let links = self.links(edges);
        let onward = |&(from, at): &(usize, usize)| Some((at, links[at].iter().find(|link| link.0 != from)?.0));
        let steps = std::iter::successors(Some((0, links[0][0].0)), onward);
        Some(steps.take(links.len()).map(|(city, _)| city).collect())
    }

    /// For each edge, how much the bound rises if it must be left out of the 1-tree that has it, or taken into the
    /// one that lacks it.
    pub fn exchange_costs(&self, edges: &[Edge]) -> Vec<f64> {
        let links = self.links(edges);
        // Hang the tree from city 1: for each city its depth, its parent and the edge to that.
        let (mut hung, mut pending) = (vec![(0, 0, 0); links.len()], vec![1]);
        while let Some(city) = pending.pop() {
            let (depth, parent, _) = hung[city];
            for &(child, edge) in links[city].iter().filter(|link| link.0 != parent && link.0 != 0) {
                hung[child] = (depth + 1, city, edge);
                pending.push(child);
            }
        }
        let mut costs = vec![f64::INFINITY; edges.len()];
        for (index, edge) in edges.iter().enumerate().filter(|(index, _)| self.edges.binary_search(index).is_err()) {
            let mut exchange = |other: usize| {
                let cost = edge.weight - edges[other].weight;
                (costs[index], costs[other]) = (costs[index].min(cost), costs[other].min(cost));
            };
            let [mut a, mut b] = edge.ends();
            if a == 0 {
                links[0].iter().for_each(|link| exchange(link.1));
                continue;
            }
            while a != b {
                let deeper = if hung[a].0 > hung[b].0 { &mut a } else { &mut b };
                exchange(hung[*deeper].2);
                *deeper = hung[*deeper].1;
            }
        }
        costs
    }

    /// For each city, its neighbours and the edges to them.
    fn links(&self, edges: &[Edge]) -> Vec<Vec<(usize, usize)>> {
        let mut links = vec![Vec::new(); self.excess.len()];
        for &index in &self.edges {
            let [a, b] = edges[index].ends();
            links[a].push((b, index));
            links[b].push((a, index));
        }
        links
    }
}
