//! Reading scenes, and refusing bad ones with the place and the remedy.

use super::{assert_refused, furnished, point};
use ringroute::ErrorKind;
use ringroute::prelude::*;
use std::fs;
use std::path::Path;

/// Asserts that a scene is refused for these fields, which begin on its third line.
#[track_caller]
fn refused(fields: &str, words: &[&str]) {
    let text = format!("// A comment.\nScene(\n{fields}\n)");
    assert_refused(Scene::parse(&text, &Registry::builtin()), ErrorKind::Input, words);
}

#[track_caller]
fn stages_refused(stages: &str, words: &[&str]) {
    refused(&format!("preset: \"attraction\", schedule: (\n{stages}\n)"), words);
}

fn systems(scene: Scene) -> Vec<String> {
    furnished(scene).profile(true).solve().unwrap().profile.unwrap().into_iter().map(|row| row.system).collect()
}

fn open(path: impl AsRef<Path>) -> ringroute::Result<Scene> {
    Scene::open(path, &Registry::builtin())
}

#[test]
fn a_misspelt_name_gets_its_line_and_the_nearest_valid_one() {
    refused("seed: 1,\ngaols: []", &["line 4", "`gaols`", "mean `goals`"]);
    refused("preset: \"atraction\"", &["line 3", "mean `attraction`"]);
    refused("paths: Aproximate", &["line 3", "mean `Approximate`"]);
    refused("goals: [\nPoint(0, 0),\nDisk((0, 0), 1)]", &["line 5", "mean `Disc`"]);
    stages_refused("addapt: []", &["line 4", "mean `adapt`"]);
    stages_refused("adapt: [\n\"pull_neighborhood\"]", &["line 5", "mean `pull_neighbourhood`"]);
    stages_refused("end_epoch: [(\"decay_gain\", (\nalfa: 0.2))]", &["line 5", "`decay_gain`", "mean `alpha`"]);
    stages_refused("adapt: [(\"inhibit_winner\", (rate: 1))]", &["line 4", "no parameter `rate`"]);
}

#[test]
fn a_bad_value_is_named() {
    for (field, name) in [
        ("trials: 0", "`trials`"),
        ("trials: -1", "`trials`"),
        ("seed: \"one\"", "`seed`"),
        ("clearance: NaN", "`clearance`"),
        ("time_limit: -2", "`time_limit`"),
        ("time_limit: inf", "`time_limit`"),
        ("start: (1, inf)", "`start`"),
        ("start: (1, 2, 3)", "`start`"),
        ("start: [1, 2]", "(x, y)"),
        ("goals: [(1, 2)]", "Point(x, y)"),
        ("preset: best", "double quotes"),
        ("end: (1, 2), open: true", "`open`"),
        ("watch: 0", "`watch`"),
        ("coverage: 98", "`coverage`"),
        ("seed: 1, seed: 2", "twice"),
        ("goals: Disc((0, 0), -1)", "radius"),
        ("goals: Line([])", "no points"),
        ("obstacles: Polygon([(0, 0), (1, 1)])", "three points"),
        ("version: 2, novelty: 1", "version 1, not 2"),
    ] {
        refused(field, &["line 3", name]);
    }
    stages_refused("end_epoch: (\"decay_gain\", (alpha: \"fast\"))", &["line 4", "`alpha`"]);
    stages_refused("end_epoch: (\"decay_gain\", (alpha: 0))", &["line 4", "alpha must be"]);
    stages_refused("end_epoch: (\"decay_gain\", (alpha: NaN))", &["line 4", "alpha must be"]);
}

#[test]
fn a_bad_setting_made_in_code_is_refused() {
    let scene = || Scene::new(&Registry::builtin()).goal(point(0.0, 0.0));
    assert_refused(scene().clearance(-1.0).solve(), ErrorKind::Input, &["`clearance`"]);
    assert_refused(scene().coverage(0.5).solve(), ErrorKind::Input, &["`watch`"]);
    assert_refused(scene().goal(point(f64::NAN, 0.0)).solve(), ErrorKind::Input, &["shape 2", "finite"]);
}

#[test]
fn a_schedule_that_cannot_work_is_refused_before_it_runs() {
    stages_refused("terminate: []", &["nothing stops", "`gain_spent`"]);
    stages_refused("refine: [\"move_points\"]", &["nothing stops", "`until`"]);
    stages_refused("end_epoch: []", &["`winners_arrived` needs \"falling gain\"", "`decay_gain`"]);
    stages_refused("select: []", &["`pull_neighbourhood` needs \"winners\"", "`select_winner`"]);
    stages_refused("extract: []", &["nothing builds a route"]);
    stages_refused("setup: [\"decay_gain\"]", &["line 4", "move it to `end_epoch`"]);
}

#[test]
fn no_part_of_a_scene_is_taken_for_the_whole() {
    let text = include_str!("../fixtures/version-1/scene.ron").trim_end();
    let registry = Registry::builtin();
    for (end, _) in text.char_indices() {
        assert_refused(Scene::parse(&text[..end], &registry), ErrorKind::Input, &["line"]);
    }
    refused(&format!("goals: {}", "[".repeat(100_000)), &["nested"]);
}

#[test]
fn a_listed_stage_replaces_the_presets_and_the_others_stay() {
    let parse = |text| Scene::parse(text, &Registry::builtin()).unwrap();
    let changed = parse(r#"(preset: "attraction", schedule: (select: "select_alternate_goal"))"#);
    assert_eq!(systems(changed.clone()), systems(parse(r#"Scene(preset: "alternate-goal")"#)));
    assert_eq!(systems(changed.preset("fast").unwrap()), systems(parse(r#"Scene(preset: "fast")"#)));
    let bare = systems(parse(r#"Scene(schedule: (extract: "route_by_insertion", finish: []))"#));
    assert_eq!(bare, ["route_by_insertion"]);
    let finished = systems(parse(r#"Scene(schedule: (extract: "route_by_insertion"))"#));
    assert_eq!(finished[..2], ["route_by_insertion", "price_points"]);
}

#[test]
fn paths_are_relative_to_the_scene_that_names_them() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    fs::create_dir(folder.path().join("rules")).unwrap();
    write("stops.csv", "x,y\n0,0\n3,4\n");
    write("rules/base.ron", r#"Scene(schedule: (extract: "route_by_insertion"))"#);
    write("rules/mine.ron", r#"Scene(preset: "base.ron", goals: "not read.csv")"#);
    write("site.RON", "\u{feff}Scene(\r\ngoals: \"stops.csv\",\r\npreset: \"rules/mine.ron\")");
    assert!((open(folder.path().join("site.RON")).unwrap().solve().unwrap().length - 10.0).abs() < 1e-9);

    write("rules/base.ron", "Scene(\npreset: \"mine.ron\")");
    assert_refused(open(folder.path().join("site.RON")), ErrorKind::Input, &["site.RON, line 3", "cycle"]);
    assert_refused(open(folder.path().join("absent.ron")), ErrorKind::Input, &["absent.ron"]);
}
