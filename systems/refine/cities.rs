//! A route as a travelling salesman problem: each goal is a city at its inner point, and so is each end of the route.

use super::super::tsp::{self, Candidates, City, Edge, FIXED, Metric, Search};
use ringroute::prelude::*;

/// An edge is no candidate if the way round the obstacles costs more than so many straight lines and mean legs.
const DETOUR: f64 = 3.0;
/// The work of trying one edge, and of one step of the ascent for each city.
const WORK_PER_EDGE: u64 = 12;
const WORK_PER_ASCENT_STEP: u64 = 130;

/// The cities of a route, numbered in the order that it had at first, which keeps neighbours together in memory.
pub struct Cities {
    /// `None` for an end that may lie anywhere, and so is no distance from any city.
    places: Vec<Option<Place>>,
    points: Vec<DVec2>,
    /// `None` for an end.
    goals: Vec<Option<usize>>,
    has_head: bool,
    has_tail: bool,
}

/// The costs between cities.
struct Costs<'a, 'e> {
    cities: &'a Cities,
    route: &'a mut Edit<'e>,
}

impl Cities {
    pub fn of(route: &mut Edit, index: usize) -> Self {
        let visits = route.visiting_order(index);
        let mut ends = route.waypoints_of(index).filter(|end| end.goal().is_none()).map(|end| (None, route.place(end)));
        let (head, tail) = (ends.next(), ends.next());
        let inner = visits.into_iter().map(|goal| (Some(goal), Some(route.goals().region(goal).inner())));
        let (goals, places): (Vec<_>, Vec<_>) = head.into_iter().chain(inner).chain(tail).unzip();
        let points = places.iter().map(|place| place.map_or(DVec2::NAN, Place::pos)).collect();
        Self { places, points, goals, has_head: head.is_some(), has_tail: tail.is_some() }
    }

    pub fn len(&self) -> usize {
        self.places.len()
    }

    /// The mean width of the goals, in straight legs from one city to the next.
    pub fn width(&self, goals: &Goals) -> f64 {
        let width = |&goal: &usize| goals.region(goal).bounds().size().element_sum() / 2.0;
        let free = (1..self.len()).filter(|&city| !self.is_fixed(goals, [city as City - 1, city as City]));
        let legs = free.map(|city| self.points[city - 1].distance(self.points[city])).filter(|leg| leg.is_finite());
        self.goals.iter().flatten().map(width).sum::<f64>() / legs.sum::<f64>().max(f64::MIN_POSITIVE)
    }

    /// The present order of the only route, if it has exactly these cities.
    fn tour_of(&self, route: &mut Edit) -> Option<Vec<City>> {
        let mut city_of_goal = vec![None; route.goals().len()];
        for (goal, city) in self.goals.iter().zip(0..).filter_map(|(goal, city)| Some(((*goal)?, city))) {
            city_of_goal[goal] = Some(city);
        }
        let mut tour = Vec::from_iter(self.has_head.then_some(0));
        for goal in route.visiting_order(0) {
            tour.push(city_of_goal[goal]?);
        }
        tour.extend(self.has_tail.then_some(self.len() as City - 1));
        (tour.len() == self.len()).then_some(tour)
    }

    /// The goals of a tour with their places, from the route's beginning to its end.
    fn visits(&self, mut tour: Vec<City>) -> Vec<(usize, Place)> {
        let first = tour.iter().position(|&city| city == 0);
        tour.rotate_left(first.unwrap_or(0));
        if self.has_tail && tour[1] as usize == self.len() - 1 {
            tour.reverse();
        }
        tour.into_iter().filter_map(|city| self.goals[city as usize].zip(self.places[city as usize])).collect()
    }

    /// Whether an edge has to stay: it is a lane, or leads from the end back to the start.
    fn is_fixed(&self, goals: &Goals, [a, b]: [City; 2]) -> bool {
        match [a, b].map(|city| self.goals[city as usize]) {
            [None, None] => true,
            [Some(a), Some(b)] => goals.partner(a) == Some(b),
            _ => false,
        }
    }

    /// A search from the order that the route had, with candidates after so many steps of ascent.
    pub fn search(&self, route: &mut Edit, steps: usize, clock: &Clock) -> Search {
        route.count_work(WORK_PER_ASCENT_STEP * (steps * self.len()) as u64);
        let tour: Vec<City> = (0..self.len() as City).collect();
        let is_placed = |city: &City| self.places[*city as usize].is_some();
        let placed = || tour.iter().copied().filter(is_placed);
        let mut pairs = tsp::neighbour_pairs(placed().map(|city| (city, self.points[city as usize])));
        for &open in tour.iter().filter(|city| !is_placed(city)) {
            pairs.extend(placed().map(|city| [open, city]));
        }

        let (mean_leg, least_gain) = (route.mean_leg(), route.tolerance());
        let mut costs = Costs { cities: self, route };
        let mut edges = Vec::new();
        for [a, b] in tsp::edges_of(&tour) {
            let required = self.is_fixed(costs.route.goals(), [a, b]);
            let cost = if required { None } else { costs.cost_below(a, b, f64::INFINITY) };
            edges.push(Edge { required, ..Edge::new(a, b, cost.unwrap_or(0.0)) });
        }
        let along: Vec<f64> = edges.iter().map(|edge| if edge.required { FIXED } else { edge.length }).collect();
        let is_along = |&[a, b]: &[City; 2]| b - a == 1 || (b - a) as usize == self.len() - 1;
        for [a, b] in tsp::distinct(pairs).into_iter().filter(|pair| !is_along(pair)).take_while(|_| !clock.is_up()) {
            let cost = costs.cost_below(a, b, DETOUR * (costs.at_least(a, b) + mean_leg));
            edges.extend(cost.map(|cost| Edge::new(a, b, cost)));
        }
        // The ascent may have a third of the time at most.
        let spare = clock.remaining().map(|left| left * 2 / 3);
        let candidates = Candidates::new(self.len(), edges, steps, &|| clock.is_up() || clock.remaining() < spare);
        Search::new(candidates, &tour, least_gain, |a, _| along[a as usize])
    }

    /// Lets a search go on from the only route, if other systems have made its order the shorter.
    pub fn catch_up(&self, search: &mut Search, route: &mut Edit) {
        if let Some(present) = self.tour_of(route) {
            search.adopt_if_shorter(&mut Costs { cities: self, route }, &present);
        }
    }

    /// Searches with so much work for each city, and gives the visits of the best tour.
    pub fn run(
        &self,
        search: &mut Search,
        route: &mut Edit,
        work: u64,
        clock: &Clock,
        random: &mut Random,
    ) -> Vec<(usize, Place)> {
        let end = route.work() + work * self.len() as u64;
        while route.work() < end && !clock.is_up() {
            let tried = search.tried;
            search.advance(&mut Costs { cities: self, route }, random);
            route.count_work(WORK_PER_EDGE * (1 + search.tried - tried));
        }
        self.visits(search.tour())
    }
}

impl Metric for Costs<'_, '_> {
    #[inline]
    fn at_least(&self, a: City, b: City) -> f64 {
        // An open end has no point, and `max` passes over what is not a number.
        self.route.cost_of_straight(self.cities.points[a as usize].distance(self.cities.points[b as usize]).max(0.0))
    }

    fn cost_below(&mut self, a: City, b: City, limit: f64) -> Option<f64> {
        match [a, b].map(|city| self.cities.places[city as usize]) {
            [Some(a), Some(b)] => self.route.cost_between(a, b, limit),
            _ => (limit > 0.0).then_some(0.0),
        }
    }
}
