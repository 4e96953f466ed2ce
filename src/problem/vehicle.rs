//! How a vehicle moves, how many there are, and how far each may go.

/// How the vehicle moves, and what it does at a goal.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Motion {
    pub speed: Option<f64>,
    /// With this the vehicle comes to rest at every point of its route, and duration is minimised. It needs a speed.
    pub acceleration: Option<f64>,
    /// The seconds spent at each goal that has no hold of its own.
    pub hold: f64,
    /// Whether a picture is taken at each visit.
    pub photo: bool,
    /// How far the vehicle may stray from its route.
    pub accuracy: f64,
    /// The most points in one route.
    pub max_points: Option<usize>,
}

impl Motion {
    /// The seconds that a straight leg takes, from rest to rest if there is an acceleration. With no speed, its length.
    #[inline]
    pub fn leg_time(&self, length: f64) -> f64 {
        let speed = self.speed.unwrap_or(1.0);
        match self.acceleration {
            None => length / speed,
            Some(acceleration) if length < speed * speed / acceleration => 2.0 * (length / acceleration).sqrt(),
            Some(acceleration) => length / speed + speed / acceleration,
        }
    }
}

/// How many routes there may be, and their limits. A field is `None` unless the user gave it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Fleet {
    pub vehicles: Option<usize>,
    pub max_length: Option<f64>,
    /// In seconds, holds included.
    pub max_duration: Option<f64>,
    /// The most sorties of each vehicle. With this, goals are optional.
    pub sorties: Option<usize>,
}

impl Fleet {
    /// Whether a route has a greatest length or duration.
    pub fn is_limited(&self) -> bool {
        self.max_length.is_some() || self.max_duration.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_leg_never_reaches_the_speed() {
        let motion = Motion { speed: Some(4.0), acceleration: Some(2.0), ..Motion::default() };
        assert_eq!([0.0, 2.0, 8.0, 20.0].map(|length| motion.leg_time(length)), [0.0, 2.0, 4.0, 7.0]);
        assert_eq!(Motion { acceleration: None, ..motion }.leg_time(20.0), 5.0);
    }
}
