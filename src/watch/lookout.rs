//! A system's access to what the route sees.

use super::patch::{self, Patch};
use super::state::{Kept, Merit, WatchState};
use crate::engine::{Cells, Rounds};
use crate::map::{Place, Region};
use crate::tour::{Edit, Goals, Tour};
use bevy_ecs::prelude::{Commands, Component, Query, Res, ResMut, World};
use bevy_ecs::system::SystemParam;
use glam::DVec2;
use std::sync::Arc;

/// On each cell: what of it the route left unseen at the last [`look`](Lookout::look), though some route could see it.
/// Before the first look that is all that is to be seen.
/// Floor that the clearance keeps the route off belongs to a cell beside it.
#[derive(Component, Debug, Default)]
pub struct Unseen(pub(super) Vec<Patch>);

impl Unseen {
    /// Convex, counter-clockwise polygons that do not overlap.
    pub fn pieces(&self) -> impl Iterator<Item = &[DVec2]> {
        self.0.iter().map(|patch| patch.points.as_slice())
    }

    /// Their area.
    pub fn area(&self) -> f64 {
        patch::area(&self.0)
    }
}

/// On a goal whose region is the places that see one point, until the goal is retired.
#[derive(Component, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Witness {
    /// The point.
    pub point: DVec2,
    /// The [`margin`](Lookout::margin) that it was added with.
    pub margin: f64,
    /// The area that it stands for, which gives its reward where the sorties are limited.
    pub area: f64,
}

/// A system's access to what the route sees, in a scene that has a watch range. A system that uses it should declare
/// that it provides or needs `"unseen"`, so that it is refused in any other scene.
///
/// ```
/// use ringroute::prelude::*;
///
/// /// Puts a witness at one corner of whatever is unseen in each cell.
/// fn witness_corners(mut lookout: Lookout, mut tour: Tour) {
///     if lookout.has_looked() {
///         let corners: Vec<DVec2> = lookout.unseen().filter_map(|cell| Some(cell.pieces().next()?[0])).collect();
///         for corner in corners {
///             lookout.add_witness(&mut tour, corner);
///         }
///     }
/// }
///
/// let mut registry = Registry::builtin();
/// let help = "Puts a witness in each cell.";
/// registry.add("witness_corners", Stage::Until, help, witness_corners).needs("unseen");
/// ```
#[derive(SystemParam)]
pub struct Lookout<'w, 's> {
    state: ResMut<'w, WatchState>,
    unseen: Query<'w, 's, &'static mut Unseen>,
    cells: Res<'w, Cells>,
    rounds: Res<'w, Rounds>,
    commands: Commands<'w, 's>,
}

impl Lookout<'_, '_> {
    /// Completes the route, works out what it leaves unseen, and writes that to the cells. Of the routes that see
    /// enough, the cheapest is kept, and is the trial's result. If the sorties are limited, the one that sees most is.
    pub fn look(&mut self, tour: &mut Tour) {
        let mut route = tour.edit();
        self.sweep(&mut route, 0.0);
        let state = &mut *self.state;
        let merit = Merit { shortfall: state.shortfall().max(0.0), standing: route.standing() };
        let would_do = merit.standing.is_feasible() && (merit.shortfall == 0.0 || state.problem.is_optional);
        if would_do && state.best.as_ref().is_none_or(|best| merit.beats(&best.merit)) {
            state.best = Some(Kept { merit, routes: route.routes() });
        }
    }

    /// A quicker [`look`](Self::look) for the course of a search. It may overlook floor that the route misses by less
    /// than `neglect`, a share of the range like the [`margin`](Self::margin).
    pub fn glance(&mut self, tour: &mut Tour, neglect: f64) {
        let excess = if neglect > 0.0 { neglect.min(1.0) * self.state.problem.scale() } else { 0.0 };
        self.sweep(&mut tour.edit(), excess);
        if excess == 0.0 || self.shortfall() <= 0.0 {
            self.look(tour);
        }
    }

    /// Completes the route and writes to the cells what it leaves unseen, were the range longer by up to `excess`.
    fn sweep(&mut self, route: &mut Edit, excess: f64) {
        route.keep_limits();
        let positions = |line: Vec<Place>| line.into_iter().map(Place::pos).collect::<Vec<_>>();
        let polylines: Vec<_> = route.polylines().into_iter().map(positions).filter(|line| !line.is_empty()).collect();
        let state = &mut *self.state;
        state.round = Some(self.rounds.get());
        if polylines == state.polylines && !state.is_rough {
            return;
        }
        state.missed = state.problem.visible.clone();
        state.problem.sensor.rough(excess).sweep(&polylines, &mut state.missed);
        state.missed_area = state.missed.area();
        state.is_rough = excess > 0.0;
        state.polylines = polylines;
        self.unseen.iter_mut().for_each(|mut unseen| unseen.0.clear());
        for patch in state.missed.patches() {
            if let Ok(mut unseen) = self.unseen.get_mut(self.cells.entity(state.problem.keeper(patch))) {
                unseen.0.push(patch.clone());
            }
        }
    }

    /// Whether a look has found routes that see all that was asked.
    pub fn has_seen_enough(&self) -> bool {
        self.state.best.as_ref().is_some_and(|best| best.merit.shortfall == 0.0)
    }

    /// How far the sensor sees, less the accuracy. An unlimited range is given as one that spans the site.
    pub fn range(&self) -> f64 {
        self.state.problem.sensor.range
    }

