//! A canvas as PNG.

use super::{Anchor, Canvas, Colour, Figure, Item, Label, Style, font};
use crate::{Error, Result};
use glam::DVec2;
use tiny_skia::{Color, FillRule, LineCap, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, StrokeDash, Transform};

/// Image pixels for each pixel of the canvas.
const DENSITY: f32 = 2.0;

impl Canvas {
    /// The drawing as a PNG file.
    pub fn png(&self) -> Result<Vec<u8>> {
        let size = (self.size.as_vec2() * DENSITY).as_uvec2();
        let mut image = Pixmap::new(size.x, size.y).ok_or_else(|| Error::other("the picture is too large for PNG"))?;
        image.fill(Color::WHITE);
        paint_all(&mut image, &self.items);
        image.encode_png().map_err(|error| Error::other(format!("cannot encode the picture: {error}")))
    }
}

fn paint_all(image: &mut Pixmap, items: &[Item]) {
    for item in items {
        match item {
            Item::Figure(figure, style) => paint(image, path_of(figure).as_ref(), *style, FillRule::EvenOdd),
            Item::Label(label) => paint_label(image, label),
            Item::Group { items, .. } => paint_all(image, items),
        }
    }
}

fn paint_label(image: &mut Pixmap, label: &Label) {
    let shift = match label.anchor {
        Anchor::Start => 0.0,
        Anchor::Middle => label.width() / 2.0,
        Anchor::End => label.width(),
    };
    let path = font::outline(&label.text, (label.at.x - shift) as f32, label.at.y as f32, label.size as f32);
    if label.halo {
        paint(image, path.as_ref(), Label::HALO, FillRule::Winding);
    }
    paint(image, path.as_ref(), Style::fill(label.colour), FillRule::Winding);
}

fn paint(image: &mut Pixmap, path: Option<&Path>, style: Style, rule: FillRule) {
    let Some(path) = path else { return };
    let zoom = Transform::from_scale(DENSITY, DENSITY);
    if let Some(colour) = style.fill {
        image.fill_path(path, &ink(colour), rule, zoom, None);
    }
    if let Some((colour, width)) = style.stroke {
        let dash = StrokeDash::new(style.dashes.iter().map(|dash| (dash * width) as f32).collect(), 0.0);
        let pen = Stroke {
            width: width as f32,
            line_cap: LineCap::Round,
            line_join: LineJoin::Round,
            dash,
            ..Stroke::default()
        };
        image.stroke_path(path, &ink(colour), &pen, zoom, None);
    }
}

fn ink(Colour(rgb, opacity): Colour) -> Paint<'static> {
    let [_, red, green, blue] = rgb.to_be_bytes();
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, (opacity * 255.0).round() as u8);
    paint
}

fn path_of(figure: &Figure) -> Option<Path> {
    let mut path = PathBuilder::new();
    match figure {
        Figure::Circle(centre, radius) => path.push_circle(centre.x as f32, centre.y as f32, *radius as f32),
        Figure::Lines(lines) => lines.iter().for_each(|line| trace(&mut path, line)),
        Figure::Area(rings) => {
            for ring in rings {
                trace(&mut path, ring);
                path.close();
            }
        }
    }
    path.finish()
}

fn trace(path: &mut PathBuilder, points: &[DVec2]) {
    let Some(first) = points.first() else { return };
    path.move_to(first.x as f32, first.y as f32);
    for point in if points.len() == 1 { points } else { &points[1..] } {
        path.line_to(point.x as f32, point.y as f32);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec2;

    #[test]
    fn areas_holes_dots_and_text_are_painted_where_they_are_put() {
        let square = |low: f64, high: f64| vec![dvec2(low, low), dvec2(high, low), dvec2(high, high), dvec2(low, high)];
        let mut canvas = Canvas::new(dvec2(100.0, 50.0), "test");
        canvas.draw(Figure::Area(vec![square(0.0, 30.0), square(10.0, 20.0)]), Style::fill(Colour::solid(0xff0000)));
        canvas.draw(Figure::dots([dvec2(40.0, 40.0)]), Style::stroke(Colour::solid(0x0000ff), 6.0));
        canvas.write(Label::new("█", dvec2(80.0, 30.0), 20.0, Colour::solid(0x00ff00)).anchored(Anchor::Middle));

        let image = Pixmap::decode_png(&canvas.png().unwrap()).unwrap();
        let at = |x: u32, y: u32| image.pixel(2 * x, 2 * y).map(|p| (p.red(), p.green(), p.blue())).unwrap();
        assert_eq!((image.width(), image.height()), (200, 100));
        assert_eq!([at(5, 5), at(15, 15)], [(255, 0, 0), (255, 255, 255)]);
        assert_eq!([at(40, 40), at(77, 25)], [(0, 0, 255), (0, 255, 0)]);
    }
}
