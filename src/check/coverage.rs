//! A second opinion on what the routes see, from probe lines that are drawn across the ground.
//!
//! Along each line, what lies within range of a leg is worked out exactly. Where a wall is within range too, points
//! of the line are tested for a line of sight. The work grows with the number of lines times the legs that each
//! crosses. It is a sample: it finds a share that is clearly too small, and blind spots, but not every sliver.

use super::capsules::Capsules;
use super::ground::{self, Ground};
use super::legs::Legs;
use super::sight::Sight;
use super::spans::{Line, Span, Spans};
use super::{Check, Verdict};
use crate::geometry::{Bounds, Polygon, area};
use crate::problem::Watch;
use glam::DVec2;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;
use std::f64::consts::TAU;

/// There is a probe line to each range of the ground's width, within these bounds.
const FEWEST_LINES: usize = 160;
const MOST_LINES: usize = 2048;
/// The direction of the lines, in radians. Walls and lanes are unlikely to share it.
const SLANT: f64 = 0.5367;
/// About how many points are tested for a line of sight.
const SIGHT_TESTS: f64 = 4000.0;
/// The most corners of the ground that are searched for a blind spot, and the most gaps in the lines.
const MOST_CORNERS: usize = 1000;
const MOST_GAPS: usize = 200;
/// A point counts as hidden unless one of this many nearest edges of the reachable ground sees it.
const VIEWPOINTS: usize = 32;
/// The share of the range that the solver is sure to count on when it decides what is hidden.
const SURE_RANGE: f64 = 0.98;
/// The share of the ground that may stay unseen for rounding, and with a clearance for beams too thin to aim for.
const ROUNDING: f64 = 1e-6;
const THIN_BEAMS: f64 = 2e-5;
/// An estimate must exceed its bound by this many standard errors, and by this factor, as the ground errs small.
const STANDARD_ERRORS: f64 = 5.0;
const SMALL_GROUND: f64 = 1.02;

impl Check<'_> {
    pub(super) fn coverage(&self) -> Verdict {
        let Some(watch) = self.input.watch else { return Ok(()) };
        let (polygons, whole_area) = self.ground_to_see();
        if polygons.is_empty() {
            return Ok(());
        }
        let survey = Survey::new(self, watch, &polygons);
        let unseen = survey.unseen();
        let tolerated = whole_area * if self.input.clearance > 0.0 { THIN_BEAMS } else { ROUNDING };
        let percent = |area: f64| format!("{:.2e}", 100.0 * area / whole_area).parse().unwrap_or(100.0);
        let estimate = survey.estimate(&unseen);
        if let Some(reported) = self.plan.reported.and_then(|reported| reported.coverage)
            && estimate.exceeds(reported.unseen_area + tolerated)
        {
            let (reported, found) = (percent(reported.unseen_area), percent(estimate.area));
            return Err(format!("{reported}% of the ground is reported as unseen, but about {found}% is"));
        }
        // With few sorties the plan sees what it can, and with limits some ground may be out of range.
        let fleet = self.input.fleet;
        if fleet.sorties.is_some() || (fleet.is_limited() && self.input.skip_unreachable) {
            return Ok(());
        }

        let allowed = (1.0 - watch.coverage) * whole_area;
        if estimate.exceeds(allowed + tolerated) {
            let missed = survey.without_hidden(&unseen);
            let estimate = survey.estimate(&missed);
            if estimate.exceeds(allowed + tolerated) {
                return Err(format!(
                    "{} leaves unseen about {}% of the ground that it could see, where {}% is allowed; it never sees {}",
                    self.plan_name(),
                    percent(estimate.area),
                    percent(allowed),
                    self.place(survey.widest_gaps(&missed)[0])
                ));
            }
        }
        if watch.coverage < 1.0 {
            return Ok(());
        }
        match survey.blind_spot(&unseen, &polygons, (1.5 * tolerated.sqrt()).min(0.5 * survey.range)) {
            Some(spot) => Err(format!("{} never sees the ground around {}", self.plan_name(), self.place(spot))),
            None => Ok(()),
        }
    }

    /// The ground that is to be seen in those parts of free space that hold a route or a start, and the area of all.
    fn ground_to_see(&self) -> (Vec<Polygon>, f64) {
        let mut parts = ground::free(self.input, 0.0, 0.0);
        let areas = area::rings(ground::united(&self.input.areas, 0.0));
        let in_areas = |parts: &[Polygon]| {
            if self.input.areas.is_empty() {
                parts.to_vec()
            } else {
                area::intersect(&area::rings(parts.to_vec()), &areas)
            }
        };
        let whole_area = in_areas(&parts).iter().map(Polygon::area).sum();
        if parts.len() > 1 {
            parts.retain(|part| {
                let mut near = self.legs.index.in_box(Bounds::of(part.rings[0].iter().copied()));
                self.input.starts.iter().any(|&start| part.contains(start))
                    || near.any(|leg| part.contains(leg.a.midpoint(leg.b)))
            });
        }
        (in_areas(&parts), whole_area)
    }
}

