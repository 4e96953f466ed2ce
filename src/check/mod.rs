//! The independent route checker.
