//! The gap against the value of a parameter: a panel for each input and parameter.

use super::{INK, PENCIL, Tick, WIDTH, colour, extremes, quantile, round_ticks};
use crate::report::canvas::{Anchor, Canvas, Figure, Label, Style};
use crate::report::text::shortened;
use crate::study::{Case, Study, Variant, quality};
use glam::{DVec2, dvec2};

const PANEL_HEIGHT: f64 = 310.0;
/// The most curves that a panel names.
const MOST_NAMED: usize = 12;

pub(super) struct Panel<'a> {
    case: &'a Case,
    parameter: String,
    /// The values that were tried, each at its share of the way along the axis.
    ticks: Vec<Tick>,
    is_logarithmic: bool,
    curves: Vec<Curve>,
}

/// The variants that differ in this panel's parameter alone.
struct Curve {
    /// What they have in common.
    rest: Variant,
    points: Vec<Point>,
}

struct Point {
    along: f64,
    mean: f64,
    quartiles: [f64; 2],
}

pub(super) fn panels(study: &Study) -> Vec<Panel<'_>> {
    let swept = study.swept();
    study.cases.iter().flat_map(|case| swept.iter().map(move |parameter| Panel::new(case, parameter))).collect()
}

fn columns(panels: &[Panel]) -> usize {
    panels.len().clamp(1, 2)
}

pub(super) fn height(panels: &[Panel]) -> f64 {
    PANEL_HEIGHT * panels.len().div_ceil(columns(panels)) as f64
}

pub(super) fn draw(canvas: &mut Canvas, panels: &[Panel], top: f64) {
    let columns = columns(panels);
    let size = dvec2(WIDTH / columns as f64, PANEL_HEIGHT);
    for (index, panel) in panels.iter().enumerate() {
        panel.draw(canvas, dvec2(0.0, top) + size * dvec2((index % columns) as f64, (index / columns) as f64), size);
    }
    if !panels.is_empty() {
        let key = "dots: the mean gap, in % worse than the reference · bars: quartiles";
        canvas.write(Label::new(key, dvec2(WIDTH - 20.0, 30.0), 12.0, PENCIL).anchored(Anchor::End));
    }
}

impl<'a> Panel<'a> {
    fn new(case: &'a Case, parameter: &str) -> Self {
        let mut values = Vec::new();
        for value in case.samples.iter().filter_map(|sample| sample.variant.value_of(parameter)) {
            if !values.contains(&value) {
                values.push(value);
            }
        }
        let (ticks, is_logarithmic) = spread(&values);
        let mut curves: Vec<Curve> = Vec::new();
        for sample in &case.samples {
            let value = sample.variant.value_of(parameter);
            let Some(tick) = ticks.iter().find(|tick| Some(tick.label.as_str()) == value) else { continue };
            let mut gaps = case.gaps(sample);
            if gaps.is_empty() {
                continue;
            }
            gaps.sort_by(f64::total_cmp);
            let quartiles = [0.25, 0.75].map(|share| quantile(&gaps, share));
            let point = Point { along: tick.value, mean: quality::mean(&gaps), quartiles };
            let rest = sample.variant.without(parameter);
            match curves.iter_mut().find(|curve| curve.rest == rest) {
                Some(curve) => curve.points.push(point),
                None => curves.push(Curve { rest, points: vec![point] }),
            }
        }
        curves.iter_mut().for_each(|curve| curve.points.sort_by(|a, b| a.along.total_cmp(&b.along)));
        Self { case, parameter: parameter.into(), ticks, is_logarithmic, curves }
    }

