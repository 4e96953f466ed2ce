//! How a watchman problem begins and ends a trial, whatever the schedule.

use super::guard::Guard;
use super::lookout::{Lookout, Unseen, WatchState};
use super::problem::WatchProblem;
use crate::engine::{Cells, Clock, Demand, Notes, Schedule};
use crate::map::Region;
use crate::problem::Route;
use crate::tour::{self, Tour};
use crate::track::CoverageGuard;
use bevy_ecs::prelude::{Commands, In, World};
use std::sync::Arc;

/// The margin of each round of completion is this much wider than the last, from the first to the widest.
const FIRST_MARGIN: f64 = 0.002;
const WIDENING: f64 = 1.5;
const WIDEST_MARGIN: f64 = 0.1;

/// After this many rounds, the route goes to the final check as it is.
const MOST_ROUNDS: usize = 200;

impl Demand for Arc<WatchProblem> {
    fn begin(&self, world: &mut World, schedule: &Schedule) {
        let cells = world.resource::<Cells>();
        let entities: Vec<_> = (0..self.map.cell_count()).map(|cell| (cells.entity(cell), Unseen::default())).collect();
        world.insert_batch(entities);
        world.insert_resource(WatchState::new(self.clone()));
        if !schedule.provides("witnesses") {
            add_goals(world, self.cover().unwrap_or_default().to_vec());
        }
    }

    fn guard(&self, routes: &[Route]) -> Box<dyn CoverageGuard> {
        Box::new(Guard::new(self.clone(), routes))
    }

    /// The shortest route that was found to see enough. If there is none, adds witnesses until there is.
    fn complete(&self, world: &mut World) -> Vec<Route> {
        world.run_system_cached(|mut tour: Tour| tour.edit().restore_best()).expect("every trial has a route");
        let (mut margin, mut rounds) = (FIRST_MARGIN, 0);
        let is_late = world.resource::<Clock>().is_up();
        if let Some((_, best)) = world.resource_mut::<WatchState>().best.take_if(|_| is_late) {
            return best;
        }
        while rounds < MOST_ROUNDS && world.run_system_cached_with(extend, margin).expect("the trial is watching") {
            (margin, rounds) = ((margin * WIDENING).min(WIDEST_MARGIN), rounds + 1);
        }
        if rounds > 0 && is_late {
            let warning = "the search ended before a route saw enough; this one was completed in haste and may be long";
            world.resource_mut::<Notes>().warn(warning);
        }
        world.resource_mut::<WatchState>().best.take().map_or_else(|| tour::finish(world), |(_, best)| best)
    }
}

fn add_goals(world: &mut World, regions: Vec<Arc<Region>>) {
    let add = |In(regions): In<Vec<Arc<Region>>>, mut tour: Tour, mut commands: Commands| {
        for region in regions {
            tour.add_goal(&mut commands, region);
        }
    };
    world.run_system_cached_with(add, regions).expect("every trial has a route");
}

/// Looks, and says whether witnesses had to be added.
fn extend(In(margin): In<f64>, mut lookout: Lookout, mut tour: Tour) -> bool {
    let mut route = tour.edit();
    route.repair();
    for waypoint in route.changed().collect::<Vec<_>>() {
        route.move_waypoint(waypoint, route.tolerance());
    }
    route.commit();
    lookout.look(&mut tour);
    if lookout.has_route() {
        return false;
    }
    lookout.set_margin(margin);
    lookout.propose_witnesses(0.0).into_iter().filter_map(|point| lookout.add_witness(&mut tour, point)).count() > 0
}
