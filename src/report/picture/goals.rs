//! The goals, each in a group that bears its name.

use super::{Picture, View};
use crate::geometry::{Bounds, Shape};
use crate::report::canvas::{Canvas, Colour, Figure, Style};

/// How a goal is painted.
#[derive(Clone, Copy)]
pub(super) struct Tint {
    area: Colour,
    border: Colour,
    /// Whether a point is a ring and a border is dashed, which tells the goal from a visited one in grey too.
    is_hollow: bool,
}

pub(super) const VISITED: Tint =
    Tint { area: Colour(0xffb627, 0.34), border: Colour::solid(0xd08a00), is_hollow: false };
pub(super) const SKIPPED: Tint =
    Tint { area: Colour(0xd7263d, 0.25), border: Colour::solid(0xd7263d), is_hollow: true };
pub(super) const LEFT_OUT: Tint =
    Tint { area: Colour(0xffffff, 0.3), border: Colour::solid(0x5d6878), is_hollow: true };
pub(super) const DONE: Tint = Tint { area: Colour(0x8892a0, 0.25), border: Colour::solid(0xa3abb8), is_hollow: false };

impl Tint {
    pub fn style(self, width: f64) -> Style {
        Style::fill(self.area).outlined(self.border, width).dashed(self.dashes())
    }

    fn dashes(self) -> &'static [f64] {
        if self.is_hollow { &[2.5, 3.0] } else { &[] }
    }

    /// Paler for goals that lie `depth` deep, so that a pile of them does not hide the map.
    fn thinned(self, depth: f64) -> Self {
        let fade = |colour: Colour, by: f64| colour.faded((100.0 * colour.1 / by as f32).round().max(2.0) / 100.0);
        Self { area: fade(self.area, depth.powf(0.8)), border: fade(self.border, depth.powf(0.3)), ..self }
    }
}

pub(super) fn draw(canvas: &mut Canvas, view: &View, picture: &Picture) {
    let goals = &picture.input.goals;
    let crowding = (goals.len() as f64 / 100.0).max(1.0).powf(0.25);
    let size = |bounds: Bounds| if bounds.is_empty() { 0.0 } else { bounds.size().element_product() };
    let on_page = goals.iter().map(|goal| size(view.bounds(goal.shape.bounds()).within(view.window())));
    let depth = (on_page.sum::<f64>() / size(view.window())).max(1.0);
    let mut tints = vec![VISITED.thinned(depth); goals.len()];
    for (indices, tint) in
        [(picture.left_out, LEFT_OUT.thinned(depth)), (picture.done, DONE.thinned(depth)), (picture.skipped, SKIPPED)]
    {
        indices.iter().for_each(|&index| tints[index] = tint);
    }
    // Small goals go on top, where they can be seen and pointed at.
    let mut order: Vec<_> = goals.iter().map(|goal| goal.shape.bounds().diagonal()).enumerate().collect();
    order.sort_by(|a, b| b.1.total_cmp(&a.1));
    for (index, _) in order {
        let name = goals[index].name.clone().unwrap_or_else(|| format!("goal {index}"));
        let shape = &goals[index].shape;
        canvas.group("goal", Some(name), |canvas| draw_shape(canvas, view, shape, tints[index], 1.0 / crowding));
    }
}

fn draw_shape(canvas: &mut Canvas, view: &View, shape: &Shape, tint: Tint, weight: f64) {
    let radius = shape.radius * view.scale;
    let lines = || shape.lines.iter().map(|line| view.points(line));
    if radius > 0.0 {
        let rings = shape.polygons.iter().flat_map(|polygon| &polygon.rings);
        let closed = rings.map(|ring| ring.iter().chain(ring.first()).map(|&point| view.point(point)).collect());
        let reach = Figure::Lines(lines().chain(closed).collect());
        canvas.group("reach", None, |canvas| canvas.draw(reach, Style::stroke(tint.area, 2.0 * radius)));
    }
    for polygon in &shape.polygons {
        canvas.draw(view.area([polygon]), tint.style(1.2 * weight));
    }
    canvas.draw(Figure::Lines(lines().collect()), Style::stroke(tint.border, 3.5 * weight).dashed(tint.dashes()));

    let centres = view.points(&shape.points);
    if radius > 0.0 {
        centres.iter().for_each(|&centre| canvas.draw(Figure::Circle(centre, radius), tint.style(1.2 * weight)));
    }
    if radius < 2.0 * weight {
        canvas.draw(Figure::dots(centres.clone()), Style::stroke(tint.border, 11.0 * weight));
        if tint.is_hollow {
            canvas.draw(Figure::dots(centres), Style::stroke(Colour::WHITE, 7.5 * weight));
        }
    }
}
