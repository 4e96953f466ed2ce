//! Scene in, solution out.
