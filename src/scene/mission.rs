//! The settings that bear on a mission file, and not on its route.

use super::Scene;
use crate::formats::Extras;
use crate::problem::{Autopilot, Input};

impl Scene {
    /// Sets the height at which missions are flown, in metres above home. 0 is for a boat or a rover.
    pub fn altitude(mut self, metres: f64) -> Self {
        self.extras.altitude = Some(metres);
        self
    }

    /// Writes missions for this autopilot, and not for the one that the input's plan names.
    pub fn autopilot(mut self, autopilot: Autopilot) -> Self {
        self.extras.autopilot = Some(autopilot);
        self
    }

    pub(crate) fn extras(&self) -> &Extras {
        &self.extras
    }

    /// A limit on the duration is most likely a battery's, which the route is not alone in draining.
    pub(super) fn battery_warning(&self, input: &Input) -> Option<String> {
        let flies = self.extras.altitude.is_some_and(|altitude| altitude > 0.0);
        (flies && input.fleet.max_duration.is_some()).then(|| {
            "durations leave out the climb, the landing and wind; keep a reserve for those in the option `max_duration`"
                .into()
        })
    }
}
