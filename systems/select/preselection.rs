//! Finding the nearest node with few path queries: Euclidean pre-selection (§2.1).

use ringroute::prelude::*;

/// When pruning, paths are measured up to this many times the length to beat, so that a miss says something of the
/// nodes nearby.
const FORESIGHT: f64 = 1.2;

/// A node that may win.
#[derive(Clone, Copy)]
struct Candidate {
    node: Entity,
    serial: u64,
    /// What its distance is multiplied by.
    handicap: f64,
    /// The square of a score that it cannot be below.
    bound: f64,
}

impl Candidate {
    #[inline]
    fn new(table: NodeSlices, row: usize, handicaps: &[f64], bound: f64) -> Self {
        let node = &table.nodes[row];
        Self { node: table.entities[row], serial: node.serial(), handicap: handicaps[node.ring()], bound }
    }
}

/// A place whose path to the goal is known to be at least this long.
struct Measured {
    place: Place,
    at_least: f64,
}

#[derive(SystemParam)]
pub struct Preselection<'w, 's> {
    ring: Ring<'w, 's>,
    vehicles: Query<'w, 's, (&'static Vehicle, &'static Handicap)>,
    /// By ring.
    handicaps: Local<'s, Vec<f64>>,
    /// For each node, in the order of memory.
    bounds: Local<'s, Vec<f64>>,
    rivals: Local<'s, Vec<Candidate>>,
}

impl Preselection<'_, '_> {
    /// The node that is not inhibited and has the least score, which is its distance times its ring's handicap. Of
    /// equals it is the oldest.
    ///
    /// `bound` gives the squared straight distance from a point to the goal, or less. `measure` gives a place's goal
    /// point and the length of the path to it, if that is below a limit. With `prune`, a node is passed over if the
    /// triangle inequality says that it cannot win, given the path of the last one measured in its cell.
    #[inline]
    pub fn nearest(
        &mut self,
        prune: bool,
        bound: impl Fn(DVec2) -> f64,
        mut measure: impl FnMut(Place, f64) -> Option<(Place, f64)>,
    ) -> Option<Win> {
        self.read_handicaps();
        let likeliest = self.likeliest(bound)?;
        let place = self.ring.place(likeliest.node);
        let mut win = measure(place, f64::INFINITY).map(|(point, distance)| Win::new(likeliest.node, point, distance));
        let mut last = Measured { place, at_least: win.map_or(f64::INFINITY, |win| win.distance) };
        let mut score = last.at_least * likeliest.handicap;
        let mut serial = likeliest.serial;
        if score == 0.0 {
            return win;
        }
        self.list_rivals(likeliest.node, score);
        for rival in self.rivals.iter() {
            let to_beat = if rival.serial < serial { score.next_up() } else { score };
            if rival.bound > to_beat * to_beat || to_beat == 0.0 {
                continue;
            }
            let place = self.ring.place(rival.node);
            let limit = to_beat / rival.handicap;
            // Behind a wall, where straight lines rule out little, this rules out the nodes of a bunch.
            if prune
                && place.cell() == last.place.cell()
                && last.at_least - place.pos().distance(last.place.pos()) >= limit
            {
                continue;
            }
            let horizon = if prune { FORESIGHT * limit } else { limit };
            let measured = measure(place, horizon);
            last = Measured { place, at_least: measured.map_or(horizon, |(_, distance)| distance) };
            if let Some((point, distance)) = measured
                && distance < limit
            {
                win = Some(Win::new(rival.node, point, distance));
                score = distance * rival.handicap;
                serial = rival.serial;
            }
        }
        win
    }

    /// A ring that is alone, or has no vehicle, has a handicap of 1.
    #[inline]
    fn read_handicaps(&mut self) {
        self.handicaps.clear();
        self.handicaps.resize(self.ring.ring_count(), 1.0);
        if self.handicaps.len() > 1 {
            for (vehicle, handicap) in &self.vehicles {
                if let Some(of_ring) = self.handicaps.get_mut(vehicle.index()) {
                    *of_ring = handicap.0;
                }
            }
        }
    }

    /// Works out every node's bound, and returns the node with the least.
    #[inline]
    fn likeliest(&mut self, bound: impl Fn(DVec2) -> f64) -> Option<Candidate> {
        self.bounds.clear();
        let mut likeliest = None;
        let mut least = (f64::INFINITY, u64::MAX);
        for table in self.ring.slices() {
            let start = self.bounds.len();
            let nodes = table.positions.iter().zip(table.inhibited);
            self.bounds
                .extend(nodes.map(|(position, inhibited)| bound(position.0) + OUT_OF_PLAY[usize::from(inhibited.0)]));
            let bounds = &mut self.bounds[start..];
            if self.handicaps.len() > 1 {
                let handicaps = table.nodes.iter().map(|node| self.handicaps[node.ring()]);
                bounds.iter_mut().zip(handicaps).for_each(|(bound, handicap)| *bound *= handicap * handicap);
            }
            let lowest = lowest(bounds);
            for (row, &bound) in bounds.iter().enumerate() {
                if bound == lowest && bound.is_finite() && (bound, table.nodes[row].serial()) < least {
                    least = (bound, table.nodes[row].serial());
                    likeliest = Some(Candidate::new(table, row, &self.handicaps, bound));
                }
            }
        }
        likeliest
    }

    /// Lists the other nodes whose bounds are no more than `score`, oldest first.
    #[inline]
    fn list_rivals(&mut self, leader: Entity, score: f64) {
        let highest = (score * score).min(f64::MAX);
        self.rivals.clear();
        let mut start = 0;
        for table in self.ring.slices() {
            for (row, &bound) in self.bounds[start..][..table.entities.len()].iter().enumerate() {
                if bound <= highest && table.entities[row] != leader {
                    self.rivals.push(Candidate::new(table, row, &self.handicaps, bound));
                }
            }
            start += table.entities.len();
        }
        self.rivals.sort_unstable_by_key(|rival| rival.serial);
    }
}

/// What is added to the bound of a free node and of an inhibited one. A branch here would often be mispredicted.
const OUT_OF_PLAY: [f64; 2] = [0.0, f64::INFINITY];

/// The least of some numbers, found four at a time.
#[inline]
fn lowest(values: &[f64]) -> f64 {
    let lesser = |a: f64, b: f64| if b < a { b } else { a };
    let (fours, rest) = values.as_chunks::<4>();
    let least = fours.iter().fold([f64::INFINITY; 4], |least, four| std::array::from_fn(|i| lesser(least[i], four[i])));
    least.iter().chain(rest).copied().fold(f64::INFINITY, lesser)
}
