//! A bounded series of snapshots of a trial.

use super::{CellLayer, Gain, Record, Ring};
use crate::Phase;
use crate::geometry::segment::polyline_length;
use crate::map::{Map, Paths, Place};
use crate::tour::{Goals, Tour};
use bevy_ecs::prelude::{Res, World};
use bevy_ecs::system::RunSystemOnce;
use glam::DVec2;
use std::sync::Arc;

/// The most frames, and the most points in them together, kept of each phase.
const FRAMES: usize = 100;
const POINTS: usize = 120_000;

/// The rings after an epoch, or the routes after an iteration.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    pub phase: Phase,
    /// The rounds of that phase that were complete.
    pub step: u64,
    /// One for each ring or route.
    pub lines: Vec<Line>,
    /// Of all the lines.
    pub length: f64,
    /// The gain, in the ring phase.
    pub gain: Option<f64>,
    /// What systems had recorded on the cells by then.
    pub cells: Vec<CellLayer>,
}

/// A ring or a route.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    /// The nodes or stops, joined by shortest paths. If closed, it ends on its first point.
    pub points: Vec<DVec2>,
    /// The nodes alone, if it is a ring.
    pub nodes: Vec<DVec2>,
}

impl Frame {
    /// The room that it takes in a page, counted in points.
    fn size(&self) -> usize {
        const CELLS_TO_A_POINT: usize = 4;
        let cells: usize = self.cells.iter().map(|layer| layer.values.len()).sum();
        self.lines.iter().map(|line| line.points.len()).sum::<usize>() + cells / CELLS_TO_A_POINT
    }
}

/// Takes frames at even steps, and drops every other one when there are too many.
pub(super) struct Recorder {
    /// Not the trial's own, whose counts of work may steer it.
    paths: Paths,
    frames: Vec<Frame>,
    /// Where the frames of the current phase begin.
    first: usize,
    stride: u64,
}

impl Recorder {
    pub fn new(map: Arc<Map>) -> Self {
        Self { paths: Paths::new(map), frames: Vec::new(), first: 0, stride: 1 }
    }

    /// Takes a frame if one is due. A phase begins with step 0, and its `last` step is always taken.
    pub fn offer(&mut self, world: &mut World, phase: Phase, step: u64, last: bool) {
        if step == 0 {
            (self.first, self.stride) = (self.frames.len(), 1);
        }
        if !last && !step.is_multiple_of(self.stride) {
            return;
        }
        let lines: Vec<Line> = if phase == Phase::Ring {
            rings(world).iter().map(|nodes| Line { points: self.polyline(nodes), nodes: positions(nodes) }).collect()
        } else {
            let routes = world.run_system_once(|mut tour: Tour| tour.edit().polylines()).unwrap_or_default();
            routes.iter().map(|route| Line { points: positions(route), nodes: Vec::new() }).collect()
        };
        let gain = (phase == Phase::Ring).then(|| world.resource::<Gain>().0);
        let cells = world.resource::<Record>().layers().to_vec();
        let length = lines.iter().map(|line| polyline_length(&line.points)).sum();
        self.frames.push(Frame { phase, step, lines, length, gain, cells });
        let kept = &self.frames[self.first..];
        let crowded = kept.len() > FRAMES || kept.iter().map(Frame::size).sum::<usize>() > POINTS;
        if crowded && !last && kept.len() > 2 {
            self.stride *= 2;
            self.frames.retain(|frame| frame.phase != phase || frame.step.is_multiple_of(self.stride));
        }
    }

    pub fn into_frames(mut self) -> Vec<Frame> {
        self.frames.retain(|frame| frame.lines.iter().any(|line| !line.points.is_empty()));
        self.frames
    }

    fn polyline(&mut self, corners: &[Place]) -> Vec<DVec2> {
        let mut points: Vec<DVec2> = corners.iter().take(1).map(|place| place.pos()).collect();
        let mut path = Vec::new();
        for leg in corners.windows(2) {
            path.clear();
            self.paths.path(leg[0], leg[1], &mut path);
            points.extend(path.iter().skip(1).map(|place| place.pos()));
        }
        points.dedup();
        points
    }
}

/// The places of each ring's nodes, in order. A closed ring ends on its first.
fn rings(world: &mut World) -> Vec<Vec<Place>> {
    let read = |rings: Ring, goals: Res<Goals>| {
        let places_of = |ring| {
            let mut places: Vec<Place> = rings.iter_of(ring).map(|(_, place)| place).collect();
            if goals.closed() {
                places.extend(places.first().copied());
            }
            places
        };
        (0..rings.ring_count()).map(places_of).collect::<Vec<_>>()
    };
    world.run_system_once(read).unwrap_or_default()
}

fn positions(places: &[Place]) -> Vec<DVec2> {
    places.iter().map(|place| place.pos()).collect()
}
