//! How the checker's messages name things.

use super::Check;
use crate::problem::{Feature, Input, Route};
use glam::DVec2;

/// Vehicles and sorties count from 1, as they do in the names of files.
pub(super) fn route_name(input: &Input, all: &[Route], route: &Route) -> String {
    if all.len() == 1 && input.asks_for_one_route() {
        "the route".into()
    } else {
        format!("sortie {} of vehicle {}", route.sortie + 1, route.vehicle + 1)
    }
}

fn label(kind: &str, feature: &Feature) -> String {
    match &feature.name {
        Some(name) => format!("{kind} {name:?} ({})", feature.source),
        None => format!("the {kind} of {}", feature.source),
    }
}

impl Check<'_> {
    pub(super) fn route_name(&self, index: usize) -> String {
        route_name(self.input, self.plan.routes, &self.plan.routes[index])
    }

    pub(super) fn plan_name(&self) -> &'static str {
        if self.plan.routes.len() == 1 { "the route" } else { "the plan" }
    }

    pub(super) fn goal_name(&self, goal: usize) -> String {
        label("goal", &self.input.goals[goal])
    }

    /// `owner` is that of the wall's capsule.
    pub(super) fn wall_name(&self, owner: usize) -> String {
        self.input.obstacles.get(owner).map_or("a wall of the map".into(), |obstacle| label("obstacle", obstacle))
    }

    /// A point in the user's coordinates.
    pub(super) fn place(&self, local: DVec2) -> String {
        let point = self.input.frame.to_user(local);
        if self.input.frame.is_degrees() {
            format!("({:.7}, {:.7})", point.x, point.y)
        } else {
            format!("({}, {})", self.length(point.x), self.length(point.y))
        }
    }

    /// A length, with the decimals that the slack makes meaningful.
    pub(super) fn length(&self, value: f64) -> String {
        let decimals = (-self.tolerance.slack.log10()).ceil().clamp(1.0, 17.0) as usize;
        match format!("{value:.decimals$}").trim_end_matches('0').trim_end_matches('.') {
            "-0" => "0".into(),
            text => text.into(),
        }
    }
}
