//! Whether a plan keeps to its vehicles, sorties and limits, and whether the figures given for it are its own.

use super::{Check, Verdict};
use crate::Solution;
use crate::problem::{Input, Route};
use glam::DVec2;

/// The share by which a reported figure may differ from the checker's.
const FIGURES: f64 = 1e-9;

/// The most sorties that a vehicle may make.
pub(super) fn most_sorties(input: &Input) -> usize {
    input.fleet.sorties.unwrap_or(if input.fleet.is_limited() { usize::MAX } else { 1 })
}

/// The length of each leg as the user would measure it: along a geodesic, or in the coordinates of the files.
fn leg_lengths(input: &Input, points: &[DVec2]) -> Vec<f64> {
    let frame = &input.frame;
    let length = |leg: &[DVec2]| {
        if frame.is_degrees() { frame.length(leg) } else { frame.to_user(leg[0]).distance(frame.to_user(leg[1])) }
    };
    points.windows(2).map(length).collect()
}

/// The seconds that the legs of these lengths take, if there is a speed.
fn travel_time(input: &Input, legs: &[f64]) -> Option<f64> {
    let speed = input.motion.speed?;
    let Some(acceleration) = input.motion.acceleration else { return Some(legs.iter().sum::<f64>() / speed) };
    let rest_to_rest = |length: &f64| {
        let top = speed.min((length * acceleration).sqrt());
        if top > 0.0 { length / top + top / acceleration } else { 0.0 }
    };
    Some(legs.iter().map(rest_to_rest).sum())
}

/// The checker's own measures of a route.
#[derive(Clone, Copy)]
pub(super) struct Measured {
    pub length: f64,
    /// With a speed; holds included.
    pub duration: Option<f64>,
}

impl Measured {
    pub fn of(input: &Input, route: &Route) -> Self {
        let legs = leg_lengths(input, &route.points);
        let holds: f64 = route.visits.iter().map(|&(goal, _)| input.hold_at(goal)).sum();
        Self { length: legs.iter().sum(), duration: travel_time(input, &legs).map(|travel| travel + holds) }
    }

    /// The limit that it exceeds, in words. No excess is too small.
    pub fn excess(&self, input: &Input) -> Option<String> {
        if let Some(limit) = input.fleet.max_length.filter(|&limit| self.length > limit) {
            return Some(format!("is {} long, over the limit of {limit}", self.length));
        }
        let (duration, limit) = self.duration.zip(input.fleet.max_duration)?;
        (duration > limit).then(|| format!("takes {duration} s, over the limit of {limit} s"))
    }
}

impl Check<'_> {
    /// The routes are numbered in order, and there are no more vehicles or sorties than were allowed.
    pub(super) fn counts(&self) -> Verdict {
        let vehicles = self.input.vehicle_count();
        let sorties = most_sorties(self.input);
        let mut before: Option<&Route> = None;
        for route in self.plan.routes {
            let number = route.vehicle + 1;
            let is_next = match before {
                Some(before) if before.vehicle == route.vehicle => route.sortie == before.sortie + 1,
                _ => route.sortie == 0 && before.is_none_or(|before| before.vehicle < route.vehicle),
            };
            if route.vehicle >= vehicles {
                return Err(format!("there is a route for vehicle {number}, but the number of vehicles is {vehicles}"));
            } else if route.sortie >= sorties {
                return Err(format!("vehicle {number} has more routes than the {sorties} that it may have"));
            } else if !is_next {
                return Err(format!("sortie {} of vehicle {number} is out of order", route.sortie + 1));
            }
            before = Some(route);
        }
        Ok(())
    }

    pub(super) fn limits(&self) -> Verdict {
        for (index, route) in self.plan.routes.iter().enumerate() {
            let points = route.points.len();
            if let Some(limit) = self.input.motion.max_points.filter(|&limit| points > limit) {
                return Err(format!("{} has {points} points, over the limit of {limit}", self.route_name(index)));
            }
            if self.input.fleet.is_limited()
                && let Some(excess) = Measured::of(self.input, route).excess(self.input)
            {
                return Err(format!("{} {excess}", self.route_name(index)));
            }
        }
        Ok(())
    }

    pub(super) fn figures(&self, reported: &Solution) -> Verdict {
        let Self { input, plan, .. } = self;
        let agree = |what: &str, reported: Option<f64>, measured: Option<f64>| match (reported, measured) {
            (None, None) => Ok(()),
            (Some(a), Some(b)) if (a - b).abs() <= FIGURES * b.abs() + self.rounding_of_figures() => Ok(()),
            _ => Err(format!("{what} is reported as {reported:?}, but measures {measured:?}")),
        };
        if reported.routes.len() != plan.routes.len() {
            return Err(format!("{} routes are reported, but {} planned", reported.routes.len(), plan.routes.len()));
        }
        let measured: Vec<Measured> = plan.routes.iter().map(|route| Measured::of(input, route)).collect();
        let mut busy = vec![0.0; input.vehicle_count()];
        for ((sortie, route), measured) in reported.routes.iter().zip(plan.routes).zip(&measured) {
            agree("the length of a route", Some(sortie.length), Some(measured.length))?;
            agree("the duration of a route", sortie.duration, measured.duration)?;
            busy[route.vehicle] += measured.duration.unwrap_or(measured.length);
        }
        let duration = input.motion.speed.map(|_| measured.iter().filter_map(|route| route.duration).sum());
        agree("the length", Some(reported.length), Some(measured.iter().map(|route| route.length).sum()))?;
        agree("the duration", reported.duration, duration)?;
        agree("the longest total", Some(reported.longest), Some(busy.into_iter().fold(0.0, f64::max)))?;

        let visited = || plan.routes.iter().flat_map(|route| &route.visits).map(|&(goal, _)| goal);
        let reward = input.fleet.sorties.map(|_| visited().map(|goal| input.reward_of(goal)).sum());
        agree("the reward", reported.reward, reward)?;
        let mut is_left_out = plan.claims.open_goals(input.goals.len());
        visited().for_each(|goal| is_left_out[goal] = false);
        let left_out: Vec<usize> = (0..is_left_out.len()).filter(|&goal| is_left_out[goal]).collect();
        if reported.left_out.as_deref().unwrap_or_default() != left_out {
            return Err(format!("the goals {:?} are reported as left out, but {left_out:?} are", reported.left_out));
        }
        Ok(())
    }

    /// Far from their origin, the user's coordinates are coarser than the local ones in which the solver measures.
    fn rounding_of_figures(&self) -> f64 {
        let slack = self.tolerance.slack;
        self.legs.all.len() as f64 * slack.max(travel_time(self.input, &[slack]).unwrap_or(0.0))
    }
}
