//! `ringroute init`: a scene, a map and goals to edit.

use super::console;
use crate::{Error, Result, formats};
use std::fs;
use std::path::PathBuf;

const FILES: [(&str, &str); 3] = [
    ("scene.ron", include_str!("../../scenes/starter/scene.ron")),
    ("map.geojson", include_str!("../../scenes/starter/map.geojson")),
    ("goals.geojson", include_str!("../../scenes/starter/goals.geojson")),
];

#[derive(clap::Args)]
#[command(after_help = "Example:\n  ringroute init site\n  ringroute run site/scene.ron --out route.svg")]
pub(super) struct Init {
    /// The folder to write in, which is made if need be [default: the current one]
    #[arg(value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    folder: Option<PathBuf>,
}

pub(super) fn init(Init { folder }: Init, program: &str) -> Result<()> {
    let folder = folder.unwrap_or_default();
    let paths = FILES.map(|(name, _)| folder.join(name));
    if let Some(taken) = paths.iter().find(|path| path.symlink_metadata().is_ok()) {
        let cause = "the file exists, so nothing was written; move it away, or name another folder";
        return Err(Error::input(cause).at(taken.display()));
    }
    fs::create_dir_all(&folder)
        .map_err(|error| Error::input(format!("cannot make the folder: {error}; name another")).at(folder.display()))?;
    for (path, (_, text)) in paths.iter().zip(FILES) {
        formats::write_file(path, text.as_bytes())?;
    }
    let [scene, map, goals] = paths.map(|path| path.display().to_string());
    let quote = if scene.contains(char::is_whitespace) { "\"" } else { "" };
    console::print(&format!(
        "Wrote {scene}, {map} and {goals}.\nPlan and draw a route with:\n  \
         {program} run {quote}{scene}{quote} --out route.svg\n"
    ))
}
