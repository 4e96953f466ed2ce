//! The few lines that a command prints for a person.

mod input;
mod plan;

use super::table::Table;
use super::text::{area, distance, duration, percent, rounded};
use crate::{Coverage, Seconds, Solution, Trial};
use std::fmt::{self, Display, Formatter};

/// Labelled lines, and perhaps a longer text below them.
pub(crate) struct Summary {
    lines: Table,
    pub appendix: Option<String>,
}

impl Summary {
    pub fn new() -> Self {
        Self { lines: Table::new(2), appendix: None }
    }

    pub fn line(&mut self, label: &str, text: impl AsRef<str>) {
        self.lines.row([label, text.as_ref()]);
    }

    /// The share of the site that a watchman route sees, and what becomes of the rest.
    pub fn coverage(&mut self, coverage: &Coverage, metres: bool) {
        let within = match coverage.range {
            Some(range) => format!("within {}", distance(range, metres)),
            None => "at any range".into(),
        };
        let mut text = format!("{} of {}, {within}", percent(coverage.seen), area(coverage.area, metres));
        if coverage.hidden_area > 0.0 {
            let hidden = area(coverage.hidden_area, metres);
            let rest = percent(coverage.seen_of_visible);
            text += &format!("; no route sees {hidden}, and this one sees {rest} of the rest");
        }
        self.line("Seen", text);
    }

    /// What it takes to get this route again.
    pub fn search(&mut self, preset: &str, solution: &Solution) {
        let trials = &solution.trials;
        let off = |trial: &Trial| (trial.length - solution.length).abs();
        let text = match trials.iter().min_by(|a, b| off(a).total_cmp(&off(b))) {
            Some(chosen) if trials.len() > 1 => {
                // Where duration, reward or the busiest vehicle decides, the best need not be the shortest.
                let rank = if trials.iter().any(|trial| trial.length < chosen.length) { "best" } else { "shortest" };
                let longest = rounded(trials.iter().map(|trial| trial.length).fold(0.0, f64::max), 5);
                format!("{preset}, seed {}, the {rank} of {} trials (longest {longest})", chosen.seed, trials.len())
            }
            _ => format!("{preset}, seed {}", solution.seed),
        };
        self.line("Preset", text);
    }

    pub fn time(&mut self, seconds: Seconds) {
        let [load, prepare, solve] = [seconds.load, seconds.prepare, seconds.solve].map(duration);
        self.line("Time", format!("load {load}, prepare {prepare}, solve {solve}"));
    }
}

impl Display for Summary {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.lines.fmt(f)?;
        self.appendix.iter().try_for_each(|text| write!(f, "\n{text}"))
    }
}
