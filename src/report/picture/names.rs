//! The names of the goals, placed where they hide the least.

use super::{INK, Picture, View};
use crate::geometry::{Bounds, Shape};
use crate::report::canvas::{Anchor, Canvas, Label};
use crate::report::text::shortened;
use glam::{DVec2, dvec2};

/// With more goals than this, names would bury the map. They still show on hover.
const MOST_NAMES: usize = 80;
const SIZE: f64 = 12.5;

pub(super) fn draw(canvas: &mut Canvas, view: &View, picture: &Picture) {
    let goals = &picture.input.goals;
    if goals.len() > MOST_NAMES {
        return;
    }
    let legs = picture.routes.iter().flat_map(|route| route.windows(2).map(|leg| (leg[0], leg[1], 3.0)));
    let walls = picture.site.iter().flat_map(|polygon| polygon.edges()).map(|(a, b)| (a, b, 1.0));
    let borders = goals.iter().flat_map(|goal| goal.shape.edges()).map(|(a, b)| (a, b, 0.4));
    let lines: Vec<_> =
        legs.chain(walls).chain(borders).map(|(a, b, cost)| (view.point(a), view.point(b), cost)).collect();
    let ends = picture.routes.iter().flat_map(|route| route.first().into_iter().chain(route.last()));
    let mut taken: Vec<_> = ends.map(|&end| Bounds::of([view.point(end)]).grown(8.0)).collect();

    for goal in goals {
        let Some(name) = &goal.name else { continue };
        let label = Label { halo: true, ..Label::new(shortened(name, 28), DVec2::ZERO, SIZE, INK) };
        let half = dvec2(label.width() + 6.0, SIZE + 2.0) / 2.0;
        let window = view.window();
        let best = candidates(view, &goal.shape, half)
            .into_iter()
            .map(|(centre, cost)| (Bounds::of([centre - half, centre + half]), cost))
            .filter(|(spot, _)| window.contains(spot.min) && window.contains(spot.max))
            .filter(|(spot, _)| !taken.iter().any(|other| other.overlaps(*spot)))
            .map(|(spot, cost)| {
                let hidden: f64 = lines.iter().filter(|line| crosses(spot, line.0, line.1)).map(|line| line.2).sum();
                (spot, cost + hidden)
            })
            .min_by(|a, b| a.1.total_cmp(&b.1));
        if let Some((spot, _)) = best {
            taken.push(spot);
            canvas.write(Label { at: spot.centre() + dvec2(0.0, 0.35 * SIZE), ..label }.anchored(Anchor::Middle));
        }
    }
}

/// Centres for a label of the given half size, each with a cost: in the goal is best, then beside it.
fn candidates(view: &View, shape: &Shape, half: DVec2) -> Vec<(DVec2, f64)> {
    // Name one part of a goal in several, not the gap between them.
    let part = match (shape.polygons.first(), shape.lines.first()) {
        (Some(polygon), _) => Bounds::of(polygon.rings.iter().flatten().copied()),
        (None, Some(line)) => Bounds::of(line.iter().copied()),
        (None, None) => Bounds::of(shape.points.first().copied()),
    };
    let part = part.grown(shape.radius);
    let (centre, extent) = (view.point(part.centre()), (part.size() * view.scale / 2.0).max(DVec2::splat(5.0)));
    let directions =
        [(0.0, -1.0), (0.0, 1.0), (1.0, 0.0), (-1.0, 0.0), (0.8, -0.8), (-0.8, -0.8), (0.8, 0.8), (-0.8, 0.8)];
    let around = |reach: DVec2, cost: f64| {
        let steps = directions.into_iter().enumerate();
        steps.map(move |(i, direction)| (centre + DVec2::from(direction) * reach, cost + 0.02 * i as f64))
    };
    let mut centres: Vec<_> = around(extent + half + 2.0, 1.0).collect();
    if extent.y > half.y && extent.x > 0.8 * half.x {
        centres.push((centre, 0.0));
        centres.extend(around((extent - half).max(DVec2::ZERO) * 0.7, 0.2));
    }
    centres
}

/// Whether the segment `ab` meets the box.
fn crosses(spot: Bounds, a: DVec2, b: DVec2) -> bool {
    let across = (b - a).perp();
    spot.overlaps(Bounds::of([a, b])) && across.dot(spot.centre() - a).abs() <= across.abs().dot(spot.size() / 2.0)
}
