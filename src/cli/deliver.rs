//! Handing over a result: its files, then standard output.

use super::console;
use super::options::Output;
use crate::report::canvas::Canvas;
use crate::report::summary::Summary;
use crate::{Error, Result, formats};
use serde::Serialize;
use std::path::Path;

/// Whether the name of a file ends in `suffix`, in any letter case.
pub(super) fn ends_in(path: &Path, suffix: &str) -> bool {
    path.to_string_lossy().to_ascii_lowercase().ends_with(suffix)
}

/// The heading for pictures of `input`: its name, or its folder's if that says more.
pub(super) fn title(input: &Path) -> String {
    let name = input.file_stem().unwrap_or_default();
    let folder =
        input.parent().and_then(Path::file_name).filter(|_| ["scene", "map", "goals"].iter().any(|it| name == *it));
    folder.unwrap_or(name).to_string_lossy().into_owned()
}

/// The formats of a picture.
#[derive(Clone, Copy)]
pub(super) enum Image {
    Svg,
    Png,
}

impl Image {
    pub fn of(path: &Path) -> Option<Self> {
        [(".svg", Self::Svg), (".png", Self::Png)].into_iter().find(|known| ends_in(path, known.0)).map(|known| known.1)
    }

    pub fn render(self, canvas: &Canvas) -> Result<Vec<u8>> {
        match self {
            Self::Svg => Ok(canvas.svg().into_bytes()),
            Self::Png => canvas.png(),
        }
    }
}

impl Output {
    /// Writes each file, then prints `json` or `summary`. A result may have taken long, so one failure stops nothing
    /// else; all are reported at the end.
    pub fn deliver<F, Contents: Into<formats::Output>>(
        &self,
        files: &[(&Path, F)],
        render: impl Fn(&F, &mut Vec<String>) -> Result<Contents>,
        json: &impl Serialize,
        mut summary: Summary,
    ) -> Result<()> {
        let mut written = Vec::new();
        let mut failures = Vec::new();
        let mut warned = Vec::new();
        for (path, format) in files {
            let paths = console::with_warnings(|warnings| {
                let output = render(format, warnings).map_err(|error| error.at(path.display()));
                // Two formats of one mission have much the same to warn of.
                warnings.retain(|warning| !warned.contains(warning));
                warned.extend_from_slice(warnings);
                output?.into().write(path, warnings)
            });
            match paths {
                Ok(paths) => written.extend(paths.iter().map(|path| path.display().to_string())),
                Err(error) => failures.push(error.to_string()),
            }
        }
        if !written.is_empty() {
            summary.line("Wrote", written.join(", "));
        }
        let printed = if self.json { console::print_json(json) } else { console::print(&summary.to_string()) };
        failures.extend(printed.err().map(|error| error.to_string()));
        if failures.is_empty() { Ok(()) } else { Err(Error::other(failures.join("\n  "))) }
    }
}
