//! The settings that describe the vehicles: how they move, how many there are, and their limits.

use super::Scene;
use crate::problem::{Fleet, Input, Motion};
use crate::{Error, Result};
use glam::DVec2;

/// The most vehicles, and the most sorties of each.
pub(crate) const MOST_VEHICLES: usize = 1000;
pub(crate) const MOST_SORTIES: usize = 10_000;

/// Lengths are metres if the input is in degrees, else its units. Times are seconds.
impl Scene {
    /// Sets the vehicle's speed, which gives the solution a duration.
    pub fn speed(mut self, speed: f64) -> Self {
        self.sources.motion.speed = Some(speed);
        self
    }

    /// With a [`speed`](Self::speed): the vehicle comes to rest at every point of its route, and duration is minimised
    /// in place of length.
    pub fn acceleration(mut self, acceleration: f64) -> Self {
        self.sources.motion.acceleration = Some(acceleration);
        self
    }

    /// Waits this long at each goal that has no hold of its own. Its visit is then a point of the route.
    pub fn hold(mut self, seconds: f64) -> Self {
        self.sources.motion.hold = seconds;
        self
    }

    /// Makes missions take a picture at each visit, which is then a point of the route.
    pub fn photo(mut self, photo: bool) -> Self {
        self.sources.motion.photo = photo;
        self
    }

    /// Says how far the vehicle may stray. That is added to the clearance and taken off the watch range, and the route
    /// goes that deep into each goal, or as deep as the goal allows.
    pub fn accuracy(mut self, distance: f64) -> Self {
        self.sources.motion.accuracy = distance;
        self
    }

    /// Allows no route more points than this.
    pub fn max_points(mut self, points: usize) -> Self {
        self.sources.motion.max_points = Some(points);
        self
    }

    /// Shares the work among this many like vehicles, so that the one that is busy longest finishes soonest.
    pub fn vehicles(mut self, count: usize) -> Self {
        self.sources.fleet.vehicles = Some(count);
        self
    }

    /// Puts a vehicle at each of these points, to which it returns.
    pub fn starts(mut self, points: impl IntoIterator<Item = DVec2>) -> Self {
        self.sources.starts = points.into_iter().collect();
        self
    }

    /// Allows no route to be longer. A vehicle makes as many sorties from its start as the work needs.
    pub fn max_length(mut self, length: f64) -> Self {
        self.sources.fleet.max_length = Some(length);
        self
    }

    /// With a [`speed`](Self::speed), allows no route to take longer, as [`max_length`](Self::max_length) does.
    pub fn max_duration(mut self, seconds: f64) -> Self {
        self.sources.fleet.max_duration = Some(seconds);
        self
    }

    /// Allows each vehicle at most this many sorties. Goals are then optional, and the plan collects the most reward.
    pub fn sorties(mut self, most: usize) -> Self {
        self.sources.fleet.sorties = Some(most);
        self
    }

    /// The first of these settings that is out of range, by its name in a scene file, and the rule that it breaks.
    pub(super) fn broken_vehicle_rule(&self) -> Option<(&'static str, String)> {
        let Motion { speed, acceleration, hold, accuracy, max_points, .. } = self.sources.motion;
        let Fleet { vehicles, max_length, max_duration, sorties } = self.sources.fleet;
        let is_positive = |value: Option<f64>| value.is_none_or(|value| value > 0.0 && value.is_finite());
        let is_not_negative = |value: f64| value >= 0.0 && value.is_finite();
        let is_count = |count: Option<usize>, most: usize| count.is_none_or(|count| (1..=most).contains(&count));
        let rules = [
            ("speed", is_positive(speed), "a finite number above 0"),
            ("acceleration", is_positive(acceleration), "a finite number above 0"),
            ("hold", is_not_negative(hold), "a finite number, 0 or more"),
            ("accuracy", is_not_negative(accuracy), "a finite number, 0 or more"),
            ("max_points", max_points.is_none_or(|points| points >= 2), "2 or more"),
            ("altitude", self.extras.altitude.is_none_or(f64::is_finite), "a finite number"),
            ("vehicles", is_count(vehicles, MOST_VEHICLES), &format!("from 1 to {MOST_VEHICLES}")),
            ("max_length", is_positive(max_length), "a finite number above 0"),
            ("max_duration", is_positive(max_duration), "a finite number above 0"),
            ("sorties", is_count(sorties, MOST_SORTIES), &format!("from 1 to {MOST_SORTIES}")),
        ];
        let (name, _, rule) = rules.into_iter().find(|&(_, holds, _)| !holds)?;
        Some((name, format!("`{name}` must be {rule}")))
    }
}

/// Refuses settings that contradict or lack each other. It takes the input, as starts may come from its files.
pub(super) fn check_vehicles(input: &Input) -> Result<()> {
    let Input { motion, fleet, starts, .. } = input;
    let fault = if motion.acceleration.is_some() && motion.speed.is_none() {
        "an acceleration needs a speed; add the option `speed`".into()
    } else if fleet.max_duration.is_some() && motion.speed.is_none() {
        "a limit on the duration needs a speed; add the option `speed`".into()
    } else if fleet.is_limited() && fleet.sorties.is_none() && starts.is_empty() {
        "sorties need a place to come back to; add the option `start`, or allow a fixed number of them with \
         the option `sorties`"
            .into()
    } else if starts.len() > MOST_VEHICLES {
        format!("there are {} starts, but at most {MOST_VEHICLES} vehicles can be planned for", starts.len())
    } else if starts.len() > 1 && input.vehicle_count() != starts.len() {
        let (starts, vehicles) = (starts.len(), input.vehicle_count());
        format!("each of the {starts} starts has one vehicle, but the option `vehicles` is {vehicles}; leave it out")
    } else {
        return Ok(());
    };
    Err(Error::input(fault))
}
