//! Changing a track: draft, price, and commit or undo.

use super::line::{Node, State, Totals, Track, TrackPoint, Visit};
use super::rules::Rules;
use super::{Leg, Refusal};
use crate::engine::Clock;
use crate::map::Map;
use glam::DVec2;
use std::ops::Deref;

/// The stage does this much work even if time is up, and never more than that. A unit is about a microsecond.
const LEAST_WORK: u64 = 10_000;
const MOST_WORK: u64 = 20_000_000;

/// A route with too many points is no result at all, so it gets this much more work in either case.
const WORK_FOR_EXCESS: u64 = 300_000;

/// A change must save this share of a track's cost to count as better, so that rounding cannot go round in circles.
const LEAST_SAVING: f64 = 1e-9;

/// What all that is left of the allowance is taken to be worth, as a share of a track's cost. The price of area
/// therefore rises as the allowance is spent.
const ALLOWANCE_WORTH: f64 = 0.03;

/// The change since the last commit.
#[derive(Default)]
pub(super) struct Journal {
    /// Each point that was written, as it was before. An added point was dropped.
    pub before: Vec<(TrackPoint, Node)>,
    /// For each point, its position in `before`.
    slots: Vec<Option<u32>>,
    first: Option<TrackPoint>,
    added: usize,
    /// The legs that the change takes away and those that it brings, once it has been priced.
    pub old_legs: Vec<Leg>,
    pub new_legs: Vec<Leg>,
    /// The visits of the old legs, each with the point that takes it over, once the change has been checked.
    pub handed_over: Vec<(TrackPoint, Visit)>,
    /// The goals that need no longer be visited.
    pub left_out: Vec<usize>,
    /// Whether something was asked that no track allows.
    pub is_void: bool,
}

/// One track, open to change.
///
/// [`move_point`](Self::move_point), [`drop_point`](Self::drop_point) and [`add_point`](Self::add_point) draft a
/// change, of any size. [`commit`](Self::commit) keeps it if the route is valid with it: in free space with its
/// clearance, through no gap of zero width, with its ends, every goal still touched and every stop still a point,
/// within its limits, and with enough seen. Otherwise the draft is undone, as it is when the edit is dropped.
pub struct TrackEdit<'a> {
    pub(super) track: &'a mut Track,
    pub(super) rules: &'a mut Rules,
    clock: &'a Clock,
}

impl Deref for TrackEdit<'_> {
    type Target = Track;

    fn deref(&self) -> &Track {
        self.track
    }
}

impl Drop for TrackEdit<'_> {
    fn drop(&mut self) {
        self.undo();
    }
}

/// What there is to know of the problem.
impl<'a> TrackEdit<'a> {
    pub(super) fn new(track: &'a mut Track, rules: &'a mut Rules, clock: &'a Clock) -> Self {
        Self { track, rules, clock }
    }

    /// The free space, less the clearance.
    pub fn map(&self) -> &Map {
        &self.rules.map
    }

    /// Whether a point costs something. If not, the route is to be as short as can be, and the search has seen to that.
    pub fn points_matter(&self) -> bool {
        self.rules.motion.acceleration.is_some() || self.point_price > 0.0 || self.excess_price > 0.0
    }

    /// The sensor's range, if there is a site to see. An unlimited range is given as one that spans the site.
    pub fn range(&self) -> Option<f64> {
        self.rules.coverage.as_ref().map(|coverage| coverage.range())
    }

    /// How much more area the routes may leave unseen.
    pub fn allowance_left(&self) -> f64 {
        self.rules.coverage.as_ref().map_or(0.0, |coverage| coverage.allowance_left())
    }

    /// The ground that the legs which leave these points see, and no other leg does, as convex polygons that run
    /// counter-clockwise. There is none unless there is a site to see. Any draft is undone.
    pub fn seen_only_by(&mut self, points: &[TrackPoint]) -> Vec<Vec<DVec2>> {
        self.undo();
        let mut points: Vec<TrackPoint> = points.iter().copied().filter(|&point| self.contains(point)).collect();
        points.sort_unstable();
        points.dedup();
        let legs: Vec<Leg> = points.into_iter().map(|point| self.leg(point)).collect();
        self.rules.coverage.as_mut().map_or_else(Vec::new, |coverage| coverage.seen_only_by(&legs))
    }

    /// The work that checking changes has taken so far, on all tracks. A unit is about a microsecond, but the count is
    /// the same in every run with one seed.
    pub fn work(&self) -> u64 {
        self.rules.work()
    }

