//! A site that is prepared once answers as a scene of the same files would, and solutions write their files.

use super::{assert_refused, furnished, point, rectangle};
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use ringroute::prelude::*;
use ringroute::{ErrorKind, Solution};
use std::fs;
use std::time::Duration;

fn blank() -> Scene {
    Scene::new(&Registry::builtin()).preset("fast").unwrap()
}

/// A room of 20 by 10 with a wall up its middle. From (6, 4) to (14, 4) is 5 + 2 + 5.
fn room() -> Scene {
    blank().area(rectangle(0.0, 0.0, 20.0, 10.0)).obstacle(rectangle(9.0, -1.0, 2.0, 9.0))
}

const WEST: DVec2 = DVec2::new(6.0, 4.0);
const EAST: DVec2 = DVec2::new(14.0, 4.0);

#[track_caller]
fn assert_length(solution: &Solution, length: f64) {
    assert!((solution.length - length).abs() < 1e-4, "{} is not {length}", solution.length);
}

#[test]
fn plans_paths_and_checks_agree() {
    let site = Site::new(&room()).unwrap();
    let path = site.path(WEST, EAST).unwrap();
    assert_eq!(path.route, [WEST, DVec2::new(9.0, 8.0), DVec2::new(11.0, 8.0), EAST]);
    let distances = site.distances(&[[WEST, EAST], [WEST, DVec2::new(10.0, 1.0)], [WEST, WEST]]).unwrap();
    assert_eq!(distances, [Some(12.0), None, Some(0.0)]);
    assert!(site.distances(&[]).unwrap().is_empty());

    let errand = site.scene().start(WEST).goal(Shape::point(EAST));
    let round = errand.solve().unwrap();
    assert_length(&round, 24.0);
    assert!(errand.check([&round.route]).unwrap().fault.is_none());
    assert!(errand.check([&path.route]).unwrap().fault.is_some(), "it does not come back");
    assert!(site.scene().check([&path.route, &round.route]).unwrap().fault.is_none());
    assert!(site.scene().check([[WEST, EAST]]).unwrap().fault.is_some());
    assert_refused(site.path(WEST, DVec2::new(10.0, 1.0)), ErrorKind::NoRoute, &["the end (10, 1)"]);
    assert_refused(site.path(WEST, DVec2::NAN), ErrorKind::Input, &[]);
}

#[test]
fn the_files_of_a_site_are_read_once_and_never_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let map = folder.path().join("room.wkt");
    fs::write(&map, "POLYGON ((0 0, 9 0, 9 8, 11 8, 11 0, 20 0, 20 10, 0 10, 0 0))").unwrap();
    let site = Site::new(&blank().maps([&map])).unwrap();
    fs::write(&map, "gone").unwrap();
    let errand = site.scene().start(WEST).goal(Shape::point(EAST)).open_ended();
    assert_length(&errand.solve().unwrap(), 12.0);
    let cleared = errand.clearance(0.5).solve().unwrap();
    assert!(cleared.length > 12.5);
    assert_refused(cleared.write(&map), ErrorKind::Input, &["overwrite"]);
    assert_eq!(fs::read_to_string(&map).unwrap(), "gone");
}

#[test]
fn a_job_may_add_walls_and_replace_the_sites_goals() {
    let site = Site::new(&room().start(WEST).goal(Shape::point(EAST))).unwrap();
    assert_length(&site.scene().solve().unwrap(), 24.0);
    assert_length(&site.scene().goal(point(6.0, 7.0)).solve().unwrap(), 6.0);
    let closed = site.scene().obstacle(rectangle(9.0, 7.0, 2.0, 4.0));
    assert_eq!(closed.solve().unwrap_err().goals(), [0]);
    assert_length(&site.scene().solve().unwrap(), 24.0);
}

/// Each kind of wall that a site draws without knowing the goals, with the box that goals are scattered in.
fn awkward_sites() -> Vec<(Scene, DVec2, DVec2)> {
    let sample = |name: &str| format!("{}/scenes/samples/{name}", env!("CARGO_MANIFEST_DIR"));
    let posts = blank().obstacle(Shape::disc(DVec2::ZERO, 3.0)).obstacle(rectangle(4.0, -2.0, 1.0, 6.0));
    vec![
        (room().clearance(0.4), DVec2::ZERO, DVec2::new(20.0, 10.0)),
        (posts.clone(), DVec2::splat(-6.0), DVec2::splat(6.0)),
        (posts, DVec2::splat(-600.0), DVec2::splat(600.0)),
        (blank(), DVec2::ZERO, DVec2::ONE),
        (blank().maps([sample("robot/floor.yaml")]).clearance(0.2), DVec2::ZERO, DVec2::new(40.0, 18.0)),
        (blank().maps([sample("drone/fence.plan")]), DVec2::new(15.2, 49.4), DVec2::new(15.209, 49.404)),
    ]
}

