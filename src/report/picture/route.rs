//! The routes: their lines, directions, stops and ends.

use super::{Picture, Trace, View};
use crate::formats::route_colour;
use crate::geometry::segment::polyline_length;
use crate::problem::Input;
use crate::report::canvas::{Canvas, Colour, Figure, Style};
use glam::{DVec2, dvec2};

const START: Colour = Colour::solid(0x14934f);
pub(super) const TRAVELLED: Style = Style::stroke(Colour(0x7b8594, 0.55), 3.2);
/// The pixels of route from one arrow to the next, at least.
const ARROW_SPACING: f64 = 150.0;
/// Each colour comes round with another of these, so that forty routes differ, and the first five even in grey.
const DASHES: [&[f64]; 5] = [&[], &[3.5, 2.2], &[0.1, 2.0], &[5.0, 2.0, 0.1, 2.0], &[1.5, 2.0]];
/// With more paths than this, their ends are marked small.
const MANY_PATHS: usize = 10;

/// How one route is drawn.
#[derive(Clone, Copy)]
pub(in crate::report) struct Pen {
    pub colour: Colour,
    /// The lengths of dashes and gaps in turn, in widths of the line.
    pub dashes: &'static [f64],
    /// 1, or less on a crowded page.
    weight: f64,
}

impl Pen {
    /// The pen of the route that has this place in a plan.
    pub fn of(index: usize) -> Self {
        Self { colour: Colour::solid(route_colour(index)), dashes: DASHES[index % DASHES.len()], weight: 1.0 }
    }

    pub fn line(self) -> Style {
        Style::stroke(self.colour, 2.6 * self.weight).dashed(self.dashes)
    }

    /// Marks visits that the vehicle makes in passing.
    pub fn mark_visits(self, canvas: &mut Canvas, points: Vec<DVec2>, size: f64) {
        canvas.draw(Figure::dots(points.clone()), Style::stroke(self.colour, 8.5 * size));
        canvas.draw(Figure::dots(points), Style::stroke(Colour::WHITE, 4.5 * size));
    }

    /// Marks visits at which it waits or takes a picture.
    pub fn mark_holds(self, canvas: &mut Canvas, points: Vec<DVec2>, size: f64) {
        self.mark_visits(canvas, points.clone(), 1.6 * size);
        canvas.draw(Figure::dots(points), Style::stroke(self.colour, 4.0 * size));
    }

    /// Marks the points of a route, where their number matters.
    pub fn mark_points(self, canvas: &mut Canvas, points: Vec<DVec2>) {
        canvas.draw(Figure::dots(points), Style::stroke(self.colour, 6.0 * self.weight));
    }
}

/// Whether each point of a route costs something, so that the picture shows them.
pub(super) fn points_matter(input: &Input) -> bool {
    input.motion.acceleration.is_some() || input.motion.max_points.is_some()
}

pub(super) fn draw_travelled(canvas: &mut Canvas, view: &View, picture: &Picture) {
    canvas.draw(Figure::Lines(picture.input.done.iter().map(|track| view.points(track)).collect()), TRAVELLED);
}

pub(super) fn draw(canvas: &mut Canvas, view: &View, picture: &Picture) {
    let lines: Vec<Vec<DVec2>> = picture.routes.iter().map(|route| view.points(route.points)).collect();
    // The more ink there is on the page, the finer the pen.
    let ink: f64 = lines.iter().map(|line| polyline_length(line)).sum();
    let weight = (7000.0 / ink).sqrt().clamp(0.35, 1.0);
    let visit_count: usize = picture.routes.iter().map(|route| route.visits.len()).sum();
    let visit_size = weight * (200.0 / visit_count as f64).sqrt().clamp(0.7, 1.0);

    canvas.draw(Figure::Lines(lines.clone()), Style::stroke(Colour::WHITE.faded(0.7), 5.0 * weight));
    for (index, (route, line)) in picture.routes.iter().zip(&lines).enumerate() {
        let pen = Pen { weight, ..Pen::of(if route.badge.is_some() { index } else { 0 }) };
        draw_line(canvas, line, pen);
        if points_matter(picture.input) {
            pen.mark_points(canvas, line.clone());
        }
        let visits = |stops: bool| {
            let visits = route.visits.iter().filter(|&&(goal, _)| picture.input.stops_at(goal) == stops);
            visits.map(|&(_, at)| view.point(at)).collect()
        };
        pen.mark_visits(canvas, visits(false), visit_size);
        pen.mark_holds(canvas, visits(true), visit_size);
    }
    draw_ends(canvas, view, picture);
}

