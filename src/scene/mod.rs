//! Scene in, solution out.

mod builtin;