#[test]
fn a_site_answers_as_a_scene_of_the_same_files_does() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    for (scene, low, high) in awkward_sites() {
        let (site, mut solved) = (Site::new(&scene).unwrap(), 0);
        for _ in 0..8 {
            let [a, b, c] = [(); 3].map(|()| low + (high - low) * DVec2::new(rng.random(), rng.random()));
            let errand = |scene: Scene| scene.goal(Shape::point(a)).goal(Shape::point(b)).goal(Shape::point(c));
            let answers = [site.scene(), scene.clone()].map(|scene| errand(scene).skip_unreachable(true).solve());
            match answers {
                [Ok(on_site), Ok(alone)] => {
                    assert_eq!(on_site.skipped, alone.skipped);
                    assert!((on_site.length - alone.length).abs() <= 2e-3 * alone.length, "{on_site}\n{alone}");
                    let verdict = errand(scene.clone()).skip_unreachable(true).check([&on_site.route]).unwrap();
                    assert!(verdict.fault.is_none(), "{:?}", verdict.fault);
                    solved += 1;
                }
                [on_site, alone] => assert_eq!(on_site.unwrap_err().cause(), alone.unwrap_err().cause()),
            }
        }
        assert!(solved >= 4, "{scene:?}");
    }
}

#[test]
fn a_goal_on_a_round_wall_is_reached() {
    let site = Site::new(&room().obstacle(Shape::disc(DVec2::new(4.0, 5.0), 1.0))).unwrap();
    let rim = DVec2::new(4.0, 5.0) + DVec2::from_angle(0.1234);
    let from = rim + DVec2::from_angle(0.1234);
    assert_length(&site.scene().start(from).goal(Shape::point(rim)).solve().unwrap(), 2.0);
    assert_length(&site.path(from, rim).unwrap(), 1.0);
}

#[test]
fn threads_share_a_site_and_no_answer_depends_on_another() {
    let scene = furnished(Scene::new(&Registry::builtin()));
    let route = |site: &Site, seed: u64| site.scene().seed(seed).solve().unwrap().route;
    let (site, route) = (&Site::new(&scene).unwrap(), &route);
    std::thread::scope(|scope| {
        let jobs = [1, 2, 3].map(|seed| (seed, scope.spawn(move || route(site, seed))));
        for (seed, job) in jobs {
            assert_eq!(job.join().unwrap(), route(&Site::new(&scene).unwrap(), seed));
        }
    });
}

#[test]
fn a_long_search_does_not_hold_up_another_threads() {
    let (site, monitor) = (Site::new(&furnished(Scene::new(&Registry::builtin()))).unwrap(), Monitor::default());
    let endless = site.scene().time_limit(Duration::from_secs(3600)).monitor(monitor.clone());
    let endless = std::thread::spawn(move || endless.solve());
    while monitor.progress() == 0.0 && !endless.is_finished() {
        std::thread::yield_now();
    }
    assert_eq!(site.scene().preset("fast").unwrap().trials(2).solve().unwrap().trials.len(), 2);
    monitor.interrupt();
    endless.join().unwrap().unwrap();
}

#[test]
fn every_route_format_is_written_and_passes_the_check() {
    let folder = tempfile::tempdir().unwrap();
    let text =
        "Scene(planar: false, start: (14.40, 50.08), goals: [Point(14.41, 50.08), Point(14.4, 50.09)], altitude: 30)";
    let scene = Scene::parse(text, &Registry::builtin()).unwrap().replay(true).profile(true);
    let solution = scene.solve().unwrap();
    for ending in ["json", "geojson", "csv", "wkt", "gpx", "kml", "plan", "waypoints", "litchi.csv"] {
        let path = folder.path().join(format!("round.{ending}"));
        let written = solution.write(&path).unwrap();
        assert_eq!(written.files, [(path.clone(), fs::read(&path).unwrap())]);
        let verdict = scene.check_files([&path]).unwrap();
        assert!(verdict.fault.is_none(), "{ending}: {:?}", verdict.fault);
        assert!((verdict.solution.length - solution.length).abs() < 0.1, "{ending}");
    }
    for (name, start) in [("a.svg", &b"<svg"[..]), ("a.png", b"\x89PNG"), ("a.html", b"<!"), ("a.trace.json", b"{")] {
        assert!(solution.export(name).unwrap().files[0].1.starts_with(start), "{name}");
    }
    assert!(solution.to_string().starts_with("Length"));
}

#[test]
fn what_cannot_be_written_is_refused() {
    let solution = room().start(WEST).goal(Shape::point(EAST)).solve().unwrap();
    assert_refused(solution.export("round.docx"), ErrorKind::Input, &["round.docx", ".gpx"]);
    assert_refused(solution.export("round.gpx"), ErrorKind::Input, &["planar"]);
    assert_refused(solution.export("round.html"), ErrorKind::Input, &["`replay`"]);
    let unsafe_route = room().check([[WEST, EAST]]).unwrap().solution;
    assert_refused(unsafe_route.export("round.csv"), ErrorKind::Input, &["failed their check"]);
    assert!(unsafe_route.export("round.svg").is_ok());
}

#[test]
fn an_error_carries_its_file_and_the_warnings_before_it() {
    let scene = room().file_in_memory("empty.geojson", r#"{"type": "FeatureCollection", "features": []}"#);
    let error = scene.clone().goal_files(["empty.geojson"]).solve().unwrap_err();
    assert_eq!(error.warnings(), ["empty.geojson: holds no goal"]);
    let error = scene.file_in_memory("stops.csv", "x,y\n1,1\n2,far\n").goal_files(["stops.csv"]).solve().unwrap_err();
    assert_eq!((error.file(), error.line()), (Some("stops.csv".as_ref()), Some(3)));
}
