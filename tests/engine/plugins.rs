//! Systems from outside: what they can do, and how their faults are reported.

use super::{assert_refused, furnished};
use ringroute::prelude::*;
use ringroute::{Error, ErrorKind, Result, Solution};
use serde::{Deserialize, Serialize};

/// Solves the furnished room by the paper's third rule, with these stages replaced.
fn solve(registry: &Registry, stages: &str) -> Result<Solution> {
    let text = format!("Scene(preset: \"alternate-goal\", seed: 5, schedule: ({stages}))");
    furnished(Scene::parse(&text, registry)?).profile(true).solve()
}

/// Runs `system` as "mine", between the built-in systems of `adapt`.
fn adapt_with<M>(
    system: impl bevy_ecs::prelude::IntoSystem<(), (), M> + Clone + Send + Sync + 'static,
) -> Result<Solution> {
    let mut registry = Registry::builtin();
    registry.add("mine", Stage::Adapt, "", system);
    solve(&registry, r#"adapt: ["pull_neighbourhood", "mine", "inhibit_winner"]"#)
}

#[track_caller]
fn assert_blamed(result: Result<Solution>, cause: &str) {
    assert_refused(result, ErrorKind::Other, &["seed 5", "`mine` in `adapt`", cause]);
}

/// Moves the winner to `to` without asking the map, once, in the fourth epoch.
fn misplace(to: DVec2) -> Result<Solution> {
    adapt_with(move |goal: Presented, epochs: Res<Rounds>, mut positions: Query<&mut Position>| {
        if epochs.get() == 3 && goal.index() == 2 {
            positions.get_mut(goal.win().unwrap().node).unwrap().0 = to;
        }
    })
}

#[test]
fn a_node_moved_out_of_free_space_is_blamed_on_its_mover() {
    assert_blamed(misplace(DVec2::NAN), "NaN");
    assert_blamed(misplace(DVec2::new(f64::INFINITY, 0.0)), "infinity");
    assert_blamed(misplace(DVec2::new(1e300, 0.0)), "off the map");
    let into_the_wall = |goal: Presented, cells: Res<Cells>, mut positions: Query<&mut Position>| {
        let bounds = cells.map().bounds();
        positions.get_mut(goal.win().unwrap().node).unwrap().0 = bounds.min.midpoint(bounds.max);
    };
    assert_blamed(adapt_with(into_the_wall), "into a wall");
}

#[test]
fn a_position_written_directly_counts_and_its_cell_follows() {
    let mut registry = Registry::builtin();
    registry.add("jump", Stage::Adapt, "", |goal: Presented, mut positions: Query<&mut Position>| {
        let win = goal.win().unwrap();
        positions.get_mut(win.node).unwrap().0 = win.point.pos();
    });
    let audit = |nodes: Query<(&Position, &InCell)>, cells: Query<&Cell>, map: Res<Cells>| {
        for (position, in_cell) in &nodes {
            let cell = cells.get(in_cell.entity()).unwrap().index();
            assert_eq!(map.map().locate_near(position.0, cell).unwrap().cell(), cell);
        }
    };
    registry.add("audit", Stage::BeginEpoch, "", audit);
    let stages =
        r#"begin_epoch: ["audit", "clear_inhibition"], adapt: ["pull_neighbourhood", "jump", "inhibit_winner"]"#;
    assert_ne!(solve(&registry, stages).unwrap().route, solve(&registry, "").unwrap().route);
}

#[test]
fn a_panic_or_an_error_is_blamed_on_its_system() {
    assert_blamed(adapt_with(|epochs: Res<Rounds>| assert!(epochs.get() < 2, "too late")), "panicked: too late");
    assert_blamed(adapt_with(|| -> Result<(), BevyError> { Err("no data".into()) }), "no data");
    let refuse = || -> Result<(), BevyError> { Err(Error::input("discs only").into()) };
    assert_refused(adapt_with(refuse), ErrorKind::Input, &["`mine`", "discs only"]);
    let share_of_nan = |goal: Presented, ring: Ring, mut guide: ResMut<Guide>| {
        guide.toward(ring.place(goal.win().unwrap().node), goal.region().inner(), f64::NAN);
    };
    assert_blamed(adapt_with(share_of_nan), "NaN");
}

#[test]
fn a_system_that_cannot_run_is_named() {
    #[derive(Resource)]
    struct Absent;
    assert_blamed(adapt_with(|_: Res<Absent>| {}), "Absent");
    for word in ["conflict", "Position"] {
        assert_blamed(adapt_with(|_: Ring, _: Query<&mut Position>| {}), word);
    }
}

#[test]
fn damage_that_another_system_trips_over_is_blamed_on_its_cause() {
    let despawn = |goal: Presented, mut commands: Commands| commands.entity(goal.win().unwrap().node).despawn();
    assert_blamed(adapt_with(despawn), "`Ring::remove`");
    assert_blamed(adapt_with(|mut gain: ResMut<Gain>| gain.0 = f64::NAN), "gain to NaN");
    assert_blamed(adapt_with(|mut order: ResMut<Order>| order.0.push(6)), "goal 6");
    let despawn_goal = |goal: Presented, mut commands: Commands| commands.entity(goal.entity()).despawn();
    assert_blamed(adapt_with(despawn_goal), "despawned a goal");
}

#[test]
fn components_of_its_own_on_nodes_goals_and_cells_leave_the_route_as_it_was() {
    #[derive(Component)]
    struct Seen;
    let tag = |goal: Presented, ring: Ring, mut commands: Commands| {
        let node = goal.win().unwrap().node;
        for entity in [node, ring.cell(node), goal.entity()] {
            commands.entity(entity).insert(Seen);
        }
    };
    assert_eq!(adapt_with(tag).unwrap().route, solve(&Registry::builtin(), "").unwrap().route);
}

#[test]
fn a_cell_lists_the_goals_that_touch_it() {
    let audit = |goal: Presented, cells: Query<&Cell>| {
        let listed = cells.iter().filter(|cell| cell.goals().any(|index| index == goal.index()));
        let mut listed: Vec<_> = listed.map(Cell::index).collect();
        let mut touched: Vec<_> = goal.region().cells().collect();
        listed.sort_unstable();
        touched.sort_unstable();
        assert_eq!(listed, touched);
    };
    adapt_with(audit).unwrap();
}

#[test]
fn every_stage_takes_a_plug_in_and_the_profile_counts_its_calls() {
    let stages = [
        (Stage::Setup, 1),
        (Stage::BeginEpoch, 4),
        (Stage::Select, 24),
        (Stage::Adapt, 24),
        (Stage::EndEpoch, 4),
        (Stage::Terminate, 4),
        (Stage::Extract, 1),
        (Stage::Refine, 4),
        (Stage::Until, 4),
    ];
    let mut registry = Registry::default();
    for (stage, _) in stages {
        registry.add(stage.name(), stage, "", move |rounds: Res<Rounds>, mut halt: ResMut<Halt>| {
            if matches!(stage, Stage::Terminate | Stage::Until) && rounds.get() == 4 {
                halt.set();
            }
        });
    }
    let lists = stages.map(|(stage, _)| format!("{stage}: \"{stage}\"")).join(",");
    let scene = Scene::parse(&format!("Scene(schedule: ({lists}))"), &registry).unwrap();
    let solution = furnished(scene).profile(true).solve().unwrap();
    assert_eq!(solution.profile.unwrap().iter().map(|row| (row.stage, row.calls)).collect::<Vec<_>>(), stages);
    assert_eq!(solution.visits.len(), 6);
}

#[test]
fn parameters_are_laid_over_their_defaults() {
    #[derive(Debug, Default, Serialize, Deserialize)]
    enum Manner {
        #[default]
        Gentle,
        Rough(u8),
    }
    #[derive(Debug, Default, Serialize, Deserialize)]
    struct Parameters {
        manner: Manner,
        limit: Option<f64>,
        label: String,
    }
    let mut registry = Registry::builtin();
    let report = |InRef(p): InRef<Parameters>, mut notes: ResMut<Notes>| notes.warn(format!("{p:?}"));
    registry.add_with("report", Stage::Extract, "", report);
    let stages = r#"extract: ["route_from_ring", "report", ("report", (limit: 2, manner: Rough(3) /* hard */))]"#;
    let expected = [
        r#"Parameters { manner: Gentle, limit: None, label: "" }"#,
        r#"Parameters { manner: Rough(3), limit: Some(2.0), label: "" }"#,
    ];
    assert_eq!(solve(&registry, stages).unwrap().warnings, expected);
}
