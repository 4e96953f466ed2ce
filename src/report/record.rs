//! What systems recorded, as tables for a spreadsheet or a GIS.

use crate::formats::inert;
use crate::{Error, Phase, Result, Solution};
use std::collections::{BTreeMap, BTreeSet};

/// A row for each round in which anything was recorded, and a column for each quantity.
pub(crate) fn quantities_csv(solution: &Solution, warnings: &mut Vec<String>) -> Result<Vec<u8>> {
    if solution.quantities.is_empty() {
        warnings.push("no system recorded a quantity, so that table is empty".into());
    }
    let names: BTreeSet<&str> = solution.quantities.iter().map(|quantity| quantity.name.as_str()).collect();
    let mut rounds: BTreeMap<(Phase, u64), BTreeMap<&str, f64>> = BTreeMap::new();
    for quantity in &solution.quantities {
        for (&round, &value) in quantity.rounds.iter().zip(&quantity.values) {
            rounds.entry((quantity.phase, round)).or_default().insert(&quantity.name, value);
        }
    }
    let rows = rounds.iter().map(|((phase, round), values)| {
        let numbers: Vec<_> = names.iter().map(|name| values.get(name)).collect();
        (phase, round, numbers)
    });
    table(["phase", "round"], &names, rows)
}

/// A row for each cell that has any value, with its outline in WKT, and a column for each name.
pub(crate) fn cells_csv(solution: &Solution, warnings: &mut Vec<String>) -> Result<Vec<u8>> {
    if solution.cells.is_empty() {
        warnings.push("no system recorded a value on a cell, so that table is empty".into());
    }
    let names: BTreeSet<&str> = solution.cells.iter().flat_map(|cell| cell.values.keys()).map(String::as_str).collect();
    let rows = solution.cells.iter().map(|cell| {
        let ring = cell.outline.iter().chain(cell.outline.first());
        let corners: Vec<_> = ring.map(|corner| format!("{} {}", corner.x, corner.y)).collect();
        let numbers: Vec<_> = names.iter().map(|&name| cell.values.get(name)).collect();
        (cell.cell, format!("POLYGON (({}))", corners.join(", ")), numbers)
    });
    table(["cell", "WKT"], &names, rows)
}

fn table(keys: [&str; 2], names: &BTreeSet<&str>, rows: impl Iterator<Item: serde::Serialize>) -> Result<Vec<u8>> {
    let failed = |error: csv::Error| Error::other(format!("cannot write CSV: {error}"));
    let mut writer = csv::Writer::from_writer(Vec::new());
    let headings = keys.iter().chain(names).map(|name| inert(name));
    writer.write_record(headings).map_err(failed)?;
    for row in rows {
        writer.serialize(row).map_err(failed)?;
    }
    writer.into_inner().map_err(|error| failed(error.into_error().into()))
}
