//! Random problems on a grid so small that walls, corners and goals coincide all the time.

use crate::case::{Case, vertices_mut};
use glam::{DAffine2, DVec2, dvec2};
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use ringroute::prelude::{Polygon, Shape};

/// Every preset. `best` is cut short.
pub const ALGORITHMS: [&str; 8] = [
    r#"Scene(preset: "growing-ring")"#,
    r#"Scene(preset: "goal-interior")"#,
    r#"Scene(preset: "attraction")"#,
    r#"Scene(preset: "alternate-goal")"#,
    r#"Scene(preset: "reference")"#,
    r#"Scene(preset: "reference", paths: Approximate)"#,
    r#"Scene(preset: "fast")"#,
    r#"Scene(preset: "best", schedule: (until: [("stop_after_work", (iterations: 2)), "polish_best"]))"#,
];

/// One route to some goals, in a plane.
pub fn case(seed: u64) -> Case {
    let mut dice = Dice::new(seed);
    let size = dice.size;
    let mut case = Case { algorithm: dice.pick(&ALGORITHMS), seed, ..Case::default() };
    case.map = dice.map();
    case.obstacles = (0..dice.random.random_range(0..=size)).map(|_| dice.obstacle()).collect();
    case.goals = (0..dice.pick(&[1, 2, 2, 3, 3, 4, 6, 12])).map(|_| dice.goal()).collect();
    case.starts.extend(dice.chance(0.3).then(|| dice.spot()));
    case.end = dice.chance(0.2).then(|| dice.spot());
    case.open = case.end.is_none() && dice.chance(0.25);
    case.skip_unreachable = dice.chance(0.75);
    if dice.chance(0.3) {
        // Half of the gaps that the grid has, straight and diagonal, and some that just fit them.
        case.clearance = dice.pick(&[0.5, 0.5, 0.5, 1.0, 0.25, 0.5f64.sqrt(), 0.125f64.sqrt(), 0.499, 0.1, 1e-3, 1e-7]);
        case.blurred = case.clearance < 1e-4;
    }
    if dice.chance(0.3) {
        dice.make_slivers(&mut case);
    }
    dice.place(&mut case);
    case
}

pub struct Dice {
    random: Xoshiro256PlusPlus,
    /// The side of the grid.
    pub size: i32,
    /// The grid points drawn so far.
    used: Vec<DVec2>,
}

pub fn polygon(ring: Vec<DVec2>) -> Shape {
    Shape::polygon(Polygon::new(vec![ring]))
}

pub fn rectangle(a: DVec2, b: DVec2) -> Vec<DVec2> {
    vec![a, a.with_x(b.x), b, a.with_y(b.y)]
}

