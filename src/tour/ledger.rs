//! The route's running totals, the record that lets changes be undone, and the best route so far.

use super::stop::{NONE, Stop, Waypoint};

#[derive(Clone, Copy, Debug)]
pub(super) struct Totals {
    pub length: f64,
    /// How many stops are linked, the ends included.
    pub linked: usize,
    pub loose: usize,
    /// Some linked stop: the head, if the route has one.
    pub first: Waypoint,
}

/// A state of the route to which an undo can return, until the next commit.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    entries: usize,
    totals: Totals,
}

impl Mark {
    #[inline]
    pub(super) fn has_loose(&self) -> bool {
        self.totals.loose > 0
    }
}

#[derive(Debug)]
enum Best {
    None,
    /// The route as last committed, which saves a copy for each step of a descent.
    Committed,
    Copied(Totals),
}

#[derive(Debug)]
pub(super) struct Ledger {
    pub totals: Totals,
    committed: Totals,
    /// What each stop was before each write since the last commit.
    journal: Vec<(Waypoint, Stop)>,
    best: Best,
    best_stops: Vec<Stop>,
}

impl Ledger {
    pub fn new() -> Self {
        let totals = Totals { length: 0.0, linked: 0, loose: 0, first: NONE };
        Self { totals, committed: totals, journal: Vec::new(), best: Best::None, best_stops: Vec::new() }
    }

    #[inline]
    pub fn record(&mut self, waypoint: Waypoint, stop: Stop) {
        self.journal.push((waypoint, stop));
    }

    pub fn entries(&self) -> usize {
        self.journal.len()
    }

    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { entries: self.journal.len(), totals: self.totals }
    }

    /// The mark of the last commit.
    pub fn origin(&self) -> Mark {
        Mark { entries: 0, totals: self.committed }
    }

    /// The writes to take back to reach `mark`, latest first.
    pub fn rewind(&mut self, mark: Mark) -> impl Iterator<Item = (Waypoint, Stop)> + '_ {
        self.totals = mark.totals;
        self.journal.drain(mark.entries..).rev()
    }

    pub fn committed_length(&self) -> f64 {
        if self.committed.loose == 0 && !matches!(self.best, Best::None) {
            self.committed.length
        } else {
            f64::INFINITY
        }
    }

    pub fn best_length(&self) -> f64 {
        match self.best {
            Best::None => f64::INFINITY,
            Best::Committed => self.committed.length,
            Best::Copied(totals) => totals.length,
        }
    }

    /// Makes the changes final, and says whether the route is the best so far.
    pub fn commit(&mut self, stops: &[Stop]) -> bool {
        let is_best = self.totals.loose == 0 && self.totals.length <= self.best_length();
        if is_best {
            self.best = Best::Committed;
        } else if matches!(self.best, Best::Committed) {
            stops.clone_into(&mut self.best_stops);
            self.journal.iter().rev().for_each(|&(waypoint, stop)| self.best_stops[waypoint.slot()] = stop);
            self.best = Best::Copied(self.committed);
        }
        self.journal.clear();
        self.committed = self.totals;
        is_best
    }

    /// Right after a commit: puts the best route into `stops`, and says whether that changed them.
    pub fn restore_best(&mut self, stops: &mut [Stop]) -> bool {
        let Best::Copied(totals) = self.best else { return false };
        stops.copy_from_slice(&self.best_stops);
        (self.totals, self.committed, self.best) = (totals, totals, Best::Committed);
        true
    }

    /// The goals have changed: no earlier route counts, and no undo brings one back.
    pub fn forget(&mut self) {
        self.journal.clear();
        (self.committed, self.best) = (self.totals, Best::None);
    }
}
