//! A problem as the user gave it, moved to the local plane.

use super::{Fleet, Mission, Motion, StoredRoute};
use crate::check::WallCache;
use crate::geometry::{Bounds, Frame, Shape};
use glam::DVec2;

/// One piece of map, obstacle or goal.
#[derive(Clone, Debug, Default)]
pub(crate) struct Feature {
    pub name: Option<String>,
    /// Where it was read, for messages: `rooms.geojson, feature 3` or `stops.csv, line 7`.
    pub source: String,
    pub shape: Shape,
    pub terms: Terms,
}

/// What a goal asks and offers, where its file says.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Terms {
    /// The seconds to wait there.
    pub hold: Option<f64>,
    pub reward: Option<f64>,
    /// Whether it must be visited even if goals are optional.
    pub required: bool,
}

impl Feature {
    pub fn new(name: Option<String>, source: String, shape: Shape) -> Self {
        Self { name, source, shape, terms: Terms::default() }
    }
}

/// How the route ends.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Finish {
    /// Back at its first point.
    #[default]
    Closed,
    /// Wherever is shortest.
    Open,
    /// At a given point.
    At(DVec2),
}

/// A demand to see the site.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Watch {
    /// How far the sensor sees; may be infinite.
    pub range: f64,
    /// The share of the site to see, above 0 and at most 1.
    pub coverage: f64,
}

/// Everything that defines a problem. Coordinates are local, and `frame` leads back to the user's.
#[derive(Clone, Debug, Default)]
pub(crate) struct Input {
    /// Free space is the union of these; with none it is the plane.
    pub map: Vec<Feature>,
    pub obstacles: Vec<Feature>,
    pub goals: Vec<Feature>,
    /// The names of the files that were given as obstacles, and as zones to stay within.
    pub obstacle_files: Vec<String>,
    pub zone_files: Vec<String>,
    /// What a watchman route must see; with none, all free space.
    pub areas: Vec<Feature>,
    /// None, one that all vehicles share, or one for each.
    pub starts: Vec<DVec2>,
    pub finish: Finish,
    /// What the route keeps from every wall: the clearance that was given, and the vehicle's accuracy.
    pub clearance: f64,
    pub given_clearance: f64,
    /// The furthest that a zone of the fence has been moved into free space, for the autopilot's sake.
    pub fence_margin: f64,
    /// Tracks that were already travelled. They may cross walls, and leave the map.
    pub done: Vec<Vec<DVec2>>,
    /// An earlier plan, to start the search from. It need not be valid.
    pub warm: Vec<StoredRoute>,
    pub skip_unreachable: bool,
    pub watch: Option<Watch>,
    pub motion: Motion,
    pub fleet: Fleet,
    pub mission: Mission,
    /// Whether lengths are known to be metres, as they are in degrees and on ROS maps.
    pub metres: bool,
    pub frame: Frame,
    pub wall_cache: WallCache,
}

impl Input {
    /// Where a vehicle starts, if that is fixed.
    pub fn start_of(&self, vehicle: usize) -> Option<DVec2> {
        self.starts.get(vehicle).or(self.starts.first()).copied()
    }

    pub fn vehicle_count(&self) -> usize {
        self.fleet.vehicles.unwrap_or(self.starts.len().max(1))
    }

    /// Whether one route was asked for, and not a plan that may have several.
    pub fn asks_for_one_route(&self) -> bool {
        self.fleet == Fleet::default() && self.starts.len() <= 1
    }

    /// The seconds that the vehicle waits at a goal.
    pub fn hold_at(&self, goal: usize) -> f64 {
        self.goals[goal].terms.hold.unwrap_or(self.motion.hold)
    }

    /// Whether a goal's visit has to be a point of the route, as the vehicle waits or takes a picture there.
    pub fn stops_at(&self, goal: usize) -> bool {
        self.motion.photo || self.hold_at(goal) > 0.0
    }

    pub fn reward_of(&self, goal: usize) -> f64 {
        self.goals[goal].terms.reward.unwrap_or(1.0)
    }

    /// Whether a plan may leave a goal out.
    pub fn is_optional(&self, goal: usize) -> bool {
        self.fleet.sorties.is_some() && !self.goals[goal].terms.required
    }

    /// The route's fixed last point, if it has one.
    pub fn end(&self) -> Option<DVec2> {
        if let Finish::At(end) = self.finish { Some(end) } else { None }
    }

    /// The shapes of the map, and those of the obstacles.
    pub fn shapes(&self) -> (Vec<&Shape>, Vec<&Shape>) {
        [&self.map, &self.obstacles].map(|features| features.iter().map(|feature| &feature.shape).collect()).into()
    }

    /// The box around the map; with no map, one that leaves room for any shortest route, and holds `extra` too.
    /// Every tolerance is a share of it.
    pub fn extent(&self, extra: &[DVec2]) -> Bounds {
        let around = |features: &[Feature]| {
            features.iter().map(|feature| feature.shape.bounds()).fold(Bounds::default(), Bounds::union)
        };
        if !self.map.is_empty() {
            return around(&self.map);
        }
        let vertices = self.goals.iter().flat_map(|goal| goal.shape.vertices());
        let points = Bounds::of(vertices.chain(self.starts.iter().chain(extra).copied()).chain(self.end()));
        // A lane may end a little outside what it sees.
        let areas = around(&self.areas);
        let points = points.union(areas.grown(self.watch.map_or(0.0, |watch| watch.range.min(areas.diagonal()))));
        let all = Some(points.union(around(&self.obstacles))).filter(|all| !all.is_empty());
        let all = all.unwrap_or(Bounds::of([DVec2::ZERO]));
        // Goals that share one centre have no size but their radii.
        let radii = self.goals.iter().map(|goal| goal.shape.radius).filter(|&radius| radius > 0.0);
        // One bend in place of several lies beyond them all.
        let saves_points = self.motion.acceleration.is_some() || self.motion.max_points.is_some();
        let share = if saves_points { 0.5 } else { 0.02 };
        let room = if all.diagonal() > 0.0 { share * all.diagonal() } else { radii.fold(1.0, f64::min) };
        all.grown(room + if self.obstacles.is_empty() { 1.0 } else { 2.1 } * self.clearance)
    }

    /// A local point as the user would write it, for messages.
    pub fn spell(&self, point: DVec2) -> String {
        let rounded = self.rounded_for_user(point);
        format!("({}, {})", rounded.x, rounded.y)
    }

    /// The local point that is read back from what [`Self::spell`] writes.
    pub(super) fn as_spelled(&self, point: DVec2) -> DVec2 {
        self.frame.to_local(self.rounded_for_user(point))
    }

    fn rounded_for_user(&self, point: DVec2) -> DVec2 {
        let scale = if self.frame.is_degrees() { 1e7 } else { 1e6 };
        (self.frame.to_user(point) * scale).round() / scale + 0.0
    }

    /// The clearance, for messages.
    pub fn spell_clearance(&self) -> String {
        let unit = if self.metres { " m" } else { "" };
        if self.motion.accuracy > 0.0 {
            format!("{}{unit} plus the accuracy of {}{unit}", self.given_clearance, self.motion.accuracy)
        } else {
            format!("{}{unit}", self.clearance)
        }
    }

    /// A goal's name or number, and where it was read.
    pub fn describe_goal(&self, index: usize) -> String {
        let Feature { name, source, .. } = &self.goals[index];
        let name = name.as_ref().map_or_else(|| index.to_string(), |name| format!("{name:?}"));
        if source.is_empty() { format!("goal {name}") } else { format!("goal {name} ({source})") }
    }
}
