//! Which goals a route can surely reach, worked out on the grid by a method that the solver does not use: vertical
//! lines through every vertex and crossing cut the plane into trapezoids, each wholly free or wholly blocked.
//!
//! Where the solver has latitude, at rounded corners and in a blurred case, the walls here are a little thicker.

use crate::case::{Case, vertices_mut};
use crate::plane::{EPSILON, Segment, crossing, gap, inside, outline};
use glam::DVec2;
use ringroute::prelude::{Bounds, Polygon, Shape};
use std::f64::consts::PI;

/// What is added to the clearance of a blurred case: some twenty times the solver's tolerance.
const BLUR: f64 = 4e-5;

/// Free space, as convex pieces and the connected parts that they make up.
pub struct Oracle {
    trapezoids: Vec<[DVec2; 4]>,
    parts: Vec<usize>,
}

/// After this turn no edge is vertical.
fn turned(mut shape: Shape) -> Shape {
    vertices_mut(&mut shape).for_each(|vertex| *vertex = DVec2::from_angle(0.2345).rotate(*vertex));
    shape
}

impl Oracle {
    /// What is surely free.
    pub fn sure(case: &Case) -> Self {
        let is_blurred = case.blurred || (case.placement.origin.is_some() && !case.is_exact());
        let blur = if is_blurred { BLUR + case.placement.distortion() } else { 0.0 };
        Self::new(case.clone(), |case| Walls::of(case, case.margin(), blur))
    }

    /// All that a route could be in: no obstacle has a radius, and there is no clearance.
    pub fn generous(case: &Case) -> Self {
        let mut case = case.clone();
        case.obstacles.iter_mut().for_each(|obstacle| obstacle.radius = 0.0);
        case.map.iter_mut().for_each(|piece| piece.radius *= 1.1);
        Self::new(case, |case| {
            let mut walls = Walls::of(case, 0.0, 0.0);
            let with_holes = walls.blocks.iter().filter(|rings| rings.len() > 1).flatten().copied().collect::<Vec<_>>();
            walls
                .edges
                .iter_mut()
                .for_each(|edge| edge.solid &= edge.ring.is_none_or(|ring| !with_holes.contains(&ring)));
            walls
        })
    }

    fn new(mut case: Case, walls: impl Fn(&Case) -> Walls) -> Self {
        if let Some(mut zone) = case.within.take() {
            zone.polygons[0].rings.insert(0, dodecagon(DVec2::ZERO, 60.0));
            case.obstacles.push(zone);
        }
        case.shapes_mut().for_each(|shape| *shape = turned(shape.clone()));
        let (trapezoids, parts) = walls(&case).free_trapezoids();
        Self { trapezoids, parts }
    }

    /// The parts that a shape touches.
    pub fn touched(&self, shape: &Shape) -> Vec<usize> {
        let shape = turned(shape.clone());
        let near = shape.bounds().grown(EPSILON);
        let mut found = Vec::new();
        for (corners, part) in self.trapezoids.iter().zip(&self.parts) {
            if !found.contains(part) && near.overlaps(Bounds::of(*corners)) && touches(&shape, corners) {
                found.push(*part);
            }
        }
        found
    }

    /// For each part that holds all of `points`, the `goals` that it touches.
    pub fn goals_by_part(&self, points: impl Iterator<Item = DVec2>, goals: &[Shape]) -> Vec<Vec<usize>> {
        let ends: Vec<_> = points.map(|point| self.touched(&Shape::point(point))).collect();
        let goals: Vec<_> = goals.iter().map(|goal| self.touched(goal)).collect();
        let is_usable = |&part: &usize| self.parts[part] == part && ends.iter().all(|end| end.contains(&part));
        let usable = (0..self.parts.len()).filter(is_usable);
        usable.map(|part| (0..goals.len()).filter(|&goal| goals[goal].contains(&part)).collect()).collect()
    }
}

/// For each connected part of free space that holds the starts and the end, the goals that it touches.
pub fn reachable_goals(case: &Case) -> Vec<Vec<usize>> {
    Oracle::sure(case).goals_by_part(case.starts.iter().copied().chain(case.end), &case.goals)
}

fn touches(shape: &Shape, corners: &[DVec2; 4]) -> bool {
    let reach = shape.radius + EPSILON;
    let near = Bounds::of(*corners).grown(reach);
    let meets = |&(a, b): &Segment| {
        let (left, margin) = ((b - a).perp(), reach * a.distance(b));
        let is_aside = |side: DVec2| corners.iter().all(|&corner| side.dot(corner - a) > margin);
        if !near.overlaps(Bounds::of([a, b])) || is_aside(left) || is_aside(-left) {
            return false;
        }
        let trapezoid = Polygon::new(vec![corners.to_vec()]);
        trapezoid.contains(a) || trapezoid.edges().any(|side| gap((a, b), side) <= reach)
    };
    inside(shape, corners[0]) || outline(shape).any(|edge| meets(&edge))
}

