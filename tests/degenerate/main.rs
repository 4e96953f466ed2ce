//! Seeded random problems, built to be degenerate, from scene to solution. Each must end in a checked route, or in a
//! refusal that an oracle confirms.
//!
//! `DEGENERATE_SEEDS=0..100000` chooses the seeds. `DEGENERATE_KEEP=DIR` writes each problem there, with its route.
//! A failure is cut down to what it needs, and printed as GeoJSON.

mod case;
mod generate;
mod oracle;
mod plane;
mod verdict;

use case::Case;
use ringroute::prelude::Registry;
use std::ops::Range;
use std::path::Path;
use std::sync::mpsc;
use std::time::Duration;
use std::{env, fs, thread};

const QUICK_SEEDS: Range<u64> = 0..600;
/// Seeds that once failed, each in a way of its own. They hold for as long as the generator stays as it is.
const HARD_SEEDS: [u64; 8] = [4550, 10903, 12124, 14382, 15138, 25397, 51532, 70690];
/// A case takes milliseconds, so one that takes this long has hung.
const PATIENCE: Duration = Duration::from_secs(120);

#[test]
fn every_problem_ends_in_a_checked_route_or_a_confirmed_refusal() {
    let (sender, outcomes) = mpsc::channel();
    thread::spawn(move || {
        let registry = Registry::builtin();
        seeds().into_iter().try_for_each(|seed| sender.send(run(seed, &registry)))
    });
    let (mut routes, mut refusals, mut failures) = (0, 0, Vec::new());
    for seed in seeds() {
        let hung = |why| panic!("seed {seed} did not end: {why}\n{}", generate::case(seed).geojson());
        match outcomes.recv_timeout(PATIENCE).unwrap_or_else(hung) {
            Ok(true) => routes += 1,
            Ok(false) => refusals += 1,
            Err(report) => {
                println!("seed {seed}: {report}");
                failures.push(seed);
            }
        }
    }
    println!("{routes} routes, {refusals} refusals, {} failures", failures.len());
    assert!(failures.is_empty(), "these seeds failed: {failures:?}");
}

fn seeds() -> Vec<u64> {
    let Ok(text) = env::var("DEGENERATE_SEEDS") else { return QUICK_SEEDS.chain(HARD_SEEDS).collect() };
    let range = text.split_once("..").and_then(|(from, to)| Some(from.parse().ok()?..to.parse().ok()?));
    range.expect("DEGENERATE_SEEDS is a range such as 0..100000").collect()
}

/// Whether the problem has a route, or what went wrong.
fn run(seed: u64, registry: &Registry) -> Result<bool, String> {
    let case = generate::case(seed);
    let solution = verdict::outcome(&case, registry).map_err(|fault| smallest_failure(&case, fault, registry))?;
    if let Some(folder) = env::var_os("DEGENERATE_KEEP") {
        let mut file = case.geojson();
        file["solution"] = serde_json::json!(solution);
        fs::write(Path::new(&folder).join(format!("{seed}.geojson")), file.to_string()).unwrap();
    }
    Ok(solution.is_some())
}

/// Takes things away for as long as the same kind of fault remains.
fn smallest_failure(case: &Case, fault: String, registry: &Registry) -> String {
    let fails_alike = |simpler: Case| {
        let again = verdict::outcome(&simpler, registry).err()?;
        (again.split(':').next() == fault.split(':').next()).then_some((simpler, again))
    };
    match case.simpler().into_iter().find_map(fails_alike) {
        Some((simpler, again)) => smallest_failure(&simpler, again, registry),
        None => format!("{fault}\n{}", case.geojson()),
    }
}
