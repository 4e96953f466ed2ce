//! Checks on `--out` files, made before any long work.

use crate::export::{is_same_file, refuse_input};
use crate::{Error, Result, formats};
use std::path::{Path, PathBuf};

/// Refuses an output that is an input, that is named twice, or that cannot be written.
pub(super) fn check(outputs: &[PathBuf], inputs: &[PathBuf]) -> Result<()> {
    let mut taken = Vec::new();
    for output in outputs {
        let refuse = |cause: String| refused(output, Error::input(cause));
        let target = resolve(output).map_err(refuse)?;
        refuse_input(&target, inputs).map_err(|error| refused(output, error))?;
        if taken.contains(&target) {
            return Err(refuse("the file is named twice; name it once".into()));
        }
        check_writable(&target).map_err(refuse)?;
        taken.push(target);
    }
    Ok(())
}

/// Refuses an output that becomes a numbered file for each route, if an input bears such a name.
pub(super) fn check_numbered(output: &Path, inputs: &[PathBuf]) -> Result<()> {
    let numbered = formats::numbered_files(output);
    match inputs.iter().find(|input| numbered.iter().any(|file| is_same_file(input, file))) {
        Some(input) => {
            let message = format!("a route's file could overwrite the input {}; choose another name", input.display());
            Err(refused(output, Error::input(message)))
        }
        None => Ok(()),
    }
}

/// Lays the blame for `error` on an output.
pub(super) fn refused(output: &Path, error: Error) -> Error {
    error.at(format_args!("--out {}", output.display()))
}

/// The full path of a file that need not exist yet, with links followed.
fn resolve(output: &Path) -> Result<PathBuf, String> {
    if let Ok(existing) = output.canonicalize() {
        return Ok(existing);
    }
    let folder = output.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    match (folder.canonicalize(), output.file_name()) {
        (Ok(folder), Some(name)) if !output.to_string_lossy().ends_with(std::path::is_separator) => {
            Ok(folder.join(name))
        }
        (Ok(_), _) => Err("this names a folder; give the name of a file".into()),
        (Err(error), _) => Err(format!("cannot open the folder {}: {error}; create it first", folder.display())),
    }
}

fn check_writable(target: &Path) -> Result<(), String> {
    match target.metadata() {
        Ok(found) if found.is_dir() => return Err("this is a folder; give the name of a file".into()),
        Ok(found) if found.permissions().readonly() => return Err("the file is read-only; choose another name".into()),
        // A pipe or a device is written into, so its folder does not matter.
        Ok(found) if !found.is_file() => return Ok(()),
        Err(error) if error.kind() != std::io::ErrorKind::NotFound => {
            return Err(format!("{error}; choose another name"));
        }
        _ => {}
    }
    let folder = target.parent().unwrap_or(target);
    match tempfile::tempfile_in(folder) {
        Ok(_) => Ok(()),
        Err(error) => Err(format!("cannot write in {}: {}; choose another folder", folder.display(), error.kind())),
    }
}
