//! The lines that tell of a plan: its totals, what became of the goals, and each of its routes.

use super::Summary;
use crate::problem::Input;
use crate::report::text::{counted, distance, duration, rounded, shortened};
use crate::{GoalVisit, Solution, Sortie};

/// A list of names is cut to about this many letters, and each name to that many.
const LIST_WIDTH: usize = 84;
const NAME_WIDTH: usize = 24;
/// The room for the order of the visits, on a route's own line.
const ROUTE_ORDER_WIDTH: usize = 44;

impl Summary {
    /// The result of planning for `input`, and the options that shaped it.
    pub fn of_plan(input: &Input, solution: &Solution) -> Self {
        let mut summary = Self::new();
        let visits = solution.routes.iter().map(|route| route.visits.len()).sum();
        if !input.done.is_empty() && visits == 0 && solution.length == 0.0 && left_out(solution).is_empty() {
            summary.line("Result", "nothing is left to do");
        }
        summary.totals(input, solution);
        summary.goals(input, solution, visits);
        if let Some(coverage) = &solution.coverage {
            summary.coverage(coverage, input.metres);
        }
        if input.asks_for_one_route() {
            if let Some(order) = order(&solution.visits, LIST_WIDTH) {
                summary.line("Order", order);
            }
        } else {
            summary.routes(input, &solution.routes);
        }
        summary.input(input);
        summary
    }

    fn totals(&mut self, input: &Input, solution: &Solution) {
        let length = distance(solution.length, input.metres);
        let shape = if solution.closed { "closed" } else { "open" };
        if input.asks_for_one_route() {
            self.line("Length", format!("{length}, {shape}, {}", counted(solution.route.len(), "point")));
        } else {
            self.line("Length", format!("{length} in {}, {shape}", counted(solution.routes.len(), "route")));
        }
        if let (Some(seconds), Some(speed)) = (solution.duration, input.motion.speed) {
            let mut text = format!("{} at {}/s", duration(seconds), distance(speed, input.metres));
            let visits = solution.routes.iter().flat_map(|route| &route.visits);
            let held: f64 = visits.map(|visit| input.hold_at(visit.goal)).sum();
            if held > 0.0 {
                text += &format!(", of which {} waiting at goals", duration(held));
            }
            self.line("Duration", text);
        }
        if input.vehicle_count() > 1 {
            let longest = match solution.duration {
                Some(_) => duration(solution.longest),
                None => distance(solution.longest, input.metres),
            };
            self.line("Longest", format!("{longest}, for the busiest of {} vehicles", input.vehicle_count()));
        }
    }

    fn goals(&mut self, input: &Input, solution: &Solution, visits: usize) {
        if input.goals.is_empty() {
            return;
        }
        let unvisited = [
            ("Left out", "left out", left_out(solution)),
            ("Done", "done before", solution.done.as_slice()),
            ("Skipped", "skipped", solution.skipped.as_slice()),
        ];
        let unvisited = unvisited.iter().filter(|(_, _, goals)| !goals.is_empty());
        let counts: String = unvisited.clone().map(|(_, what, goals)| format!(", {} {what}", goals.len())).collect();
        self.line("Goals", format!("{visits} visited{counts}"));
        if let Some(reward) = solution.reward {
            let missed: f64 = left_out(solution).iter().map(|&goal| input.reward_of(goal)).sum();
            self.line("Reward", format!("{} of {}", rounded(reward, 6), rounded(reward + missed, 6)));
        }
        for (label, _, goals) in unvisited {
            let names: Vec<_> = goals.iter().map(|&goal| name(input.goals[goal].name.as_deref(), goal)).collect();
            self.line(label, abridged(&names, ", ", LIST_WIDTH));
        }
    }

    /// A line for each route, and one for the vehicles that have none.
    pub fn routes(&mut self, input: &Input, routes: &[Sortie]) {
        let has_sorties = routes.iter().any(|route| route.sortie > 0);
        let mut is_idle = vec![true; input.vehicle_count()];
        for route in routes {
            let mut facts = vec![distance(route.length, input.metres)];
            facts.extend(route.duration.map(duration));
            facts.push(counted(route.route.len(), "point"));
            if !route.visits.is_empty() {
                facts.push(counted(route.visits.len(), "goal"));
            }
            let sortie = if has_sorties { format!("sortie {}: ", route.sortie + 1) } else { String::new() };
            let order = order(&route.visits, ROUTE_ORDER_WIDTH).map_or(String::new(), |order| format!(" ({order})"));
            self.line(&format!("Vehicle {}", route.vehicle + 1), format!("{sortie}{}{order}", facts.join(", ")));
            if let Some(is_idle) = is_idle.get_mut(route.vehicle) {
                *is_idle = false;
            }
        }
        let idle = (1..).zip(is_idle).filter(|&(_, is_idle)| is_idle);
        let idle: Vec<String> = idle.map(|(number, _)| format!("vehicle {number}")).collect();
        if !idle.is_empty() {
            self.line("Idle", abridged(&idle, ", ", LIST_WIDTH));
        }
    }
}

