//! Fleets, limits and rewards against every way to share out a few points.

use crate::instances::rectangle;
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use ringroute::prelude::*;
use ringroute::{ErrorKind, Solution};
use std::sync::{Arc, Mutex};

const GOALS: usize = 8;
const ALL: usize = (1 << GOALS) - 1;
const SEEDS: std::ops::Range<u64> = 0..6;

/// Points on both sides of a wall: the goals, and then three places to start or end at.
struct Instance {
    site: Site,
    points: Vec<DVec2>,
    distances: Vec<Vec<f64>>,
    rewards: Vec<f64>,
    seed: u64,
}

impl Instance {
    fn new(seed: u64) -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let centre = DVec2::splat(50.0);
        let map = Scene::new(&Registry::builtin()).planar(true).area(rectangle(centre, centre));
        let site = Site::new(&map.obstacle(rectangle(centre, DVec2::new(2.0, 25.0)))).unwrap();
        let point = |i: usize| {
            DVec2::new(random.random_range(1.0..46.0) + 53.0 * (i % 2) as f64, random.random_range(1.0..99.0))
        };
        let points: Vec<DVec2> = (0..GOALS + 3).map(point).collect();
        let row = |&from: &DVec2| {
            let pairs: Vec<_> = points.iter().map(|&to| [from, to]).collect();
            site.distances(&pairs).unwrap().into_iter().map(Option::unwrap).collect()
        };
        let distances = points.iter().map(row).collect();
        let rewards = (0..GOALS).map(|_| f64::from(random.random_range(0..9))).collect();
        Self { site, points, distances, rewards, seed }
    }

    /// The goals with their rewards, of which those in the set `required` may not be left out.
    fn scene(&self, required: usize) -> Scene {
        let row = |goal: usize| {
            let DVec2 { x, y } = self.points[goal];
            format!("{x},{y},{},{}\n", self.rewards[goal], required >> goal & 1 == 1)
        };
        let table = format!("x,y,reward,required\n{}", (0..GOALS).map(row).collect::<String>());
        self.site.scene().file_in_memory("goals.csv", table).goal_files(["goals.csv"]).seed(self.seed)
    }

    fn base(&self, base: usize) -> DVec2 {
        self.points[GOALS + base]
    }

    /// For each set of goals, the shortest route through it from one base to another. With no goal there is no route.
    fn routes(&self, from: usize, to: usize) -> Vec<f64> {
        let mut ending_at = vec![[f64::INFINITY; GOALS]; ALL + 1];
        let mut routes = vec![0.0; ALL + 1];
        for set in 1..=ALL {
            for last in members(set) {
                let rest = set ^ 1 << last;
                let ways = members(rest).map(|before| ending_at[rest][before] + self.distances[before][last]);
                ending_at[set][last] = if rest == 0 { self.distances[GOALS + from][last] } else { least(ways) };
            }
            routes[set] = least(members(set).map(|last| ending_at[set][last] + self.distances[last][GOALS + to]));
        }
        routes
    }

    /// A limit that every goal fits alone, and the farthest only just.
    fn tight_limit(&self) -> f64 {
        let routes = self.routes(0, 0);
        (0..GOALS).map(|goal| routes[1 << goal]).fold(0.0, f64::max) + 1e-3 + 15.0 * (self.seed % 3) as f64
    }
}

fn members(set: usize) -> impl Iterator<Item = usize> {
    (0..GOALS).filter(move |goal| set >> goal & 1 == 1)
}

fn least(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(f64::INFINITY, f64::min)
}

/// For each set of goals, the least cost of splitting it between two who have these costs.
fn split(first: &[f64], second: &[f64], both: fn(f64, f64) -> f64) -> Vec<f64> {
    let parts = |set: usize| (0..=set).filter(move |part| part & !set == 0);
    (0..=ALL).map(|set| least(parts(set).map(|part| both(first[part], second[set ^ part])))).collect()
}

fn within(costs: &[f64], limit: f64) -> Vec<f64> {
    costs.iter().map(|&cost| if cost <= limit { cost } else { f64::INFINITY }).collect()
}

/// For each set of goals, the least total of at most so many of these routes.
fn sorties(routes: &[f64], most: usize) -> Vec<f64> {
    (1..most).fold(routes.to_vec(), |totals, _| split(&totals, routes, |a, b| a + b))
}

#[track_caller]
fn assert_near(found: f64, optimum: f64, seed: u64) {
    assert!((found - optimum).abs() < 1e-3, "seed {seed}: {found} against {optimum}");
}

#[track_caller]
fn assert_within(plan: &Solution, limit: f64) {
    for sortie in &plan.routes {
        assert!(sortie.route.windows(2).map(|leg| leg[0].distance(leg[1])).sum::<f64>() <= limit);
    }
}

#[test]
fn the_busiest_of_three_vehicles_finishes_as_soon_as_can_be_and_the_others_waste_nothing() {
    for seed in SEEDS {
        let instance = Instance::new(seed);
        let routes = instance.routes(0, 0);
        let longest = split(&split(&routes, &routes, f64::max), &routes, f64::max)[ALL];
        let plan = instance.scene(0).start(instance.base(0)).vehicles(3).solve().unwrap();
        assert_near(plan.longest, longest, seed);
        assert_near(plan.length, sorties(&within(&routes, longest + 1e-6), 3)[ALL], seed);
    }
}

#[test]
fn vehicles_return_to_their_own_starts() {
    for seed in SEEDS {
        let instance = Instance::new(seed);
        let [a, b, c] = [0, 1, 2].map(|base| instance.routes(base, base));
        let plan = instance.scene(0).starts([0, 1, 2].map(|base| instance.base(base))).solve().unwrap();
        assert_near(plan.longest, split(&split(&a, &b, f64::max), &c, f64::max)[ALL], seed);
        for sortie in plan.routes {
            let home = instance.base(sortie.vehicle);
            assert!([sortie.route[0], *sortie.route.last().unwrap()].iter().all(|end| end.distance(home) < 1e-4));
        }
    }
}

