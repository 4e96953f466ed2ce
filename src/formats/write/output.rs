//! What goes under one name that the user gave: a file, or a numbered file for each route.

use crate::formats::file::{folder_of, write_files};
use crate::{Result, Sortie};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// The most files left over that a warning lists.
const MOST_LISTED: usize = 12;
/// The one ending that has two parts.
pub(super) const LITCHI: &str = "litchi.csv";

/// The contents of a file, or of one for each route.
#[derive(Clone, Debug)]
pub(crate) struct Output {
    pub documents: Vec<Document>,
    /// Whether the format holds only one route, so that another plan may have left other files under this name.
    holds_one_route: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Document {
    /// What is added to the name, such as `-1-2` for the first vehicle's second sortie.
    pub suffix: String,
    pub bytes: Vec<u8>,
}

impl From<Vec<u8>> for Output {
    fn from(bytes: Vec<u8>) -> Self {
        Self { documents: vec![Document { suffix: String::new(), bytes }], holds_one_route: false }
    }
}

impl Output {
    pub(super) fn for_each_route<'a>(texts: impl Iterator<Item = (&'a Sortie, String)>, is_numbered: bool) -> Self {
        let document = |(route, text): (&Sortie, String)| Document {
            suffix: if is_numbered { format!("-{}-{}", route.vehicle + 1, route.sortie + 1) } else { String::new() },
            bytes: text.into_bytes(),
        };
        Self { documents: texts.map(document).collect(), holds_one_route: true }
    }

    /// Each file under its own name, if the whole is called `path`.
    pub fn files(&self, path: &Path) -> Vec<(PathBuf, Vec<u8>)> {
        self.documents.iter().map(|document| (with_suffix(path, &document.suffix), document.bytes.clone())).collect()
    }

    /// Writes all of the files or none, and returns their paths.
    pub fn write(&self, path: &Path, warnings: &mut Vec<String>) -> Result<Vec<PathBuf>> {
        let paths: Vec<PathBuf> = self.documents.iter().map(|document| with_suffix(path, &document.suffix)).collect();
        let contents = self.documents.iter().map(|document| document.bytes.as_slice());
        write_files(&paths.iter().map(PathBuf::as_path).zip(contents).collect::<Vec<_>>())?;
        if self.holds_one_route {
            warnings.extend(leftover_warning(path, &paths));
        }
        Ok(paths)
    }
}

/// The name of a file as its stem and its ending, point included.
fn split_name(path: &Path) -> (OsString, OsString) {
    let name = path.file_name().unwrap_or_default();
    let lower = name.to_string_lossy().to_ascii_lowercase();
    let parts = if lower.ends_with(&format!(".{LITCHI}")) { 2 } else { 1 };
    let mut stem = Path::new(name);
    for _ in 0..parts {
        stem = Path::new(stem.file_stem().unwrap_or_default());
    }
    let ending = String::from_utf8_lossy(&name.as_encoded_bytes()[stem.as_os_str().len()..]);
    (stem.into(), ending.into_owned().into())
}

fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let (mut name, ending) = split_name(path);
    name.push(suffix);
    name.push(ending);
    path.with_file_name(name)
}

/// The files that are there under `path` with a vehicle's and a sortie's number added.
pub(crate) fn numbered_files(path: &Path) -> Vec<PathBuf> {
    let (stem, ending) = split_name(path);
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_numbered = |name: &OsString| {
        let name = name.to_string_lossy();
        let suffix = name.strip_prefix(&*stem.to_string_lossy())?.strip_suffix(&*ending.to_string_lossy())?;
        let (vehicle, sortie) = suffix.strip_prefix('-')?.split_once('-')?;
        Some(is_number(vehicle) && is_number(sortie))
    };
    let names = folder_of(path).read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name());
    let mut files: Vec<_> =
        names.filter(|name| is_numbered(name) == Some(true)).map(|name| path.with_file_name(name)).collect();
    files.sort();
    files
}

/// A crew that flies every file of a name would fly an old mission too. They are the user's, so they are not removed.
fn leftover_warning(path: &Path, written: &[PathBuf]) -> Option<String> {
    let written: hashbrown::HashSet<&PathBuf> = written.iter().collect();
    let mut files = numbered_files(path);
    files.extend(path.is_file().then(|| with_suffix(path, "")));
    files.retain(|file| !written.contains(file));
    let mut names: Vec<String> = files.iter().take(MOST_LISTED).map(|file| file.display().to_string()).collect();
    if files.len() > MOST_LISTED {
        names.push(format!("and {} more", files.len() - MOST_LISTED));
    }
    (!files.is_empty()).then(|| {
        format!("left over from an earlier run, and no part of this plan: {}; remove or rename them", names.join(", "))
    })
}
