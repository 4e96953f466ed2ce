//! What a system needs.
