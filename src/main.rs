//! The `ringroute` program.

fn main() -> std::process::ExitCode {
    ringroute::cli::main(ringroute::engine::Registry::builtin())
}
