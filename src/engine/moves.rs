//! Moving many places along their paths at once.

use crate::map::{Mesh, Place};
use glam::DVec2;
use std::ops::Range;

/// Moves that are first gathered, then worked out side by side, and last put on the map.
#[derive(Default)]
pub(super) struct Moves {
    moves: Vec<Move>,
    /// The paths, one after another, each from its first bend on.
    paths: Vec<Place>,
    strides: Vec<Stride>,
}

struct Move {
    /// Which of the places moves, and by what share of its path.
    place: usize,
    share: f64,
    /// Where the first piece of the path ends, and the length from there on.
    aim: DVec2,
    onward: f64,
    /// Where the rest of the path is among the others.
    rest: Range<u32>,
}

/// How far a place gets.
struct Stride {
    /// Where it would arrive if the first piece of its path went on for ever.
    point: DVec2,
    /// How far that is past the end of the piece; negative if it is short of it.
    overshoot: f64,
}

impl Moves {
    pub fn clear(&mut self) {
        self.moves.clear();
        self.paths.clear();
    }

    /// Adds a move for each of some places that has a share above 0. All take the bends of one path, of this length.
    #[inline]
    pub fn add_bunch(&mut self, places: Range<usize>, path: &[Place], length: f64, shares: &[f64]) {
        let aim = path[1].pos();
        let onward = length - path[0].pos().distance(aim);
        let start = self.paths.len() as u32;
        self.paths.extend_from_slice(&path[1..]);
        let rest = start..self.paths.len() as u32;
        for place in places.filter(|&place| shares[place] > 0.0) {
            self.moves.push(Move { place, share: shares[place], aim, onward, rest: rest.clone() });
        }
    }

    #[inline]
    pub fn make(&mut self, mesh: &Mesh, places: &mut [Place]) {
        // No step of this loop waits for another, and both coordinates go through one vector instruction.
        self.strides.clear();
        self.strides.extend(self.moves.iter().map(|planned| {
            let from = places[planned.place].pos();
            let piece = planned.aim - from;
            let length = piece.length();
            let travel = planned.share * (length + planned.onward);
            Stride { point: from + piece * (travel / length), overshoot: travel - length }
        }));
        // Two moves that set out from the same cell are likely to end in the same cell. Any other is likely to stay.
        let mut last: Option<[usize; 2]> = None;
        for (planned, &Stride { point, overshoot }) in self.moves.iter().zip(&self.strides) {
            let place = &mut places[planned.place];
            let (from, point) = if overshoot < 0.0 {
                (*place, point)
            } else {
                travel(&self.paths[planned.rest.start as usize..planned.rest.end as usize], overshoot)
            };
            let likely = match last {
                Some([set_out, ended]) if set_out == from.cell() => ended,
                _ => from.cell(),
            };
            *place = mesh.locate_in(point, likely).unwrap_or_else(|| mesh.advance(from, point));
            last = Some([from.cell(), place.cell()]);
        }
    }
}

/// The point that lies `distance` along a path, or its end, after the start of the piece that it is on.
#[inline]
fn travel(path: &[Place], mut distance: f64) -> (Place, DVec2) {
    for ends in path.windows(2) {
        let piece = ends[1].pos() - ends[0].pos();
        let length = piece.length();
        if distance < length {
            return (ends[0], ends[0].pos() + piece * (distance / length));
        }
        distance -= length;
    }
    let end = path[path.len() - 1];
    (end, end.pos())
}
