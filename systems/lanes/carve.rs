//! Taking part of a zone out: which parts are worth trying, and the cut itself.

use super::ground::Piece;
use super::rows::{Rows, Span};
use ringroute::prelude::*;

/// Groups are made of lanes shorter than some length, which grows by this factor from one round to the next.
const GROWTH: f64 = 1.5;

/// Sets of stretches that might do better in another direction, each in rising order: every stack, and for a series
/// of lengths, every connected group of stretches that are shorter.
pub fn groups(rows: &Rows) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = rows.stacks().into_iter().map(|stack| with_corners(rows, stack)).collect();
    let longest = rows.stretches.iter().map(|stretch| stretch.floor.length()).fold(0.0, f64::max);
    let mut limit = rows.grid.spacing;
    while limit <= GROWTH * longest {
        limit *= GROWTH;
        groups.extend(connected(rows, |index| rows.stretches[index].floor.length() < limit));
    }
    groups.sort_by(|a, b| a.len().cmp(&b.len()).then(a.cmp(b)));
    groups.dedup();
    groups
}

/// Some lanes, and the stretches without a lane at their ends.
fn with_corners(rows: &Rows, lanes: Vec<usize>) -> Vec<usize> {
    let mut group = Vec::new();
    for lane in lanes {
        group.extend(rows.in_line(lane).filter(|&index| index == lane || rows.stretches[index].lane.is_none()));
    }
    group
}

/// The connected groups of the stretches that are `wanted`. Very small ones are left out.
fn connected(rows: &Rows, wanted: impl Fn(usize) -> bool) -> Vec<Vec<usize>> {
    let mut is_free: Vec<bool> = (0..rows.stretches.len()).map(wanted).collect();
    let mut groups = Vec::new();
    for seed in 0..is_free.len() {
        if !std::mem::take(&mut is_free[seed]) {
            continue;
        }
        let mut group = vec![seed];
        let mut done = 0;
        while let Some(stretch) = group.get(done).map(|&index| rows.stretches[index]) {
            let around =
                (-1..=1).flat_map(|step| rows.near(stretch.row + step, stretch.floor, 1e-3 * rows.grid.spacing));
            group.extend(around.filter(|&index| std::mem::take(&mut is_free[index])));
            done += 1;
        }
        let length: f64 = group.iter().map(|&index| rows.stretches[index].floor.length()).sum();
        if length > 2.0 * rows.grid.spacing {
            group.sort_unstable();
            groups.push(group);
        }
    }
    groups
}

/// Pieces of floor, divided by a cut.
#[derive(Default)]
pub struct Carved {
    pub taken: Vec<Piece>,
    pub left: Vec<Piece>,
}

/// What a group of stretches holds of one piece in one row.
#[derive(Clone, Copy, PartialEq)]
enum Share {
    All,
    Nothing,
    Some,
}

/// Divides pieces into the floor of a group of stretches and the rest, with as few cuts as it can.
pub fn carve(pieces: &[Piece], rows: &Rows, group: &[usize], tolerance: f64) -> Carved {
    let grid = rows.grid;
    let corners = group.iter().map(|&index| rows.stretches[index]).flat_map(|stretch| {
        let ys = [grid.edge(stretch.row), grid.edge(stretch.row + 1)];
        ys.into_iter().flat_map(move |y| [stretch.floor.low, stretch.floor.high].map(|x| grid.point(DVec2::new(x, y))))
    });
    let around = Bounds::of(corners);
    let is_taken = |index: usize| group.binary_search(&index).is_ok();
    let mut carved = Carved::default();
    for piece in pieces {
        if !piece.bounds.overlaps(around) {
            carved.left.push(piece.clone());
            continue;
        }
        let band = |from: i32, to: i32| {
            piece.between(grid.along.perp(), grid.offset + grid.edge(from), grid.offset + grid.edge(to + 1), tolerance)
        };
        let holders = |row: i32| rows.near(row, span_in_row(piece, rows, row), -4.0 * tolerance);
        let share = |row: i32| match holders(row).filter(|&index| is_taken(index)).count() {
            0 => Share::Nothing,
            count if count == holders(row).len() => Share::All,
            _ => Share::Some,
        };
        let local = Bounds::of(piece.points.iter().map(|&point| grid.local(point)));
        let spanned = grid.row_at(local.min.y + tolerance)..=grid.row_at(local.max.y - tolerance);
        let shares: Vec<(i32, Share)> = spanned.map(|row| (row, share(row))).collect();
        for run in shares.chunk_by(|a, b| a.1 == b.1 && a.1 != Share::Some) {
            let (from, share) = run[0];
            let part = if run.len() == shares.len() { Some(piece.clone()) } else { band(from, run[run.len() - 1].0) };
            let Some(part) = part else { continue };
            match share {
                Share::All => carved.taken.push(part),
                Share::Nothing => carved.left.push(part),
                Share::Some => {
                    for index in holders(from) {
                        let Span { low, high } = rows.stretches[index].floor;
                        let side = if is_taken(index) { &mut carved.taken } else { &mut carved.left };
                        side.extend(part.between(grid.along, low, high, tolerance));
                    }
                }
            }
        }
    }
    carved
}

/// Divides pieces into those in a box, which has sides along and across the unit vector `along`, and the rest.
pub fn carve_box(pieces: &[Piece], along: DVec2, lengthwise: Span, across: Span, tolerance: f64) -> Carved {
    let mut carved = Carved::default();
    for piece in pieces {
        let band = piece.between(along.perp(), across.low, across.high, tolerance);
        let inside = band.as_ref().and_then(|band| band.between(along, lengthwise.low, lengthwise.high, tolerance));
        let (Some(band), Some(inside)) = (band, inside) else {
            carved.left.push(piece.clone());
            continue;
        };
        for (whole, axis, span) in [(piece, along.perp(), across), (&band, along, lengthwise)] {
            carved.left.extend(whole.between(axis, f64::NEG_INFINITY, span.low, tolerance));
            carved.left.extend(whole.between(axis, span.high, f64::INFINITY, tolerance));
        }
        carved.taken.push(inside);
    }
    carved
}

/// How far along a row a piece reaches.
fn span_in_row(piece: &Piece, rows: &Rows, row: i32) -> Span {
    let (bottom, top) = (rows.grid.edge(row), rows.grid.edge(row + 1));
    let mut span = Span { low: f64::INFINITY, high: f64::NEG_INFINITY };
    for (a, b) in super::ground::edges(&piece.points).map(|(a, b)| (rows.grid.local(a), rows.grid.local(b))) {
        if a.y != b.y && a.y.min(b.y) <= top && a.y.max(b.y) >= bottom {
            for y in [bottom, top] {
                let x = a.lerp(b, ((y - a.y) / (b.y - a.y)).clamp(0.0, 1.0)).x;
                span = Span { low: span.low.min(x), high: span.high.max(x) };
            }
        }
    }
    span
}