/// An edge of a ring, or of a line.
struct Edge {
    ends: Segment,
    ring: Option<usize>,
    /// Whether it blocks the way even with free space on both sides.
    solid: bool,
}

#[derive(Default)]
struct Walls {
    edges: Vec<Edge>,
    /// Each polygon of the map and of the obstacles, as the numbers of its outline and holes.
    floors: Vec<Vec<usize>>,
    blocks: Vec<Vec<usize>>,
    rings: usize,
}

impl Walls {
    fn of(case: &Case, clearance: f64, blur: f64) -> Self {
        let (mut walls, mut map) = (Self::default(), case.map.clone());
        if map.is_empty() {
            map.push(Shape::disc(DVec2::ZERO, 50.0));
        }
        for disc in map.iter_mut().filter(|shape| shape.radius > 0.0) {
            *disc = Shape::polygon(Polygon::new(vec![dodecagon(disc.points[0], 0.99 * disc.radius)]));
        }
        walls.floors = map.iter().flat_map(|shape| &shape.polygons).map(|area| walls.add(area, false)).collect();
        let solids = case.obstacles.iter().flat_map(|shape| &shape.polygons);
        walls.blocks = solids.map(|area| walls.add(area, true)).collect();
        let lines = case.obstacles.iter().flat_map(|shape| &shape.lines).flat_map(|line| line.windows(2));
        walls.edges.extend(lines.map(|ends| Edge { ends: (ends[0], ends[1]), ring: None, solid: true }));

        let border = if blur > 0.0 { map.iter().flat_map(Shape::edges).collect() } else { border(&map) };
        let obstacles = case.obstacles.iter().flat_map(|shape| outline(shape).map(|edge| (edge, shape.radius)));
        walls.thicken(border.into_iter().map(|edge| (edge, 0.0)).chain(obstacles), clearance + blur);
        walls
    }

    fn add(&mut self, polygon: &Polygon, solid: bool) -> Vec<usize> {
        let add_ring = |ring: &Vec<DVec2>| {
            self.add_edges(ring, solid);
            self.rings += 1;
            self.rings - 1
        };
        polygon.rings.iter().map(add_ring).collect()
    }

    fn add_edges(&mut self, ring: &[DVec2], solid: bool) {
        let edges = ring.iter().copied().zip(ring.iter().copied().cycle().skip(1));
        self.edges.extend(edges.map(|ends| Edge { ends, ring: Some(self.rings), solid }));
    }

    /// Blocks all within the clearance of each edge and its radius. The pieces wind alike, so they count as one ring.
    fn thicken(&mut self, edges: impl Iterator<Item = (Segment, f64)>, clearance: f64) {
        let mut capped = Vec::new();
        for ((a, b), reach) in edges.map(|(edge, radius)| (edge, radius + clearance)).filter(|edge| edge.1 > 0.0) {
            let left = (b - a).perp().normalize_or_zero() * reach;
            self.add_edges(&[a - left, b - left, b + left, a + left], true);
            for end in [a, b] {
                if !capped.contains(&(end, reach)) {
                    capped.push((end, reach));
                    self.add_edges(&dodecagon(end, 1.011 * reach / (PI / 12.0).cos()), true);
                }
            }
        }
        self.blocks.push(vec![self.rings]);
        self.rings += 1;
    }

    fn is_free(&self, windings: &[i32]) -> bool {
        let holds = |rings: &Vec<usize>| windings[rings[0]] != 0 && rings[1..].iter().all(|&hole| windings[hole] == 0);
        self.floors.iter().any(holds) && !self.blocks.iter().any(holds)
    }

    /// The free trapezoids, from the lower left corner round, and for each the first one that it is connected to.
    fn free_trapezoids(&self) -> (Vec<[DVec2; 4]>, Vec<usize>) {
        let mut cuts: Vec<f64> = self.edges.iter().flat_map(|edge| [edge.ends.0.x, edge.ends.1.x]).collect();
        for (i, edge) in self.edges.iter().enumerate() {
            cuts.extend(
                self.edges[..i].iter().filter_map(|other| crossing(edge.ends, other.ends)).map(|point| point.x),
            );
        }
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|a, b| *a - *b < EPSILON / 100.0);

