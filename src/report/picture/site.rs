//! Floor and walls, and the shading on the floor: clearance, a cover, the area to see, and what is seen.

use super::{Picture, View};
use crate::geometry::{Bounds, Lattice, Polygon, Shape, area};
use crate::map::space;
use crate::report::canvas::{Canvas, Colour, Figure, Style};
use glam::DVec2;

const EDGE: Colour = Colour::solid(0x4a5568);
const SOLID: Colour = Colour::solid(0xc2c9d4);
const FLOOR: Style = Style::fill(Colour::solid(0xfcfbf8));
/// Floor on which the route may not go: within the clearance of a wall, or cut off.
pub(super) const MARGIN: Style = Style::fill(Colour::solid(0xebedf0));
pub(super) const SEEN: Style = Style::fill(Colour(0x3fbf7f, 0.16));
const ALARM: Colour = Colour::solid(0xd7263d);
const BLIND: Style = Style::fill(Colour::solid(0xf4a6af));
pub(super) const UNSEEN: Style = BLIND.outlined(ALARM, 1.0);
pub(super) const AREA: Style = Style::stroke(Colour::solid(0x17804a), 1.8).dashed(&[4.0, 2.5]);
const REGION_COLOURS: [u32; 7] = [0x2f7ed8, 0xf0a020, 0x2fa872, 0xd8527c, 0x8a63d2, 0x1fb0c0, 0xa3a82b];

pub(super) fn draw(canvas: &mut Canvas, view: &View, picture: &Picture) {
    if picture.input.map.is_empty() {
        open_ground(canvas, view, picture);
    } else {
        floor_plan(canvas, view, picture);
    }
    let areas = areas(picture);
    if let Some(unseen) = picture.unseen {
        let wanted = if areas.is_empty() { view.area(picture.site) } else { view.area(&common(&areas, picture.site)) };
        canvas.group("coverage", None, |canvas| {
            canvas.draw(wanted, SEEN);
            // The outline shows a sliver thinner than a pixel. Under the fill, it shows no seam between two pieces.
            canvas.draw(view.area(unseen), Style::stroke(ALARM, 2.0));
            canvas.draw(view.area(unseen), BLIND);
        });
    }
    canvas.draw(view.area(&areas), AREA);
    for (region, &rgb) in picture.regions.iter().zip(REGION_COLOURS.iter().cycle()) {
        canvas.draw(view.area([region]), Style::fill(Colour(rgb, 0.22)).outlined(Colour(rgb, 0.9), 1.0));
    }
}

/// The union of the areas that are to be seen.
fn areas(picture: &Picture) -> Vec<Polygon> {
    let shapes: Vec<&Shape> = picture.input.areas.iter().map(|area| &area.shape).collect();
    let bounds = shapes.iter().map(|shape| shape.bounds()).fold(Bounds::default(), Bounds::union);
    if bounds.is_empty() { Vec::new() } else { space::free_space(&Lattice::covering(bounds), &shapes, &[]) }
}

fn common(one: &[Polygon], other: &[Polygon]) -> Vec<Polygon> {
    let one = area::rings(one.to_vec());
    let outside = area::subtract(&one, &area::rings(other.to_vec()));
    area::subtract(&one, &area::rings(outside))
}

/// Fills the map's outline as solid, and cuts the floor out of it.
fn floor_plan(canvas: &mut Canvas, view: &View, picture: &Picture) {
    let pieces = picture.input.map.iter().flat_map(|feature| &feature.shape.polygons);
    let outlines = pieces.map(|polygon| view.rings(polygon.rings.first()));
    // Every stroke goes under every fill, so that no line shows where two pieces overlap.
    for style in [Style::stroke(EDGE, 5.0), Style::fill(SOLID)] {
        outlines.clone().for_each(|outline| canvas.draw(outline, style));
    }
    canvas.draw(view.area(picture.site), MARGIN);
    canvas.draw(view.area(picture.free), FLOOR);
    canvas.draw(view.area(picture.site), Style::stroke(EDGE, 1.1));
}

/// With no map, free space ends at a box that is no wall: only the rings inside it are drawn.
fn open_ground(canvas: &mut Canvas, view: &View, picture: &Picture) {
    let obstacles = picture.input.obstacles.iter().map(|feature| feature.shape.bounds());
    let built_on = obstacles.fold(Bounds::default(), Bounds::union);
    let is_the_box = |ring: &[DVec2]| {
        let bounds = Bounds::of(ring.iter().copied());
        let spare = (built_on.min - bounds.min).min(bounds.max - built_on.max).min_element();
        spare > 1.1 * picture.input.clearance + 1e-4 * built_on.diagonal()
    };
    let inside = |polygons: &[Polygon]| {
        view.rings(polygons.iter().flat_map(|polygon| &polygon.rings).filter(|ring| !is_the_box(ring)))
    };
    let window = view.window();
    canvas.draw(Figure::rectangle(window.min, window.max), FLOOR);
    if picture.input.clearance > 0.0 {
        canvas.draw(inside(picture.free), MARGIN);
    }
    canvas.draw(inside(picture.site), Style::fill(SOLID).outlined(EDGE, 1.1));
}
