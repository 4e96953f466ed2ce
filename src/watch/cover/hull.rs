//! A convex region that grows, and stays free and within the range.

use crate::geometry::segment::{nearest, side};
use crate::geometry::{convex, ring_edges};
use crate::watch::patch::{HalfPlane, Patch, clip_segment};
use crate::watch::sensor::Sensor;
use glam::DVec2;

/// How deep a wall may reach into a region, in tolerances: points cut from a slanted wall do not lie exactly on it.
const GRAZE: f64 = 0.01;

pub(super) struct Hull<'a> {
    sensor: &'a Sensor,
    points: Vec<DVec2>,
    /// A cell that the inside of the hull overlaps.
    home: usize,
    /// Walls that have stopped it before, and are likely to again.
    blockers: Vec<(DVec2, DVec2)>,
}

impl<'a> Hull<'a> {
    /// Starts from a patch of the cell `home`.
    pub fn new(sensor: &'a Sensor, home: usize, seed: &Patch) -> Self {
        Self { sensor, points: outline(seed.points.clone(), 0.0), home, blockers: Vec::new() }
    }

    /// Grows to hold all of `points` if it can, and says whether it holds them.
    pub fn take(&mut self, points: &[DVec2]) -> bool {
        let slack = self.sensor.slack();
        let reach = self.sensor.range.powi(2);
        if points.iter().any(|p| self.points.iter().any(|q| p.distance_squared(*q) > reach)) {
            return false;
        } else if points.iter().all(|&point| convex::contains(&self.points, point)) {
            return true;
        }
        let grown = outline([&self.points, points].concat(), 0.1 * GRAZE * slack);
        let inside: Vec<HalfPlane> = HalfPlane::around(&grown).iter().map(|p| p.grown(-GRAZE * slack)).collect();
        if self.blockers.iter().rev().any(|&(a, b)| cuts(&inside, a, b)) {
            return false;
        }
        let wall = self.wall_inside(&inside);
        match wall {
            Some(wall) => self.blockers.push(wall),
            None => self.points = grown,
        }
        wall.is_none()
    }

    pub fn into_patch(self) -> Patch {
        Patch::new(self.points)
    }

    /// Spreads over the cells that a convex area overlaps, until it meets a wall.
    fn wall_inside(&self, area: &[HalfPlane]) -> Option<(DVec2, DVec2)> {
        let mesh = &self.sensor.mesh;
        let mut cells = vec![self.home];
        let mut done = 0;
        while let Some(&cell) = cells.get(done) {
            done += 1;
            for ((a, b), beyond) in ring_edges(mesh.cell(cell)).zip(mesh.neighbours(cell)) {
                if beyond.is_none_or(|beyond| !cells.contains(&beyond)) && cuts(area, a, b) {
                    let Some(beyond) = beyond else { return Some((a, b)) };
                    cells.push(beyond);
                }
            }
        }
        None
    }
}

/// Whether some of the segment `ab` lies in all the half-planes.
fn cuts(planes: &[HalfPlane], a: DVec2, b: DVec2) -> bool {
    clip_segment(planes.iter().map(|plane| (plane.depth(a), plane.depth(b)))).is_some()
}

/// The convex hull, counter-clockwise, without the vertices that lie within `slack` of a side.
fn outline(mut points: Vec<DVec2>, slack: f64) -> Vec<DVec2> {
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let mut hull: Vec<DVec2> = Vec::with_capacity(points.len() + 1);
    for _ in ["lower", "upper"] {
        let first = hull.len();
        for &point in &points {
            while let [.., a, b] = hull[first..]
                && (side(a, b, point) <= 0.0 || nearest(a, point, b).distance_squared(b) <= slack * slack)
            {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        points.reverse();
    }
    hull
}
