//! The shortest string through beads that each slide on a curve, by Newton's method.
//!
//! A bead is coupled only to its two neighbours, so each step solves a tridiagonal system. Distances are smoothed to
//! `sqrt(d² + s²)` with `s` falling, since a plain distance has a kink where two beads meet.

use crate::geometry::Curve;
use glam::DVec2;

const MOST_STEPS: u64 = 40;
/// How far the smoothing falls each time that it no longer pays to step.
const SHARPENING: f64 = 0.1;

#[derive(Clone, Copy, Debug)]
pub(super) struct Bead {
    curve: Curve,
    from: DVec2,
    at: DVec2,
    /// The fixed points before and after it, where it is not tied to a bead. An open end has none.
    anchors: [Option<DVec2>; 2],
    /// Whether the string runs straight from the bead before.
    is_tied: bool,
}

impl Bead {
    pub fn new(curve: Curve, at: DVec2, anchors: [Option<DVec2>; 2], is_tied: bool) -> Self {
        Self { curve, from: at, at: curve.nearest(at), anchors, is_tied }
    }

    /// The point of its curve that is `share` of the way from where it began.
    pub fn partway(&self, share: f64) -> DVec2 {
        self.curve.nearest(self.from.lerp(self.at, share))
    }
}

/// One bead's row of the system.
#[derive(Clone, Copy, Default)]
struct Row {
    tangent: DVec2,
    slope: f64,
    diagonal: f64,
    /// The coupling to the bead before.
    coupling: f64,
    step: f64,
    /// Where the bead was before the step.
    start: DVec2,
}

#[derive(Default)]
pub(super) struct Newton {
    rows: Vec<Row>,
}

/// What the string runs to from a bead, on one side.
#[inline]
fn toward(beads: &[Bead], i: usize) -> [Option<DVec2>; 2] {
    let tied_after = beads.get(i + 1).filter(|next| next.is_tied).map(|next| next.at);
    [if beads[i].is_tied { Some(beads[i - 1].at) } else { beads[i].anchors[0] }, tied_after.or(beads[i].anchors[1])]
}

fn length(beads: &[Bead], smoothing: f64) -> f64 {
    let piece = |i: usize| {
        let [before, after] = toward(beads, i);
        let measure = |to: DVec2| (to.distance_squared(beads[i].at) + smoothing * smoothing).sqrt();
        before.filter(|_| !beads[i].is_tied).map_or(0.0, measure) + after.map_or(0.0, measure)
    };
    (0..beads.len()).map(piece).sum()
}

impl Newton {
    /// Slides the beads until steps gain less than `precision`. Returns the gain, and how many steps it took.
    pub fn shorten(&mut self, beads: &mut [Bead], precision: f64) -> (f64, u64) {
        let initial = length(beads, 0.0);
        let (mut smoothing, mut steps) = ((0.01 * initial / beads.len() as f64).max(precision), 0);
        while steps < MOST_STEPS && initial > 0.0 {
            steps += 1;
            self.linearise(beads, smoothing);
            if self.step(beads, smoothing) < precision.max(0.01 * smoothing) {
                if smoothing <= precision {
                    break;
                }
                smoothing *= SHARPENING;
            }
        }
        (initial - length(beads, 0.0), steps)
    }

    /// Fills in the rows, and solves for the step of each bead.
    fn linearise(&mut self, beads: &[Bead], smoothing: f64) {
        self.rows.clear();
        for (i, bead) in beads.iter().enumerate() {
            let (tangent, turn) = bead.curve.heading(bead.at);
            let (mut row, mut bend) = (Row { tangent, start: bead.at, ..Row::default() }, 0.0);
            for (side, other) in toward(beads, i).into_iter().enumerate() {
                let Some(away) = other.map(|other| bead.at - other) else { continue };
                let inverse = (away.length_squared() + smoothing * smoothing).sqrt().recip();
                let along = away.dot(tangent) * inverse;
                row.slope += along;
                row.diagonal += (1.0 + 1e-6 - along * along) * inverse;
                bend += away.dot(turn) * inverse;
                if side == 0 && bead.is_tied {
                    let theirs = self.rows[i - 1].tangent;
                    row.coupling = (along * away.dot(theirs) * inverse - tangent.dot(theirs)) * inverse;
                }
            }
            row.diagonal += bend.max(0.0);
            if row.diagonal <= 0.0 || bead.curve.ends_at(bead.at, -row.slope * tangent) {
                row = Row { diagonal: 1.0, start: bead.at, ..Row::default() };
            }
            self.rows.push(row);
        }
        let mut above = Row { diagonal: 1.0, ..Row::default() };
        for row in &mut self.rows {
            let factor = row.coupling / above.diagonal;
            row.diagonal = (row.diagonal - factor * row.coupling).max(1e-9 * row.diagonal);
            row.step = -row.slope - factor * above.step;
            above = *row;
        }
        let mut below = Row::default();
        for row in self.rows.iter_mut().rev() {
            row.step = (row.step - below.coupling * below.step) / row.diagonal;
            below = *row;
        }
    }

    /// Takes as much of the step as shortens the string, and returns the gain.
    fn step(&self, beads: &mut [Bead], smoothing: f64) -> f64 {
        let before = length(beads, smoothing);
        for share in [1.0, 0.3, 0.08, 0.01, 0.0] {
            for (bead, row) in beads.iter_mut().zip(&self.rows) {
                bead.at = bead.curve.nearest(row.start + row.tangent * (row.step * share));
            }
            let gain = before - length(beads, smoothing);
            if gain > 0.0 {
                return gain;
            }
        }
        0.0
    }
}
