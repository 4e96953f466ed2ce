//! The bands above and below the map: title, caption, scale bar and key.

use super::{INK, PENCIL, Picture, View, goals, route, site};
use crate::report::canvas::{Anchor, Canvas, Colour, Figure, Label, Style};
use crate::report::text::{distance, rounded, shortened};
use glam::{DVec2, dvec2};

pub(super) fn draw(canvas: &mut Canvas, view: &View, picture: &Picture) {
    let window = view.window();
    for (a, b) in [(DVec2::ZERO, window.max.with_y(window.min.y)), (window.min.with_y(window.max.y), view.page)] {
        canvas.draw(Figure::rectangle(a, b), Style::fill(Colour::WHITE));
    }
    let (top, bottom, right) = (View::BAND - 14.0, window.max.y + 22.0, view.page.x - View::SIDE);
    canvas.write(Label::new(shortened(&picture.title, 32), dvec2(View::SIDE, top), 19.0, INK));
    canvas.write(Label::new(&picture.caption, dvec2(right, top), 14.0, PENCIL).anchored(Anchor::End));
    scale_bar(canvas, dvec2(View::SIDE, bottom), view.scale, picture.input.frame.is_degrees());
    key(canvas, dvec2(right, bottom), picture);
}

/// The largest 1, 2 or 5 times a power of ten that is at most `limit`.
fn round_length(limit: f64) -> f64 {
    let power = 10f64.powf(limit.log10().floor());
    [5.0, 2.0].into_iter().map(|factor| factor * power).find(|&length| length <= limit).unwrap_or(power)
}

fn scale_bar(canvas: &mut Canvas, left: DVec2, scale: f64, degrees: bool) {
    let length = round_length(170.0 / scale);
    let right = left + DVec2::X * length * scale;
    let ticks = vec![left - dvec2(0.0, 6.0), left, right, right - dvec2(0.0, 6.0)];
    canvas.draw(Figure::Lines(vec![ticks]), Style::stroke(INK, 1.6));
    let text =
        if degrees && length >= 1000.0 { rounded(length / 1000.0, 1) + " km" } else { distance(length, degrees) };
    canvas.write(Label::new(text, right + dvec2(8.0, 1.5), 13.0, PENCIL));
}

enum Symbol {
    Patch(Style),
    Route,
    Start,
    End,
}

/// The symbols that the picture holds, each after its meaning.
fn symbols(picture: &Picture) -> Vec<(String, Symbol)> {
    let (input, travels) = (picture.input, !picture.routes.is_empty());
    let entries = [
        ("start", Symbol::Start, travels),
        ("end", Symbol::End, picture.routes.iter().any(|route| route.first() != route.last())),
        ("route", Symbol::Route, travels),
        ("goal", Symbol::Patch(goals::VISITED.style(1.2)), input.goals.len() > picture.skipped.len()),
        ("skipped", Symbol::Patch(goals::SKIPPED.style(1.2)), !picture.skipped.is_empty()),
        ("seen", Symbol::Patch(site::SEEN), picture.unseen.is_some()),
        ("unseen", Symbol::Patch(site::UNSEEN), picture.unseen.is_some_and(|unseen| !unseen.is_empty())),
        ("clearance", Symbol::Patch(site::MARGIN), input.clearance > 0.0),
    ];
    entries.into_iter().filter(|&(_, _, is_shown)| is_shown).map(|(text, symbol, _)| (text.into(), symbol)).collect()
}

impl Symbol {
    fn draw(&self, canvas: &mut Canvas, at: DVec2) {
        match *self {
            Self::Patch(style) => canvas.draw(Figure::rectangle(at - dvec2(8.0, 6.0), at + dvec2(8.0, 6.0)), style),
            Self::Start => route::mark_start(canvas, at + DVec2::X, 1.0),
            Self::End => route::mark_end(canvas, at + DVec2::X, 1.0),
            Self::Route => {
                canvas.draw(Figure::line(at - dvec2(11.0, 0.0), at), Style::stroke(route::LINE, 2.6));
                canvas.draw(Figure::Area(vec![route::arrow_head(at + DVec2::X, DVec2::X)]), Style::fill(route::LINE));
            }
        }
    }
}

/// Explains the symbols in a row that ends at `right`.
fn key(canvas: &mut Canvas, mut right: DVec2, picture: &Picture) {
    for (text, symbol) in symbols(picture).into_iter().rev() {
        let mut label = Label::new(text, right + dvec2(0.0, 1.5), 13.0, PENCIL);
        label.at.x -= label.width();
        let at = dvec2(label.at.x - 14.0, right.y - 3.0);
        symbol.draw(canvas, at);
        canvas.write(label);
        right.x = at.x - 22.0;
    }
}

impl Picture<'_> {
    /// The key for a page to lay out: each meaning, with a small drawing of its symbol.
    pub(in crate::report) fn key(&self) -> Vec<(String, Canvas)> {
        let entry = |(text, symbol): (String, Symbol)| {
            let mut swatch = Canvas::new(dvec2(26.0, 18.0), "");
            symbol.draw(&mut swatch, dvec2(13.0, 9.0));
            (text, swatch)
        };
        symbols(self).into_iter().map(entry).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_scale_bar_is_a_round_length() {
        assert_eq!(
            [1.0, 7.3, 199.0, 2500.0, 0.031].map(|limit| rounded(round_length(limit), 1)),
            ["1", "5", "100", "2000", "0.02"]
        );
    }
}
