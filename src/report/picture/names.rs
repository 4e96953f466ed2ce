//! The names of the goals, placed where they hide the least.

use super::{INK, Picture, View};
use crate::geometry::{Bounds, Shape};
use crate::report::canvas::{Anchor, Canvas, Label};
use crate::report::text::shortened;
use glam::{DVec2, dvec2};

/// With more goals than this, names would bury the map. They still show on hover.
const MOST_NAMES: usize = 80;
const MOST_PARTS: usize = 4;
const SIZE: f64 = 12.5;

/// No name goes where something is `taken`.
pub(super) fn draw(canvas: &mut Canvas, view: &View, picture: &Picture, mut taken: Vec<Bounds>) {
    let goals = &picture.input.goals;
    if goals.len() > MOST_NAMES {
        return;
    }
    let legs = picture.routes.iter().flat_map(|route| route.points.windows(2).map(|leg| (leg[0], leg[1], 3.0)));
    let walls = picture.site.iter().flat_map(|polygon| polygon.edges()).map(|(a, b)| (a, b, 1.0));
    let borders = goals.iter().flat_map(|goal| goal.shape.edges()).map(|(a, b)| (a, b, 0.4));
    let lines: Vec<_> =
        legs.chain(walls).chain(borders).map(|(a, b, cost)| (view.point(a), view.point(b), cost)).collect();
    let ends = picture.routes.iter().flat_map(|route| route.points.first().into_iter().chain(route.points.last()));
    taken.extend(ends.map(|&end| Bounds::of([view.point(end)]).grown(8.0)));

    let named = goals.iter().filter_map(|goal| Some((goal.name.as_ref()?, &goal.shape)));
    for (name, part) in named.flat_map(|(name, shape)| parts(shape).map(move |part| (name, part))) {
        let label = Label { halo: true, ..Label::new(shortened(name, 28), DVec2::ZERO, SIZE, INK) };
        let half = dvec2(label.width() + 6.0, SIZE + 2.0) / 2.0;
        let window = view.window();
        let around = view.bounds(part.bounds()).grown(2.0 * half.x + 10.0);
        let near: Vec<_> = lines.iter().filter(|line| around.meets_segment(line.0, line.1)).collect();
        let best = candidates(view, &part, half)
            .into_iter()
            .map(|(centre, cost)| (Bounds::of([centre - half, centre + half]), cost))
            .filter(|(spot, _)| window.contains(spot.min) && window.contains(spot.max))
            .filter(|(spot, _)| !taken.iter().any(|other| other.overlaps(*spot)))
            .map(|(spot, cost)| {
                let hidden: f64 =
                    near.iter().filter(|line| spot.meets_segment(line.0, line.1)).map(|line| line.2).sum();
                (spot, cost + hidden)
            })
            .min_by(|a, b| a.1.total_cmp(&b.1));
        if let Some((spot, _)) = best {
            taken.push(spot);
            canvas.write(Label { at: spot.centre() + dvec2(0.0, 0.35 * SIZE), ..label }.anchored(Anchor::Middle));
        }
    }
}

/// The first few parts of a goal. Each bears the name, so that none looks like a goal that was missed.
fn parts(shape: &Shape) -> impl Iterator<Item = Shape> + '_ {
    let polygons = shape.polygons.iter().cloned().map(Shape::polygon);
    let lines = shape.lines.iter().cloned().map(Shape::line);
    let points = shape.points.iter().copied().map(Shape::point);
    polygons.chain(lines).chain(points).take(MOST_PARTS).map(|part| Shape { radius: shape.radius, ..part })
}

/// Centres for a label of the given half size, each with a cost: in the goal is best, then beside it.
fn candidates(view: &View, part: &Shape, half: DVec2) -> Vec<(DVec2, f64)> {
    let bounds = part.bounds();
    let centre = view.point(bounds.centre());
    let extent = (bounds.size() * view.scale / 2.0).max(DVec2::splat(7.0));
    let covers = |at: DVec2| part.reaches(view.local(at), 0.0);
    let grid = (-5..=5).flat_map(|x| (-5..=5).map(move |y| dvec2(x.into(), y.into()) / 6.0));
    let inside = grid.map(|step| (centre + step * extent, 0.3 * step.length()));
    let inside =
        inside.filter(|&(at, _)| Bounds::of([at - 0.8 * half, at + 0.8 * half]).corners().into_iter().all(covers));

    let directions =
        [(0.0, -1.0), (0.0, 1.0), (1.0, 0.0), (-1.0, 0.0), (0.8, -0.8), (-0.8, -0.8), (0.8, 0.8), (-0.8, 0.8)];
    let beside = directions.into_iter().map(DVec2::from).enumerate().map(|(i, direction)| {
        // A goal that does not fill its box is named at its outermost vertex, not at an empty corner of the box.
        let outwards = |point: &DVec2| direction.dot(*point);
        let tip = part.vertices().map(|point| view.point(point)).max_by(|a, b| outwards(a).total_cmp(&outwards(b)));
        let side = centre + direction * extent;
        let fills = part.radius > 0.0 || part.reaches(view.local(side), 8.0 / view.scale);
        (tip.filter(|_| !fills).unwrap_or(side) + direction * (half + 2.0), 1.0 + 0.02 * i as f64)
    });
    inside.chain(beside).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Polygon;

    #[test]
    fn a_bent_goal_is_named_on_an_arm_and_not_in_its_hollow() {
        let corners = [(0.0, 0.0), (10.0, 0.0), (10.0, 2.0), (2.0, 2.0), (2.0, 10.0), (0.0, 10.0)];
        let bent = Shape::polygon(Polygon::new(vec![corners.map(DVec2::from).to_vec()]));
        let view = View::new(bent.bounds());
        let (best, _) =
            candidates(&view, &bent, dvec2(30.0, 8.0)).into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
        assert!(bent.reaches(view.local(best), 0.0));
    }
}