    /// Whether a system should return: time is up, or the stage has done all the work that it may.
    pub fn should_stop(&self) -> bool {
        let work = self.rules.work().saturating_sub(if self.excess() > 0 { WORK_FOR_EXCESS } else { 0 });
        work > LEAST_WORK && (self.clock.is_up() || self.rules.coverage.is_some() && work > MOST_WORK)
    }
}

/// Prices.
impl TrackEdit<'_> {
    /// What a leg of this length costs: its seconds from rest to rest if there is an acceleration, else its length.
    #[inline]
    pub fn leg_cost(&self, length: f64) -> f64 {
        if self.rules.motion.acceleration.is_some() { self.rules.motion.leg_time(length) } else { length }
    }

    /// What the track cost at the last commit: its legs, and the prices of its points.
    pub fn cost(&self) -> f64 {
        self.cost_of(self.totals)
    }

    /// What each point costs besides its legs, which is 0 at first.
    pub fn point_price(&self) -> f64 {
        self.point_price + if self.excess() > 0 { self.excess_price } else { 0.0 }
    }

    /// Puts a price on every point, in the units of [`leg_cost`](Self::leg_cost).
    pub fn set_point_price(&mut self, price: f64) {
        self.track.point_price = price.max(0.0);
    }

    /// Puts a further price on each point in [`excess`](Track::excess).
    pub fn set_excess_price(&mut self, price: f64) {
        self.track.excess_price = price.max(0.0);
    }

    /// By how much the draft lowers the [`cost`](Self::cost), whether or not it is valid.
    pub fn saving(&mut self) -> f64 {
        let totals = self.drafted_totals();
        self.cost() - self.cost_of(totals)
    }

    /// The most area that a saving is worth leaving unseen, at the price that
    /// [`commit_if_better`](Self::commit_if_better) asks.
    pub fn area_worth(&self, saving: f64) -> f64 {
        let share = saving / (ALLOWANCE_WORTH * self.travel_cost(self.totals)).max(f64::MIN_POSITIVE);
        self.allowance_left() * share.clamp(0.0, 1.0)
    }

    fn travel_cost(&self, totals: Totals) -> f64 {
        if self.rules.motion.acceleration.is_some() { totals.time } else { totals.length }
    }

    fn cost_of(&self, totals: Totals) -> f64 {
        let excess = totals.points.saturating_sub(self.limits.points);
        self.travel_cost(totals) + self.point_price * totals.points as f64 + self.excess_price * excess as f64
    }

    /// Lists the legs that the draft changes, and gives the totals with it.
    pub(super) fn drafted_totals(&mut self) -> Totals {
        let Rules { journal, motion, .. } = &mut *self.rules;
        let track = &*self.track;
        journal.old_legs.clear();
        journal.new_legs.clear();
        let mut totals = track.totals;
        for &(from, node) in &journal.before {
            let old = (node.state != State::Dropped).then(|| {
                let to = node.next.unwrap_or(from);
                let slot = journal.slots[to.index()];
                let end = slot.map_or(track.position(to), |slot| journal.before[slot as usize].1.at);
                Leg { track: track.index, from, to, start: node.at, end }
            });
            let new = track.contains(from).then(|| track.leg(from));
            if old == new {
                continue;
            }
            if let Some(leg) = new {
                totals.length += leg.length();
                totals.time += motion.leg_time(leg.length());
                totals.points += 1;
                journal.new_legs.push(leg);
            }
            if let Some(leg) = old {
                totals.length -= leg.length();
                totals.time -= motion.leg_time(leg.length());
                totals.points -= 1;
                journal.old_legs.push(leg);
            }
        }
        totals
    }
}