/// An area, worked out from the probe lines.
struct Estimate {
    area: f64,
    standard_error: f64,
}

impl Estimate {
    fn exceeds(&self, bound: f64) -> bool {
        self.area - STANDARD_ERRORS * self.standard_error > SMALL_GROUND * bound
    }
}

/// The probe lines, and what they are tested against.
struct Survey<'a> {
    check: &'a Check<'a>,
    ground: Ground,
    sight: Sight,
    /// The legs of the routes and of the tracks that were done before.
    legs: Capsules,
    /// Finite, and a little generous.
    range: f64,
    /// Each lies somewhere in a strip of its own, which is `spacing` wide.
    lines: Vec<Line>,
    spacing: f64,
}

impl<'a> Survey<'a> {
    fn new(check: &'a Check, watch: Watch, polygons: &[Polygon]) -> Self {
        let ground = Ground::new(polygons);
        let routes = check.plan.routes.iter().map(|route| route.points.as_slice());
        let legs = Legs::new(routes.chain(check.input.done.iter().map(Vec::as_slice)));
        let everything = legs.all.iter().fold(ground.bounds, |bounds, leg| bounds.with(leg.a).with(leg.b));
        let everything = everything.union(check.input.extent(&[]));
        let range =
            (watch.range - check.input.motion.accuracy).min(everything.diagonal()) + 4.0 * check.tolerance.slack;

        let axis = Line { from: DVec2::ZERO, direction: DVec2::from_angle(SLANT), length: 0.0 };
        let turned = Bounds::of(ground.edges.iter().map(|edge| axis.coordinates(edge.a)));
        let count = ((turned.size().y / range) as usize).clamp(FEWEST_LINES, MOST_LINES);
        let spacing = turned.size().y / count as f64;
        let line = |index: usize| {
            let across = turned.min.y + (index as f64 + jitter(index as u64)) * spacing;
            let from = axis.direction.rotate(DVec2::new(turned.min.x - spacing, across));
            Line { from, length: turned.size().x + 2.0 * spacing, ..axis }
        };
        let lines = (0..count).map(line).collect();
        Self { check, ground, sight: Sight::new(check), legs: legs.index, range, lines, spacing }
    }

    /// For each line, the stretches of ground that no leg sees.
    fn unseen(&self) -> Vec<Spans> {
        let walls: f64 = self.sight.walls.iter().map(|wall| wall.a.distance(wall.b)).sum();
        let is_all_near_walls = walls * self.range > self.ground.area;
        let by_range = |line: &Line| {
            let ground = self.ground.along(line);
            let out_of_range = ground.without(&Spans::near(line, &self.legs, self.range));
            let in_range = ground.without(&out_of_range);
            if is_all_near_walls {
                return (out_of_range, in_range);
            }
            (out_of_range, in_range.within(&Spans::near(line, &self.sight.walls, self.range)))
        };
        let (out_of_range, in_doubt): (Vec<Spans>, Vec<Spans>) = self.lines.par_iter().map(by_range).unzip();
        let in_shadow = self.sample(&in_doubt, |point| !self.is_seen(point));
        out_of_range.iter().zip(in_shadow).map(|(far, dark)| Spans::union(far.iter().chain(dark.iter()))).collect()
    }

    /// What of some stretches can surely be seen from where a vehicle can go.
    fn without_hidden(&self, unseen: &[Spans]) -> Vec<Spans> {
        let reachable = self.check.surely_reachable();
        let off_reach = |(line, spans): (&Line, &Spans)| {
            let beyond = line.from.distance(reachable.bounds.centre()) + reachable.bounds.diagonal();
            let longer = Line { from: line.at(-beyond), length: line.length + 2.0 * beyond, ..*line };
            let on_reach = reachable.along(&longer);
            spans.without(&Spans::union(on_reach.iter().map(|it| Span { from: it.from - beyond, to: it.to - beyond })))
        };
        if reachable.bounds.is_empty() {
            return vec![Spans::default(); unseen.len()];
        }
        let in_doubt: Vec<Spans> = self.lines.par_iter().zip(unseen).map(off_reach).collect();
        // A stretch is a sample's share of its line, and so may reach out of the shadow that the sample was in.
        let visible = self.sample(&in_doubt, |point| !self.is_seen(point) && self.is_visible(point));
        let kept = |((all, in_doubt), visible): ((&Spans, &Spans), Spans)| {
            Spans::union(all.without(in_doubt).iter().chain(visible.iter()))
        };
        unseen.iter().zip(&in_doubt).zip(visible).map(kept).collect()
    }

