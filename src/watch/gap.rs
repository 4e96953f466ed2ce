//! Gaps: connected stretches of unseen floor, and the witness that stands for each.

use super::floor::Floor;
use super::patch::{self, Patch};
use super::problem::WatchProblem;
use super::view;
use crate::geometry::segment::approach;
use crate::geometry::{Bounds, Polygon, Shape, convex, ring_edges};
use crate::map::Region;
use glam::DVec2;
use rstar::RTree;
use rstar::primitives::Line;
use std::collections::BTreeMap;

/// However long the range, a gap spans at most this share of the site's diagonal.
const WIDEST: f64 = 1.0 / 6.0;

/// The most vertices that a view keeps, if cutting off its least tips gets it there.
const VIEW_VERTICES: usize = 64;

/// The least margin of a view, in tolerances. A route may miss a goal by a few, and a thin wall is thinner than one.
const LEAST_MARGIN: f64 = 5.0;

/// In a gap narrower than this share of the range, one point is as hard to see as another.
const TINY: f64 = 1e-3;

/// The share of a gap that a route is expected to gain by seeing its middle.
const GAIN: f64 = 0.7;

/// The travel, as a share of the range, that any witness is taken to cost besides its distance from the route.
const LEAST_TRAVEL: f64 = 0.01;

/// Where the sorties cannot see everything, a gap gets no witness if it is less than this share of a square of the range.
const NOT_WORTH_IT: f64 = 0.02;

/// A point for the route to see, and the area of the gap that it stands for.
pub(super) struct Proposal {
    pub point: DVec2,
    pub area: f64,
}

/// A connected stretch of unseen floor, no wider than about the range.
struct Gap {
    area: f64,
    /// A point of it near its centre of area.
    middle: DVec2,
    /// Its outermost points, each moved a hair inside.
    tips: Vec<DVec2>,
}

impl Gap {
    fn new(patches: &[&Patch], slack: f64) -> Self {
        let area = patch::area(patches.iter().copied());
        let centre = patches.iter().map(|patch| patch.centre() * patch.area()).sum::<DVec2>() / area;
        let offsets = patches.iter().map(|patch| (patch.distance(centre), patch));
        let middle = match offsets.min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((offset, patch)) if offset > 0.0 || !centre.is_finite() => convex::middle(&patch.points),
            _ => centre,
        };
        let mut tips: Vec<DVec2> = Vec::new();
        for toward in [(3.0, 2.0), (-2.0, 3.0), (-3.0, -2.0), (2.0, -3.0)].map(DVec2::from) {
            let vertices = patches.iter().flat_map(|patch| patch.points.iter().map(move |&point| (point, patch)));
            if let Some((point, patch)) = vertices.max_by(|a, b| toward.dot(a.0).total_cmp(&toward.dot(b.0))) {
                let tip = point + (convex::middle(&patch.points) - point).clamp_length_max(3.0 * slack);
                if !tips.contains(&tip) {
                    tips.push(tip);
                }
            }
        }
        Self { area, middle, tips }
    }

    fn by_its_middle(&self) -> Proposal {
        Proposal { point: self.middle, area: self.area }
    }
}

/// The legs of a route, indexed by place.
struct Legs(RTree<Line<[f64; 2]>>);

impl Legs {
    fn new(routes: &[Vec<DVec2>]) -> Self {
        let mut legs = Vec::new();
        for route in routes {
            for (i, &from) in route.iter().enumerate() {
                // The distance to a line of no length is not a number, so each has a little.
                let to = route.get(i + 1).copied().filter(|&to| to != from);
                legs.push(Line::new(from.to_array(), to.unwrap_or(from + 1e-9 * (from.abs() + 1e-9)).to_array()));
            }
        }
        Self(RTree::bulk_load(legs))
    }
}

/// By how much a route misses seeing a point.
struct Miss {
    point: DVec2,
    /// The places that see it; none if no wall is in range, so that they make a disc.
    view: Option<Polygon>,
    /// The point of the view that is nearest to the route as the crow flies, and how near.
    nearest: DVec2,
    distance: f64,
}

/// The first of the gaps, as many as it takes to make up an area.
fn enough<'a>(gaps: impl Iterator<Item = &'a Gap>, mut area: f64) -> impl Iterator<Item = &'a Gap> {
    gaps.take_while(move |gap| {
        let is_needed = area > 0.0;
        area -= gap.area;
        is_needed
    })
}

