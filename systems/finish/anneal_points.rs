//! `anneal_points`: random slides, drops and merges, accepted by annealing. Visits wander within their goals and bends
//! away from their corners, until legs line up and the points between them can go.
//!
//! The whole route is annealed once. Then short windows of it are, each kept only if it ends better: a route has many
//! knots that are tied apart from each other, and one cooling seldom unties them all. Last, the whole route is chilled.
//!
//! Reads and writes the tracks, and draws from `Random`. It leaves watchman routes alone, as it makes millions of
//! changes, and each would have to be looked at.

use super::merge_points::{merge, tangents_meet};
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};
use std::time::Instant;

/// With fewer moves for each point than this, the route has no time to recover from heat, and gets less.
const MOVES_TO_RECOVER: f64 = 3000.0;
/// A route of fewer points than this has fewer ways to go wrong, and gets fewer moves for each.
const FEW_POINTS: f64 = 16.0;
/// The share of the moves and time for the last cooling, and by what factor it takes the temperature below `cold`.
const FOR_CHILLING: f64 = 0.15;
const CHILL: f64 = 100.0;
/// How many moves are made at one temperature.
const BATCH: usize = 128;
/// The search gives up on a route of which no point has moved in this many tries each, as one through bare points.
const PATIENCE: usize = 200;
/// A point may move to a leg up to this many places along the route.
const FURTHEST_LEG: usize = 3;
/// Steps range from the length of a leg down to this many halvings of it.
const HALVINGS: u32 = 9;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Parameters {
    /// The moves for each point.
    pub moves: f64,
    /// The most moves in all. A million take about half a second.
    pub most: f64,
    /// The first temperature, as a share of what a point costs.
    pub hot: f64,
    /// The last.
    pub cold: f64,
    /// The share of the moves that go to windows.
    pub in_windows: f64,
    /// How many points a window has.
    pub window: usize,
    /// The moves for each point of a window.
    pub window_moves: f64,
    /// The first temperature of a window.
    pub window_hot: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self {
            moves: 60_000.0,
            most: 1.6e6,
            hot: 0.3,
            cold: 0.005,
            in_windows: 0.85,
            window: 5,
            window_moves: 1200.0,
            window_hot: 5.0,
        }
    }
}

fn anneal_points(InRef(p): InRef<Parameters>, mut tracks: Tracks, mut random: ResMut<Random>, clock: Res<Clock>) {
    let mut points = 0;
    tracks.for_each(|track| points += track.point_count());
    let moves = p.moves.min(p.most / points as f64);
    tracks.for_each(|track| {
        // Each track has its share of the time that is left, less a little for the systems that follow.
        let share = 0.9 * track.point_count() as f64 / points as f64;
        points -= track.point_count();
        let seconds = clock.remaining().map(|left| share * left.as_secs_f64());
        if track.points_matter() {
            anneal(track, Parameters { moves, ..*p }, seconds, &mut random);
        }
    });
}

/// Anneals one track, for at most so many seconds. It never ends worse than it began.
pub fn anneal(track: &mut TrackEdit, p: Parameters, seconds: Option<f64>, random: &mut Random) {
    if track.range().is_some() || track.should_stop() {
        return;
    }
    let started = Instant::now();
    let count = track.point_count() as f64;
    let moves = (p.moves * count * (count / FEW_POINTS).min(1.0)).min(p.most);
    let leg = track.length() / count;
    let saved_by_a_point = 2.0 * track.leg_cost(leg) - track.leg_cost(2.0 * leg);
    let point_cost = (saved_by_a_point + track.point_price().min(track.leg_cost(leg))).max(f64::MIN_POSITIVE);
    let cooling = |hot: f64, cold: f64, of_moves: f64| Cooling {
        hot: hot.max(cold) * point_cost,
        cold: cold * point_cost,
        moves: of_moves,
        seconds: seconds.map(|seconds| seconds * of_moves / moves),
    };

    let before_chilling = (1.0 - FOR_CHILLING) * moves;
    let for_whole = (before_chilling * (1.0 - p.in_windows)).max(before_chilling.min(MOVES_TO_RECOVER * count));
    let hot = p.hot * (for_whole / count / MOVES_TO_RECOVER).min(1.0);
    if !cooling(hot, p.cold, for_whole).run(track, track.points().collect(), random) {
        return;
    }

    let window = Cooling { seconds: None, ..cooling(p.window_hot, p.cold, p.window_moves * p.window as f64) };
    let is_late = || seconds.is_some_and(|seconds| started.elapsed().as_secs_f64() > (1.0 - FOR_CHILLING) * seconds);
    for _ in 0..((before_chilling - for_whole) / window.moves) as usize {
        if track.should_stop() || is_late() {
            break;
        }
        let first = track.points().nth(random.random_range(0..track.point_count() - 1));
        let points = std::iter::successors(first, |&point| track.next(point)).take(p.window).collect();
        window.run(track, points, random);
    }
    cooling(p.cold, p.cold / CHILL, FOR_CHILLING * moves).run(track, track.points().collect(), random);
}

