//! Everything that a route sees, from the geometry.
//!
//! Of the points of a route that see a given point, take the nearest. It is the foot of a perpendicular, or a bend of
//! the route, or else its line of sight grazes a corner. The sweep follows those three families of lines through the
//! mesh, and cuts what they reach out of each cell's unseen patches. Curved rims become chords that lie inside them.

use super::fan::Fan;
use super::floor::Floor;
use super::patch::{Cutter, HalfPlane, Patch, clip_segment};
use super::sensor::{ALL_ROUND, Corner, Met, Sensor, within};
use crate::geometry::segment::{nearest, side};
use crate::geometry::{Bounds, Lists, ring_edges};
use crate::map::{Cone, Place};
use glam::DVec2;

/// A leg of more ranges than this is long.
const LONG_LEG: f64 = 3.0;

/// The stretch of a leg that lies in one cell.
#[derive(Clone, Copy, Default)]
struct Stretch {
    leg: [DVec2; 2],
    from: DVec2,
    to: DVec2,
    cell: usize,
}

struct Sweep<'a> {
    sensor: &'a Sensor,
    unseen: &'a mut Floor,
}

impl Sensor {
    /// Takes what the polylines see out of `unseen`.
    pub fn sweep<L: AsRef<[DVec2]>>(&self, lines: &[L], unseen: &mut Floor) {
        let mut sweep = Sweep { sensor: self, unseen };
        let mut stretches = Vec::new();
        let mut bends = Vec::new();
        for line in lines {
            let settled = |&point: &DVec2| self.mesh.locate(point).map_or(point, Place::pos);
            let mut line: Vec<DVec2> = line.as_ref().iter().map(settled).collect();
            line.dedup();
            for (i, &point) in line.iter().enumerate() {
                let before = i.checked_sub(1).map(|i| line[i]);
                let after = line.get(i + 1).copied();
                // Where walls touch, only the leg tells which side of them the route is on.
                let arriving = before.and(stretches.last()).map(|stretch: &Stretch| stretch.cell);
                let leaving = after.map_or_else(Vec::new, |after| self.stretches([point, after]));
                let cell = arriving.or(leaving.first().map(|stretch| stretch.cell)).unwrap_or_default();
                bends.extend(self.mesh.locate_near(point, cell).map(|place| (before, place, after)));
                stretches.extend(leaving);
            }
        }
        // Long legs go first: they clear much with few cuts, and leave the short ones little to cut up.
        let is_long = |stretch: &&Stretch| stretch.leg[0].distance(stretch.leg[1]) > LONG_LEG * self.range;
        let (long, short): (Vec<&Stretch>, Vec<&Stretch>) = stretches.iter().partition(is_long);
        for stretch in long.into_iter().chain(short) {
            let along = (stretch.leg[1] - stretch.leg[0]).normalize();
            sweep.look_left(stretch.cell, stretch.from, stretch.to, along);
            sweep.look_left(stretch.cell, stretch.to, stretch.from, -along);
        }
        bends.into_iter().for_each(|(before, place, after)| sweep.look_from_bend(before, place, after));

        let by_cell = Lists::group(self.mesh.cell_count(), stretches.iter().map(|s| (s.cell as u32, *s)));
        let near = Bounds::of(stretches.iter().flat_map(|stretch| stretch.leg)).grown(self.range);
        for corner in self.corners.iter().filter(|corner| near.contains(corner.place.pos())) {
            sweep.look_past(corner, &by_cell);
        }
        unseen.drop_slivers(self.slack());
    }

    /// Cuts a leg into stretches, in order.
    fn stretches(&self, leg @ [a, b]: [DVec2; 2]) -> Vec<Stretch> {
        let clip = |cell: usize| {
            let depths = ring_edges(self.mesh.cell(cell)).map(|(p, q)| (side(p, q, a), side(p, q, b)));
            let (from, to) = clip_segment(depths)?;
            Some((from, Stretch { leg, from: a.lerp(b, from), to: a.lerp(b, to), cell }))
        };
        let mut found: Vec<_> = self.mesh.cells_near(Bounds::of(leg)).filter_map(clip).collect();
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        found.into_iter().map(|(_, stretch)| stretch).collect()
    }
}

