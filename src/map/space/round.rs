//! Rounds free space to the lattice. Gaps narrower than the tolerance close, and walls stay, however thin.

use super::outline::thin_wall;
use crate::geometry::area::{self, Ring};
use crate::geometry::{Lattice, Polygon, Shape, ring_area, ring_edges, weld};
use glam::{DVec2, IVec2};
use hashbrown::HashSet;
use i_overlay::core::{fill_rule::FillRule, overlay::Overlay, overlay_rule::OverlayRule};
use i_overlay::i_float::int::point::IntPoint;
use i_overlay::string::clip::{ClipRule, IntClip};

type Point = IntPoint<i32>;

pub(super) fn to_lattice(lattice: &Lattice, space: Vec<Polygon>) -> Vec<Polygon> {
    let mut rings = area::rings(space);
    let are_holes: Vec<bool> = rings.iter().map(|ring| ring_area(ring) <= 0.0).collect();
    // What is still apart after this is several steps apart, so rounding makes no edges cross.
    let welded = weld(&mut rings, lattice.tolerance);
    let specks = rings.iter().zip(are_holes).filter(|(ring, is_hole)| *is_hole && ring.len() == 1);
    let mut walls = Shape { points: specks.map(|(ring, _)| ring[0]).collect(), ..Shape::default() };

    let point = |&at: &DVec2| Point::new(lattice.index(at).x, lattice.index(at).y);
    let path = |ring: &Ring| ring.iter().map(point).collect::<Vec<_>>();
    let line = |path: &Vec<Point>| path.iter().map(|at| lattice.point(IVec2::new(at.x, at.y))).collect::<Ring>();
    let subtract = |kept: &[Vec<Point>], removed: &[Vec<Point>]| {
        Overlay::from_subj_and_clip(kept, removed).overlay(OverlayRule::Difference, FillRule::Positive)
    };
    let paths: Vec<_> = rings.iter().map(path).collect();
    // The two sides of a thin wall may have changed places. The rings then wind twice around it, which is once more
    // than a box around everything takes away.
    let around = lattice.bounds.grown(lattice.tolerance).corners().iter().rev().map(point).collect();
    let twice = if welded { [paths.as_slice(), &[around]].concat() } else { Vec::new() };
    let mut shapes = subtract(&paths, &twice);

    // An edge that runs both ways was a thin gap or a thin wall. It was a wall if free space now lies around it.
    let folds: Vec<_> =
        if welded { folds(&rings).map(|ends| ends.each_ref().map(point)).collect() } else { Vec::new() };
    if !folds.is_empty() {
        let inside = ClipRule { invert: false, boundary_included: false };
        walls.lines.extend(shapes.clip_lines(&folds, FillRule::Positive, inside).iter().map(line));
    }
    let thickened: Vec<_> = thin_wall(lattice, &walls, 1.5 * lattice.step).iter().map(path).collect();
    if !thickened.is_empty() {
        shapes = subtract(&shapes.concat(), &thickened);
    }
    shapes.iter().map(|paths| Polygon::new(paths.iter().map(line).collect())).collect()
}

/// The edges that the rings have in both directions.
fn folds(rings: &[Ring]) -> impl Iterator<Item = [DVec2; 2]> {
    let key = |ends: [DVec2; 2]| ends.map(|end| (end + 0.0).to_array().map(f64::to_bits));
    let mut seen = HashSet::new();
    let edges = rings.iter().flat_map(|ring| ring_edges(ring)).map(<[DVec2; 2]>::from);
    edges.filter(move |&[a, b]| a != b && seen.insert(key([a, b])) && seen.contains(&key([b, a])))
}
