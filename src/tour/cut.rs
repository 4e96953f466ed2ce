//! Cutting one route into pieces for the vehicles and their sorties. That is only a start, which the search improves.

use super::Edit;
use super::cost::Load;
use super::itinerary::Itinerary;
use super::stop::Waypoint;
use crate::map::Place;
use hashbrown::HashMap;
use std::ops::Range;

/// From how many places round a closed route the cutting is tried.
const ROTATIONS: usize = 12;
/// How often the range of the busiest vehicle's load is halved.
const BISECTIONS: usize = 14;

/// A waypoint, or the two of a lane: what a cut must not part.
#[derive(Clone, Copy)]
struct Bead {
    entry: (usize, Place),
    exit: (usize, Place),
    /// Its own load with that of its riders, and the leg on to the next bead.
    load: Load,
    onward: Load,
    reward: f64,
}

/// Some beads in a row, as a route of one vehicle.
#[derive(Clone)]
struct Piece {
    vehicle: usize,
    beads: Range<usize>,
    load: Load,
}

/// The route of one part of the map, and the vehicles that share it.
struct Necklace {
    beads: Vec<Bead>,
    vehicles: Vec<usize>,
    /// The legs between a bead's goal and an end of a route, by the hash of that end.
    links: HashMap<(usize, u64), Load>,
}

impl Necklace {
    fn bead(&self, index: usize) -> Bead {
        self.beads[index % self.beads.len()]
    }
}