    fn draw(&self, canvas: &mut Canvas, corner: DVec2, size: DVec2) {
        let key_width = if self.curves.len() > 1 { 170.0 } else { 0.0 };
        let top_left = corner + dvec2(70.0, 34.0);
        let bottom_right = corner + size - dvec2(30.0 + key_width, 62.0);
        let points = self.curves.iter().flat_map(|curve| &curve.points);
        let (low, high) = extremes(points.flat_map(|point| [point.mean, point.quartiles[0], point.quartiles[1]]));
        let levels = if low.is_finite() { round_ticks(low, high.max(low + 0.01)) } else { round_ticks(0.0, 1.0) };
        let (lowest, highest) = (levels[0].value, levels[levels.len() - 1].value);
        let at = |along: f64, gap: f64| {
            top_left + (bottom_right - top_left) * dvec2(0.04 + 0.92 * along, (highest - gap) / (highest - lowest))
        };

        canvas.write(Label::new(shortened(&self.case.name.short, 40), top_left - dvec2(0.0, 12.0), 14.0, INK));
        for Tick { value, label } in &levels {
            let y = at(0.0, *value).y;
            canvas.draw(Figure::line(top_left.with_y(y), bottom_right.with_y(y)), Style::stroke(INK.faded(0.13), 1.0));
            let label = Label::new(format!("{label}%"), dvec2(top_left.x - 6.0, y + 4.0), 12.0, PENCIL);
            canvas.write(label.anchored(Anchor::End));
        }
        let mut written_to = f64::NEG_INFINITY;
        for tick in &self.ticks {
            let foot = at(tick.value, lowest);
            canvas.draw(Figure::line(foot, foot + dvec2(0.0, 4.0)), Style::stroke(PENCIL, 1.0));
            let label = Label::new(shortened(&tick.label, 14), foot + dvec2(0.0, 18.0), 12.0, PENCIL);
            if foot.x - label.width() / 2.0 > written_to + 6.0 {
                written_to = foot.x + label.width() / 2.0;
                canvas.write(label.anchored(Anchor::Middle));
            }
        }
        let title = format!("{}{}", self.parameter, if self.is_logarithmic { " (logarithmic)" } else { "" });
        canvas.write(Label::new(title, at(0.5, lowest) + dvec2(0.0, 38.0), 13.0, INK).anchored(Anchor::Middle));

        for (index, curve) in self.curves.iter().enumerate() {
            let colour = colour(index);
            let means: Vec<_> = curve.points.iter().map(|point| at(point.along, point.mean)).collect();
            let bars = curve.points.iter().map(|point| point.quartiles.map(|gap| at(point.along, gap)).to_vec());
            canvas.draw(Figure::Lines(bars.collect()), Style::stroke(colour.faded(0.35), 4.0));
            canvas.draw(Figure::Lines(vec![means.clone()]), Style::stroke(colour, 1.8));
            canvas.draw(Figure::dots(means), Style::stroke(colour, 7.5));
            if self.curves.len() > 1 && index < MOST_NAMED {
                let swatch = dvec2(bottom_right.x + 14.0, top_left.y + 8.0 + 17.0 * index as f64);
                canvas.draw(Figure::dots([swatch]), Style::stroke(colour, 7.5));
                canvas.write(Label::new(shortened(&curve.rest.label(), 26), swatch + dvec2(10.0, 4.0), 12.0, PENCIL));
            }
        }
    }
}

/// Places `values` from 0 to 1, in rising order, and says whether the scale is logarithmic. Numbers keep their
/// proportions, on whichever scale parts the closest two further. Anything else is spaced evenly.
fn spread(values: &[&str]) -> (Vec<Tick>, bool) {
    let place = |positions: Vec<f64>| {
        let (low, high) = extremes(positions.iter().copied());
        let share = |position: f64| if high > low { (position - low) / (high - low) } else { 0.5 };
        let mut ticks: Vec<_> =
            positions.iter().zip(values).map(|(&at, &label)| Tick { value: share(at), label: label.into() }).collect();
        ticks.sort_by(|a, b| a.value.total_cmp(&b.value));
        ticks
    };
    let closest = |ticks: &[Tick]| extremes(ticks.windows(2).map(|pair| pair[1].value - pair[0].value)).0;
    let numbers: Option<Vec<f64>> =
        values.iter().map(|value| value.parse().ok().filter(|number: &f64| number.is_finite())).collect();
    let Some(numbers) = numbers else { return (place((0..values.len()).map(|index| index as f64).collect()), false) };
    let linear = place(numbers.clone());
    if numbers.iter().all(|&number| number > 0.0) {
        let logarithmic = place(numbers.iter().map(|number| number.ln()).collect());
        if closest(&logarithmic) > 2.0 * closest(&linear) {
            return (logarithmic, true);
        }
    }
    (linear, false)
}
