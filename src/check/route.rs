//! What each route must do by itself: start and end in the right place, keep to free space, and keep the clearance.

use super::capsules::Capsule;
use super::passage::{self, Blockage};
use super::spans::Line;
use super::{Check, Verdict};
use crate::problem::Finish;
use glam::DVec2;

/// So many clearances of the leg from a dock are excused.
const DOCK_LEG: f64 = 2.1;
/// That stretch may lose this share of the dock's distance from the walls, which are polygons to the solver.
const DOCK_ROUNDING: f64 = 0.003;

impl Check<'_> {
    pub(super) fn one_route(&self, index: usize) -> Verdict {
        self.ends(index)?;
        self.passage(index)?;
        self.clearance(index)
    }

    /// How a route has to end. Every sortie but a vehicle's last comes back.
    fn finish(&self, index: usize) -> Finish {
        let routes = self.plan.routes;
        let is_last = routes.get(index + 1).is_none_or(|next| next.vehicle != routes[index].vehicle);
        if is_last { self.input.finish } else { Finish::Closed }
    }

    fn ends(&self, index: usize) -> Verdict {
        let route = &self.plan.routes[index];
        let first = route.points[0];
        let last = route.points[route.points.len() - 1];
        let expect = |verb: &str, found: DVec2, what: &str, wanted: DVec2| {
            if found.distance(wanted) <= self.tolerance.slack {
                return Ok(());
            }
            Err(format!(
                "{} {verb} at {}, not at {what} {}",
                self.route_name(index),
                self.place(found),
                self.place(wanted)
            ))
        };
        if let Some(start) = self.input.start_of(route.vehicle) {
            expect("begins", first, "the start", start)?;
        }
        match self.finish(index) {
            Finish::Closed => expect("is not closed: it ends", last, "its first point", first),
            Finish::At(end) => expect("ends", last, "the end", end),
            Finish::Open => Ok(()),
        }
    }

    fn passage(&self, index: usize) -> Verdict {
        let legs = &self.legs.all[self.legs.of_line(index)];
        let is_closed = self.finish(index) == Finish::Closed;
        passage::follow(&self.walls, legs, is_closed, self.tolerance).map_err(|blockage| match blockage {
            Blockage::Start => {
                let place = match self.walls.obstacle_at(legs[0].a) {
                    Some(obstacle) => format!("inside {}", self.wall_name(obstacle)),
                    None => "outside the free space".into(),
                };
                format!("{} begins {place}, at {}", self.route_name(index), self.place(legs[0].a))
            }
            Blockage::Wall { leg, owner, at } => {
                format!("{} crosses {} at {}", self.leg_name(leg), self.wall_name(owner), self.place(at))
            }
            Blockage::Pinch { leg, at } => {
                format!("{} passes a gap of zero width at {}", self.leg_name(leg), self.place(at))
            }
            Blockage::OtherSide => {
                format!(
                    "{} comes back to {} on the other side of a wall",
                    self.route_name(index),
                    self.place(legs[0].a)
                )
            }
        })
    }

    fn clearance(&self, index: usize) -> Verdict {
        let clearance = self.input.clearance;
        let mut legs: Vec<Capsule> = self.legs.all[self.legs.of_line(index)].to_vec();
        let has_start = !self.input.starts.is_empty();
        let has_end = match self.finish(index) {
            Finish::Closed => has_start,
            Finish::At(_) => true,
            Finish::Open => false,
        };
        if clearance > 0.0 && (has_start || has_end) {
            // A mission repeats its first and last point, and a vehicle that never leaves its dock has no leg at all.
            let is_idle = |leg: &Capsule| leg.a.distance(leg.b) <= self.tolerance.slack;
            let moving = legs.iter().position(|leg| !is_idle(leg)).zip(legs.iter().rposition(|leg| !is_idle(leg)));
            let Some((first, last)) = moving else { return Ok(()) };
            legs = legs[first..=last].to_vec();
            if has_start {
                legs[0].a = self.leave_dock(&legs[0])?;
            }
            if has_end {
                let Capsule { a, b, .. } = legs[last - first];
                legs[last - first].b = self.leave_dock(&Capsule { a: b, b: a, ..legs[last - first] })?;
            }
        }
        for leg in &legs {
            let Some(wall) = self.nearest_wall(leg, clearance - self.tolerance.slack) else { continue };
            return Err(self.too_near(leg, wall, &format!("the clearance is {}", self.input.spell_clearance())));
        }
        Ok(())
    }

    /// The point from which a leg has to keep the clearance: its first, unless that is a dock. On the way there it must
    /// not get nearer to a wall.
    fn leave_dock(&self, leg: &Capsule) -> Result<DVec2, String> {
        let clearance = self.input.clearance;
        let dock = Capsule::between(leg.a, leg.a);
        let Some(nearest) = self.nearest_wall(&dock, clearance - self.tolerance.slack) else { return Ok(leg.a) };
        let room = nearest.gap(&dock);
        let line = Line::between(leg.a, leg.b);
        let excused = Capsule { b: line.at(line.length.min(DOCK_LEG * clearance + self.tolerance.slack)), ..*leg };
        match self.nearest_wall(&excused, room * (1.0 - DOCK_ROUNDING) - self.tolerance.slack) {
            Some(wall) => Err(self.too_near(&excused, wall, &format!("its dock is {} away", self.length(room)))),
            None => Ok(excused.b),
        }
    }

    fn nearest_wall(&self, probe: &Capsule, reach: f64) -> Option<&Capsule> {
        self.walls.edges.within(probe, reach).min_by(|a, b| a.gap(probe).total_cmp(&b.gap(probe)))
    }

    fn too_near(&self, leg: &Capsule, wall: &Capsule, rule: &str) -> String {
        let gap = wall.gap(leg);
        let at = self.place(leg.nearest_points(wall).0);
        let (leg, wall) = (self.leg_name(leg.owner), self.wall_name(wall.owner));
        if gap < 0.0 {
            format!("{leg} crosses {wall} at {at}")
        } else {
            format!("{leg} comes within {} of {wall} at {at}, but {rule}", self.length(gap))
        }
    }

    fn leg_name(&self, index: usize) -> String {
        let route = self.legs.line_of(index);
        let number = index - self.legs.of_line(route).start + 1;
        let Capsule { a, b, .. } = self.legs.all[index];
        format!("leg {number} of {}, from {} to {},", self.route_name(route), self.place(a), self.place(b))
    }
}