fn draw_line(canvas: &mut Canvas, line: &[DVec2], pen: Pen) {
    if !pen.dashes.is_empty() {
        // A faint line under the dashes shows the bends that fall in their gaps.
        canvas.draw(Figure::Lines(vec![line.to_vec()]), Style::stroke(pen.colour.faded(0.35), pen.weight));
    }
    canvas.draw(Figure::Lines(vec![line.to_vec()]), pen.line());
    for (at, heading) in arrows(line, ARROW_SPACING / pen.weight) {
        let head = Figure::Area(vec![arrow_head(at, heading * pen.weight.max(0.7))]);
        mark(canvas, head, Style::fill(pen.colour).outlined(pen.colour, 0.8));
    }
}

/// Marks where each route ends, if not where it began, and then every start, that of an idle vehicle too.
fn draw_ends(canvas: &mut Canvas, view: &View, picture: &Picture) {
    let paths = picture.routes.iter().filter(|route| route.badge.is_none()).count();
    let size = if paths > MANY_PATHS { 0.4 } else { 1.0 };
    for end in picture.routes.iter().filter_map(Trace::open_end) {
        mark_end(canvas, view.point(end), size);
    }
    let firsts = picture.routes.iter().filter_map(|route| route.points.first());
    let mut starts: Vec<DVec2> = picture.input.starts.iter().chain(firsts).copied().collect();
    starts.dedup();
    starts.into_iter().for_each(|start| mark_start(canvas, view.point(start), size));
}

impl Trace<'_> {
    /// Its last point, unless that is its first.
    pub(super) fn open_end(&self) -> Option<DVec2> {
        self.points.last().filter(|&last| *last != self.points[0]).copied()
    }
}

/// Draws a symbol, which in the replay keeps its size at any zoom.
fn mark(canvas: &mut Canvas, figure: Figure, style: Style) {
    canvas.group("mark", None, |canvas| canvas.draw(figure, style));
}

pub(super) fn mark_start(canvas: &mut Canvas, at: DVec2, size: f64) {
    mark(canvas, Figure::Circle(at, 7.5 * size), Style::fill(START).outlined(Colour::WHITE, 2.2 * size));
}

pub(super) fn mark_end(canvas: &mut Canvas, at: DVec2, size: f64) {
    let square = Figure::rectangle(at - 6.5 * size, at + 6.5 * size);
    mark(canvas, square, Style::fill(super::INK).outlined(Colour::WHITE, 2.2 * size));
}

pub(super) fn arrow_head(at: DVec2, heading: DVec2) -> Vec<DVec2> {
    let corners = [dvec2(6.5, 0.0), dvec2(-5.5, 4.8), dvec2(-3.0, 0.0), dvec2(-5.5, -4.8)];
    corners.map(|corner| at + heading.rotate(corner)).to_vec()
}

/// Places and headings for arrows: on the longest leg of each stretch of the route, off its middle so that the arrows
/// of a leg that is travelled both ways do not meet.
fn arrows(route: &[DVec2], spacing: f64) -> Vec<(DVec2, DVec2)> {
    let mut arrows = Vec::new();
    let mut travelled = spacing / 2.0;
    let mut longest_from = DVec2::ZERO;
    let mut longest = DVec2::ZERO;
    for (i, leg) in route.windows(2).enumerate() {
        let step = leg[1] - leg[0];
        travelled += step.length();
        if step.length() > longest.length() {
            longest_from = leg[0];
            longest = step;
        }
        let last_chance = arrows.is_empty() && i + 2 == route.len();
        if (travelled >= spacing || last_chance) && longest.length() > 8.0 {
            arrows.push((longest_from + 0.6 * longest, longest.normalize()));
            travelled = 0.0;
            longest = DVec2::ZERO;
        }
    }
    arrows
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arrows_point_the_way_of_travel_out_and_back() {
        let placed = arrows(&[DVec2::ZERO, dvec2(200.0, 0.0), DVec2::ZERO], 150.0);
        assert_eq!(placed, [(dvec2(120.0, 0.0), DVec2::X), (dvec2(80.0, 0.0), DVec2::NEG_X)]);
    }

    #[test]
    fn a_short_route_has_an_arrow_and_one_that_stays_put_has_none() {
        assert_eq!(arrows(&[DVec2::ZERO, dvec2(0.0, 20.0)], 150.0).len(), 1);
        assert!(arrows(&[DVec2::ZERO, DVec2::ZERO], 150.0).is_empty());
    }
}
