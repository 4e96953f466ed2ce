//! Solves a case, and says what is wrong with the outcome.

use crate::case::{Case, Fleet};
use crate::generate::ALGORITHMS;
use crate::oracle::{Oracle, reachable_goals};
use crate::plane::{Segment, gap, has_hole, inside, outline};
use glam::DVec2;
use ringroute::prelude::{Registry, Shape};
use ringroute::{ErrorKind, Solution, Sortie};
use std::cmp::Reverse;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

/// How far off a reported point may be, on the grid.
const SLACK: f64 = 2e-5;
/// So many points of each leg are held against the oracle's free space, and may be so far from it.
const SAMPLES: u32 = 7;
const STRAY: f64 = 0.02;
/// A goal surely fits a limit if a sortie to it alone leaves this share of the limit over.
const SPARE: f64 = 5e-4;
/// Within this share of the limit, rounding decides.
const MARGINAL: f64 = 2e-5;

type Verdict = Result<(), String>;

pub struct Judge<'a> {
    pub registry: &'a Registry,
    /// For the files of a case.
    pub folder: &'a Path,
}

impl Judge<'_> {
    /// A plan, which has passed the library's own checker, or `None` for a refusal that the oracle confirms.
    pub fn outcome(&self, case: &Case) -> Result<Option<Solution>, String> {
        match catch_unwind(AssertUnwindSafe(|| self.solve(case))).map_err(|_| "panic")? {
            Ok(solution) => {
                let free = Oracle::generous(case);
                for route in &solution.routes {
                    visits(case, route)?;
                    limits(case, route)?;
                    safety(case, &free, route)?;
                }
                coverage(case, &solution)?;
                self.skipped(case, &solution)?;
                Ok(Some(solution))
            }
            Err(error) if error.kind() == ErrorKind::NoRoute => {
                // Goals that fit only the last, one-way sortie are not skipped, though it may not hold them all.
                let may_skip = case.skip_unreachable && !(is_limited(case) && (case.open || case.end.is_some()));
                let needed = if may_skip { case.goals.len().min(1) } else { case.goals.len() };
                // Whether all the ground is within a limit is more than the oracle knows.
                let is_unknown = is_limited(case) && (case.watch.is_some() || self.has_marginal_goal(case));
                match self.choices(case).into_iter().find(|goals| goals.len() >= needed && !is_unknown) {
                    Some(goals) => Err(format!("wrong refusal: goals {goals:?} are in reach, yet {error}")),
                    None => Ok(None),
                }
            }
            Err(error) => Err(format!("error: {error}")),
        }
    }

    fn solve(&self, case: &Case) -> ringroute::Result<Solution> {
        case.scene(self.registry, self.folder).solve()
    }

    /// Sets of goals, of which a plan could surely visit any one.
    fn choices(&self, case: &Case) -> Vec<Vec<usize>> {
        if case.starts.len() <= 1 && !is_limited(case) {
            return reachable_goals(case);
        }
        // A start or end on a wall may have free space on several sides, and then the solver's choice is not known.
        let free = Oracle::sure(case);
        let walls = || case.map.iter().chain(&case.obstacles).chain(&case.within);
        let is_clear = |point: DVec2| {
            let keeps_off = |wall: &Shape| outline(wall).all(|edge| gap(edge, (point, point)) > wall.radius + STRAY);
            walls().all(keeps_off)
        };
        if case.starts.is_empty() || !case.starts.iter().copied().chain(case.end).all(is_clear) {
            return Vec::new();
        }
        let mut goals = Vec::new();
        for &start in &case.starts {
            let [own] = &free.goals_by_part(case.end.into_iter().chain([start]), &case.goals)[..] else {
                return Vec::new();
            };
            if case.end.is_some_and(|end| !self.fits(case, start, &Shape::point(end), Some(end))) {
                return Vec::new();
            }
            goals.extend(own.iter().filter(|&&goal| self.fits(case, start, &case.goals[goal], None)));
        }
        goals.sort_unstable();
        goals.dedup();
        vec![goals]
    }

    /// Whether a sortie to one goal keeps the limits with room to spare.
    fn fits(&self, case: &Case, start: DVec2, goal: &Shape, end: Option<DVec2>) -> bool {
        // With an acceleration the search prices corners before their points are few.
        let most = if case.vehicle.acceleration.is_some() { 0.5 } else { 1.0 - SPARE };
        !is_limited(case) || self.share_of_limit(case, start, goal, end) < most
    }

    /// Whether a goal lies so nearly at the limit that it may be neither skipped nor served.
    fn has_marginal_goal(&self, case: &Case) -> bool {
        let mut pairs = case.starts.iter().flat_map(|&start| case.goals.iter().map(move |goal| (start, goal)));
        pairs.any(|(start, goal)| (self.share_of_limit(case, start, goal, None) - 1.0).abs() < MARGINAL)
    }

    /// How much of its limit a sortie to one goal needs, as planned without it. With no `end` it comes back.
    fn share_of_limit(&self, case: &Case, start: DVec2, goal: &Shape, end: Option<DVec2>) -> f64 {
        let alone = Case {
            starts: vec![start],
            goals: vec![goal.clone()],
            end,
            open: false,
            watch: None,
            fleet: Fleet::default(),
            algorithm: ALGORITHMS[ALGORITHMS.len() - 2],
            ..case.clone()
        };
        let Fleet { max_length, max_duration, .. } = case.placed().fleet;
        self.solve(&alone).map_or(f64::INFINITY, |trip| {
            let pairs = [Some(trip.length).zip(max_length), trip.duration.zip(max_duration)];
            pairs.into_iter().flatten().map(|(needed, limit)| needed / limit).fold(0.0, f64::max)
        })
    }

    /// Every goal is visited, skipped or left out, and no part of free space would have been a better choice.
    fn skipped(&self, case: &Case, solution: &Solution) -> Verdict {
        let visits = solution.routes.iter().flat_map(|route| &route.visits);
        let mut kept: Vec<usize> = visits.map(|visit| visit.goal).collect();
        kept.extend(solution.left_out.iter().flatten());
        kept.sort_unstable();
        let rest: Vec<usize> = (0..case.goals.len()).filter(|goal| !solution.skipped.contains(goal)).collect();
        if kept != rest || !(case.skip_unreachable || solution.skipped.is_empty()) {
            return Err(format!("wrong goals: {kept:?} are kept and {:?} skipped", solution.skipped));
        }
        let choices = if solution.skipped.is_empty() { Vec::new() } else { self.choices(case) };
        match choices.iter().find(|&goals| (goals.len(), Reverse(goals)) > (kept.len(), Reverse(&kept))) {
            Some(goals) => Err(format!("wrong skip: goals {goals:?} are in reach, yet {:?}", solution.warnings)),
            None => Ok(()),
        }
    }
}

