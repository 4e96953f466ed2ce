//! Where the local plane lies on the page.

use crate::geometry::{Bounds, Polygon};
use crate::report::canvas::Figure;
use glam::{DVec2, dvec2};

/// The most room that the map gets, in pixels.
const ROOM: DVec2 = dvec2(1100.0, 1000.0);
/// The least, which leaves space for the title and the key.
const LEAST_ROOM: DVec2 = dvec2(720.0, 120.0);

/// Maps the local plane, with y up, to a page with y down.
pub(crate) struct View {
    /// The size of the page, in pixels.
    pub page: DVec2,
    /// Pixels for each local unit.
    pub scale: f64,
    centre: DVec2,
}

impl View {
    /// The blank border left and right of the map.
    pub(super) const SIDE: f64 = 32.0;
    /// The height of the bands above and below the map.
    pub(super) const BAND: f64 = 52.0;
    /// The gap between a band and the map.
    const GAP: f64 = 16.0;

    pub(super) fn new(bounds: Bounds) -> Self {
        let bounds = if bounds.is_empty() { Bounds::of([DVec2::ZERO]) } else { bounds };
        let bounds = if bounds.diagonal() > 0.0 { bounds } else { bounds.grown(1.0) };
        let scale = (ROOM / bounds.size()).min_element();
        let border = dvec2(Self::SIDE, Self::BAND + Self::GAP);
        Self { page: ((bounds.size() * scale).max(LEAST_ROOM) + 2.0 * border).round(), scale, centre: bounds.centre() }
    }

    /// The part of the page between the bands.
    pub(super) fn window(&self) -> Bounds {
        Bounds::of([dvec2(0.0, Self::BAND), self.page - dvec2(0.0, Self::BAND)])
    }

    pub fn point(&self, local: DVec2) -> DVec2 {
        (local - self.centre) * dvec2(self.scale, -self.scale) + self.page / 2.0
    }

    /// The local point at a point of the page.
    pub(super) fn local(&self, point: DVec2) -> DVec2 {
        (point - self.page / 2.0) / dvec2(self.scale, -self.scale) + self.centre
    }

    pub(super) fn bounds(&self, local: Bounds) -> Bounds {
        Bounds::of([self.point(local.min), self.point(local.max)])
    }

    pub fn points(&self, local: &[DVec2]) -> Vec<DVec2> {
        local.iter().map(|&point| self.point(point)).collect()
    }

    pub(super) fn rings<'a>(&self, rings: impl IntoIterator<Item = &'a Vec<DVec2>>) -> Figure {
        Figure::Area(rings.into_iter().map(|ring| self.points(ring)).collect())
    }

    /// Polygons that do not overlap, as one figure.
    pub(super) fn area<'a>(&self, polygons: impl IntoIterator<Item = &'a Polygon>) -> Figure {
        self.rings(polygons.into_iter().flat_map(|polygon| &polygon.rings))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn north_is_up_and_any_extent_fits_the_page() {
        for far in [dvec2(40.0, 20.0), dvec2(1e-4, 3e-4), dvec2(5e5, 0.0), dvec2(0.0, 7.0), DVec2::ZERO] {
            let view = View::new(Bounds::of([DVec2::ZERO, far]));
            assert!(view.page.max_element() < 1200.0, "{far}");
            assert!(
                view.window().contains(view.point(DVec2::ZERO)) && view.window().contains(view.point(far)),
                "{far}"
            );
            assert!(view.point(DVec2::Y).y < view.point(DVec2::ZERO).y);
        }
    }
}
