//! A study as one table for a spreadsheet: a row for each input and preset.

use super::Study;
use crate::formats::inert;
use crate::{Error, Result};

const COLUMNS: [&str; 12] =
    ["input", "preset", "goals", "trials", "l_ref", "pdm", "pdb", "p_l", "t_a", "t", "t_init", "t_ref"];

impl Study {
    pub fn csv(&self) -> Result<Vec<u8>> {
        let failed = |error: csv::Error| Error::other(format!("cannot write CSV: {error}"));
        let mut writer = csv::Writer::from_writer(Vec::new());
        let rivals = self.presets().iter().map(|rival| &rival.preset.given);
        let tests = rivals.flat_map(|rival| [format!("p_length:{rival}"), format!("p_seconds:{rival}")]);
        writer.write_record(COLUMNS.map(String::from).into_iter().chain(tests)).map_err(failed)?;
        for case in &self.cases {
            for sample in &case.samples {
                let m = case.measures(sample);
                let sizes = [m.goals as f64, m.lengths.len() as f64, m.l_ref].map(Some);
                let times = [Some(m.t_a), Some(m.t), Some(m.t_init), m.t_ref];
                let tests = case.samples.iter().flat_map(|rival| {
                    sample.against(rival).map(|score| (rival.preset != sample.preset).then(|| score.p()))
                });
                let numbers: Vec<_> =
                    sizes.into_iter().chain([m.pdm, m.pdb, m.p_l]).chain(times).chain(tests).collect();
                writer.serialize((inert(m.input), inert(m.preset), numbers)).map_err(failed)?;
            }
        }
        writer.into_inner().map_err(|error| failed(error.into_error().into()))
    }
}
