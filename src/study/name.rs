//! What inputs and presets are called.

use std::path::Path;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Name {
    /// As the user gave it, for JSON, CSV and messages.
    pub given: String,
    /// For tables and plots: without its folder and extension, unless another name would then read the same.
    pub(super) short: String,
}

impl Name {
    /// The name of `given`, which is one of `all`.
    pub fn among(given: &Path, all: &[impl AsRef<Path>]) -> Self {
        let is_clear = all.iter().filter(|other| other.as_ref().file_stem() == given.file_stem()).count() == 1;
        let short = given.file_stem().filter(|_| is_clear).unwrap_or(given.as_os_str());
        Self { given: given.display().to_string(), short: short.display().to_string() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_shortened_only_if_they_stay_apart() {
        let all = ["a/scene.ron", "b/scene.ron", "c/hall.ron"];
        assert_eq!(all.map(|given| Name::among(given.as_ref(), &all).short), ["a/scene.ron", "b/scene.ron", "hall"]);
    }
}