/// Changes.
impl TrackEdit<'_> {
    /// Drafts a point's move, to the nearest position that routes can have.
    pub fn move_point(&mut self, point: TrackPoint, to: DVec2) {
        if !self.is_free(point) || !to.is_finite() {
            self.rules.journal.is_void = true;
            return;
        }
        let at = self.rules.map.mesh().lattice.snap(to);
        if at == self.position(point) {
            return;
        }
        if let Some(previous) = self.previous(point) {
            self.write(previous);
        }
        let node = self.write(point);
        node.at = at;
        node.place = None;
    }

    /// Drafts a point's removal. Its neighbours are joined by a straight leg.
    pub fn drop_point(&mut self, point: TrackPoint) {
        if !self.is_free(point) {
            self.rules.journal.is_void = true;
            return;
        }
        let Node { previous, next, .. } = *self.node(point);
        let Some(heir) = next.or(previous).filter(|&heir| heir != point) else {
            self.rules.journal.is_void = true;
            return;
        };
        self.write(point).state = State::Dropped;
        if let Some(previous) = previous {
            self.write(previous).next = next;
        }
        if let Some(next) = next {
            self.write(next).previous = previous;
        }
        if self.first == point {
            self.rules.journal.first.get_or_insert(point);
            self.track.first = heir;
        }
    }

    /// Drafts a new point on the leg that leaves `after`. It is `None` if there is no such leg.
    pub fn add_point(&mut self, after: TrackPoint, at: DVec2) -> Option<TrackPoint> {
        if !self.contains(after) || !at.is_finite() {
            return None;
        }
        let next = self.next(after)?;
        let point = TrackPoint(self.nodes.len() as u32);
        let at = self.rules.map.mesh().lattice.snap(at);
        self.track.nodes.push(Node { at, place: None, previous: Some(after), next: Some(next), state: State::Dropped });
        self.rules.journal.added += 1;
        self.write(point).state = State::Free;
        self.write(after).next = Some(point);
        self.write(next).previous = Some(point);
        Some(point)
    }

    /// Lets the draft miss a goal, and gives the reward that is then lost. It is `None`, and nothing is drafted, unless
    /// the goal is optional.
    pub fn leave_out(&mut self, goal: usize) -> Option<f64> {
        let reward = (*self.rules.optional_rewards.get(goal)?)?;
        self.rules.journal.left_out.push(goal);
        Some(reward)
    }

    /// Keeps the draft if the route is valid with it and at most `most_unseen` more area is unseen, and gives that
    /// area. Otherwise it undoes the draft.
    pub fn commit(&mut self, most_unseen: f64) -> Result<f64, Refusal> {
        let outcome = self.check(most_unseen);
        match outcome {
            Ok(lost) => self.keep(lost),
            Err(_) => self.undo(),
        }
        outcome
    }

    /// Commits the draft if it lowers the cost by more than what it leaves unseen is worth, and else undoes it.
    pub fn commit_if_better(&mut self) -> bool {
        let saving = self.saving();
        if saving <= LEAST_SAVING * self.travel_cost(self.totals) {
            self.undo();
            return false;
        }
        self.commit(self.area_worth(saving)).is_ok()
    }

    /// Forgets the draft.
    pub fn undo(&mut self) {
        let journal = &mut self.rules.journal;
        for &(point, node) in &journal.before {
            self.track.nodes[point.index()] = node;
        }
        self.track.nodes.truncate(self.track.nodes.len() - journal.added);
        self.track.first = journal.first.unwrap_or(self.track.first);
        journal.clear();
    }

    /// Calls `change`, and then takes back all that it committed if the track costs more than it did.
    pub fn unless_worse(&mut self, change: impl FnOnce(&mut Self)) {
        self.undo();
        let earlier = self.track.clone();
        let allowance = self.allowance_left();
        change(self);
        self.undo();
        if self.cost() <= self.cost_of(earlier.totals) {
            return;
        }
        if let Some(coverage) = &mut self.rules.coverage {
            let old: Vec<Leg> = self.track.legs().collect();
            let new: Vec<Leg> = earlier.legs().collect();
            coverage.replace(&old, &new, coverage.allowance_left() - allowance);
        }
        *self.track = earlier;
    }

    /// Makes a checked draft part of the track.
    fn keep(&mut self, lost: f64) {
        self.track.totals = self.drafted_totals();
        let Rules { journal, coverage, .. } = &mut *self.rules;
        self.track.is_changed |= !journal.old_legs.is_empty();
        self.track.visits.resize(self.track.nodes.len(), Vec::new());
        for leg in &journal.old_legs {
            self.track.visits[leg.from.index()].clear();
        }
        for &(point, visit) in &journal.handed_over {
            self.track.visits[point.index()].push(visit);
        }
        if let Some(coverage) = coverage {
            coverage.replace(&journal.old_legs, &journal.new_legs, lost);
        }
        journal.clear();
    }

    /// A node to write, once the journal has what it was.
    #[inline]
    fn write(&mut self, point: TrackPoint) -> &mut Node {
        let journal = &mut self.rules.journal;
        if journal.slots.len() < self.track.nodes.len() {
            journal.slots.resize(self.track.nodes.len(), None);
        }
        let node = &mut self.track.nodes[point.index()];
        if journal.slots[point.index()].is_none() {
            journal.slots[point.index()] = Some(journal.before.len() as u32);
            journal.before.push((point, *node));
        }
        node
    }
}

impl Journal {
    fn clear(&mut self) {
        for (point, _) in self.before.drain(..) {
            self.slots[point.index()] = None;
        }
        self.first = None;
        self.added = 0;
        self.left_out.clear();
        self.is_void = false;
    }
}
