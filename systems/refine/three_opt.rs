//! `three_opt`: replaces three legs by three shorter ones, which moves a stretch of any length elsewhere.
//!
//! The legs `t1`–`t2`, `t3`–`t4` and `t5`–`t6` give way to `t2`–`t3`, `t4`–`t5` and `t6`–`t1`. As in Lin and
//! Kernighan's search, only chains that are ahead at every step are followed.

use super::walk::Walk;
use super::worklist::Worklist;
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// How many of a waypoint's neighbours are tried for each new leg.
    neighbours: usize,
    /// The most waypoints between two legs that are exchanged, so that a move costs no more on a long route.
    span: usize,
    /// The share of the iterations in which it runs if there are several routes. Moves between them then matter more.
    several: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { neighbours: 5, span: 1000, several: 0.25 }
    }
}

fn improve(route: &mut Edit, t2: Waypoint, walk: Walk, p: &Parameters) -> Option<[Waypoint; 6]> {
    let (t1, removed) = walk.turned().step(route, t2)?;
    let after = walk.step(route, t2).map(|(after, _)| after);
    for t3 in route.neighbours(t2).filter(|&t3| t3 != t1 && Some(t3) != after).take(p.neighbours) {
        if route.legs_apart(t2, t3) > p.span {
            continue;
        }
        let Some(added) = route.cost_below(t2, t3, removed) else { continue };
        for onward in [false, true] {
            let Some((t4, second)) = (if onward { walk } else { walk.turned() }).step(route, t3) else { continue };
            let chain = Chain { t: [t1, t2, t3, t4], gain: removed - added + second, walk, onward };
            if let Some([t5, t6]) = chain.close(route, p) {
                return Some([t1, t2, t3, t4, t5, t6]);
            }
        }
    }
    None
}

/// Two legs taken out and one put in.
struct Chain {
    t: [Waypoint; 4],
    gain: f64,
    /// The way from `t1` to `t2`.
    walk: Walk,
    /// Whether `t3` to `t4` goes that way too, which cuts off a loop that the third leg has to open.
    onward: bool,
}

impl Chain {
    /// Makes the first gainful move that ends the chain, and returns its last leg.
    #[inline]
    fn close(&self, route: &mut Edit, p: &Parameters) -> Option<[Waypoint; 2]> {
        let ([t1, t2, t3, t4], walk, least) = (self.t, self.walk, route.tolerance());
        let closes = |route: &mut Edit, last: Waypoint, gain: f64| route.cost_below(last, t1, gain - least).is_some();
        if !self.onward && closes(route, t4, self.gain) && route.try_exchange(&[[t1, t2, t4, t3]], least) {
            return Some([t4, t1]);
        }
        for t5 in route.neighbours(t4).filter(|&t5| t5 != t3 && t5 != t1).take(p.neighbours) {
            let is_inside = walk.is_between(route, t2, t5, t3);
            if self.onward && !is_inside || route.legs_apart(t4, t5) > p.span {
                continue;
            }
            let Some(added) = route.cost_below(t4, t5, self.gain) else { continue };
            let ahead = walk.step(route, t5).filter(|&(t6, _)| is_inside && t6 != t4);
            if let Some((t6, _)) = ahead.filter(|&(t6, third)| closes(route, t6, self.gain - added + third)) {
                let moves: &[_] = match self.onward {
                    true => &[[t1, t2, t3, t4], [t1, t3, t6, t5], [t3, t5, t2, t4]],
                    false => &[[t1, t2, t4, t3], [t1, t4, t6, t5]],
                };
                if route.try_exchange(moves, least) {
                    return Some([t5, t6]);
                }
            }
            let behind = walk.turned().step(route, t5).filter(|_| is_inside == self.onward && t5 != t2);
            if let Some((t6, _)) = behind.filter(|&(t6, third)| closes(route, t6, self.gain - added + third)) {
                let moves = match self.onward {
                    true => [[t1, t2, t6, t5], [t2, t5, t3, t4]],
                    false => [[t1, t2, t4, t3], [t1, t4, t6, t5]],
                };
                if route.try_exchange(&moves, least) {
                    return Some([t5, t6]);
                }
            }
        }
        None
    }
}

fn three_opt(InRef(p): InRef<Parameters>, mut tour: Tour, mut random: ResMut<Random>, mut worklist: Worklist) {
    let mut route = tour.edit();
    if route.has_several_routes() && random.random::<f64>() >= p.several {
        return;
    }
    worklist.reordered(&route).run(&mut route, usize::MAX, |route, waypoint, again| {
        let moved = Walk::BOTH.into_iter().find_map(|walk| improve(route, waypoint, walk, p));
        again.extend(moved.into_iter().flatten());
    });
}

pub fn register(registry: &mut Registry) {
    let help = "Moves a stretch of the route elsewhere, either way round; makes the 2-opt moves that it meets too.";
    for (name, help) in [("three_opt", help), ("or_opt", "Another name for `three_opt`.")] {
        registry.add_with(name, Stage::Refine, help, three_opt).needs("route").handles_fleets().also_in(Stage::Extract);
    }
}
