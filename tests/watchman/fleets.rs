//! Watching with several vehicles, a limit, and too few sorties.

use super::{coverage, hall, rectangle, site};
use ringroute::ErrorKind;
use ringroute::prelude::*;

/// Twelve lanes of 100.
fn yard() -> Scene {
    site(rectangle(0., 0., 100., 60.), 2.5, "fast").start(DVec2::new(0.0, 30.0))
}

#[test]
fn vehicles_share_the_lanes_evenly() {
    let solution = yard().vehicles(3).solve().unwrap();
    assert_eq!((solution.routes.len(), coverage(&solution).seen), (3, 1.0));
    // Cut in three, the plain zigzag gives the outer vehicles four lanes, three links, and 12.5 and 27.5 to their ends.
    assert!((400.0..=1.1 * 455.0).contains(&solution.longest), "{}", solution.longest);
}

#[test]
fn sorties_keep_their_limit_and_together_see_everything() {
    let solution = yard().max_length(500.0).solve().unwrap();
    assert_eq!(coverage(&solution).seen, 1.0);
    assert!(solution.routes.iter().all(|sortie| sortie.length <= 500.0));
    assert!(solution.length < 1.1 * (455.0 + 430.0 + 455.0), "{}", solution.length);
}

#[test]
fn rooms_are_shared_out_by_every_kind_of_preset() {
    for preset in ["fast", "alternate-goal"] {
        let solution = hall(4.0, preset).start(DVec2::new(8.0, 1.0)).max_length(28.0).solve().unwrap();
        assert_eq!(coverage(&solution).seen, 1.0, "{preset}");
        assert!(solution.routes.len() > 1 && solution.routes.iter().all(|sortie| sortie.length <= 28.0), "{preset}");
    }
}

#[test]
fn too_few_sorties_see_nearly_as_much_as_their_length_allows() {
    let solution = yard().max_length(320.0).sorties(2).solve().unwrap();
    assert!(solution.routes.len() == 2 && solution.routes.iter().all(|sortie| sortie.length <= 320.0));
    let most = 2.0 * 320.0 * 5.0 / 6000.0;
    assert!((0.85 * most..=most).contains(&coverage(&solution).seen), "{}", coverage(&solution).seen);
}

#[test]
fn enough_sorties_see_everything() {
    assert_eq!(coverage(&yard().max_length(700.0).sorties(3).solve().unwrap()).seen, 1.0);
}

#[test]
fn a_goal_that_is_left_out_does_not_end_the_watching() {
    let worthless = Task::new(Shape::point(DVec2::new(17.9, 9.9))).reward(0.0);
    for scene in [hall(4.0, "fast"), hall(4.0, "fast").max_length(500.0)] {
        assert_eq!(coverage(&scene.task(worthless.clone()).sorties(1).solve().unwrap()).seen, 1.0);
    }
}

#[test]
fn ground_beyond_every_sortie_is_refused_or_skipped() {
    let corridor = || site(rectangle(0., 0., 50., 0.2), 5.0, "fast").start(DVec2::new(0.0, 0.1)).max_length(60.0);
    let error = corridor().solve().unwrap_err();
    assert!(error.kind() == ErrorKind::NoRoute && error.to_string().contains("any sortie"), "{error}");

    let solution = corridor().skip_unreachable(true).solve().unwrap();
    assert!((0.6..=0.7).contains(&coverage(&solution).seen), "{}", coverage(&solution).seen);
}

#[test]
fn no_sortie_stays_at_the_start() {
    let far_corners = yard().speed(2.0).acceleration(1.0).max_length(190.0).skip_unreachable(true);
    let solution = far_corners.solve().unwrap();
    for (index, sortie) in solution.routes.iter().enumerate() {
        assert!(sortie.sortie == index && sortie.length > 0.0 && sortie.length <= 190.0, "sortie {index}");
    }
    assert!(coverage(&solution).seen > 0.9 && coverage(&solution).seen_of_visible == 1.0);
}

#[test]
fn vehicles_in_separate_fields_each_see_their_own() {
    let fields = site(rectangle(0., 0., 60., 20.), 2.5, "fast").area(rectangle(100., 0., 120., 60.));
    let solution = fields.starts([DVec2::new(1.0, 1.0), DVec2::new(101.0, 1.0)]).solve().unwrap();
    assert_eq!(coverage(&solution).seen, 1.0);
    assert!(solution.longest < 285.0, "{}", solution.longest);
}

#[test]
fn what_an_earlier_flight_saw_is_not_flown_again() {
    let zigzag = (0..8).flat_map(|lane| {
        let xs = if lane % 2 == 0 { [0.0, 100.0] } else { [100.0, 0.0] };
        xs.map(|x| DVec2::new(x, 2.5 + 5.0 * f64::from(lane)))
    });
    let solution = yard().done(zigzag).solve().unwrap();
    assert_eq!(coverage(&solution).seen, 1.0);
    assert!((390.0..=456.0).contains(&solution.length), "{}", solution.length);
}
