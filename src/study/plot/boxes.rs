//! Box plots of the gap and the time, with a dot for every trial.

use super::{INK, PENCIL, Tick, WIDTH, colour, extremes, quantile, round_ticks};
use crate::report::canvas::{Anchor, Canvas, Colour, Figure, Label, Style};
use crate::report::text::{duration, shortened};
use crate::study::{Case, Sample, Study};
use glam::dvec2;
use std::ops::Range;

/// The room for the axes above the rows, and for the axes and the key below them.
const ABOVE: f64 = 48.0;
const BELOW: f64 = 58.0;
/// The height of one sample, and the space between inputs.
const ROW: f64 = 20.0;
const GAP: f64 = 14.0;
/// Where the names of the variants end.
const NAMES_END: f64 = 365.0;
/// The most dots in a row. The box is of all trials.
const MOST_DOTS: usize = 300;

/// The horizontal scale of one panel.
struct Axis {
    title: String,
    pixels: Range<f64>,
    /// In rising order. The first and the last are the ends of the axis.
    ticks: Vec<Tick>,
    /// What is plotted of a sample.
    values: fn(&Case, &Sample) -> Vec<f64>,
}

pub(super) fn height(study: &Study) -> f64 {
    ABOVE + band_height(study) * study.cases.len() as f64 + BELOW
}

/// The height of one input.
fn band_height(study: &Study) -> f64 {
    ROW * study.variants().len() as f64 + GAP
}

pub(super) fn draw(canvas: &mut Canvas, study: &Study, top: f64) {
    let band = band_height(study);
    let rows = top + ABOVE..top + height(study) - BELOW;
    for shaded in (0..study.cases.len()).step_by(2).map(|index| rows.start + band * index as f64) {
        let area = Figure::rectangle(dvec2(12.0, shaded), dvec2(WIDTH - 12.0, shaded + band));
        canvas.draw(area, Style::fill(INK.faded(0.04)));
    }
    let axes = [Axis::of_gaps(study), Axis::of_times(study)];
    axes.iter().for_each(|axis| axis.draw(canvas, &rows));
    for (index, case) in study.cases.iter().enumerate() {
        let top = rows.start + band * index as f64;
        canvas.write(Label::new(shortened(&case.name.short, 18), dvec2(20.0, top + band / 2.0 + 4.0), 13.0, INK));
        for (row, sample) in case.samples.iter().enumerate() {
            let y = top + GAP / 2.0 + ROW * (row as f64 + 0.5);
            let name = Label::new(shortened(&sample.variant.label(), 32), dvec2(NAMES_END, y + 4.0), 12.0, PENCIL);
            canvas.write(name.anchored(Anchor::End));
            for axis in &axes {
                let xs = (axis.values)(case, sample).into_iter().map(|value| axis.x(value)).collect();
                draw_box(canvas, xs, y, colour(row));
            }
        }
    }
    let key = "box: quartiles and median · line: least to greatest · dots: trials";
    canvas.write(Label::new(key, dvec2(WIDTH - 20.0, rows.end + 42.0), 12.0, PENCIL).anchored(Anchor::End));
}

/// What `values` gives for every sample of the study.
fn all(study: &Study, values: fn(&Case, &Sample) -> Vec<f64>) -> impl Iterator<Item = f64> {
    study.cases.iter().flat_map(move |case| case.samples.iter().flat_map(move |sample| values(case, sample)))
}

impl Axis {
    fn of_gaps(study: &Study) -> Self {
        let (low, high) = extremes(all(study, Case::gaps).chain([0.0, 0.1]));
        let noun = study.objective().map_or("gap", |objective| objective.noun());
        let title = format!("{noun}, % worse than the reference");
        Self { title, pixels: NAMES_END + 20.0..770.0, ticks: round_ticks(low, high), values: Case::gaps }
    }

    fn of_times(study: &Study) -> Self {
        let values = |_: &Case, sample: &Sample| sample.seconds.iter().map(|time| time.max(1e-6).log10()).collect();
        let (low, high) = extremes(all(study, values));
        let (first, last) = (low.floor() as i32, high.floor() as i32 + 1);
        // There is room for five labels.
        let labelled = |power: i32| (power - first) % ((last - first + 3) / 4) == 0;
        let label = |power: i32| if labelled(power) { duration(10f64.powi(power)) } else { String::new() };
        let ticks = (first..=last).map(|power| Tick { value: f64::from(power), label: label(power) }).collect();
        Self { title: "time of a trial".into(), pixels: 820.0..WIDTH - 40.0, ticks, values }
    }

    fn x(&self, value: f64) -> f64 {
        let (low, high) = (self.ticks[0].value, self.ticks[self.ticks.len() - 1].value);
        self.pixels.start + (self.pixels.end - self.pixels.start) * (value - low) / (high - low)
    }

    fn draw(&self, canvas: &mut Canvas, rows: &Range<f64>) {
        let middle = self.pixels.start.midpoint(self.pixels.end);
        canvas.write(Label::new(&self.title, dvec2(middle, rows.start - 28.0), 14.0, INK).anchored(Anchor::Middle));
        for Tick { value, label } in &self.ticks {
            let x = self.x(*value);
            let rule = Style::stroke(INK.faded(if label == "0" { 0.6 } else { 0.13 }), 1.0);
            canvas.draw(Figure::line(dvec2(x, rows.start), dvec2(x, rows.end)), rule);
            for y in [rows.start - 7.0, rows.end + 17.0] {
                canvas.write(Label::new(label, dvec2(x, y), 12.0, PENCIL).anchored(Anchor::Middle));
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
