//! The paper's approximate paths (§2.1): over the vertices of the two ends' cells, then refined by tests of sight.
//!
//! The paper works out the paths between all vertices beforehand. Here each is found when first needed, and only
//! reflex vertices count, as no shortest path bends at another.

use super::{Map, NONE, Paths, Place};
use glam::DVec2;
use std::iter::successors;
use std::sync::Arc;

/// How many hops are remembered before all are forgotten: 64 MB of them.
const MOST_HOPS: usize = 1 << 22;
/// The most ways that are remembered; a power of two.
const MOST_WAYS: usize = 1 << 11;
/// A node takes the bends of the one before if they are closer than this share of its path.
const FOLLOWING: f64 = 0.08;

/// The shortest path from one corner to another: its length, and the next corner on it.
#[derive(Clone, Copy)]
struct Hop {
    length: f64,
    next: u32,
}

const UNKNOWN: Hop = Hop { length: f64::NAN, next: NONE };

/// The way from a corner to a target, over the best corner of the target's cell.
#[derive(Clone, Copy)]
struct Way {
    target: Place,
    first: u32,
    last: u32,
    /// Before refinement.
    length: f64,
    /// The corner at which the refined way turns off for the target, or `NONE` while that is not known.
    exit: u32,
    /// Where it is cached.
    slot: u32,
}

/// A path in brief: its length, and its bends, which are those from `first` to `exit` of the way to `last`.
#[derive(Clone, Copy)]
pub(crate) struct Course {
    pub length: f64,
    first: u32,
    exit: u32,
    last: u32,
}

/// A course for others to follow.
#[derive(Clone, Copy)]
struct Lead {
    from: Place,
    to: Place,
    course: Course,
    /// Where its first leg ends, and the length from there on.
    aim: DVec2,
    onward: f64,
}

/// Finds paths that are always free, but may pass an obstacle on its longer side. They are straight where they can be.
pub(crate) struct Approximate {
    map: Arc<Map>,
    /// By the corner to reach, and then the corner to leave. A row is empty until it is needed.
    hops: Vec<Vec<Hop>>,
    remembered: usize,
    /// A cache, as the same targets come again in each epoch.
    ways: Vec<Option<Way>>,
    /// The cell and the target of the last bent path, which the next node on the ring is likely to share.
    asked: Option<(u32, Place)>,
    /// Each corner of that cell, with its way to that target.
    choices: Vec<(DVec2, Way)>,
    /// For each corner, the last target that it was tested against, and whether they see each other.
    sight: Vec<Option<(Place, bool)>>,
    lead: Option<Lead>,
    corners: Vec<u32>,
    spare: Vec<Place>,
}

impl Approximate {
    pub fn new(map: Arc<Map>) -> Self {
        let count = map.corners.count();
        let (hops, sight) = (vec![Vec::new(); count], vec![None; count]);
        let ways = vec![None; (16 * count).next_power_of_two().min(MOST_WAYS)];
        let (choices, corners, spare) = Default::default();
        Self { map, hops, remembered: 0, ways, asked: None, choices, sight, lead: None, corners, spare }
    }

    /// The path between two places, unless their cells' corners offer none. `exact` joins corners and tests sight.
    #[inline]
    pub fn course(&mut self, exact: &mut Paths, from: Place, to: Place) -> Option<Course> {
        if from.cell == to.cell || exact.sees(from, to) {
            return Some(Course { length: from.pos.distance(to.pos), first: NONE, exit: NONE, last: NONE });
        }
        self.bent_course(exact, from, to)
    }

    /// As [`course`](Self::course), but from close by the last place asked about, that one's bends. For most of the
    /// learning the nodes travel in tight bunches. The first leg may then clip a corner, so this is only for moving.
    #[inline]
    pub fn rough_course(&mut self, exact: &mut Paths, from: Place, to: Place) -> Option<Course> {
        if let Some(lead) = &self.lead
            && lead.from.cell == from.cell
            && lead.from.pos.distance_squared(from.pos) < (FOLLOWING * lead.course.length).powi(2)
            && lead.to == to
        {
            return Some(Course { length: from.pos.distance(lead.aim) + lead.onward, ..lead.course });
        }
        let course = self.course(exact, from, to)?;
        let aim = self.bends(course).next().unwrap_or(to).pos;
        self.lead = Some(Lead { from, to, course, aim, onward: course.length - from.pos.distance(aim) });
        Some(course)
    }

