//! What a run returns. Its serialised form is the JSON route format.

use crate::engine::Stage;
use crate::export::SharedReport;
use glam::DVec2;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The version of the route format when one route was asked for.
pub(crate) const ROUTE_VERSION: u32 = 1;
/// Its version when there may be several, so that a reader of the first cannot take a part for the whole.
pub(crate) const PLAN_VERSION: u32 = 2;

/// A checked route, in the coordinates of the input. With serde it reads and writes the JSON of `ringroute run`.
///
/// ```
/// use ringroute::prelude::*;
///
/// let scene = r#"Scene(start: (0, 0), open: true, goals: [Disc((9, 0), 1), Named("gate", Point(4, 0))])"#;
/// let solution = Scene::parse(scene, &Registry::builtin())?.solve()?;
/// let order: Vec<_> = solution.visits.iter().map(|visit| (visit.goal, visit.name.as_deref())).collect();
/// assert_eq!(order, [(1, Some("gate")), (0, None)]);
/// assert!(solution.route.last().unwrap().distance(DVec2::new(8.0, 0.0)) < 1e-4);
/// # Ok::<(), ringroute::Error>(())
/// ```
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// The version of the route format.
    pub version: u32,
    /// The length of all routes: metres if `degrees`, else the input's units.
    pub length: f64,
    /// Every bend of the route. A closed route ends on its first point. Empty if there may be several routes.
    pub route: Vec<DVec2>,
    /// Where each goal is touched, in route order. Empty if there may be several routes.
    pub visits: Vec<GoalVisit>,
    /// Every route, by vehicle and then by sortie. An idle vehicle has none.
    #[serde(default)]
    pub routes: Vec<Sortie>,
    /// With a speed, the seconds that all routes take.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub duration: Option<f64>,
    /// The largest total of any vehicle: seconds with a speed, else length.
    #[serde(default)]
    pub longest: f64,
    /// If goals are optional, the reward collected.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reward: Option<f64>,
    /// If goals are optional, the input indices of those that did not fit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub left_out: Option<Vec<usize>>,
    /// The input indices of the goals that an earlier track had touched.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub done: Vec<usize>,
    /// Whether the route returns to its first point.
    pub closed: bool,
    /// Whether coordinates are longitude and latitude.
    pub degrees: bool,
    /// The distance kept from every wall.
    pub clearance: f64,
    /// The input indices of the goals that were out of reach and left out.
    pub skipped: Vec<usize>,
    /// What the route sees, if it was asked to watch.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub coverage: Option<Coverage>,
    /// The seed of the first trial.
    pub seed: u64,
    /// Where the time went.
    pub seconds: Seconds,
    /// Every trial. The route is that of the shortest.
    pub trials: Vec<Trial>,
    /// If asked for, the time that each system of the schedule took, over all trials.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub profile: Option<Vec<SystemTime>>,
    /// The quantities that systems [recorded](crate::engine::Record) in the trial that gave the route.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub quantities: Vec<Quantity>,
    /// The cells on which they recorded values, as those stood at the end.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cells: Vec<CellValues>,
    /// What [`Scene::solve`](crate::scene::Scene::solve) has to warn of. The route format does not hold these.
    #[serde(skip)]
    pub warnings: Vec<String>,
    /// What its files are made from.
    #[serde(skip)]
    pub(crate) report: Option<SharedReport>,
}

/// One route of one vehicle.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sortie {
    /// The vehicle, from 0.
    pub vehicle: usize,
    /// Which of its routes this is, from 0.
    pub sortie: usize,
    /// Every bend. A closed route ends on its first point.
    pub route: Vec<DVec2>,
    /// Its length.
    pub length: f64,
    /// With a speed, the seconds that it takes, holds included.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub duration: Option<f64>,
    /// Where each of its goals is touched, in order.
    pub visits: Vec<GoalVisit>,
}

/// Its [`route`](Self::route), so that the routes of a solution can be passed on as they are.
impl AsRef<[DVec2]> for Sortie {
    fn as_ref(&self) -> &[DVec2] {
        &self.route
    }
}

/// The point at which the route touches a goal.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GoalVisit {
    /// The goal's index in the input, from 0.
    pub goal: usize,
    /// The goal's name, if it has one.
    pub name: Option<String>,
    /// A point of the route that lies in the goal.
    pub at: DVec2,
}

/// How much of the site a watchman route sees. Areas are in square metres if the input is in degrees.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Coverage {
    /// How far the sensor sees; `None` if there is no limit.
    pub range: Option<f64>,
    /// The share of the free space that is seen, from 0 to 1.
    pub seen: f64,
    /// The share that is seen of what any route could see.
    pub seen_of_visible: f64,
    /// The area of the free space.
    pub area: f64,
    /// The area that is not seen.
    pub unseen_area: f64,
    /// The part of that which cannot be seen from anywhere that the route can reach.
    pub hidden_area: f64,
}

/// The time that each step of a run took.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Seconds {
    /// Reading the files.
    pub load: f64,
    /// Building the mesh and the path tables, and fitting the goals to them.
    pub prepare: f64,
    /// Running all trials.
    pub solve: f64,
}

/// One run of the schedule.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Trial {
    /// Its seed.
    pub seed: u64,
    /// The length of its route.
    pub length: f64,
    /// How long it ran.
    pub seconds: f64,
}

/// One row of a profile.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SystemTime {
    /// The name under which the system is registered.
    pub system: String,
    /// The stage that it ran in.
    pub stage: Stage,
    /// How often it ran.
    pub calls: u64,
    /// How long those calls took together.
    pub seconds: f64,
}

/// A part of a trial, in which rounds are counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Phase {
    /// The epochs. Round 0 is what comes before the first.
    Ring,
    /// The iterations of the refinement. Round 0 is what comes before the first.
    Refine,
    /// What comes after the last of those loops, as round 0.
    End,
}

/// A quantity that a system recorded, round by round.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Quantity {
    /// The name that the system gave it.
    pub name: String,
    /// The phase whose rounds these are.
    pub phase: Phase,
    /// The rounds that have a value, in rising order.
    pub rounds: Vec<u64>,
    /// The value in each of those rounds.
    pub values: Vec<f64>,
}

/// A convex cell of the map, and the values that systems recorded on it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CellValues {
    /// Its index in the map.
    pub cell: usize,
    /// Its corners, counter-clockwise.
    pub outline: Vec<DVec2>,
    /// Its values, by name.
    pub values: BTreeMap<String, f64>,
}