/// One fall of the temperature, over some moves or seconds, whichever are over first.
struct Cooling {
    hot: f64,
    cold: f64,
    moves: f64,
    seconds: Option<f64>,
}

impl Cooling {
    /// Anneals some points, takes that back if it ends worse, and says whether they had any room to move.
    fn run(&self, track: &mut TrackEdit, mut points: Vec<TrackPoint>, random: &mut Random) -> bool {
        let started = Instant::now();
        let mut made = 0;
        let mut idle = 0;
        track.unless_worse(|track| {
            while idle < PATIENCE * points.len() && !track.should_stop() {
                let of_time = self.seconds.map_or(0.0, |seconds| started.elapsed().as_secs_f64() / seconds);
                let done = (made as f64 / self.moves).max(of_time);
                if done >= 1.0 {
                    break;
                }
                let temperature = self.hot * (self.cold / self.hot).powf(done);
                for _ in 0..BATCH {
                    idle = if try_move(track, &mut points, temperature, random) { 0 } else { idle + 1 };
                }
                made += BATCH;
            }
        });
        idle < made
    }
}

/// Drafts a move at one of `points`, and says whether it was kept. The list follows the points that come and go.
fn try_move(track: &mut TrackEdit, points: &mut Vec<TrackPoint>, temperature: f64, random: &mut Random) -> bool {
    if points.is_empty() {
        return false;
    }
    let index = random.random_range(0..points.len());
    let point = points[index];
    if !track.is_free(point) {
        points.swap_remove(index);
        return false;
    }
    let mut added = None;
    match random.random_range(0..17) {
        0..4 => shift(track, point, random),
        4..7 => slide_along_leg(track, point, random),
        7..11 => swing_leg(track, point, random),
        11 => track.drop_point(point),
        12..15 => merge_with_next(track, point, random),
        15 => added = change_order(track, point, random),
        _ => added = cut_corner(track, point, random),
    }
    let saving = track.saving();
    let is_accepted = saving > 0.0 || saving < 0.0 && saving > temperature * random.random::<f64>().ln();
    if is_accepted && track.commit(0.0).is_ok() {
        points.extend(added);
        return true;
    }
    track.undo();
    false
}

/// The leg that arrives at a point and the one that leaves it, as vectors. At an end, the one leg serves for both.
fn legs(track: &Track, point: TrackPoint) -> (DVec2, DVec2) {
    let at = track.position(point);
    let arriving = track.previous(point).map(|previous| at - track.position(previous));
    let leaving = track.next(point).map(|next| track.position(next) - at);
    (arriving.or(leaving).unwrap_or_default(), leaving.or(arriving).unwrap_or_default())
}

/// A number from -1 to 1, as likely to be of any order of magnitude as of another.
fn share(random: &mut Random) -> f64 {
    let halvings = random.random_range(0..HALVINGS);
    random.random_range(-1.0..1.0) / f64::from(1 << halvings)
}

/// A step in any direction, of about `length` at most.
fn step(length: f64, random: &mut Random) -> DVec2 {
    DVec2::new(random.random_range(-1.0..1.0), random.random_range(-1.0..1.0)) * length * share(random)
}

