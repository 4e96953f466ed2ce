//! A study as one table for a spreadsheet: a row for each input and preset.

use super::{Study, Tests, Variant};
use crate::formats::inert;
use crate::{Error, Result};

const COLUMNS: [&str; 12] =
    ["input", "preset", "goals", "trials", "l_ref", "pdm", "pdb", "p_l", "t_a", "t", "t_init", "t_ref"];

impl Study {
    pub fn csv(&self) -> Result<Vec<u8>> {
        let failed = |error: csv::Error| Error::other(format!("cannot write CSV: {error}"));
        let mut writer = csv::Writer::from_writer(Vec::new());
        let rivals = self.variants().map(Variant::name);
        let tests = rivals.flat_map(|rival| [format!("p_length:{rival}"), format!("p_seconds:{rival}")]);
        let parameters = self.swept();
        let last = ["objective", "rank", "all_equal"].into_iter().chain(parameters.iter().map(String::as_str));
        writer
            .write_record(COLUMNS.map(String::from).into_iter().chain(tests).chain(last.map(inert)))
            .map_err(failed)?;
        for case in &self.cases {
            for sample in &case.samples {
                let m = case.measures(sample);
                let mut numbers = vec![Some(m.goals as f64), Some(m.values.len() as f64), Some(m.l_ref)];
                numbers.extend([m.pdm, m.pdb, m.p_l, Some(m.t_a), Some(m.t), Some(m.t_init), m.t_ref]);
                for rival in &case.samples {
                    let Tests { cost, time } = case.tests(sample, rival);
                    numbers.extend([cost, time].map(|score| (rival.variant != sample.variant).then(|| score.p())));
                }
                let as_cell = |value: &str| if value.parse::<f64>().is_ok() { value.into() } else { inert(value) };
                let values: Vec<_> = parameters.iter().map(|name| sample.variant.value_of(name).map(as_cell)).collect();
                let row = (inert(m.input), inert(&m.preset), numbers, m.objective, m.rank, m.all_equal, values);
                writer.serialize(row).map_err(failed)?;
            }
        }
        writer.into_inner().map_err(|error| failed(error.into_error().into()))
    }
}
