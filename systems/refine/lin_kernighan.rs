//! `lin_kernighan`: deep changes to the order, for as long as the goals' sizes matter less than that.
//!
//! It searches for the shortest tour through the goals' inner points. That is the whole problem if the goals are
//! points. If they are regions and many, it gives the route an outline that annealing would take far longer to find.
//! While it *leads*, an iteration is a long run of kicks; afterwards it does nothing, and annealing goes on from there.
//! Where work is shared out, annealing leads throughout, and each long route of points is reordered now and then.

use super::super::tsp::{FEWEST_CITIES, Search};
use super::cities::Cities;
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

/// This much work counts as one iteration of annealing.
const WORK_PER_ITERATION: f64 = 3000.0;
/// The work of a run for each city: a short one, between which searches can merge, and a long one, for when reading
/// and writing the route is dear.
const SHORT_RUN: u64 = 5000;
const LONG_RUN: u64 = 15_000;
/// The ascent has fewer steps where more would pass this many for all cities together.
const MOST_CITY_STEPS: usize = 1_500_000;
/// Goals count as points if their mean width is below this share of a leg.
const POINT_LIKE: f64 = 0.01;
/// A route of a fleet is reordered if it has this many waypoints, once the search is this cold.
const LONG_ROUTE: usize = 60;
const FLEET_FROM: f64 = 0.4;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The share of the search that it leads if the goals are points.
    on_points: f64,
    /// The share if they are regions, at least `many`, and no wider on average than `widest` legs between inner points.
    on_regions: f64,
    many: usize,
    widest: f64,
    /// The most steps of subgradient ascent for the candidate edges.
    ascent: usize,
    /// How often the routes of a fleet are reordered.
    times: u32,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { on_points: 0.95, on_regions: 0.3, many: 2000, widest: 1.0, ascent: 100, times: 6 }
    }
}

/// The search of the only route.
struct Lead {
    /// How many goals there were when it began.
    goals: usize,
    cities: Cities,
    /// The coldness at which it ends, and the work of each run for each city.
    until: f64,
    run: u64,
    search: Option<Search>,
}

impl Lead {
    fn new(p: &Parameters, route: &mut Edit) -> Self {
        let cities = Cities::of(route, 0);
        let (until, run) = match cities.width(route.goals()) {
            _ if cities.len() < FEWEST_CITIES => (0.0, 0),
            width if width < POINT_LIKE => (p.on_points, SHORT_RUN),
            width if width < p.widest && cities.len() >= p.many => (p.on_regions, LONG_RUN),
            _ => (0.0, 0),
        };
        Self { goals: route.goals().len(), cities, until, run, search: None }
    }

    fn run(&mut self, p: &Parameters, route: &mut Edit, clock: &Clock, random: &mut Random) {
        let cities = &self.cities;
        self.search.iter_mut().for_each(|search| cities.catch_up(search, route));
        let steps = p.ascent.min(MOST_CITY_STEPS / cities.len());
        let search = self.search.get_or_insert_with(|| cities.search(route, steps, clock));
        let visits = cities.run(search, route, self.run, clock, random);
        route.commit();
        route.set(&visits);
        route.repair();
        route.commit();
    }
}

fn lin_kernighan(
    InRef(p): InRef<Parameters>,
    mut tour: Tour,
    mut cooling: ResMut<Cooling>,
    (clock, mut random): (Res<Clock>, ResMut<Random>),
    (mut lead, mut reordered): (Local<Option<Lead>>, Local<f64>),
) {
    let mut route = tour.edit();
    if route.is_shared_out() {
        let due = ((cooling.coldness() - FLEET_FROM) / (1.0 - FLEET_FROM) * (f64::from(p.times) - 0.7)).ceil();
        if due > std::mem::replace(&mut *reordered, due).max(0.0) {
            reorder_each(p, &mut route, &clock, &mut random);
        }
    } else if route.route_count() == 1 {
        lead.take_if(|lead| lead.goals != route.goals().len());
        let lead = lead.get_or_insert_with(|| {
            route.repair();
            Lead::new(p, &mut route)
        });
        if cooling.coldness() < lead.until {
            let before = route.work();
            route.repair();
            lead.run(p, &mut route, &clock, &mut random);
            cooling.count_iterations((route.work() - before) as f64 / WORK_PER_ITERATION);
        }
    }
}

/// Searches each long route of points by itself, and keeps the new plan if it is cheaper.
fn reorder_each(p: &Parameters, route: &mut Edit, clock: &Clock, random: &mut Random) {
    route.repair();
    route.commit();
    let mut itineraries = route.itineraries();
    let mut has_changed = false;
    for itinerary in itineraries.iter_mut().filter(|itinerary| itinerary.visits.len() >= LONG_ROUTE) {
        let Some(first) = route.waypoint_of(itinerary.visits[0].0) else { continue };
        let cities = Cities::of(route, route.route_of(first));
        if cities.width(route.goals()) < POINT_LIKE && !clock.is_up() {
            let mut search = cities.search(route, (p.ascent / 4).min(MOST_CITY_STEPS / route.goals().len()), clock);
            itinerary.visits = cities.run(&mut search, route, LONG_RUN, clock, random);
            has_changed = true;
        }
    }
    if has_changed {
        route.set_routes(&itineraries);
        route.repair();
        if route.cost() < route.committed_cost() {
            route.commit();
        } else {
            route.undo();
        }
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Makes deep changes of order, and leads the search if the goals are points, or many and small.";
    registry
        .add_with("lin_kernighan", Stage::Refine, help, lin_kernighan)
        .needs("route")
        .handles_fleets()
        .also_in(Stage::Extract)
        .require("on_points and on_regions must be from 0 to 1", |p: &Parameters| {
            [p.on_points, p.on_regions].iter().all(|share| (0.0..=1.0).contains(share))
        });
}