fn left_out(solution: &Solution) -> &[usize] {
    solution.left_out.as_deref().unwrap_or_default()
}

fn name(given: Option<&str>, goal: usize) -> String {
    given.map_or_else(|| format!("goal {goal}"), |name| shortened(name, NAME_WIDTH))
}

/// The order of the visits, if there is one to tell and names to tell it by.
fn order(visits: &[GoalVisit], width: usize) -> Option<String> {
    if visits.len() < 2 || visits.iter().all(|visit| visit.name.is_none()) {
        return None;
    }
    let names: Vec<String> = visits.iter().map(|visit| name(visit.name.as_deref(), visit.goal)).collect();
    Some(abridged(&names, " → ", width))
}

/// The names on one line: all of them, or else the first few and the last.
fn abridged(names: &[String], separator: &str, width: usize) -> String {
    let letters = |text: &str| text.chars().count();
    let whole = names.join(separator);
    let [first, between @ .., last] = names else { return whole };
    if letters(&whole) <= width || between.is_empty() {
        return whole;
    }
    let ending = format!("{separator}…{separator}{last}");
    let mut line = first.clone();
    for name in between {
        if letters(&line) + letters(separator) + letters(name) + letters(&ending) > width {
            break;
        }
        line.extend([separator, name]);
    }
    line + &ending
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Shape;
    use crate::problem::{Feature, Fleet, Motion};
    use glam::DVec2;

    #[test]
    fn a_long_order_keeps_its_beginning_and_its_end() {
        let names: Vec<_> = (0..100).map(|i| format!("room {i}")).collect();
        assert_eq!(abridged(&names[..2], " → ", LIST_WIDTH), "room 0 → room 1");
        let line = abridged(&names, " → ", LIST_WIDTH);
        assert!(line.starts_with("room 0 → room 1 → ") && line.ends_with(" → … → room 99"), "{line}");
        assert!(line.chars().count() <= LIST_WIDTH);
    }

    #[test]
    fn a_plan_has_a_line_for_each_route_and_names_what_it_leaves() {
        let goal = |name: &str| Feature::new(Some(name.into()), String::new(), Shape::point(DVec2::ZERO));
        let input = Input {
            goals: ["pump", "gate", "mast", "weir"].map(goal).into(),
            motion: Motion { speed: Some(2.0), hold: 5.0, ..Motion::default() },
            fleet: Fleet { vehicles: Some(2), sorties: Some(2), max_length: Some(40.0), ..Fleet::default() },
            metres: true,
            ..Input::default()
        };
        let route = |sortie: usize| Sortie {
            sortie,
            route: vec![DVec2::ZERO; 3],
            length: 30.0,
            duration: Some(20.0),
            visits: vec![GoalVisit { goal: sortie, ..GoalVisit::default() }],
            ..Sortie::default()
        };
        let solution = Solution {
            routes: vec![route(0), route(1)],
            length: 60.0,
            duration: Some(40.0),
            longest: 40.0,
            reward: Some(2.0),
            left_out: Some(vec![2]),
            done: vec![3],
            closed: true,
            ..Solution::default()
        };
        assert_eq!(
            Summary::of_plan(&input, &solution).to_string(),
            "Length       60 m in 2 routes, closed\n\
             Duration     40 s at 2 m/s, of which 10 s waiting at goals\n\
             Longest      40 s, for the busiest of 2 vehicles\n\
             Goals        2 visited, 1 left out, 1 done before\n\
             Reward       2 of 3\n\
             Left out     mast\n\
             Done         weir\n\
             Vehicle 1    sortie 1: 30 m, 20 s, 3 points, 1 goal\n\
             Vehicle 1    sortie 2: 30 m, 20 s, 3 points, 1 goal\n\
             Idle         vehicle 2\n\
             Coordinates  planar, in metres\n\
             Stops        5 s at each goal\n\
             Limits       40 m for each route; 2 sorties for each vehicle\n"
        );
    }
}
