//! The link between the coordinates of the user's files and the local plane in which routes are planned.

use glam::DVec2;

/// Converts between the user's coordinates and the local plane.
#[derive(Clone, Debug, Default)]
pub(crate) struct Frame {
    origin: DVec2,
}

impl Frame {
    /// Whether the user's coordinates are longitude and latitude, and local ones metres.
    pub fn is_degrees(&self) -> bool {
        false
    }

    pub fn to_local(&self, point: DVec2) -> DVec2 {
        point - self.origin
    }

    pub fn to_user(&self, point: DVec2) -> DVec2 {
        point + self.origin
    }
}
