//! What the moves keep between calls, besides the stops: the ledger, what has changed, and caches.

use super::cheapest::Candidate;
use super::cost::Objective;
use super::joint::Chain;
use super::ledger::Ledger;
use super::near::Near;
use super::optional::GoalTree;
use super::stop::{ByStop, NONE, StopSet, Waypoint};
use super::travel::Pilot;
use super::tree::{Search, Tree};
use super::visit::Memo;
use crate::map::{Leg, Place};
use crate::problem::Problem;
use bevy_ecs::prelude::Resource;

/// The places at which a leg bends, and which leg that was.
#[derive(Clone)]
pub(super) struct Trace {
    pub path: Leg,
    /// A hash of its ends, where the bends depend on them.
    pub ends: u64,
    pub bends: Vec<Place>,
}

const NO_TRACE: Trace = Trace { path: Leg::straight(0.0), ends: 0, bends: Vec::new() };

#[derive(Resource)]
pub(crate) struct Workspace {
    pub(super) ledger: Ledger,
    /// Every loose goal, and perhaps some that no longer are.
    pub(super) loose: Vec<usize>,
    /// The stops beside which the route has changed since the last commit.
    pub(super) changed: StopSet,
    /// The two neighbours of each waypoint at the last commit.
    pub(super) committed_neighbours: ByStop<[Waypoint; 2]>,
    /// The work done outside path queries.
    pub(super) work: u64,

    // All that follows can be worked out again from the stops.
    pub(super) pilot: Pilot,
    pub(super) tree: Tree,
    /// The stops whose leaves in the tree are out of date.
    pub(super) stale: StopSet,
    pub(super) search: Search,
    pub(super) goal_tree: GoalTree,
    /// The legs most likely to touch a goal that has just come loose, the likeliest first.
    pub(super) recent: [Waypoint; 3],
    pub(super) traces: ByStop<Trace>,
    pub(super) near: Near,
    pub(super) memo: Memo,
    pub(super) chain: Chain,
    /// The legs that may take a goal, the likeliest last.
    pub(super) candidates: Vec<Candidate>,
}

impl Workspace {
    /// With room for so many routes, and no goal yet.
    pub(super) fn new(problem: &Problem, routes: usize) -> Self {
        Self {
            ledger: Ledger::new(routes, problem.input.vehicle_count(), Objective::new(problem)),
            loose: Vec::new(),
            changed: StopSet::new(routes),
            committed_neighbours: ByStop::new(routes, [NONE; 2]),
            work: 0,
            pilot: Pilot::new(&problem.input),
            tree: Tree::default(),
            stale: StopSet::new(routes),
            search: Search::default(),
            goal_tree: GoalTree::default(),
            recent: [Waypoint::head(0); 3],
            traces: ByStop::new(routes, NO_TRACE),
            near: Near::new(routes),
            memo: Memo::default(),
            chain: Chain::default(),
            candidates: Vec::new(),
        }
    }

    pub(super) fn add_goal(&mut self, goal: usize) {
        let goals = goal + 1;
        self.ledger.grow(goals);
        self.changed.grow(goals);
        self.committed_neighbours.grow(goals, [NONE; 2]);
        self.stale.grow(goals);
        self.traces.grow(goals, NO_TRACE);
        self.near.grow(goals);
        self.loose.push(goal);
        self.ledger.totals.loose += 1;
        self.ledger.forget();
    }
}
