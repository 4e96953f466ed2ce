//! What a route sees.
