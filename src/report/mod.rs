//! Summaries, pictures and pages.

pub(crate) mod canvas;
pub(crate) mod picture;
pub(crate) mod profile;
pub(crate) mod record;
pub(crate) mod replay;
pub(crate) mod summary;
pub(crate) mod table;
pub(crate) mod text;
pub(crate) mod trace;
