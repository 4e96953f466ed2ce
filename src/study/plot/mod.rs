//! A study as one picture: the gap against each parameter that was varied, then box plots.

mod boxes;
mod sweep;

use super::Study;
use crate::report::canvas::{Canvas, Colour, Label};
use crate::report::text::{counted, rounded};
use glam::dvec2;

/// Okabe and Ito's colours, which stay apart under colour blindness.
const COLOURS: [u32; 6] = [0x0072b2, 0xe69f00, 0x009e73, 0xd55e00, 0xcc79a7, 0x56b4e9];
const INK: Colour = Colour::solid(0x263040);
const PENCIL: Colour = INK.faded(0.75);
const WIDTH: f64 = 1060.0;
/// The height of the title's band.
const HEAD: f64 = 44.0;

impl Study {
    pub fn plot(&self) -> Canvas {
        let sweeps = sweep::panels(self);
        let boxes_top = HEAD + sweep::height(&sweeps);
        let each = if sweeps.is_empty() { "preset" } else { "value" };
        let title = format!("{} of each {each}", counted(self.trials(), "trial"));
        let mut canvas = Canvas::new(dvec2(WIDTH, boxes_top + boxes::height(self)), &title);
        canvas.write(Label::new(title, dvec2(20.0, 30.0), 19.0, INK));
        sweep::draw(&mut canvas, &sweeps, HEAD);
        boxes::draw(&mut canvas, self, boxes_top);
        canvas
    }
}

fn colour(index: usize) -> Colour {
    Colour::solid(COLOURS[index % COLOURS.len()])
}

/// A value on an axis, and its label, which may be empty.
struct Tick {
    value: f64,
    label: String,
}

/// Round values at about seven even steps, the first at most `low` and the last at least `high`, which is greater.
fn round_ticks(low: f64, high: f64) -> Vec<Tick> {
    let least_step = (high - low) / 7.0;
    let power = 10f64.powf(least_step.log10().floor());
    let step = [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= least_step).unwrap_or(10.0) * power;
    let values = ((low / step).floor() as i64..=(high / step).ceil() as i64).map(|index| index as f64 * step);
    values.map(|value| Tick { value, label: rounded(value, 6) }).collect()
}

/// The least and the greatest of `values`.
fn extremes(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    values.into_iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)))
}

/// Interpolates between the two nearest of some sorted values.
fn quantile(sorted: &[f64], share: f64) -> f64 {
    let rank = share * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[rank.floor() as usize], sorted[rank.ceil() as usize]);
    below + (above - below) * rank.fract()
}

#[cfg(test)]
mod tests {
    #[test]
    fn quantiles_interpolate() {
        let found = [0.0, 0.25, 0.5, 1.0].map(|share| super::quantile(&[1.0, 2.0, 4.0, 8.0], share));
        assert_eq!(found, [1.0, 1.75, 3.0, 8.0]);
    }
}