fn is_limited(case: &Case) -> bool {
    case.fleet.max_length.or(case.fleet.max_duration).is_some()
}

fn slack(case: &Case) -> f64 {
    SLACK + case.placement.distortion()
}

/// On the grid. A route of one point has a leg of no length.
fn legs(case: &Case, route: &Sortie) -> Vec<Segment> {
    let points: Vec<DVec2> = route.route.iter().map(|&point| case.placement.on_grid(point)).collect();
    points.iter().copied().zip(points.iter().copied().skip(usize::from(points.len() > 1))).collect()
}

/// The length is the route's, and the visits lie in their goals and, in order, on the route.
fn visits(case: &Case, route: &Sortie) -> Verdict {
    let slack = slack(case);
    let legs = legs(case, route);
    let length: f64 = legs.iter().map(|(a, b)| a.distance(*b)).sum();
    if (length - route.length / case.placement.scale()).abs() > slack + case.placement.distortion() * length {
        return Err(format!("wrong length: {} is not the route's", route.length));
    }
    let mut legs = legs.into_iter().peekable();
    for visit in &route.visits {
        let (goal, at) = (&case.goals[visit.goal], case.placement.on_grid(visit.at));
        while legs.next_if(|&leg| gap(leg, (at, at)) > slack).is_some() {}
        let in_goal = inside(goal, at) || outline(goal).any(|edge| gap(edge, (at, at)) <= goal.radius + slack);
        if legs.peek().is_none() || !in_goal {
            return Err(format!("wrong visit: {visit:?} is not in its goal, or not next on the route"));
        }
    }
    Ok(())
}

fn limits(case: &Case, route: &Sortie) -> Verdict {
    let Fleet { max_length, max_duration, sorties, .. } = case.placed().fleet;
    let is_over = max_length.is_some_and(|limit| route.length > limit)
        || max_duration.is_some_and(|limit| route.duration > Some(limit))
        || sorties.is_some_and(|sorties| route.sortie >= sorties);
    if is_over { Err(format!("over a limit: {route:?}")) } else { Ok(()) }
}

/// Holds a route against the walls as they are on the grid, and so against any fault in reading or projecting them.
fn safety(case: &Case, free: &Oracle, route: &Sortie) -> Verdict {
    let legs = legs(case, route);
    for &(a, b) in &legs {
        let mut samples = (0..SAMPLES).map(|i| a.lerp(b, (f64::from(i) + 0.5) / f64::from(SAMPLES)));
        if let Some(point) = samples.find(|&point| free.touched(&Shape::disc(point, STRAY)).is_empty()) {
            return Err(format!("unsafe: the route is at {point} of the grid, which is not free"));
        }
    }
    // The first and the last leg may be those of a dock.
    for &leg in legs.iter().skip(1).rev().skip(1) {
        let room = |wall: &Shape| wall.radius + case.margin() - slack(case);
        if case
            .obstacles
            .iter()
            .filter(|wall| !has_hole(wall))
            .any(|wall| outline(wall).any(|edge| gap(edge, leg) < room(wall)))
        {
            return Err(format!("too near: the leg {leg:?} of the grid does not keep the clearance"));
        }
    }
    if case.is_exact() {
        let parts = free.goals_by_part(case.starts.get(route.vehicle).copied().into_iter(), &case.goals);
        if !parts.iter().any(|goals| route.visits.iter().all(|visit| goals.contains(&visit.goal))) {
            return Err(format!("leak: no part of free space holds all of {route:?}"));
        }
    }
    Ok(())
}

/// With no limit, all that can be seen is.
fn coverage(case: &Case, solution: &Solution) -> Verdict {
    let is_whole = solution.coverage.is_some_and(|coverage| coverage.seen_of_visible > 0.9999);
    if case.watch.is_some() && !is_limited(case) && !is_whole {
        return Err(format!("unseen: {:?}", solution.coverage));
    }
    Ok(())
}
