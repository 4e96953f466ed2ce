//! What each step on the routes counts for, on the scale of [`crate::work`].

/// Writing a stop, and taking that back.
pub(super) const WRITE: u64 = 6;
pub(super) const UNDO: u64 = 8;
/// Each node that a search of the tree of legs takes up, and each leaf brought up to date.
pub(super) const TREE_STEP: u64 = 12;
pub(super) const TREE_UPDATE: u64 = 40;
/// Beginning to look for a goal's cheapest leg, bounding a leg, and asking for the two legs of a visit.
pub(super) const INSERTION: u64 = 60;
pub(super) const CANDIDATE: u64 = 20;
pub(super) const VISIT: u64 = 20;
/// A sketch that takes more than this is quicker to look up.
pub(super) const WORTH_REMEMBERING: u64 = 200;
/// One waypoint in one step of Newton's method.
pub(super) const NEWTON_ROW: u64 = 40;
/// Trying to drop a waypoint, and to move one.
pub(super) const DROP: u64 = 10;
pub(super) const MOVE: u64 = 20;
/// Reading a waypoint's list of neighbours.
pub(super) const NEIGHBOURS: u64 = 15;
/// Each point of a leg whose corners are rounded for a vehicle that stops.
pub(super) const ROUNDED_CORNER: u64 = 100;
/// Each goal that a search for the nearest yields.
pub(super) const GOAL_FOUND: u64 = 60;
/// Each waypoint when a route is measured from end to end.
pub(super) const MEASURE: u64 = 4;
