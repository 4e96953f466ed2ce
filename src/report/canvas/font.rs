//! The built-in font: it measures labels, and draws them in a PNG. Its widths are close to Helvetica's.

use std::sync::LazyLock;
use tiny_skia::{Path, PathBuilder};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

static FACE: LazyLock<Face> =
    LazyLock::new(|| Face::parse(dejavu::sans_condensed::regular(), 0).expect("the built-in font is valid"));

/// Each glyph of `text` with its advance, in font units. A letter that the font lacks is a box.
fn glyphs(text: &str) -> impl Iterator<Item = (GlyphId, f32)> {
    text.chars().map(|letter| {
        let glyph = FACE.glyph_index(letter).unwrap_or_default();
        (glyph, f32::from(FACE.glyph_hor_advance(glyph).unwrap_or(0)))
    })
}

/// The width of `text` at size 1.
pub(super) fn width(text: &str) -> f64 {
    glyphs(text).map(|(_, advance)| f64::from(advance)).sum::<f64>() / f64::from(FACE.units_per_em())
}

/// The outline of `text`, whose baseline starts at `x`, `y`; `None` if it is blank.
pub(super) fn outline(text: &str, x: f32, y: f32, size: f32) -> Option<Path> {
    let mut pen = Pen { path: PathBuilder::new(), x, y, scale: size / f32::from(FACE.units_per_em()) };
    for (glyph, advance) in glyphs(text) {
        FACE.outline_glyph(glyph, &mut pen);
        pen.x += advance * pen.scale;
    }
    pen.path.finish()
}

struct Pen {
    path: PathBuilder,
    x: f32,
    y: f32,
    scale: f32,
}

impl Pen {
    fn place<const N: usize>(&self, points: [(f32, f32); N]) -> [(f32, f32); N] {
        points.map(|(x, y)| (self.x + x * self.scale, self.y - y * self.scale))
    }
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        let [to] = self.place([(x, y)]);
        self.path.move_to(to.0, to.1);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let [to] = self.place([(x, y)]);
        self.path.line_to(to.0, to.1);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let [a, to] = self.place([(x1, y1), (x, y)]);
        self.path.quad_to(a.0, a.1, to.0, to.1);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let [a, b, to] = self.place([(x1, y1), (x2, y2), (x, y)]);
        self.path.cubic_to(a.0, a.1, b.0, b.1, to.0, to.1);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
