//! What is derived from the stops to find things fast. Any of it can be rebuilt from them.

use super::insert::Candidate;
use super::joint::Chain;
use super::ledger::Ledger;
use super::near::Near;
use super::stop::{HEAD, NONE, Waypoint};
use super::tree::{Search, Tree};
use super::visit::Memo;
use crate::map::{Leg, Place};
use bevy_ecs::prelude::Resource;

/// A set of stops that remembers the order in which they came.
#[derive(Default)]
pub(super) struct StopSet {
    pub list: Vec<Waypoint>,
    pub holds: Vec<bool>,
}

impl StopSet {
    #[inline]
    pub fn add(&mut self, stop: Waypoint) {
        if !std::mem::replace(&mut self.holds[stop.slot()], true) {
            self.list.push(stop);
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<Waypoint> {
        self.list.pop().inspect(|stop| self.holds[stop.slot()] = false)
    }

    pub fn clear(&mut self) {
        while self.pop().is_some() {}
    }
}

/// The places at which a leg bends.
#[derive(Clone)]
pub(super) struct Trace {
    pub leg: Leg,
    pub bends: Vec<Place>,
}

#[derive(Resource)]
pub(crate) struct Index {
    pub(super) ledger: Ledger,
    /// Every loose goal, and perhaps some that no longer are.
    pub(super) loose: Vec<usize>,
    /// The stops beside which the route has changed since the last commit.
    pub(super) changed: StopSet,
    /// The stops whose leaves in the tree are out of date.
    pub(super) stale: StopSet,
    /// The legs most likely to touch a goal that has just come loose, the likeliest first.
    pub(super) recent: [Waypoint; 3],
    /// The two neighbours of each waypoint at the last commit.
    pub(super) settled: Vec<[Waypoint; 2]>,
    pub(super) tree: Tree,
    pub(super) search: Search,
    pub(super) traces: Vec<Trace>,
    pub(super) near: Near,
    pub(super) memo: Memo,
    pub(super) chain: Chain,
    /// The legs that may take a goal, the likeliest last.
    pub(super) candidates: Vec<Candidate>,
    /// The work done outside path queries, in very roughly nanoseconds.
    pub(super) work: u64,
}

impl Index {
    pub(super) fn new() -> Self {
        let mut index = Self {
            ledger: Ledger::new(),
            loose: Vec::new(),
            changed: StopSet::default(),
            stale: StopSet::default(),
            recent: [HEAD; 3],
            settled: Vec::new(),
            tree: Tree::default(),
            search: Search::default(),
            traces: Vec::new(),
            near: Near::default(),
            memo: Memo::default(),
            chain: Chain::default(),
            candidates: Vec::new(),
            work: 0,
        };
        index.grow(Waypoint::of(0).slot());
        index
    }

    pub(super) fn add_goal(&mut self, goal: usize) {
        self.grow(Waypoint::of(goal).slot() + 1);
        self.loose.push(goal);
        self.ledger.totals.loose += 1;
        self.ledger.forget();
    }

    /// Makes room for this many stops.
    fn grow(&mut self, stops: usize) {
        self.changed.holds.resize(stops, false);
        self.stale.holds.resize(stops, false);
        self.traces.resize(stops, Trace { leg: Leg::straight(0.0), bends: Vec::new() });
        self.settled.resize(stops, [NONE; 2]);
        self.near.grow(stops);
    }
}
