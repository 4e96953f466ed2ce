//! The bands above and below the map: title, caption, scale bar and key.

use super::{INK, PENCIL, Picture, View, key};
use crate::report::canvas::{Anchor, Canvas, Colour, Figure, Label, Style};
use crate::report::text::{distance, rounded, shortened};
use glam::{DVec2, dvec2};

pub(super) fn draw(canvas: &mut Canvas, view: &View, picture: &Picture) {
    let window = view.window();
    for (a, b) in [(DVec2::ZERO, window.max.with_y(window.min.y)), (window.min.with_y(window.max.y), view.page)] {
        canvas.draw(Figure::rectangle(a, b), Style::fill(Colour::WHITE));
    }
    let top = View::BAND - 14.0;
    let bottom = window.max.y + 22.0;
    let right = view.page.x - View::SIDE;

    let title = Label::new(shortened(&picture.title, 32), dvec2(View::SIDE, top), 19.0, INK);
    let mut caption = Label::new(&picture.caption, dvec2(right, top), 14.0, PENCIL).anchored(Anchor::End);
    let room = right - View::SIDE - title.width() - 16.0;
    caption.size *= (room / caption.width()).clamp(0.6, 1.0);
    canvas.write(title);
    canvas.write(caption);

    let left = scale_bar(canvas, dvec2(View::SIDE, bottom), view.scale, picture.input.metres);
    key::draw(canvas, left, dvec2(right, bottom), picture);
}

/// The largest 1, 2 or 5 times a power of ten that is at most `limit`.
fn round_length(limit: f64) -> f64 {
    let power = 10f64.powf(limit.log10().floor());
    [5.0, 2.0].into_iter().map(|factor| factor * power).find(|&length| length <= limit).unwrap_or(power)
}

/// Returns how far to the right it reaches.
fn scale_bar(canvas: &mut Canvas, left: DVec2, scale: f64, metres: bool) -> f64 {
    let length = round_length(170.0 / scale);
    let right = left + DVec2::X * length * scale;
    let ticks = vec![left - dvec2(0.0, 6.0), left, right, right - dvec2(0.0, 6.0)];
    canvas.draw(Figure::Lines(vec![ticks]), Style::stroke(INK, 1.6));
    let text = if metres && length >= 1000.0 { rounded(length / 1000.0, 1) + " km" } else { distance(length, metres) };
    let label = Label::new(text, right + dvec2(8.0, 1.5), 13.0, PENCIL);
    let reach = label.at.x + label.width();
    canvas.write(label);
    reach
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
