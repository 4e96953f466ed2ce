//! Routes that a user gives: tracks that were travelled, an earlier plan, or routes to check.

use crate::formats::file::Fetch;
use crate::formats::number::point_in_range;
use crate::formats::route::{Wanted, read_routes_with};
use crate::problem::{Input, StoredRoute};
use crate::{Error, Result};
use glam::DVec2;
use std::path::PathBuf;

/// Routes in files and in memory, in the user's coordinates.
#[derive(Clone, Debug, Default)]
pub(crate) struct Routes {
    pub files: Vec<PathBuf>,
    pub lines: Vec<Vec<DVec2>>,
}

impl Routes {
    pub fn of_lines(lines: impl IntoIterator<Item = impl AsRef<[DVec2]>>) -> Self {
        Self { lines: lines.into_iter().map(|line| line.as_ref().to_vec()).collect(), ..Self::default() }
    }

    pub fn of_files(paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        Self { files: paths.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.files.is_empty() && self.lines.is_empty()
    }

    /// All of them in the local plane of `input`. Messages place a line by its number among `what`.
    pub(super) fn read(&self, input: &Input, wanted: Wanted, what: &str, fetch: Fetch) -> Result<Vec<StoredRoute>> {
        let mut routes = Vec::new();
        for path in &self.files {
            routes.extend(read_routes_with(path, input, wanted, fetch)?);
        }
        for (line, number) in self.lines.iter().zip(1..) {
            let points: Result<_> = line.iter().map(|&point| to_local(point, input)).collect();
            let points = points.map_err(|error| error.at(format_args!("line {number} of {what}")))?;
            routes.push(StoredRoute { points, vehicle: None });
        }
        Ok(routes)
    }
}

fn to_local(point: DVec2, input: &Input) -> Result<DVec2> {
    let DVec2 { x, y } = point_in_range(point)?;
    if input.frame.is_degrees() && y.abs() > 90.0 {
        return Err(Error::input(format!("({x}, {y}) is not a longitude and a latitude; give them in that order")));
    }
    Ok(input.frame.to_local(point))
}
