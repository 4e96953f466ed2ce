//! The library's names for options, in the words of the command line.

use super::Cli;
use clap::CommandFactory;

/// How the library begins the name of an option, which a backtick ends.
const OPENING: &str = "the option `";

/// `message` with ``the option `skip_unreachable` `` as `--skip-unreachable`. A name that is no flag is left alone.
pub(super) fn spell(message: &str) -> String {
    let mut pieces = message.split(OPENING);
    let mut spelt = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.split_once('`').and_then(|(name, rest)| Some((flag_of(name)?, rest))) {
            Some((flag, rest)) => spelt.extend(["--", &flag, rest]),
            None => spelt.extend([OPENING, piece]),
        }
    }
    spelt
}

fn flag_of(option: &str) -> Option<String> {
    let flag = option.replace('_', "-");
    let program = Cli::command();
    let mut arguments = program.get_subcommands().chain([&program]).flat_map(|command| command.get_arguments());
    arguments.any(|argument| argument.get_long() == Some(&flag)).then_some(flag)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn options_become_flags_and_the_rest_stays() {
        assert_eq!(
            spell("in `seed`: lower the option `clearance`, pass the option `skip_unreachable` or the option `paths`"),
            "in `seed`: lower --clearance, pass --skip-unreachable or the option `paths`"
        );
    }
}
