//! Handing over a result: its files, then standard output.

use super::console;
use super::options::Output;
use crate::report::summary::Summary;
use crate::{Error, Result, formats};
use serde::Serialize;
use std::path::Path;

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
