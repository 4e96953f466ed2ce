//! What each step of the search counts for. A search that ends by a count of work repeats exactly, as one that ends
//! by the clock cannot. The weights are very roughly nanoseconds on a quick machine; only their ratios matter.

// Path queries.

/// Any query, and any line of sight.
pub(crate) const PATH_QUERY: u64 = 10;
pub(crate) const SIGHT_TEST: u64 = 50;
/// Each bend that is spelt out.
pub(crate) const BEND: u64 = 8;

/// Listing a place's tangents, and for that each beam tried, or without beams each cell looked into.
pub(crate) const VIEW: u64 = 50;
pub(crate) const BEAM: u64 = 2;
pub(crate) const CELL_IN_VIEW: u64 = 40;

/// In a search, each corner taken up and each tangent tried.
pub(crate) const SEARCHED_CORNER: u64 = 60;
pub(crate) const TANGENT: u64 = 6;

/// A query of the table, each tangent at its ends, and each entry read.
pub(crate) const TABLE_QUERY: u64 = 60;
pub(crate) const CANDIDATE_FOR_TABLE: u64 = 4;
pub(crate) const TABLE_ENTRY: u64 = 1;

/// In a query of the hubs: each tangent at its ends, piece entered, bundle bounded, separator read, line of rough
/// distances read and hub measured exactly; and each step of the way to a hub.
pub(crate) const CANDIDATE_FOR_HUBS: u64 = 4;
pub(crate) const PIECE: u64 = 20;
pub(crate) const BUNDLE_BOUND: u64 = 5;
pub(crate) const SEPARATOR: u64 = 80;
pub(crate) const HUB_LINE: u64 = 4;
pub(crate) const EXACT_HUB: u64 = 100;
pub(crate) const BEND_BY_HUBS: u64 = 40;

// Goals.

/// Testing whether a segment touches a disc or a point, and any other goal. For that, also each side of a convex goal, or
/// each piece of another's border.
pub(crate) const TOUCH_OF_DISC: u64 = 6;
pub(crate) const TOUCH: u64 = 10;
pub(crate) const TOUCH_OF_SIDE: u64 = 1;
pub(crate) const TOUCH_OF_PIECE: u64 = 4;

/// Finding the best point of each round piece of a border, and of each straight one.
pub(crate) const SKETCH_OF_ARC: u64 = 90;
pub(crate) const SKETCH_OF_EDGE: u64 = 9;

// Routes.

/// Writing a stop, and taking that back.
pub(crate) const WRITE: u64 = 6;
pub(crate) const UNDO: u64 = 8;
/// Each node that a search of the tree of legs takes up, and each leaf brought up to date.
pub(crate) const TREE_STEP: u64 = 12;
pub(crate) const TREE_UPDATE: u64 = 40;
/// Beginning to look for a goal's cheapest leg, bounding a leg, and asking for the two legs of a visit.
pub(crate) const INSERTION: u64 = 60;
pub(crate) const CANDIDATE: u64 = 20;
pub(crate) const VISIT: u64 = 20;
/// A sketch that takes more than this is quicker to look up.
pub(crate) const WORTH_REMEMBERING: u64 = 200;
/// One waypoint in one step of Newton's method.
pub(crate) const NEWTON_ROW: u64 = 40;
/// Trying to drop a waypoint, and to move one.
pub(crate) const DROP: u64 = 10;
pub(crate) const MOVE: u64 = 20;
/// Reading a waypoint's list of neighbours.
pub(crate) const NEIGHBOURS: u64 = 15;
/// Each point of a leg whose corners are rounded for a vehicle that stops.
pub(crate) const ROUNDED_CORNER: u64 = 100;
/// Each goal that a search for the nearest yields.
pub(crate) const GOAL_FOUND: u64 = 60;
/// Each waypoint when a route is measured from end to end.
pub(crate) const MEASURE: u64 = 4;
