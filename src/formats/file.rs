//! Whole files, read within the size limit and written whole or not at all.

use super::limits;
use crate::{Error, Result};
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use tempfile::TempPath;

/// Gives the bytes of a file: [`read_file`], except in tests and fuzzing.
pub(super) type Fetch<'a> = &'a dyn Fn(&Path) -> Result<Vec<u8>>;

pub(super) fn read_file(path: &Path) -> Result<Vec<u8>> {
    let unreadable = |cause: io::Error| Error::input(format!("cannot be read: {cause}; check the path"));
    let read = || {
        let file = File::open(path).map_err(unreadable)?;
        let size = usize::try_from(file.metadata().map_err(unreadable)?.len()).unwrap_or(usize::MAX);
        limits::BYTES.check(size)?;
        // A pipe or a device reports no size.
        let (mut bytes, mut allowed) = (Vec::with_capacity(size), file.take(limits::BYTES.most as u64));
        allowed.read_to_end(&mut bytes).map_err(unreadable)?;
        limits::BYTES.check(bytes.len() + allowed.into_inner().read(&mut [0]).map_err(unreadable)?)?;
        Ok(bytes)
    };
    read().map_err(|error: Error| error.at(path.display()).in_file(path))
}

/// The extension of `path` in lower case; empty if it has none.
pub(super) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Puts `bytes` at `path`. On a failure, whatever was there is left as it was.
pub(crate) fn write_file(path: &Path, bytes: &[u8]) -> Result<()> {
    write_files(&[(path, bytes)])
}

/// Writes all of the files, or on a failure leaves all as they were. Each is drafted beside its place before any is
/// moved there.
pub(super) fn write_files(files: &[(&Path, &[u8])]) -> Result<()> {
    let failed =
        |path: &Path, cause| Error::other(format!("cannot be written: {cause}")).at(path.display()).in_file(path);
    let drafts = files.iter().map(|&(path, bytes)| Draft::new(path, bytes).map_err(|cause| failed(path, cause)));
    let drafts = drafts.collect::<Result<Vec<_>>>()?;
    let mut replaced = Vec::new();
    for (index, draft) in drafts.into_iter().enumerate() {
        // Nothing can fail after the last, so what that replaces need not be kept.
        let earlier = if index + 1 < files.len() { Earlier::at(&draft.target) } else { None };
        if let Err(cause) = draft.publish() {
            replaced.into_iter().for_each(Earlier::restore);
            return Err(failed(files[index].0, cause));
        }
        replaced.extend(earlier);
    }
    Ok(())
}

/// New contents that are ready to take their place.
struct Draft<'a> {
    /// With links followed, so that they are written through and not replaced.
    target: PathBuf,
    bytes: &'a [u8],
    /// None for a pipe or a device, which is written into.
    file: Option<TempPath>,
}

impl<'a> Draft<'a> {
    fn new(path: &Path, bytes: &'a [u8]) -> io::Result<Self> {
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let existing = fs::metadata(&target).ok();
        match &existing {
            Some(old) if old.is_dir() => return Err(io::Error::other("a folder has this name")),
            Some(old) if !old.is_file() => return Ok(Self { target, bytes, file: None }),
            Some(old) if old.permissions().readonly() => return Err(io::Error::other("the file is read-only")),
            _ => {}
        }
        let mut file =
            tempfile::Builder::new().prefix(".ringroute").make_in(folder_of(&target), |name| File::create_new(name))?;
        if let Some(old) = existing {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.as_file_mut().write_all(bytes)?;
        file.as_file().sync_all()?;
        Ok(Self { target, bytes, file: Some(file.into_temp_path()) })
    }

    fn publish(self) -> io::Result<()> {
        match self.file {
            Some(file) => Ok(file.persist(self.target)?),
            None => fs::write(self.target, self.bytes),
        }
    }
}

/// What was at a path before it was written.
enum Earlier {
    Nothing(PathBuf),
    File(PathBuf, Vec<u8>),
}

impl Earlier {
    /// None if it cannot be put back.
    fn at(path: &Path) -> Option<Self> {
        match fs::metadata(path) {
            Ok(found) if found.is_file() => Some(Self::File(path.into(), fs::read(path).ok()?)),
            Ok(_) => None,
            Err(_) => Some(Self::Nothing(path.into())),
        }
    }

    /// The failure that called for this is the one to report, so a further one is passed over.
    fn restore(self) {
        let _ = match self {
            Self::Nothing(path) => fs::remove_file(path),
            Self::File(path, bytes) => Draft::new(&path, &bytes).and_then(Draft::publish),
        };
    }
}

/// The folder that holds `path`.
pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
