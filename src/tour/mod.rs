//! The route under refinement.
