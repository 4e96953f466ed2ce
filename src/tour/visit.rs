//! The best place at which to touch a goal on the way between two others.

use super::Edit;
use super::cost::Load;
use super::travel::Travel;
use crate::map::{Part, Place, Region};
use crate::work;
use glam::DVec2;

/// How often the place is corrected for the corners that its legs turn out to bend at.
const CORRECTIONS: usize = 3;
/// A search all round a border starts from so many pieces of each part, at even steps along each.
const MOST_PIECES: usize = 32;
const STEPS_PER_PIECE: u32 = 4;
/// Answers remembered for each goal, and in all.
const MEMOS_PER_GOAL: usize = 32;
const MOST_MEMOS: usize = 1 << 15;

/// A place in a goal, with the legs to it and from it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Visit {
    pub place: Place,
    pub legs: [Travel; 2],
}

impl Visit {
    #[inline]
    pub fn cost(&self) -> f64 {
        self.legs[0].cost + self.legs[1].cost
    }

    #[inline]
    pub fn load(&self) -> Load {
        self.legs[0].load() + self.legs[1].load()
    }

    #[inline]
    fn reversed(self) -> Self {
        Self { legs: [self.legs[1].reversed(), self.legs[0].reversed()], ..self }
    }
}

/// The places before and after a visit. An open end has none.
pub(super) type Neighbours = [Option<Place>; 2];

/// A way through a goal as the crow flies, which no way round obstacles beats.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sketch {
    point: DVec2,
    pub length: f64,
    part: usize,
    piece: usize,
}

impl Sketch {
    #[inline]
    fn through(part: &Part, index: usize, anchors: [Option<DVec2>; 2]) -> Self {
        let (point, length, piece) = match anchors {
            [Some(a), Some(b)] => part.between(a, b),
            [a, b] => {
                let (point, squared, piece) = part.nearest(a.or(b).unwrap_or(part.seed.pos()));
                (point, squared.sqrt(), piece)
            }
        };
        Self { point, length, part: index, piece }
    }

    /// The shortest over all parts of a region.
    #[inline]
    pub fn new(region: &Region, anchors: [Option<DVec2>; 2]) -> Option<Self> {
        let sketches = region.parts().iter().enumerate().map(|(index, part)| Self::through(part, index, anchors));
        sketches.reduce(|best, other| if other.length < best.length { other } else { best })
    }

    pub fn point(&self) -> DVec2 {
        self.point
    }
}

/// What is remembered of the visit to a goal between two places.
#[derive(Clone, Copy)]
pub(super) enum Recalled {
    Best(Visit),
    /// No visit costs less than this, which is 0 if nothing is known.
    AtLeast(f64),
}

impl Recalled {
    #[inline]
    fn reversed_if(self, is_reversed: bool) -> Self {
        match self {
            Self::Best(visit) if is_reversed => Self::Best(visit.reversed()),
            _ => self,
        }
    }
}

/// The best visits found before: most legs stay as they are while the goals near them are reinserted many times.
#[derive(Default)]
pub(super) struct Memo {
    /// A hash of the question, and the answer.
    slots: Vec<(u64, Recalled)>,
}

impl Memo {
    /// The question's hash, which is the same in both directions, and whether it is asked the other way round.
    #[inline]
    fn key(goal: usize, neighbours: Neighbours) -> (u64, bool) {
        let [a, b] = neighbours.map(|place| place.map_or(1, Place::hash));
        let salt = (goal as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (a.min(b) ^ a.max(b).rotate_left(21) ^ salt ^ salt >> 32, a > b)
    }

    #[inline]
    pub fn get(&self, goal: usize, neighbours: Neighbours) -> Recalled {
        if self.slots.is_empty() {
            return Recalled::AtLeast(0.0);
        }
        let (key, is_reversed) = Self::key(goal, neighbours);
        let (question, answer) = &self.slots[key as usize & (self.slots.len() - 1)];
        if *question == key { answer.reversed_if(is_reversed) } else { Recalled::AtLeast(0.0) }
    }

    fn put(&mut self, goal: usize, goals: usize, neighbours: Neighbours, answer: Recalled) {
        let wanted = (goals * MEMOS_PER_GOAL).next_power_of_two().min(MOST_MEMOS);
        if self.slots.len() < wanted {
            self.slots.resize(wanted, (0, Recalled::AtLeast(0.0)));
        }
        let (key, is_reversed) = Self::key(goal, neighbours);
        self.slots[key as usize & (wanted - 1)] = (key, answer.reversed_if(is_reversed));
    }
}

impl Edit<'_> {
    /// The best visit to a goal that holds neither neighbour, if its legs together cost less than `limit`.
    /// `first` is the shortest sketch between them.
    pub(super) fn best_visit(
        &mut self,
        goal: usize,
        first: Sketch,
        neighbours: Neighbours,
        mut limit: f64,
    ) -> Option<Visit> {
        let (region, anchors) = (self.goals.region(goal), neighbours.map(|place| place.map(Place::pos)));
        let mut best = self.follow(region, first, neighbours, limit);
        for (index, part) in region.parts().iter().enumerate().filter(|&(index, _)| index != first.part) {
            limit = best.map_or(limit, |best| best.cost());
            let sketch = Sketch::through(part, index, anchors);
            if sketch.length < limit {
                best = self.follow(region, sketch, neighbours, limit).or(best);
            }
        }
        if let Some(visit) = best.filter(|visit| self.decides_range(visit, first, neighbours)) {
            best = self.search_border(region, neighbours, visit.cost()).or(best);
        }
        // With nothing in the way, a small goal is quicker to sketch again than to look up.
        if self.paths.map().cell_count() > 1 || region.sketch_cost() > work::WORTH_REMEMBERING {
            self.space.memo.put(
                goal,
                self.goals.len(),
                neighbours,
                best.map_or(Recalled::AtLeast(limit), Recalled::Best),
            );
        }
        best
    }

