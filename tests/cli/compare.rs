//! `ringroute compare`.

use crate::workspace::{Workspace, assert_near};
use serde_json::Value;

/// Adds `discs.csv`, on which the rules differ and so do their trials.
fn with_discs() -> Workspace {
    let workspace = Workspace::room();
    let row = |i: i32| format!("{},{},4\n", i * 37 % 101, i * i * 11 % 67);
    workspace.write("discs.csv", &format!("x,y,radius\n{}", (0..9).map(row).collect::<String>()));
    workspace
}

fn each<'a>(list: &'a Value, key: &str) -> Vec<&'a Value> {
    list.as_array().unwrap().iter().map(|item| &item[key]).collect()
}

#[test]
fn the_trials_are_those_of_run_on_any_number_of_threads() {
    let workspace = with_discs();
    let run = workspace.json("run discs.csv --preset attraction --trials 5 --seed 7");
    let reference = workspace.json("run discs.csv --preset reference");
    for threads in [1, 3] {
        let study = workspace.json(&format!("compare discs.csv --trials 5 --seed 7 --threads {threads}"));
        assert_eq!(each(&study["results"], "preset"), ["goal-interior", "attraction", "alternate-goal"]);
        let result = &study["results"][1];
        assert_eq!(Vec::from_iter(result["lengths"].as_array().unwrap()), each(&run["trials"], "length"));
        assert_eq!(result["l_ref"], reference["length"]);
        assert_eq!(each(&study["tests"], "measure"), ["length", "seconds"].repeat(3));
    }
}

#[test]
fn a_known_length_gives_known_measures() {
    let study =
        Workspace::room().json("compare pair.csv --map room.wkt --preset attraction --trials 20 --reference 20.5");
    for (measure, wanted) in [("l_ref", 20.5), ("pdm", 350.0 / 20.5), ("pdb", 350.0 / 20.5), ("p_l", 17.1)] {
        assert_near(&study["results"][0][measure], wanted);
    }
}

#[test]
fn a_scene_file_is_a_preset_and_every_format_is_written() {
    let workspace = with_discs();
    workspace
        .write("hasty.ron", r#"Scene(preset: "goal-interior", schedule: (end_epoch: [("decay_gain", (alpha: 0.9))]))"#);
    let files = "--out t.md --out t.csv --out t.svg --out t.png --out t.json";
    let text =
        workspace.ok(&format!("compare discs.csv --preset hasty.ron --preset alternate-goal --trials 20 {files}"));
    assert!(text.contains("shorter") && text.contains("p_L%"), "{text}");
    assert!(workspace.read("t.md").contains("| discs | alternate-goal | hasty | shorter |"));
    assert_eq!(workspace.read("t.csv").lines().count(), 3);
    assert!(roxmltree::Document::parse(&workspace.read("t.svg")).is_ok());
    let study: Value = serde_json::from_str(&workspace.read("t.json")).unwrap();
    assert!(study["tests"][0]["p"].as_f64().unwrap() < 0.001);
}

#[test]
fn mistakes_are_refused_by_name() {
    let workspace = with_discs();
    for (arguments, words) in [
        ("discs.csv --preset atraction", "attraction"),
        ("discs.csv --preset attraction --preset attraction", "twice"),
        ("discs.csv --reference -3", "--reference -3"),
        ("discs.csv --reference 1 --reference 2", "2 references for 1 input"),
        ("discs.csv absent.csv", "absent.csv"),
        ("discs.csv --out discs.csv", "discs.csv"),
        ("discs.csv --out route.gpx", ".md"),
        ("discs.csv --trials 0", "--trials"),
    ] {
        workspace.run(&format!("compare {arguments}")).failed(2, &[words]);
    }
    workspace.run("compare discs.csv --map room.wkt").failed(3, &["discs.csv", "out of reach"]);
}

#[test]
fn each_value_is_a_ranked_result_with_the_trials_that_run_gives_it() {
    let workspace = with_discs();
    let sweep = "compare discs.csv --preset attraction --trials 4 --set decay_gain.alpha=0.9,0.1";
    let study = workspace.json(&format!("{sweep} --out t.svg --out t.md"));
    assert_eq!(each(&study["results"], "rank"), [2, 1]);
    assert_eq!(study["results"][0]["set"]["decay_gain.alpha"], "0.9");
    let run = workspace.json("run discs.csv --preset attraction --trials 4 --set decay_gain.alpha=0.9");
    assert_eq!(Vec::from_iter(study["results"][0]["lengths"].as_array().unwrap()), each(&run["trials"], "length"));
    assert!(workspace.read("t.md").contains("| discs | attraction alpha=0.1 |"));
    assert!(workspace.read("t.svg").contains("decay_gain.alpha"));
}

#[test]
fn a_mistake_in_set_is_refused_by_name() {
    let workspace = with_discs();
    for (assignment, words) in [
        ("alpha=1", "system.parameter"),
        ("decay_gain.alpha", "system.parameter=VALUE"),
        ("decay_gian.alpha=0.1", "did you mean `decay_gain`"),
        ("decay_gain.alfa=0.1", "did you mean `alpha`"),
        ("decay_gain.alpha=much", "--set decay_gain.alpha=much"),
        ("decay_gain.alpha=7", "--set decay_gain.alpha=7"),
        ("decay_gain.alpha=0.1)", "no single value"),
        ("decay_gain.alpha=0.1,", "missing"),
        ("decay_gain.alpha=0.1,0.1", "decay_gain.alpha"),
        ("tour_polygons.random=true", "`tour_polygons`"),
    ] {
        for command in ["run", "compare"] {
            workspace.run(&format!("{command} discs.csv --preset attraction --set {assignment}")).failed(2, &[words]);
        }
    }
}

#[test]
fn it_measures_what_was_minimised_and_says_when_all_trials_are_equal() {
    let workspace = Workspace::room();
    let options = "pair.csv --speed 2 --acceleration 1 --preset fast";
    let study = workspace.json(&format!("compare {options} --trials 3 --reference 10 --out t.md"));
    assert_eq!(study["results"][0]["objective"], "duration");
    // There and back, each 8 / 2 + 2 / 1 seconds.
    assert_near(&study["results"][0]["pdm"], 20.0);
    assert!(workspace.read("t.md").contains("all trials are equal for fast"));
}