impl Sweep<'_> {
    /// Follows the lines of sight that leave a stretch at right angles to its left.
    fn look_left(&mut self, cell: usize, from: DVec2, to: DVec2, along: DVec2) {
        let Sensor { mesh, range, .. } = self.sensor;
        let front = HalfPlane::left_of(from, along);
        let up = along.perp() * *range;
        let rim = HalfPlane::left_of(from + up, -along);
        let bounds = Bounds::of([from, to, from + up, to + up]);
        let mut pending = vec![(cell, along.dot(from), along.dot(to))];
        while let Some((cell, low, high)) = pending.pop() {
            let after = HalfPlane { normal: along, offset: low };
            let before = HalfPlane { normal: -along, offset: -high };
            // The first cuts run right across a patch, so they follow the longer sides.
            let planes = if high - low > *range { [front, rim, after, before] } else { [after, before, front, rim] };
            self.unseen.erase(cell, &Cutter { planes: &planes, bounds, slack: self.sensor.slack() });
            for ((a, b), beyond) in ring_edges(mesh.cell(cell)).zip(mesh.neighbours(cell)) {
                let (low, high) = (low.max(along.dot(b)), high.min(along.dot(a)));
                if low < high && rim.depth(a).max(rim.depth(b)) > 0.0 {
                    pending.extend(beyond.map(|beyond| (beyond, low, high)));
                }
            }
        }
    }

    /// Follows the lines of sight from a bend that neither of its legs betters: those to the outside of the turn.
    fn look_from_bend(&mut self, before: Option<DVec2>, bend: Place, after: Option<DVec2>) {
        let Some((arriving, leaving)) = before.zip(after).map(|(a, b)| (bend.pos() - a, b - bend.pos())) else {
            return self.look(bend, &ALL_ROUND);
        };
        let turn = arriving.perp_dot(leaving);
        if arriving.dot(leaving) < 0.0 {
            self.look(bend, &ALL_ROUND);
        } else if turn > 0.0 {
            self.look(bend, &[Cone { right: -arriving.perp(), left: -leaving.perp() }]);
        } else if turn < 0.0 {
            self.look(bend, &[Cone { right: leaving.perp(), left: arriving.perp() }]);
        }
    }

    fn look(&mut self, from: Place, cones: &[Cone]) {
        let fan = Fan::from_point(self.sensor, from.pos());
        for &cone in cones {
            self.sensor.look(from, cone, |met, cone| {
                if let Met::Cell(cell) = met {
                    fan.erase(cone, cell, self.unseen);
                }
            });
        }
    }

    /// Follows the lines of sight that graze a corner: the route on one side of it sees what lies on the other.
    fn look_past(&mut self, corner: &Corner, stretches: &Lists<Stretch>) {
        let sensor = self.sensor;
        let eye = corner.place.pos();
        let reach = Bounds::of([eye]).grown(sensor.range);
        let mut touched = false;
        let touches = |stretch: &Stretch| nearest(stretch.from, stretch.to, eye).distance(eye) <= sensor.slack();
        sensor.mesh.cells_at(corner.place, |cell| touched |= stretches[cell].iter().any(touches));
        if touched {
            return self.look(corner.place, &ALL_ROUND);
        }
        let sights = corner.grazing.map(|cone| {
            let mut cells = Vec::new();
            sensor.look(corner.place, cone, |met, cone| {
                if let Met::Cell(cell) = met {
                    cells.push((cell, cone));
                }
            });
            cells
        });
        for (behind, ahead) in [(&sights[0], &sights[1]), (&sights[1], &sights[0])] {
            let shows_unseen = |&&(cell, cone): &&(usize, Cone)| {
                self.unseen.near(cell, reach).any(|patch| may_reach(patch, eye, cone, sensor.range))
            };
            let ahead: Vec<(usize, Cone)> = ahead.iter().filter(shows_unseen).copied().collect();
            if ahead.is_empty() {
                continue;
            }
            for (cone, stretch) in
                behind.iter().flat_map(|&(cell, cone)| stretches[cell].iter().map(move |s| (cone, s)))
            {
                let ends = [stretch.from, stretch.to];
                let leg = stretch.leg;
                let turn = side(leg[0], leg[1], eye);
                let [first, last] = if turn > 0.0 { [0, 1] } else { [1, 0] };
                let in_range = within(sensor.range, ends[first] - eye, ends[last] - eye);
                let source = in_range.map(|(right, left)| Cone { right, left });
                let source = source.filter(|source| turn != 0.0 && source.right.perp_dot(source.left) > 0.0);
                let Some(Cone { right, left }) = source.and_then(|source| cone.meet(source)) else { continue };
                let fan = Fan::past_corner(sensor, eye, leg[first], leg[last]);
                for &(cell, cone) in &ahead {
                    if let Some(cone) = cone.meet(Cone { right: -right, left: -left }) {
                        fan.erase(cone, cell, self.unseen);
                    }
                }
            }
        }
    }
}

/// False if the patch is plainly out of the cone or out of range.
fn may_reach(patch: &Patch, eye: DVec2, cone: Cone, range: f64) -> bool {
    patch.bounds.distance_squared(eye) < range * range
        && patch.points.iter().any(|&p| cone.right.perp_dot(p - eye) > 0.0)
        && patch.points.iter().any(|&p| cone.left.perp_dot(p - eye) < 0.0)
}
