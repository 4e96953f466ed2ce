//! A tree of boxes over the route's legs, four children to a node so that one vector operation measures them all.
//!
//! Its shape is fixed: a leg's leaf is that of the stop it starts from, and stops are sorted along a Hilbert curve.

use super::stop::{NONE, Waypoint};
use crate::geometry::{Bounds, hilbert_index};
use glam::{DVec2, Vec2, Vec4};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The boxes of four children, and the length of the longest leg in each.
#[derive(Clone, Copy, PartialEq)]
struct Quad {
    min: [Vec4; 2],
    max: [Vec4; 2],
    longest: Vec4,
}

const EMPTY: Quad = Quad { min: [Vec4::INFINITY; 2], max: [Vec4::NEG_INFINITY; 2], longest: Vec4::ZERO };

/// What a search ranks legs by.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Measure {
    /// The distance from the probe.
    Distance,
    /// The least that a detour to the probe adds to a straight leg.
    Detour,
}

#[derive(Default)]
pub(super) struct Tree {
    /// The children of quad `q` are `4q + 1` to `4q + 4`; those beyond the last quad are leaves.
    quads: Vec<Quad>,
    /// The leaf of each stop, in the order of their slots, and how many of those are ends.
    leaf_of: Vec<u32>,
    ends: usize,
    stop_of: Vec<Waypoint>,
    /// Boxes are kept in `f32`, in units of the whole's diagonal from its centre.
    centre: DVec2,
    scale: f64,
}

/// A search in progress, which yields legs in rising order of a lower bound.
#[derive(Default)]
pub(super) struct Search {
    /// The bound in the high half, and the node in the low.
    heap: BinaryHeap<Reverse<u64>>,
    min: Vec2,
    max: Vec2,
    radius: f32,
    detour: bool,
    pub steps: u64,
}

/// More than the rounding of a coordinate to `f32`.
const ROUNDING: f32 = 1e-6;

impl Tree {
    /// An empty tree for all the stops of so many routes, which stay near their homes, in a map within `whole`.
    pub fn new(routes: usize, mut homes: Vec<(Waypoint, DVec2)>, whole: Bounds) -> Self {
        let mut leaves = 4;
        while leaves < homes.len() {
            leaves *= 4;
        }
        let around = Bounds::of(homes.iter().map(|&(_, home)| home));
        homes.sort_by_cached_key(|&(_, home)| hilbert_index(around, home));
        let ends = 2 * routes;
        let mut leaf_of = vec![0; homes.len()];
        let mut stop_of = vec![NONE; leaves];
        for (leaf, (stop, _)) in homes.into_iter().enumerate() {
            leaf_of[stop.slot(ends)] = leaf as u32;
            stop_of[leaf] = stop;
        }
        let scale = whole.diagonal().max(f64::MIN_POSITIVE).recip();
        Self { quads: vec![EMPTY; (leaves - 1) / 3], leaf_of, ends, stop_of, centre: whole.centre(), scale }
    }

    /// How many stops it was built for.
    pub fn capacity(&self) -> usize {
        self.leaf_of.len()
    }

    #[inline]
    fn narrow(&self, point: DVec2) -> Vec2 {
        ((point - self.centre) * self.scale).as_vec2()
    }

    /// Sets the box and length of the leg from `stop`. An empty box takes it out.
    pub fn set(&mut self, stop: Waypoint, bounds: Bounds, length: f64) {
        let mut node = self.quads.len() + self.leaf_of[stop.slot(self.ends)] as usize;
        let (mut min, mut max) = (self.narrow(bounds.min), self.narrow(bounds.max));
        let mut longest = (length * self.scale).min(1e15) as f32;
        while node > 0 {
            let (quad, lane) = (&mut self.quads[(node - 1) / 4], (node - 1) % 4);
            let fields = [quad.min[0][lane], quad.min[1][lane], quad.max[0][lane], quad.max[1][lane]];
            if fields == [min.x, min.y, max.x, max.y] && quad.longest[lane] == longest {
                return;
            }
            let here = Vec4::new(0.0, 1.0, 2.0, 3.0).cmpeq(Vec4::splat(lane as f32));
            let put = |lanes: Vec4, value: f32| Vec4::select(here, Vec4::splat(value), lanes);
            *quad = Quad {
                min: [put(quad.min[0], min.x), put(quad.min[1], min.y)],
                max: [put(quad.max[0], max.x), put(quad.max[1], max.y)],
                longest: put(quad.longest, longest),
            };
            (min, max) = (quad.min.map(Vec4::min_element).into(), quad.max.map(Vec4::max_element).into());
            (longest, node) = (quad.longest.max_element(), (node - 1) / 4);
        }
    }