impl Edit<'_> {
    /// Shares the route out among the vehicles and their sorties, and makes every route
    /// [keep its limit](Self::keep_limits). With one vehicle, no limit and no optional goal, or once it is shared out, this
    /// does nothing.
    pub fn share_out(&mut self) {
        if self.goals.needs_sharing && !self.is_shared_out() {
            self.keep_limits();
        }
    }

    /// Whether balance, limits and rewards count in the cost, as they do once a problem that has them is shared out.
    #[inline]
    pub fn is_shared_out(&self) -> bool {
        self.space.ledger.totals.is_shared
    }

    pub(super) fn cut_into_routes(&mut self) -> Vec<Itinerary> {
        let mut itineraries = Vec::new();
        for route in 0..self.route_count() {
            let mut necklace = self.necklace(route);
            for piece in self.best_cut(&mut necklace) {
                let mut visits: Vec<_> =
                    piece.beads.flat_map(|i| [necklace.bead(i).entry, necklace.bead(i).exit]).collect();
                visits.dedup();
                itineraries.push(Itinerary::new(piece.vehicle, visits));
            }
        }
        itineraries
    }

    fn necklace(&mut self, route: usize) -> Necklace {
        let mut beads = Vec::new();
        for (goal, place) in self.stops_of(route) {
            let first = Waypoint::of(goal);
            if self.is_lane(self.previous(first)) {
                continue;
            }
            let last = if self.is_lane(first) { self.next(first) } else { first };
            let onward = self.at(last).leg.load();
            let lane = if first == last { Load::default() } else { self.load_from(first) };
            let riders = self.riders(last).chain(self.riders(first).filter(|_| first != last));
            let reward =
                riders.filter_map(|goal| self.goals.reward(goal)).sum::<f64>() + self.whole_reward(goal).unwrap_or(0.0);
            let exit = (last.goal().unwrap_or(goal), self.at(last).place);
            beads.push(Bead { entry: (goal, place), exit, load: lane + self.load_from(last) - onward, onward, reward });
        }
        // The leg that closes the necklace passes the start by.
        if let Some((first, last)) = beads.first().map(|bead| bead.entry.0).zip(beads.last_mut()) {
            last.onward = self.leg(Waypoint::of(last.exit.0), Waypoint::of(first)).load();
        }
        let bases = &self.goals.bases;
        let part = bases[self.space.ledger.accounts[route].vehicle].part;
        let vehicles = (0..bases.len()).filter(|&vehicle| bases[vehicle].part == part).collect();
        Necklace { beads, vehicles, links: HashMap::new() }
    }

    /// Of the cuts from several places, that which collects most, or else whose busiest vehicle has least to do.
    fn best_cut(&mut self, necklace: &mut Necklace) -> Vec<Piece> {
        let count = necklace.beads.len();
        let mut best = (f64::INFINITY, Vec::new());
        for origin in (0..count).step_by(count.div_ceil(ROTATIONS).max(1)) {
            let cut = if self.goals.is_selective {
                self.richest_cut(necklace, origin)
            } else {
                self.evenest_cut(necklace, origin)
            };
            if cut.0 < best.0 {
                best = cut;
            }
        }
        best.1
    }

    /// The cut from `origin` on, and the load of its busiest vehicle.
    fn evenest_cut(&mut self, necklace: &mut Necklace, origin: usize) -> (f64, Vec<Piece>) {
        let mut best = self.cut_below(necklace, origin, f64::INFINITY).unwrap_or_default();
        let mut range = 0.0..best.iter().map(|piece| piece.load.time).sum::<f64>();
        if necklace.vehicles.len() > 1 && self.space.ledger.objective.is_balanced {
            for _ in 0..BISECTIONS {
                let middle = range.start.midpoint(range.end);
                match self.cut_below(necklace, origin, middle) {
                    Some(pieces) => (best, range.end) = (pieces, middle),
                    None => range.start = middle,
                }
            }
        }
        (range.end, best)
    }

    /// Gives each vehicle in turn as much as it can do in the time `most`, if that leaves nothing over.
    fn cut_below(&mut self, necklace: &mut Necklace, origin: usize, most: f64) -> Option<Vec<Piece>> {
        let end = origin + necklace.beads.len();
        let mut idle = necklace.vehicles.clone();
        let mut pieces = Vec::new();
        let mut next = origin;
        while next < end {
            let vehicle = idle.swap_remove(self.nearest_vehicle(&idle, necklace.bead(next).entry.1)?);
            let mut time_left = most;
            for _ in 0..self.goals.most_sorties {
                let piece = self.longest_piece(necklace, vehicle, next..end, time_left);
                if piece.load.time > time_left {
                    break;
                }
                time_left -= piece.load.time;
                next = piece.beads.end;
                pieces.push(piece);
                if next == end {
                    break;
                }
            }
        }
        Some(pieces)
    }

    /// The pieces from `origin` on with most reward, as many as there are sorties, and their reward negated.
    fn richest_cut(&mut self, necklace: &mut Necklace, origin: usize) -> (f64, Vec<Piece>) {
        let end = origin + necklace.beads.len();
        let mut pieces = Vec::new();
        let mut next = origin;
        while next < end {
            let nearest = self.nearest_vehicle(&necklace.vehicles, necklace.bead(next).entry.1).unwrap_or(0);
            let piece = self.longest_piece(necklace, necklace.vehicles[nearest], next..end, f64::INFINITY);
            next = piece.beads.end;
            if self.space.ledger.objective.overrun(piece.load) <= 0.0 {
                pieces.push((piece.beads.clone().map(|i| necklace.bead(i).reward).sum::<f64>(), piece));
            }
        }
        pieces.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut sorties = vec![0; self.goals.vehicle_count()];
        let mut cut = (0.0, Vec::new());
        for (reward, piece) in pieces {
            let start = self.goals.start_of(piece.vehicle);
            let can_go = |&&vehicle: &&usize| {
                self.goals.start_of(vehicle) == start && sorties[vehicle] < self.goals.most_sorties
            };
            if let Some(&vehicle) = necklace.vehicles.iter().filter(can_go).min_by_key(|&&vehicle| sorties[vehicle]) {
                sorties[vehicle] += 1;
                cut.0 -= reward;
                cut.1.push(Piece { vehicle, ..piece });
            }
        }
        cut
    }

    /// The index in `vehicles` of the one that starts nearest to a place, as the crow flies.
    fn nearest_vehicle(&self, vehicles: &[usize], place: Place) -> Option<usize> {
        let distance =
            |i: usize| self.goals.start_of(vehicles[i]).map_or(0.0, |start| start.pos().distance_squared(place.pos()));
        (0..vehicles.len()).min_by(|&i, &j| distance(i).total_cmp(&distance(j)))
    }

    /// As many of `beads` from the first on as keep the limits and take no more time than `most`, but at least one.
    fn longest_piece(&mut self, necklace: &mut Necklace, vehicle: usize, beads: Range<usize>, most: f64) -> Piece {
        let base = self.goals.bases[vehicle];
        let is_closed = self.goals.closed() || self.goals.most_sorties > 1;
        let first = necklace.bead(beads.start);
        // A closed route with no start returns to its first bead.
        let home = if is_closed { base.start.or(Some(first.entry.1)) } else { self.goals.end() };
        let overhead = if is_closed { base.sortie_overhead } else { base.last_overhead };
        let mut outward = overhead + self.link_to(necklace, first.entry, base.start);
        let mut piece = Piece { vehicle, beads: beads.start..beads.start, load: outward };
        for index in beads {
            let bead = necklace.bead(index);
            outward = outward + bead.load;
            let back = match base.start {
                // Too many pairs to ask for their paths; the search mends what this misjudges.
                None if is_closed => self.straight_load(bead.exit.1, first.entry.1),
                _ => self.link_to(necklace, bead.exit, home),
            };
            let load = outward + back;
            if !piece.beads.is_empty() && (load.time > most || self.space.ledger.objective.overrun(load) > 0.0) {
                break;
            }
            piece.beads.end = index + 1;
            piece.load = load;
            outward = outward + bead.onward;
        }
        piece
    }

    fn straight_load(&self, a: Place, b: Place) -> Load {
        let length = a.pos().distance(b.pos());
        Load { length, time: self.space.pilot.ramp.cost(length), goals: 0 }
    }

    fn link_to(&mut self, necklace: &mut Necklace, (goal, place): (usize, Place), end: Option<Place>) -> Load {
        let Some(end) = end else { return Load::default() };
        *necklace.links.entry((goal, end.hash())).or_insert_with(|| {
            let leg = self.space.pilot.leg_below(self.paths, end, place, f64::INFINITY);
            leg.map_or(Load::default(), |leg| leg.load())
        })
    }
}