impl WatchProblem {
    /// The length on which the route has to follow the floor: the range, or less on a site that is small beside it.
    pub(super) fn scale(&self) -> f64 {
        self.sensor.range.min(WIDEST * self.map.bounds().diagonal())
    }

    /// Points of the unseen patches for `route` to see, so that it gains the area `shortfall`. For full coverage,
    /// those that it misses by less than `neglect` times the scale are left out.
    pub(super) fn witnesses<'a>(
        &self,
        unseen: impl Iterator<Item = &'a Patch>,
        route: &[Vec<DVec2>],
        shortfall: f64,
        neglect: f64,
    ) -> Vec<Proposal> {
        if shortfall <= 0.0 {
            Vec::new()
        } else if self.is_optional && shortfall > self.scale().powi(2) {
            // Every gap bids with its area, and the search chooses.
            self.gaps(unseen).iter().map(Gap::by_its_middle).collect()
        } else if self.allowance > 0.0 {
            self.cheapest(self.gaps(unseen), route, shortfall)
        } else {
            self.hardest(&self.gaps(unseen), route, neglect * self.scale())
        }
    }

    /// The middles of the gaps worth seeing that would be left of `unseen` if the route also followed these lines.
    pub(super) fn witnesses_besides(&self, lines: &[Vec<DVec2>], mut unseen: Floor) -> Vec<Proposal> {
        self.sensor.sweep(lines, &mut unseen);
        let gaps = self.gaps(unseen.patches());
        gaps.iter().filter(|gap| gap.area > NOT_WORTH_IT * self.scale().powi(2)).map(Gap::by_its_middle).collect()
    }

    /// The point of each gap that the route is furthest from seeing, unless going to see a further one will show it.
    fn hardest(&self, gaps: &[Gap], route: &[Vec<DVec2>], neglect: f64) -> Vec<Proposal> {
        if route.is_empty() {
            return gaps.iter().map(Gap::by_its_middle).collect();
        }
        let route = &Legs::new(route);
        let hardest = |gap: &Gap| {
            let is_tiny = Bounds::of(gap.tips.iter().copied()).diagonal() < TINY * self.scale();
            let tips = if is_tiny { &[][..] } else { &gap.tips };
            let misses = tips.iter().chain([&gap.middle]).filter_map(|&point| self.miss(point, route));
            let miss = misses.max_by(|a, b| a.distance.total_cmp(&b.distance))?;
            (miss.distance >= neglect).then_some((miss, gap.by_its_middle()))
        };
        let mut misses: Vec<(Miss, Proposal)> = gaps.iter().filter_map(hardest).collect();
        misses.sort_by(|a, b| b.0.distance.total_cmp(&a.0.distance));
        let mut stops: RTree<[f64; 2]> = RTree::new();
        let mut witnesses = Vec::new();
        for (Miss { point, view, nearest, .. }, Proposal { point: middle, area }) in misses {
            let is_shown = (stops.locate_within_distance(point.to_array(), self.sensor.range.powi(2)))
                .any(|&stop| view.as_ref().is_none_or(|view| view.contains(stop.into())));
            if is_shown {
                continue;
            }
            // While shallow gaps are neglected, a witness that no route can see may as well be dropped.
            let attainable = if neglect > 0.0 { Some(point) } else { self.attainable(point, middle) };
            if let Some(point) = attainable {
                stops.insert(nearest.to_array());
                witnesses.push(Proposal { point, area });
            }
        }
        witnesses
    }

    /// The middles of the gaps that offer most area for least travel.
    fn cheapest(&self, mut gaps: Vec<Gap>, route: &[Vec<DVec2>], shortfall: f64) -> Vec<Proposal> {
        // The many smallest gaps are not worth pricing.
        gaps.truncate(enough(gaps.iter(), shortfall + 0.9 * self.allowance).count());
        let route = &Legs::new(route);
        let least = LEAST_TRAVEL * self.scale();
        let travel = |gap: &Gap| least + self.miss(gap.middle, route).map_or(0.0, |miss| miss.distance);
        let mut priced: Vec<(f64, Gap)> = gaps.into_iter().map(|gap| (travel(&gap) / gap.area, gap)).collect();
        priced.sort_by(|a, b| a.0.total_cmp(&b.0));
        let attainable =
            priced.iter().map(|(_, gap)| gap).filter(|gap| self.attainable(gap.middle, gap.middle).is_some());
        enough(attainable, shortfall / GAIN).map(Gap::by_its_middle).collect()
    }

    /// Groups unseen patches into gaps, largest first.
    fn gaps<'a>(&self, unseen: impl Iterator<Item = &'a Patch>) -> Vec<Gap> {
        let pitch = self.scale();
        let slack = self.sensor.slack();
        let mut squares: BTreeMap<[i64; 2], Vec<Patch>> = BTreeMap::new();
        for patch in unseen.cloned() {
            let pieces = if patch.bounds.diagonal() > pitch { patch.diced(pitch).collect() } else { vec![patch] };
            for piece in pieces.into_iter().filter(|piece| piece.is_wider_than(slack)) {
                let square = (piece.bounds.centre() / pitch).floor().as_i64vec2().to_array();
                squares.entry(square).or_default().push(piece);
            }
        }
        let mut gaps = Vec::new();
        for square in squares.values() {
            let mut rest: Vec<&Patch> = square.iter().collect();
            while let Some(first) = rest.pop() {
                let mut group = vec![first];
                let mut done = 0;
                while let Some(&patch) = group.get(done) {
                    group.extend(rest.extract_if(.., |other| patch.abuts(other, 4.0 * slack)));
                    done += 1;
                }
                gaps.push(Gap::new(&group, slack));
            }
        }
        gaps.sort_by(|a, b| b.area.total_cmp(&a.area));
        gaps
    }

    /// The reachable places that see `point` with `margin` times the scale to spare, or with less if none has that much.
    pub(super) fn viewpoints(&self, point: DVec2, margin: f64) -> Option<Region> {
        let eye = self.sensor.eye_at(point)?;
        let least = LEAST_MARGIN * self.sensor.slack();
        if let Some(radius) = self.sensor.open_view(eye) {
            let disc = Shape::disc(eye.pos(), radius - (margin * self.scale()).max(least));
            if let Some(region) = Region::new(&self.map, &disc) {
                return Some(region);
            }
        }
        let whole = self.sensor.view(eye);
        let mut trimmed = whole.clone();
        view::trim(&mut trimmed, eye.pos(), VIEW_VERTICES);
        let margins = std::iter::successors(Some(margin * self.scale()), |margin| Some(margin / 8.0));
        let margins = margins.take_while(|&margin| margin > least).chain([least]);
        let mut tries = margins.map(|margin| (&trimmed, margin)).chain([(&whole, least)]);
        tries.find_map(|(ring, margin)| {
            Region::new(&self.map, &Shape { polygons: view::inset(ring, margin), ..Shape::default() })
        })
    }

    fn miss(&self, point: DVec2, route: &Legs) -> Option<Miss> {
        let eye = self.sensor.eye_at(point)?;
        let on_route = DVec2::from(route.0.nearest_neighbor(point.to_array())?.nearest_point(&point.to_array()));
        if let Some(radius) = self.sensor.open_view(eye) {
            let nearest = point.move_towards(on_route, radius);
            return Some(Miss { point, view: None, nearest, distance: nearest.distance(on_route) });
        }
        let ring = self.sensor.view(eye);
        let bounds = Bounds::of(ring.iter().copied());
        let mut nearest = point;
        let mut distance = point.distance(on_route);
        let furthest = distance + self.sensor.range;
        let legs = route.0.nearest_neighbor_iter_with_distance_2(point.to_array());
        for (leg, _) in legs.take_while(|&(_, squared)| squared <= furthest * furthest) {
            let [a, b] = [leg.from, leg.to].map(DVec2::from);
            let reach = Bounds::of([a, b]).grown(distance);
            if !reach.overlaps(bounds) {
                continue;
            }
            for (c, d) in ring_edges(&ring).filter(|&(c, d)| reach.overlaps(Bounds::of([c, d]))) {
                let (on_edge, squared) = approach(a, b, c, d);
                if squared < distance * distance {
                    nearest = on_edge;
                    distance = squared.sqrt();
                }
            }
        }
        Some(Miss { point, view: Some(Polygon::new(vec![ring])), nearest, distance })
    }

    /// A point as near to `tip`, on the way to `middle`, as some route can be made to see. At the very edge of what
    /// is visible, the view may be too thin to aim for.
    fn attainable(&self, tip: DVec2, middle: DVec2) -> Option<DVec2> {
        let mut tries = [0.0, 0.02, 0.2, 1.0].into_iter().map(|share| tip.lerp(middle, share));
        tries.find(|&point| self.negligible == 0.0 || self.viewpoints(point, 0.0).is_some())
    }
}
