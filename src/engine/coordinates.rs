//! The link between a trial's positions and the input's.

use crate::geometry::Frame;
use bevy_ecs::prelude::Resource;
use glam::DVec2;

/// Converts between the local plane, in which systems work, and the coordinates of the input.
///
/// ```
/// use ringroute::prelude::*;
///
/// fn name_first_goal(goals: Res<Goals>, coordinates: Res<Coordinates>, mut notes: ResMut<Notes>) {
///     notes.warn(format!("at {:.1}", coordinates.to_input(goals.region(0).inner().pos())));
/// }
///
/// let mut registry = Registry::builtin();
/// registry.add("name_first_goal", Stage::Setup, "Says where the first goal is.", name_first_goal);
/// let scene = r#"Scene(
///     goals: [Point(14.4, 50.1), Point(14.5, 50.2)],
///     planar: false,
///     schedule: (setup: ["name_first_goal"], extract: ["route_by_insertion"]),
/// )"#;
/// assert_eq!(Scene::parse(scene, &registry)?.solve()?.warnings, ["at [14.4, 50.1]"]);
/// # Ok::<(), ringroute::Error>(())
/// ```
#[derive(Resource, Clone, Debug)]
pub struct Coordinates(pub(super) Frame);

impl Coordinates {
    /// A local position as the input would give it: longitude and latitude, if that is in degrees.
    pub fn to_input(&self, local: DVec2) -> DVec2 {
        self.0.to_user(local)
    }

    /// The local position of a point in the input's coordinates.
    pub fn to_local(&self, point: DVec2) -> DVec2 {
        self.0.to_local(point)
    }
}
