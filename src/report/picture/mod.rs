//! The picture of a site, its goals and a route.

mod frame;
mod goals;
mod names;
mod route;
mod site;
mod view;

pub(super) use view::View;

use super::canvas::{Canvas, Colour};
use crate::geometry::{Bounds, Polygon};
use crate::problem::{Input, Problem};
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
    /// The input indices of the goals that were left out.
    pub skipped: &'a [usize],
    /// The regions of a convex cover.
    pub regions: &'a [Polygon],
    /// What a watchman route leaves unseen; it sees the rest.
    pub unseen: Option<&'a [Polygon]>,
    /// A route, or the paths of several queries.
    pub routes: Vec<&'a [DVec2]>,
    /// Where the route touches goals.
    pub visits: Vec<DVec2>,
}

impl<'a> Picture<'a> {
    /// The map and goals of `problem`, and nothing else yet.
    pub fn new(title: String, caption: String, problem: &'a Problem) -> Self {
        let Problem { input, site, map, skipped, .. } = problem;
        let (regions, unseen, routes, visits) = Default::default();
        Self { title, caption, input, site, free: map.free(), skipped, regions, unseen, routes, visits }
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
        canvas.group("route", None, |canvas| route::draw(canvas, view, self));
        names::draw(&mut canvas, view, self);
        canvas
    }

    /// A view of the map, or of everything if no map bounds the site.
    pub(super) fn view(&self) -> View {
        let Input { map, obstacles, goals, .. } = self.input;
        let bounded = !map.is_empty();
        let of_map = if bounded { map } else { obstacles }.iter().map(|feature| feature.shape.bounds());
        let of_route = Bounds::of(self.routes.iter().copied().flatten().copied());
        let core = of_map.fold(of_route, Bounds::union);
        let all = goals.iter().map(|goal| goal.shape.bounds()).fold(core, Bounds::union);
        // A huge or stray goal must not shrink the map to a speck.
        let limit = if bounded { core.grown(0.08 * core.diagonal()) } else { all };
        View::new(all.within(limit))
    }
}
