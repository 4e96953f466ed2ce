//! The key, which explains the symbols that a picture holds.

use super::badges::Badge;
use super::route::{self, Pen};
use super::{PENCIL, Picture, goals, site};
use crate::report::canvas::{Canvas, Figure, Label, Style};
use glam::{DVec2, dvec2};

/// The room that an entry takes besides its text, and that between two rows.
const SYMBOL_WIDTH: f64 = 36.0;
const ROW_HEIGHT: f64 = 19.0;

enum Symbol {
    Patch(Style),
    Line(Style),
    Route,
    Badge(String),
    Point,
    Hold,
    Start,
    End,
}

/// The symbols that the picture holds, each after its meaning.
fn symbols(picture: &Picture) -> Vec<(&'static str, Symbol)> {
    let input = picture.input;
    let travels = !picture.routes.is_empty();
    let badge = picture.routes.iter().find_map(|route| route.badge.clone()).unwrap_or_default();
    let stops = picture.routes.iter().flat_map(|route| route.visits).any(|&(goal, _)| input.stops_at(goal));
    let unvisited = picture.skipped.len() + picture.left_out.len() + picture.done.len();
    let entries = [
        ("start", Symbol::Start, travels || !input.starts.is_empty()),
        ("end", Symbol::End, picture.routes.iter().any(|route| route.open_end().is_some())),
        ("route", Symbol::Route, travels),
        (
            if badge.contains('-') { "vehicle-sortie" } else { "vehicle" },
            Symbol::Badge(badge.clone()),
            !badge.is_empty(),
        ),
        ("waypoint", Symbol::Point, travels && route::points_matter(input)),
        (if input.motion.photo { "picture" } else { "hold" }, Symbol::Hold, stops),
        ("travelled", Symbol::Line(route::TRAVELLED), !input.done.is_empty()),
        ("goal", Symbol::Patch(goals::VISITED.style(1.2)), input.goals.len() > unvisited),
        ("left out", Symbol::Patch(goals::LEFT_OUT.style(1.2)), !picture.left_out.is_empty()),
        ("done", Symbol::Patch(goals::DONE.style(1.2)), !picture.done.is_empty()),
        ("skipped", Symbol::Patch(goals::SKIPPED.style(1.2)), !picture.skipped.is_empty()),
        ("area", Symbol::Line(site::AREA), !input.areas.is_empty()),
        ("seen", Symbol::Patch(site::SEEN), picture.unseen.is_some()),
        ("unseen", Symbol::Patch(site::UNSEEN), picture.unseen.is_some_and(|unseen| !unseen.is_empty())),
        ("clearance", Symbol::Patch(site::MARGIN), input.clearance > 0.0),
    ];
    entries.into_iter().filter(|&(_, _, is_shown)| is_shown).map(|(text, symbol, _)| (text, symbol)).collect()
}

impl Symbol {
    fn draw(&self, canvas: &mut Canvas, at: DVec2) {
        let pen = Pen::of(0);
        match self {
            Self::Patch(style) => canvas.draw(Figure::rectangle(at - dvec2(8.0, 6.0), at + dvec2(8.0, 6.0)), *style),
            Self::Line(style) => canvas.draw(Figure::line(at - dvec2(10.0, 0.0), at + dvec2(9.0, 0.0)), *style),
            Self::Route => {
                canvas.draw(Figure::line(at - dvec2(11.0, 0.0), at), pen.line());
                canvas.draw(Figure::Area(vec![route::arrow_head(at + DVec2::X, DVec2::X)]), Style::fill(pen.colour));
            }
            Self::Badge(text) => {
                Badge { text: text.clone(), at: at - dvec2(2.0, 0.0), colour: pen.colour }.draw(canvas)
            }
            Self::Point => pen.mark_points(canvas, vec![at + dvec2(3.0, 0.0)]),
            Self::Hold => pen.mark_holds(canvas, vec![at + DVec2::X], 1.0),
            Self::Start => route::mark_start(canvas, at + DVec2::X, 1.0),
            Self::End => route::mark_end(canvas, at + DVec2::X, 1.0),
        }
    }
}

/// Sets the key in rows that end at `right`. The first row reaches no further than `left`, and the second has the rest.
pub(super) fn draw(canvas: &mut Canvas, left: f64, right: DVec2, picture: &Picture) {
    let entry = |(text, symbol)| (Label::new(text, DVec2::ZERO, 13.0, PENCIL), symbol);
    let entries: Vec<(Label, Symbol)> = symbols(picture).into_iter().map(entry).collect();
    let width = |row: &[(Label, Symbol)]| row.iter().map(|(label, _)| label.width() + SYMBOL_WIDTH).sum::<f64>();
    let fitting = (1..=entries.len()).take_while(|&count| width(&entries[..count]) <= right.x - left).count();
    let (first, second) = entries.split_at(fitting);
    let top = if second.is_empty() { right.y } else { right.y - 3.0 };
    for (row, y) in [(first, top), (second, top + ROW_HEIGHT)] {
        let mut x = right.x - width(row);
        for (label, symbol) in row {
            x += SYMBOL_WIDTH;
            symbol.draw(canvas, dvec2(x - 14.0, y - 3.0));
            canvas.write(Label { at: dvec2(x, y + 1.5), ..label.clone() });
            x += label.width();
        }
    }
}

impl Picture<'_> {
    /// The key for a page to lay out: each meaning, with a small drawing of its symbol.
    pub(in crate::report) fn key(&self) -> Vec<(String, Canvas)> {
        let entry = |(text, symbol): (&str, Symbol)| {
            let mut swatch = Canvas::new(dvec2(32.0, 20.0), "");
            symbol.draw(&mut swatch, dvec2(18.0, 10.0));
            (text.to_owned(), swatch)
        };
        symbols(self).into_iter().map(entry).collect()
    }
}
