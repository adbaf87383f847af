//! The `ll1` command.

fn main() -> std::process::ExitCode {
    ll1_build::cli::main()
}
