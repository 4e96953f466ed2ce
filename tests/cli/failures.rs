//! Exit codes and messages, and that no file is lost.

use crate::workspace::{Ended, Workspace};
use std::fs;

const RUN: &str = "run pair.csv --map room.wkt";

#[test]
fn a_bad_option_is_named_with_exit_code_2() {
    let room = Workspace::room();
    let options = "--clearance -1|--clearance nan|--start 1|--start 1,inf|--trials 0|--threads 0|--seed -1|--time-limit 0|\
                   --speed 0|--watch 0|--coverage 1.5|--altitude inf|--open --end 1,1|--colour red";
    for option in options.split('|') {
        room.run(&format!("{RUN} {option}")).failed(2, &[option.split(' ').next().unwrap()]);
    }
    room.run(&format!("{RUN} --preset atraction")).failed(2, &["attraction"]);
    room.run("run missing.csv").failed(2, &["missing.csv"]);
    room.run("path room.wkt --from 1,1").failed(2, &["--to"]);
    assert_eq!(room.run("").code, Some(2));
}

#[test]
fn no_route_gives_exit_code_3_and_the_reason() {
    let room = Workspace::room();
    room.run(&format!("{RUN} --clearance 1.5")).failed(3, &["east", "clearance"]);
    room.run("path room.wkt --from 6,4 --to 14,4 --clearance 1.5").failed(3, &["end", "clearance"]);
    room.run("path room.wkt --from 10,1 --to 14,4").failed(3, &["start", "outside the map"]);

    let skipping = room.run(&format!("{RUN} --clearance 1.5 --skip-unreachable"));
    assert!(skipping.code == Some(0) && skipping.err.starts_with("warning: ") && skipping.out.contains("1 skipped"));
}

/// The start is in the wall, which gives exit code 3 once the map is prepared: 2 shows that the refusal came first.
#[test]
fn a_bad_out_is_refused_before_any_work() {
    let room = Workspace::room();
    fs::create_dir(room.path("folder.svg")).unwrap();
    let cases = [
        ("route.jpeg", ".svg"),
        ("route", ".svg"),
        ("nowhere/route.svg", "nowhere"),
        ("room.wkt/route.svg", "room.wkt"),
        ("folder.svg", "folder"),
        ("a.svg --out ./a.svg", "twice"),
        ("mission.plan --altitude 30", "planar"),
    ];
    for (out, word) in cases {
        room.run(&format!("{RUN} --start 10,1 --out {out}")).failed(2, &["--out", word]);
    }
    room.run("path room.wkt --from 10,1 --to 1,1 --out path.gpx").failed(2, &["--out", "planar"]);
    assert_eq!(fs::read_dir(room.path("")).unwrap().count(), 3);
}

#[test]
fn no_command_writes_over_an_input() {
    let room = Workspace::room();
    room.write("scene.ron", r#"Scene(map: "room.wkt", goals: "pair.csv")"#);
    room.write("pairs.csv", "x1,y1,x2,y2\n1,1,2,2\n");
    fs::hard_link(room.path("pair.csv"), room.path("linked.csv")).unwrap();
    let contents = || ["room.wkt", "pair.csv", "pairs.csv"].map(|name| room.read(name));
    let before = contents();
    for arguments in [
        "run pair.csv --out ./pair.csv",
        "run pair.csv --out linked.csv",
        "run scene.ron --out room.wkt",
        "path room.wkt --queries pairs.csv --out pairs.csv",
    ] {
        room.run(arguments).failed(2, &["overwrite"]);
    }
    assert_eq!(contents(), before);
}

#[test]
fn a_closed_pipe_is_a_plain_error_and_files_are_still_written() {
    let room = Workspace::room();
    for arguments in [&format!("{RUN} --out route.svg"), "systems", "completions bash", "--help"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        Ended::from(room.command(arguments).stdout(writer).output().unwrap()).failed(1, &["standard output"]);
    }
    assert!(room.read("route.svg").ends_with("</svg>\n"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_a_plain_error_that_keeps_the_old_file_and_the_result() {
    let room = Workspace::room();
    let full = fs::File::create("/dev/full").unwrap();
    Ended::from(room.command(RUN).stdout(full).output().unwrap()).failed(1, &["No space left"]);

    // A limit on the size of files makes a write fail half way, as a full disk does.
    room.write("route.png", "old");
    let script = format!("trap '' XFSZ; ulimit -f 1; exec \"$0\" {RUN} --out route.png");
    let mut shell = std::process::Command::new("sh");
    let ended = Ended::from(
        shell.args(["-c", &script, crate::workspace::PROGRAM]).current_dir(room.path("")).output().unwrap(),
    );
    ended.failed(1, &["route.png"]);
    assert!(ended.out.contains("24 units"));
    assert_eq!(room.read("route.png"), "old");
    assert_eq!(fs::read_dir(room.path("")).unwrap().count(), 3);
}
