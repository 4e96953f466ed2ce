//! A study as box plots of length and time, with a dot for every trial.

use super::{Case, Sample, Study, quality};
use crate::report::canvas::{Anchor, Canvas, Colour, Figure, Label, Style};
use crate::report::text::{counted, duration, rounded, shortened};
use glam::dvec2;

/// Okabe and Ito's colours, which stay apart under colour blindness.
const COLOURS: [u32; 6] = [0x0072b2, 0xe69f00, 0x009e73, 0xd55e00, 0xcc79a7, 0x56b4e9];
const INK: Colour = Colour::solid(0x263040);
const WIDTH: f64 = 1060.0;
const TOP: f64 = 92.0;
/// The height of one sample, and the space between inputs.
const ROW: f64 = 20.0;
const GAP: f64 = 14.0;
/// The most dots in a row. The box is of all trials.
const MOST_DOTS: usize = 300;

/// The horizontal scale of one panel.
struct Axis {
    title: &'static str,
    pixels: [f64; 2],
    /// Rising values with their labels. The first and the last are the ends of the axis.
    ticks: Vec<(f64, String)>,
    /// What is plotted of a sample.
    values: fn(&Case, &Sample) -> Vec<f64>,
}

impl Study {
    pub fn plot(&self) -> Canvas {
        let block = ROW * self.presets().len() as f64 + GAP;
        let bottom = TOP + block * self.cases.len() as f64;
        let title = format!("{} of each preset", counted(self.trials(), "trial"));
        let mut canvas = Canvas::new(dvec2(WIDTH, bottom + 36.0), &title);
        canvas.write(Label::new(title, dvec2(20.0, 30.0), 19.0, INK));
        let key = "box: quartiles and median · line: least to greatest · dots: trials";
        canvas.write(Label::new(key, dvec2(WIDTH - 20.0, 30.0), 13.0, INK.faded(0.75)).anchored(Anchor::End));
        for band in (0..self.cases.len()).step_by(2).map(|index| TOP + block * index as f64) {
            let area = Figure::rectangle(dvec2(12.0, band), dvec2(WIDTH - 12.0, band + block));
            canvas.draw(area, Style::fill(INK.faded(0.04)));
        }
        let axes = [self.length_axis(), self.time_axis()];
        axes.iter().for_each(|axis| axis.draw(&mut canvas, bottom));
        for (index, case) in self.cases.iter().enumerate() {
            let top = TOP + block * index as f64;
            canvas.write(Label::new(shortened(&case.name.short, 24), dvec2(20.0, top + block / 2.0 + 4.0), 13.0, INK));
            for (row, sample) in case.samples.iter().enumerate() {
                let y = top + GAP / 2.0 + ROW * (row as f64 + 0.5);
                let name =
                    Label::new(shortened(&sample.preset.short, 20), dvec2(325.0, y + 4.0), 12.0, INK.faded(0.75));
                canvas.write(name.anchored(Anchor::End));
                for axis in &axes {
                    let xs = (axis.values)(case, sample).into_iter().map(|value| axis.x(value)).collect();
                    draw_box(&mut canvas, xs, y, Colour::solid(COLOURS[row % COLOURS.len()]));
                }
            }
        }
        canvas
    }

    fn length_axis(&self) -> Axis {
        let values = |case: &Case, sample: &Sample| {
            sample.lengths.iter().filter_map(|&length| quality::deviation(length, case.l_ref)).collect()
        };
        let (low, high) = self.range(values, (0.0, 0.1));
        let power = 10f64.powf(((high - low) / 7.0).log10().floor());
        let step =
            [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power * 7.0 >= high - low).unwrap_or(10.0) * power;
        let values_of_ticks = ((low / step).floor() as i32..=(high / step).ceil() as i32).map(|i| f64::from(i) * step);
        let ticks = values_of_ticks.map(|value| (value, rounded(value, 3))).collect();
        Axis { title: "length, % above the reference", pixels: [345.0, 760.0], ticks, values }
    }

    fn time_axis(&self) -> Axis {
        let values = |_: &Case, sample: &Sample| sample.seconds.iter().map(|time| time.max(1e-6).log10()).collect();
        let (low, high) = self.range(values, (f64::INFINITY, f64::NEG_INFINITY));
        let (first, last) = (low.floor() as i32, high.floor() as i32 + 1);
        // There is room for five labels.
        let labelled = |power: i32| (power - first) % ((last - first + 3) / 4) == 0;
        let label = |power: i32| if labelled(power) { duration(10f64.powi(power)) } else { String::new() };
        let ticks = (first..=last).map(|power| (f64::from(power), label(power))).collect();
        Axis { title: "time of a trial", pixels: [810.0, WIDTH - 40.0], ticks, values }
    }

    /// The range `least`, widened to hold the values of every sample.
    fn range(&self, values: fn(&Case, &Sample) -> Vec<f64>, least: (f64, f64)) -> (f64, f64) {
        let all = self.cases.iter().flat_map(|case| case.samples.iter().flat_map(move |sample| values(case, sample)));
        all.fold(least, |(low, high), value| (low.min(value), high.max(value)))
    }
}

impl Axis {
    fn x(&self, value: f64) -> f64 {
        let (low, high) = (self.ticks[0].0, self.ticks[self.ticks.len() - 1].0);
        self.pixels[0] + (self.pixels[1] - self.pixels[0]) * (value - low) / (high - low)
    }

    fn draw(&self, canvas: &mut Canvas, bottom: f64) {
        let middle = self.pixels[0].midpoint(self.pixels[1]);
        canvas.write(Label::new(self.title, dvec2(middle, TOP - 28.0), 14.0, INK).anchored(Anchor::Middle));
        for (value, text) in &self.ticks {
            let (x, strength) = (self.x(*value), if text == "0" { 0.6 } else { 0.13 });
            canvas.draw(Figure::line(dvec2(x, TOP), dvec2(x, bottom)), Style::stroke(INK.faded(strength), 1.0));
            for y in [TOP - 7.0, bottom + 17.0] {
                canvas.write(Label::new(text, dvec2(x, y), 12.0, INK.faded(0.75)).anchored(Anchor::Middle));
            }
        }
    }
}

fn draw_box(canvas: &mut Canvas, mut xs: Vec<f64>, y: f64, colour: Colour) {
    if xs.is_empty() {
        return;
    }
    let half = 0.36 * ROW;
    let scattered = |(index, &x): (usize, &f64)| dvec2(x, y + half * (1.6 * (index as f64 * 0.618_034).fract() - 0.8));
    let dots = Figure::dots(xs.iter().take(MOST_DOTS).enumerate().map(scattered));
    canvas.draw(dots, Style::stroke(colour.faded(0.4), 2.4));
    xs.sort_by(f64::total_cmp);
    let [least, lower, median, upper, greatest] = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| quantile(&xs, share));
    let whiskers = [[least, lower], [upper, greatest]].map(|ends| ends.map(|x| dvec2(x, y)).to_vec());
    canvas.draw(Figure::Lines(whiskers.to_vec()), Style::stroke(colour, 1.0));
    let quartiles = Figure::rectangle(dvec2(lower, y - half), dvec2(upper, y + half));
    canvas.draw(quartiles, Style::fill(colour.faded(0.15)).outlined(colour, 1.2));
    canvas.draw(Figure::line(dvec2(median, y - half), dvec2(median, y + half)), Style::stroke(INK, 1.6));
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
