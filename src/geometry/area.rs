//! The areas that users' polygons enclose, however their rings wind, cross and all but touch.
//!
//! Outlines of the results run counter-clockwise, and holes clockwise.

use super::lattice::TOUCHING;
use super::{Bounds, Polygon, Shape, weld};
use glam::DVec2;
use i_overlay::core::solver::{Precision, Solver};
use i_overlay::core::{fill_rule::FillRule, overlay_rule::OverlayRule};
use i_overlay::float::overlay::{FloatOverlay, OverlayOptions};

/// A crossing snaps to a vertex that is as near as an `f64`'s rounding, and in each later round to one four times as far.
/// Edges that differ only by rounding then become one, before splitting them again and again has multiplied them.
const SNAPPING: Precision = Precision { start: 16, progression: 4 };

/// A closed chain of vertices. The last joins the first.
pub(crate) type Ring = Vec<DVec2>;

/// The distance below which the rings of a site touch.
pub(crate) fn touching(map: &[&Shape], obstacles: &[&Shape]) -> f64 {
    let site = if map.is_empty() { obstacles } else { map };
    let bounds = site.iter().map(|shape| shape.bounds()).fold(Bounds::default(), Bounds::union);
    if bounds.is_empty() { 0.0 } else { TOUCHING * bounds.diagonal() }
}

/// What `kept` winds around and `removed` does not.
pub(crate) fn subtract(kept: &[Ring], removed: &[Ring]) -> Vec<Polygon> {
    overlay(kept, removed, OverlayRule::Difference, FillRule::NonZero)
}

/// What both `one` and `other` wind around.
pub(crate) fn intersect(one: &[Ring], other: &[Ring]) -> Vec<Polygon> {
    overlay(one, other, OverlayRule::Intersect, FillRule::NonZero)
}

/// What the rings together wind around counter-clockwise.
pub(crate) fn positive(rings: &[Ring]) -> Vec<Polygon> {
    overlay(rings, &[], OverlayRule::Difference, FillRule::Positive)
}

/// Crossings are rounded far more finely than any `f64` of the input. On a coarser grid, edges that nearly coincide
/// would cross anew each time that they were split, without end.
fn overlay(kept: &[Ring], removed: &[Ring], rule: OverlayRule, fill: FillRule) -> Vec<Polygon> {
    let arrays = |rings: &[Ring]| -> Vec<Vec<[f64; 2]>> {
        rings.iter().map(|ring| ring.iter().map(DVec2::to_array).collect()).collect()
    };
    let solver = Solver::with_precision(SNAPPING);
    let options = OverlayOptions::default();
    let mut overlay =
        FloatOverlay::<_, i64>::from_subj_and_clip_custom(&arrays(kept), &arrays(removed), options, solver);
    polygons(overlay.overlay(rule, fill))
}

/// The polygons that an overlay gives.
pub(crate) fn polygons(shapes: Vec<Vec<Vec<[f64; 2]>>>) -> Vec<Polygon> {
    let vectors = |ring: Vec<[f64; 2]>| ring.into_iter().map(DVec2::from).collect();
    shapes.into_iter().map(|rings| Polygon::new(rings.into_iter().map(vectors).collect())).collect()
}

pub(crate) fn rings(polygons: Vec<Polygon>) -> Vec<Ring> {
    polygons.into_iter().flat_map(|polygon| polygon.rings).collect()
}

/// A polygon's outline less its holes, without what is thinner than `touching`.
pub(crate) fn of_polygon(polygon: &Polygon, touching: f64) -> Vec<Polygon> {
    let Some((outline, holes)) = polygon.rings.split_first() else { return Vec::new() };
    // Each ring is filled alone first, or two holes that wind opposite ways would cancel.
    let filled = |ring: &Ring| subtract(std::slice::from_ref(ring), &[]);
    let whole = filled(outline);
    let mut all = rings(whole.clone());
    let kept = all.len();
    all.extend(holes.iter().map(filled).flat_map(rings));
    let is_tidy = !weld(&mut all, touching) && all.len() == kept;
    if is_tidy { whole } else { without_specks(subtract(&all[..kept], &all[kept..]), touching) }
}

/// The union of the shapes' polygons. Rounding leaves no thin wall where two abut along a slanted line.
pub(crate) fn union(shapes: &[&Shape], touching: f64) -> Vec<Polygon> {
    let polygons = shapes.iter().flat_map(|shape| &shape.polygons);
    let pieces: Vec<Polygon> = polygons.flat_map(|polygon| of_polygon(polygon, touching)).collect();
    if pieces.len() < 2 {
        return pieces;
    }
    let mut all = rings(pieces);
    weld(&mut all, touching);
    without_specks(subtract(&all, &[]), touching)
}

/// Drops the rings that rounding leaves where three edges cross at one point.
fn without_specks(mut polygons: Vec<Polygon>, touching: f64) -> Vec<Polygon> {
    let has_size = |ring: &Ring| Bounds::of(ring.iter().copied()).diagonal() >= touching;
    polygons.retain(|polygon| polygon.rings.first().is_some_and(has_size));
    polygons.iter_mut().for_each(|polygon| polygon.rings.retain(has_size));
    polygons
}
