//! The few lines that a command prints for a person.

use super::table::Table;
use super::text::{area, counted, distance, duration, percent, rounded, shortened};
use crate::geometry::Polygon;
use crate::problem::{Input, Problem};
use crate::{Coverage, Seconds, Solution};
use std::fmt::{self, Display, Formatter};

/// The order of the visits is cut to about this many letters.
const ORDER_WIDTH: usize = 84;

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

    /// The route's length and shape, and what it visits.
    pub fn route(&mut self, solution: &Solution) {
        let Solution { length, degrees, route, visits, skipped, .. } = solution;
        let kind = if solution.closed { "closed" } else { "open" };
        self.line("Length", format!("{}, {kind}, {}", distance(*length, *degrees), counted(route.len(), "point")));
        if !visits.is_empty() || !skipped.is_empty() {
            self.line("Goals", format!("{} visited{}", visits.len(), and_skipped(skipped)));
        }
        if visits.len() > 1 && visits.iter().any(|visit| visit.name.is_some()) {
            let names = visits.iter().map(|visit| visit.name.clone().unwrap_or_else(|| format!("goal {}", visit.goal)));
            self.line("Order", sequence(&names.map(|name| shortened(&name, 24)).collect::<Vec<_>>()));
        }
    }

    /// The share of the site that a watchman route sees, and what becomes of the rest.
    pub fn coverage(&mut self, coverage: &Coverage, degrees: bool) {
        let within =
            coverage.range.map_or("at any range".into(), |range| format!("within {}", distance(range, degrees)));
        let mut text = format!("{} of {}, {within}", percent(coverage.seen), area(coverage.area, degrees));
        if coverage.hidden_area > 0.0 {
            let (hidden, rest) = (area(coverage.hidden_area, degrees), percent(coverage.seen_of_visible));
            text += &format!("; no route sees {hidden}, and this one sees {rest} of the rest");
        }
        self.line("Seen", text);
    }

    /// How long the route takes at `speed`.
    pub fn duration(&mut self, solution: &Solution, speed: f64) {
        let pace = distance(speed, solution.degrees);
        self.line("Duration", format!("{} at {pace}/s", duration(solution.duration.unwrap_or_default())));
    }

    /// The free space and the goals in it.
    pub fn site(&mut self, problem: &Problem) {
        let degrees = problem.input.frame.is_degrees();
        let vertices = problem.site.iter().flat_map(|polygon| &polygon.rings).map(Vec::len).sum::<usize>();
        let text = if problem.bounded {
            let area = area(problem.site.iter().map(Polygon::area).sum(), degrees);
            format!("{area} free, in {}, with {vertices} vertices", counted(problem.site.len(), "part"))
        } else {
            format!("the open plane, with {}", counted(problem.input.obstacles.len(), "obstacle"))
        };
        self.line("Map", text);
        if !problem.input.goals.is_empty() {
            self.line("Goals", format!("{} in reach{}", problem.goals.len(), and_skipped(&problem.skipped)));
        }
    }

    /// How the coordinates were read, and the clearance.
    pub fn input(&mut self, input: &Input) {
        let degrees = input.frame.is_degrees();
        let kind = if degrees { "degrees (longitude, latitude)" } else { "planar, in the units of the files" };
        self.line("Coordinates", kind);
        if input.clearance > 0.0 {
            self.line("Clearance", distance(input.clearance, degrees));
        }
    }

    /// What it takes to get this route again.
    pub fn search(&mut self, preset: &str, solution: &Solution) {
        let by_length = |a: &&crate::Trial, b: &&crate::Trial| a.length.total_cmp(&b.length);
        let trials = &solution.trials;
        let text = match (trials.iter().min_by(by_length), trials.iter().max_by(by_length)) {
            (Some(best), Some(worst)) if trials.len() > 1 => {
                let (count, longest) = (trials.len(), rounded(worst.length, 5));
                format!("{preset}, seed {}, the shortest of {count} trials (longest {longest})", best.seed)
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

fn and_skipped(skipped: &[usize]) -> String {
    if skipped.is_empty() { String::new() } else { format!(", {} skipped", skipped.len()) }
}

/// The names in order, on one line: all of them, or else the first few and the last.
fn sequence(names: &[String]) -> String {
    let whole = names.join(" → ");
    let Some((last, rest)) = names.split_last().filter(|_| whole.chars().count() > ORDER_WIDTH) else { return whole };
    let mut width = last.chars().count() + 4;
    let fits = |name: &&String| {
        width += name.chars().count() + 3;
        width <= ORDER_WIDTH
    };
    rest.iter().take_while(fits).map(String::as_str).chain(["…", last]).collect::<Vec<_>>().join(" → ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_order_keeps_its_beginning_and_its_end() {
        let names: Vec<_> = (0..100).map(|i| format!("room {i}")).collect();
        assert_eq!(sequence(&names[..2]), "room 0 → room 1");
        let line = sequence(&names);
        assert!(line.starts_with("room 0 → room 1 → ") && line.ends_with(" → … → room 99"), "{line}");
        assert!(line.chars().count() <= ORDER_WIDTH);
    }
}
