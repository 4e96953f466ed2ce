//! Reading maps and goals, and writing routes.
