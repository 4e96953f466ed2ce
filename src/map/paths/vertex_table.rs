//! What approximate paths look up on a small map: the shortest path between two corners, and what a corner sees.
//!
//! The paper works out the paths between all vertices beforehand. Here each entry is found when first needed, and kept
//! for all trials. Finding it touches no cache or count of the `Paths` that asks, which must not depend on who was first.
//!
//! The [`Table`] does not hold these paths: its chains leave a corner along a tangent, as a path that passes by does.

use super::Leg;
use super::approximate::Link;
use crate::geometry::Lists;
use crate::map::cone::Cone;
use crate::map::corners::{Corners, End, Tangent};
use crate::map::ids::CornerId;
use crate::map::index::{Scratch, Table};
use crate::map::{Map, Place};
use std::sync::OnceLock;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

/// Threads that fill in the same entry write the same value.
#[derive(Debug)]
pub(in crate::map) struct VertexTable {
    count: usize,
    /// An [`Estimate`] for each corner to reach, and within that each corner to leave.
    lengths: Vec<AtomicU32>,
    /// For the same pairs, once their length is exact, the [`packed`] corners of their leg.
    bends: Vec<AtomicU32>,
    /// By corner.
    vistas: Vec<OnceLock<Vista>>,
}

/// A path's length in single precision, whose last bit says whether it is exact. If not, it is the straight distance.
#[derive(Clone, Copy)]
struct Estimate(u32);

impl Estimate {
    fn at_least(length: f64) -> Self {
        Self((length as f32).to_bits() & !1)
    }

    fn exactly(length: f64) -> Self {
        Self((length as f32).min(f32::MAX).to_bits() | 1)
    }

    #[inline]
    fn length(self) -> f32 {
        f32::from_bits(self.0)
    }

    #[inline]
    fn is_exact(self) -> bool {
        self.0 & 1 == 1
    }
}

/// A leg's two corners in sixteen bits each, counted from 1, so that a straight leg is 0.
fn packed(leg: Leg) -> u32 {
    leg.corners.map_or(0, |[first, last]| ((first.index() + 1) << 16 | (last.index() + 1)) as u32)
}

#[inline]
fn unpacked(length: f64, bits: u32) -> Leg {
    let corners = (bits != 0).then(|| [bits >> 16, bits & 0xffff].map(|count| CornerId::new(count as usize - 1)));
    Leg { length, corners }
}

struct Pair {
    leaves: CornerId,
    enters: CornerId,
    /// Whether their estimate was exact when it was compared with the others.
    is_exact: bool,
}

/// All that one corner sees.
#[derive(Debug)]
struct Vista {
    /// By cell, the cones through which it sees into that cell.
    cones: Lists<Cone>,
    /// The lines from it that are tangents at their far ends.
    tangents: Vec<Tangent>,
}

impl VertexTable {
    pub fn new(corners: &Corners) -> Self {
        let count = corners.count();
        let mut lengths = Vec::with_capacity(count * count);
        for to in corners.ids().map(|corner| corners.position(corner)) {
            let straight = |from| AtomicU32::new(Estimate::at_least(corners.position(from).distance(to)).0);
            lengths.extend(corners.ids().map(straight));
        }
        let bends = (0..count * count).map(|_| AtomicU32::new(0)).collect();
        Self { count, lengths, bends, vistas: corners.ids().map(|_| OnceLock::new()).collect() }
    }

    /// The best link from one of `firsts` to one of `lasts`, counting their lengths too.
    #[inline]
    pub(super) fn best_link(
        &self,
        map: &Map,
        table: &Table,
        firsts: &[Tangent],
        lasts: &[Tangent],
        scratch: &mut Scratch,
    ) -> Option<Link> {
        // Whenever the best estimate is exact, no other can come to beat it.
        loop {
            let Pair { leaves, enters, is_exact } = self.best_pair(firsts, lasts)?;
            let entry = enters.index() * self.count + leaves.index();
            let estimate = Estimate(self.lengths[entry].load(Relaxed));
            if is_exact {
                let between = unpacked(f64::from(estimate.length()), self.bends[entry].load(Relaxed));
                return (estimate.length() < f32::MAX).then_some(Link { leaves, between, enters });
            }
            let leg = self.find(map, table, [leaves, enters], scratch);
            self.bends[entry].store(packed(leg), Relaxed);
            let straight = map.corners.position(leaves).distance(map.corners.position(enters));
            self.lengths[entry].store(Estimate::exactly(leg.length.max(straight)).0, Release);
        }
    }

    /// The pair of corners with the least total.
    #[inline]
    fn best_pair(&self, firsts: &[Tangent], lasts: &[Tangent]) -> Option<Pair> {
        // Each pair is one integer that sorts by total, so that the least is found without a branch. From the top, it
        // has the total's bits, the two corners' places in their lists, and whether the estimate is exact.
        let mut least = u64::MAX;
        for (last, in_lasts) in lasts.iter().zip(0u64..) {
            let row = &self.lengths[last.corner.index() * self.count..][..self.count];
            for (first, in_firsts) in firsts.iter().zip(0u64..) {
                let estimate = Estimate(row[first.corner].load(Acquire));
                let total = (first.length + last.length) as f32 + estimate.length();
                let pair = in_lasts << 16 | in_firsts << 8 | u64::from(estimate.is_exact());
                least = least.min(u64::from(total.to_bits()) << 32 | pair);
            }
        }
        let [is_exact, in_firsts, in_lasts, ..] = least.to_le_bytes().map(usize::from);
        Some(Pair {
            leaves: firsts.get(in_firsts)?.corner,
            enters: lasts.get(in_lasts)?.corner,
            is_exact: is_exact == 1,
        })
    }

    #[cold]
    fn find(&self, map: &Map, table: &Table, ends: [CornerId; 2], scratch: &mut Scratch) -> Leg {
        let [from, to] = ends.map(|corner| map.corners.place(corner));
        if map.sees(from, to) {
            return Leg::straight(from.pos.distance(to.pos));
        }
        let ends = ends.map(|end| End { point: map.corners.position(end), tangents: &self.vista(map, end).tangents });
        table.shortest(&map.corners, ends, f64::INFINITY, scratch, &mut 0).unwrap_or(Leg::straight(f64::INFINITY))
    }

    /// Whether a corner sees a place. It may miss one that it sees only between walls that graze the line on both sides.
    #[inline]
    pub(super) fn sees(&self, map: &Map, corner: CornerId, place: Place) -> bool {
        let direction = place.pos - map.corners.position(corner);
        self.vista(map, corner).cones[place.cell()].iter().any(|cone| cone.holds(direction))
    }

    #[inline]
    fn vista(&self, map: &Map, corner: CornerId) -> &Vista {
        self.vistas[corner].get_or_init(|| {
            let mut cones = Vec::new();
            let mut tangents = Vec::new();
            let lit = |cell: usize, cone: Cone| cones.push((cell as u32, cone));
            map.corners.look_around(
                &map.mesh,
                map.corners.place(corner),
                f64::INFINITY,
                &mut Vec::new(),
                &mut tangents,
                lit,
            );
            Vista { cones: Lists::group(map.cell_count(), cones.iter().copied()), tangents }
        })
    }
}
