//! Exact path queries by ringroute and by the polyanya crate, in turns, on one thread each.
//!
//! `cargo bench --manifest-path benches/polyanya/Cargo.toml -- RINGROUTE MAP QUERIES`, with absolute paths to the
//! binary, a GeoJSON map of one polygon, and a CSV file whose first columns are `x1,y1,x2,y2`.

use polyanya::Triangulation;
use serde_json::Value;
use std::error::Error;
use std::process::Command;
use std::time::Instant;

const ROUNDS: usize = 5;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

struct Outcome {
    prepare: f64,
    solve: f64,
    lengths: Vec<Option<f64>>,
}

fn ringroute(binary: &str, map: &str, queries: &str) -> Result<Outcome> {
    let arguments = ["path", map, "--queries", queries, "--planar", "--json", "--threads", "1"];
    let answer: Value = serde_json::from_slice(&Command::new(binary).args(arguments).output()?.stdout)?;
    let seconds = |step: &str| answer["seconds"][step].as_f64().ok_or("ringroute gave no times");
    let lengths = serde_json::from_value(answer["lengths"].clone())?;
    Ok(Outcome { prepare: seconds("prepare")?, solve: seconds("solve")?, lengths })
}

fn polyanya(rings: &[Vec<[f32; 2]>], queries: &[Vec<f32>]) -> Outcome {
    let started = Instant::now();
    let open = |ring: &Vec<[f32; 2]>| ring[1..].iter().map(|&point| point.into()).collect::<Vec<_>>();
    let mut triangulation = Triangulation::from_outer_edges(&open(&rings[0]));
    triangulation.add_obstacles(rings[1..].iter().map(open));
    let mut mesh = triangulation.as_navmesh();
    while mesh.merge_polygons() {}
    mesh.bake();
    let prepare = started.elapsed().as_secs_f64();
    let point = |pair: &[f32]| open(&vec![[0.0; 2], [pair[0], pair[1]]])[0];
    let ends: Vec<_> = queries.iter().map(|query| (point(query), point(&query[2..]))).collect();
    let started = Instant::now();
    let lengths = ends.into_iter().map(|(from, to)| Some(f64::from(mesh.path(from, to)?.length))).collect();
    Outcome { prepare, solve: started.elapsed().as_secs_f64(), lengths }
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let [binary, map, queries] = &arguments[..] else { return Err("expected RINGROUTE MAP QUERIES".into()) };
    let geojson: Value = serde_json::from_slice(&std::fs::read(map)?)?;
    let rings: Vec<Vec<[f32; 2]>> = serde_json::from_value(geojson["features"][0]["geometry"]["coordinates"].clone())?;
    let numbers = |line: &str| line.split(',').map(str::parse).collect::<std::result::Result<Vec<f32>, _>>();
    let rows =
        std::fs::read_to_string(queries)?.lines().skip(1).map(numbers).collect::<std::result::Result<Vec<_>, _>>()?;
    for _ in 0..ROUNDS {
        let (ours, theirs) = (ringroute(binary, map, queries)?, polyanya(&rings, &rows));
        let agree =
            |(a, b): &(&Option<f64>, &Option<f64>)| a.zip(**b).is_some_and(|(a, b)| (a - b).abs() < 1e-3 * a + 1e-3);
        for (name, outcome) in [("ringroute", &ours), ("polyanya", &theirs)] {
            print!("{name} {:.1} + {:.1} ms, ", 1e3 * outcome.prepare, 1e3 * outcome.solve);
        }
        println!(
            "{:.0} times as fast, {:.1} with preparation; {} of {} lengths agree",
            theirs.solve / ours.solve,
            (theirs.prepare + theirs.solve) / (ours.prepare + ours.solve),
            ours.lengths.iter().zip(&theirs.lengths).filter(agree).count(),
            rows.len()
        );
    }
    Ok(())
}