    /// Starts a search for the legs near everything within `radius` of `core`.
    pub fn start(&self, search: &mut Search, (core, radius): (Bounds, f64), measure: Measure) {
        search.heap.clear();
        search.heap.push(Reverse(0));
        (search.min, search.max) = (self.narrow(core.min), self.narrow(core.max));
        (search.radius, search.detour) = ((radius * self.scale) as f32 + ROUNDING, measure == Measure::Detour);
    }

    /// The next leg and its bound, if that is below `limit`. Legs whose bound reaches `horizon` are dropped for good.
    #[inline]
    pub fn next(&self, search: &mut Search, limit: f64, horizon: f64) -> Option<(Waypoint, f64)> {
        let (limit, horizon) = ((limit * self.scale) as f32, Vec4::splat((horizon * self.scale) as f32));
        loop {
            let Reverse(entry) = *search.heap.peek()?;
            let (bound, node) = (f32::from_bits((entry >> 32) as u32), entry as u32 as usize);
            if bound > limit {
                return None;
            }
            search.heap.pop();
            search.steps += 1;
            let Some(quad) = self.quads.get(node) else {
                return Some((self.stop_of[node - self.quads.len()], f64::from(bound) / self.scale));
            };
            let gap = |axis: usize| {
                (quad.min[axis] - search.max[axis]).max(search.min[axis] - quad.max[axis]).max(Vec4::ZERO)
            };
            let distance = ((gap(0) * gap(0) + gap(1) * gap(1)).sqrt() - search.radius).max(Vec4::ZERO);
            let bounds = if search.detour {
                let rise = 4.0 * distance * distance;
                rise / ((quad.longest * quad.longest + rise).sqrt() + quad.longest + f32::MIN_POSITIVE)
            } else {
                distance
            };
            let mut wanted = (bounds.cmple(horizon) & quad.min[0].cmple(quad.max[0])).bitmask();
            while wanted != 0 {
                let lane = wanted.trailing_zeros() as usize;
                search.heap.push(Reverse(u64::from(bounds[lane].to_bits()) << 32 | (4 * node + 1 + lane) as u64));
                wanted &= wanted - 1;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    const LEGS: usize = 40;

    #[test]
    fn legs_come_in_the_order_of_their_least_detours_after_any_change() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut point = || 100.0 * DVec2::new(random.random(), random.random());
        let homes = Waypoint::all(1, LEGS).map(|stop| (stop, point())).collect();
        let mut tree = Tree::new(1, homes, Bounds::of([DVec2::ZERO, DVec2::splat(100.0)]));
        let mut legs = [(Bounds::default(), 0.0); LEGS];
        for change in 0..10 * LEGS {
            let (bounds, length) = &mut legs[change % LEGS];
            // In every other round a leg keeps its box, and only its length changes.
            if (change / LEGS).is_multiple_of(2) {
                let from = point();
                *bounds = Bounds::of([from, from + 0.1 * point()]);
            }
            *length = bounds.diagonal() + point().x;
            tree.set(Waypoint::of(change % LEGS), *bounds, *length);

            let goal = point();
            let detour = |&(bounds, length): &(Bounds, f64)| {
                (length * length + 4.0 * bounds.distance_squared(goal)).sqrt() - length
            };
            let mut expected: Vec<f64> = legs[..LEGS.min(change + 1)].iter().map(detour).collect();
            expected.sort_by(f64::total_cmp);
            let mut search = Search::default();
            tree.start(&mut search, (Bounds::of([goal]), 0.0), Measure::Detour);
            for least in expected {
                let (leg, bound) = tree.next(&mut search, f64::INFINITY, f64::INFINITY).unwrap();
                assert!((bound - least).abs() < 0.01 && (detour(&legs[leg.goal().unwrap()]) - least).abs() < 0.01);
            }
            assert!(tree.next(&mut search, f64::INFINITY, f64::INFINITY).is_none());
        }
    }
}
