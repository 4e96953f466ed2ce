//! The route: its line, its direction, its visits and its ends.

use super::{Picture, View};
use crate::geometry::segment::polyline_length;
use crate::report::canvas::{Canvas, Colour, Figure, Style};
use glam::{DVec2, dvec2};

pub(super) const LINE: Colour = Colour::solid(0x1559c9);
const START: Colour = Colour::solid(0x14934f);
/// The pixels of route from one arrow to the next, at least.
const ARROW_SPACING: f64 = 150.0;

pub(super) fn draw(canvas: &mut Canvas, view: &View, picture: &Picture) {
    let routes: Vec<_> = picture.routes.iter().map(|route| view.points(route)).collect();
    // The more ink there is on the page, the finer the pen.
    let ink: f64 = routes.iter().map(|route| polyline_length(route)).sum();
    let weight = (7000.0 / ink).sqrt().clamp(0.35, 1.0);

    canvas.draw(Figure::Lines(routes.clone()), Style::stroke(Colour::WHITE.faded(0.7), 5.0 * weight));
    canvas.draw(Figure::Lines(routes.clone()), Style::stroke(LINE, 2.6 * weight));
    let visits = view.points(&picture.visits);
    let dot = weight * (200.0 / visits.len() as f64).sqrt().clamp(0.7, 1.0);
    canvas.draw(Figure::dots(visits.clone()), Style::stroke(LINE, 8.5 * dot));
    canvas.draw(Figure::dots(visits), Style::stroke(Colour::WHITE, 4.5 * dot));
    for (at, heading) in routes.iter().flat_map(|route| arrows(route, ARROW_SPACING / weight)) {
        let head = Figure::Area(vec![arrow_head(at, heading * weight.max(0.7))]);
        mark(canvas, head, Style::fill(LINE).outlined(LINE, 0.8));
    }

    let size = if routes.len() > 10 { 0.4 } else { 1.0 };
    for route in &routes {
        let (Some(&first), Some(&last)) = (route.first(), route.last()) else { continue };
        if first != last {
            mark_end(canvas, last, size);
        }
        mark_start(canvas, first, size);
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
    let (mut travelled, mut longest) = (spacing / 2.0, (DVec2::ZERO, DVec2::ZERO));
    for (i, leg) in route.windows(2).enumerate() {
        let step = leg[1] - leg[0];
        travelled += step.length();
        if step.length() > longest.1.length() {
            longest = (leg[0], step);
        }
        let last_chance = arrows.is_empty() && i + 2 == route.len();
        if (travelled >= spacing || last_chance) && longest.1.length() > 8.0 {
            arrows.push((longest.0 + 0.6 * longest.1, longest.1.normalize()));
            (travelled, longest) = (0.0, (DVec2::ZERO, DVec2::ZERO));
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
