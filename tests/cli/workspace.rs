//! A temporary folder to run the program in.

use serde_json::Value;
use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};
use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_ringroute");

pub struct Workspace(TempDir);

/// How a run of the program ended.
#[derive(Debug)]
pub struct Ended {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl From<Output> for Ended {
    fn from(output: Output) -> Self {
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { code: output.status.code(), out, err }
    }
}

impl Ended {
    /// Asserts a plain error with this exit code, which holds each of `words`.
    #[track_caller]
    pub fn failed(&self, code: i32, words: &[&str]) {
        assert_eq!(self.code, Some(code), "{self:?}");
        assert!(self.err.contains("error: ") && !self.err.contains("panicked"), "{self:?}");
        assert!(words.iter().all(|word| self.err.contains(word)), "wanted {words:?} in {self:?}");
    }
}

impl Workspace {
    pub fn empty() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// Holds `room.wkt`, 20 by 10 with a wall up its middle that leaves a gap of 2, and `pair.csv`, a goal on each side.
    /// The way from one to the other is 5 + 2 + 5 long.
    pub fn room() -> Self {
        let workspace = Self::empty();
        workspace.write("room.wkt", "POLYGON ((0 0, 9 0, 9 8, 11 8, 11 0, 20 0, 20 10, 0 10, 0 0))");
        workspace.write("pair.csv", "name,x,y\nwest,6,4\neast,14,4\n");
        workspace
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The program with `arguments`, which are split at blanks.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(PROGRAM);
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command
    }

    pub fn run(&self, arguments: &str) -> Ended {
        self.command(arguments).output().unwrap().into()
    }

    /// The standard output of a run that must succeed.
    #[track_caller]
    pub fn ok(&self, arguments: &str) -> String {
        let ended = self.run(arguments);
        assert_eq!(ended.code, Some(0), "{arguments}: {}", ended.err);
        ended.out
    }

    #[track_caller]
    pub fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.ok(&format!("{arguments} --json"))).unwrap()
    }
}

#[track_caller]
pub fn assert_near(value: &Value, wanted: f64) {
    assert!(value.as_f64().is_some_and(|value| (value - wanted).abs() < 1e-5), "{value} is not {wanted}");
}