        let (mut found, mut leaders, mut before) = (Vec::<[DVec2; 4]>::new(), Vec::new(), 0..0);
        for slab in cuts.windows(2) {
            let middle = slab[0].midpoint(slab[1]);
            let at = |Edge { ends: (a, b), .. }: &Edge, x: f64| a.lerp(*b, (x - a.x) / (b.x - a.x));
            let spans = |edge: &&Edge| (edge.ends.0.x < middle) != (edge.ends.1.x < middle);
            let mut stack: Vec<_> = self.edges.iter().filter(spans).map(|edge| (at(edge, middle).y, edge)).collect();
            stack.sort_by(|a, b| a.0.total_cmp(&b.0));
            let (mut windings, mut open_below, first) = (vec![0; self.rings], false, found.len());
            for (&(bottom, low), &(top, high)) in stack.iter().zip(stack.iter().skip(1)) {
                low.ring.into_iter().for_each(|ring| windings[ring] += if low.ends.0.x < middle { 1 } else { -1 });
                open_below &= !low.solid;
                if top - bottom < EPSILON {
                    continue;
                }
                let (this, free) = (found.len(), self.is_free(&windings));
                if free {
                    let corners = [at(low, slab[0]), at(low, slab[1]), at(high, slab[1]), at(high, slab[0])];
                    let door = |left: &usize| found[*left][2].y.min(corners[3].y) - found[*left][1].y.max(corners[0].y);
                    leaders.push(this);
                    for other in before.clone().filter(|left| door(left) > EPSILON).chain(open_below.then(|| this - 1))
                    {
                        let [a, b] = [this, other].map(|trapezoid| leader(&leaders, trapezoid));
                        leaders[a.max(b)] = a.min(b);
                    }
                    found.push(corners);
                }
                open_below = free;
            }
            before = first..found.len();
        }
        let parts = (0..found.len()).map(|trapezoid| leader(&leaders, trapezoid)).collect();
        (found, parts)
    }
}

fn leader(leaders: &[usize], member: usize) -> usize {
    if leaders[member] == member { member } else { leader(leaders, leaders[member]) }
}

fn dodecagon(centre: DVec2, radius: f64) -> Vec<DVec2> {
    (0..12).map(|i| centre + DVec2::from_angle(0.1 + f64::from(i) * PI / 6.0) * radius).collect()
}

/// The stretches of the map's edges that do not have the map on both sides.
fn border(map: &[Shape]) -> Vec<Segment> {
    let edges: Vec<Segment> = map.iter().flat_map(Shape::edges).collect();
    let mut border = Vec::new();
    for &(a, b) in &edges {
        let mut cuts: Vec<DVec2> = edges.iter().filter_map(|&other| crossing((a, b), other)).chain([a, b]).collect();
        cuts.sort_by(|p, q| p.distance(a).total_cmp(&q.distance(a)));
        cuts.dedup_by(|p, q| p.distance(*q) < EPSILON);
        let aside = (b - a).perp().normalize_or_zero() * EPSILON;
        let is_inner = |at: DVec2| [aside, -aside].iter().all(|by| map.iter().any(|shape| inside(shape, at + *by)));
        border.extend(cuts.windows(2).map(|ends| (ends[0], ends[1])).filter(|(p, q)| !is_inner(p.midpoint(*q))));
    }
    border
}

#[test]
fn the_oracle_knows_doors_corners_and_thin_walls() {
    let points = |xy: &[[f64; 2]]| xy.iter().copied().map(DVec2::from).collect::<Vec<_>>();
    let block = |x0, y0, x1, y1| Shape::polygon(Polygon::new(vec![points(&[[x0, y0], [x1, y0], [x1, y1], [x0, y1]])]));
    let reached = |obstacles: Vec<Shape>, clearance: f64| {
        let goals = points(&[[0.5, 2.0], [3.5, 2.0], [2.0, 2.0]]).into_iter().map(Shape::point).collect();
        let (map, starts) = (vec![block(0.0, 0.0, 3.0, 4.0), block(3.0, 0.0, 4.0, 4.0)], vec![DVec2::splat(0.5)]);
        reachable_goals(&Case { map, obstacles, goals, starts, clearance, ..Case::default() }).concat()
    };
    assert_eq!(reached(vec![block(1.5, 1.0, 2.5, 4.0)], 0.49), [0, 1]);
    assert_eq!(reached(vec![block(1.5, 1.0, 2.5, 4.0)], 0.5), [0]);
    assert_eq!(reached(vec![block(1.0, 0.0, 2.0, 2.0), block(2.0, 2.0, 3.0, 4.0)], 0.0), [0, 2]);
    assert_eq!(reached(vec![Shape::line(points(&[[1.0, 0.0], [1.0, 4.0]]))], 0.0), [0]);
    assert_eq!(reached(vec![Shape::line(points(&[[1.0, 0.1], [1.0, 4.0]]))], 0.0), [0, 1, 2]);
}
