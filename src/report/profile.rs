//! Where the time went, as a table for the terminal or a page.

use super::table::Table;
use super::text::duration;
use crate::Seconds;
use crate::engine::Profile;

/// A row for each system, with times summed over the trials. Then the time outside them, and the counts of work.
pub(crate) fn table(profile: &Profile, seconds: Seconds) -> Table {
    let mut table = Table::new(2);
    table.row(["system", "stage", "calls", "total", "mean", "share"]);
    for row in &profile.systems {
        let mean = if row.calls == 0 { "-".into() } else { duration(row.seconds / row.calls as f64) };
        let (stage, calls) = (row.stage.to_string(), row.calls.to_string());
        table.row([&row.system, &stage, &calls, &duration(row.seconds), &mean, &share(profile, row.seconds)]);
    }
    table.row(["engine overhead", "", "", &duration(profile.overhead), "", &share(profile, profile.overhead)]);
    table.row([""; 6]);
    table.row(["load", "", "", &duration(seconds.load), "", ""]);
    table.row(["prepare", "", "", &duration(seconds.prepare), "", ""]);
    table.row(["path queries", "", &profile.path_queries.to_string(), "", "", ""]);
    table.row(["sight tests", "", &profile.sight_tests.to_string(), "", "", ""]);
    table
}

/// The part of the trials' time that `seconds` is.
fn share(profile: &Profile, seconds: f64) -> String {
    let total = profile.overhead + profile.systems.iter().map(|row| row.seconds).sum::<f64>();
    format!("{:.1}%", 100.0 * seconds / total.max(f64::MIN_POSITIVE))
}
