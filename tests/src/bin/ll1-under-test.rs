//! The `ll1` command, as a binary that this crate's tests can find.

fn main() -> std::process::ExitCode {
    ll1_build::cli::main()
}
