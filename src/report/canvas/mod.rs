//! A drawing in pixels, with y down, that is written as SVG or PNG.

mod font;
mod png;
mod svg;

use glam::DVec2;

/// Red, green and blue as `0xRRGGBB`, and an opacity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Colour(pub u32, pub f32);

impl Colour {
    pub const WHITE: Self = Self::solid(0xffffff);

    pub const fn solid(rgb: u32) -> Self {
        Self(rgb, 1.0)
    }

    pub const fn faded(self, opacity: f32) -> Self {
        Self(self.0, opacity)
    }
}

/// How a figure is painted. Strokes have round ends and joins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Style {
    fill: Option<Colour>,
    stroke: Option<(Colour, f64)>,
    /// The lengths of the stroke's dashes and gaps in turn, in widths of the stroke. With none it is unbroken.
    dashes: &'static [f64],
}

impl Style {
    pub const fn fill(colour: Colour) -> Self {
        Self { fill: Some(colour), stroke: None, dashes: &[] }
    }

    pub const fn stroke(colour: Colour, width: f64) -> Self {
        Self { fill: None, stroke: Some((colour, width)), dashes: &[] }
    }

    pub const fn outlined(self, colour: Colour, width: f64) -> Self {
        Self { stroke: Some((colour, width)), ..self }
    }

    pub const fn dashed(self, dashes: &'static [f64]) -> Self {
        Self { dashes, ..self }
    }
}

/// Something to paint.
#[derive(Clone, Debug)]
pub(crate) enum Figure {
    /// Closed rings, filled by the even-odd rule.
    Area(Vec<Vec<DVec2>>),
    /// Open polylines. One of a single point is a dot as wide as the stroke.
    Lines(Vec<Vec<DVec2>>),
    /// A centre and a radius.
    Circle(DVec2, f64),
}

impl Figure {
    pub fn line(from: DVec2, to: DVec2) -> Self {
        Self::Lines(vec![vec![from, to]])
    }

    pub fn dots(points: impl IntoIterator<Item = DVec2>) -> Self {
        Self::Lines(points.into_iter().map(|point| vec![point]).collect())
    }

    pub fn rectangle(a: DVec2, b: DVec2) -> Self {
        Self::Area(vec![vec![a, a.with_x(b.x), b, a.with_y(b.y)]])
    }
}

/// Which part of a label lies at its position.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

/// One line of text.
#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub text: String,
    /// A point on the baseline.
    pub at: DVec2,
    pub size: f64,
    pub colour: Colour,
    pub anchor: Anchor,
    /// Whether a white rim keeps it legible over lines.
    pub halo: bool,
}

impl Label {
    const HALO: Style = Style::stroke(Colour::WHITE.faded(0.85), 3.0);

    pub fn new(text: impl Into<String>, at: DVec2, size: f64, colour: Colour) -> Self {
        Self { text: text.into(), at, size, colour, anchor: Anchor::Start, halo: false }
    }

    pub fn anchored(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    pub fn width(&self) -> f64 {
        font::width(&self.text) * self.size
    }
}

#[derive(Clone, Debug)]
enum Item {
    Figure(Figure, Style),
    Label(Label),
    /// Items that belong together, with a class for style sheets and a name to show on hover.
    Group {
        class: &'static str,
        name: Option<String>,
        items: Vec<Item>,
    },
}

/// Figures and labels in the order in which they are painted, on white.
#[derive(Clone, Debug)]
pub(crate) struct Canvas {
    size: DVec2,
    title: String,
    items: Vec<Item>,
}

impl Canvas {
    /// An empty drawing. The title is not painted: it describes the drawing to those who cannot see it.
    pub fn new(size: DVec2, title: impl Into<String>) -> Self {
        Self { size: size.ceil(), title: title.into(), items: Vec::new() }
    }

    pub fn draw(&mut self, figure: Figure, style: Style) {
        if !matches!(&figure, Figure::Area(parts) | Figure::Lines(parts) if parts.is_empty()) {
            self.items.push(Item::Figure(figure, style));
        }
    }

    pub fn write(&mut self, label: Label) {
        self.items.push(Item::Label(label));
    }

    /// Gathers whatever `paint` adds into one group.
    pub fn group(&mut self, class: &'static str, name: Option<String>, paint: impl FnOnce(&mut Self)) {
        let first = self.items.len();
        paint(self);
        let items = self.items.split_off(first);
        if !items.is_empty() {
            self.items.push(Item::Group { class, name, items });
        }
    }
}
