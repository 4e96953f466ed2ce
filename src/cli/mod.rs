//! The command line.

mod assignment;
mod check;
mod compare;
mod console;
mod cover;
mod deliver;
mod destination;
mod flags;
mod init;
mod interrupt;
mod number;
mod options;
mod path;
mod run;
mod systems;

use crate::engine::Registry;
use crate::{Error, Result};
use clap::{CommandFactory, Parser, Subcommand};
use std::ffi::OsString;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

/// Runs the `ringroute` command line with the systems of `registry`, and returns the exit code: 0 for success, 2 for
/// bad input or usage, 3 if no route exists, and 1 for anything else.
///
/// This is the whole `main` of a plug-in, which thereby has scenes, `compare` and the profiler:
///
/// ```no_run
/// use ringroute::prelude::*;
///
/// fn halve_gain(mut gain: ResMut<Gain>) {
///     gain.0 *= 0.5;
/// }
///
/// fn main() -> std::process::ExitCode {
///     let mut registry = Registry::builtin();
///     registry.add("halve_gain", Stage::EndEpoch, "Halves the gain.", halve_gain).provides("falling gain");
///     ringroute::cli::main(registry)
/// }
/// ```
pub fn main(registry: Registry) -> ExitCode {
    ExitCode::from(main_with(&registry, std::env::args_os()))
}

/// As [`main`], with these arguments in place of the program's. The first is the program's name.
pub fn main_with(registry: &Registry, arguments: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let started = Instant::now();
    let arguments: Vec<OsString> = arguments.into_iter().map(Into::into).collect();
    let work = || match Cli::try_parse_from(&arguments) {
        Ok(cli) => cli.execute(registry, program_name(&arguments), started).map(|()| 0),
        Err(usage) => console::print_usage(&usage),
    };
    let panicked = |_| Err(Error::other("this is a bug in ringroute; please report it with the input that caused it"));
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(panicked).unwrap_or_else(|error| {
        console::remark("error", &error.to_string());
        error.exit_code()
    })
}

const EXAMPLES: &str = "\
Examples:
  ringroute init site                           write a scene, a map and goals to edit
  ringroute run site/scene.ron --out route.svg  plan a route and draw it

`ringroute COMMAND --help` gives the options of a command, with examples.
Exit codes: 0 success, 2 bad input or usage, 3 no route exists, 1 anything else.";

/// Plans short routes that touch every goal region, or see a whole site, in a map with obstacles.
#[derive(Parser)]
#[command(name = "ringroute", version, max_term_width = 110, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// How many threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", display_order = 900, value_parser = number::count(1..=1024))]
    threads: Option<usize>,
}

#[derive(Subcommand)]
enum Command {
    /// Plan a route
    Run(run::Run),
    /// Compare presets over many trials, with the statistics of the paper
    Compare(compare::Compare),
    /// Find the exact shortest path between two points, or for many pairs
    Path(path::Path),
    /// Cut a map into convex regions that are each seen whole from any of their points
    Cover(cover::Cover),
    /// Validate the input, or a route against it
    Check(check::Check),
    /// List every system with its stage, parameters and defaults
    Systems(systems::Systems),
    /// Write a scene, a map and goals to edit
    Init(init::Init),
    /// Print a script that completes commands and options in a shell
    #[command(
        after_help = "Example:\n  ringroute completions bash > ~/.local/share/bash-completion/completions/ringroute"
    )]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

impl Cli {
    fn execute(self, registry: &Registry, program: String, started: Instant) -> Result<()> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0)).build();
        let pool = pool.map_err(|error| Error::other(format!("cannot start threads: {error}; lower --threads")))?;
        pool.install(|| match self.command {
            Command::Run(args) => run::run(args, registry, started),
            Command::Compare(args) => compare::compare(args, registry),
            Command::Cover(args) => cover::cover(args, registry),
            Command::Path(args) => path::path(args, registry),
            Command::Check(args) => check::check(args, registry),
            Command::Systems(args) => systems::systems(args, registry),
            Command::Init(args) => init::init(args, &program),
            Command::Completions { shell } => completions(shell, program),
        })
    }
}

fn completions(shell: clap_complete::Shell, program: String) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), program, &mut script);
    console::print(&String::from_utf8_lossy(&script))
}

/// The name by which the program was called, which for a plug-in is not `ringroute`.
fn program_name(arguments: &[OsString]) -> String {
    let stem = arguments.first().and_then(|path| Path::new(path).file_stem());
    stem.map_or("ringroute".into(), |stem| stem.to_string_lossy().into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_options_clash() {
        Cli::command().debug_assert();
    }

    #[test]
    fn every_example_in_the_help_parses() {
        let program = Cli::command();
        let notes = program.get_subcommands().chain([&program]).filter_map(|command| command.get_after_help());
        let notes: String = notes.map(|text| format!("{text}\n")).collect();
        let examples: Vec<_> = notes.lines().filter(|line| line.starts_with("  ringroute ")).collect();
        assert!(examples.len() > 10);
        for example in examples {
            // Two blanks begin a remark.
            let words = example.trim().split("  ").next().unwrap().split(' ').take_while(|&word| word != ">");
            assert!(Cli::try_parse_from(words).is_ok(), "{example}");
        }
    }
}
