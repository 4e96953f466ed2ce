//! A solution as files, in whichever format a name ends in.

use crate::formats::{Extras, Output, RouteFormat};
use crate::problem::{Input, Problem};
use crate::report::canvas::Canvas;
use crate::report::picture::Picture;
use crate::report::summary::Summary;
use crate::report::{profile, record, replay, trace};
use crate::scene::Outcome;
use crate::{Error, Result, Solution};
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The endings of the names that a solution can be written under.
pub(crate) const ENDINGS: &str = ".svg .png .html .json .geojson .csv .wkt .gpx .kml .yaml .plan .waypoints \
                                  .litchi.csv .tour .trace.json .quantities.csv .cells.csv";

/// A solution in one format.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Export {
    /// Each file's name and contents. If the format holds one route and the plan may have several, each route has a
    /// file, such as `flight-1-2.plan` for the first vehicle's second sortie.
    pub files: Vec<(PathBuf, Vec<u8>)>,
    /// What whoever uses these files should know, such as that a mission ends in the air.
    pub warnings: Vec<String>,
}

/// Files hold the routes as they were checked: a change to a field of the solution does not reach them.
impl Solution {
    /// Writes the format that the name ends in, which may be any that `ringroute run --out` takes. It writes all of the
    /// format's files or none, and never over a file that the solution was planned from.
    ///
    /// ```
    /// use ringroute::prelude::*;
    ///
    /// # let folder = tempfile::tempdir().unwrap();
    /// # let folder = folder.path();
    /// let scene = "Scene(planar: false, start: (14.40, 50.08), goals: [Point(14.41, 50.08)], altitude: 30)";
    /// let solution = Scene::parse(scene, &Registry::builtin())?.solve()?;
    /// for warning in solution.write(folder.join("flight.plan"))?.warnings {
    ///     eprintln!("{warning}");
    /// }
    /// assert!(folder.join("flight.plan").is_file());
    /// # Ok::<(), ringroute::Error>(())
    /// ```
    pub fn write(&self, path: impl AsRef<Path>) -> Result<Export> {
        let path = path.as_ref();
        let mut warnings = Vec::new();
        let output = self.output(path, &mut warnings)?;
        let files = output.files(path);
        for (file, _) in &files {
            refuse_input(file, &self.report()?.files).map_err(|error| error.at(file.display()).in_file(file))?;
        }
        output.write(path, &mut warnings)?;
        Ok(Export { files, warnings })
    }

    /// What [`write`](Self::write) would write under this name, kept in memory.
    pub fn export(&self, name: impl AsRef<Path>) -> Result<Export> {
        let mut warnings = Vec::new();
        let files = self.output(name.as_ref(), &mut warnings)?.files(name.as_ref());
        Ok(Export { files, warnings })
    }

    fn output(&self, path: &Path, warnings: &mut Vec<String>) -> Result<Output> {
        let unknown = || Error::input(format!("there is no such format; end the name in one of {ENDINGS}"));
        let output = Format::of(path).ok_or_else(unknown).and_then(|format| self.report()?.render(format, warnings));
        output.map_err(|error| error.at(path.display()).in_file(path))
    }

    pub(crate) fn report(&self) -> Result<&Report> {
        self.report.as_ref().map(|report| &*report.0).ok_or_else(|| {
            Error::input("this solution was read from JSON and knows no site; pass its routes through a check first")
        })
    }
}

/// The summary that `ringroute run` prints.
impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.report {
            Some(report) => report.0.summary().fmt(f),
            None => writeln!(f, "Length  {}", self.length),
        }
    }
}

/// What can be written of a solution.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Format {
    Image(Image),
    Replay,
    Trace,
    Quantities,
    Cells,
    Route(RouteFormat),
}

impl Format {
    pub fn of(path: &Path) -> Option<Self> {
        let reports = [
            (".trace.json", Self::Trace),
            (".quantities.csv", Self::Quantities),
            (".cells.csv", Self::Cells),
            (".html", Self::Replay),
        ];
        let report = reports.into_iter().find(|(ending, _)| ends_in(path, ending)).map(|(_, format)| format);
        report.or_else(|| Image::of(path).map(Self::Image)).or_else(|| RouteFormat::of(path).map(Self::Route))
    }
}

