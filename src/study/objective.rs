//! What the trials of a study are measured by: whatever their search made least, or most.

use crate::problem::Input;
use crate::scene::Outcome;
use serde::Serialize;

/// The leading term of [`Score`](crate::problem::Score).
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Objective {
    Length,
    Duration,
    /// The total of the busiest vehicle.
    Longest,
    Reward,
    /// The share of the site that is seen, where the sorties may not suffice for all of it.
    Seen,
}

impl Objective {
    pub fn of(input: &Input) -> Self {
        if input.fleet.sorties.is_some() {
            if input.watch.is_some() { Self::Seen } else { Self::Reward }
        } else if input.vehicle_count() > 1 {
            Self::Longest
        } else if input.motion.acceleration.is_some() {
            Self::Duration
        } else {
            Self::Length
        }
    }

    /// The figure that the user is told.
    pub fn value(self, outcome: &Outcome) -> f64 {
        let solution = &outcome.solution;
        match self {
            Self::Length | Self::Duration => outcome.score.total,
            Self::Longest => outcome.score.longest,
            Self::Reward => solution.reward.unwrap_or(0.0),
            Self::Seen => solution.coverage.map_or(0.0, |coverage| coverage.seen),
        }
    }

    /// A value as a cost, of which less is better.
    pub fn cost(self, value: f64) -> f64 {
        match self {
            Self::Length | Self::Duration | Self::Longest => value,
            Self::Reward | Self::Seen => -value,
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Length => "length",
            Self::Duration => "duration",
            Self::Longest => "longest total of a vehicle",
            Self::Reward => "reward",
            Self::Seen => "share seen",
        }
    }

    /// The words for a lower cost, and for a higher.
    pub fn comparatives(self) -> [&'static str; 2] {
        match self {
            Self::Length | Self::Longest => ["shorter", "longer"],
            Self::Duration => ["quicker", "slower"],
            Self::Reward | Self::Seen => ["more", "less"],
        }
    }
}
