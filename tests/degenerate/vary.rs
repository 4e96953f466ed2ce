//! Makes more of a plain case: degrees, several files, a site to watch, a vehicle that stops, or a fleet.

use crate::case::{Case, Fleet, Vehicle};
use crate::generate::{self, ALGORITHMS, Dice, polygon, rectangle};
use crate::placement::Placement;
use glam::{DAffine2, DVec2, dvec2};
use ringroute::prelude::Shape;
use std::f64::consts::SQRT_2;

/// In both hemispheres, across the equator, the prime meridian and the 180th, and near both poles.
const ORIGINS: [[f64; 2]; 8] = [
    [11.123_456_789, 48.123_456_789],
    [-70.512_345_678, -33.512_345_678],
    [151.212_345_678, -33.812_345_678],
    [-0.000_012_345, -0.000_023_456],
    [179.999_976_543, -16.512_345_678],
    [-179.999_987_654, 65.812_345_678],
    [15.512_345_678, 78.251_234_567],
    [166.712_345_678, -84.912_345_678],
];

/// Every third is in degrees. Few are watched or have an acceleration, as each takes as long as a hundred others.
pub fn case(seed: u64) -> Case {
    let mut case = generate::case(seed);
    let mut dice = Dice::second(seed);
    if seed.is_multiple_of(3) {
        put_on_earth(&mut case, &mut dice);
    }
    case.in_files = dice.chance(0.25);
    if dice.chance(0.15) {
        let inset = dice.whole(-1, 1);
        case.within = Some(polygon(rectangle(inset, DVec2::splat(dice.size.into()) - dice.whole(-1, 1))));
    }
    if dice.chance(0.2) {
        let speed = dice.pick(&[0.5, 2.0]);
        case.vehicle = Vehicle {
            speed: Some(speed),
            acceleration: dice.chance(0.04).then(|| dice.pick(&[0.2, 5.0])),
            hold: dice.pick(&[0.0, 3.0]),
            accuracy: dice.pick(&[0.0, 0.0, 0.1, 0.25]),
        };
    }
    let is_watched = !case.map.is_empty() && dice.chance(0.007);
    if is_watched {
        case.watch = Some(dice.pick(&[1.0, SQRT_2, 2.0, 5.0, f64::INFINITY]));
        case.goals.truncate(dice.pick(&[0, 0, 2]));
    }
    if dice.chance(0.25) {
        add_fleet(&mut case, &mut dice);
    }
    if is_watched || !case.asks_for_one_route() {
        case.algorithm = dice.pick(&ALGORITHMS[ALGORITHMS.len() - 2..]);
        let is_plain_fleet = case.fleet == Fleet { vehicles: case.fleet.vehicles, ..Fleet::default() };
        if is_plain_fleet && !is_watched && dice.chance(0.4) {
            case.algorithm = r#"Scene(preset: "rings")"#;
        }
    }
    case
}

fn put_on_earth(case: &mut Case, dice: &mut Dice) {
    let (_, angle, _) = case.placement.motion.to_scale_angle_translation();
    let metres = DVec2::splat(dice.pick(&[1.0, 3.7, 10.0, 40.0]));
    let motion = DAffine2::from_scale_angle_translation(metres, angle, DVec2::ZERO);
    case.placement = Placement { motion, origin: Some(dice.pick(&ORIGINS).into()) };
}

fn add_fleet(case: &mut Case, dice: &mut Dice) {
    let size = f64::from(dice.size);
    // Often there are more vehicles than goals.
    if dice.chance(0.4) {
        case.starts = (0..dice.pick(&[2, 2, 3])).map(|_| dice.spot()).collect();
    } else {
        case.fleet.vehicles = dice.pick(&[None, Some(1), Some(2), Some(3), Some(7)]);
    }
    if let (Some(goal), true) = (case.goals.first(), dice.chance(0.2)) {
        case.starts.pop();
        case.starts.extend(goal.vertices().next());
    }
    if case.starts.len() == 2 && dice.chance(0.5) {
        let wall = (size / 2.0).round();
        case.obstacles.push(Shape::line(vec![dvec2(wall, 0.0), dvec2(wall, size)]));
        case.starts = vec![dvec2(0.5, 0.5), dvec2(size - 0.5, 0.5)];
    }
    if dice.chance(0.3) {
        case.fleet.sorties = Some(dice.pick(&[1, 1, 2]));
        case.rewards = case.goals.iter().map(|_| dice.pick(&[0.0, 0.0, 1.0, 2.5])).collect();
    }
    if dice.chance(0.7) {
        if case.starts.is_empty() && case.fleet.sorties.is_none() {
            case.starts.push(dice.spot());
        }
        // The way straight to a goal and back is a limit that only just reaches it, or only just fails to.
        let goal = case.goals.last().and_then(|goal| Some((goal.vertices().next()?, goal.radius)));
        let trip = case.starts.first().zip(goal).map(|(start, (at, radius))| 2.0 * (start.distance(at) - radius));
        let barely = trip.filter(|&trip| trip > 0.1).unwrap_or(2.0) * dice.pick(&[1.0, 1.0 - 1e-9, 1.0 + 1e-9, 1.001]);
        let limit = dice.pick(&[barely, barely, size, 2.0 * size, 4.0 * size]);
        match case.vehicle.speed {
            Some(speed) => case.fleet.max_duration = Some(limit / speed + case.vehicle.hold),
            None => case.fleet.max_length = Some(limit),
        }
    }
}