/// The formats of a picture.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Image {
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

/// A [`Report`] that the clones of a solution share.
#[derive(Clone, Debug)]
pub(crate) struct SharedReport(pub Arc<Report>);

// Only tables that are filled on demand change in it, and a panic leaves those unfilled.
impl UnwindSafe for SharedReport {}
impl RefUnwindSafe for SharedReport {}

/// All that goes into a solution's files and its summary.
pub(crate) struct Report {
    pub problem: Problem,
    pub outcome: Outcome,
    /// Why the routes may not be used, if they came from elsewhere and failed their check.
    pub fault: Option<Error>,
    pub title: String,
    /// `None` if there was no search.
    pub preset: Option<String>,
    pub extras: Extras,
    /// Those that were read.
    pub files: Vec<PathBuf>,
}

impl Report {
    pub fn input(&self) -> &Input {
        &self.problem.input
    }

    pub fn render(&self, format: Format, warnings: &mut Vec<String>) -> Result<Output> {
        let solution = &self.outcome.solution;
        let bytes = match format {
            Format::Route(format) => {
                if let Some(fault) = &self.fault {
                    let cause = format!("the routes failed their check, as {}", fault.cause());
                    return Err(Error::input(format!("{cause}; only a picture of them can be written")));
                }
                return format.render(solution, self.input(), &self.extras, warnings);
            }
            Format::Image(image) => image.render(&self.picture().canvas())?,
            Format::Replay if !self.outcome.recording.replay => {
                return Err(Error::input("the search was not recorded; plan with the option `replay`"));
            }
            Format::Replay => replay::page(&self.picture(), &self.problem.map, &self.outcome).into_bytes(),
            Format::Trace if !self.outcome.recording.trace => {
                return Err(Error::input("the search was not timed; plan with the option `profile`"));
            }
            Format::Trace => format!("{}\n", trace::document(&self.outcome.steps, &self.outcome.trace)).into_bytes(),
            Format::Quantities => record::quantities_csv(solution, warnings)?,
            Format::Cells => record::cells_csv(solution, warnings)?,
        };
        Ok(bytes.into())
    }

    pub fn summary(&self) -> Summary {
        let Outcome { solution, profile, .. } = &self.outcome;
        let mut summary = Summary::of_plan(self.input(), solution);
        summary.mission(self.input(), &self.extras);
        if let Some(preset) = &self.preset {
            summary.search(preset, solution);
            summary.time(solution.seconds);
        }
        if let Some(fault) = &self.fault {
            summary.line("Invalid", fault.to_string());
        }
        summary.appendix = profile.as_ref().map(|taken| profile::table(taken, solution.seconds).to_string());
        summary
    }

    fn picture(&self) -> Picture<'_> {
        let Outcome { solution, routes, unseen, .. } = &self.outcome;
        let mut picture = Picture::of_plan(self.title.clone(), &self.problem, solution, routes);
        picture.unseen = unseen.as_deref();
        if self.fault.is_some() {
            picture.caption.insert_str(0, "invalid · ");
        }
        picture
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Report").field("title", &self.title).finish_non_exhaustive()
    }
}

/// Whether the name of a file ends in `suffix`, in any letter case.
pub(crate) fn ends_in(path: &Path, suffix: &str) -> bool {
    path.to_string_lossy().to_ascii_lowercase().ends_with(suffix)
}

/// Refuses to write over one of the `inputs`.
pub(crate) fn refuse_input(output: &Path, inputs: &[PathBuf]) -> Result<()> {
    match inputs.iter().find(|input| is_same_file(input, output)) {
        Some(input) => {
            Err(Error::input(format!("this would overwrite the input {}; choose another name", input.display())))
        }
        None => Ok(()),
    }
}

/// Whether two paths lead to one file, be it by a link or by another spelling.
pub(crate) fn is_same_file(a: &Path, b: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| {
        use std::os::unix::fs::MetadataExt;
        path.metadata().ok().map(|found| (found.dev(), found.ino()))
    };
    #[cfg(not(unix))]
    let identity = |path: &Path| path.canonicalize().ok();
    identity(a).is_some_and(|first| Some(first) == identity(b))
}
