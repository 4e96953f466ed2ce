//! A path in sixteen bytes.

use crate::map::ids::CornerId;

/// A shortest path in brief. [`Paths::bends`](super::Paths::bends) spells it out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Leg {
    pub length: f64,
    /// The first and the last corner at which it bends, which may be the same.
    pub(super) corners: Option<[CornerId; 2]>,
}

const _: () = assert!(size_of::<Leg>() == 16);

impl Leg {
    pub const fn straight(length: f64) -> Self {
        Self { length, corners: None }
    }

    #[inline]
    pub(in crate::map) fn bent(length: f64, first: CornerId, last: CornerId) -> Self {
        Self { length, corners: Some([first, last]) }
    }

    #[inline]
    pub fn is_straight(self) -> bool {
        self.corners.is_none()
    }

    /// Whether both bend at the same corners.
    #[inline]
    pub fn bends_like(self, other: Self) -> bool {
        self.corners == other.corners
    }

    #[inline]
    pub fn reversed(self) -> Self {
        Self { corners: self.corners.map(|[first, last]| [last, first]), ..self }
    }
}
