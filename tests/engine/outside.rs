//! What plug-ins rely on is public: the built-in systems and the example compile outside the library.

#[path = "../../systems/mod.rs"]
mod systems;

use super::{RINGS, furnished};
use ringroute::prelude::*;
use std::fs;
use std::process::Command;

#[test]
fn built_in_systems_compiled_outside_the_library_give_the_same_routes() {
    let mut copies = Registry::default();
    systems::register(&mut copies);
    for preset in RINGS.into_iter().chain(["fast"]) {
        let route = |registry| furnished(Scene::new(registry)).preset(preset).unwrap().solve().unwrap().route;
        assert_eq!(route(&copies), route(&Registry::builtin()), "{preset}");
    }
}

#[test]
#[ignore = "runs cargo on every dependency; .ci/run includes it"]
fn the_example_builds_as_a_crate_that_depends_only_on_ringroute_and_serde() {
    let (root, folder) = (env!("CARGO_MANIFEST_DIR"), tempfile::tempdir().unwrap());
    let manifest = format!(
        "[package]\nname = 'plugin'\nedition = '2024'\n\
         [dependencies]\nringroute = {{ path = '{root}' }}\nserde = {{ version = '1', features = ['derive'] }}\n\
         [workspace]\n"
    );
    fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
    fs::create_dir(folder.path().join("src")).unwrap();
    fs::copy(format!("{root}/examples/custom_adaptation.rs"), folder.path().join("src/main.rs")).unwrap();
    fs::copy(format!("{root}/Cargo.lock"), folder.path().join("Cargo.lock")).unwrap();
    let target = concat!(env!("CARGO_TARGET_TMPDIR"), "/plugin");
    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo.args(["check", "--offline", "--target-dir", target]).current_dir(&folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