fn shift(track: &mut TrackEdit, point: TrackPoint, random: &mut Random) {
    let (arriving, leaving) = legs(track, point);
    let to = track.position(point) + step(arriving.length().midpoint(leaving.length()), random);
    track.move_point(point, to);
}

/// One leg keeps its line, and so still touches and clears what it did.
fn slide_along_leg(track: &mut TrackEdit, point: TrackPoint, random: &mut Random) {
    let (arriving, leaving) = legs(track, point);
    let leg = if random.random() { arriving } else { leaving };
    track.move_point(point, track.position(point) + leg * share(random));
}

/// The leg that leaves a point turns about some point of its own, and the legs on either side keep their lines.
fn swing_leg(track: &mut TrackEdit, point: TrackPoint, random: &mut Random) {
    let Some(next) = track.next(point).filter(|&next| track.is_free(next)) else { return };
    let (arriving, leg) = legs(track, point);
    let (_, leaving) = legs(track, next);
    let across = leg.perp() * share(random);
    let pivot: f64 = random.random_range(-0.25..1.25);
    for (end, rail, lever) in [(point, arriving, -pivot), (next, leaving, 1.0 - pivot)] {
        let along = lever * across.length_squared() / across.dot(rail);
        let by = if along.abs() < 1.0 { rail * along } else { across * lever };
        track.move_point(end, track.position(end) + by);
    }
}

/// One point takes the place of two: near where their tangents meet, or on the line of one of their other legs.
fn merge_with_next(track: &mut TrackEdit, point: TrackPoint, random: &mut Random) {
    let Some(next) = track.next(point) else { return };
    let (arriving, leg) = legs(track, point);
    let (_, leaving) = legs(track, next);
    let reach = leg.length() * random.random_range(-0.3..1.5);
    let at = match random.random_range(0..4) {
        0 => track.position(point) + arriving.normalize_or_zero() * reach,
        1 => track.position(next) - leaving.normalize_or_zero() * reach,
        2 => track.position(point) + leg * random.random::<f64>() + step(leg.length(), random),
        _ => tangents_meet(track, point).unwrap_or(track.position(point)) + step(0.1 * leg.length(), random),
    };
    merge(track, point, at);
}

/// A point goes to a leg nearby, so that its goals are visited sooner or later. Gives the point that it becomes.
fn change_order(track: &mut TrackEdit, point: TrackPoint, random: &mut Random) -> Option<TrackPoint> {
    let places = random.random_range(1..=FURTHEST_LEG);
    let after = if random.random() {
        (0..places).try_fold(point, |it, _| track.next(it))?
    } else {
        (0..=places).try_fold(point, |it, _| track.previous(it))?
    };
    let at = track.position(point) + step(legs(track, point).0.length(), random);
    track.drop_point(point);
    track.add_point(after, at)
}

/// Two points take the place of one, each on one of its legs. Gives the new one.
fn cut_corner(track: &mut TrackEdit, point: TrackPoint, random: &mut Random) -> Option<TrackPoint> {
    let (arriving, leaving) = legs(track, point);
    let at = track.position(point);
    let added = track.add_point(point, at + leaving * share(random).abs())?;
    track.move_point(point, at - arriving * share(random).abs());
    Some(added)
}

pub fn register(registry: &mut Registry) {
    let help = "Slides, drops and merges points at random, with annealing, so that legs line up.";
    registry
        .add_with("anneal_points", Stage::Finish, help, anneal_points)
        .require("moves, most and window_moves must be finite and above 0", |p: &Parameters| {
            [p.moves, p.most, p.window_moves].iter().all(|&count| count > 0.0 && count.is_finite())
        })
        .require("cold must be above 0, and hot and window_hot finite and no less", |p| {
            p.cold > 0.0 && [p.hot, p.window_hot].iter().all(|&hot| hot >= p.cold && hot.is_finite())
        })
        .require("in_windows must be from 0 to 0.99", |p| (0.0..=0.99).contains(&p.in_windows))
        .require("window must be from 1 to 1000", |p| (1..=1000).contains(&p.window));
}
