//! Chooses the connected parts of free space that the routes keep to, and places the starts and the end in them.

use super::site::Site;
use super::{Input, diagnosis, dock};
use crate::Result;
use crate::geometry::{Shape, ring_area};
use crate::map::{Map, Mesh, Place, touched_cells};
use glam::DVec2;
use rayon::prelude::*;
use std::cmp::Reverse;
use std::sync::Arc;

/// A start or an end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Terminal {
    /// Where the input puts it.
    pub given: DVec2,
    /// Where the search has it: at the same point, or at the gate of a dock.
    pub place: Place,
    pub is_dock: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Terminals {
    pub starts: Vec<Terminal>,
    pub end: Option<Terminal>,
}

impl Terminals {
    pub fn start_of(&self, vehicle: usize) -> Option<Terminal> {
        self.starts.get(vehicle).or(self.starts.first()).copied()
    }

    /// One for each dock.
    pub fn warnings(&self, input: &Input) -> impl Iterator<Item = String> {
        let named = self.starts.iter().map(|start| ("start", start)).chain(self.end.iter().map(|end| ("end", end)));
        named.filter(|(_, terminal)| terminal.is_dock).map(|(what, dock)| {
            format!(
                "the {what} {} is nearer to a wall than the clearance of {}; one straight leg joins it to the route at \
                 {}, and only that leg does not keep the clearance",
                input.spell(dock.given),
                input.spell_clearance(),
                input.spell(dock.place.pos())
            )
        })
    }
}

/// Where the routes of a problem may go.
pub(super) struct Reach {
    pub map: Arc<Map>,
    pub terminals: Terminals,
}

impl Reach {
    /// Each vehicle keeps to one part that holds its start and the end. Of several it takes that which touches most of
    /// the `goals` that are still to be served, the earliest on a tie, and else the largest.
    pub fn new(site: &Site, input: &Input, goals: &[usize]) -> Result<Self> {
        let mut merits = Merits::new(site.cleared(), input, goals);
        if site.cleared().part_count() == 0 && input.starts.is_empty() && input.end().is_none() {
            return Err(diagnosis::no_free_space(site, input));
        }
        let mut starts = Vec::new();
        for &start in &input.starts {
            let choices = Choices::of(site, input, start)?;
            if choices.0.is_empty() {
                return Err(diagnosis::blocked(site, input, "start", start, &merits.useful_parts()));
            }
            starts.push(choices);
        }

        let mesh = site.cleared();
        let mut end = None;
        let mut parts = Vec::new();
        if let Some(point) = input.end() {
            let choices = Choices::of(site, input, point)?;
            let is_shared = |part: &usize| starts.iter().all(|start| start.in_part(mesh, *part).is_some());
            let Some(part) = merits.take_best(choices.parts(mesh).filter(is_shared)) else {
                let mut useful: Vec<usize> = (0..mesh.part_count()).filter(is_shared).collect();
                if starts.is_empty() {
                    useful = merits.useful_parts();
                }
                return Err(diagnosis::blocked(site, input, "end", point, &useful));
            };
            end = choices.in_part(mesh, part);
            parts = vec![part; starts.len().max(1)];
        } else if starts.is_empty() {
            parts.extend(merits.take_best(0..mesh.part_count()));
        } else {
            parts.extend(starts.iter().filter_map(|start| merits.take_best(start.parts(mesh))));
        }
        let starts: Vec<Terminal> =
            starts.iter().zip(&parts).filter_map(|(start, &part)| start.in_part(mesh, part)).collect();

        parts.sort_unstable();
        parts.dedup();
        let map = site.map_of(&parts);
        let moved = |terminal: Terminal| Terminal { place: place_on(&map, mesh, &parts, terminal), ..terminal };
        let terminals = Terminals { starts: starts.into_iter().map(moved).collect(), end: end.map(moved) };
        Ok(Self { map, terminals })
    }
}

/// The place of a terminal of the `whole` mesh on the map of some of its `parts`.
fn place_on(map: &Map, whole: &Mesh, parts: &[usize], terminal: Terminal) -> Place {
    let point = if terminal.is_dock { terminal.place.pos() } else { terminal.given };
    let cell = (0..terminal.place.cell()).filter(|&cell| parts.binary_search(&whole.part(cell)).is_ok()).count();
    let mesh = map.mesh();
    // Where walls touch, one point lies in several parts.
    let located = map.locate(point).filter(|place| mesh.part(place.cell()) == mesh.part(cell));
    located.unwrap_or_else(|| mesh.snap_into(point, cell))
}

