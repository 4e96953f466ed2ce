//! The floor that no sortie can see, as it would take more than the greatest length or duration.

use super::floor::Floor;
use super::patch::Patch;
use super::problem::WatchProblem;
use super::sensor::Sensor;
use super::view::SURE_RANGE;
use crate::geometry::segment::polyline_length;
use crate::map::{Paths, Place};
use crate::problem::Problem;
use glam::DVec2;

/// The share of a limit that counts as usable here, so that the search can still fit what is left to see.
const USABLE: f64 = 0.9999;

/// How often sorties are aimed at what earlier ones left unseen, and at most how many each time.
const RETRIES: usize = 3;
const MOST_RETRIED: usize = 1500;

/// How hard a sortie has to try for floor to count as within its range.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effort {
    /// It is aimed at the very point, and uses all but a hundredth of the sensor's range.
    Utmost,
    /// It passes within about half of that range. Floor that is given up is measured so, as at the very edge each sortie
    /// would see no more than a point.
    Easy,
}

impl Effort {
    /// Its rims are coarse, as their chords become edges of the floor that is left.
    fn sensor(self, sensor: &Sensor) -> Sensor {
        match self {
            Self::Utmost => Sensor { sag: 0.005, ..sensor.shortened(SURE_RANGE) },
            Self::Easy => Sensor { sag: 0.3, ..sensor.shortened(0.6) },
        }
    }
}

/// Sorties that go straight out from a start and come back the same way.
struct Sorties<'a> {
    problem: &'a Problem,
    paths: Paths,
}

/// The shortest way from a start to some place.
struct Outbound {
    vehicle: usize,
    points: Vec<DVec2>,
}

impl Sorties<'_> {
    /// The way from the nearest start; none if no start is in the same part of the map.
    fn way_to(&mut self, target: Place) -> Option<Outbound> {
        let starts = self.problem.starts.iter().copied().enumerate();
        let distances = starts.map(|(vehicle, start)| (self.paths.distance(start, target), vehicle));
        let (_, vehicle) = distances.filter(|(length, _)| length.is_finite()).min_by(|a, b| a.0.total_cmp(&b.0))?;
        let mut path = Vec::new();
        self.paths.path(self.problem.starts[vehicle], target, &mut path);
        Some(Outbound { vehicle, points: path.into_iter().map(Place::pos).collect() })
    }

    /// Whether a sortie can follow `points` and then one more leg, and come back.
    fn fits(&self, vehicle: usize, points: &[DVec2], last_leg: f64) -> bool {
        let input = &self.problem.input;
        let out = points.windows(2).map(|leg| leg[0].distance(leg[1])).chain([last_leg]);
        let legs = out.clone().chain(out).chain(self.problem.dock_legs(vehicle, false));
        let (length, time) =
            legs.fold((0.0, 0.0), |(length, time), leg| (length + leg, time + input.motion.leg_time(leg)));
        input.fleet.max_length.is_none_or(|most| length <= USABLE * most)
            && input.fleet.max_duration.is_none_or(|most| time <= USABLE * most)
    }

    /// As much of a way as a sortie can follow.
    fn followed(&self, way: Outbound) -> Vec<DVec2> {
        let Outbound { vehicle, mut points } = way;
        let Some(count) = (1..points.len()).find(|&count| !self.fits(vehicle, &points[..=count], 0.0)) else {
            return points;
        };
        let leg = points[count] - points[count - 1];
        points.truncate(count);
        let mut share = 0.0;
        for step in std::iter::successors(Some(0.5), |step| Some(0.5 * step)).take(30) {
            if self.fits(vehicle, &points, (share + step) * leg.length()) {
                share += step;
            }
        }
        points.push(points[count - 1] + leg * share);
        points
    }
}

impl WatchProblem {
    /// What of the visible floor lies beyond the sight of every sortie. Where that is in doubt, sorties are tried.
    pub(super) fn beyond_range(&self, problem: &Problem, effort: Effort) -> Floor {
        let mut sorties = Sorties { problem, paths: Paths::new(self.map.clone()) };
        let mut pending: Vec<(usize, Patch)> =
            self.visible.located().map(|(cell, patch)| (cell, patch.clone())).collect();
        let mut beyond = Vec::new();
        let mut doubtful = Vec::new();
        let mut ways = Vec::new();
        while let Some((cell, patch)) = pending.pop() {
            let target = self.place_near(patch.bounds.centre(), &patch);
            let radius = 0.5 * patch.bounds.diagonal() + target.pos().distance(patch.bounds.centre());
            let Some(way) = sorties.way_to(target) else { continue };
            if sorties.fits(way.vehicle, &way.points, radius) {
                continue;
            }
            let least_way = polyline_length(&way.points) - radius - self.sensor.range;
            if least_way > 0.0 && !sorties.fits(way.vehicle, &[], least_way) {
                beyond.push((cell, patch));
            } else if patch.bounds.diagonal() > self.scale() {
                let pitch = 0.5 * patch.bounds.size().max_element();
                pending.extend(patch.diced(pitch).map(|part| (cell, part)));
            } else {
                doubtful.push((cell, patch));
                ways.push(sorties.followed(way));
            }
        }

        let range = self.sensor.range;
        let mut unseen = Floor::of(self.sensor.mesh.cell_count(), range, doubtful);
        let sensor = effort.sensor(&self.sensor);
        sensor.sweep(&ways, &mut unseen);
        let retries = if effort == Effort::Utmost { RETRIES } else { 0 };
        for _ in 0..retries {
            let corners = unseen.patches().flat_map(|patch| patch.points.iter().map(move |&point| (point, patch)));
            let targets = corners.take(MOST_RETRIED).map(|(point, patch)| self.place_near(point, patch));
            let ways: Vec<Outbound> = targets.filter_map(|target| sorties.way_to(target)).collect();
            let ways: Vec<_> = ways.into_iter().map(|way| sorties.followed(way)).collect();
            sensor.sweep(&ways, &mut unseen);
        }
        beyond.extend(unseen.located().map(|(cell, patch)| (cell, patch.clone())));
        Floor::of(self.sensor.mesh.cell_count(), range, beyond)
    }

    /// The place at a point near a patch, or else a near place in the cell that answers for the patch.
    fn place_near(&self, point: DVec2, patch: &Patch) -> Place {
        self.map.locate(point).unwrap_or_else(|| self.map.mesh().snap_into(point, self.keeper(patch)))
    }
}
