//! Seeded random problems, built to be degenerate, from scene to solution. Each must end in a checked route, or in a
//! refusal that an oracle confirms.
//!
//! `DEGENERATE_SEEDS=0..100000` chooses the seeds. `DEGENERATE_KEEP=DIR` writes each problem there, with its route.
//! A failure is cut down to what it needs, and printed as GeoJSON.

mod case;
mod files;
mod generate;
mod oracle;
mod placement;
mod plane;
mod vary;
mod verdict;

use case::Case;
use ringroute::prelude::Registry;
use std::ops::Range;
use std::path::Path;
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{env, fs, thread};
use verdict::Judge;

const QUICK_SEEDS: Range<u64> = 0..600;
/// The quick run has so many more of each kind that is rare.
const QUICK_RARE_CASES: usize = 6;
/// Seeds of plain cases that once failed, each in a way of its own. They hold while the generator stays as it is.
const HARD_SEEDS: [u64; 8] = [4550, 10903, 12124, 14382, 15138, 25397, 51532, 70690];
/// The same, of varied cases.
const HARD_VARIED_SEEDS: [u64; 9] = [1047, 1587, 4844, 16606, 21637, 35013, 58512, 65183, 73766];
/// A case takes milliseconds, so one that takes this long has hung.
const PATIENCE: Duration = Duration::from_secs(120);
/// One that takes this long is named, for a look with a profiler.
const SLOW: Duration = Duration::from_secs(5);

#[test]
fn every_problem_ends_in_a_checked_route_or_a_confirmed_refusal() {
    let (sender, outcomes) = mpsc::channel();
    thread::spawn(move || {
        let registry = Registry::builtin();
        let folder = tempfile::tempdir().unwrap();
        let judge = Judge { registry: &registry, folder: folder.path() };
        cases().try_for_each(|case| sender.send(run(&case, &judge)))
    });
    let (mut routes, mut refusals, mut failures) = (0, 0, Vec::new());
    for case in cases() {
        let seed = case.seed;
        let hung = |why| panic!("seed {seed} did not end: {why}\n{}", files::geojson(&case));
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

fn cases() -> Box<dyn Iterator<Item = Case>> {
    let Ok(text) = env::var("DEGENERATE_SEEDS") else {
        let later = || (QUICK_SEEDS.end..).map(vary::case);
        let watched = later().filter(|case| case.watch.is_some()).take(QUICK_RARE_CASES);
        let stopping = later().filter(|case| case.vehicle.acceleration.is_some()).take(QUICK_RARE_CASES);
        let plain = HARD_SEEDS.map(generate::case);
        return Box::new(
            QUICK_SEEDS.chain(HARD_VARIED_SEEDS).map(vary::case).chain(watched).chain(stopping).chain(plain),
        );
    };
    let range = |text: &str| match text.split_once("..") {
        Some((from, to)) => Some(from.parse().ok()?..to.parse().ok()?),
        None => text.parse().ok().map(|seed: u64| seed..seed + 1),
    };
    let ranges: Option<Vec<_>> = text.split(',').map(range).collect();
    Box::new(ranges.expect("DEGENERATE_SEEDS is a list such as 7,100..200").into_iter().flatten().map(vary::case))
}

/// Whether the problem has a route, or what went wrong.
fn run(case: &Case, judge: &Judge) -> Result<bool, String> {
    let started = Instant::now();
    let outcome = judge.outcome(case);
    if started.elapsed() > SLOW {
        println!("seed {} took {:.1?}", case.seed, started.elapsed());
    }
    let solution = outcome.map_err(|fault| smallest_failure(case, fault, judge))?;
    if let Some(folder) = env::var_os("DEGENERATE_KEEP") {
        let mut file = files::geojson(case);
        file["solution"] = serde_json::json!(solution);
        fs::write(Path::new(&folder).join(format!("{}.geojson", case.seed)), file.to_string()).unwrap();
    }
    Ok(solution.is_some())
}

/// Takes things away for as long as the same kind of fault remains.
fn smallest_failure(case: &Case, fault: String, judge: &Judge) -> String {
    let fails_alike = |simpler: Case| {
        let again = judge.outcome(&simpler).err()?;
        (again.split(':').next() == fault.split(':').next()).then_some((simpler, again))
    };
    match case.simpler().into_iter().find_map(fails_alike) {
        Some((simpler, again)) => smallest_failure(&simpler, again, judge),
        None => format!("{fault}\n{}", files::geojson(case)),
    }
}