    /// How many squares of the range's side the floor to see holds.
    pub fn squares(&self) -> f64 {
        self.state.problem.visible_area / self.range().powi(2)
    }

    /// Convex regions that together hold all that is to be seen, and each of which is seen from any point of it.
    ///
    /// # Errors
    /// If the range is so short that there would be more than about ten thousand.
    pub fn convex_cover(&self) -> crate::Result<&[Arc<Region>]> {
        self.state.problem.cover()
    }

    /// The reward for seeing an area, where the sorties are limited and goals are optional.
    pub fn reward_for(&self, area: f64) -> f64 {
        self.state.problem.reward_for(area)
    }

    /// Whether a system has looked in this iteration. In `refine` that is the iteration before.
    pub fn has_looked(&self) -> bool {
        self.state.round == Some(self.rounds.get())
    }

    /// What is unseen of each cell, in the order of the cells.
    pub fn unseen(&self) -> impl Iterator<Item = &Unseen> {
        (0..self.cells.map().cell_count()).filter_map(|cell| self.unseen.get(self.cells.entity(cell)).ok())
    }

    /// The area that the route may leave unseen: 0 unless the scene asks for less than full coverage.
    pub fn allowance(&self) -> f64 {
        self.state.problem.allowance
    }

    /// How much more area the route had to see at the last look. It saw enough if this is 0 or less.
    pub fn shortfall(&self) -> f64 {
        self.state.shortfall()
    }

    /// How far inside the region that sees a new witness the route has to go, as a share of the range; of a sixth of
    /// the site's diagonal, if that is less. With a margin the route also sees what lies around the witness.
    pub fn margin(&self) -> f64 {
        self.state.margin
    }

    /// Sets the [`margin`](Self::margin), which is 0 at first, to at most 0.5.
    pub fn set_margin(&mut self, share: f64) {
        self.state.margin = if share > 0.0 { share.min(0.5) } else { 0.0 };
    }

    /// Witnesses that would make up the shortfall, at most one for each connected gap. For full coverage that is the
    /// gap's point which the route is furthest from seeing, unless it misses by less than `neglect`, a share of the
    /// range like the margin. For less, the gaps that offer most area for least travel get one.
    pub fn propose_witnesses(&self, neglect: f64) -> Vec<DVec2> {
        let state = &*self.state;
        let proposals = state.problem.witnesses(state.missed.patches(), &state.polylines, self.shortfall(), neglect);
        proposals.into_iter().map(|proposal| proposal.point).collect()
    }

    /// Whether the sorties are too few for some lane or witness.
    pub fn leaves_floor_out(&self, route: &Edit) -> bool {
        let mut added = self.state.problem.own_goals..route.goals().len();
        route.left_out_count() > 0 && added.any(|goal| route.is_left_out(goal))
    }

    /// Adds the witnesses that are [proposed](Self::propose_witnesses), and says how many. Where goals are left out,
    /// the floor that those would see gets none.
    pub fn witness_gaps(&mut self, tour: &mut Tour, neglect: f64) -> usize {
        let state = &*self.state;
        let route = tour.edit();
        let goals = route.goals();
        let proposals = if !self.leaves_floor_out(&route) {
            state.problem.witnesses(state.missed.patches(), &state.polylines, self.shortfall(), neglect)
        } else {
            let line = |goal| goals.partner(goal).into_iter().chain([goal]).map(|end| goals.region(end).inner().pos());
            let left_out = (state.problem.own_goals..goals.len())
                .filter(|&goal| route.is_left_out(goal) && goals.partner(goal) < Some(goal));
            let lines: Vec<Vec<DVec2>> = left_out.map(|goal| line(goal).collect()).collect();
            state.problem.witnesses_besides(&lines, state.missed.clone())
        };
        let margin = self.margin();
        let witnesses =
            proposals.into_iter().map(|proposal| Witness { point: proposal.point, margin, area: proposal.area });
        witnesses.filter_map(|witness| self.add(tour, witness)).count()
    }

    /// Adds a goal that makes the route see `point`, as [`Tour::add_goal`] does, unless no route can see it.
    pub fn add_witness(&mut self, tour: &mut Tour, point: DVec2) -> Option<usize> {
        self.add(tour, Witness { point, margin: self.margin(), area: self.state.problem.scale().powi(2) })
    }

    /// Retires the goal of a witness, and adds one for the same point with another margin.
    pub fn renew_witness(&mut self, tour: &mut Tour, goal: usize, witness: Witness, margin: f64) -> Option<usize> {
        self.retire_witness(tour, goal);
        self.add(tour, Witness { margin, ..witness })
    }

    fn add(&mut self, tour: &mut Tour, witness: Witness) -> Option<usize> {
        let goal = tour.add_goal(&mut self.commands, self.state.problem.viewpoints(witness.point, witness.margin)?);
        tour.set_reward(goal, self.reward_for(witness.area));
        self.commands.queue(move |world: &mut World| {
            world.entity_mut(world.resource::<Goals>().entity(goal)).insert(witness);
        });
        Some(goal)
    }

    /// Retires the goal of a witness, as [`Tour::retire_goal`] does.
    pub fn retire_witness(&mut self, tour: &mut Tour, goal: usize) {
        tour.retire_goal(goal);
        self.commands.entity(tour.goals().entity(goal)).remove::<Witness>();
    }
}