impl Dice {
    pub fn new(seed: u64) -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        Self { size: random.random_range(3..=10), random, used: Vec::new() }
    }

    /// Dice for the same grid, whose throws have nothing to do with those of [`Self::new`].
    pub fn second(seed: u64) -> Self {
        Self { random: Xoshiro256PlusPlus::seed_from_u64(!seed), ..Self::new(seed) }
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.random.random_bool(probability)
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        *options.choose(&mut self.random).unwrap()
    }

    pub fn whole(&mut self, from: i32, to: i32) -> DVec2 {
        dvec2(self.random.random_range(from..=to).into(), self.random.random_range(from..=to).into())
    }

    /// A grid point, often one that is already in use.
    fn corner(&mut self) -> DVec2 {
        let earlier = self.used.choose(&mut self.random).copied();
        let point = earlier.filter(|_| self.chance(0.3)).unwrap_or_else(|| self.whole(0, self.size));
        self.used.push(point);
        point
    }

    /// A grid point, or the middle of a square or of its side.
    pub fn spot(&mut self) -> DVec2 {
        if self.chance(0.5) { self.corner() } else { self.whole(0, 2 * self.size) / 2.0 }
    }

    /// A walk over the grid in short steps, which may stand still, double back and cross itself.
    fn walk(&mut self, points: usize) -> Vec<DVec2> {
        let mut walk = vec![self.corner()];
        (1..points).for_each(|i| walk.push(walk[i - 1] + self.whole(-2, 2)));
        self.used.extend(&walk);
        walk
    }

    fn area(&mut self) -> Shape {
        let (at, size) = (self.corner(), self.whole(1, 3) * self.pick(&[1.0, -1.0]));
        let mut rings = match self.random.random_range(0..12) {
            0..=4 => vec![rectangle(at, at + size)],
            5 => vec![[DVec2::X, DVec2::Y, -DVec2::X, -DVec2::Y].map(|spoke| at + spoke).to_vec()],
            6 | 7 => vec![self.walk(3)],
            8 => vec![self.walk(5)],
            9 => vec![vec![at, self.corner(), self.corner()]],
            10 => vec![
                [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]].map(|by| at + DVec2::from(by.map(f64::from))).to_vec(),
            ],
            _ => {
                let hole = at + self.whole(0, 1);
                vec![rectangle(at, at + 3.0), rectangle(hole, hole + self.whole(1, 2))]
            }
        };
        rings.iter_mut().for_each(|ring| self.make_untidy(ring));
        Shape::polygon(Polygon::new(rings))
    }

    /// Changes to a ring that must not matter.
    fn make_untidy(&mut self, ring: &mut Vec<DVec2>) {
        if self.chance(0.5) {
            ring.reverse();
        }
        while self.chance(0.25) {
            let i = self.random.random_range(0..ring.len());
            ring.insert(i + 1, ring[i].lerp(ring[(i + 1) % ring.len()], self.pick(&[0.0, 0.5, 0.5, 1.0])));
        }
    }

    fn map(&mut self) -> Vec<Shape> {
        let side = DVec2::splat(self.size.into());
        let mut room = polygon(rectangle(DVec2::ZERO, side));
        self.make_untidy(&mut room.polygons[0].rings[0]);
        match self.random.random_range(0..10) {
            0 | 1 => Vec::new(),
            2..=5 => vec![room],
            6 => {
                let holes: Vec<_> = (0..3).map(|_| self.area().polygons[0].rings[0].clone()).collect();
                room.polygons[0].rings.extend(holes);
                vec![room]
            }
            7 => {
                let halves =
                    [side.with_x(0.0), side.with_y(0.0)].map(|corner| polygon(vec![DVec2::ZERO, corner, side]));
                halves.into_iter().chain([self.area(), Shape::disc(self.corner(), 1.5)]).collect()
            }
            _ => (0..2 * self.size)
                .map(|_| self.area())
                .chain([polygon(rectangle(DVec2::ZERO, side.with_y(1.0)))])
                .collect(),
        }
    }

    fn obstacle(&mut self) -> Shape {
        match self.random.random_range(0..20) {
            0..=2 => Shape::line(self.walk(3)),
            3 | 4 => Shape::disc(self.spot(), self.pick(&[0.5, 0.5, 1.0, 0.0])),
            5 => self.widened(),
            _ => self.area(),
        }
    }

    fn goal(&mut self) -> Shape {
        match self.random.random_range(0..12) {
            0..=2 => Shape::point(self.spot()),
            3 | 4 => Shape::disc(self.spot(), self.pick(&[0.5, 1.0, 1.0, 2.0f64.sqrt(), 1e-6, 5.0])),
            5 => Shape::line(self.walk(2)),
            6 => Shape::line(self.walk(4)),
            7 => {
                let mut parts = self.area();
                parts.polygons.extend(self.area().polygons);
                parts.points.push(self.spot());
                parts
            }
            8 => self.widened(),
            _ => self.area(),
        }
    }

    /// A line or an area with a radius.
    fn widened(&mut self) -> Shape {
        let mut shape = if self.chance(0.5) { Shape::line(self.walk(3)) } else { self.area() };
        shape.radius = self.pick(&[0.25, 0.5]);
        shape
    }

    /// Moves some vertices, or whole shapes, by amounts on both sides of the tolerance.
    fn make_slivers(&mut self, case: &mut Case) {
        let (amount, share) = (10f64.powf(self.random.random_range(-10.0..-2.0)), self.pick(&[0.1, 0.3, 1.0]));
        if self.chance(0.5) {
            for point in case.points_mut() {
                *point += self.whole(-1, 1) * if self.chance(share) { amount } else { 0.0 };
            }
        } else {
            for shape in case.shapes_mut() {
                let by = self.whole(-1, 1) * amount;
                vertices_mut(shape).for_each(|vertex| *vertex += by);
            }
        }
        case.blurred = true;
    }

    fn place(&mut self, case: &mut Case) {
        let any = self.random.random_range(0.0..std::f64::consts::TAU);
        let angle = self.pick(&[0.0, 0.0, 0.0, any, any, std::f64::consts::FRAC_PI_4, 1e-7]);
        let scale = self.pick(&[1.0, 1.0, 1.0, 0.1, 0.05, 3.7, 1e-4, 1e4]);
        let far = [DVec2::ZERO, DVec2::ZERO, dvec2(-3.3, 0.1), dvec2(450_000.3, 5_400_000.7), dvec2(-2e7, 3e7)];
        case.placement.motion =
            DAffine2::from_scale_angle_translation(DVec2::splat(scale), angle, self.pick(&far) * scale);
    }
}
