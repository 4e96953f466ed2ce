//! Many small jobs on one prepared site, and planning again after a few goals have changed.
//!
//! `cargo bench --bench embedding -- MAP GOALS.csv` takes a planar map, and a table of at least 1,100 goals on it. With
//! no arguments it makes its own. `python/benches/embedding.py` does the same small jobs from Python.

mod common;

use common::{PITCH, median, rocky_field, seeded};
use ringroute::prelude::*;
use ringroute::{Result, Solution};
use std::time::Instant;

const JOBS: usize = 100;
const GOALS_IN_A_JOB: usize = 10;
const REPLANS: usize = 5;
const GOALS_IN_A_PLAN: usize = 200;
const CHANGED: usize = 5;
const ROWS: u32 = 30;

/// A scene with some rows of the table for its goals.
fn with_goals(scene: Scene, header: &str, rows: &[&str]) -> Scene {
    scene.file_in_memory("goals.csv", format!("{header}\n{}\n", rows.join("\n"))).goal_files(["goals.csv"])
}

fn timed(scene: &Scene) -> Result<(Solution, f64)> {
    let started = Instant::now();
    Ok((scene.solve()?, started.elapsed().as_secs_f64()))
}

fn small_jobs(map: &Scene, header: &str, rows: &[&str]) -> Result<Site> {
    let started = Instant::now();
    let site = Site::new(map)?;
    let prepared = started.elapsed().as_secs_f64();
    let mut length = 0.0;
    for job in rows.chunks(GOALS_IN_A_JOB).take(JOBS) {
        length += with_goals(site.scene(), header, job).solve()?.length;
    }
    let all = started.elapsed().as_secs_f64();
    println!(
        "{JOBS} jobs of {GOALS_IN_A_JOB} goals: {all:.2} s, of which the site {prepared:.2} s; length {length:.1}"
    );
    Ok(site)
}

fn replans(name: &str, scene: &Scene, header: &str, rows: &[&str]) -> Result<()> {
    let (mut gaps, mut shares) = (Vec::new(), Vec::new());
    for rows in rows.chunks_exact(GOALS_IN_A_PLAN + CHANGED).take(REPLANS) {
        let earlier = with_goals(scene.clone(), header, &rows[..GOALS_IN_A_PLAN]).solve()?;
        let changed = with_goals(scene.clone(), header, &rows[CHANGED..]);
        let (warm, warm_seconds) = timed(&changed.clone().warm(&earlier.routes))?;
        let (fresh, fresh_seconds) = timed(&changed)?;
        gaps.push(100.0 * (warm.longest / fresh.longest - 1.0));
        shares.push(warm_seconds / fresh_seconds);
    }
    let (mean, worst) = (gaps.iter().sum::<f64>() / gaps.len() as f64, gaps.iter().copied().fold(f64::MIN, f64::max));
    println!("warm, {name}: mean gap {mean:+.2}%, worst {worst:+.2}%, in {:.3} of a fresh time", median(shares));
    Ok(())
}

/// Discs on the lines between the rocks.
fn own_table() -> String {
    let mut rng = seeded();
    let row = |_| {
        let (line, along) = (f64::from(rng.random_range(0..=ROWS)), rng.random_range(0.0..f64::from(ROWS)));
        let centre = PITCH * if rng.random() { DVec2::new(line, along) } else { DVec2::new(along, line) };
        format!("{},{},0.3\n", centre.x, centre.y)
    };
    format!("x,y,radius\n{}", (0..1100).map(row).collect::<String>())
}

fn main() -> Result<()> {
    let plane = Scene::new(&Registry::builtin()).planar(true);
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let (map, table) = match &arguments[..] {
        [map, goals] => (plane.clone().maps([map]), std::fs::read_to_string(goals).expect("a table of goals")),
        _ => (rocky_field(plane.clone(), ROWS), own_table()),
    };
    let lines: Vec<&str> = table.lines().collect();
    let (header, rows) = lines.split_first().expect("a header");

    let site = small_jobs(&map, header, rows)?;
    replans("on the map", &site.scene(), header, rows)?;
    replans("with no map", &plane, header, rows)?;
    let base = with_goals(site.scene(), header, &rows[..1]).solve()?.route[0];
    replans("three vehicles on the map", &site.scene().start(base).vehicles(3), header, rows)
}
