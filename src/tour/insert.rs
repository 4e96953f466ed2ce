//! Taking goals out of the route, and putting loose ones back where they add least.

use super::Edit;
use super::stop::{NONE, Role, Stop, Waypoint};
use super::tree::Measure;
use super::visit::{Neighbours, Sketch, Visit};
use crate::map::Place;

/// Once some way to insert a goal is known, at most this many legs are tried with real paths.
const MOST_TRIED: usize = 10;

/// A leg that may take a goal, and the least that this would add.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    bound: f64,
    leg: Waypoint,
    /// The way through the goal as the crow flies, once that has been worked out.
    sketch: Option<Sketch>,
}

impl Edit<'_> {
    /// Takes out a waypoint and leaves its goal loose. The ends and the only waypoint stay: then this is `false`.
    pub fn remove(&mut self, waypoint: Waypoint) -> bool {
        self.remove_string(waypoint, 1) == 1
    }

    /// Takes out up to `count` waypoints from `first` on, stopping at an end, and says how many it did.
    pub fn remove_string(&mut self, first: Waypoint, count: usize) -> usize {
        let (before, mut removed) = (self.previous(first), 0);
        if !self.holds(first) {
            return 0;
        }
        let string = std::iter::successors(Some(first), |&waypoint| Some(self.next(waypoint)));
        let count = string.take(count).take_while(|&waypoint| waypoint.goal().is_some() && waypoint != before).count();
        while removed < count {
            let waypoint = self.next(before);
            removed += 1;
            if count > 1 {
                self.unload(before);
            }
            // Only the last of the shortcuts is ever travelled.
            let shortcut = if removed < count { self.at(before).leg } else { self.leg(before, self.next(waypoint)) };
            self.unsplice(waypoint, shortcut);
        }
        removed
    }

    /// Leaves a goal out of the route for good.
    pub(super) fn retire(&mut self, goal: usize) {
        let stop = Waypoint::of(goal);
        if self.at(stop).role == Role::Rider {
            let legs: Vec<Waypoint> = self.waypoints().collect();
            legs.into_iter().for_each(|leg| self.shed(leg, |_, rider| rider != goal));
        } else if self.holds(stop) && !self.remove(stop) {
            self.set(&[]);
        }
        let role = std::mem::replace(&mut self.stops[stop.slot()].role, Role::Unused);
        self.index.ledger.totals.loose -= usize::from(role == Role::Loose);
        self.index.ledger.forget();
    }

    /// The loose goals, in any order that the caller cares to leave them in. The last is inserted first.
    pub fn loose_goals(&mut self) -> &mut [usize] {
        let (stops, loose) = (&*self.stops, &mut self.index.loose);
        if loose.len() > self.index.ledger.totals.loose {
            loose.retain(|&goal| stops[Waypoint::of(goal).slot()].role == Role::Loose);
            loose.sort_unstable();
            loose.dedup();
        }
        loose.as_mut_slice()
    }

    /// Whether the route touches every goal.
    #[inline]
    pub fn is_complete(&self) -> bool {
        self.index.ledger.totals.loose == 0
    }

    /// Inserts every loose goal where it adds least.
    pub fn repair(&mut self) {
        while self.insert_next(false) {}
    }

    /// Lets the next loose goal ride on a leg that touches it, or else gives it a waypoint where that adds least,
    /// passing over the likeliest leg if `skip`. Says whether there was a loose goal.
    pub fn insert_next(&mut self, skip: bool) -> bool {
        while let Some(goal) = self.index.loose.pop() {
            if self.at(Waypoint::of(goal)).role == Role::Loose {
                self.insert(goal, f64::INFINITY, skip);
                return true;
            }
        }
        false
    }

    /// Inserts a loose goal if that adds less than `limit`.
    pub(super) fn insert(&mut self, goal: usize, limit: f64, skip: bool) -> bool {
        let (region, stop) = (self.goals.region(goal), Waypoint::of(goal));
        if self.index.ledger.totals.first == NONE || self.ends(self.index.ledger.totals.first).is_none() {
            self.insert_first(stop, region.inner());
            return true;
        }
        let likely = self.index.recent.into_iter().find(|&leg| self.holds(leg) && self.touches(leg, region));
        match likely.map_or_else(|| self.cheapest(goal, limit, skip), |leg| Some((leg, None))) {
            Some((leg, Some(visit))) => self.splice(stop, leg, visit),
            Some((leg, None)) => {
                self.board(stop, leg);
                self.promote(leg);
            }
            None if limit.is_finite() => return false,
            // Rounding hid every border point; the inner point always serves.
            None => {
                let leg = self.index.ledger.totals.first;
                let visit = self.visit_at(region.inner(), self.neighbours_on(leg), f64::INFINITY);
                self.splice(stop, leg, visit.expect("all goals lie in one part of free space"));
            }
        }
        true
    }

    /// Gives a place to a route that has none.
    #[cold]
    fn insert_first(&mut self, waypoint: Waypoint, place: Place) {
        let stop = Stop::new(Role::Waypoint, place);
        match self.index.ledger.totals.first {
            NONE => {
                *self.write(waypoint) = stop;
                let totals = &mut self.index.ledger.totals;
                (totals.first, totals.linked, totals.loose) = (waypoint, 1, totals.loose - 1);
                self.link(waypoint, waypoint, stop.leg);
            }
            head => self.splice(waypoint, head, Visit { place, legs: [stop.leg; 2] }),
        }
    }

    #[inline]
    fn neighbours_on(&self, leg: Waypoint) -> Neighbours {
        [self.place(leg), self.place(self.next(leg))]
    }

    /// The leg that takes a goal most cheaply, with the visit that it needs unless it touches the goal already.
    ///
    /// Legs come from the tree by a rough lower bound and wait as candidates, whose bounds are made closer, and which are
    /// at last tried with real paths, only when nothing else can be cheaper.
    fn cheapest(&mut self, goal: usize, mut cost: f64, skip: bool) -> Option<(Waypoint, Option<Visit>)> {
        let (region, mut best, mut tried) = (self.goals.region(goal), None, 0);
        let mut skip = skip && self.waypoint_count() >= 4;
        self.refresh_tree();
        self.index.tree.start(&mut self.index.search, region.hull(), Measure::Detour);
        self.index.candidates.clear();
        self.index.work += 60;
        loop {
            let index = &mut *self.index;
            let waiting = index.candidates.last().map_or(cost, |candidate| candidate.bound.min(cost));
            if let Some((leg, rough)) = index.tree.next(&mut index.search, waiting, cost) {
                if rough == 0.0 && self.touches(leg, region) {
                    return Some((leg, None));
                }
                let through = match self.neighbours_on(leg) {
                    [Some(a), Some(b)] => region.way_at_least(a.pos(), b.pos()),
                    _ => 0.0,
                };
                self.index.work += 20;
                self.queue(Candidate { bound: rough.max(through - self.at(leg).leg.length), leg, sketch: None }, cost);
                continue;
            }
            let Some(Candidate { bound, leg, sketch }) = index.candidates.pop().filter(|next| next.bound < cost) else {
                return best;
            };
            let (neighbours, length) = (self.neighbours_on(leg), self.at(leg).leg.length);
            let visit = if let Some(sketch) = sketch {
                tried += 1;
                if tried > MOST_TRIED && cost.is_finite() {
                    return best;
                }
                self.best_visit(goal, sketch, neighbours, length + cost)
            } else if std::mem::take(&mut skip) {
                continue;
            } else {
                match self.index.memo.get(goal, neighbours) {
                    Some(Ok(visit)) => Some(visit),
                    Some(Err(at_least)) if at_least >= length + cost => None,
                    known => {
                        self.index.work += region.sketch_cost();
                        let sketch = Sketch::new(region, neighbours.map(|place| place.map(Place::pos)));
                        let through = sketch.map_or(f64::INFINITY, |sketch| sketch.length);
                        let through = through.max(known.and_then(Result::err).unwrap_or(0.0));
                        self.queue(Candidate { bound: bound.max(through - length), leg, sketch }, cost);
                        None
                    }
                }
            };
            if let Some(visit) = visit.filter(|visit| visit.length() - length < cost) {
                (best, cost) = (Some((leg, Some(visit))), visit.length() - length);
            }
        }
    }

    /// Lets a candidate wait its turn, unless it is sure to add `cost`.
    #[inline]
    fn queue(&mut self, candidate: Candidate, cost: f64) {
        let candidates = &mut self.index.candidates;
        if candidate.bound < cost {
            let at = candidates.iter().rposition(|other| other.bound > candidate.bound).map_or(0, |at| at + 1);
            candidates.insert(at, candidate);
        }
    }
}
