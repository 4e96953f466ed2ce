//! The independent route checker. It works from the input as given. With the solver it shares plane geometry, and
//! nothing of the lattice, the mesh or the paths.

mod capsules;
mod goals;
mod passage;
mod rim;
#[cfg(test)]
mod tests;
mod tolerance;
mod walls;

use crate::problem::{Feature, Finish, Input};
use crate::{Error, Result};
use capsules::Capsule;
use glam::DVec2;
use passage::Blockage;
use tolerance::Tolerance;
use walls::Walls;

/// Confirms that `route`, in local coordinates, starts and ends as asked, stays in free space with the clearance
/// asked, passes no gap of zero width, and visits every goal but those whose indices are in `skipped`.
pub(crate) fn route(input: &Input, route: &[DVec2], skipped: &[usize]) -> Result<()> {
    if route.is_empty() {
        return Err(Error::other("the route has no points"));
    }
    if let Some(index) = route.iter().position(|point| !tolerance::is_measurable(*point)) {
        return Err(Error::other(format!("point {} of the route is not a usable number", index + 1)));
    }
    let check = Check { input, route, legs: legs(route), tolerance: Tolerance::of(input, route) };
    let walls = Walls::new(input, check.tolerance);
    check
        .ends()
        .and_then(|()| check.passage(&walls))
        .and_then(|()| check.clearance(&walls))
        .and_then(|()| check.goals(skipped))
        .map_err(Error::other)
}

/// The legs of a route, each owned by its index. A single point is one leg of no length.
fn legs(route: &[DVec2]) -> Vec<Capsule> {
    let last = route.len() - 1;
    (0..last.max(1)).map(|i| Capsule { owner: i, ..Capsule::between(route[i], route[last.min(i + 1)]) }).collect()
}

/// What is wrong with the route, if anything.
type Verdict = Result<(), String>;

struct Check<'a> {
    input: &'a Input,
    route: &'a [DVec2],
    legs: Vec<Capsule>,
    tolerance: Tolerance,
}

impl Check<'_> {
    fn ends(&self) -> Verdict {
        let (first, last) = (self.route[0], self.route[self.route.len() - 1]);
        let expect = |verb: &str, found: DVec2, what: &str, wanted: DVec2| {
            if found.distance(wanted) <= self.tolerance.slack {
                return Ok(());
            }
            Err(format!("the route {verb} at {}, not at {what} {}", self.place(found), self.place(wanted)))
        };
        if let Some(start) = self.input.start_of(0) {
            expect("begins", first, "the start", start)?;
        }
        match self.input.finish {
            Finish::Closed => expect("is not closed: it ends", last, "its first point", first),
            Finish::At(end) => expect("ends", last, "the end", end),
            Finish::Open => Ok(()),
        }
    }

    fn passage(&self, walls: &Walls) -> Verdict {
        let closed = self.input.finish == Finish::Closed;
        passage::follow(walls, &self.legs, closed, self.tolerance).map_err(|blockage| match blockage {
            Blockage::Start => {
                let first = self.route[0];
                let place = match walls.obstacle_at(first) {
                    Some(obstacle) => format!("inside {}", self.wall(obstacle)),
                    None => "outside the free space".into(),
                };
                format!("the route begins {place}, at {}", self.place(first))
            }
            Blockage::Wall { leg, owner, at } => {
                format!("{} crosses {} at {}", self.leg(leg), self.wall(owner), self.place(at))
            }
            Blockage::Pinch { leg, at } => {
                format!("{} passes a gap of zero width at {}", self.leg(leg), self.place(at))
            }
            Blockage::OtherSide => {
                format!("the route comes back to {} on the other side of a wall", self.place(self.route[0]))
            }
        })
    }

    fn clearance(&self, walls: &Walls) -> Verdict {
        let clearance = self.input.clearance;
        for leg in &self.legs {
            let too_near = walls.edges.within(leg, clearance - self.tolerance.slack);
            let Some(wall) = too_near.min_by(|a, b| a.gap(leg).total_cmp(&b.gap(leg))) else { continue };
            let (gap, at) = (wall.gap(leg), self.place(leg.nearest_points(wall).0));
            let (leg, wall) = (self.leg(leg.owner), self.wall(wall.owner));
            return Err(if gap < 0.0 {
                format!("{leg} crosses {wall} at {at}")
            } else {
                format!("{leg} comes within {} of {wall} at {at}, but the clearance is {clearance}", self.length(gap))
            });
        }
        Ok(())
    }

    fn goals(&self, skipped: &[usize]) -> Verdict {
        const MOST_NAMED: usize = 5;
        let missed = goals::missed(&self.input.goals, skipped, &self.legs, self.tolerance.slack);
        if missed.is_empty() {
            return Ok(());
        }
        let describe = |&index: &usize| {
            let goal = &self.input.goals[index];
            format!("{} by {}", label("goal", goal), self.length(goals::distance(&goal.shape, &self.legs)))
        };
        let mut list: Vec<_> = missed.iter().take(MOST_NAMED).map(describe).collect();
        if missed.len() > MOST_NAMED {
            list.push(format!("and {} more", missed.len() - MOST_NAMED));
        }
        Err(format!("the route misses {}", list.join("; ")))
    }

    fn leg(&self, index: usize) -> String {
        let leg = &self.legs[index];
        format!("leg {} of the route, from {} to {},", index + 1, self.place(leg.a), self.place(leg.b))
    }

    fn wall(&self, owner: usize) -> String {
        self.input.obstacles.get(owner).map_or("a wall of the map".into(), |obstacle| label("obstacle", obstacle))
    }

    /// A point in the user's coordinates.
    fn place(&self, local: DVec2) -> String {
        let point = self.input.frame.to_user(local);
        if self.input.frame.is_degrees() {
            format!("({:.7}, {:.7})", point.x, point.y)
        } else {
            format!("({}, {})", self.length(point.x), self.length(point.y))
        }
    }

    /// A length, with the decimals that the slack makes meaningful.
    fn length(&self, value: f64) -> String {
        let decimals = (-self.tolerance.slack.log10()).ceil().clamp(1.0, 17.0) as usize;
        match format!("{value:.decimals$}").trim_end_matches('0').trim_end_matches('.') {
            "-0" => "0".into(),
            text => text.into(),
        }
    }
}

fn label(kind: &str, feature: &Feature) -> String {
    match &feature.name {
        Some(name) => format!("{kind} {name:?} ({})", feature.source),
        None => format!("the {kind} of {}", feature.source),
    }
}
