//! Seeds, time limits and interruption.

use super::{RINGS, furnished};
use ringroute::prelude::*;
use std::time::Duration;

fn room(preset: &str) -> Scene {
    furnished(Scene::new(&Registry::builtin())).preset(preset).unwrap()
}

#[test]
fn trial_i_uses_seed_plus_i_and_the_shortest_gives_the_route() {
    let solution = room("attraction").seed(10).trials(4).solve().unwrap();
    let alone = |seed| room("attraction").seed(seed).solve().unwrap().length;
    let lengths: Vec<_> = solution.trials.iter().map(|trial| trial.length).collect();
    assert_eq!(lengths, [10, 11, 12, 13].map(alone));
    assert_eq!(Some(solution.length), lengths.into_iter().reduce(f64::min));
}

#[test]
fn profiling_leaves_the_route_as_it_was() {
    let [plain, profiled] = [false, true].map(|profile| room("alternate-goal").profile(profile).solve().unwrap());
    assert_eq!(plain.route, profiled.route);
    assert!(plain.profile.is_none() && profiled.profile.is_some());
}

#[test]
fn with_no_time_a_route_is_completed_with_a_warning() {
    for preset in RINGS {
        let solution = room(preset).time_limit(Duration::ZERO).solve().unwrap();
        assert_eq!((solution.visits.len(), solution.trials.len()), (6, 1));
        assert!(solution.warnings[0].contains("time ran out"), "{preset}");
    }
}

#[test]
fn a_time_limit_runs_a_trial_on_each_thread() {
    let (mut registry, monitor) = (Registry::default(), Monitor::default());
    let (both, handle) = (std::sync::Arc::new(std::sync::Barrier::new(2)), monitor.clone());
    registry.add("meet", Stage::Extract, "", move || {
        both.wait();
        handle.interrupt();
    });
    let scene = furnished(Scene::parse(r#"Scene(time_limit: 1000, schedule: (extract: "meet"))"#, &registry).unwrap());
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    assert_eq!(pool.install(|| scene.monitor(monitor).solve()).unwrap().trials.len(), 2);
}

#[test]
fn an_interruption_in_the_middle_of_an_epoch_gives_a_whole_route() {
    for (preset, stop_at) in RINGS.into_iter().flat_map(|preset| [(preset, 2), (preset, 9)]) {
        let (mut registry, monitor) = (Registry::builtin(), Monitor::default());
        let handle = monitor.clone();
        registry.add("interrupt", Stage::Adapt, "", move |mut calls: Local<u32>| {
            *calls += 1;
            if *calls == stop_at {
                handle.interrupt();
            }
        });
        let adapt = r#"adapt: ["pull_neighbourhood", "inhibit_winner", "interrupt"]"#;
        let scene = Scene::parse(&format!("Scene(preset: {preset:?}, schedule: ({adapt}))"), &registry).unwrap();
        let solution = furnished(scene).monitor(monitor).solve().unwrap();
        assert_eq!(solution.visits.len(), 6);
        assert!(solution.warnings[0].contains("interrupted"), "{preset}");
    }
}

#[test]
fn a_trial_cut_short_is_dropped_once_another_has_finished() {
    let (mut registry, monitor) = (Registry::builtin(), Monitor::default());
    let handle = monitor.clone();
    registry.add("interrupt", Stage::EndEpoch, "", move |trial: Res<TrialInfo>| {
        if trial.index == 2 {
            handle.interrupt();
        }
    });
    let text = r#"Scene(preset: "goal-interior", trials: 9, schedule: (end_epoch: ["decay_gain", "interrupt"]))"#;
    let scene = furnished(Scene::parse(text, &registry).unwrap()).monitor(monitor);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let solution = pool.install(|| scene.solve()).unwrap();
    assert_eq!((solution.trials.len(), solution.warnings.len()), (2, 0));
}

#[test]
fn progress_ends_at_one() {
    let monitor = Monitor::default();
    room("attraction").trials(3).monitor(monitor.clone()).solve().unwrap();
    assert!((monitor.progress() - 1.0).abs() < 1e-9);
}
