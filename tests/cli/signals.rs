//! Ctrl-C.

use crate::workspace::{Ended, Workspace, assert_near};
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

#[test]
fn an_interrupt_gives_the_best_route_so_far() {
    let room = Workspace::room();
    room.write("three.csv", "name,x,y\nwest,6,4\neast,14,4\nwalled in,10,1\n");
    let mut command =
        room.command("run three.csv --map room.wkt --skip-unreachable --trials 1000000 --threads 1 --json");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The warning about the third goal shows that the handler is in place.
    let mut warnings = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(warnings.next().unwrap().contains("walled in"));
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());

    let ended = Ended::from(child.wait_with_output().unwrap());
    assert_eq!(ended.code, Some(0));
    assert!(warnings.any(|line| line.contains("interrupted")));
    let solution: serde_json::Value = serde_json::from_str(&ended.out).unwrap();
    assert_near(&solution["length"], 24.0);
    assert!(solution["trials"].as_array().unwrap().len() < 1_000_000);
}
