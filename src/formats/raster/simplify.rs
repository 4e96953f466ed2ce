//! Straightens traced walls by filling their shallow notches. Free space only ever shrinks.
//!
//! A chord joins two corners that jut into free space, so no shortest path needs the notch behind it unless it ends
//! there. Coordinates are whole pixels, which makes the tests of side exact.

use crate::geometry::segment::{nearest, side};
use crate::geometry::{Bounds, Polygon};
use glam::DVec2;
use rayon::prelude::*;
use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};

/// The depth, in pixels, of the deepest notch that is filled.
pub(super) const DEPTH: f64 = 1.5;
/// The most vertices that one chord replaces.
const LONGEST_CHAIN: usize = 256;
/// Allows for corners being rounded from the outside when the clearance is applied.
const ROUNDING: f64 = 1.02;

/// Simplifies every ring, except near the discs in `kept` and where a passage that fits `clearance` would close.
pub(super) fn fill_notches(polygons: &mut [Polygon], kept: impl Iterator<Item = (DVec2, f64)>, clearance: f64) {
    let rings = polygons.iter().flat_map(|polygon| &polygon.rings);
    let corners = rings.flat_map(|ring| (0..ring.len()).filter(|&i| juts(ring, i)).map(|i| ring[i].to_array()));
    let kept = kept.filter(|(centre, _)| centre.abs().max_element() < f64::from(u32::MAX));
    let kept: Vec<_> = kept.map(|(centre, radius)| GeomWithData::new(centre.to_array(), radius)).collect();
    let surroundings = Surroundings {
        corners: RTree::bulk_load(corners.collect()),
        largest_kept: kept.iter().map(|disc| disc.data).fold(0.0, f64::max),
        kept: RTree::bulk_load(kept),
        clearance,
    };
    polygons.par_iter_mut().flat_map(|polygon| &mut polygon.rings).for_each(|ring| surroundings.simplify(ring));
}

/// Whether a ring turns away from free space at a vertex.
fn juts(ring: &[DVec2], i: usize) -> bool {
    side(ring[(i + ring.len() - 1) % ring.len()], ring[i], ring[(i + 1) % ring.len()]) < 0.0
}

/// What a chord must leave alone.
struct Surroundings {
    /// Every corner that juts into free space.
    corners: RTree<[f64; 2]>,
    kept: RTree<GeomWithData<[f64; 2], f64>>,
    largest_kept: f64,
    clearance: f64,
}

impl Surroundings {
    fn simplify(&self, ring: &mut Vec<DVec2>) {
        let Some(first) = (0..ring.len()).find(|&i| juts(ring, i)) else { return };
        let path: Vec<DVec2> = ring[first..].iter().chain(&ring[..=first]).copied().collect();
        let is_corner = |i: usize| juts(ring, (first + i) % ring.len());
        let (mut simpler, mut at) = (Vec::new(), 0);
        while at < ring.len() {
            simpler.push(path[at]);
            let ahead = &path[at..path.len().min(at + LONGEST_CHAIN)];
            at += is_corner(at).then(|| self.chord(ahead, |i| is_corner(at + i))).flatten().unwrap_or(1);
        }
        if simpler.iter().any(|&vertex| side(simpler[0], simpler[1 % simpler.len()], vertex) != 0.0) {
            *ring = simpler;
        }
    }

    /// The index of a far corner that can be joined to the first vertex of `ahead`.
    fn chord(&self, ahead: &[DVec2], is_corner: impl Fn(usize) -> bool) -> Option<usize> {
        let mut ends = in_sight(ahead);
        ends.retain(|&end| end > 1 && is_corner(end));
        while let Some(end) = ends.pop() {
            let chain = &ahead[..=end];
            if is_notch(chain) {
                if self.allow(chain) {
                    return Some(end);
                }
                ends.truncate(ends.len().div_ceil(2));
            }
        }
        None
    }

    /// Whether the notch behind the chord of `chain` can be filled without harm.
    fn allow(&self, chain: &[DVec2]) -> bool {
        let (a, b) = (chain[0], chain[chain.len() - 1]);
        let around = |margin: f64| {
            let Bounds { min, max } = Bounds::of([a, b]).grown(margin + DEPTH);
            AABB::from_corners(min.to_array(), max.to_array())
        };
        let to_chord = |p: DVec2| nearest(a, b, p).distance(p);
        let to_chain =
            |p: DVec2| chain.windows(2).map(|edge| nearest(edge[0], edge[1], p).distance(p)).fold(f64::MAX, f64::min);
        let reach = ROUNDING * self.clearance;
        let is_touched =
            |disc: &GeomWithData<[f64; 2], f64>| to_chord((*disc.geom()).into()) <= disc.data + reach + DEPTH;
        let is_in_the_way = |p: DVec2| {
            if side(a, b, p) > 0.0 {
                to_chord(p) <= 2.0 * reach && to_chain(p) > to_chord(p).max(2.0 * self.clearance)
            } else {
                to_chord(p) <= DEPTH
                    && !chain.contains(&p)
                    && (side(a, b, p) == 0.0 || Polygon::new(vec![chain.to_vec()]).contains(p))
            }
        };
        let mut corners = self.corners.locate_in_envelope(around(2.0 * reach)).map(|&corner| DVec2::from(corner));
        !self.kept.locate_in_envelope(around(self.largest_kept + reach)).any(is_touched)
            && !corners.any(|corner| is_beside(a, b, corner) && is_in_the_way(corner))
    }
}

/// The indices of the vertices that no earlier one hides from the first, as far as a chord could be shallow.
fn in_sight(ahead: &[DVec2]) -> Vec<usize> {
    let (origin, mut horizon, mut seen) = (ahead[0], ahead[1], vec![1]);
    for (i, &vertex) in ahead.iter().enumerate().skip(2) {
        let offset = side(origin, horizon, vertex);
        if offset >= 0.0 {
            if offset > DEPTH * origin.distance(vertex) {
                break;
            }
            horizon = vertex;
            seen.push(i);
        } else if -offset > DEPTH * origin.distance(horizon) {
            break;
        }
    }
    seen
}

/// Whether all of `chain` lies behind its chord, and not far behind.
fn is_notch(chain: &[DVec2]) -> bool {
    let (a, b) = (chain[0], chain[chain.len() - 1]);
    let behind = -DEPTH * a.distance(b)..=0.0;
    a != b && chain.iter().all(|&vertex| behind.contains(&side(a, b, vertex)) && is_beside(a, b, vertex))
}

/// Whether the foot of `p` on the line through `a` and `b` lies between the two.
fn is_beside(a: DVec2, b: DVec2, p: DVec2) -> bool {
    (0.0..=a.distance_squared(b)).contains(&(p - a).dot(b - a))
}
