//! Summaries, pictures and pages.
