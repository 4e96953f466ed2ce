//! Comparing algorithms over many trials.
