//! Free space, and shortest paths in it.
