//! Whether a route is valid with a drafted change. Only the legs that change are looked at, the cheapest tests first.

use super::line::{Totals, Track, TrackPoint, Visit};
use super::rules::Rules;
use super::{Loss, TrackEdit};
use crate::map::Region;
use glam::DVec2;

/// How many legs on either side may take over a visit that a leg no longer makes.
const HEIRS: usize = 3;

/// Why a change was not kept.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Refusal {
    /// It moves or drops a point that is not free, or drops the only one.
    Fixed,
    /// The route would grow past its greatest length, duration or number of points.
    OverLimit,
    /// The leg that leaves this point would not be free.
    Blocked(TrackPoint),
    /// This goal would not be visited.
    Missed(usize),
    /// Too much would be unseen, at these places among others.
    Unseen(Vec<DVec2>),
}

impl TrackEdit<'_> {
    /// What [`commit`](Self::commit) would say, leaving the draft as it is.
    pub fn check(&mut self, most_unseen: f64) -> Result<f64, Refusal> {
        self.rules.checks += 1;
        if self.rules.journal.is_void {
            return Err(Refusal::Fixed);
        }
        let totals = self.drafted_totals();
        self.check_limits(totals)?;
        self.hand_over_visits()?;
        self.check_passage()?;
        let Rules { journal, coverage, .. } = &mut *self.rules;
        let Some(coverage) = coverage else { return Ok(0.0) };
        let most = most_unseen.max(0.0).min(coverage.allowance_left());
        match coverage.loss(&journal.old_legs, &journal.new_legs, most) {
            Loss::Area(area) => Ok(area),
            Loss::TooMuch(places) => Err(Refusal::Unseen(places)),
        }
    }

    /// A total that is at or past its limit may still fall. One with too many points may gain some on its way down.
    fn check_limits(&self, drafted: Totals) -> Result<(), Refusal> {
        let Track { totals, limits, .. } = *self.track;
        let is_too_long = drafted.length > limits.length.max(totals.length);
        let is_too_slow = drafted.time > limits.time.max(totals.time);
        let has_too_many = drafted.points > limits.points && totals.points <= limits.points;
        if is_too_long || is_too_slow || has_too_many { Err(Refusal::OverLimit) } else { Ok(()) }
    }

    /// Each point has one place, from which both of its legs must be free. So no leg passes where two walls touch.
    fn check_passage(&mut self) -> Result<(), Refusal> {
        let Rules { journal, map, .. } = &*self.rules;
        for &(point, before) in &journal.before {
            let is_new = self.track.is_free(point) && self.track.node(point).place.is_none();
            if is_new {
                let node = &mut self.track.nodes[point.index()];
                let found = before.place.map_or_else(|| map.locate(node.at), |it| map.locate_near(node.at, it.cell()));
                node.place = found.filter(|place| place.pos() == node.at);
            }
        }
        for leg in &journal.new_legs {
            let ends = self.track.node(leg.from).place.zip(self.track.node(leg.to).place);
            if !ends.is_some_and(|(from, to)| map.sees(from, to)) {
                return Err(Refusal::Blocked(leg.from));
            }
        }
        Ok(())
    }

    /// Finds a leg for each visit of the legs that change.
    fn hand_over_visits(&mut self) -> Result<(), Refusal> {
        let Rules { journal, regions, .. } = &mut *self.rules;
        let track = &*self.track;
        journal.handed_over.clear();
        for leg in &journal.old_legs {
            for &visit in &track.visits[leg.from.index()] {
                match track.heir(leg.from, visit, &regions[visit.goal]) {
                    Some(heir) => journal.handed_over.push(heir),
                    None if journal.left_out.contains(&visit.goal) => {}
                    None => return Err(Refusal::Missed(visit.goal)),
                }
            }
        }
        Ok(())
    }
}

impl Track {
    /// The point nearest along the track to `owner` whose leg makes a visit, and the visit as it makes it.
    fn heir(&self, mut owner: TrackPoint, visit: Visit, region: &Region) -> Option<(TrackPoint, Visit)> {
        while !self.contains(owner) {
            owner = self.previous(owner).or(self.next(owner))?;
        }
        let made_by = |point: TrackPoint| Some((point, Visit { at: self.touch(point, visit, region)?, ..visit }));
        let mut found = made_by(owner);
        let mut ahead = Some(owner);
        let mut behind = Some(owner);
        for _ in 0..HEIRS {
            if found.is_some() {
                break;
            }
            ahead = ahead.and_then(|point| self.next(point));
            behind = behind.and_then(|point| self.previous(point));
            found = ahead.and_then(made_by).or_else(|| behind.and_then(made_by));
        }
        found
    }

    /// Where the leg that leaves a point makes a visit, if it does.
    #[inline]
    fn touch(&self, point: TrackPoint, visit: Visit, region: &Region) -> Option<DVec2> {
        let leg = self.leg(point);
        if leg.start == visit.at {
            Some(visit.at)
        } else if visit.is_stop {
            region.contains(leg.start).then_some(leg.start)
        } else if leg.end == visit.at {
            Some(visit.at)
        } else if region.touches(leg.start, leg.end) {
            region.entry(leg.start, leg.end)
        } else {
            None
        }
    }
}