    /// Tests evenly spaced points of some stretches of each line. Each that passes stands for its share of the line,
    /// up to any wall.
    fn sample(&self, stretches: &[Spans], test: impl Fn(DVec2) -> bool + Sync) -> Vec<Spans> {
        let step = (stretches.iter().map(Spans::length).sum::<f64>() / SIGHT_TESTS).max(0.25 * self.spacing);
        let of_line = |(index, (line, spans)): (usize, (&Line, &Spans))| {
            let phase = jitter((MOST_LINES + index) as u64);
            let steps = spans.iter().flat_map(|span| {
                let count = |along: f64| (along / step - phase).ceil() as i64;
                (count(span.from)..count(span.to)).map(move |i| (span, (i as f64 + phase) * step))
            });
            let passed = steps.filter(|&(_, along)| test(line.at(along)));
            let share = |(span, along): (Span, f64)| {
                let as_far_as = |end: f64| along + (end - along) * self.sight.clear_share(line.at(along), line.at(end));
                Span {
                    from: as_far_as(span.from.max(along - 0.5 * step)),
                    to: as_far_as(span.to.min(along + 0.5 * step)),
                }
            };
            Spans::union(passed.map(share))
        };
        self.lines.par_iter().zip(stretches).enumerate().map(of_line).collect()
    }

    /// The error is that of a stratified sample, from the differences between neighbouring lines.
    fn estimate(&self, stretches: &[Spans]) -> Estimate {
        let areas = stretches.iter().map(|spans| spans.length() * self.spacing);
        let areas: Vec<f64> = [0.0].into_iter().chain(areas).chain([0.0]).collect();
        let variance: f64 = areas.windows(2).map(|pair| 0.5 * (pair[1] - pair[0]).powi(2)).sum();
        Estimate { area: areas.iter().sum(), standard_error: variance.sqrt() }
    }

    /// The middles of the longest stretches.
    fn widest_gaps(&self, stretches: &[Spans]) -> Vec<DVec2> {
        let lines = self.lines.iter().zip(stretches);
        let mut gaps: Vec<_> = lines.flat_map(|(line, spans)| spans.iter().map(move |span| (line, span))).collect();
        gaps.sort_by(|one, other| other.1.length().total_cmp(&one.1.length()));
        gaps.iter().take(MOST_GAPS).map(|(line, span)| line.at(span.middle())).collect()
    }

    /// A point around which the routes miss all the ground within `radius`. Corners are likely places.
    fn blind_spot(&self, unseen: &[Spans], polygons: &[Polygon], radius: f64) -> Option<DVec2> {
        let corners: Vec<DVec2> =
            polygons.iter().flat_map(|it| &it.rings).flat_map(|ring| in_corners(ring, radius)).collect();
        let mut suspects = self.widest_gaps(unseen);
        suspects.extend(corners.iter().step_by(corners.len() / MOST_CORNERS + 1));
        let unseen_around = |&centre: &DVec2| {
            if self.is_seen(centre) || !self.ground.contains(centre) {
                return None;
            }
            let ring = (0..6).map(|i| centre + DVec2::from_angle(TAU * f64::from(i) / 6.0) * radius);
            let mut points: Vec<DVec2> =
                ring.filter(|&point| self.ground.contains(point) && self.sight.is_clear(centre, point)).collect();
            let is_blind = points.len() >= 2 && !points.iter().any(|&point| self.is_seen(point));
            points.insert(0, centre);
            is_blind.then_some(points)
        };
        let spots: Vec<Vec<DVec2>> = suspects.par_iter().filter_map(unseen_around).collect();
        spots.into_iter().find(|points| points.iter().all(|&point| self.is_visible(point))).map(|points| points[0])
    }

    fn is_seen(&self, point: DVec2) -> bool {
        self.sight.is_seen(point, &self.legs, self.range)
    }

    /// Whether some route could surely see a point.
    fn is_visible(&self, point: DVec2) -> bool {
        let reachable = self.check.surely_reachable();
        reachable.contains(point)
            || self.sight.is_surely_seen(point, &reachable.edges, SURE_RANGE * self.range, VIEWPOINTS)
    }
}

/// A point `depth` inside each convex corner of a ring that has the ground on its left.
fn in_corners(ring: &[DVec2], depth: f64) -> impl Iterator<Item = DVec2> {
    (0..ring.len()).filter_map(move |i| {
        let back = (ring[(i + ring.len() - 1) % ring.len()] - ring[i]).normalize_or_zero();
        let ahead = (ring[(i + 1) % ring.len()] - ring[i]).normalize_or_zero();
        let inward = (back + ahead).try_normalize().filter(|_| ahead.perp_dot(back) > 0.0)?;
        Some(ring[i] + inward * depth)
    })
}

/// A number from 0 to 1 that follows no pattern, so that the lines cannot keep in step with the lanes.
fn jitter(index: u64) -> f64 {
    Xoshiro256PlusPlus::seed_from_u64(index).random()
}