    /// Whether a visit is all of a sortie that has a limit, and goes round something. A way round the other side may
    /// then be the only one that keeps the limit.
    #[inline]
    fn decides_range(&self, visit: &Visit, sketch: Sketch, neighbours: Neighbours) -> bool {
        let is_terminal = |place: Option<Place>| {
            place.is_none() || place == self.goals.end() || self.goals.bases.iter().any(|base| base.start == place)
        };
        self.space.ledger.objective.is_limited
            && visit.load().length > sketch.length + 4.0 * self.tolerance()
            && neighbours.into_iter().all(is_terminal)
    }

    /// The best visit below `limit` that points all round a goal's border lead to.
    #[cold]
    fn search_border(&mut self, region: &Region, neighbours: Neighbours, mut limit: f64) -> Option<Visit> {
        let mut best = None;
        for (index, part) in region.parts().iter().enumerate() {
            let stride = part.curves().count().div_ceil(MOST_PIECES);
            for (piece, curve) in part.curves().enumerate().step_by(stride) {
                for step in 0..=STEPS_PER_PIECE {
                    let point = curve.at(curve.length() * f64::from(step) / f64::from(STEPS_PER_PIECE));
                    let sketch = Sketch { point, length: 0.0, part: index, piece };
                    if let Some(visit) = self.follow(region, sketch, neighbours, limit) {
                        limit = visit.cost();
                        best = Some(visit);
                    }
                }
            }
        }
        best
    }

    /// The visit at a sketch's point, moved for as long as its legs bend at other corners than was assumed.
    fn follow(&mut self, region: &Region, sketch: Sketch, neighbours: Neighbours, mut limit: f64) -> Option<Visit> {
        let part = &region.parts()[sketch.part];
        // The first guess may be on the far side of the goal, and so too long by its width each way.
        let allowance = 2.0 * part.bounds.diagonal();
        let (mut anchors, mut place, mut best) = (neighbours, self.place_of(region, sketch), None);
        for _ in 0..=CORRECTIONS {
            let Some(visit) = self.visit_at(place, neighbours, limit + allowance) else { break };
            if visit.cost() < limit {
                (best, limit) = (Some(visit), visit.cost());
            }
            let last = self.paths.outer_bends(visit.legs[0].path).map(|[_, last]| last).or(neighbours[0]);
            let first = self.paths.outer_bends(visit.legs[1].path).map(|[first, _]| first).or(neighbours[1]);
            if [last, first] == std::mem::replace(&mut anchors, [last, first]) {
                break;
            }
            self.space.work += region.sketch_cost();
            let inside = anchors.into_iter().flatten().find(|anchor| region.contains(anchor.pos()));
            let sketch = || Sketch::through(part, sketch.part, anchors.map(|anchor| anchor.map(Place::pos)));
            let corrected = inside.unwrap_or_else(|| self.place_of(region, sketch()));
            if corrected.pos() == std::mem::replace(&mut place, corrected).pos() {
                break;
            }
        }
        best
    }

    /// The free place at a sketch's point.
    #[inline]
    pub(super) fn place_of(&self, region: &Region, sketch: Sketch) -> Place {
        let part = &region.parts()[sketch.part];
        self.paths.map().locate_near(sketch.point, part.cell(sketch.piece)).unwrap_or(part.seed)
    }

    /// The legs to and from a place, if they together cost less than `limit`.
    #[inline]
    pub(super) fn visit_at(&mut self, place: Place, [before, after]: Neighbours, limit: f64) -> Option<Visit> {
        let onward = after.map_or(0.0, |after| after.pos().distance(place.pos()));
        let none = Some(Travel::NONE);
        let pilot = &mut self.space.pilot;
        let into = before.map_or(none, |before| pilot.leg_below(self.paths, before, place, limit - onward))?;
        let out = after.map_or(none, |after| pilot.leg_below(self.paths, place, after, limit - into.cost))?;
        self.space.work += work::VISIT;
        Some(Visit { place, legs: [into, out] })
    }
}