#[test]
fn two_vehicles_share_the_way_to_an_end() {
    for seed in SEEDS {
        let instance = Instance::new(seed);
        let routes = instance.routes(0, 1);
        let plan = instance.scene(0).start(instance.base(0)).end(instance.base(1)).vehicles(2).solve().unwrap();
        assert_near(plan.longest, split(&routes, &routes, f64::max)[ALL], seed);
    }
}

#[test]
fn sorties_keep_their_limit_and_have_the_least_total() {
    for seed in SEEDS {
        let instance = Instance::new(seed);
        let limit = instance.tight_limit();
        let plan = instance.scene(0).start(instance.base(0)).max_length(limit).solve().unwrap();
        assert_within(&plan, limit);
        assert_near(plan.length, sorties(&within(&instance.routes(0, 0), limit), GOALS)[ALL], seed);
    }
}

#[test]
fn holds_count_toward_a_duration_and_two_vehicles_share_the_sorties() {
    for seed in SEEDS {
        let instance = Instance::new(seed);
        let (speed, hold) = (2.0, 10.0);
        let limit = instance.tight_limit() / speed + hold;
        let seconds = |(set, length): (usize, f64)| length / speed + hold * f64::from(set.count_ones());
        let routes: Vec<f64> = instance.routes(0, 0).into_iter().enumerate().map(seconds).collect();
        let totals = sorties(&within(&routes, limit), GOALS);
        let scene = instance.scene(0).start(instance.base(0)).vehicles(2).speed(speed).hold(hold);
        let plan = scene.max_duration(limit).solve().unwrap();
        assert!(plan.routes.iter().all(|sortie| sortie.duration.unwrap() <= limit));
        assert_near(plan.longest, split(&totals, &totals, f64::max)[ALL], seed);
    }
}

#[test]
fn few_sorties_collect_the_most_reward_by_the_shortest_way() {
    for (seed, most) in SEEDS.flat_map(|seed| [(seed, 1), (seed, 2)]) {
        let instance = Instance::new(seed);
        let limit = instance.tight_limit() * [1.0, 0.8][most - 1];
        let totals = sorties(&within(&instance.routes(0, 0), limit), most);
        let required = [0, 0b100, 0b11][seed as usize % 3];
        let reward = |set: usize| members(set).map(|goal| instance.rewards[goal]).sum::<f64>();
        let possible = (0..=ALL).filter(|&set| set & required == required && totals[set].is_finite());
        let best = possible.max_by(|&a, &b| reward(a).total_cmp(&reward(b)).then(totals[b].total_cmp(&totals[a])));

        let outcome = instance.scene(required).start(instance.base(0)).max_length(limit).sorties(most).solve();
        let Some(best) = best else {
            assert_eq!(outcome.unwrap_err().kind(), ErrorKind::NoRoute, "seed {seed}");
            continue;
        };
        let plan = outcome.unwrap();
        assert_within(&plan, limit);
        assert!(plan.routes.len() <= most);
        assert_eq!(plan.reward, Some(reward(best)), "seed {seed}, {most} sorties");
        assert_near(plan.length, totals[best], seed);
    }
}

#[test]
fn a_fleets_plan_is_the_same_on_one_thread_and_two() {
    let routes = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let scene = crate::instances::fill(Scene::new(&Registry::builtin()), 1, 30, crate::instances::Kinds::Mixed);
        let plan = pool.install(|| scene.vehicles(3).solve().unwrap());
        plan.routes.into_iter().map(|sortie| sortie.route).collect::<Vec<_>>()
    };
    assert_eq!(routes(1), routes(2));
}

#[test]
fn a_system_for_one_route_is_refused_by_name_only_for_a_fleet() {
    let mut registry = Registry::builtin();
    registry.add("lone", Stage::Refine, "", |mut tour: Tour| tour.edit().repair()).needs("route");
    let stages = r#"extract: ["route_by_insertion", "share_route"], refine: ["lone"], until: ["length_settled"]"#;
    let corners = [DVec2::X, DVec2::Y, -DVec2::X].map(Shape::point);
    let scene = corners.into_iter().fold(crate::instances::scheduled(stages, &registry), Scene::goal);
    assert!(scene.solve().is_ok());
    let error = scene.vehicles(2).solve().unwrap_err().to_string();
    assert!(error.contains("`lone` is written for one route"), "{error}");
}

#[test]
fn penalties_stiffen_as_the_search_cools_and_a_limit_that_is_never_neared_gets_cheap() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let record = seen.clone();
    let mut registry = Registry::builtin();
    let note_prices = move |mut tour: Tour| record.lock().unwrap().push(tour.edit().prices());
    registry.add("note_prices", Stage::Until, "", note_prices).handles_fleets();
    let until = r#"["adjust_prices", "note_prices", ("stop_after_work", (iterations: 40))]"#;
    let scene = Scene::parse(&format!(r#"Scene(preset: "best", schedule: (until: {until}))"#), &registry).unwrap();
    let scene = crate::instances::fill(scene, 1, 20, crate::instances::Kinds::Points);
    scene.vehicles(2).max_length(1e4).solve().unwrap();
    let seen = seen.lock().unwrap();
    let (first, last) = (seen[0], seen[seen.len() - 1]);
    assert!(last.softness < 0.3 * first.softness && last.limit < 0.5 * first.limit, "{first:?}, then {last:?}");
    assert!(first.travel < 1.0, "the busiest vehicle comes first");
}
