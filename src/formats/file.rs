//! Whole files, read within the size limit and written whole or not at all.

use super::limits;
use crate::{Error, Result};
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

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
    replace(path, bytes)
        .map_err(|cause| Error::other(format!("cannot be written: {cause}")).at(path.display()).in_file(path))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Write through a link, and into a pipe or a device, without replacing it.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&path).ok();
    match &existing {
        Some(old) if !old.is_file() => return fs::write(path, bytes),
        Some(old) if old.permissions().readonly() => return Err(io::Error::other("the file is read-only")),
        _ => {}
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new().prefix(".ringroute").make_in(folder, |name| File::create_new(name))?;
    if let Some(old) = existing {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    Ok(())
}
