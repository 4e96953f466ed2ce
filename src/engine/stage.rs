//! The stages of a trial.

use serde::{Deserialize, Serialize};
use std::fmt;

/// When a system runs.
///
/// ```text
/// setup -> repeat { begin_epoch -> for each goal { select -> adapt } -> end_epoch -> terminate }
///       -> extract -> repeat { refine -> until } -> repeat { mend } -> finish
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Stage {
    /// Once, first.
    Setup,
    /// At the start of each epoch; may change the [`Order`](super::Order) of the goals.
    BeginEpoch,
    /// For each goal, to choose its winner.
    Select,
    /// For each goal, to move the ring.
    Adapt,
    /// At the end of each epoch.
    EndEpoch,
    /// After each epoch; ends the epochs by setting [`Halt`](super::Halt).
    Terminate,
    /// Once, to build the route. It runs even when time is up. A system of `select` or `adapt` that is allowed here
    /// runs for each goal.
    Extract,
    /// In each iteration of the refinement.
    Refine,
    /// After each iteration; ends the refinement by setting [`Halt`](super::Halt).
    Until,
    /// After the refinement, again and again until a system sets [`Halt`](super::Halt), to make the routes meet what
    /// the search may have left open. It runs even when time is up.
    Mend,
    /// Once, last, on each route as a [`Track`](crate::track::Track).
    Finish,
}

impl Stage {
    pub(crate) const ALL: [Self; 11] = [
        Self::Setup,
        Self::BeginEpoch,
        Self::Select,
        Self::Adapt,
        Self::EndEpoch,
        Self::Terminate,
        Self::Extract,
        Self::Refine,
        Self::Until,
        Self::Mend,
        Self::Finish,
    ];

    /// The name that scenes use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Setup => "setup",
            Self::BeginEpoch => "begin_epoch",
            Self::Select => "select",
            Self::Adapt => "adapt",
            Self::EndEpoch => "end_epoch",
            Self::Terminate => "terminate",
            Self::Extract => "extract",
            Self::Refine => "refine",
            Self::Until => "until",
            Self::Mend => "mend",
            Self::Finish => "finish",
        }
    }

    /// The stage that ends the loop which this one is in.
    pub(crate) fn ended_by(self) -> Option<Self> {
        match self {
            Self::Setup | Self::Extract | Self::Finish => None,
            Self::Mend => Some(Self::Mend),
            Self::Refine | Self::Until => Some(Self::Until),
            _ => Some(Self::Terminate),
        }
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
