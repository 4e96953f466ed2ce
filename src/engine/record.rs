//! What systems record for the researcher: quantities by round, and values on cells.

use crate::{Phase, Quantity};
use bevy_ecs::prelude::Resource;
use std::sync::Arc;

/// The most values that are kept of one quantity in one phase.
const MOST_VALUES: usize = 10_000;

/// Numbers that a system wants to look at afterwards. Those of the trial that gives the route reach the
/// [`Solution`](crate::Solution), its JSON and CSV, and the replay, as curves and shaded cells.
///
/// ```
/// use ringroute::prelude::*;
///
/// fn survey_ring(ring: Ring, mut record: ResMut<Record>) {
///     record.quantity("nodes", ring.len() as f64);
///     for (_, place) in ring.iter() {
///         record.add_to_cell("nodes seen", place.cell(), 1.0);
///     }
/// }
///
/// let mut registry = Registry::builtin();
/// registry.add("survey_ring", Stage::EndEpoch, "Counts the nodes.", survey_ring);
/// let scene = r#"Scene(
///     goals: [Point(0, 0), Point(3, 0), Point(3, 4)],
///     preset: "attraction",
///     schedule: (end_epoch: ["decay_gain", "survey_ring"], terminate: [("epochs_done", (epochs: 3))]),
/// )"#;
/// let solution = Scene::parse(scene, &registry)?.solve()?;
/// assert_eq!(solution.quantities[0].rounds, [1, 2, 3]);
/// assert!(solution.cells[0].values["nodes seen"] > 0.0);
/// # Ok::<(), ringroute::Error>(())
/// ```
#[derive(Resource, Debug, Default)]
pub struct Record {
    cell_count: usize,
    /// The quantities of the round that is running.
    pending: Vec<(String, f64)>,
    series: Vec<Series>,
    layers: Vec<CellLayer>,
}

/// A quantity, thinned evenly as it grows.
#[derive(Debug)]
struct Series {
    kept: Quantity,
    /// How many values came in, of which one in `stride` is kept.
    offered: u64,
    stride: u64,
    /// Whether the last value is kept only for being the last.
    ends_off_stride: bool,
}

/// One named value for each cell of the map, or NaN where there is none.
#[derive(Clone, Debug)]
pub(crate) struct CellLayer {
    pub name: String,
    /// Frames of the replay share these for as long as they stay the same.
    pub values: Arc<Vec<f64>>,
}

impl Record {
    /// Records a quantity for the epoch or iteration that is running. Of several values in one round the last counts,
    /// and one that is not finite leaves a gap. Past 10,000 rounds, an even sample and the last round are kept.
    pub fn quantity(&mut self, name: &str, value: f64) {
        match self.pending.iter_mut().find(|(known, _)| known == name) {
            Some((_, pending)) => *pending = value,
            None => self.pending.push((name.into(), value)),
        }
    }

    /// Sets a value on the cell with this index, until it is set again. One that is not finite clears it.
    ///
    /// # Panics
    /// If the map has no such cell.
    pub fn set_cell(&mut self, name: &str, cell: usize, value: f64) {
        *self.on_cell(name, cell) = value;
    }

    /// Adds to the value on the cell with this index, which starts from 0.
    ///
    /// # Panics
    /// If the map has no such cell.
    pub fn add_to_cell(&mut self, name: &str, cell: usize, amount: f64) {
        let value = self.on_cell(name, cell);
        *value = if value.is_finite() { *value + amount } else { amount };
    }

    fn on_cell(&mut self, name: &str, cell: usize) -> &mut f64 {
        assert!(cell < self.cell_count, "there is no cell {cell} to record on; the map has {}", self.cell_count);
        let index = self.layers.iter().position(|layer| layer.name == name).unwrap_or_else(|| {
            self.layers.push(CellLayer { name: name.into(), values: Arc::new(vec![f64::NAN; self.cell_count]) });
            self.layers.len() - 1
        });
        &mut Arc::make_mut(&mut self.layers[index].values)[cell]
    }

    pub(super) fn new(cell_count: usize) -> Self {
        Self { cell_count, ..Self::default() }
    }

    /// In the order in which they were first written.
    pub(crate) fn layers(&self) -> &[CellLayer] {
        &self.layers
    }

    pub(crate) fn quantities(&self) -> Vec<Quantity> {
        self.series.iter().map(|series| series.kept.clone()).collect()
    }

    /// Files the pending quantities under the round that has just ended.
    #[inline]
    pub(super) fn end_round(&mut self, phase: Phase, round: u64) {
        for (name, value) in self.pending.drain(..).filter(|(_, value)| value.is_finite()) {
            let known = self.series.iter().position(|series| series.kept.name == name && series.kept.phase == phase);
            let index = known.unwrap_or_else(|| {
                let kept = Quantity { name, phase, rounds: Vec::new(), values: Vec::new() };
                self.series.push(Series { kept, offered: 0, stride: 1, ends_off_stride: false });
                self.series.len() - 1
            });
            self.series[index].push(round, value);
        }
    }
}

impl Series {
    fn push(&mut self, round: u64, value: f64) {
        let Quantity { rounds, values, .. } = &mut self.kept;
        if self.ends_off_stride {
            rounds.pop();
            values.pop();
        }
        if values.len() == MOST_VALUES {
            *rounds = rounds.iter().copied().step_by(2).collect();
            *values = values.iter().copied().step_by(2).collect();
            self.stride *= 2;
        }
        rounds.push(round);
        values.push(value);
        self.ends_off_stride = !self.offered.is_multiple_of(self.stride);
        self.offered += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_series_keeps_even_steps_and_its_last_round() {
        let mut record = Record::new(0);
        for round in 0..=50_001 {
            record.quantity("twice", 0.0);
            record.quantity("twice", 2.0 * round as f64);
            record.end_round(Phase::Refine, round);
        }
        let [Quantity { rounds, values, .. }] = &record.quantities()[..] else { panic!("one quantity") };
        assert!(rounds.iter().copied().eq((0..=50_000).step_by(8).chain([50_001])));
        assert!(rounds.iter().zip(values).all(|(&round, &value)| value == 2.0 * round as f64));
    }
}
