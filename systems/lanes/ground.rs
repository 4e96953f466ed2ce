//! Ground to lay lanes on: convex pieces of floor, each filed under a cell of the map.

use i_overlay::mesh::float::outline::offset::OutlineOffset;
use i_overlay::mesh::float::style::OutlineStyle;
use ringroute::prelude::*;
use std::collections::{BTreeSet, HashSet};
use std::sync::Arc;

/// Pieces grow by this share of the range when they are merged, so that no crack is left between them.
const SEAM: f64 = 1e-4;

/// How far a side may stray from the outline, as a share of the range.
const STRAY: f64 = 0.3;

/// A convex, counter-clockwise polygon of floor.
#[derive(Clone, Debug)]
pub struct Piece {
    pub cell: usize,
    pub points: Arc<[DVec2]>,
    pub bounds: Bounds,
}

impl Piece {
    pub fn new(cell: usize, points: &[DVec2]) -> Self {
        Self { cell, points: points.into(), bounds: Bounds::of(points.iter().copied()) }
    }

    pub fn area(&self) -> f64 {
        0.5 * edges(&self.points).map(|(a, b)| (a - self.points[0]).perp_dot(b - self.points[0])).sum::<f64>()
    }

    /// The part whose points `p` have `axis . p` from `low` to `high`, unless it is thinner than `tolerance`.
    pub fn between(&self, axis: DVec2, low: f64, high: f64, tolerance: f64) -> Option<Self> {
        let above = clipped(&self.points, |point| axis.dot(point) - low);
        let part = Self::new(self.cell, &clipped(&above, |point| high - axis.dot(point)));
        (part.points.len() > 2 && part.area() > tolerance * part.bounds.diagonal()).then_some(part)
    }
}

/// The part of a convex polygon where a linear function is not negative.
fn clipped(polygon: &[DVec2], depth: impl Fn(DVec2) -> f64) -> Vec<DVec2> {
    let mut kept = Vec::with_capacity(polygon.len() + 1);
    for (a, b) in edges(polygon) {
        let (at_a, at_b) = (depth(a), depth(b));
        if at_a >= 0.0 {
            kept.push(a);
        }
        if at_a * at_b < 0.0 {
            kept.push(a.lerp(b, at_a / (at_a - at_b)));
        }
    }
    kept
}

/// Adds chords that stray no more than `most` from a line, by the method of Douglas and Peucker.
fn straighten(line: &[DVec2], most: f64, chords: &mut Vec<(DVec2, DVec2)>) {
    let mut pending = vec![line];
    while let Some(line) = pending.pop() {
        let &[first, .., last] = line else { continue };
        let offset = |i: usize| match (last - first).try_normalize() {
            Some(along) => along.perp_dot(line[i] - first).abs(),
            None => line[i].distance(first),
        };
        match (1..line.len() - 1).max_by(|&i, &j| offset(i).total_cmp(&offset(j))) {
            Some(furthest) if offset(furthest) > most => pending.extend([&line[..=furthest], &line[furthest..]]),
            _ => chords.push((first, last)),
        }
    }
}

/// The edges of a polygon, the closing one last.
pub fn edges(polygon: &[DVec2]) -> impl Iterator<Item = (DVec2, DVec2)> + '_ {
    polygon.iter().copied().zip(polygon.iter().skip(1).chain(polygon.first()).copied())
}

/// Pieces that do not overlap, and the cells that a lane over them may cross.
#[derive(Clone, Debug, Default)]
pub struct Ground {
    pub pieces: Vec<Piece>,
    pub bounds: Bounds,
    pub cells: Vec<usize>,
}

impl Ground {
    /// `range` is how far from the pieces a lane may lie.
    pub fn new(pieces: Vec<Piece>, map: &Map, range: f64) -> Self {
        let bounds = Bounds::of(pieces.iter().flat_map(|piece| [piece.bounds.min, piece.bounds.max]));
        let near = bounds.grown(range);
        let cell_of = |piece: &Piece| {
            let middle = piece.points.iter().sum::<DVec2>() / piece.points.len() as f64;
            map.locate_near(middle, piece.cell).map_or(piece.cell, Place::cell)
        };
        let mut cells: BTreeSet<usize> = pieces.iter().map(cell_of).collect();
        let mut pending: Vec<usize> = cells.iter().copied().collect();
        while let Some(cell) = pending.pop() {
            for ((a, b), beyond) in edges(map.cell(cell)).zip(map.neighbours(cell)) {
                if let Some(beyond) = beyond
                    && Bounds::of([a, b]).overlaps(near)
                    && cells.insert(beyond)
                {
                    pending.push(beyond);
                }
            }
        }
        Self { pieces, bounds, cells: cells.into_iter().collect() }
    }

    pub fn area(&self) -> f64 {
        self.pieces.iter().map(Piece::area).sum()
    }

    /// The least and the greatest of `axis . p` over its points.
    pub fn extent(&self, axis: DVec2) -> (f64, f64) {
        let values = self.pieces.iter().flat_map(|piece| piece.points.iter()).map(|&point| axis.dot(point));
        values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)))
    }

    /// Its outline as few straight sides, longest first, each with the ground on its left. A side strays from the
    /// outline by a small share of `range`.
    pub fn sides(&self, range: f64) -> Vec<(DVec2, DVec2)> {
        let polygons: Vec<Vec<Vec<[f64; 2]>>> =
            self.pieces.iter().map(|piece| vec![piece.points.iter().map(DVec2::to_array).collect()]).collect();
        let style = OutlineStyle::new(SEAM * range);
        let mut sides = Vec::new();
        for ring in polygons.outline_as::<i64>(&style).into_iter().flatten() {
            let mut ring: Vec<DVec2> = ring.into_iter().map(DVec2::from).collect();
            let lowest = (0..ring.len()).min_by(|&i, &j| ring[i].element_sum().total_cmp(&ring[j].element_sum()));
            ring.rotate_left(lowest.unwrap_or_default());
            ring.extend(ring.first().copied());
            straighten(&ring, STRAY * range, &mut sides);
        }
        sides.sort_by(|(a, b), (c, d)| c.distance_squared(*d).total_cmp(&a.distance_squared(*b)));
        sides
    }

    /// The edges that no two pieces share, longest first: its outline, and a few seams.
    pub fn outline(&self, tolerance: f64) -> Vec<(DVec2, DVec2)> {
        let key = |point: DVec2| (point / (16.0 * tolerance)).round().as_i64vec2().to_array();
        let all = || self.pieces.iter().flat_map(|piece| edges(&piece.points));
        let known: HashSet<_> = all().map(|(a, b)| (key(a), key(b))).collect();
        let mut outline: Vec<_> = all().filter(|&(a, b)| !known.contains(&(key(b), key(a)))).collect();
        outline.sort_by(|(a, b), (c, d)| c.distance_squared(*d).total_cmp(&a.distance_squared(*b)));
        outline
    }
}
