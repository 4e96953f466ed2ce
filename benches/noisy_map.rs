//! Plans 100 goals, with clearance, on a noisy ROS map of 4,000 × 4,000 pixels that it draws itself.
//!
//! `cargo bench --bench noisy_map -- DIR` leaves the files in `DIR`.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use ringroute::prelude::*;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

const SIDE: usize = 4000;
const RESOLUTION: f64 = 0.05;
const CLEARANCE: f64 = 0.3;
const GOALS: usize = 100;
/// The building is a grid of this many square rooms a side, each this many pixels wide, turned against the image.
const ROOMS: u32 = 12;
const ROOM: f64 = 290.0;
const TURN: f64 = 0.12;
/// The share of the floor's pixels that are stray returns, and of unexplored ones that read as free.
const SPECKS: f64 = 0.0005;
/// How far, in pixels, the edge of a wall jitters.
const JITTER: f64 = 1.0;

const OCCUPIED: u8 = 0;
const UNEXPLORED: u8 = 205;
const FREE: u8 = 254;

fn main() -> Result<(), Box<dyn Error>> {
    let scratch = tempfile::tempdir()?;
    let folder = std::env::args().skip(1).find(|word| !word.starts_with('-')).map(PathBuf::from);
    let folder = folder.as_deref().unwrap_or(scratch.path());
    write_site(folder)?;
    let started = Instant::now();
    let solution = Scene::open(folder.join("site.ron"), &Registry::builtin())?.solve()?;
    assert_eq!(solution.visits.len(), GOALS);
    let (seconds, steps) = (started.elapsed().as_secs_f64(), solution.seconds);
    println!(
        "noisy map: {:.1} m in {seconds:.1} s (load {:.1}, prepare {:.1}, solve {:.1}), peak memory {}",
        solution.length,
        steps.load,
        steps.prepare,
        steps.solve,
        peak_memory().unwrap_or_else(|| "unknown".into())
    );
    Ok(())
}

fn write_site(folder: &Path) -> std::io::Result<()> {
    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(1);
    let (middle, turn) = (DVec2::splat(SIDE as f64 / 2.0), DVec2::from_angle(TURN));
    let half = f64::from(ROOMS) * ROOM / 2.0;
    let mut image = format!("P5\n{SIDE} {SIDE}\n255\n").into_bytes();
    for (row, column) in (0..SIDE).rev().flat_map(|row| (0..SIDE).map(move |column| (row, column))) {
        let jitter = DVec2::new(rng.random_range(-JITTER..JITTER), rng.random_range(-JITTER..JITTER));
        let clean = shade(turn.rotate(DVec2::new(column as f64, row as f64) - middle) + half + jitter);
        let speck = if clean == FREE { OCCUPIED } else { FREE };
        image.push(if rng.random_bool(SPECKS) { speck } else { clean });
    }
    let mut goals = String::from("x,y,radius\n");
    for _ in 0..GOALS {
        let room = DVec2::new(rng.random_range(0..ROOMS).into(), rng.random_range(0..ROOMS).into());
        let within = DVec2::new(rng.random_range(0.1..0.9), rng.random_range(0.4..0.6));
        let at = (DVec2::from_angle(-TURN).rotate((room + within) * ROOM - half) + middle) * RESOLUTION;
        goals += &format!("{},{},{}\n", at.x, at.y, rng.random_range(0.7..1.5));
    }
    let thresholds = "negate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196";
    fs::create_dir_all(folder)?;
    fs::write(folder.join("map.pgm"), image)?;
    fs::write(
        folder.join("map.yaml"),
        format!("image: map.pgm\nresolution: {RESOLUTION}\norigin: [0, 0, 0]\n{thresholds}\n"),
    )?;
    fs::write(folder.join("goals.csv"), goals)?;
    fs::write(folder.join("site.ron"), format!(r#"Scene(map: "map.yaml", goals: "goals.csv", clearance: {CLEARANCE})"#))
}

/// The grey at a point of the building, in pixels from its corner. Each room has four doors and two racks.
fn shade(point: DVec2) -> u8 {
    let half = f64::from(ROOMS) * ROOM / 2.0;
    let beyond = (point - half).abs().max_element() - half;
    let from_centre = (point.rem_euclid(DVec2::splat(ROOM)) - ROOM / 2.0).abs();
    let is_wall = from_centre.max_element() > ROOM / 2.0 - 3.0 && from_centre.min_element() > 20.0;
    let in_rack = (from_centre.x - 80.0).max((from_centre.y - 70.0).abs() - 12.0);
    if beyond > 3.0 || in_rack < -3.0 {
        UNEXPLORED
    } else if beyond > -3.0 || is_wall || in_rack < 0.0 {
        OCCUPIED
    } else {
        FREE
    }
}

/// The most memory that the process has held, where the system tells.
fn peak_memory() -> Option<String> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.trim_end_matches("kB").trim();
    Some(format!("{:.0} MB", kibibytes.parse::<f64>().ok()? * 1024.0 / 1e6))
}
