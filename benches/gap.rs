//! The gap to the best known length against the time that `best` takes, as a table and a plot.
//!
//! `cargo bench --bench gap -- SUITE PLOT.svg`. The suite's `index.tsv` has the columns family, goals, map and best
//! length, and its maps are `maps/NAME.geojson`.

use ringroute::prelude::*;
use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::time::{Duration, Instant};

const LIMITS: [f64; 5] = [0.01, 0.03, 0.1, 0.3, 1.0];
const FAMILIES: [(&str, &str); 5] =
    [("discs", "#1558c9"), ("cetsp", "#d18700"), ("covers", "#16934a"), ("shapes", "#b03a8c"), ("polygons", "#465369")];
/// The gaps, in percent, at the bottom and the top of the plot.
const GAPS: [f64; 2] = [-0.5, 9.0];

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The mean time that the family's instances take under a limit, and their mean gap in percent.
fn measure(suite: &Path, family: &str, limit: f64) -> Result<(f64, f64)> {
    let (index, mut runs) = (std::fs::read_to_string(suite.join("index.tsv"))?, Vec::new());
    for row in index.lines().map(|line| line.split('\t').collect::<Vec<_>>()).filter(|row| row[0] == family) {
        let [_, goals, map, best, ..] = row[..] else { return Err(format!("too few columns in {row:?}").into()) };
        let maps = (!map.is_empty()).then(|| suite.join(format!("maps/{map}.geojson")));
        let scene = Scene::open(suite.join(goals), &Registry::builtin())?.maps(maps).planar(true);
        let started = Instant::now();
        let length = scene.time_limit(Duration::from_secs_f64(limit)).solve()?.length;
        runs.push((started.elapsed().as_secs_f64(), 100.0 * (length / best.parse::<f64>()? - 1.0)));
    }
    let count = runs.len() as f64;
    Ok(runs.iter().fold((0.0, 0.0), |sum, run| (sum.0 + run.0 / count, sum.1 + run.1 / count)))
}

fn plot(curves: &[Vec<(f64, f64)>]) -> Result<String> {
    let x = |seconds: f64| 90.0 + 290.0 * (seconds / LIMITS[0]).log10();
    let y = |gap: f64| 330.0 - 310.0 * (gap - GAPS[0]) / (GAPS[1] - GAPS[0]);
    let mut svg = String::from(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 385" "#);
    svg += r#"font-family="sans-serif" font-size="13" text-anchor="middle"><path d="M0 0h720v385H0z" fill="white"/>"#;
    for gap in (0..=GAPS[1] as u32).map(f64::from) {
        let (y, colour) = (y(gap), if gap == 0.0 { "#888" } else { "#ddd" });
        writeln!(svg, r#"<path d="M70 {y:.0}H700" stroke="{colour}"/><text x="50" y="{:.0}">{gap}%</text>"#, y + 4.0)?;
    }
    for (limit, x) in LIMITS.map(|limit| (limit, x(limit))) {
        writeln!(svg, r##"<path d="M{x:.0} 20V330" stroke="#ddd"/><text x="{x:.0}" y="348">{limit} s</text>"##)?;
    }
    svg += r#"<text x="385" y="374">mean time, with loading and preparation</text>"#;
    svg += r#"<text transform="translate(20 175) rotate(-90)">mean gap to the best known length</text>"#;
    for ((curve, (family, colour)), row) in curves.iter().zip(FAMILIES).zip(0..) {
        let points: Vec<String> = curve.iter().map(|&(time, gap)| format!("{:.1},{:.1}", x(time), y(gap))).collect();
        let (points, level) = (points.join(" "), 40 + 20 * row);
        writeln!(svg, r#"<g fill="none" stroke="{colour}" stroke-width="2"><path d="M{points}M560 {level}h24"/></g>"#)?;
        writeln!(svg, r#"<text x="592" y="{}" text-anchor="start">{family}</text>"#, level + 4)?;
    }
    Ok(svg + "</svg>\n")
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let [suite, out] = &arguments[..] else {
        println!("gap: skipped, as it needs a suite: cargo bench --bench gap -- SUITE PLOT.svg");
        return Ok(());
    };
    let mut curves = Vec::new();
    for (family, _) in FAMILIES {
        let curve = LIMITS.iter().map(|&limit| measure(Path::new(suite), family, limit)).collect::<Result<Vec<_>>>()?;
        curve.iter().for_each(|(seconds, gap)| print!("{gap:7.3}% in {seconds:.3} s"));
        println!("  {family}");
        curves.push(curve);
    }
    Ok(std::fs::write(out, plot(&curves)?)?)
}