/// The ways in which a start or an end can join the cleared space, the most direct first.
struct Choices(Vec<Terminal>);

impl Choices {
    fn of(site: &Site, input: &Input, given: DVec2) -> Result<Self> {
        let mesh = site.cleared();
        let cells = touched_cells(mesh, &Shape::point(given));
        let is_dock = cells.is_empty();
        let places = if is_dock {
            dock::gates(site, input.clearance, given)?
        } else {
            cells.into_iter().map(|cell| mesh.snap_into(given, cell)).collect()
        };
        Ok(Self(places.into_iter().map(|place| Terminal { given, place, is_dock }).collect()))
    }

    fn parts(&self, mesh: &Mesh) -> impl Iterator<Item = usize> {
        self.0.iter().map(|terminal| mesh.part(terminal.place.cell()))
    }

    fn in_part(&self, mesh: &Mesh, part: usize) -> Option<Terminal> {
        self.0.iter().find(|terminal| mesh.part(terminal.place.cell()) == part).copied()
    }
}

/// Ranks the parts of a mesh by the goals that they serve. That is worked out only if there is a choice.
struct Merits<'a> {
    mesh: &'a Mesh,
    input: &'a Input,
    goals: &'a [usize],
    parts: Option<Vec<Merit>>,
    /// The parts that a vehicle has taken.
    taken: Vec<usize>,
}

#[derive(Clone, Default)]
struct Merit {
    /// In rising order.
    goals: Vec<usize>,
    area: f64,
}

impl<'a> Merits<'a> {
    fn new(mesh: &'a Mesh, input: &'a Input, goals: &'a [usize]) -> Self {
        Self { mesh, input, goals, parts: None, taken: Vec::new() }
    }

    /// The best of some parts, which a vehicle then serves.
    fn take_best(&mut self, candidates: impl Iterator<Item = usize>) -> Option<usize> {
        let mut candidates: Vec<usize> = candidates.collect();
        candidates.sort_unstable();
        candidates.dedup();
        let best = if candidates.len() > 1 { self.best(&candidates) } else { candidates.first().copied() };
        self.taken.extend(best);
        best
    }

    fn best(&mut self, candidates: &[usize]) -> Option<usize> {
        let mut is_served = vec![false; self.input.goals.len()];
        let taken = self.taken.clone();
        let parts = self.measured();
        taken.iter().flat_map(|&part| &parts[part].goals).for_each(|&goal| is_served[goal] = true);
        let rank = |&part: &usize| {
            let goals: Vec<usize> = parts[part].goals.iter().copied().filter(|&goal| !is_served[goal]).collect();
            (goals.len(), Reverse(goals), parts[part].area, part)
        };
        let best = candidates.iter().map(rank).reduce(|best, next| if next >= best { next } else { best });
        best.map(|(.., part)| part)
    }

    /// The parts in which a start would be of use.
    fn useful_parts(&mut self) -> Vec<usize> {
        let all: Vec<usize> = (0..self.mesh.part_count()).collect();
        let mut useful = Vec::from_iter(self.best(&all));
        if self.input.starts.len() > 1 {
            let parts = self.measured();
            useful.extend(all.into_iter().filter(|&part| !parts[part].goals.is_empty()));
        }
        useful
    }

    fn measured(&mut self) -> &[Merit] {
        let Self { mesh, input, goals, .. } = *self;
        self.parts.get_or_insert_with(|| {
            let mut parts = vec![Merit::default(); mesh.part_count()];
            let touched: Vec<_> = goals.par_iter().map(|&goal| touched_parts(mesh, &input.goals[goal].shape)).collect();
            for (&goal, touched) in goals.iter().zip(touched) {
                touched.into_iter().for_each(|part| parts[part].goals.push(goal));
            }
            (0..mesh.cell_count()).for_each(|cell| parts[mesh.part(cell)].area += ring_area(mesh.cell(cell)));
            parts
        })
    }
}

/// The parts that a shape touches, in rising order.
pub(super) fn touched_parts(mesh: &Mesh, shape: &Shape) -> Vec<usize> {
    let mut parts: Vec<usize> = touched_cells(mesh, shape).into_iter().map(|cell| mesh.part(cell)).collect();
    parts.sort_unstable();
    parts.dedup();
    parts
}
