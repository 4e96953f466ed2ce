//! Goals that a route could reach, but no sortie within its limits.

use super::Problem;
use super::diagnosis::Unreachable;
use crate::Result;
use crate::tour::{OutOfRange, out_of_range};

impl Problem {
    /// Skips those goals or refuses them, as it does any that is out of reach. An optional one stays, to be left out.
    pub(super) fn within_range(mut self, warnings: &mut Vec<String>) -> Result<Self> {
        let input = &self.input;
        if self.goals.iter().all(|goal| input.is_optional(goal.index)) {
            return Ok(self);
        }
        let mut too_far = out_of_range(&self);
        too_far.retain(|far| !input.is_optional(self.goals[far.goal].index));
        let remedy = match (input.fleet.max_length, input.fleet.max_duration) {
            (Some(_), None) => ", or raise the option `max_length`",
            (None, _) => ", or raise the option `max_duration`",
            _ => ", or raise the option `max_length` or the option `max_duration`",
        };
        let unreachable = Unreachable {
            goals: too_far.iter().map(|far| self.goals[far.goal].index).collect(),
            lines: too_far.iter().map(|far| self.why_too_far(far)).collect(),
            remedy,
        };
        let some_remain = too_far.len() < self.goals.len() || !self.done.is_empty() || input.watch.is_some();
        unreachable.report(input, some_remain, warnings)?;
        self.goals.retain(|goal| unreachable.goals.binary_search(&goal.index).is_err());
        self.skipped.extend(unreachable.goals);
        self.skipped.sort_unstable();
        Ok(self)
    }

    fn why_too_far(&self, far: &OutOfRange) -> String {
        let input = &self.input;
        let unit = if input.metres { " m" } else { "" };
        let goal = input.describe_goal(self.goals[far.goal].index);
        let too_slow = far.seconds.zip(input.fleet.max_duration).filter(|(seconds, limit)| seconds > limit);
        let excess = match (too_slow, input.fleet.max_length) {
            (Some((seconds, limit)), _) => format!("takes {} s, over the limit of {limit} s", rounded_up(seconds)),
            (None, Some(limit)) => format!("is {}{unit} long, over the limit of {limit}{unit}", rounded_up(far.length)),
            (None, None) => "is over the limit".into(),
        };
        format!("{goal} is out of range: a sortie to it alone {excess}")
    }
}

/// To four figures, and so that it would do as a limit.
fn rounded_up(value: f64) -> String {
    let decimals = (3.0 - value.log10().floor()).clamp(0.0, 15.0);
    let steps = 10_f64.powf(decimals);
    // The lattice adds noise to a round figure.
    ((value * steps - 1e-2).ceil() / steps).to_string()
}
