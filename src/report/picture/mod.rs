//! The picture of a site, its goals and its routes.

mod badges;
mod frame;
mod goals;
mod key;
mod names;
mod route;
mod site;
mod view;

pub(super) use route::Pen;
pub(super) use view::View;

use super::canvas::{Canvas, Colour};
use super::text::{counted, distance, duration, percent, rounded};
use crate::Solution;
use crate::geometry::{Bounds, Polygon};
use crate::problem::{Input, Problem, Route};
use glam::DVec2;

const INK: Colour = Colour::solid(0x263040);
const PENCIL: Colour = Colour::solid(0x5d6878);

/// What to draw, in local coordinates.
#[derive(Clone)]
pub(crate) struct Picture<'a> {
    pub title: String,
    /// The main figures, shown beside the title.
    pub caption: String,
    pub input: &'a Input,
    /// All free space, before clearance.
    pub site: &'a [Polygon],
    /// Where the route may go: the free space that is in reach, less the clearance.
    pub free: &'a [Polygon],
    /// The input indices of the goals that are out of reach, that did not fit, and that an earlier track touched.
    pub skipped: &'a [usize],
    pub left_out: &'a [usize],
    pub done: &'a [usize],
    /// The regions of a convex cover.
    pub regions: &'a [Polygon],
    /// What a watchman route leaves unseen; it sees the rest.
    pub unseen: Option<&'a [Polygon]>,
    /// The routes of a plan, or the paths of several queries.
    pub routes: Vec<Trace<'a>>,
}

/// A route to draw.
#[derive(Clone)]
pub(crate) struct Trace<'a> {
    points: &'a [DVec2],
    /// Goals by their index in the input, each with the point at which it is touched.
    visits: &'a [(usize, DVec2)],
    /// Its number, if it is one of several that are to be told apart. It then has a pen of its own too.
    badge: Option<String>,
}

impl<'a> Trace<'a> {
    /// A line that visits nothing.
    pub fn path(points: &'a [DVec2]) -> Self {
        Self { points, visits: &[], badge: None }
    }

    /// The routes of a plan. Several are numbered by vehicle, and by sortie if there is a second, as their files are.
    pub fn of_routes(routes: &'a [Route]) -> Vec<Self> {
        let has_sorties = routes.iter().any(|route| route.sortie > 0);
        let trace = |route: &'a Route| {
            let vehicle = route.vehicle + 1;
            let badge = if has_sorties { format!("{vehicle}-{}", route.sortie + 1) } else { vehicle.to_string() };
            Self { points: &route.points, visits: &route.visits, badge: (routes.len() > 1).then_some(badge) }
        };
        routes.iter().map(trace).collect()
    }
}

impl<'a> Picture<'a> {
    /// The map and goals of `problem`, and nothing else yet.
    pub fn new(title: String, caption: String, problem: &'a Problem) -> Self {
        Self {
            title,
            caption,
            input: &problem.input,
            site: &problem.site,
            free: problem.map.free(),
            skipped: &problem.skipped,
            left_out: &[],
            done: &problem.done,
            regions: &[],
            unseen: None,
            routes: Vec::new(),
        }
    }

    /// A solution, whose `routes` are given in local coordinates.
    pub fn of_plan(title: String, problem: &'a Problem, solution: &'a Solution, routes: &'a [Route]) -> Self {
        let mut facts = vec![format!("length {}", distance(solution.length, problem.input.metres))];
        if routes.len() > 1 {
            facts.push(counted(routes.len(), "route"));
        }
        facts.extend(solution.duration.map(duration));
        let visits: usize = routes.iter().map(|route| route.visits.len()).sum();
        if visits > 0 {
            facts.push(counted(visits, "goal"));
        }
        facts.extend(solution.reward.filter(|_| visits > 0).map(|reward| format!("reward {}", rounded(reward, 6))));
        facts.extend(solution.coverage.map(|coverage| format!("sees {}", percent(coverage.seen))));
        Self {
            left_out: solution.left_out.as_deref().unwrap_or_default(),
            routes: Trace::of_routes(routes),
            ..Self::new(title, facts.join(" · "), problem)
        }
    }

    /// The whole picture, with its title, a scale bar and a key.
    pub fn canvas(&self) -> Canvas {
        let view = self.view();
        let mut canvas = self.unframed(&view);
        frame::draw(&mut canvas, &view, self);
        canvas
    }

    /// The site, the goals with their names, and the route.
    pub(super) fn unframed(&self, view: &View) -> Canvas {
        let mut canvas = Canvas::new(view.page, format!("{}: {}", self.title, self.caption));
        site::draw(&mut canvas, view, self);
        goals::draw(&mut canvas, view, self);
        canvas.group("travelled", None, |canvas| route::draw_travelled(canvas, view, self));
        let badges = badges::place(view, self);
        canvas.group("route", None, |canvas| {
            route::draw(canvas, view, self);
            badges.iter().for_each(|badge| badge.draw(canvas));
        });
        names::draw(&mut canvas, view, self, badges.iter().map(badges::Badge::bounds).collect());
        canvas
    }

    /// A view of the map, or of everything if no map bounds the site.
    pub(super) fn view(&self) -> View {
        let Input { map, obstacles, goals, areas, starts, .. } = self.input;
        let bounded = !map.is_empty();
        let of_map = if bounded { map } else { obstacles }.iter().map(|feature| feature.shape.bounds());
        let of_routes = Bounds::of(self.routes.iter().flat_map(|route| route.points).chain(starts).copied());
        let core = of_map.fold(of_routes, Bounds::union);
        let all = goals.iter().chain(areas).map(|feature| feature.shape.bounds()).fold(core, Bounds::union);
        // A huge or stray goal must not shrink the map to a speck.
        let limit = if bounded { core.grown(0.08 * core.diagonal()) } else { all };
        View::new(all.within(limit))
    }
}
