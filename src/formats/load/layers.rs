//! What was read for a problem, kept so that one site's files can serve many jobs.

use super::{Loaded, Sources, assemble};
use crate::Result;
use crate::formats::coordinates::Claim;
use crate::formats::file::Fetch;
use crate::formats::layer::{Layer, Role, features};
use crate::formats::route::Wanted;
use crate::geometry::Frame;
use std::path::PathBuf;

/// The roles in which a job's features take the place of a site's.
const ERRANDS: [Role; 4] = [Role::Goal, Role::Start, Role::End, Role::Area];

/// The files and shapes of a problem, in the user's coordinates.
#[derive(Clone, Debug, Default)]
pub(crate) struct Layers {
    pub(super) all: Vec<Layer>,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
}

impl Layers {
    /// Reads the files of `sources`, but for its tracks.
    pub fn read(sources: &Sources, warnings: &mut Vec<String>) -> Result<Self> {
        super::read_layers(sources, &|path| sources.fetch(path), warnings)
    }

    /// Moves all to one local plane, and makes a problem of it.
    pub fn assemble(self, sources: &Sources, warnings: &mut Vec<String>) -> Result<Loaded> {
        self.assemble_with(sources, &|path| sources.fetch(path), warnings)
    }

    pub(super) fn assemble_with(self, sources: &Sources, fetch: Fetch, warnings: &mut Vec<String>) -> Result<Loaded> {
        let Self { all, mut files } = self;
        let unread = all.iter().find_map(|layer| layer.unread_term.as_ref());
        if let Some(error) = unread.filter(|_| sources.fleet.sorties.is_some()) {
            return Err(error.clone());
        }
        let mut input = assemble::assemble(all, sources, warnings)?;
        let tracks = sources.done.read(&input, Wanted::Travelled, "the option `done`", fetch)?;
        input.done = tracks.into_iter().map(|track| track.points).filter(|track| !track.is_empty()).collect();
        files.extend_from_slice(&sources.done.files);
        // These are not among the files that are kept from being overwritten, as a new plan may replace the old.
        input.warm = sources.warm.read(&input, Wanted::Planned, "the option `warm`", fetch)?;
        Ok(Loaded { input, files })
    }

    /// Whether any of them bounds free space.
    pub fn has_walls(&self) -> bool {
        self.all.iter().any(|layer| layer.raster.is_some()) || features(&self.all).any(|(role, _)| !is_errand(role))
    }

    /// All that is said besides the walls.
    pub fn without_walls(&self) -> Self {
        let mut layers = self.clone();
        for layer in &mut layers.all {
            layer.raster = None;
            layer.features.retain(|(role, _)| is_errand(role));
        }
        layers
    }

    /// These layers of a job, and then those of a site. Goals, starts, an end or an area in the job replace the site's.
    /// The job's coordinates have to be of the same kind as those of the site's `frame`.
    pub fn over(mut self, mut site: Self, frame: Option<&Frame>) -> Self {
        for errand in ERRANDS.map(Some) {
            if features(&self.all).any(|(role, _)| *role == errand) {
                for layer in &mut site.all {
                    layer.features.retain(|(role, _)| *role != errand);
                    layer.unread_term.take_if(|_| errand == Some(Role::Goal));
                }
            }
        }
        self.all.extend(site.all);
        self.all.extend(frame.map(|frame| Layer::claiming(Some(Claim::of_site(frame)))));
        self.files.extend(site.files);
        self
    }
}

fn is_errand(role: &Option<Role>) -> bool {
    role.is_some_and(|role| ERRANDS.contains(&role))
}
