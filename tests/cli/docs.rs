//! Runs the commands and scenes that the README and the docs show, and every example scene.
//!
//! Each page runs from top to bottom in its own copy of the project's data. In an `sh` block, the lines that call
//! ringroute must succeed. A `ron` block that holds a whole scene is saved in `scenes/` and run, or if it starts with a
//! comment that names a file, saved there for the commands that follow.

use crate::workspace::{Ended, PROGRAM, Workspace};
use rayon::prelude::*;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Every file under a folder of the project, relative to the project.
fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(ROOT).join(folder)).unwrap().map(Result::unwrap);
    let expand = |entry: fs::DirEntry| {
        let path = folder.join(entry.file_name());
        if entry.path().is_dir() { files(&path) } else { vec![path] }
    };
    entries.flat_map(expand).collect()
}

fn files_of_type(folder: &str, extension: &str) -> Vec<PathBuf> {
    files(folder.as_ref()).into_iter().filter(|path| path.extension() == Some(extension.as_ref())).collect()
}

fn pages() -> Vec<PathBuf> {
    [files_of_type("docs", "md"), vec!["README.md".into()]].concat()
}

fn checkout() -> Workspace {
    let workspace = Workspace::empty();
    for file in ["scenes", "examples", "docs"].iter().flat_map(|folder| files(folder.as_ref())) {
        let copy = workspace.path("").join(&file);
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::copy(Path::new(ROOT).join(file), copy).unwrap();
    }
    workspace
}

/// The language and the text of each fenced block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

/// The command that a line stands for, if it calls ringroute or a plug-in.
fn command(words: &[&str]) -> Option<Command> {
    let (mut command, arguments) = match words {
        ["ringroute", rest @ ..] | ["cargo", "run", "--release", "--", rest @ ..] => (Command::new(PROGRAM), rest),
        ["cargo", "run", "--release", "--example", name, "--", rest @ ..] => {
            let mut cargo = Command::new(env!("CARGO"));
            let optimised = Path::new(PROGRAM).parent().is_some_and(|folder| folder.ends_with("release"));
            cargo.args(["run", "--profile", if optimised { "release" } else { "dev" }, "--example", name]);
            cargo.args(["--manifest-path", &format!("{ROOT}/Cargo.toml"), "--"]);
            (cargo, rest)
        }
        _ => return None,
    };
    command.args(arguments);
    Some(command)
}

/// Runs a page, and returns how each of its commands ended.
fn follow(page: &Path) -> Vec<(String, Ended)> {
    let workspace = checkout();
    let (mut folder, mut results) = (workspace.path(""), Vec::new());
    for (language, block) in blocks(&fs::read_to_string(Path::new(ROOT).join(page)).unwrap()) {
        let name = block.lines().next().and_then(|line| line.strip_prefix("// ")).filter(|name| name.ends_with(".ron"));
        match (language.trim(), name) {
            ("ron", Some(name)) => workspace.write(name, block),
            ("ron", None) if block.lines().any(|line| line.starts_with("Scene(")) => {
                workspace.write("scenes/shown.ron", block);
                results.push((block.to_owned(), workspace.run("run scenes/shown.ron")));
            }
            ("sh", _) => {
                for line in block.replace("\\\n", " ").lines() {
                    let words: Vec<_> =
                        line.split_whitespace().take_while(|word| !["#", ">", "|"].contains(word)).collect();
                    if let ["cd", to] = words[..] {
                        folder.push(to);
                    } else if let Some(mut command) = command(&words) {
                        results.push((line.to_owned(), command.current_dir(&folder).output().unwrap().into()));
                    }
                }
            }
            _ => {}
        }
    }
    results.into_iter().map(|(shown, ended)| (format!("{}: {shown}", page.display()), ended)).collect()
}

#[test]
fn what_the_docs_show_works() {
    let results: Vec<_> = pages().par_iter().flat_map(|page| follow(page)).collect();
    assert!(results.iter().any(|(shown, _)| shown.starts_with("README.md")), "the README shows no command");
    let failed = results.iter().filter(|(_, ended)| ended.code != Some(0));
    let failed: Vec<_> = failed.map(|(shown, ended)| format!("{shown}\n{}", ended.err)).collect();
    assert!(failed.is_empty(), "{}", failed.join("\n"));
}

#[test]
fn every_link_to_a_file_leads_to_one() {
    for page in pages().into_iter().map(|page| Path::new(ROOT).join(page)) {
        let text = fs::read_to_string(&page).unwrap();
        let prose = text.split('`').step_by(2).collect::<String>();
        let targets = prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.is_empty() && !target.contains("://")) {
            assert!(page.with_file_name(target).exists(), "{}: {target}", page.display());
        }
    }
}

#[test]
fn every_example_scene_runs() {
    let workspace = checkout();
    let scenes = files_of_type("scenes", "ron").into_iter().filter(|scene| !scene.starts_with("scenes/presets"));
    let lengths: Vec<_> =
        scenes.map(|scene| workspace.json(&format!("run {}", scene.display()))["length"].as_f64()).collect();
    assert!(lengths.len() >= 4 && lengths.iter().all(|&length| length > Some(0.0)), "{lengths:?}");
}