    /// The bends of the course that was found last.
    #[inline]
    pub fn bends(&self, Course { first, exit, last, .. }: Course) -> impl Iterator<Item = Place> + '_ {
        let next = move |&at: &u32| (at != exit).then(|| self.hops[last as usize][at as usize].next);
        successors((first != NONE).then_some(first), next).map(|corner| self.map.corners.place(corner))
    }

    /// The last bend of a course, if it has any.
    #[inline]
    pub fn last_bend(&self, course: Course) -> Option<DVec2> {
        (course.exit != NONE).then(|| self.map.corners.position(course.exit))
    }

    fn bent_course(&mut self, exact: &mut Paths, from: Place, to: Place) -> Option<Course> {
        if self.asked != Some((from.cell, to)) {
            self.list_choices(exact, from, to);
        }
        let (mut shortest, mut best) = (f64::INFINITY, None);
        for (choice, (corner, way)) in self.choices.iter().enumerate() {
            let length = corner.distance(from.pos) + way.length;
            if length < shortest {
                (shortest, best) = (length, Some(choice));
            }
        }
        let best = best?;
        if self.choices[best].1.exit == NONE {
            self.refine(exact, best);
        }
        let Way { mut first, exit, last, .. } = self.choices[best].1;
        let (corners, row) = (&self.map.corners, &self.hops[last as usize]);
        while first != exit && exact.sees(from, corners.place(row[first as usize].next)) {
            first = row[first as usize].next;
        }
        let between = row[first as usize].length - row[exit as usize].length;
        let length = from.pos.distance(corners.position(first)) + between + corners.position(exit).distance(to.pos);
        Some(Course { length, first, exit, last })
    }

    fn list_choices(&mut self, exact: &mut Paths, from: Place, target: Place) {
        if self.remembered > MOST_HOPS {
            self.hops.fill(Vec::new());
            self.ways.fill(None);
            (self.remembered, self.lead) = (0, None);
        }
        self.asked = Some((from.cell, target));
        self.choices.clear();
        for side in self.map.mesh.span(from.cell()) {
            let Some(first) = self.map.corners.at(side) else { continue };
            // The ways of one cell lie side by side.
            let slot = (target.hash() as usize).wrapping_add(side) & (self.ways.len() - 1);
            let way = match self.ways[slot] {
                Some(way) if way.first == first && way.target == target => way,
                _ => self.find_way(exact, first, target, slot),
            };
            self.choices.push((self.map.mesh.points[side], way));
        }
    }

    fn find_way(&mut self, exact: &mut Paths, first: u32, target: Place, slot: usize) -> Way {
        let mut way = Way { target, first, slot: slot as u32, last: NONE, length: f64::INFINITY, exit: NONE };
        let corners = &self.map.corners;
        for (last, arriving) in cell_corners(&self.map, target) {
            let row = &mut self.hops[last as usize];
            if row.is_empty() {
                row.resize(corners.count(), UNKNOWN);
                row[last as usize].length = 0.0;
                self.remembered += row.len();
            }
            if row[first as usize].length.is_nan() {
                if corners.position(first).distance(corners.position(last)) + arriving > way.length {
                    continue;
                }
                learn(exact, first, last, row, &mut self.spare);
            }
            if row[first as usize].length + arriving < way.length {
                (way.length, way.last) = (row[first as usize].length + arriving, last);
            }
        }
        *self.ways[slot].insert(way)
    }

    /// Drops corners from the far end of a way for as long as the target sees the one before.
    fn refine(&mut self, exact: &mut Paths, choice: usize) {
        let way @ Way { first, target, .. } = self.choices[choice].1;
        let row = &self.hops[way.last as usize];
        self.corners.clear();
        self.corners.extend(successors(Some(first), |&at| (at != way.last).then(|| row[at as usize].next)));
        let is_seen = |&&corner: &&u32| match &mut self.sight[corner as usize] {
            Some((tested, sees)) if *tested == target => *sees,
            known => known.insert((target, exact.sees(target, self.map.corners.place(corner)))).1,
        };
        let exit = self.corners.iter().rev().skip(1).take_while(is_seen).last().copied().unwrap_or(way.last);
        self.choices[choice].1 = *self.ways[way.slot as usize].insert(Way { exit, ..way });
    }
}

