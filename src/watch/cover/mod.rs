//! A convex cover (§3): regions, none wider than the range, that together make up the free space. A route that touches
//! them all sees everything.
//!
//! The mesh is refined into triangles that are small beside the range. Each region starts from a piece that is still
//! uncovered, takes in as many uncovered triangles as it can, and then spreads over its neighbours, which makes it
//! easier to touch. Last, regions that the others cover are dropped.

mod hull;

use super::floor::Floor;
use super::patch::{self, Cutter, HalfPlane, Patch};
use super::sensor::{ALL_ROUND, Met, Sensor};
use crate::geometry::{Bounds, Buckets, Polygon, convex, ring_edges};
use crate::map::Cone;
use glam::DVec2;
use hull::Hull;
use std::f64::consts::TAU;

/// How many triangles lie along the range.
const FINENESS: f64 = 7.0;

/// The directions in which a region tries to grow from its seed, besides evenly all round.
const DIRECTIONS: u32 = 6;

impl Sensor {
    /// Convex, counter-clockwise regions that together hold `floor`, and in which no two points are out of range.
    pub fn cover(&self, floor: &Floor) -> Vec<Polygon> {
        let span = self.range.min(0.5 * self.mesh.lattice.bounds.diagonal());
        let refined = floor.located().flat_map(|(cell, patch)| {
            patch.clone().diced(span / FINENESS).flat_map(triangulate).map(move |triangle| (cell, triangle))
        });
        let mut triangles = Floor::of(self.mesh.cell_count(), span, refined);
        triangles.drop_slivers(0.1 * self.slack());
        // Working across the site from one corner leaves fewer scraps between the regions.
        let mut seeds: Vec<(usize, Bounds)> = triangles.located().map(|(cell, patch)| (cell, patch.bounds)).collect();
        seeds.sort_by(|(_, a), (_, b)| a.min.y.total_cmp(&b.min.y).then(a.min.x.total_cmp(&b.min.x)));

        let mut uncovered = triangles.clone();
        let mut regions = Vec::new();
        for (cell, bounds) in seeds {
            let is_seed = |patch: &&Patch| bounds.contains(patch.centre()) && patch.is_wider_than(self.slack());
            while let Some(seed) = { uncovered.near(cell, bounds).find(is_seed).cloned() } {
                let region = self.grow(cell, &seed, span, &uncovered, &triangles);
                uncovered.erase_patch([cell], &seed, 0.0);
                uncovered.erase_patch(self.mesh.cells_near(region.bounds), &region, 0.1 * self.slack());
                regions.push(region);
            }
        }
        self.without_spares(regions).into_iter().map(|region| Polygon::new(vec![region.points])).collect()
    }

    /// The region around `seed` that covers most of what is uncovered, of those tried.
    fn grow(&self, cell: usize, seed: &Patch, span: f64, uncovered: &Floor, triangles: &Floor) -> Patch {
        let eye = self.mesh.snap_into(convex::middle(&seed.points), cell);
        let mut sights = Vec::new();
        let reach = Bounds::of([eye.pos()]).grown(self.range);
        for quadrant in ALL_ROUND {
            self.look(eye, quadrant, |met, cone| {
                if let Met::Cell(cell) = met {
                    sights.push((cell, cone));
                }
            });
        }
        sights.sort_by_key(|&(cell, _)| cell);
        let in_sight = |cones: &[(usize, Cone)], point: DVec2| {
            point.distance(eye.pos()) <= self.range && cones.iter().any(|(_, cone)| cone.holds(point - eye.pos()))
        };
        let mut pieces = Vec::new();
        let mut vertices = Vec::new();
        for cones in sights.chunk_by(|a, b| a.0 == b.0) {
            let of_cell = uncovered.near(cones[0].0, reach).map(|patch| (convex::middle(&patch.points), patch));
            pieces.extend(of_cell.filter(|&(middle, _)| in_sight(cones, middle)));
            let corners = triangles.near(cones[0].0, reach).flat_map(|triangle| &triangle.points);
            vertices.extend(corners.filter(|&&point| in_sight(cones, point)));
        }

        let headings = (0..DIRECTIONS).map(|i| libm::sincos(TAU * f64::from(i) / f64::from(DIRECTIONS)));
        let centres = headings.map(|(sin, cos)| eye.pos() + DVec2::new(cos, sin) * 0.4 * span);
        let attempts = centres.chain([eye.pos()]).map(|centre| {
            pieces.sort_by(|a, b| a.0.distance_squared(centre).total_cmp(&b.0.distance_squared(centre)));
            let mut hull = Hull::new(self, cell, seed);
            let gain = patch::area(pieces.iter().map(|&(_, piece)| piece).filter(|piece| hull.take(&piece.points)));
            (gain, hull)
        });
        let (_, mut hull) = attempts.max_by(|a, b| a.0.total_cmp(&b.0)).expect("there is always one attempt");

        let rank = |point: &DVec2| [point.distance_squared(eye.pos()), point.x, point.y];
        vertices.sort_by(|a, b| rank(a).partial_cmp(&rank(b)).expect("vertices are finite"));
        vertices.dedup();
        let scraps = pieces.iter().flat_map(|(_, piece)| &piece.points);
        for &point in scraps.chain(&vertices) {
            hull.take(&[point]);
        }
        hull.into_patch()
    }

    /// Drops each region that the others cover, smallest first.
    fn without_spares(&self, mut regions: Vec<Patch>) -> Vec<Patch> {
        let slack = 0.1 * self.slack();
        let mut kept = vec![true; regions.len()];
        regions.sort_by(|a, b| a.area().total_cmp(&b.area()));
        let grid = Buckets::new(self.mesh.lattice.bounds, slack, regions.len(), |i| &regions[i].points);
        let planes: Vec<_> = regions.iter().map(|region| HalfPlane::around(&region.points)).collect();
        for (i, region) in regions.iter().enumerate() {
            let mut alone = vec![region.clone()];
            let others = grid.within(region.bounds).into_iter().rev().map(|other| other as usize);
            for other in others.filter(|&other| other != i && kept[other]) {
                Cutter { planes: &planes[other], bounds: regions[other].bounds, slack }.erase(&mut alone);
            }
            kept[i] = !alone.is_empty();
        }
        regions.into_iter().zip(kept).filter_map(|(region, kept)| kept.then_some(region)).rev().collect()
    }
}

fn triangulate(piece: Patch) -> Vec<Patch> {
    ring_edges(&piece.points).map(|(a, b)| Patch::new(vec![piece.points[0], a, b])).collect()
}