/// The corners of a place's cell, and the distance to each.
#[inline]
fn cell_corners(map: &Map, place: Place) -> impl Iterator<Item = (u32, f64)> + '_ {
    let sides = map.mesh.span(place.cell());
    sides.filter_map(move |side| Some((map.corners.at(side)?, map.mesh.points[side].distance(place.pos))))
}

/// Enters the shortest path between two corners in the row of the last.
#[cold]
fn learn(exact: &mut Paths, first: u32, last: u32, row: &mut [Hop], path: &mut Vec<Place>) {
    let [from, to] = [first, last].map(|corner| exact.map().corners.place(corner));
    if exact.path(from, to, path).is_infinite() {
        return row[first as usize].length = f64::INFINITY;
    }
    let (map, mut next) = (exact.map(), last);
    let corner_at = |&bend: &Place| cell_corners(map, bend).find(|&(_, distance)| distance == 0.0);
    for (corner, _) in path.iter().rev().filter_map(corner_at) {
        if row[corner as usize].length.is_nan() {
            let step = map.corners.position(corner).distance(map.corners.position(next));
            row[corner as usize] = Hop { length: step + row[next as usize].length, next };
        }
        next = corner;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::segment::polyline_length;
    use crate::map::tests::{random_obstacles, random_point, room};
    use rand::SeedableRng;
    use rand::rngs::Xoshiro256PlusPlus;

    #[test]
    fn a_close_follower_shares_the_bends_and_keeps_its_own_length() {
        for seed in 0..40 {
            let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
            let map = room(&random_obstacles(&mut rng, seed, 22), 0.0, usize::MAX);
            let (mut exact, mut approximate) = (Paths::new(map.clone()), Approximate::new(map.clone()));
            let places: Vec<_> = (0..20).filter_map(|_| map.locate(random_point(&mut rng))).collect();
            for (&leader, &to) in places.iter().zip(places.iter().rev()) {
                let Some(lead) = approximate.rough_course(&mut exact, leader, to) else { continue };
                let from = map.advance(leader, leader.pos + DVec2::splat(0.01 * lead.length));
                let Some(course) = approximate.rough_course(&mut exact, from, to) else { continue };
                let path = [from].into_iter().chain(approximate.bends(course)).chain([to]);
                let points: Vec<_> = path.map(Place::pos).collect();
                assert!((polyline_length(&points) - course.length).abs() < 1e-9, "seed {seed}");
                assert!(from.cell != leader.cell || (course.first, course.exit) == (lead.first, lead.exit));
            }
        }
    }

    #[test]
    fn approximate_paths_are_free_and_never_shorter_than_exact_ones() {
        let (mut total, mut total_exact) = (0.0, 0.0);
        for seed in 0..150 {
            let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
            let clearance = if seed % 5 == 0 { 0.2 } else { 0.0 };
            let map = room(&random_obstacles(&mut rng, seed, 22), clearance, if seed % 4 < 3 { usize::MAX } else { 0 });
            let on_grid = |point: DVec2| if seed % 3 == 0 { point.round() } else { point };
            let places: Vec<_> = (0..14).filter_map(|_| map.locate(on_grid(random_point(&mut rng)))).collect();
            let (mut exact, mut approximate) = (Paths::new(map.clone()), Approximate::new(map.clone()));
            for (&to, &from) in places.iter().flat_map(|to| places.iter().map(move |from| (to, from))) {
                let Some(course) = approximate.course(&mut exact, from, to) else { continue };
                let (length, shortest) = (course.length, exact.distance(from, to));
                let path: Vec<_> = [from].into_iter().chain(approximate.bends(course)).chain([to]).collect();
                let points: Vec<_> = path.iter().map(|place| place.pos).collect();
                assert!(path.windows(2).all(|leg| map.sees(leg[0], leg[1])), "seed {seed}: {points:?}");
                assert!((polyline_length(&points) - length).abs() < 1e-9, "seed {seed}");
                assert!(length > shortest - 1e-9, "seed {seed}: {length} < {shortest}");
                (total, total_exact) = (total + length, total_exact + shortest);
            }
        }
        let excess = total / total_exact - 1.0;
        assert!(excess > 0.0 && excess < 0.02, "on average they are longer by {excess}");
    }
}
